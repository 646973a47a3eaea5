//! A playground for the semantics of programming languages.
//!
//! [`lab`] is the one door to the engines. Each module imports only those declared above it.

mod base;

mod notation;

mod timeline;

mod fixpoint;

mod solver;

mod domains;

mod imp;

mod stack;

mod prolog;

pub mod lab;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;

#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod web;
