//! What every engine stands on.

mod budget;
mod catalogue;
mod collections;
mod int;
pub mod limits;
mod polynomial;
mod random;
mod sorting;
mod source;
mod tallied;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod trials;

pub use budget::{Budget, Exhausted};
pub use catalogue::{Catalogue, Locale, Piece};
pub use collections::{SortedMap, SortedSet};
pub use int::{Arith, Int, Relation};
pub use polynomial::Polynomial;
pub use random::mix;
pub use sorting::Sorting;
pub use source::{Place, Source, Span};
pub use tallied::{LongBits, Tallied};
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use trials::check_all;
