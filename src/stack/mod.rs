//! The stack machine: a language small enough to show a whole abstract interpretation.

pub mod abstraction;
pub mod relation;
pub mod semantics;
pub mod syntax;
pub mod views;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod theorems;
