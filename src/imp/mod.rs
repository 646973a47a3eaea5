//! IMP, the imperative language.

pub mod analysis;
pub mod semantics;
pub mod syntax;
mod value;
pub mod views;

pub use value::{Type, Value};

#[cfg(all(test, not(target_arch = "wasm32")))]
mod theorems;
