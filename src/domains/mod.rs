//! Abstract domains. They speak of numbered integer variables, and know no programming language.

mod interval;
mod interval_arithmetic;
mod intervals;
pub mod iterates;
mod set;

pub use interval::{Bound, Interval};
pub use intervals::Intervals;
pub use set::Set;

use crate::base::{Arith, Relation};
use crate::fixpoint::Lattice;

/// An integer expression with no side effect. A division by zero has no value.
#[derive(Clone, Debug)]
pub enum Term {
    /// Any integer in the interval.
    Range(Interval),
    Variable(usize),
    Negate(Box<Term>),
    Arith(Arith, Box<Term>, Box<Term>),
}

/// A set of states, over-approximated.
pub trait Domain: Lattice {
    fn bottom() -> Self;

    /// Every state over this many variables.
    fn top(variables: usize) -> Self;

    fn is_bottom(&self) -> bool;

    /// The states after `variable := term`.
    fn assign(&self, variable: usize, term: &Term) -> Self;

    /// The states where the comparison can hold.
    fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self;

    /// An interval that holds every value of the term.
    fn bounds(&self, term: &Term) -> Interval;
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
