//! Assignments and tests, for the domains that understand linear constraints only.
//!
//! After Miné, a term becomes a linear form with an interval for its constant. What is not linear
//! goes into that interval.

use super::Intervals;
use crate::prelude::*;

/// It holds the new value during an assignment.
const SPARE: usize = usize::MAX;
/// A longer coefficient is not worth keeping.
const MAX_BITS: usize = 256;

pub trait Convex: Domain {
    /// An interval that holds every value of the form.
    fn range(&self, form: &Linear) -> Interval;

    /// The states where each form is at least 0.
    fn constrained(&self, forms: &[Linear]) -> Self;
}

/// (form + s) / divisor, exactly, for some s in `slack`. The form has no constant and the divisor is positive.
#[derive(Clone, PartialEq)]
struct Linearised {
    form: Linear,
    slack: Interval,
    divisor: Int,
    /// Whether it has the term's values and no other.
    is_exact: bool,
}

impl Linearised {
    fn within(slack: Interval, is_exact: bool) -> Self {
        Self { form: Linear::constant(Int::ZERO), slack, divisor: Int::ONE, is_exact }
    }

    fn of(term: &Term, state: &impl Convex) -> Self {
        let (op, a, b) = match term {
            Term::Range(range) => return Self::within(range.clone(), true),
            Term::Variable(x) => {
                return Self { form: Linear::variable(*x), ..Self::within(Interval::ZERO, true) };
            }
            Term::Negate(a) => return Self::of(a, state).times(&(-1).into()),
            Term::Arith(op, a, b) => (*op, Self::of(a, state), Self::of(b, state)),
        };
        let result = match op {
            Arith::Add => a.plus(&b),
            Arith::Sub => a.plus(&b.times(&(-1).into())),
            _ => {
                let (left, right) = (a.values(state), b.values(state));
                match (op, left.single(), right.single()) {
                    (Arith::Mul, _, Some(n)) => a.times(n),
                    (Arith::Mul, Some(n), _) => b.times(n),
                    (Arith::Mul, ..) if a == b && a.slack.single().is_some() => {
                        Self::within(left.apply(op, &right).meet(&Interval::NATURALS), false)
                    }
                    // a / n = (a − a % n) / n
                    (Arith::Div, None, Some(n)) if !n.is_zero() => {
                        let exact = a.plus(&Self::within(left.apply(Arith::Rem, &right).negate(), false));
                        let signed = exact.times(&if n.is_negative() { (-1).into() } else { Int::ONE });
                        Self { divisor: &signed.divisor * &n.magnitude(), ..signed }
                    }
                    _ => Self::within(left.apply(op, &right), false),
                }
            }
        };
        let bits = result.form.terms.iter().map(|(_, n)| n.bits()).fold(result.divisor.bits(), usize::max);
        if bits > MAX_BITS { Self::within(result.values(state), false) } else { result }
    }

    fn times(&self, n: &Int) -> Self {
        let slack = self.slack.apply(Arith::Mul, &Interval::point(n.clone()));
        Self { form: self.form.scaled(n), slack, ..self.clone() }
    }

    fn plus(&self, other: &Self) -> Self {
        let (a, b) = (self.times(&other.divisor), other.times(&self.divisor));
        Self {
            form: a.form.combined(&Int::ONE, &b.form, &Int::ONE),
            slack: a.slack.apply(Arith::Add, &b.slack),
            divisor: &a.divisor * &b.divisor,
            is_exact: a.is_exact && b.is_exact,
        }
    }

    fn values(&self, state: &impl Convex) -> Interval {
        let multiples = state.range(&self.form).apply(Arith::Add, &self.slack);
        multiples.operands(Arith::Mul, &Interval::ALL, &Interval::point(self.divisor.clone())).0
    }

    /// Forms that are at least 0 when its value is in the range.
    fn constraints(&self, range: &Interval) -> Vec<Linear> {
        let scaled = range.apply(Arith::Mul, &Interval::point(self.divisor.clone()));
        confined(&self.form, &scaled.apply(Arith::Sub, &self.slack))
    }
}

fn confined(form: &Linear, range: &Interval) -> Vec<Linear> {
    if range.is_empty() { vec![Linear::constant((-1).into())] } else { range.half_planes(form) }
}

/// The box around the state, on the variables of a term.
fn around(state: &impl Convex, term: &Term) -> Intervals {
    let mut around = Intervals::top();
    term.variables().into_iter().for_each(|x| around.set(x, state.range(&Linear::variable(x))));
    around
}

pub fn bounds(state: &impl Convex, term: &Term) -> Interval {
    let linear = Linearised::of(term, state);
    if linear.is_exact {
        linear.values(state)
    } else {
        linear.values(state).meet(&around(state, term).bounds(term))
    }
}

pub fn assign<D: Convex>(state: &D, variable: usize, term: &Term) -> D {
    let value = Linearised::of(term, state);
    let target = if value.form.coefficient(variable).is_zero() { variable } else { SPARE };
    let new = Linearised { form: Linear::variable(target), ..Linearised::within(Interval::ZERO, true) };
    let mut forms = new.plus(&value.times(&(-1).into())).constraints(&Interval::ZERO);
    if !value.is_exact {
        forms.extend(confined(&new.form, &bounds(state, term)));
    }
    let renaming = |x| if x == SPARE { Some(variable) } else { Some(x).filter(|&x| x != variable) };
    if target == SPARE {
        state.constrained(&forms).renamed(&renaming)
    } else {
        state.renamed(&renaming).constrained(&forms)
    }
}

pub fn assume<D: Convex>(state: &D, left: &Term, relation: Relation, right: &Term) -> D {
    let gap = left.clone().arith(Arith::Sub, right.clone());
    let linear = Linearised::of(&gap, state);
    // `≠` is not convex, and helps only at an end of the range.
    let values = if relation == Relation::Ne { linear.values(state) } else { Interval::ALL };
    let mut forms = linear.constraints(&values.related_to(relation, &Interval::ZERO));
    if !linear.is_exact {
        let refined = around(state, &gap).assume(left, relation, right);
        forms.extend(
            gap.variables().into_iter().flat_map(|x| confined(&Linear::variable(x), &refined.get(x))),
        );
    }
    state.constrained(&forms)
}
