//! Signs: the eight subsets of {< 0, = 0, > 0}.

use crate::prelude::*;

/// Whether it has the negative integers, zero, and the positive ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sign([bool; 3]);

fn classes() -> [Interval; 3] {
    [Interval::at_most((-1).into()), Interval::ZERO, Interval::at_least(1.into())]
}

impl Sign {
    fn members(self) -> impl Iterator<Item = Interval> {
        classes().into_iter().zip(self.0).filter(|(_, is_in)| *is_in).map(|(class, _)| class)
    }
}

impl Lattice for Sign {
    fn is_below(&self, other: &Self) -> bool {
        self.meet(other) == *self
    }

    fn join(&self, other: &Self) -> Self {
        Self([0, 1, 2].map(|class| self.0[class] || other.0[class]))
    }
}

impl Values for Sign {
    fn of(range: &Interval) -> Self {
        Self(classes().map(|class| !class.meet(range).is_empty()))
    }

    fn hull(&self) -> Interval {
        self.members().fold(Interval::EMPTY, |hull, class| hull.join(&class))
    }

    fn meet(&self, other: &Self) -> Self {
        Self([0, 1, 2].map(|class| self.0[class] && other.0[class]))
    }

    /// The rule of signs: α(γ(a) op γ(b)), class by class.
    fn apply(&self, op: Arith, other: &Self) -> Self {
        let results = self.members().flat_map(|a| other.members().map(move |b| Self::of(&a.apply(op, &b))));
        results.fold(Self([false; 3]), |all, result| all.join(&result))
    }

    fn fact(&self, variable: usize) -> Option<Fact> {
        let relation = match self.0 {
            [true, false, false] => Relation::Lt,
            [true, true, false] => Relation::Le,
            [true, false, true] => Relation::Ne,
            [false, true, true] => Relation::Ge,
            [false, false, true] => Relation::Gt,
            _ => return None,
        };
        Some(Fact::Compare(Linear::variable(variable), relation))
    }
}
