//! The verbs `run`, `trace` and `export`.

use super::{analyze, denote, values};
use crate::options::{self, BELOW};
use crate::prelude::*;
use crate::views::steps::{self, ON_PAPER};
use crate::views::{self, Printer, drawing};
use petitpas_core::Place;
use petitpas_export::Slide;
use petitpas_notation::listing;
use petitpas_protocol::options::{DERIVATIONS, TO};
use petitpas_protocol::verb::Cycle;
use petitpas_protocol::{Excerpt, MAX_TRACE_BYTES};

#[derive(Serialize, TS)]
pub struct StackRun {
    #[ts(type = "Outcome")]
    outcome: &'static str,
    steps: u64,
    /// Top first, and `null` for Ω.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(type = "Value[] | null")]
    stack: Option<Option<Vec<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    fault: Option<Omega>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    cycle: Option<Cycle>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    frame: Option<FrameProperty>,
}

#[derive(Serialize, TS)]
struct Omega {
    #[ts(type = r#""omega""#)]
    kind: &'static str,
    line: usize,
    column: usize,
    stack: Vec<String>,
}

#[derive(Serialize, TS)]
struct FrameProperty {
    holds: Option<bool>,
    longer: Neighbour,
    shorter: Option<Neighbour>,
}

#[derive(Serialize, TS)]
struct Neighbour {
    outcome: Option<&'static str>,
    stack: Option<Vec<String>>,
}

#[derive(Serialize, TS)]
pub struct StackTrace {
    #[serde(flatten)]
    run: StackRun,
    transitions: Vec<StackStep>,
    truncated: bool,
}

#[derive(Serialize, TS)]
struct StackStep {
    step: u64,
    rule: &'static str,
    #[ts(type = "number")]
    line: Option<usize>,
    stack: Option<Vec<String>>,
}

struct Runner<'a> {
    question: &'a Question,
    parsed: &'a Parsed,
    printer: Printer<'a>,
    timeline: Timeline<StackMachine>,
    ending: Message,
}

pub fn answer(parsed: &Parsed, question: &Question) -> Result<Report, Diagnostic> {
    let (printer, mut timeline) = (parsed.printer(), options::timeline(question.options(), &parsed.program)?);
    timeline.explore(|| true);
    let ending = steps::outcome_sentence(&printer, &timeline).expect("the run is explored to its end");
    let runner = Runner { question, parsed, printer, timeline, ending };
    let ((run, blocks), excerpt) = (runner.summary()?, Excerpt::new(question, runner.timeline.last_step()));
    let is_good = run.outcome == "done";
    Ok(match &*question.verb {
        "export" => runner.export(Report::new(is_good, run, blocks), excerpt)?,
        "trace" if question.wants_text() => {
            Report::new(is_good, run, excerpt.traced(question, runner.steps(excerpt), blocks))
        }
        "trace" => Report::new(is_good, runner.trace(run, excerpt), blocks),
        _ => Report::new(is_good, run, blocks),
    })
}

/// `None` for Ω.
fn state(config: &Config) -> Option<Vec<String>> {
    (!config.is_omega).then(|| values(&config.stack))
}

impl Runner<'_> {
    fn summary(&self) -> Result<(StackRun, Vec<Block>), Diagnostic> {
        let (outcome, last) =
            (self.timeline.ending().unwrap_or(&Ending::OutOfFuel), self.timeline.at(u64::MAX));
        let (steps, stack) = (last.step, (!self.question.wants_text()).then(|| state(&last.config)));
        let mut run = StackRun {
            outcome: steps::outcome_name(outcome),
            steps,
            stack,
            fault: None,
            cycle: None,
            frame: None,
        };
        let met = Message::new(if last.config.is_omega { "stack-met" } else { "cli-verbatim" });
        let mut blocks =
            vec![self.ending.clone().into(), met.with("text", views::stack(&last.config.stack)).into()];
        match *outcome {
            Ending::Cycle { start } => run.cycle = Some(Cycle { start, period: steps - start }),
            Ending::Halted(Halt::Omega(id)) => {
                let Place { line, column, .. } = self.printer.source.place(self.printer.program[id].span);
                run.fault = Some(Omega { kind: "omega", line, column, stack: values(&last.config.stack) });
            }
            _ => {}
        }
        if self.question.options().has(BELOW) {
            let mut neighbours = options::neighbours(&self.timeline, self.question.options())?;
            neighbours.explore(|| true);
            let ended = |run: &Timeline<StackMachine>| Neighbour {
                outcome: run.ending().map(steps::outcome_name),
                stack: state(&run.at(u64::MAX).config),
            };
            let (longer, shorter) = (ended(&neighbours.longer), neighbours.shorter.as_ref().map(ended));
            run.frame = Some(FrameProperty { holds: neighbours.obey(&self.timeline), longer, shorter });
            blocks.extend(neighbours.sheet(&self.timeline, 0, true).titled("view-frame"));
        }
        Ok((run, blocks))
    }

    fn trace(&self, run: StackRun, excerpt: Excerpt) -> StackTrace {
        let (mut moment, mut transitions, mut bytes) = (self.timeline.at(excerpt.from), Vec::new(), 0);
        while moment.step < excerpt.until && bytes < MAX_TRACE_BYTES {
            let line = moment.config.code.map(|id| self.printer.line(id));
            let Ok(rule) = moment.config.step(self.printer.program) else { break };
            moment.step += 1;
            // In memory, a value takes far more than its digits.
            bytes += moment.config.stack.iter().map(|n| n.bits() / 3 + 16).sum::<usize>();
            transitions.push(StackStep {
                step: moment.step,
                rule: rule.name(),
                line,
                stack: state(&moment.config),
            });
        }
        StackTrace { run, transitions, truncated: moment.step < self.timeline.last_step() }
    }

    fn along(&self, excerpt: Excerpt) -> impl Iterator<Item = (Message, Transition)> {
        let transitions = (excerpt.from + 1..=excerpt.until)
            .filter_map(|step| Some((step, Transition::to(&self.timeline, step)?)));
        transitions.map(move |(step, transition)| (excerpt.title(step, transition.rule.name()), transition))
    }

    /// One table, or a section for each step.
    fn steps(&self, excerpt: Excerpt) -> Vec<Block> {
        if !self.question.options().is_on(DERIVATIONS) {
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

    fn export(&self, run: Report, excerpt: Excerpt) -> Result<Report, Diagnostic> {
        let (question, closing) = (self.question, excerpt.closing(self.ending.clone()));
        if question.options().choice(TO) == "beamer" {
            let slides = self.slides(excerpt, closing);
            let document = petitpas_export::slides(&slides, &question.catalogue());
            return Ok(excerpt.exported(question, run, document, Some(slides.len())));
        }
        let heading = Block::heading;
        let listing = Block::Table(listing::with_invariants(self.printer.source, &[], usize::MAX));
        let blocks = [
            vec![heading("view-program"), listing, heading("view-steps")],
            self.steps(excerpt),
            vec![closing],
            denote::answer(self.parsed, question, true)?.blocks,
            analyze::answer(self.parsed, question, true)?.blocks,
        ];
        let document =
            petitpas_export::handout(&Message::new("export-title"), &blocks.concat(), &question.catalogue());
        Ok(excerpt.exported(question, run, document, None))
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
            let below = vec![Block::Table(Table::lines(rows)), last.why(printer).into()];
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
