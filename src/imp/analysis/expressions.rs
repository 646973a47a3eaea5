//! Hands expressions to the domain. Calls, faults and short circuits are dealt with here, in the
//! order of evaluation, so that a domain sees only plain arithmetic.

use super::{Analysed, Analyser, Point, machine_range};
use crate::base::{Arith, Int, Relation};
use crate::domains::{Domain, Interval, Term};
use crate::fixpoint::Lattice;
use crate::imp::Value;
use crate::imp::syntax::{Expr, ExprId};

const ZERO: Term = Term::Range(Interval::ZERO);

impl<D: Domain> Analyser<'_, D> {
    /// The expression's value, as a term over the state that it leaves.
    pub(super) fn term(&mut self, id: ExprId, state: &mut D) -> Analysed<Term> {
        self.budget.spend(1)?;
        self.depth += 1;
        let term = match self.program[id] {
            Expr::Literal(Value::Int(ref n)) => Term::Range(Interval::point(n.clone())),
            Expr::Literal(Value::Bool(b)) => Term::Range(Interval::point(i64::from(b))),
            Expr::Literal(Value::Null | Value::Address(_)) | Expr::Any => Term::Range(Interval::ALL),
            Expr::Select(pointer, _) => self.term(pointer, state).map(|_| Term::Range(Interval::ALL))?,
            Expr::Coin => Term::Range(Interval::ZERO_OR_ONE),
            Expr::Var(x) => Term::Variable(x.index()),
            Expr::Negate(a) => Term::Negate(Box::new(self.term(a, state)?)),
            Expr::Arith(op, a, b) => {
                let left = self.term(a, state)?;
                let (left, right) = self.next_operand(left, b, state)?;
                if matches!(op, Arith::Div | Arith::Rem) {
                    self.check_divisor(&right, id, state);
                }
                Term::Arith(op, Box::new(left), Box::new(right))
            }
            Expr::AnyBetween(a, b) => self.any_between(a, b, state)?,
            Expr::Call(function, ref arguments) => {
                let result = self.call(function, arguments, state)?;
                self.record(Point::Returned(id), state);
                Term::Range(result)
            }
            Expr::Compare(..) | Expr::Not(_) | Expr::And(..) | Expr::Or(..) => self.truth_value(id, state)?,
        };
        self.depth -= 1;
        self.fitted(term, id, state)
    }

    /// With the machine's integers a result may leave their range, and any other value lies in it.
    fn fitted(&mut self, term: Term, id: ExprId, state: &mut D) -> Analysed<Term> {
        let Some(integers) = &self.program.integers else { return Ok(term) };
        self.budget.spend(self.program.expressions_in(id).count())?;
        let range = machine_range(self.program);
        if matches!(self.program[id], Expr::Literal(Value::Int(_)) | Expr::Negate(_) | Expr::Arith(..)) {
            let beyond = |relation, end: &Int| {
                state.assume(&term, relation, &Term::Range(Interval::point(end.clone())))
            };
            let outside = beyond(Relation::Lt, &integers.min).join(&beyond(Relation::Gt, &integers.max));
            if integers.wraps && !outside.is_bottom() {
                let exact = state.bounds(&term).single().map(|n| Interval::point(integers.wrapped(n)));
                return Ok(Term::Range(exact.unwrap_or(range)));
            }
            self.alarm_unless_empty(&outside, "overflow", self.program.expr_span(id));
        }
        *state = state.assume(&term, Relation::Eq, &Term::Range(range.clone()));
        let bounds = state.bounds(&term);
        Ok(if bounds.is_below(&range) { term } else { Term::Range(bounds.meet(&range)) })
    }

    /// The states where the condition comes out true, and those where it comes out false.
    pub(super) fn split(&mut self, id: ExprId, mut state: D) -> Analysed<(D, D)> {
        self.budget.spend(1 + self.program.variable_count(self.context.scope) / 4)?;
        self.depth += 1;
        let outcomes = match self.program[id] {
            Expr::Not(b) => {
                let (yes, no) = self.split(b, state)?;
                (no, yes)
            }
            Expr::And(b1, b2) => {
                let (first_true, first_false) = self.split(b1, state)?;
                let (yes, no) = self.split(b2, first_true)?;
                (yes, first_false.join(&no))
            }
            Expr::Or(b1, b2) => {
                let (first_true, first_false) = self.split(b1, state)?;
                let (yes, no) = self.split(b2, first_false)?;
                (first_true.join(&yes), no)
            }
            Expr::Compare(first, ref links) => self.comparison(first, links, state)?,
            _ => {
                let value = self.term(id, &mut state)?;
                (state.assume(&value, Relation::Ne, &ZERO), state.assume(&value, Relation::Eq, &ZERO))
            }
        };
        self.depth -= 1;
        Ok(outcomes)
    }

    fn comparison(&mut self, first: ExprId, links: &[(Relation, ExprId)], mut state: D) -> Analysed<(D, D)> {
        let mut left = self.term(first, &mut state)?;
        let mut no = D::bottom();
        for &(relation, next) in links {
            let (earlier, right) = self.next_operand(left, next, &mut state)?;
            no = no.join(&state.assume(&earlier, relation.negated(), &right));
            state = state.assume(&earlier, relation, &right);
            left = right;
        }
        Ok((state, no))
    }

    fn truth_value(&mut self, id: ExprId, state: &mut D) -> Analysed<Term> {
        let (yes, no) = self.split(id, state.clone())?;
        let value_in =
            |state: &D, value| if state.is_bottom() { Interval::EMPTY } else { Interval::point(value) };
        *state = yes.join(&no);
        Ok(Term::Range(value_in(&yes, 1).join(&value_in(&no, 0))))
    }

    fn any_between(&mut self, a: ExprId, b: ExprId, state: &mut D) -> Analysed<Term> {
        let low = self.term(a, state)?;
        let (low, high) = self.next_operand(low, b, state)?;
        *state = state.assume(&low, Relation::Le, &high);
        Ok(Term::Range(Interval::new(state.bounds(&low).low().clone(), state.bounds(&high).high().clone())))
    }

    /// After a possible fault, the analysis goes on with the states that do not fault.
    fn check_divisor(&mut self, divisor: &Term, division: ExprId, state: &mut D) {
        self.alarm_unless_empty(
            &state.assume(divisor, Relation::Eq, &ZERO),
            "division-by-zero",
            self.program.expr_span(division),
        );
        *state = state.assume(divisor, Relation::Ne, &ZERO);
    }

    /// Evaluates the operand to the right of `left`. If it calls, `left` must keep the values that
    /// the globals had before.
    fn next_operand(&mut self, mut left: Term, right: ExprId, state: &mut D) -> Analysed<(Term, Term)> {
        if self.program.expr_calls(right) {
            self.fix_globals(&mut left, state);
        }
        Ok((left, self.term(right, state)?))
    }

    fn fix_globals(&self, term: &mut Term, state: &D) {
        match term {
            Term::Variable(slot) if *slot < self.program.globals.len() => {
                *term = Term::Range(state.bounds(term))
            }
            Term::Variable(_) | Term::Range(_) => {}
            Term::Negate(a) => self.fix_globals(a, state),
            Term::Arith(_, a, b) => {
                self.fix_globals(a, state);
                self.fix_globals(b, state);
            }
        }
    }
}
