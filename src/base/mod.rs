//! What every engine stands on.

mod budget;
mod catalogue;
mod int;
pub mod limits;
mod source;

pub use budget::{Budget, Exhausted};
pub use catalogue::{Catalogue, Locale, Piece};
pub use int::{Arith, Int, Relation};
pub use source::{Place, Source, Span};
