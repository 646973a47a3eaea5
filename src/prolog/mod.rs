//! The rule lab: inference rules written as Prolog clauses, and the search for their derivations.

mod compile;
mod index;
mod load;
mod names;
pub mod program;
pub mod search;
pub mod syntax;
pub mod term;
pub mod transitions;
mod unify;
pub mod views;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
