//! Abstract domains. They speak of numbered integer variables, and know no programming language.
//!
//! A domain that treats each variable alone implements `Values`; any other implements `Domain`.
//! `Kind` names them all, and a `State` holds an element of whichever the user chose.

mod concrete;
mod fact;
mod interval;
mod interval_arithmetic;
mod kind;
mod linearise;
mod octagons;
mod polyhedra;
mod prelude;
mod set;
mod state;
mod term;
mod values;
pub mod views;

pub use fact::Fact;
pub use interval::{Bound, Interval};
pub use kind::{Kind, Linked};
pub use set::Set;
pub use state::State;
pub use term::Term;
pub use values::Intervals;

use petitpas_core::Relation;
use petitpas_core::fixpoint::Lattice;

/// Gives a variable its new number, or `None` to forget it. No two get the same.
pub type Renaming<'a> = &'a dyn Fn(usize) -> Option<usize>;

/// A set of states, over-approximated. A variable that it has not heard of may be anything.
pub trait Domain: Lattice + 'static {
    fn top() -> Self;

    fn is_bottom(&self) -> bool;

    /// ⊓
    fn meet(&self, other: &Self) -> Self;

    /// The states after `variable := term`.
    fn assign(&self, variable: usize, term: &Term) -> Self;

    /// The states where the comparison can hold.
    fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self;

    fn renamed(&self, renaming: Renaming) -> Self;

    /// An interval that holds every value of the term.
    fn bounds(&self, term: &Term) -> Interval;

    /// What it knows of a variable beyond its bounds.
    fn details(&self, variable: usize) -> Vec<Fact>;

    /// The elements that it is the union of.
    fn cases(&self) -> Vec<Self> {
        vec![self.clone()]
    }

    /// What an operation on it costs, where one on an interval costs 1.
    fn weight(&self) -> usize {
        1
    }

    /// Whether it comes from an element that grew too large and was replaced by a coarser one.
    fn is_simplified(&self) -> bool {
        false
    }
}

#[cfg(test)]
mod suite;
#[cfg(test)]
mod tests;
