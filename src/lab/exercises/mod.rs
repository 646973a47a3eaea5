//! Exercises that check themselves. A sheet is read, its numbers are drawn for one student, and each
//! kind of exercise fills in a form: its question, its blanks, and the first thing that is wrong.

#[cfg(any(test, target_arch = "wasm32"))]
mod draft;
mod form;
#[cfg(not(target_arch = "wasm32"))]
mod grade;
mod kinds;
mod review;
mod sheet;
mod task;
mod work;

pub use review::{Review, Reviewer, Submission};
pub use sheet::Mistake;
pub use work::Work;
#[cfg(target_arch = "wasm32")]
pub use {
    draft::{Draft, EMPTY_SHEET, drafts},
    form::{Control, Line, Part, Verdict},
    review::Shown,
    work::fingerprint,
};
#[cfg(not(target_arch = "wasm32"))]
pub use {
    grade::{Grader, csv},
    sheet::Sheet,
};

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
