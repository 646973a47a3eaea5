//! The search for derivations, as a machine: each step is one try, one failure or one cut.

mod arithmetic;
mod blame;
mod builtins;
mod characters;
mod config;
mod control;
mod format;
mod output;
mod sorting;
mod terms;
mod text;

pub use builtins::Builtin;
pub use config::{Answer, By, Config, Frame, Place, Symbols};
pub use output::{MAX_OUTPUT, Output};

use super::index::Keys;
use super::term::{Mark, Refusal};
use crate::prelude::*;

/// A search may use this many bytes for each unit of its fuel, within `MEMORY`.
const BYTES_PER_FUEL: u64 = 8;
const MEMORY: (u64, u64) = (32 << 20, 512 << 20);
/// Visiting this many nodes costs as much fuel as a step.
const WORK_PER_FUEL: u64 = 16;

#[derive(Clone)]
pub struct Search {
    pub program: Rc<Program>,
    pub query: ClauseId,
    /// Values for the query's first variables.
    pub given: Option<Rc<State>>,
    /// Whether it looks at derivations by increasing height.
    pub is_fair: bool,
    /// It stops after so many answers.
    pub wanted: usize,
    pub fuel: u64,
}

/// What a step did. After one that fails, the search has already gone back to its latest choice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Apply(ClauseId),
    Mismatch(ClauseId),
    NoRule,
    TooHigh,
    Holds,
    Fails,
    Call,
    /// With how many choices it removed.
    Cut(usize),
    Commit,
    Refute,
    Negate,
    /// A `findall` keeps a solution, and goes back for more.
    Collect,
    Gather,
    Write,
    Throw,
    Catch,
    Answer,
    /// An answer that an earlier round of a fair search gave.
    Repeat,
    More,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    /// Every answer has been given.
    Exhausted,
    Enough,
    OutOfFuel,
    OutOfMemory,
    OutputFull,
    /// By `halt`.
    Stopped,
    Fault(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Unknown,
    /// A standard predicate that the lab lacks.
    Absent,
    /// A use of a predicate that the lab has for other uses.
    Unsupported,
    UnboundInArithmetic,
    Unbound,
    NotANumber,
    BadArgument,
    DivisionByZero,
    Inexact,
    TooLarge,
    Cyclic,
    /// With the flag `occurs_check` set to `error`.
    Occurs,
    Format,
    Uncaught,
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl Event {
    pub fn is_failure(self) -> bool {
        matches!(
            self,
            Self::Mismatch(_)
                | Self::NoRule
                | Self::TooHigh
                | Self::Fails
                | Self::Refute
                | Self::Collect
                | Self::Throw
                | Self::Repeat
                | Self::More
        )
    }
}

impl Search {
    #[inline]
    pub fn advance(&self, config: &mut Config) -> Result<Event, Halt> {
        let (op, goal) = (config.op(config.at), config.goal(config.at));
        let has_answered = op == Op::Answer && config.attempt > 0;
        config.store.refusal = None;
        let event = match op {
            _ if config.is_exhausted || has_answered && config.choices.is_empty() && !config.is_cut_off => {
                return Err(Halt::Exhausted);
            }
            _ if has_answered && config.answers.len() >= self.wanted => return Err(Halt::Enough),
            _ if Self::spent(config) >= self.fuel => return Err(Halt::OutOfFuel),
            _ if config.weight() as u64
                > self.fuel.saturating_mul(BYTES_PER_FUEL).clamp(MEMORY.0, MEMORY.1) =>
            {
                return Err(Halt::OutOfMemory);
            }
            Op::Prove(Callee::Clauses(predicate)) => self.resolve(config, goal, predicate)?,
            Op::Prove(Callee::Builtin(builtin)) => {
                self.builtin(config, goal, builtin).or_else(|halt| self.raise(config, halt))?
            }
            Op::Prove(Callee::Unknown | Callee::Control) => {
                let signature = Program::signature(&config.store, goal);
                let is_standard =
                    signature.is_some_and(|signature| self.program.lacking(signature).is_some());
                return Err(if is_standard { Fault::Absent } else { Fault::Unknown }.into());
            }
            Op::Cut { within } => {
                let kept = within.map_or(config.frame(config.at.frame).choices as usize, |either| {
                    config.choice_of(either) + 1
                });
                Event::Cut(Self::cut(config, kept))
            }
            Op::Commit { either } => {
                Self::cut(config, config.choice_of(either));
                Event::Commit
            }
            Op::Refute { either } => {
                let own = config.choice_of(either);
                self.watch_negation(config, config.choices[own].mark);
                config.choices.truncate(own);
                Event::Refute
            }
            Op::Negate => Self::holds(config, Event::Negate),
            Op::Collect { either } => Self::collect(config, goal, either)?,
            Op::Gather => Self::gather(config, goal)?,
            Op::Answer if has_answered => Event::More,
            Op::Answer if self.is_fair && config.height < config.bound => Event::Repeat,
            Op::Answer => self.answer(config).ok_or(Halt::Fault(Fault::Cyclic))?,
            Op::Either { .. } | Op::Jump(_) | Op::Conclude => unreachable!("these take no step"),
        };
        if event.is_failure() {
            config.backtrack();
        }
        config.steps += 1;
        Ok(event)
    }

    /// Like `advance`, but the goal may only be proved by the first clause that is `chosen`.
    pub fn advance_by(&self, config: &mut Config, chosen: impl Fn(ClauseId) -> bool) -> Result<Event, Halt> {
        let (goal, choices) = (config.goal(config.at), config.choices.len());
        let id = self.program.clauses_for(&config.store, goal).into_iter().find(|&id| chosen(id));
        let event = id.map_or(Ok(Event::NoRule), |id| self.apply(config, goal, id, choices))?;
        if event.is_failure() {
            config.backtrack();
        }
        config.steps += 1;
        if Self::spent(config) < self.fuel { Ok(event) } else { Err(Halt::OutOfFuel) }
    }

    pub fn spent(config: &Config) -> u64 {
        config.steps + config.store.work / WORK_PER_FUEL
    }

    /// Runs to the end with no checkpoints, and shows each event to `watch`.
    pub fn finish(&self, mut watch: impl FnMut(Event, &Config)) -> (Config, Halt) {
        let mut config = self.initial();
        loop {
            match self.advance(&mut config) {
                Ok(event) => watch(event, &config),
                Err(halt) => return (config, halt),
            }
        }
    }

    /// The configuration after so many steps, from the start.
    pub fn replay(&self, step: u64) -> Config {
        let mut config = self.initial();
        while config.steps < step && self.advance(&mut config).is_ok() {}
        config
    }

    /// Resolution: unifies the goal with the conclusion of its next rule, whose premises become the goals.
    #[inline]
    fn resolve(&self, config: &mut Config, goal: Term, predicate: u32) -> Result<Event, Fault> {
        let (predicate, keys) = (&self.program.predicates[predicate as usize], Keys::of(&config.store, goal));
        let Some(position) = predicate.candidate(keys, config.attempt) else { return Ok(Event::NoRule) };
        if self.is_too_high(config, 1) {
            return Ok(Event::TooHigh);
        }
        let (id, older_choices) = (predicate.clauses[position as usize].0, config.choices.len());
        if let Some(later) = predicate.candidate(keys, position + 1) {
            config.keep_choice(later);
        }
        self.apply(config, goal, id, older_choices)
    }

    #[inline(always)]
    fn apply(
        &self,
        config: &mut Config,
        goal: Term,
        id: ClauseId,
        older_choices: usize,
    ) -> Result<Event, Fault> {
        let clause = &self.program[id];
        let base = config.store.fresh(clause.variables.len());
        if !clause.concludes(&mut config.store, base, goal) {
            return Self::check_occurrence(config).map(|()| Event::Mismatch(id));
        }
        let frame = config.push_frame(By::Clause(id), base, older_choices);
        config.go_to(Place { frame, instruction: clause.start });
        Ok(Event::Apply(id))
    }

    /// After a unification, which the flag `occurs_check` may turn from a failure into a fault.
    #[inline]
    fn check_occurrence(config: &Config) -> Result<(), Fault> {
        match (config.store.occurs_check, config.store.refusal) {
            (OccursCheck::Error, Some(Refusal::Occurs)) => Err(Fault::Occurs),
            _ => Ok(()),
        }
    }

    /// Ends the step of a built-in predicate.
    #[inline]
    fn conclude(config: &mut Config, holds: bool) -> Result<Event, Fault> {
        Self::check_occurrence(config)?;
        Ok(if holds { Self::holds(config, Event::Holds) } else { Event::Fails })
    }

    /// Whether a fair search must leave to a later round what is so much higher than the current clause.
    #[inline]
    fn is_too_high(&self, config: &mut Config, more: u32) -> bool {
        let is_too_high =
            self.is_fair && !config.is_in_test() && config.frame(config.at.frame).depth + more > config.bound;
        config.is_cut_off |= is_too_high;
        is_too_high
    }

    /// Adds the current goal to the derivation as a side condition.
    #[inline]
    fn holds(config: &mut Config, event: Event) -> Event {
        config.push_frame(By::Builtin, config.store.mark().variables, 0);
        config.go_to(config.at.following());
        event
    }

    fn cut(config: &mut Config, kept: usize) -> usize {
        let removed = config.choices.drain(kept..).len();
        config.go_to(config.at.following());
        removed
    }

    /// Notes a negation whose goal was proved by giving a value to a named variable from outside it.
    fn watch_negation(&self, config: &mut Config, mark: Mark) {
        let is_named =
            |number| config.variable(&self.program, number).is_some_and(|(name, _)| !name.starts_with('_'));
        if config.floundering.is_none()
            && !config.frames.get(config.at.frame as usize).is_some_and(|frame| self.is_library(frame.by))
            && config
                .store
                .bound_since(mark)
                .take(64)
                .any(|(number, _)| number < mark.variables && is_named(number))
        {
            config.floundering = Some(config.steps + 1);
        }
    }

    pub fn is_library(&self, by: By) -> bool {
        matches!(by, By::Clause(id) if self.program[id].origin == super::program::Origin::Library)
    }

    /// `None` if a value is cyclic.
    fn answer(&self, config: &mut Config) -> Option<Event> {
        let variables: Vec<Term> = self.program[self.query]
            .reported()
            .map(|(number, _)| config.store.add(TermNode::Var(number)))
            .collect();
        let (mut store, values) = config.store.export(&variables)?;
        let constraints = store.constraints_on(&values);
        let fork =
            match (config.parting.take(), config.frames.get(config.shared as usize).map(|frame| frame.by)) {
                (Some((step, By::Clause(before))), Some(By::Clause(now))) if before != now => {
                    Some((step, [before, now]))
                }
                _ => None,
            };
        config.lasting_bytes += store.weight() + size_of::<Answer>() + 32 * config.symbols.len();
        config.store.work += store.work;
        let (step, written, symbols) = (config.steps + 1, config.output.text().len(), config.symbols.clone());
        config.answers.push(Rc::new(Answer { step, store, values, constraints, written, symbols, fork }));
        (config.attempt, config.shared) = (1, config.frames.len() as u32);
        Some(Event::Answer)
    }
}

impl Machine for Search {
    type Config = Config;
    type Halt = Halt;

    fn initial(&self) -> Config {
        let mut store = self.program.store.clone();
        store.work = 0;
        store.fresh(self.program[self.query].variables.len());
        let given = self.given.as_ref().and_then(|state| store.import(&state.store, &state.parts));
        (0..).zip(given.unwrap_or_default()).for_each(|(variable, value)| store.bind(variable, value));
        let mut config = Config::new(&self.program, self.query, store, 1);
        config.symbols = self.given.as_ref().map(|state| state.symbols.clone()).unwrap_or_default();
        config
    }

    fn step(&self, config: &mut Config) -> Result<(), Halt> {
        self.advance(config).map(drop)
    }

    fn weight(config: &Config) -> usize {
        config.weight()
    }
}
