//! Rules, searches and traces as notation.

pub mod answers;
pub mod derivation;
pub mod graph;
pub mod output;
mod print;
pub mod queries;
pub mod rules;
pub mod steps;
pub mod trace;

pub use print::{Look, Printer};
