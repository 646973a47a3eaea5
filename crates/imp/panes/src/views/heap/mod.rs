//! The heap as boxes and arrows, a collection step by step, and the two collectors side by side.

pub mod collectors;
mod drawing;
mod folding;
pub mod marking;
mod picture;

pub use picture::{Moment, Picture};
