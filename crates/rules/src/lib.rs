//! The rule lab: inference rules written as Prolog clauses, and the search for their derivations.

mod compile;
mod copy;
mod dif;
mod index;
mod load;
mod names;
mod order;
pub mod program;
pub mod search;
mod standard;
pub mod syntax;
pub mod term;
pub mod transitions;
mod unify;
pub mod views;

#[cfg(test)]
mod tests;
