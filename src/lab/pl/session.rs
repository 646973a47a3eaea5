//! What the worker keeps of a file of rules, and where each move takes its cursor.

use super::sheets::{self, Kept};
use crate::lab::navigate::{self, Otherwise, follow_every_step};
use crate::lab::scene::{Frame, Go, Outline, Scene, Viewpoint};
use crate::lab::session::Cached;
use crate::lab::{Problem, RunOptions, Setting, Setup};
use petitpas_core::Source;
use petitpas_core::timeline::{Direction, Timeline};
use petitpas_notation::{Diagnostic, Message};
use petitpas_rules::program::Program;
use petitpas_rules::search::{Config, Search};
use petitpas_rules::transitions::Transitions;
use petitpas_rules::views::{Look, answers};
use std::rc::Rc;

/// How many characters a term may take in a pane.
const ON_PAGE: usize = 30;

pub struct Parsed {
    source: Source,
    program: Result<Rc<Program>, Diagnostic>,
    run: Cached<(RunOptions, bool), Result<(Run, Kept), Message>>,
}

enum Run {
    NoQuery,
    Search(Box<Timeline<Search>>),
    Trace(Search, Box<Timeline<Transitions>>),
}

impl Parsed {
    pub fn new(setup: &Setup) -> Self {
        let source = Source::new(&setup.source);
        Self {
            program: Program::load(&source, &setup.run.query).map(Rc::new),
            source,
            run: Cached::default(),
        }
    }

    pub fn scene(&mut self, viewpoint: &Viewpoint, slice: impl FnMut() -> bool) -> Scene {
        let outline = self.program.as_ref().ok().filter(|_| viewpoint.wants_outline).map(|program| Outline {
            warnings: Problem::list(program.warnings.iter().cloned(), &self.source),
            first_query: program.listed.first().map(|(text, _)| text.clone()),
            ..Outline::default()
        });
        let frame = self.frame(viewpoint, slice);
        Scene::new(outline, frame, &self.source)
    }

    fn frame(&mut self, viewpoint: &Viewpoint, slice: impl FnMut() -> bool) -> Result<Frame, Diagnostic> {
        let (program, options, source) = (&self.program.clone()?, &viewpoint.setup.run, &self.source);
        let look = Look { numerals: viewpoint.lens.setting(Setting::Numerals) == "on", room: ON_PAGE };
        let run = self.run.get(&(options.clone(), look.numerals), || {
            // Both machines count their own fuel, since their steps differ in cost.
            let run =
                super::search(options, program)?.map_or(Run::NoQuery, |search| {
                    match super::transitions(options, &search) {
                        Some(machine) => Run::Trace(search, Timeline::new(machine, u64::MAX).into()),
                        None => Run::Search(Timeline::new(search, u64::MAX).into()),
                    }
                });
            Ok((run, Kept::default()))
        });
        let (run, kept) = run.as_mut().map_err(|error| error.clone())?;
        let stage = sheets::Stage { program, source, viewpoint, look, kept };
        Ok(match run {
            Run::NoQuery => stage.without_query(),
            Run::Search(timeline) => {
                timeline.explore(slice);
                let arrival = follow_every_step(timeline, viewpoint, |from, go| match *go {
                    Go::Line(line) => navigate::to_line(timeline, from, line, |config| {
                        answers::place(program, config).map(|span| source.line(span))
                    }),
                    _ => in_search(timeline, from, go),
                });
                stage.of_search(timeline, arrival)
            }
            Run::Trace(search, timeline) => {
                timeline.explore(slice);
                stage.of_trace(
                    search,
                    timeline,
                    follow_every_step(timeline, viewpoint, |_, _| Err(Otherwise::End)),
                )
            }
        })
    }
}

fn in_search(timeline: &Timeline<Search>, from: u64, go: &Go) -> Result<u64, Otherwise> {
    let mut moment = timeline.at(from);
    let (answers, frame) = (moment.config.answers.len(), moment.config.at.frame);
    let found = match go {
        Go::NextTurn => timeline
            .advance_until(&mut moment, |config| config.answers.len() > answers)
            .then_some(moment.step),
        // Until the goal is proved, or given up.
        _ => timeline.find(
            from,
            Direction::Forward,
            |config: &Config| config.at.frame <= frame,
            |_, is_back| *is_back,
        ),
    };
    found.ok_or(Otherwise::End)
}
