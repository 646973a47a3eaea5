//! What touches neither the DOM nor the worker, and so is tested natively.

pub mod arrangement;
pub mod attributes;
pub mod examples;
pub mod model;
pub mod parts;
pub mod snippets;

use petitpas_protocol::Registry;
use std::sync::OnceLock;

pub static LANGUAGES: OnceLock<Registry> = OnceLock::new();

pub fn languages() -> &'static Registry {
    LANGUAGES.get().expect("they are given before anything is mounted")
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
