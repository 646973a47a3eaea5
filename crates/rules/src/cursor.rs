//! A search or a trace at one step, which every pane is a function of, and where each move takes it.

use crate::options;
use crate::prelude::*;
use crate::transitions::{self, Successor};
use crate::views::answers::{self, Findings};
use crate::views::steps::{self, Step};
use crate::views::trace;
use crate::{panes, verbs};
use petitpas_core::timeline::{self, Direction};
use petitpas_protocol::navigate::{self, Arrival, Otherwise};
use petitpas_protocol::options::ASK_THE_ROOM;
use petitpas_protocol::{Choice, Clock, Ending, Frame, Go, Jump, Marks, Memo, Scope, Viewpoint};
use std::cell::RefCell;

/// How many earlier steps are listed.
pub const EARLIER_STEPS: u64 = 16;
/// How many characters a term may take in a pane.
const ON_PAGE: usize = 30;

pub struct Cursor<'a> {
    pub program: &'a Rc<Program>,
    pub document: &'a Document,
    pub look: Look,
    pub step: u64,
    pub why: Message,
    /// The clause that the last step applied.
    pub rule: Option<ClauseId>,
    pub is_asking: bool,
    /// `None` until there is a query.
    pub run: Option<(&'a Search, At<'a>)>,
    /// Keeps what lasts as long as the run.
    pub of_run: &'a Memo,
}

#[derive(Clone, Copy)]
pub enum At<'a> {
    Search(&'a InSearch<'a>),
    Trace(&'a InTrace<'a>),
}

pub struct InSearch<'a> {
    pub run: &'a Timeline<Search>,
    pub config: RefCell<Config>,
    /// The last few steps.
    pub taken: Vec<Step>,
    /// `None` until the search has ended.
    pub findings: Option<Rc<Findings>>,
}

pub struct InTrace<'a> {
    pub run: &'a Timeline<Transitions>,
    pub config: transitions::Config,
    /// The configuration that the last step left, and that step.
    pub before: transitions::Config,
    pub last: Option<Successor>,
    pub next: Vec<Successor>,
}

enum Run {
    Search(Box<RefCell<Timeline<Search>>>),
    Trace(Search, Box<RefCell<Timeline<Transitions>>>),
}

pub fn frame(
    loaded: &Loaded,
    viewpoint @ Viewpoint { document, .. }: &Viewpoint,
    clock: &Clock,
) -> Result<Frame, Diagnostic> {
    let (program, options) = (&loaded.program, &document.options);
    // Both machines count their own fuel, since their steps differ in cost.
    let start = |search| match options::transitions(document, &search) {
        Some(machine) => Run::Trace(search, RefCell::new(Timeline::new(machine, u64::MAX)).into()),
        None => Run::Search(RefCell::new(Timeline::new(search, u64::MAX)).into()),
    };
    let (run, of_run) =
        &*loaded.memo.try_get((options.about(Scope::Run, options::TABLE), document.picks.clone()), || {
            options::search(options, program).map(|search| (search.map(start), Memo::default()))
        })?;
    let (look, why) =
        (Look { numerals: options.is_on(NUMERALS), room: ON_PAGE }, Message::new("pl-type-a-query"));
    let is_asking = options.is_on(ASK_THE_ROOM);
    let cursor = Cursor {
        program,
        document,
        look,
        step: 0,
        why: why.clone(),
        rule: None,
        is_asking,
        run: None,
        of_run,
    };
    Ok(match run {
        Some(Run::Search(run)) => of_search(cursor, &clock.explore(run), viewpoint, &loaded.source),
        Some(Run::Trace(search, run)) => {
            of_trace(cursor, search, &clock.explore(run), viewpoint, &loaded.source)
        }
        None => {
            let ending = Some(Ending { outcome: "waiting".into(), sentence: why.clone(), place: None });
            let arrival = Arrival { step: 0, moves_made: viewpoint.moves.len(), notice: None };
            Frame { ending, ..Frame::new(arrival, (0, why), Marks::default(), panes::draw(&cursor)) }
        }
    })
}

