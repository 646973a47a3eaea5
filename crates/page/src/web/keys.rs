//! Keys that move the cursor, wherever they are not needed for typing.

use super::app::Event;
use crate::web::prelude::*;
use gloo::events::{EventListenerOptions, EventListenerPhase};
use web_sys::{EventTarget, KeyboardEvent};
use yew::Callback;

/// It listens first, so that in presenter mode a clicker works even from inside the editor.
pub fn listen(target: &EventTarget, send: Callback<Event>) -> EventListener {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    EventListener::new_with_options(target, "keydown", options, move |event| {
        let Some(meaning) = event.dyn_ref().and_then(meaning) else { return };
        if !matches!(meaning, Event::Dismiss) {
            event.prevent_default();
            event.stop_propagation();
        }
        send.emit(meaning);
    })
}

fn meaning(key: &KeyboardEvent) -> Option<Event> {
    let is_in = |selector| {
        key.target().and_then(|target| target.dyn_into::<Element>().ok()?.closest(selector).ok()?).is_some()
    };
    if key.ctrl_key()
        || key.alt_key()
        || key.meta_key()
        || is_in("dialog, [popover], .dropdown:has(:popover-open)")
    {
        return None;
    }
    // A sheet of exercises has no cursor, and scrolls as any page does.
    let holds_sheet = key
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok()?.query_selector(".is-sheet").ok()?)
        .is_some();
    if (holds_sheet || is_in(".is-sheet")) && key.key() != "Escape" {
        return None;
    }
    let is_typing = is_in("[contenteditable=true], textarea, input[type=text], input[type=number]");
    Some(match key.key().as_str() {
        name @ ("PageDown" | "PageUp") if !is_typing || is_in(".is-presenting") => {
            Event::Click { is_forward: name == "PageDown" }
        }
        "Escape" if is_in(".options") => Event::Dismiss,
        _ if is_typing => return None,
        "ArrowLeft" | "ArrowRight" if is_in("[role=separator][aria-orientation=vertical]") => return None,
        "ArrowRight" if key.shift_key() => Go::NextTurn.into(),
        "ArrowRight" => Go::Forward.into(),
        "ArrowLeft" => Go::Back.into(),
        "Home" if !is_in("select") => Command::Seek(0).into(),
        "End" if !is_in("select") => Go::End.into(),
        "Escape" => Event::Dismiss,
        _ => return None,
    })
}
