//! A playground for the semantics of programming languages.
//!
//! [`lab`] is the one door to the engines. Each module imports only those declared above it.

mod messages;

pub mod lab;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;

#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod web;
