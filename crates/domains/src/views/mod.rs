//! Abstract states and their iterates as notation, in any language.

pub mod hasse;
pub mod iterates;
mod names;
pub mod plot;

pub use names::{Names, within};
