//! The stepper in a browser, as a full page or embedded. It knows no language: the build hands it their
//! descriptions, and a worker answers for whatever is on screen.

pub mod state;
#[cfg(target_arch = "wasm32")]
pub mod web;
