//! The verb `analyze`.

use super::domains::Analysed;
use crate::lab::response::Report;
use crate::lab::{Request, listing};
use petitpas_core::Source;
use petitpas_domains::views::within;
use petitpas_domains::{Kind, State};
use petitpas_export::Format;
use petitpas_imp_analysis::{Alarm, Analysis, bounds_of};
use petitpas_imp_panes::views::domains::backward::Backward;
use petitpas_imp_panes::views::{Printer, caveats, invariants, iterates};
use petitpas_imp_syntax::{Program, Scope, StmtId};
use petitpas_notation::{Block, Catalogue, Diagnostic, Formula, Message, text};
use serde_json::{Map, Value, json};
use std::rc::Rc;

/// Text shows the iterates of this many loops, since each is solved a second time.
const MAX_LOOPS_AS_TEXT: usize = 20;
/// Plain text does not wrap the lines of the program.
const MAX_LINE_WIDTH: usize = 56;

pub fn report(request: &Request, program: Program, source: &Source) -> Result<Report, Diagnostic> {
    let (program, catalogue) = (Rc::new(program), crate::messages::catalogue(request.locale));
    let (printer, mut analysed) =
        (Printer::for_text(&program, source), Analysed::new(&program, &request.setup.analysis)?);
    let (mut data, mut blocks, analysis) = (json!({}), Vec::new(), &analysed.analysis);
    if request.text {
        let room = if request.format == Format::Text { MAX_LINE_WIDTH } else { usize::MAX };
        blocks = [vec![self::program(&printer, analysis, room)], findings(&printer, analysis)].concat();
    } else {
        data = self::data(&printer, analysis, &catalogue);
    }
    let is_good = analysis.has_converged() && analysis.alarms().next().is_none();
    if request.backward || !request.reach.is_empty() {
        match Backward::of(&printer, analysis, &request.reach)? {
            Some(backward) => {
                let inputs = program.inputs.iter().map(|&var| {
                    (program.name(var).into(), bounds_of(&backward.start, var).to_string().into())
                });
                let inputs =
                    if backward.start.is_bottom() { Value::Null } else { Value::Object(inputs.collect()) };
                data["backward"] = json!({ "inputs": inputs, "condition": text::formula(&backward.condition(&printer, analysis), &catalogue) });
                blocks.extend(backward.sheet(&printer, analysis, None).titled("view-backward"));
            }
            None => blocks.push(Block::Alert(vec![Message::new("backward-unknown")])),
        }
    }
    if !request.against.is_empty() {
        let versus = analysed.versus(&printer, &request.against)?;
        let gains = |side: usize| {
            let sharper: Value =
                versus.lines.iter().filter(|line| line.is_sharper[side]).map(|line| line.number).collect();
            json!({ "sharper": sharper, "removes": alarms(&printer, versus.removed[side].iter().copied()) })
        };
        data["versus"] = json!({ "domain": gains(0), "against": gains(1) });
        blocks.extend(versus.sheet(&printer, None).titled("view-versus"));
    }
    Ok(Report { is_good, data, blocks, warnings: program.warnings.clone() })
}

fn alarms(printer: &Printer, alarms: impl Iterator<Item = Alarm>) -> Value {
    alarms.map(|alarm| json!({ "kind": alarm.kind, "line": printer.line(alarm.span) })).collect()
}

fn data(printer: &Printer, analysis: &Analysis, catalogue: &Catalogue) -> Value {
    let program = printer.program;
    let bounds = |state: &State, scope: Scope| -> Map<String, Value> {
        program
            .visible_variables(scope)
            .map(|var| (program.name(var).into(), bounds_of(state, var).to_string().into()))
            .collect()
    };
    let facts = |state: &State, scope: Scope| {
        text::formula(
            &invariants::names(printer, analysis, program.visible_variables(scope)).state(state),
            catalogue,
        )
    };
    let describe = |&id: &StmtId| {
        let history = analysis.history(id);
        let iterates = history.iter().flat_map(|history| &history.iterates);
        let iterates: Value = iterates
            .map(|x| json!({ "op": x.op.name(), "bounds": bounds(&x.value, program.scope(id)), "facts": facts(&x.value, program.scope(id)) }))
            .collect();
        json!({ "line": printer.line(program.span(id)), "converged": history.is_some_and(|history| history.converged), "iterates": iterates })
    };
    let mut data = json!({
        "converged": analysis.has_converged(),
        "domain": analysis.settings.domain.name(),
        "coarse": analysis.is_coarse(),
        "alarms": alarms(printer, analysis.alarms()),
        "dead": analysis.dead_code().into_iter().map(|span| json!({ "line": printer.line(span) })).collect::<Value>(),
    });
    data["loops"] = program.loops.iter().map(describe).collect();
    if let Some(exit) = analysis.exit() {
        data["exit"] = if exit.is_bottom() { Value::Null } else { bounds(&exit, None).into() };
        data["facts"] = facts(&exit, None).into();
    }
    data
}

/// The iterates of each loop, then the result.
pub fn findings(printer: &Printer, analysis: &Analysis) -> Vec<Block> {
    let program = printer.program;
    let mut blocks = Vec::new();
    for &id in program.loops.iter().take(MAX_LOOPS_AS_TEXT) {
        let Some(comparison) = analysis.compare(id) else { continue };
        blocks
            .push(Block::Heading(Message::new("loop-on-line").count("line", printer.line(program.span(id)))));
        blocks.extend(
            iterates::of(printer, analysis, id, &comparison, None).blocks(iterates::caveat(analysis, id)),
        );
    }
    blocks.push(Block::Heading(Message::new("analysis-result")));
    blocks.extend(analysis.exit().map(|exit| {
        let facts = match analysis.settings.domain {
            Kind::Intervals if !analysis.settings.partition => Formula::list(
                program.variables(None).map(|var| within(printer.variable(var), &bounds_of(&exit, var))),
            ),
            _ => invariants::names(printer, analysis, program.variables(None)).state(&exit),
        };
        let key = if exit.is_bottom() { "analysis-exit-unreachable" } else { "analysis-exit" };
        Message::new(key).with("facts", facts.fenced("{", "}")).into()
    }));
    let dead = analysis.dead_code().into_iter().map(|span| invariants::dead_code(printer, span));
    blocks.push(Block::Alert(
        analysis.alarms().map(|alarm| invariants::alarm(printer, alarm)).chain(dead).collect(),
    ));
    blocks.push(invariants::standing(printer, analysis).into());
    blocks.extend(caveats::blocks(printer, &program.warnings));
    blocks.extend(invariants::unread_contract(printer));
    blocks.extend(program.uses_heap.then(|| Message::new("analysis-heap").into()));
    blocks
}

/// The program, with each line's invariant beside it.
pub fn program(printer: &Printer, analysis: &Analysis, room: usize) -> Block {
    Block::Table(listing::with_invariants(printer.source, &invariants::by_line(printer, analysis), room))
}
