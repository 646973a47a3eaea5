//! Keys that move the cursor, wherever they are not needed for typing.

use super::app::Event;
use super::model::Command;
use crate::lab::scene::Go;
use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, EventTarget, KeyboardEvent};
use yew::Callback;

pub fn listen(target: &EventTarget, send: Callback<Event>) -> EventListener {
    EventListener::new_with_options(
        target,
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            if let Some(meaning) = event.dyn_ref().and_then(meaning) {
                event.prevent_default();
                send.emit(meaning);
            }
        },
    )
}

fn meaning(key: &KeyboardEvent) -> Option<Event> {
    let is_in = |selector| {
        key.target().and_then(|target| target.dyn_into::<Element>().ok()?.closest(selector).ok()?).is_some()
    };
    if key.ctrl_key()
        || key.alt_key()
        || key.meta_key()
        || is_in("[contenteditable=true], textarea, input[type=text], input[type=number]")
    {
        return None;
    }
    Some(match key.key().as_str() {
        "ArrowRight" if key.shift_key() => Go::NextTurn.into(),
        // A menu keeps the up and down arrows, so that choosing an example and stepping need no click between.
        "ArrowRight" => Go::Forward.into(),
        "ArrowLeft" => Go::Back.into(),
        "Home" if !is_in("select") => Command::Seek(0).into(),
        "End" if !is_in("select") => Go::End.into(),
        "Escape" => Event::Dismiss,
        _ => return None,
    })
}
