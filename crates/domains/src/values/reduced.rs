//! The reduced product of intervals and congruences: after each operation, each sharpens the other.

use super::Congruence;
use super::congruences::modulo;
use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Reduced(Interval, Congruence);

impl Reduced {
    /// Each bound moves inwards to the nearest member of the congruence, and a single value is a constant.
    fn new(range: Interval, congruence: Congruence) -> Self {
        let range = match &congruence.0 {
            Some((a, b)) if !a.is_zero() => {
                let moved = |bound: &Bound, to: &dyn Fn(&Int) -> Int| {
                    bound.finite().map_or(bound.clone(), |n| Bound::Finite(to(n)))
                };
                Interval::new(
                    moved(range.low(), &|low| low + &modulo(&(b - low), a)),
                    moved(range.high(), &|high| high - &modulo(&(high - b), a)),
                )
            }
            _ => range.meet(&congruence.hull()),
        };
        let congruence = congruence.meet(&Congruence::of(&range));
        Self(range, congruence)
    }
}

impl Lattice for Reduced {
    fn is_below(&self, other: &Self) -> bool {
        self.0.is_below(&other.0) && self.1.is_below(&other.1)
    }

    fn join(&self, other: &Self) -> Self {
        Self::new(self.0.join(&other.0), self.1.join(&other.1))
    }

    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        Self::new(self.0.widen(&larger.0, thresholds), self.1.join(&larger.1))
    }

    fn narrow(&self, smaller: &Self) -> Self {
        Self::new(self.0.narrow(&smaller.0), self.1.clone())
    }

    fn is_oversized(&self) -> bool {
        self.0.is_oversized()
    }
}

impl Values for Reduced {
    fn of(range: &Interval) -> Self {
        Self(range.clone(), Congruence::of(range))
    }

    fn hull(&self) -> Interval {
        self.0.clone()
    }

    fn meet(&self, other: &Self) -> Self {
        Self::new(self.0.meet(&other.0), self.1.meet(&other.1))
    }

    fn apply(&self, op: Arith, other: &Self) -> Self {
        Self::new(self.0.apply(op, &other.0), self.1.apply(op, &other.1))
    }

    fn fact(&self, variable: usize) -> Option<Fact> {
        self.1.fact(variable)
    }
}
