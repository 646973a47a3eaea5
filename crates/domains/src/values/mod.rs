//! The domains that give each variable an abstract value, and relate none to another.

mod congruences;
mod constants;
mod intervals;
mod parity;
mod pointwise;
mod reduced;
mod signs;

pub use congruences::Congruence;
pub use constants::Constant;
pub use intervals::Intervals;
pub use parity::Parity;
pub use pointwise::Pointwise;
pub use reduced::Reduced;
pub use signs::Sign;

use crate::prelude::*;

/// A set of integers, over-approximated.
pub trait Values: Lattice + 'static {
    /// α: the least element that holds the whole interval.
    fn of(range: &Interval) -> Self;

    /// The least interval that holds its γ.
    fn hull(&self) -> Interval;

    /// ⊓
    fn meet(&self, other: &Self) -> Self;

    /// A zero divisor gives no result.
    fn apply(&self, op: Arith, other: &Self) -> Self;

    /// What it says of a variable that its hull does not, or says in other words.
    fn fact(&self, _variable: usize) -> Option<Fact> {
        None
    }

    /// What is left of it, knowing that it has this relation to some integer of the range.
    fn compared(&self, relation: Relation, range: &Interval) -> Self {
        match relation {
            Relation::Ne => self.compared(Relation::Lt, range).join(&self.compared(Relation::Gt, range)),
            _ => self.meet(&Self::of(&self.hull().related_to(relation, range))),
        }
    }

    /// What is left of the operands `a` and `b`, knowing that `a op b` is in `self`.
    fn operands(&self, op: Arith, a: &Self, b: &Self) -> (Self, Self) {
        let (left, right) = self.hull().operands(op, &a.hull(), &b.hull());
        let (a, b) = (a.meet(&Self::of(&left)), b.meet(&Self::of(&right)));
        match op {
            Arith::Add => (a.meet(&self.apply(Arith::Sub, &b)), b.meet(&self.apply(Arith::Sub, &a))),
            Arith::Sub => (a.meet(&self.apply(Arith::Add, &b)), b.meet(&a.apply(Arith::Sub, self))),
            Arith::Rem => (a.meet(&self.plus_multiples_of(&b)), b),
            Arith::Mul | Arith::Div => (a, b),
        }
    }

    fn plus_multiples_of(&self, step: &Self) -> Self {
        self.apply(Arith::Add, &step.apply(Arith::Mul, &Self::of(&Interval::ALL)))
    }
}
