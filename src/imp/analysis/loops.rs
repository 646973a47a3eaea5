//! Loops: the least fixed point of F(X) = entry ⊔ body(X ⊓ condition).

use super::{Analysed, Analyser, Analysis, Point, Settings, Standing, Stop, WORK};
use crate::base::{Arith, Relation};
use crate::domains::{Domain, Interval, Term};
use crate::fixpoint::{Comparison, History, Iterate, Lattice, Op, Strategy};
use crate::imp::syntax::{Stmt, StmtId};

/// Where the states at a loop's head go.
struct Turn<D> {
    again: D,
    exit: D,
}

impl<D: Domain> Analyser<'_, D> {
    pub(super) fn conditional_loop(&mut self, id: StmtId, mut entry: D) -> Analysed<D> {
        let mut exit = D::bottom();
        for _ in 0..self.peeled_turns() {
            let turn = self.turn(id, entry)?;
            (entry, exit) = (turn.again, exit.join(&turn.exit));
        }
        Ok(exit.join(&self.solve(id, entry)?))
    }

    pub(super) fn counted_loop(&mut self, id: StmtId, mut turns: Interval, mut entry: D) -> Analysed<D> {
        let mut exit = D::bottom();
        let mut to_peel = self.peeled_turns();
        loop {
            if !turns.related_to(Relation::Le, &Interval::ZERO).is_empty() {
                exit = exit.join(&entry);
            }
            turns = turns.related_to(Relation::Gt, &Interval::ZERO).apply(Arith::Sub, &Interval::point(1));
            if turns.is_empty() {
                entry = D::bottom();
            }
            if to_peel == 0 {
                return Ok(exit.join(&self.solve(id, entry)?));
            }
            to_peel -= 1;
            entry = self.turn(id, entry)?.again;
        }
    }

    fn peeled_turns(&self) -> usize {
        if self.coarse_calls.is_some() { 0 } else { self.settings.unroll }
    }

    fn turn(&mut self, id: StmtId, head: D) -> Analysed<Turn<D>> {
        let program = self.program;
        self.spend_on(&program[id])?;
        self.record(Point::Head(id), &head);
        Ok(match program[id] {
            Stmt::While(b, body) => {
                let (yes, exit) = self.split(b, head)?;
                Turn { again: self.execute(body, yes)?, exit }
            }
            Stmt::GuardedDo(ref guards) => {
                let (again, exit) = self.guarded(guards, head)?;
                Turn { again, exit }
            }
            // Its count is not part of the state, so any turn may be the last.
            Stmt::For(_, body) => {
                let again = self.execute(body, head)?;
                self.record(Point::Head(id), &again);
                Turn { exit: again.clone(), again }
            }
            _ => unreachable!("only a loop has turns"),
        })
    }

    /// The states after the loop.
    fn solve(&mut self, id: StmtId, entry: D) -> Analysed<D> {
        let context = self.context.clone();
        let mut history = History::starting_at(entry);
        let exit = match self.coarse_calls {
            Some(_) => self.give_up_on(id, &mut history),
            None => self.iterate_loop(id, &mut history, &self.settings.strategy),
        };
        self.findings.loops.insert(id, (history, context));
        exit
    }

    fn iterate_loop(&mut self, id: StmtId, history: &mut History<D>, strategy: &Strategy) -> Analysed<D> {
        let entry = history.last().clone();
        let mut exit = D::bottom();
        self.settle(history, strategy, |analyser, head| {
            let turn = analyser.turn(id, head.clone())?;
            exit = turn.exit;
            Ok(entry.join(&turn.again))
        })?;
        if history.converged { Ok(exit) } else { Err(Stop::Unconverged(id)) }
    }

    /// Iterates `f` with no trace left by the passing iterates, then records what the last one gives.
    pub(super) fn settle<L: Lattice>(
        &mut self,
        history: &mut History<L>,
        strategy: &Strategy,
        mut f: impl FnMut(&mut Self, &L) -> Analysed<L>,
    ) -> Analysed<()> {
        let context = self.context.clone();
        let was_recording = std::mem::replace(&mut self.is_recording, false);
        history.iterate(strategy, |iterate| {
            self.context = context.clone();
            f(self, iterate)
        })?;
        self.is_recording = was_recording;
        if was_recording && history.converged {
            f(self, history.last())?;
        }
        Ok(())
    }

    /// One widening, to a state that says nothing of what the loop can write.
    fn give_up_on(&mut self, id: StmtId, history: &mut History<D>) -> Analysed<D> {
        let program = self.program;
        let mut head = history.last().clone();
        for inner in program.statements_in(id) {
            if let Some(x) = program[inner].target() {
                head = head.assign(x.index(), &Term::Range(Interval::ALL));
            }
            if program.stmt_calls(inner) {
                head = self.forget_globals(head);
            }
        }
        if head != *history.last() {
            history.iterates.push(Iterate { op: Op::Widen, value: head.clone(), image: None });
        }
        history.converged = true;
        Ok(self.turn(id, head)?.exit)
    }
}

impl<D: Domain> Analysis<D> {
    /// The loop's last analysis, beside the one that the other method gives.
    pub fn compare(&self, id: StmtId) -> Option<Comparison<D>> {
        let done = self.history(id)?;
        let strategy = &self.settings.strategy;
        let mut other = History::starting_at(done.iterates[0].value.clone());
        match self.findings.loops.get(&id) {
            Some((_, context)) if self.standing != Standing::Coarse => {
                let inner = Settings {
                    strategy: Strategy { widening: true, ..strategy.clone() },
                    ..self.settings.clone()
                };
                let mut analyser = Analyser {
                    context: context.clone(),
                    is_recording: false,
                    ..Analyser::new(&self.program, &inner, WORK / 8)
                };
                // If it stops short, the history says that it has not converged.
                _ = analyser.iterate_loop(
                    id,
                    &mut other,
                    &Strategy { widening: !strategy.widening, ..strategy.clone() },
                );
            }
            _ => other.converged = done.last().is_bottom(),
        }
        Some(if strategy.widening {
            Comparison { kleene: other, widened: done }
        } else {
            Comparison { kleene: done, widened: other }
        })
    }
}
