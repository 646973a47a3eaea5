//! The rule lab: inference rules written as Prolog clauses, and the search for their derivations.

mod compile;
mod copy;
mod cursor;
mod dif;
mod index;
mod language;
mod load;
mod names;
pub mod options;
mod order;
mod panes;
mod phrases;
mod prelude;
pub mod program;
pub mod search;
mod standard;
pub mod syntax;
pub mod term;
pub mod transitions;
mod unify;
pub mod verbs;
pub mod views;

pub use language::RuleLab;

#[cfg(test)]
mod tests;
