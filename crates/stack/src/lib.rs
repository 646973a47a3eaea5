//! The stack machine: a language small enough to show a whole abstract interpretation.

pub mod abstraction;
mod compare;
mod cursor;
mod language;
pub mod options;
mod panes;
mod phrases;
mod prelude;
pub mod relation;
pub mod semantics;
pub mod syntax;
pub mod verbs;
pub mod views;

pub use compare::{Comparison, compare};
pub use language::{StackLanguage, recognise};

#[cfg(test)]
mod tests;
#[cfg(test)]
mod theorems;
