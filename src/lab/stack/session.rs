//! What the worker keeps of a stack program, and where each move takes its cursor.

use super::options;
use super::sheets::Stage;
use crate::lab::navigate::{self, Otherwise};
use crate::lab::scene::{Ending, Frame, Go, Outline, Scene, View, Viewpoint};
use crate::lab::session::Cached;
use crate::lab::{AnalysisOptions, RunOptions, Setting, Setup};
use petitpas_core::Source;
use petitpas_core::fixpoint::Comparison;
use petitpas_core::timeline::{self, Direction, Timeline};
use petitpas_notation::{Diagnostic, Message};
use petitpas_stack::abstraction::{Domain, Effect, Study, Verdict};
use petitpas_stack::relation::Relation;
use petitpas_stack::semantics::{Config, Halt, StackMachine};
use petitpas_stack::syntax::{self, Id, Program};
use petitpas_stack::views::Printer;
use petitpas_stack::views::effects::Assumed;
use petitpas_stack::views::frame::Neighbours;
use petitpas_stack::views::steps::{self, Transition};
use std::rc::Rc;

/// A host page hears of this many elements from the top.
const MAX_REPORTED: usize = 1_000;

pub struct Parsed {
    source: Source,
    program: Result<Rc<Program>, Diagnostic>,
    run: Cached<RunOptions, Result<Run, Message>>,
    analysed: Cached<AnalysisOptions, Result<Analysed, Message>>,
    relation: Cached<Option<usize>, Relation>,
}

struct Run {
    timeline: Timeline<StackMachine>,
    /// Explored only while the frame property is on screen.
    neighbours: Cached<String, Result<Neighbours, Message>>,
}

pub(super) struct Analysed {
    pub study: Study,
    pub domain: Domain,
    pub comparison: Cached<Id, Option<Comparison<Effect>>>,
    pub assumed: Cached<String, Result<Option<Assumed>, Message>>,
    pub claim: Cached<String, Result<Option<(Effect, Verdict)>, Message>>,
}

impl Parsed {
    pub fn new(setup: &Setup) -> Self {
        let (source, (run, analysed, relation)) = (Source::new(&setup.source), Default::default());
        Self { program: syntax::parse(&source).map(Rc::new), source, run, analysed, relation }
    }

    pub fn scene<S: FnMut() -> bool>(
        &mut self,
        viewpoint: &Viewpoint,
        start_slice: impl FnMut() -> S,
    ) -> Scene {
        let outline = self.program.as_ref().ok().filter(|_| viewpoint.wants_outline).map(|program| Outline {
            loop_lines: program.loops.iter().map(|&id| self.source.line(program[id].span)).collect(),
            ..Outline::default()
        });
        let frame = self.frame(viewpoint, start_slice);
        Scene::new(outline, frame, &self.source)
    }

    fn frame<S: FnMut() -> bool>(
        &mut self,
        viewpoint: &Viewpoint,
        mut start_slice: impl FnMut() -> S,
    ) -> Result<Frame, Diagnostic> {
        let Viewpoint { setup, lens, views, .. } = viewpoint;
        let program = &self.program.clone()?;
        let printer = Printer { program, source: &self.source };
        let run = self.run.get(&setup.run, || {
            Ok(Run { timeline: options::timeline(&setup.run, program)?, neighbours: Cached::default() })
        });
        let Run { timeline, neighbours } = run.as_mut().map_err(|error| error.clone())?;
        let analysed = self.analysed.get(&setup.analysis, || {
            let (study, domain) =
                (options::study(&setup.analysis, program)?, options::domain(&setup.analysis)?);
            Ok(Analysed {
                study,
                domain,
                comparison: Cached::default(),
                assumed: Cached::default(),
                claim: Cached::default(),
            })
        });
        let analysed = analysed.as_mut().map_err(|error| error.clone())?;
        timeline.explore(start_slice());
        let neighbours = views.contains(&View::Frame).then(|| {
            let below = lens.setting(Setting::Below);
            let neighbours =
                neighbours.get(&below.into(), || options::neighbours(below, timeline, &setup.run));
            neighbours.iter_mut().for_each(|neighbours| neighbours.explore(start_slice()));
            &*neighbours
        });
        let arrival =
            navigate::follow_every_step(timeline, viewpoint, |from, go| target(&printer, timeline, from, go));
        let last = Transition::to(timeline, arrival.step);
        let config = last.as_ref().map_or_else(|| timeline.at(0).config, |last| last.after.clone());
        let stage = Stage { printer, timeline, neighbours, lens, step: arrival.step, config, last };
        let mut iterates = None;
        let sheets = views
            .iter()
            .map(|&view| (view, stage.sheet(view, analysed, &mut self.relation, &mut iterates)))
            .collect();
        let (place, stack) = (|id: Id| printer.source.place(program[id].span), &stage.config.stack);
        Ok(Frame {
            is_partial: timeline.ending().is_none()
                || neighbours.is_some_and(|runs| runs.as_ref().is_ok_and(|runs| !runs.is_complete())),
            place: stage.config.code.filter(|_| !stage.config.is_omega).map(place),
            rule: stage.last.as_ref().map(|last| last.rule.name().into()),
            stack: (viewpoint.wants_state && !stage.config.is_omega)
                .then(|| super::run::values(&stack[stack.len().saturating_sub(MAX_REPORTED)..])),
            ending: timeline.ending().zip(steps::outcome_sentence(&printer, timeline)).map(
                |(outcome, sentence)| Ending {
                    outcome: steps::outcome_name(outcome).into(),
                    sentence,
                    place: if let timeline::Ending::Halted(Halt::Omega(id) | Halt::Limit(_, id)) = outcome {
                        Some(place(*id))
                    } else {
                        None
                    },
                },
            ),
            sheets,
            iterates,
            ..Frame::new(arrival, timeline.last_step(), steps::why(&printer, stage.last.as_ref()))
        })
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
