//! Exercises that check themselves. A sheet is read, its numbers are drawn for one student, and each
//! kind of exercise fills in a form: its question, its blanks, and the first thing that is wrong.

mod draft;
mod form;
mod grade;
mod kinds;
mod prelude;
mod review;
mod sheet;
mod task;

pub use draft::drafts;
pub use grade::{Grader, Row, csv};
pub use review::Reviewer;
pub use sheet::Sheet;

#[cfg(test)]
mod tests;
