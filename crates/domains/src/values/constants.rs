//! Constant propagation: the flat lattice, with every integer between ⊥ and ⊤.

use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Bottom,
    Exactly(Int),
    Top,
}

impl Lattice for Constant {
    fn is_below(&self, other: &Self) -> bool {
        *self == Self::Bottom || self == other || *other == Self::Top
    }

    fn join(&self, other: &Self) -> Self {
        Self::of(&self.hull().join(&other.hull()))
    }
}

impl Values for Constant {
    fn of(range: &Interval) -> Self {
        match range.single() {
            Some(n) => Self::Exactly(n.clone()),
            None if range.is_empty() => Self::Bottom,
            None => Self::Top,
        }
    }

    fn hull(&self) -> Interval {
        match self {
            Self::Bottom => Interval::EMPTY,
            Self::Exactly(n) => Interval::point(n.clone()),
            Self::Top => Interval::ALL,
        }
    }

    fn meet(&self, other: &Self) -> Self {
        Self::of(&self.hull().meet(&other.hull()))
    }

    fn apply(&self, op: Arith, other: &Self) -> Self {
        Self::of(&self.hull().apply(op, &other.hull()))
    }
}
