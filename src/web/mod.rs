//! The page: a thin Yew program, which asks a worker for whatever is on screen.

mod app;
mod draw;
mod editor;
mod engine;
mod examples;
mod keys;
mod model;
mod options;
mod panes;
mod program;
mod services;
mod shelf;
mod status;
mod topbar;
mod transport;
mod ui;
mod worker;

pub use services::Services;
pub use worker::respond;

pub fn mount_page(root: web_sys::Element, services: Services) {
    yew::Renderer::<app::App>::with_root_and_props(root, app::Props { services }).render();
}

#[cfg(test)]
mod tests;
