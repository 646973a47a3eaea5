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

/// The engines allocate a great deal, and this is faster and smaller than the default.
#[cfg(feature = "web")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// `link` is the document to start on, in a saved file.
pub fn mount_page(root: web_sys::Element, services: Services, link: Option<String>) {
    yew::Renderer::<app::App>::with_root_and_props(
        root,
        app::Props { services, host: app::Host::Page(link) },
    )
    .render();
}

/// Calls back once every stepper has dealt with what it was sent. After a crash, it never does.
pub fn when_idle(callback: js_sys::Function) {
    struct Reply(js_sys::Function);
    impl yew::scheduler::Runnable for Reply {
        fn run(self: Box<Self>) {
            _ = self.0.call0(&wasm_bindgen::JsValue::NULL);
        }
    }
    yew::scheduler::push(Box::new(Reply(callback)));
}

/// What the page asks about its first example. The build finds out which part of the engines answers it.
pub fn first_question() -> wasm_bindgen::JsValue {
    let mut model = model::Model::default();
    model.open(page::examples::EXAMPLES[0].document());
    model.wants_state = true;
    let subject = worker::Subject::View(model.question().unwrap_or_default().into());
    services::to_js(&worker::Question { client: 0, subject, departed: Vec::new() })
}

#[cfg(test)]
mod tests;
