//! IMP, the imperative language.

pub mod alphabet;
pub mod analysis;
pub mod equivalence;
pub mod heap;
mod integers;
pub mod logic;
pub mod prolog;
pub mod semantics;
pub mod symbolic;
pub mod syntax;
mod trial;
pub mod types;
mod value;
pub mod views;

pub use integers::MachineIntegers;
pub use value::{Type, Value};

#[cfg(all(test, not(target_arch = "wasm32")))]
mod theorems;
