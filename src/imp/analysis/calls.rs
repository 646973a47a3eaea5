//! Calls. Each is analysed in its own context, and recursion by a summary with widening.
//!
//! A function's states have its variables. Its outcomes have the globals, then the result.

use super::{Analysed, Analyser, Stop};
use crate::domains::{Domain, Interval, Term};
use crate::fixpoint::{History, Strategy};
use crate::imp::syntax::{Expr, ExprId, FunctionId};
use std::collections::BTreeSet;

/// The analyser follows calls by recursion, so it stops before its own stack is at risk.
const MAX_DEPTH: usize = 300;

/// A recursive function whose fixed point is being sought.
#[derive(Clone)]
pub struct Summary<D> {
    function: FunctionId,
    /// What the recursive calls are assumed to give.
    outcome: D,
    /// The entries that the recursive calls have asked for.
    entries: D,
}

impl<D: Domain> Analyser<'_, D> {
    /// The call's result. The state gets the globals that it leaves.
    pub(super) fn call(
        &mut self,
        function: FunctionId,
        arguments: &[ExprId],
        state: &mut D,
    ) -> Analysed<Interval> {
        let globals = self.program.globals.len();
        let mut entry = D::top(self.program.variable_count(Some(function)));
        for (position, &argument) in arguments.iter().enumerate() {
            let value = self.term(argument, state)?;
            entry = entry.assign(globals + position, &Term::Range(state.bounds(&value)));
        }
        self.budget.spend(self.program.variable_count(Some(function)))?;
        let outcome = self.outcome(function, self.with_globals_of(state, entry))?;
        *state = self.with_globals_of(&outcome, state.clone());
        Ok(outcome.bounds(&Term::Variable(globals)))
    }

    pub(super) fn returns(&mut self, state: &D, value: &Term) {
        let globals = self.program.globals.len();
        let outcome = self
            .with_globals_of(state, D::top(globals + 1))
            .assign(globals, &Term::Range(state.bounds(value)));
        self.context.returned = self.context.returned.join(&outcome);
    }

    fn outcome(&mut self, function: FunctionId, entry: D) -> Analysed<D> {
        if entry.is_bottom() {
            return Ok(entry);
        }
        if let Some(postponed) = &mut self.coarse_calls {
            postponed.push(function);
            return Ok(D::top(self.program.globals.len() + 1));
        }
        if let Some(summary) = self.context.summaries.iter_mut().find(|summary| summary.function == function)
        {
            summary.entries = summary.entries.join(&entry);
            return Ok(summary.outcome.clone());
        }
        if self.depth > MAX_DEPTH {
            return Err(Stop::Exhausted);
        }
        if self.can_reach_itself(function)? {
            self.summarise(function, entry)
        } else {
            self.body(function, entry)
        }
    }

    fn body(&mut self, function: FunctionId, entry: D) -> Analysed<D> {
        let caller = self.context.scope.replace(function);
        let callers_returns = std::mem::replace(&mut self.context.returned, D::bottom());
        // The states that reach the end of the body fault.
        self.execute(self.program[function].body, entry)?;
        self.context.scope = caller;
        Ok(std::mem::replace(&mut self.context.returned, callers_returns))
    }

    /// The least pair (entries, outcome) that is closed under the body and holds this entry.
    fn summarise(&mut self, function: FunctionId, entry: D) -> Analysed<D> {
        let strategy = Strategy { widening: true, ..self.settings.strategy.clone() };
        let mut history = History::starting_at((entry.clone(), D::bottom()));
        self.settle(&mut history, &strategy, |analyser, (entries, assumed)| {
            analyser.context.summaries.push(Summary {
                function,
                outcome: assumed.clone(),
                entries: entry.clone(),
            });
            let outcome = analyser.body(function, entries.clone())?;
            let asked = analyser.context.summaries.pop().map_or_else(D::bottom, |summary| summary.entries);
            Ok((asked, outcome))
        })?;
        Ok(history.last().1.clone())
    }

    fn can_reach_itself(&mut self, function: FunctionId) -> Analysed<bool> {
        if let Some(&known) = self.is_recursive.get(&function) {
            return Ok(known);
        }
        let (mut reached, mut waiting) = (BTreeSet::new(), vec![function]);
        while let Some(caller) = waiting.pop() {
            for id in self.program.expressions_under(self.program[caller].body) {
                self.budget.spend(1)?;
                if let Expr::Call(callee, _) = self.program[id]
                    && reached.insert(callee)
                {
                    waiting.push(callee);
                }
            }
        }
        Ok(*self.is_recursive.entry(function).or_insert(reached.contains(&function)))
    }

    /// In a coarse analysis, each function that was called is analysed once, on any arguments.
    pub(super) fn postponed_functions(&mut self) -> Analysed<()> {
        let mut done = BTreeSet::new();
        while let Some(function) = self.coarse_calls.as_mut().and_then(Vec::pop) {
            if done.insert(function) {
                self.body(function, D::top(self.program.variable_count(Some(function))))?;
            }
        }
        Ok(())
    }

    pub(super) fn forget_globals(&self, state: D) -> D {
        self.with_globals_of(&D::top(self.program.globals.len()), state)
    }

    fn with_globals_of(&self, source: &D, state: D) -> D {
        if source.is_bottom() {
            return D::bottom();
        }
        let copy = |state: D, slot| state.assign(slot, &Term::Range(source.bounds(&Term::Variable(slot))));
        (0..self.program.globals.len()).fold(state, copy)
    }
}
