//! Parity: even, odd, either or neither.

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parity {
    Bottom,
    Even,
    Odd,
    Top,
}

use Parity::{Bottom, Even, Odd, Top};

impl Lattice for Parity {
    fn is_below(&self, other: &Self) -> bool {
        *self == Bottom || self == other || *other == Top
    }

    fn join(&self, other: &Self) -> Self {
        match (*self, *other) {
            (a, b) if a.is_below(&b) => b,
            (a, Bottom) => a,
            _ => Top,
        }
    }
}

impl Values for Parity {
    fn of(range: &Interval) -> Self {
        match range.single().and_then(|n| n.apply(Arith::Rem, &2.into())) {
            Some(Int::ZERO) => Even,
            Some(_) => Odd,
            None if range.is_empty() => Bottom,
            None => Top,
        }
    }

    fn hull(&self) -> Interval {
        if *self == Bottom { Interval::EMPTY } else { Interval::ALL }
    }

    fn meet(&self, other: &Self) -> Self {
        match (*self, *other) {
            (a, b) if a.is_below(&b) => a,
            (Top, b) => b,
            _ => Bottom,
        }
    }

    fn apply(&self, op: Arith, other: &Self) -> Self {
        match (*self, op, *other) {
            (Bottom, _, _) | (_, _, Bottom) => Bottom,
            (Even, Arith::Add | Arith::Sub, Even) | (Odd, Arith::Add | Arith::Sub, Odd) => Even,
            (Even, Arith::Add | Arith::Sub, Odd) | (Odd, Arith::Add | Arith::Sub, Even) => Odd,
            (Even, Arith::Mul, _) | (_, Arith::Mul, Even) => Even,
            (Odd, Arith::Mul, Odd) => Odd,
            // a % b is a minus a multiple of b.
            (a, Arith::Rem, Even) => a,
            _ => Top,
        }
    }

    fn fact(&self, variable: usize) -> Option<Fact> {
        let residue = i64::from(*self == Odd).into();
        matches!(self, Even | Odd).then(|| Fact::Congruent { variable, modulus: 2.into(), residue })
    }
}
