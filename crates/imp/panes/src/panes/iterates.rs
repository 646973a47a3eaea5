//! The iterates of the loop on show, as a chart or as a table: those of the analysis, unless others are asked for.

use super::{denotation, heap, wp};
use crate::options::ITERATES_OF;
use crate::prelude::*;
use crate::views::{self, invariants};
use crate::{Drawn, Pane};

pub const CHART: Pane = Pane::new("iterates", |cursor| chosen(cursor, Layout::Chart))
    .with(&[ITERATES_OF])
    .showing(Shows::Analysis)
    .under("analyse")
    .discreet();
pub const TABLE: Pane = Pane::new("table", |cursor| chosen(cursor, Layout::Table))
    .with(&[ITERATES_OF])
    .showing(Shows::Analysis)
    .under("analyse")
    .wide(12)
    .discreet();
pub const PLAIN_CHART: Pane =
    Pane::new("iterates", |cursor| Ok(of_analysis(cursor, Layout::Chart))).discreet();
pub const PLAIN_TABLE: Pane = Pane::new("table", |cursor| Ok(of_analysis(cursor, Layout::Table))).discreet();

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Chart,
    Table,
}

fn chosen(cursor: &Cursor, layout: Layout) -> Drawn {
    match cursor.options.choice(ITERATES_OF) {
        // Their scales are those of the limit.
        "wp" | "denotation" if cursor.is_asking() && layout == Layout::Chart => Ok(Content::hidden()),
        "wp" => wp::iterates(cursor, layout),
        "denotation" => Ok(denotation::approximants(cursor, Some(layout))),
        _ => Ok(of_collection(cursor, layout).unwrap_or_else(|| of_analysis(cursor, layout))),
    }
}

fn of_collection(cursor: &Cursor, layout: Layout) -> Option<Content> {
    let reachable = heap::reachable(cursor)?;
    let marking = heap::marking(cursor, &reachable)?;
    Some(heap::stepping(
        cursor,
        if layout == Layout::Table { marking.table() } else { marking.chart() },
        Some(&marking),
    ))
}

fn of_analysis(cursor: &Cursor, layout: Layout) -> Content {
    let (printer, program, Analysed { analysis, memo, .. }) =
        (&cursor.printer, cursor.printer.program, cursor.analysed);
    let Some((position, id)) = cursor.shown_loop() else {
        return Message::new(if program.uses_heap { "iterates-not-at-gc" } else { "iterates-no-loop" })
            .into();
    };
    let Some(comparison) = &*memo.get(id, || analysis.compare(id)) else {
        return Content::from(invariants::standing(printer, analysis)).with_loops(Some(position));
    };
    let mut shown = views::iterates::of(printer, analysis, id, comparison, cursor.iterate());
    shown.is_asking = cursor.is_asking();
    let mut content = match shown.measure(cursor.document.selection.variable.as_deref()) {
        None => Message::new("iterates-no-variable").into(),
        Some(_) if layout == Layout::Table => {
            Content::from(shown.table()).with_stepper(ITERATE, shown.count())
        }
        Some(measure) => {
            let var = program.variable_named(program.scope(id), &measure.name);
            Content::from(shown.chart(measure, var.and_then(|var| cursor.value_at_head(id, var))))
                .with_variables(shown.names(), &measure.name)
                .with_stepper(ITERATE, shown.count())
        }
    };
    let footer = &mut content.sheet.footer;
    footer.extend(
        (!analysis.settings.strategy.widening).then(|| Message::new("iterates-without-widening").into()),
    );
    footer.splice(..0, views::iterates::caveat(analysis, id).map(Block::aside));
    footer.extend(
        (!analysis.has_converged() && !cursor.is_asking())
            .then(|| Block::alert(invariants::standing(printer, analysis))),
    );
    content.with_loops(Some(position))
}
