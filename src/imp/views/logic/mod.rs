//! Preconditions, conditions and proofs on show.

mod commands;
pub mod conditions;
pub mod iterates;
pub mod laws;
pub mod lights;
pub mod proof;
pub mod suggestions;
pub mod wp;

pub use commands::Commands;

use crate::imp::logic::watch::as_input;
use crate::imp::syntax::Program;
use crate::notation::{Formula, Mark};
use crate::solver::{Term, Values};

const MAX_BINDINGS: usize = 12;

/// ✓, ✗, or ? for what is not known.
fn mark(holds: Option<bool>) -> Formula {
    match holds {
        Some(true) => Formula::glyph("✓").marked(Mark::Good),
        Some(false) => Formula::glyph("✗").marked(Mark::Bad),
        None => Formula::glyph("?"),
    }
}

pub fn state(program: &Program, values: &Values) -> Formula {
    let binding = |(name, n)| Term::var(name).formula().infix("↦", as_input(program, name, n).formula());
    let more = (values.len() > MAX_BINDINGS).then(|| Formula::glyph("…"));
    Formula::list(values.iter().take(MAX_BINDINGS).map(binding).chain(more)).fenced("{", "}")
}
