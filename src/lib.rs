//! A playground for the semantics of programming languages. [`lab`] is the one door to its engines.

pub mod lab;
mod messages;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
