//! The abstract meaning of statements: from the states before to the states after.

use super::{Analysed, Analyser, Point, bounds_of};
use crate::base::Relation;
use crate::domains::{Domain, Interval, Term};
use crate::imp::Type;
use crate::imp::syntax::{Guard, Stmt, StmtId, Var};

impl<D: Domain> Analyser<'_, D> {
    pub(super) fn execute(&mut self, id: StmtId, mut state: D) -> Analysed<D> {
        self.depth += 1;
        let mut rest = id;
        while let Stmt::Seq(first, second) = self.program[rest] {
            self.record(Point::Before(rest), &state);
            state = self.execute(first, state)?;
            rest = second;
        }
        self.record(Point::Before(rest), &state);
        state = self.statement(rest, state)?;
        self.record(Point::After(rest), &state);
        if rest != id {
            self.record(Point::After(id), &state);
        }
        self.depth -= 1;
        Ok(state)
    }

    fn statement(&mut self, id: StmtId, mut state: D) -> Analysed<D> {
        let program = self.program;
        if state.is_bottom() {
            return Ok(state);
        }
        self.spend_on(&program[id])?;
        Ok(match program[id] {
            Stmt::Skip | Stmt::Gc => state,
            Stmt::New(x) => state.assign(x.index(), &Term::Range(Interval::ALL)),
            Stmt::Update(_, _, e) => {
                self.term(e, &mut state)?;
                state
            }
            Stmt::Assign(x, e) => {
                let value = self.term(e, &mut state)?;
                let after = state.assign(x.index(), &value);
                self.budget.spend(bounds_of(&after, x).bits() / 64)?;
                as_declared(after, x)
            }
            Stmt::Seq(..) => self.execute(id, state)?,
            Stmt::If(b, s1, s2) => {
                let (yes, no) = self.split(b, state)?;
                self.execute(s1, yes)?.join(&self.execute(s2, no)?)
            }
            Stmt::While(..) | Stmt::GuardedDo(_) => self.conditional_loop(id, state)?,
            Stmt::For(e, _) => {
                let turns = self.term(e, &mut state)?;
                self.counted_loop(id, state.bounds(&turns), state)?
            }
            Stmt::GuardedIf(ref guards) => {
                let (after, none_true) = self.guarded(guards, state)?;
                self.alarm_unless_empty(&none_true, "no-guard", program.span(id));
                after
            }
            Stmt::Assume(b) => self.split(b, state)?.0,
            Stmt::Assert(b) => {
                let (yes, no) = self.split(b, state)?;
                self.alarm_unless_empty(&no, "assertion", program.span(id));
                yes
            }
            Stmt::Return(e) => {
                let value = self.term(e, &mut state)?;
                self.returns(&state, &value);
                D::bottom()
            }
        })
    }

    /// The states after some guard's body, and the states where no guard is true.
    pub(super) fn guarded(&mut self, guards: &[Guard], mut state: D) -> Analysed<(D, D)> {
        let mut none_true = state.clone();
        let mut taken = Vec::new();
        for guard in guards {
            // Every guard is evaluated before any body runs, and a call in this one may change globals.
            if self.program.expr_calls(guard.condition) {
                for earlier in &mut taken {
                    self.term(guard.condition, earlier)?;
                }
            }
            let (yes, no) = self.split(guard.condition, state)?;
            state = yes.join(&no);
            taken.push(yes);
            none_true = self.split(guard.condition, none_true)?.1;
        }
        let mut after = D::bottom();
        for (guard, entry) in guards.iter().zip(taken) {
            after = after.join(&self.execute(guard.body, entry)?);
        }
        Ok((after, none_true))
    }
}

/// The states where the variable respects its declaration. The others have faulted.
pub fn as_declared<D: Domain>(state: D, var: Var) -> D {
    let range = match var.declared {
        Some(Type::Nat) => Interval::NATURALS,
        Some(Type::Bool) => Interval::ZERO_OR_ONE,
        Some(Type::Int) | None => return state,
    };
    state.assume(&Term::Variable(var.index()), Relation::Eq, &Term::Range(range))
}
