//! The interval domain: one interval for each variable.

use super::Pointwise;
use crate::prelude::*;

pub type Intervals = Pointwise<Interval>;

impl Values for Interval {
    fn of(range: &Interval) -> Self {
        range.clone()
    }

    fn hull(&self) -> Interval {
        self.clone()
    }

    fn meet(&self, other: &Self) -> Self {
        Interval::meet(self, other)
    }

    fn apply(&self, op: Arith, other: &Self) -> Self {
        Interval::apply(self, op, other)
    }

    fn operands(&self, op: Arith, a: &Self, b: &Self) -> (Self, Self) {
        Interval::operands(self, op, a, b)
    }
}
