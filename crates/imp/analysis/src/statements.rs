//! The abstract meaning of statements: from the states before to the states after.

use super::bounds_of;
use crate::prelude::*;
use petitpas_imp_syntax::{Guard, Type};

/// Where runs part ways, for partitioning. The odd places are the expressions.
pub fn place(id: StmtId) -> usize {
    2 * id.index()
}

impl Analyser<'_> {
    pub(super) fn execute(&mut self, id: StmtId, mut state: State) -> Analysed<State> {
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

    fn statement(&mut self, id: StmtId, mut state: State) -> Analysed<State> {
        let program = self.program;
        if !(program[id].is_loop() || matches!(program[id], Stmt::Seq(..)) || program.is_implicit(id)) {
            self.visit(Point::Before(id), &state)?;
        }
        if state.is_bottom() {
            return Ok(state);
        }
        self.spend_on(&program[id], &state)?;
        Ok(match program[id] {
            Stmt::Skip | Stmt::Gc => state,
            Stmt::New(x) => state.forget([x.index()]),
            Stmt::Update(_, _, e) => {
                self.term(e, &mut state)?;
                let [after] = self.without_temporaries([state]);
                after
            }
            Stmt::Assign(x, e) => {
                let value = self.term(e, &mut state)?;
                let [after] = self.without_temporaries([state.assign(x.index(), &value)]);
                self.budget.spend(bounds_of(&after, x).bits() / 64)?;
                as_declared(after, x)
            }
            Stmt::Seq(..) => self.execute(id, state)?,
            Stmt::If(b, s1, s2) => {
                let (yes, no) = self.condition(b, state)?;
                let (yes, no) = (self.decided(yes, place(id), 0), self.decided(no, place(id), 1));
                self.execute(s1, yes)?.join(&self.execute(s2, no)?)
            }
            Stmt::While(..) | Stmt::GuardedDo(_) => self.conditional_loop(id, state)?,
            Stmt::For(e, _) => {
                let turns = self.term(e, &mut state)?;
                let turns = state.bounds(&turns);
                let [entry] = self.without_temporaries([state]);
                self.counted_loop(id, turns, entry)?
            }
            Stmt::GuardedIf(ref guards) => {
                let (after, none_true) = self.guarded(id, guards, state)?;
                self.alarm_unless_empty(&none_true, "no-guard", program.span(id));
                after
            }
            Stmt::Assume(b) => self.condition(b, state)?.0,
            Stmt::Assert(b) => {
                let (yes, no) = self.condition(b, state)?;
                self.alarm_unless_empty(&no, "assertion", program.span(id));
                yes
            }
            Stmt::Return(e) => {
                let value = self.term(e, &mut state)?;
                // A recursive call takes over the function's other decisions, so the way out is one too.
                let way_out = usize::MAX - self.context.scope.map_or(0, |function| function.index());
                self.returns(self.decided(state, way_out, id.index()), &value);
                State::BOTTOM
            }
        })
    }

    /// The states after some guard's body, and the states where no guard is true.
    pub(super) fn guarded(
        &mut self,
        id: StmtId,
        guards: &[Guard],
        mut state: State,
    ) -> Analysed<(State, State)> {
        let mut none_true = state.clone();
        let mut taken = Vec::new();
        for guard in guards {
            // Every guard is evaluated before any body runs, and a call in this one may change globals.
            if self.program.expr_calls(guard.condition) {
                for earlier in &mut taken {
                    self.term(guard.condition, earlier)?;
                    [*earlier] = self.without_temporaries([earlier.clone()]);
                }
            }
            let (yes, no) = self.condition(guard.condition, state)?;
            state = yes.join(&no);
            taken.push(yes);
            none_true = self.condition(guard.condition, none_true)?.1;
        }
        let mut after = State::BOTTOM;
        for (way, (guard, entry)) in guards.iter().zip(taken).enumerate() {
            after = after.join(&self.execute(guard.body, self.decided(entry, place(id), way))?);
        }
        Ok((after, none_true))
    }
}

/// The states where the variable respects its declaration. The others have faulted.
pub fn as_declared(state: State, var: Var) -> State {
    let range = match var.declared {
        Some(Type::Nat) => Interval::NATURALS,
        Some(Type::Bool) => Interval::ZERO_OR_ONE,
        Some(Type::Int) | None => return state,
    };
    state.assume(&Term::Variable(var.index()), Relation::Eq, &Term::Range(range))
}
