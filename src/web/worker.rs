//! The worker's side of the conversation.

use crate::lab::exercises::{Reviewer, Submission};
use crate::lab::scene::Viewpoint;
use crate::lab::{self, Session};
use js_sys::Uint8Array;
use petitpas_core::SortedMap;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use wasm_bindgen::JsValue;

/// How long a run is explored before the worker answers with what it has, and takes a newer request.
const SLICE_MS: f64 = 30.0;
/// After an edit, the panes are waiting.
const FIRST_SLICE_MS: f64 = 8.0;

#[derive(Serialize, Deserialize)]
pub struct Question {
    /// Each stepper on a page has its own session.
    pub client: u32,
    pub subject: Subject,
    /// The clients that have gone since the last question.
    pub departed: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
pub enum Subject {
    /// Answered by a scene.
    View(Box<Viewpoint>),
    /// Answered by a review, or by the sheet's mistake.
    Sheet(Submission),
}

thread_local! {
    static SESSIONS: RefCell<SortedMap<u32, (Session, Reviewer)>> = RefCell::default();
}

pub fn respond(request: JsValue) -> Result<JsValue, serde_wasm_bindgen::Error> {
    let Question { client, subject, departed } = serde_wasm_bindgen::from_value(request)?;
    SESSIONS.with_borrow_mut(|sessions| sessions.retain(|known, _| !departed.contains(known)));
    let is_new_text = matches!(&subject, Subject::View(viewpoint) if viewpoint.wants_outline);
    let start_slice = || {
        let deadline = js_sys::Date::now() + if is_new_text { FIRST_SLICE_MS } else { SLICE_MS };
        move || js_sys::Date::now() < deadline
    };
    SESSIONS.with_borrow_mut(|sessions| match (subject, sessions.entry(client).or_default()) {
        (Subject::View(viewpoint), (session, _)) => pack(&session.scene(&viewpoint, start_slice)),
        (Subject::Sheet(submission), (_, reviewer)) => pack(&reviewer.review(&submission)),
    })
}

/// An answer is thousands of small objects, which travel much faster as one array of bytes.
fn pack(answer: &impl Serialize) -> Result<JsValue, serde_wasm_bindgen::Error> {
    Ok(Uint8Array::from(postcard::to_allocvec(answer).map_err(serde_wasm_bindgen::Error::custom)?.as_slice())
        .into())
}

pub fn unpack<T: DeserializeOwned>(answer: &JsValue) -> Option<T> {
    postcard::from_bytes(&Uint8Array::new(answer).to_vec()).ok()
}

/// The JavaScript API: the command line's requests and answers, as plain objects.
pub fn ask(request: JsValue) -> Result<JsValue, serde_wasm_bindgen::Error> {
    let response = lab::answer(&serde_wasm_bindgen::from_value(request)?);
    // A heap can have a million cells, which are parsed much faster than they are handed over one by one.
    let text = response.json().to_string();
    Ok(js_sys::JSON::parse(&text)?)
}
