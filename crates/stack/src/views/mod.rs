//! What the engines found, as notation. Nothing here decides anything about a program.

pub mod domains;
pub mod drawing;
pub mod effects;
pub mod frame;
pub mod galois;
pub mod iterates;
mod print;
pub mod relation;
pub mod relational;
pub mod steps;

pub use print::{Printer, stack};
