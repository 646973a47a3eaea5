//! The verbs `run`, `trace` and `export`.

use super::{analyze, denote, options};
use crate::lab::excerpt::{Excerpt, MAX_TRACE_BYTES};
use crate::lab::response::Report;
use crate::lab::{Request, Setting, Target, Verb, listing};
use petitpas_core::Int;
use petitpas_core::timeline::{Ending, Timeline};
use petitpas_export::Slide;
use petitpas_notation::{Block, Diagnostic, Formula, Message, Table};
use petitpas_stack::semantics::{Config, Halt, StackMachine};
use petitpas_stack::syntax::Program;
use petitpas_stack::views::steps::{self, ON_PAPER, Transition};
use petitpas_stack::views::{self, Printer, drawing};
use serde_json::{Value, json};
use std::rc::Rc;

struct Runner<'a> {
    request: &'a Request,
    printer: Printer<'a>,
    timeline: Timeline<StackMachine>,
    ending: Message,
}

pub fn report(request: &Request, program: &Rc<Program>, printer: Printer) -> Result<Report, Diagnostic> {
    let mut timeline = options::timeline(&request.setup.run, program)?;
    timeline.explore(|| true);
    let ending = steps::outcome_sentence(&printer, &timeline).expect("the run is explored to its end");
    let runner = Runner { request, printer, timeline, ending };
    let mut report = runner.summary()?;
    let excerpt = Excerpt::to_trace(request, runner.timeline.last_step());
    match request.verb {
        Verb::Export => return runner.export(report.data, program),
        Verb::Trace if request.text => {
            report.blocks = excerpt.traced(request, runner.steps(excerpt), report.blocks)
        }
        Verb::Trace => runner.transitions(excerpt, &mut report.data),
        _ => {}
    }
    Ok(report)
}

/// Top first.
pub fn values(stack: &[Int]) -> Vec<String> {
    stack.iter().rev().map(Int::to_string).collect()
}

/// `null` for Ω.
fn state(config: &Config) -> Value {
    if config.is_omega { Value::Null } else { values(&config.stack).into() }
}