fn of_search(cursor: Cursor, run: &Timeline<Search>, viewpoint: &Viewpoint, source: &Source) -> Frame {
    let (search, program, look) = (run.machine(), &**cursor.program, cursor.look);
    let arrival = navigate::follow_every_step(run, viewpoint, |from, go| match *go {
        Go::Line(line) => navigate::to_line(run, from, line, |config| {
            answers::place(program, config).map(|span| source.line(span))
        }),
        _ => in_search(run, from, go),
    });
    let findings = run.ending().map(|ending| {
        let halt = if let timeline::Ending::Halted(halt) = ending { *halt } else { Halt::OutOfFuel };
        cursor.of_run.get((), || {
            Findings::of(search, &run.at(u64::MAX).config, halt, |step| run.at(step).config, look)
        })
    });
    let (step, place) = (arrival.step, |span| source.place(span));
    let is_asking = cursor.is_asking && !(findings.is_some() && step == run.last_step());
    let mut config = run.at(step.saturating_sub(EARLIER_STEPS)).config;
    let taken = (config.steps..step).map_while(|_| Step::take(search, &mut config, look)).collect();
    let at = InSearch { run, config: config.into(), taken, findings };
    let (why, rule) = (steps::why(search, at.taken.last()), at.taken.last().and_then(Step::clause));
    let panes = panes::draw(&Cursor {
        step,
        why: why.clone(),
        rule,
        is_asking,
        run: Some((search, At::Search(&at))),
        ..cursor
    });
    let config = at.config.borrow();
    let applied =
        rule.filter(|&id| program[id].origin == Origin::File).and_then(|id| program.span(program[id].head));
    let (now, pointed) = (answers::place(program, &config).map(place), Vec::from_iter(applied.map(place)));
    let latest = config.answers.last().filter(|_| viewpoint.wants_state);
    let ending = |found: &Rc<Findings>| Ending {
        outcome: found.halt.name().into(),
        sentence: found.ending.clone(),
        place: found.place.map(place),
    };
    Frame {
        rule: at.taken.last().map(|last| last.rule(program)),
        state: (
            latest.map(|answer| verbs::bindings(search, answer, Style::WRITEQ)).unwrap_or_default(),
            None,
        ),
        ending: at.findings.as_ref().map(ending),
        jumps: vec![
            Jump::new(Go::NextTurn, "go-next-answer", None),
            Jump::new(Go::Over, "go-over", Some("go-over-goal-hint")),
        ],
        ..Frame::new(arrival, (run.last_step(), why), Marks { now, pointed, ..Marks::default() }, panes)
    }
}

fn of_trace(
    cursor: Cursor,
    search: &Search,
    run: &Timeline<Transitions>,
    viewpoint: &Viewpoint,
    source: &Source,
) -> Frame {
    let (machine, program, look) = (run.machine(), cursor.program, cursor.look);
    let arrival = navigate::follow_every_step(run, viewpoint, |_, _| Err(Otherwise::End));
    let step = arrival.step;
    let before = if step == 0 { machine.initial() } else { run.at(step - 1).config };
    let mut config = before.clone();
    let last = (step > 0).then(|| machine.advance(&mut config).ok()).flatten();
    let next = machine.successors(&config.state).map(|(all, _)| all).unwrap_or_default();
    let (rule, at) = (last.as_ref().map(|last| last.rule), InTrace { run, config, before, last, next });
    let why = rule.map_or(Message::new("pl-trace-start"), |rule| {
        Message::new("pl-trace-step").with("rule", trace::rule(machine, rule))
    });
    let is_asking = cursor.is_asking && !(run.ending().is_some() && step == run.last_step());
    let panes = panes::draw(&Cursor {
        step,
        why: why.clone(),
        rule,
        is_asking,
        run: Some((search, At::Trace(&at))),
        ..cursor
    });
    let option = |(position, next): (usize, &Successor)| {
        let target = trace::configuration(machine, &next.state, look);
        (position.to_string(), Formula::keyword(&program[next.rule].name).infix("→", target))
    };
    let choice = (at.next.len() > 1).then(|| Choice {
        position: at.config.choices_made,
        prompt: Message::new("pl-trace-choose"),
        options: at.next.iter().enumerate().map(option).collect(),
        picked: Some(machine.pick(&at.config, at.next.len()).to_string()),
    });
    let pointed =
        Vec::from_iter(rule.and_then(|rule| program.span(program[rule].head)).map(|span| source.place(span)));
    Frame {
        rule: rule.map(|rule| program[rule].name.clone()),
        ending: trace::ending(run, look).map(|(outcome, sentence)| Ending {
            outcome: outcome.into(),
            sentence,
            place: None,
        }),
        choices: Vec::from_iter(choice),
        ..Frame::new(arrival, (run.last_step(), why), Marks { pointed, ..Marks::default() }, panes)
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
