//! The equations between types, and the typing derivation.

use crate::options::EQUATION;
use crate::prelude::*;
use crate::views::types::Unfolding;
use crate::{Drawn, Pane};

const EQUATIONS_LISTED: usize = 60;
const NODES: usize = 40;

pub const EQUATIONS: Pane = Pane::new("equations", equations).under("types").wide(15);
pub const DERIVATION: Pane = Pane::new("typing", derivation).under("types").wide(18);

fn equations(cursor: &Cursor) -> Drawn {
    let typing = Typing { printer: cursor.printer, inference: &cursor.parsed.types() };
    let reached = cursor.document.cursor(EQUATION);
    let content = Content::from(typing.equations(reached, cursor.config.focus.origin(), EQUATIONS_LISTED));
    let content = content.with_stepper(EQUATION, typing.inference.steps.len());
    cursor.with_warnings(|| Ok(cursor.pointing(content, typing.pointed(reached))))
}

fn derivation(cursor: &Cursor) -> Drawn {
    let typing = Typing { printer: cursor.printer, inference: &cursor.parsed.types() };
    let (next, opened) = (cursor.config.focus.origin(), &cursor.document.selection.opened);
    let sheet =
        typing.derivation(&Unfolding { next, opened, depth: usize::from(next.is_none()), max_nodes: NODES });
    let sheet = Sheet { general_form: cursor.general_form(&DERIVATION, System::Typing), ..sheet };
    // The equations point at the one that the user has reached.
    let culprits = typing.culprits().into_iter().filter(|_| !cursor.document.shows(EQUATIONS.name));
    cursor.with_warnings(|| Ok(cursor.pointing(sheet.into(), culprits)))
}
