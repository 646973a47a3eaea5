//! The sequence of configurations, and the derivation of the last step.

use crate::options::{GC, HIDE_BOOKKEEPING};
use crate::prelude::*;
use crate::views::outcome;
use crate::views::steps::{self, Listing};
use crate::{Drawn, Pane};

/// How many earlier steps are listed.
const EARLIER_STEPS: u64 = 24;
const STATE_ROOM: usize = 36;

pub const STEPS: Pane = Pane::new("steps", sequence)
    .with(&[HIDE_BOOKKEEPING, SEMANTICS, GC])
    .showing(Shows::Why)
    .under("run")
    .wide(13)
    .discreet();
pub const DERIVATION: Pane = Pane::new("derivation", derivation).under("run").wide(15).discreet();

fn sequence(cursor: &Cursor) -> Drawn {
    let listing = Listing {
        steps: cursor.step.saturating_sub(EARLIER_STEPS)
            ..=cursor.step + if cursor.is_asking() { 1 } else { 4 },
        cursor: Some(cursor.step),
        hide_bookkeeping: cursor.options.is_on(HIDE_BOOKKEEPING),
        room: STATE_ROOM,
    };
    let mut table = steps::transitions(&cursor.printer, cursor.run, &listing);
    // Only a run that will come back marks the start of its cycle.
    for cell in table.rows.iter_mut().flat_map(|row| &mut row.cells).filter(|_| cursor.is_asking()) {
        cell.0
            .truncate(cell.0.iter().position(|atom| *atom == Atom::Infix("↺".into())).unwrap_or(usize::MAX));
    }
    let legend = steps::loop_legend(&cursor.printer, &cursor.config);
    Ok(Sheet::of_table(table, std::iter::once(cursor.why().into()).chain(legend).collect()).into())
}

fn derivation(Cursor { printer, run, last, document, .. }: &Cursor) -> Drawn {
    Ok(match (last, run.ending().filter(|_| run.last_step() == 0)) {
        (Some(last), _) => last.derivation(printer, &document.selection.opened).into(),
        (None, Some(ending)) => outcome::sentence(printer, ending, 0).into(),
        (None, None) => Message::new("derivation-none-yet").into(),
    })
}