impl Runner<'_> {
    fn summary(&self) -> Result<Report, Diagnostic> {
        let (outcome, last) =
            (self.timeline.ending().unwrap_or(&Ending::OutOfFuel), self.timeline.at(u64::MAX));
        let mut data = json!({ "outcome": steps::outcome_name(outcome), "steps": last.step });
        if !self.request.text {
            data["stack"] = state(&last.config);
        }
        let mut blocks = vec![self.ending.clone().into()];
        let stack = Message::new(if last.config.is_omega { "stack-met" } else { "cli-verbatim" });
        blocks.push(stack.with("text", views::stack(&last.config.stack)).into());
        match *outcome {
            Ending::Cycle { start } => data["cycle"] = json!({ "start": start, "period": last.step - start }),
            Ending::Halted(Halt::Omega(id)) => {
                let place = self.printer.source.place(self.printer.program[id].span);
                data["fault"] = json!({ "kind": "omega", "line": place.line, "column": place.column, "stack": values(&last.config.stack) });
            }
            _ => {}
        }
        let below = self.request.setting(Setting::Below);
        if !below.is_empty() {
            let mut neighbours = options::neighbours(below, &self.timeline, &self.request.setup.run)?;
            neighbours.explore(|| true);
            let describe = |run: &Timeline<StackMachine>| json!({ "outcome": run.ending().map(steps::outcome_name), "stack": state(&run.at(u64::MAX).config) });
            data["frame"] = json!({
                "holds": neighbours.obey(&self.timeline),
                "longer": describe(&neighbours.longer),
                "shorter": neighbours.shorter.as_ref().map(describe),
            });
            blocks.extend(neighbours.sheet(&self.timeline, 0, true).titled("view-frame"));
        }
        Ok(Report { is_good: *outcome == Ending::Halted(Halt::Done), data, blocks, warnings: Vec::new() })
    }

    fn transitions(&self, excerpt: Excerpt, data: &mut Value) {
        let (mut moment, mut transitions, mut bytes) = (self.timeline.at(excerpt.from), Vec::new(), 0);
        while moment.step < excerpt.until && bytes < MAX_TRACE_BYTES {
            let line = moment.config.code.map(|id| self.printer.line(id));
            let Ok(rule) = moment.config.step(self.printer.program) else { break };
            moment.step += 1;
            // In memory, a value takes far more than its digits.
            bytes += moment.config.stack.iter().map(|n| n.bits() / 3 + 16).sum::<usize>();
            transitions.push(json!({ "step": moment.step, "rule": rule.name(), "line": line, "stack": state(&moment.config) }));
        }
        data["transitions"] = transitions.into();
        data["truncated"] = (moment.step < self.timeline.last_step()).into();
    }

    fn along(&self, excerpt: Excerpt) -> impl Iterator<Item = (Message, Transition)> {
        let transitions = (excerpt.from + 1..=excerpt.until)
            .filter_map(|step| Some((step, Transition::to(&self.timeline, step)?)));
        transitions.map(move |(step, transition)| (excerpt.title(step, transition.rule.name()), transition))
    }

    /// One table, or a section for each step.
    fn steps(&self, excerpt: Excerpt) -> Vec<Block> {
        if !self.request.derivations {
            return vec![Block::Table(steps::transitions(
                &self.printer,
                &self.timeline,
                excerpt.from..=excerpt.until,
                None,
            ))];
        }
        let section = |(title, transition): (Message, Transition)| {
            [
                Block::Heading(title),
                Block::Derivations(vec![transition.derivation(&self.printer, ON_PAPER)]),
                Block::Table(drawing::table(&transition.after, Some(&transition))),
                transition.why(&self.printer).into(),
            ]
        };
        self.along(excerpt).flat_map(section).collect()
    }

    fn export(&self, mut data: Value, program: &Rc<Program>) -> Result<Report, Diagnostic> {
        let (request, source) = (self.request, self.printer.source);
        let excerpt = Excerpt::to_export(request, self.timeline.last_step());
        let closing = excerpt.closing(self.ending.clone());
        let document = if request.to == Target::Beamer {
            let slides = self.slides(excerpt, closing);
            data["slides"] = slides.len().into();
            petitpas_export::slides(&slides, &crate::messages::catalogue(request.locale))
        } else {
            let heading = |key| Block::Heading(Message::new(key));
            let listing = Block::Table(listing::with_invariants(source, &[], usize::MAX));
            let request = &Request { text: true, ..request.clone() };
            let blocks = [
                vec![heading("view-program"), listing, heading("view-steps")],
                self.steps(excerpt),
                vec![closing],
                denote::report(request, self.printer)?.blocks,
                analyze::report(request, program, self.printer)?.blocks,
            ];
            petitpas_export::handout(
                &Message::new("export-title"),
                &blocks.concat(),
                &crate::messages::catalogue(request.locale),
            )
        };
        Ok(excerpt.exported(request, data, document))
    }

    fn slides(&self, excerpt: Excerpt, closing: Block) -> Vec<Slide> {
        let printer = &self.printer;
        let slide = |title, before: &Config, last: Option<&Transition>| Slide {
            title,
            left: vec![Block::Table(listing::around(
                printer.source,
                before.code.map(|id| printer.program[id].span),
            ))],
            right: vec![Block::Table(drawing::table(last.map_or(before, |last| &last.after), last))],
            below: Vec::new(),
        };
        let of_step = |(title, last): (Message, Transition)| {
            let rows = vec![
                vec![Formula::new(), steps::configuration(printer, &last.before, None, true, ON_PAPER)]
                    .into(),
                vec![
                    Formula::glyph("→"),
                    steps::configuration(printer, &last.after, Some(last.rule), false, ON_PAPER),
                ]
                .into(),
            ];
            let below = vec![Block::Table(Table { rows, ..Table::default() }), last.why(printer).into()];
            Slide { below, ..slide(title, &last.before, Some(&last)) }
        };
        let mut slides: Vec<Slide> = self.along(excerpt).map(of_step).collect();
        // A run may stop before its first step.
        let only = || slide(Message::new("export-title"), &self.timeline.at(excerpt.from).config, None);
        let mut last = slides.pop().unwrap_or_else(only);
        last.below.push(closing);
        slides.push(last);
        slides
    }
}
