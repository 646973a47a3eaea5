//! Looks for a wrong run among those that are too long to be written out.

use super::clauses::{Start, System};
use super::samples;
use crate::base::{Budget, Int};
use crate::imp::logic::watch::{Counterexample, Reading, number_in, watch};
use crate::imp::semantics::small::Config;
use crate::imp::semantics::{Choices, Halt};
use crate::imp::syntax::{Expr, Program, Stmt, StmtId};
use crate::imp::trial::{Habits, Trial};
use crate::solver::Values;
use std::rc::Rc;

const SHORT_RUN: usize = 1_500;
/// A long run may take this many steps for each unit of the program's largest constant.
const STEPS_PER_TURN: usize = 40;
/// For one long run, and for them all.
const MAX_STEPS: (usize, usize) = (12_000_000, 20_000_000);
/// From a loop that has been stopped to the end of the program.
const LAST_STEPS: usize = 200;

pub struct Runs<'a> {
    program: &'a Rc<Program>,
    system: &'a System,
    /// The loops that a coin can stop.
    stoppable: Vec<StmtId>,
    /// The inputs whose only run has been seen.
    finished: Vec<Values>,
    seed: u64,
    steps: Budget,
}

impl<'a> Runs<'a> {
    pub fn new(program: &'a Rc<Program>, system: &'a System) -> Self {
        let has_coin = |&id: &StmtId| matches!(program[id], Stmt::While(b, _) if program.expressions_in(b).any(|e| matches!(program[e], Expr::Coin)));
        let stoppable = program.loops.iter().copied().filter(has_coin).collect();
        Self { program, system, stoppable, finished: Vec::new(), seed: 0, steps: Budget::new(MAX_STEPS.1) }
    }

    pub fn short(&mut self, starts: &[Start]) -> Option<Counterexample> {
        starts.iter().find_map(|start| self.run(start, None, SHORT_RUN))
    }

    /// So many runs, which go round these starts.
    pub fn long(&mut self, starts: &[Start], count: usize) -> Option<Counterexample> {
        starts.iter().cycle().take(count).find_map(|start| {
            let sizes = self
                .system
                .constants
                .iter()
                .chain(start.input.values())
                .filter_map(|n| n.magnitude().to_i64());
            let turns = 100 + 2 * sizes.filter(|&n| n < MAX_STEPS.0 as i64).max().unwrap_or(0) as usize;
            self.run(start, Some(turns as u64), (turns * STEPS_PER_TURN).clamp(50_000, MAX_STEPS.0))
        })
    }

    fn run(&mut self, start: &Start, turns: Option<u64>, fuel: usize) -> Option<Counterexample> {
        let program = self.program;
        let names = program
            .inputs
            .iter()
            .map(|&var| program.name(var).into())
            .chain(program.contracts.inputs.iter().cloned());
        let input: Values = names
            .map(|name| (start.input.get(&name).cloned().unwrap_or(Int::ZERO), name))
            .map(|(n, name)| (name, n))
            .collect();
        (start.procedure == 0 && !self.finished.contains(&input)).then_some(())?;
        self.seed += 1;
        let usual = samples::habits(self.system, self.seed);
        let habits = Habits { turns: turns.unwrap_or(usual.turns), opening: start.picks.clone(), ..usual };
        let mut trial = Trial::new(program, &input, habits)?;
        let (first, mut spent) = (trial.config.clone(), 0);
        let ending = loop {
            spent += 1;
            if spent > fuel || self.steps.spend(1).is_err() {
                break None;
            }
            // Any turn could have been the last.
            if !self.stoppable.is_empty()
                && trial.config.loop_at_head(program).is_some_and(|id| self.stoppable.contains(&id))
            {
                let mut stopped = trial.stopping();
                let halt =
                    (0..LAST_STEPS).inspect(|_| spent += 1).find_map(|_| stopped.step().err()).flatten();
                _ = self.steps.spend(LAST_STEPS / 8);
                if self.is_wrong(halt.as_deref(), (&first, &stopped.config), &input) {
                    break Some([trial.picks.clone(), stopped.picks].concat());
                }
            }
            if let Err(halt) = trial.step() {
                break self
                    .is_wrong(halt.as_deref(), (&first, &trial.config), &input)
                    .then(|| trial.picks.clone());
            }
        };
        self.finished
            .extend((trial.picks.is_empty() && (spent <= fuel || turns.is_some())).then(|| input.clone()));
        let choices = Choices { picked: (0..).zip(ending?).collect(), seed: Some(0) };
        watch(program, &input, choices, false, Budget::new(4 * (spent + SHORT_RUN)))
    }

    fn is_wrong(&self, halt: Option<&Halt>, (first, last): (&Config, &Config), input: &Values) -> bool {
        let (now, on_entry) = (|var| number_in(&last.store, var), |var| number_in(&first.store, var));
        let reading =
            Reading { program: self.program, scope: None, now: &now, on_entry: &on_entry, others: input };
        match halt {
            Some(Halt::Done) => self
                .program
                .contracts
                .ensures(None)
                .iter()
                .any(|own| reading.truth(&own.formula) == Some(false)),
            other => matches!(other, Some(Halt::Fault(..))),
        }
    }
}
