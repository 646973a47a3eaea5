//! What every engine stands on.

mod budget;
mod catalogue;
mod int;
pub mod limits;
mod source;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod trials;

pub use budget::{Budget, Exhausted};
pub use catalogue::{Catalogue, Locale, Piece};
pub use int::{Arith, Int, Relation};
pub use source::{Place, Source, Span};
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use trials::check_all;
