//! The stack machine: a language small enough to show a whole abstract interpretation.

pub mod abstraction;
mod compare;
pub mod relation;
pub mod semantics;
pub mod syntax;
pub mod views;

pub use compare::{Comparison, compare};

#[cfg(test)]
mod theorems;
