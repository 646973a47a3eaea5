//! The analysis beside another, on the control-flow graph, and backwards.

use crate::options::{DOMAIN, PARTITION, REACH, VISIT};
use crate::prelude::*;
use crate::views::domains::backward::Backward;
use crate::views::domains::graph::Graph;
use crate::{Drawn, Pane};

const MAX_VISITS: usize = 1_000;

pub const VERSUS: Pane =
    Pane::new("versus", versus).with(&[DOMAIN, PARTITION, AGAINST]).under("analyse").wide(12);
pub const GRAPH: Pane =
    Pane::new("graph", |cursor| on_graph(cursor, |graph| graph.drawing())).under("analyse");
pub const SYSTEM: Pane =
    Pane::new("system", |cursor| on_graph(cursor, |graph| graph.equations())).under("analyse");
pub const BACKWARD: Pane = Pane::new("backward", backward).with(&[DOMAIN, PARTITION, REACH]).under("analyse");

fn versus(cursor @ Cursor { printer, analysed, options, .. }: &Cursor) -> Drawn {
    cursor.with_warnings(|| Ok(analysed.versus(printer, options)?.sheet(printer, cursor.line()).into()))
}

fn on_graph(cursor: &Cursor, draw: fn(Graph) -> Sheet) -> Drawn {
    let Analysed { analysis, memo, .. } = cursor.analysed;
    let walk = memo.get((), || analysis.walk(MAX_VISITS));
    let run = (cursor.config.scope(), Point::of(&cursor.config, cursor.printer.program));
    let graph = Graph::new(&cursor.printer, analysis, &walk, cursor.document.cursor(VISIT), run);
    Ok(Content::from(draw(graph)).with_stepper(VISIT, walk.visits.len()))
}

fn backward(cursor @ Cursor { printer, config, .. }: &Cursor) -> Drawn {
    let (Analysed { analysis, memo, .. }, line) = (cursor.analysed, cursor.options.text(REACH));
    let found = || -> Result<_, Diagnostic> {
        Ok(Backward::of(printer, analysis, line)?.ok_or_else(|| Message::new("backward-unknown"))?)
    };
    cursor.with_warnings(|| {
        Ok(memo.try_get(line.to_string(), found)?.sheet(printer, analysis, Some(config)).into())
    })
}
