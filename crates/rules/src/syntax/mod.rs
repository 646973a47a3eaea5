//! Prolog's text, in and out. Its operators are declared by the file, so no fixed grammar can read it.

pub mod grammar;
mod operators;
mod reader;
mod tokens;
mod write;

pub use operators::Operators;
pub use reader::{DoubleQuotes, Reader, Sentence, Variable};
pub use tokens::signed_integer;
pub use write::{Piece, Style, Writer};
