//! The verb `analyze`.

use crate::base::Source;
use crate::domains::{Domain, Intervals};
use crate::imp::analysis::{Analysis, Standing, bounds_of};
use crate::imp::syntax::{Program, Scope, StmtId};
use crate::imp::views::iterates;
use crate::imp::views::{Printer, invariants};
use crate::lab::response::Report;
use crate::lab::{Request, listing};
use crate::notation::{Block, Diagnostic, Format, Formula, Message};
use serde_json::{Map, Value, json};
use std::rc::Rc;

/// Text shows the iterates of this many loops, since each is solved a second time.
const MAX_LOOPS_AS_TEXT: usize = 20;
/// Plain text does not wrap the lines of the program.
const MAX_LINE_WIDTH: usize = 56;

pub fn report(request: &Request, program: Program, source: &Source) -> Result<Report, Diagnostic> {
    let settings = request.setup.analysis.settings(&program)?;
    let analysis = Analysis::<Intervals>::of(Rc::new(program), settings);
    let printer = Printer::for_text(&analysis.program, source);
    let room = if request.format == Format::Text { MAX_LINE_WIDTH } else { usize::MAX };
    let document =
        || [vec![self::program(&printer, &analysis, room)], findings(&printer, &analysis)].concat();
    Ok(Report {
        is_good: analysis.has_converged() && analysis.alarms().next().is_none(),
        data: if request.text { json!({}) } else { data(&printer, &analysis) },
        blocks: if request.text { document() } else { Vec::new() },
        warnings: analysis.program.warnings.clone(),
    })
}

fn data<D: Domain>(printer: &Printer, analysis: &Analysis<D>) -> Value {
    let program = printer.program;
    let bounds = |state: &D, scope: Scope| -> Map<String, Value> {
        program
            .visible_variables(scope)
            .map(|var| (program.name(var).into(), bounds_of(state, var).to_string().into()))
            .collect()
    };
    let describe = |&id: &StmtId| {
        let history = analysis.history(id);
        let iterates = history.iter().flat_map(|history| &history.iterates);
        let iterates: Value = iterates
            .map(|x| json!({ "op": x.op.name(), "bounds": bounds(&x.value, program.scope(id)) }))
            .collect();
        json!({ "line": printer.line(program.span(id)), "converged": history.is_some_and(|history| history.converged), "iterates": iterates })
    };
    let mut data = json!({
        "converged": analysis.has_converged(),
        "coarse": analysis.standing == Standing::Coarse,
        "alarms": analysis.alarms().map(|alarm| json!({ "kind": alarm.kind, "line": printer.line(alarm.span) })).collect::<Value>(),
        "dead": analysis.dead_code().into_iter().map(|span| json!({ "line": printer.line(span) })).collect::<Value>(),
    });
    data["loops"] = program.loops.iter().map(describe).collect();
    if let Some(exit) = analysis.exit() {
        data["exit"] = if exit.is_bottom() { Value::Null } else { bounds(&exit, None).into() };
    }
    data
}

/// The iterates of each loop, then the result.
pub fn findings<D: Domain>(printer: &Printer, analysis: &Analysis<D>) -> Vec<Block> {
    let program = printer.program;
    let mut blocks = Vec::new();
    for &id in program.loops.iter().take(MAX_LOOPS_AS_TEXT) {
        let Some(comparison) = analysis.compare(id) else { continue };
        blocks
            .push(Block::Heading(Message::new("loop-on-line").count("line", printer.line(program.span(id)))));
        blocks.extend(iterates::of(printer, id, &comparison, None).blocks(iterates::caveat(analysis, id)));
    }
    blocks.push(Block::Heading(Message::new("analysis-result")));
    blocks.extend(analysis.exit().map(|exit| {
        let facts = program
            .variables(None)
            .map(|var| invariants::fact(printer.variable(var), &bounds_of(&exit, var)));
        let key = if exit.is_bottom() { "analysis-exit-unreachable" } else { "analysis-exit" };
        Message::new(key).with("facts", Formula::list(facts).fenced("{", "}")).into()
    }));
    let dead = analysis
        .dead_code()
        .into_iter()
        .map(|span| Message::new("dead-code").count("line", printer.line(span)));
    blocks.push(Block::Alert(
        analysis.alarms().map(|alarm| invariants::alarm(printer, alarm)).chain(dead).collect(),
    ));
    blocks.push(invariants::standing(printer, analysis).into());
    blocks.extend(program.uses_heap.then(|| Message::new("analysis-heap").into()));
    blocks
}

/// The program, with each line's invariant beside it.
pub fn program<D: Domain>(printer: &Printer, analysis: &Analysis<D>, room: usize) -> Block {
    Block::Table(listing::with_invariants(printer.source, &invariants::by_line(printer, analysis), room))
}
