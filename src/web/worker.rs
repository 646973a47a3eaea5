//! The worker's side of the conversation.

use crate::lab::Session;
use crate::lab::scene::Viewpoint;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::collections::BTreeMap;
use wasm_bindgen::JsValue;

/// How long a run is explored before the worker answers with what it has, and takes a newer request.
const SLICE_MS: f64 = 30.0;

#[derive(Serialize, Deserialize)]
pub struct Question {
    /// Each stepper on a page has its own session.
    pub client: u32,
    pub viewpoint: Viewpoint,
}

thread_local! {
    static SESSIONS: RefCell<BTreeMap<u32, Session>> = RefCell::default();
}

pub fn respond(request: JsValue) -> Result<JsValue, serde_wasm_bindgen::Error> {
    let Question { client, viewpoint } = serde_wasm_bindgen::from_value(request)?;
    let start_slice = || {
        let deadline = js_sys::Date::now() + SLICE_MS;
        move || js_sys::Date::now() < deadline
    };
    let scene = SESSIONS
        .with_borrow_mut(|sessions| sessions.entry(client).or_default().scene(&viewpoint, start_slice));
    serde_wasm_bindgen::to_value(&scene)
}
