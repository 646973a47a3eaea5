//! The first worker of a page: plain IMP, and nothing else.

use petitpas_imp_panes::Imp;
use wasm_bindgen::prelude::*;

const PLAIN_IMP: Imp = Imp::plain(petitpas_stack::recognise);

#[wasm_bindgen]
pub fn respond(letter: &[u8]) -> Option<Vec<u8>> {
    petitpas_workers::respond(letter, &[&PLAIN_IMP], |_, _| None)
}

fn main() {
    petitpas_workers::report_panics();
}
