//! The sequence of configurations, the last step, the stack and the rules.

use crate::panes::Drawn;
use crate::prelude::*;
use crate::views::{drawing, steps};
use petitpas_protocol::pane;

/// How many earlier steps are listed.
const EARLIER_STEPS: u64 = 24;

pub const STEPS: Pane = Pane::new("steps", sequence).showing(Shows::Why).under("run").wide(15).discreet();
pub const DERIVATION: Pane = Pane::new("derivation", |cursor| match &cursor.last {
    Some(last) => {
        explained(cursor, vec![Block::Derivations(vec![last.derivation(&cursor.printer, steps::ON_PAGE)])])
    }
    None => Ok(Message::new("derivation-none-yet").into()),
})
.under("run")
.wide(15)
.discreet();
pub const STACK: Pane = Pane::new("stack", |cursor| {
    explained(cursor, vec![Block::Table(drawing::table(&cursor.config, cursor.last.as_ref()))])
})
.showing(Shows::Why)
.under("run")
.discreet();
pub const RULES: Pane = Pane::new(pane::RULES, |cursor| {
    explained(cursor, steps::reference(cursor.last.as_ref().map(|last| last.rule)))
})
.showing(Shows::Why)
.wide(15)
.discreet();

fn explained(cursor: &Cursor, body: Vec<Block>) -> Drawn {
    Ok(Sheet::new(body, vec![cursor.why().into()]).into())
}

fn sequence(cursor: &Cursor) -> Drawn {
    let (printer, program) = (&cursor.printer, cursor.printer.program);
    let listed = cursor.step.saturating_sub(EARLIER_STEPS)..=cursor.step + 1;
    let table = steps::transitions(printer, cursor.run, listed, Some(cursor.step));
    let legend = program.loop_around(cursor.config.code).or(program.loops.first().copied()).map(|id| {
        Block::aside(
            Message::new("legend-loop").with("name", printer.loop_name(id)).count("line", printer.line(id)),
        )
    });
    Ok(Sheet::of_table(table, [cursor.why().into()].into_iter().chain(legend).collect()).into())
}
