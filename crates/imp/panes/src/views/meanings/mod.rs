//! Denotations on show: their equations, their iterates, and how they compare with runs and with each other.

pub mod agreement;
pub mod approximants;
pub mod equations;
pub mod equivalence;
pub mod graph;

use crate::prelude::*;

/// ⟦S⟧
fn meaning(phrase: Formula) -> Formula {
    phrase.fenced("⟦", "⟧")
}

/// Wₖ for a loop, with its number if there are several, and fₖ for a function.
pub fn iterate_name(printer: &Printer, recursion: Recursion, k: impl ToString) -> Formula {
    let name = match recursion {
        Recursion::Loop(id) => printer.name(id),
        Recursion::Function(function) => Formula::letter(&printer.program[function].name),
    };
    match &name.0[..] {
        [Atom::Letter(letter, number)] if number.is_empty() => Formula::indexed(letter, k),
        [Atom::Letter(letter, number)] => Formula::indexed(letter, format!("{number},{}", k.to_string())),
        _ => name,
    }
}
