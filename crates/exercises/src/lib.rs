//! Exercises that check themselves. A sheet is read, its numbers are drawn for one student, and each
//! kind of exercise fills in a form: its question, its blanks, and the first thing that is wrong.

mod attempt;
mod class;
mod corrections;
mod draft;
mod editing;
mod form;
mod grade;
mod kinds;
mod markdown;
mod prelude;
mod reports;
mod review;
mod scorm;
mod sheet;
mod task;
mod tex;

pub use class::{archive, class, is_litter};
pub use draft::drafts;
pub use editing::amend;
pub use grade::Grader;
pub use reports::{csv, feedback, json};
pub use review::Reviewer;
pub use scorm::scorm;
pub use sheet::Sheet;
pub use task::student_key;

#[cfg(test)]
mod tests;
