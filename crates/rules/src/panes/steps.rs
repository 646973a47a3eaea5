//! The steps so far, and what is left to do.

use crate::cursor::{EARLIER_STEPS, InTrace};
use crate::prelude::*;
use crate::transitions::Successor;
use crate::views::{steps, trace};
use petitpas_protocol::Shows;

const ROOM_OF_CONFIGURATION: usize = 70;

pub const STEPS: Pane = Pane::new("steps", sequence).showing(Shows::Why).under("search").wide(15).discreet();
pub const GOALS: Pane = Pane::new("goals", |cursor| match cursor.run? {
    (search, At::Search(at)) => Some(steps::goals(
        search,
        &mut at.config.borrow_mut(),
        at.taken.last(),
        cursor.is_asking,
        cursor.look,
    )),
    (_, At::Trace(at)) => Some(successors(cursor, at)),
})
.under("search")
.discreet();

fn sequence(cursor @ &Cursor { step, look, .. }: &Cursor) -> Option<Sheet> {
    let mut table = Table::default();
    match cursor.run? {
        (search, At::Search(at)) => {
            table
                .rows
                .extend((step <= EARLIER_STEPS).then(|| steps::query_row(search, Tense::of(0, step), look)));
            table.rows.extend(at.taken.iter().map(|taken| taken.row(cursor.program, Some(step))));
        }
        (_, At::Trace(at)) => {
            let listed = step.saturating_sub(EARLIER_STEPS)..=step + 1;
            table.rows = trace::rows(at.run, listed, Some(step), look.with_room(ROOM_OF_CONFIGURATION));
        }
    }
    Some(Sheet::of_table(table, vec![cursor.why.clone().into()]))
}

pub fn successors(cursor: &Cursor, InTrace { run, next, .. }: &InTrace) -> Sheet {
    if cursor.is_asking {
        return petitpas_protocol::Content::hidden().sheet;
    }
    let (machine, look) = (run.machine(), cursor.look.with_room(ROOM_OF_CONFIGURATION));
    let row = |next: &Successor| {
        vec![
            Formula::glyph("→"),
            trace::configuration(machine, &next.state, look),
            trace::rule(machine, next.rule),
        ]
        .into()
    };
    let table = Table::lines(next.iter().map(row).collect());
    Sheet::of_table(table, vec![Message::new("pl-trace-next").count("count", next.len()).into()])
}
