//! The stepper in a browser, as a full page or embedded: a thin Yew program, which asks a worker
//! for whatever is on screen.
//!
//! An optional part is `Html::default()` when absent, never `None`. Yew pairs children by position, so
//! a missing one would have its neighbours rebuilt, and the editor would lose its focus and history.

mod app;
mod bookmarks;
mod draw;
mod editor;
mod embed;
mod engine;
mod export;
mod keys;
mod model;
mod options;
mod page;
mod panes;
mod program;
mod services;
mod status;
mod storage;
mod transfer;
mod transport;
mod ui;
mod worker;
mod worksheet;

pub use embed::Embedded;
pub use services::Services;
pub use worker::{ask, respond};

/// `link` is the document to start on, in a saved file.
pub fn mount_page(root: web_sys::Element, services: Services, link: Option<String>) {
    yew::Renderer::<app::App>::with_root_and_props(
        root,
        app::Props { services, host: app::Host::Page(link) },
    )
    .render();
}

#[cfg(test)]
mod tests;
