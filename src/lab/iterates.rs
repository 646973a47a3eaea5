//! The two panes of iterates, for a loop of any language.

use super::scene::{IterateRange, Lens, View};
use petitpas_core::Int;
use petitpas_core::fixpoint::Lattice;
use petitpas_domains::views::iterates::Iterates;
use petitpas_notation::{Message, Sheet};

/// The loop that the user chose, or the `innermost` that the run is in, or the nearest before it.
pub fn shown_loop<T: Copy + PartialEq>(
    loops: &[T],
    lens: &Lens,
    innermost: Option<T>,
    is_passed: impl Fn(&T) -> bool,
) -> Option<(usize, T)> {
    let chosen = lens.chosen_loop.filter(|&position| position < loops.len());
    let position = chosen
        .or_else(|| loops.iter().position(|&id| Some(id) == innermost))
        .or_else(|| loops.iter().rposition(is_passed))
        .unwrap_or(0);
    Some((position, *loops.get(position)?))
}

/// `run_value` gives a measure's value, by its name, when the run last passed the loop's head.
pub fn sheet<L: Lattice>(
    iterates: &Iterates<L>,
    (view, lens): (View, &Lens),
    shown_loop: usize,
    run_value: impl Fn(&str) -> Option<Int>,
    range: &mut Option<IterateRange>,
) -> Sheet {
    let chosen = iterates.measures.iter().find(|measure| Some(&measure.name) == lens.variable.as_ref());
    let Some(measure) = chosen.or(iterates.measures.first()) else {
        return Sheet::saying(Message::new("iterates-no-variable"));
    };
    *range = Some(IterateRange {
        is_marking: false,
        shown_loop,
        variables: iterates.measures.iter().map(|measure| measure.name.clone()).collect(),
        shown_variable: measure.name.clone(),
        count: iterates.count(),
    });
    if view == View::Table { iterates.table() } else { iterates.chart(measure, run_value(&measure.name)) }
}
