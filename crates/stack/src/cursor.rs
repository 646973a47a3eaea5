//! The run at one step, which every pane is a function of, and where each move takes it.

use crate::prelude::*;
use crate::views::Printer;
use crate::views::steps;
use crate::{options, panes, verbs};
use petitpas_core::timeline::{self, Direction};
use petitpas_protocol::navigate::{self, Otherwise};
use petitpas_protocol::options::ASK_THE_ROOM;
use petitpas_protocol::{Clock, Document, Ending, Frame, Go, Jump, Marks, Memo, Scope, Viewpoint};

/// A host page hears of this many elements from the top.
const MAX_REPORTED: usize = 1_000;

pub struct Cursor<'a> {
    pub parsed: &'a Parsed,
    pub printer: Printer<'a>,
    pub document: &'a Document,
    pub options: &'a Options,
    pub analysed: &'a Analysed,
    pub run: &'a Timeline<StackMachine>,
    pub clock: &'a Clock,
    pub step: u64,
    pub config: Config,
    /// The step that led here.
    pub last: Option<Transition>,
    /// Keeps what lasts as long as the run.
    pub of_run: &'a Memo,
}

pub fn frame(
    parsed: &Parsed,
    viewpoint @ Viewpoint { document, .. }: &Viewpoint,
    clock: &Clock,
) -> Result<Frame, Diagnostic> {
    let (program, printer, options) = (&parsed.program, parsed.printer(), &document.options);
    let (run, of_run) = &*parsed.memo.try_get(options.about(Scope::Run, options::TABLE), || {
        options::timeline(options, program).map(|run| (RefCell::new(run), Memo::default()))
    })?;
    let (analysed, run) = (&*parsed.analysed(options)?, &*clock.explore(run));
    let arrival = navigate::follow_every_step(run, viewpoint, |from, go| target(&printer, run, from, go));
    let (step, last) = (arrival.step, Transition::to(run, arrival.step));
    let config = last.as_ref().map_or_else(|| run.at(0).config, |last| last.after.clone());
    let cursor =
        Cursor { parsed, printer, document, options, analysed, run, clock, step, config, last, of_run };
    let (place, Config { stack, code, is_omega, .. }) =
        (|id: Id| printer.source.place(program[id].span), &cursor.config);
    let marks = Marks { now: code.filter(|_| !is_omega).map(place), ..Marks::default() };
    let reported = || verbs::values(&stack[stack.len().saturating_sub(MAX_REPORTED)..]);
    let ending = |(outcome, sentence)| Ending {
        outcome: steps::outcome_name(outcome).into(),
        sentence,
        place: if let timeline::Ending::Halted(Halt::Omega(id) | Halt::Limit(_, id)) = *outcome {
            Some(place(id))
        } else {
            None
        },
    };
    Ok(Frame {
        rule: cursor.last.as_ref().map(|last| last.rule.name().into()),
        state: (SortedMap::new(), (viewpoint.wants_state && !is_omega).then(reported)),
        ending: run.ending().zip(steps::outcome_sentence(&printer, run)).map(ending),
        jumps: Vec::from_iter(
            (!program.loops.is_empty()).then(|| Jump::new(Go::NextTurn, "go-next-turn", None)),
        ),
        ..Frame::new(arrival, (run.last_step(), cursor.why()), marks, panes::draw(&cursor))
    })
}

impl Cursor<'_> {
    pub fn why(&self) -> Message {
        steps::why(&self.printer, self.last.as_ref())
    }

    pub fn is_asking(&self) -> bool {
        self.options.is_on(ASK_THE_ROOM)
            && !(self.run.ending().is_some() && self.step == self.run.last_step())
    }

    pub fn shown_loop(&self) -> Option<(usize, Id)> {
        let (program, code) = (self.printer.program, self.config.code);
        self.document
            .shown_loop(&program.loops, program.loop_around(code), |&id| code.is_none_or(|here| id < here))
    }
}

fn target(
    printer: &Printer,
    timeline: &Timeline<StackMachine>,
    from: u64,
    go: &Go,
) -> Result<u64, Otherwise> {
    let program = printer.program;
    match go {
        // Back at the test of the innermost loop, or just out of it. Outside any loop, the next one's test.
        Go::NextTurn => {
            let innermost = program.loop_around(timeline.at(from).config.code);
            let is_between_turns = |config: &Config| match innermost {
                Some(id) => config.code == Some(id) || !program.is_within(config.code, id),
                None => program.loop_around(config.code).is_some(),
            };
            timeline
                .find(from, Direction::Forward, is_between_turns, |_, is_there| *is_there)
                .ok_or(Otherwise::End)
        }
        Go::Line(line) => {
            navigate::to_line(timeline, from, *line, |config| config.code.map(|id| printer.line(id)))
        }
        _ => Err(Otherwise::End),
    }
}
