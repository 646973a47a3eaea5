//! What the Wasm modules share: an allocator, and the workers' way to answer. `static/js/generated.d.ts` gives
//! the types of what each exports.

use petitpas_core::SortedMap;
use petitpas_protocol::conversation::{Letter, Subject};
use petitpas_protocol::{Clock, Language, Memo, Session};
use serde::Serialize;
use std::cell::RefCell;

/// How long a run is explored before the worker answers with what it has, and takes a newer letter.
const SLICE_MS: f64 = 30.0;
/// After an edit, the panes are waiting.
const FIRST_SLICE_MS: f64 = 8.0;

/// The engines allocate a great deal, and this is faster and smaller than the default.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    static CLIENTS: RefCell<SortedMap<u32, Memo>> = RefCell::default();
}

/// A panic then reaches JavaScript with its message and its place, and not as a bare trap.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// `other` answers a packed errand, with the client's memo. `None` asks for the full worker.
pub fn respond(
    letter: &[u8],
    languages: &[&dyn Language],
    other: fn(&[u8], &Memo) -> Option<Vec<u8>>,
) -> Option<Vec<u8>> {
    let Letter { client, subject, departed } =
        postcard::from_bytes(letter).expect("the page is of the same build");
    CLIENTS.with_borrow_mut(|clients| {
        clients.retain(|known, _| !departed.contains(known));
        let memo = clients.entry(client).or_default();
        let viewpoint = match subject {
            Subject::View(viewpoint) => viewpoint,
            Subject::Errand(errand) => return other(&errand, memo),
        };
        let clock =
            Clock::new(js_sys::Date::now, if viewpoint.wants_outline { FIRST_SLICE_MS } else { SLICE_MS });
        memo.get((), Session::default).scene(languages, &viewpoint, clock).map(pack)
    })
}

/// An answer is thousands of small objects, which travel much faster as one array of bytes.
pub fn pack(answer: impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(&answer).expect("an answer is plain data")
}
