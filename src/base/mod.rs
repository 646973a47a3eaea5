//! What every engine stands on.

mod budget;
mod catalogue;
mod int;
pub mod limits;
mod polynomial;
mod random;
mod source;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod trials;

pub use budget::{Budget, Exhausted};
pub use catalogue::{Catalogue, Locale, Piece};
pub use int::{Arith, Int, Relation};
pub use polynomial::Polynomial;
pub use random::mix;
pub use source::{Place, Source, Span};
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use trials::check_all;
