//! The one door to the engines: a [`Request`] goes in, and a [`Response`] comes out.
//!
//! ```
//! use petitpas::lab::{Request, answer};
//!
//! let request: Request = serde_json::from_value(serde_json::json!({
//!     "verb": "run",
//!     "source": "y := 1; while x > 1 do y := y * x; x := x - 1 od",
//!     "input": { "x": "5" },
//! }))?;
//! let response = answer(&request);
//! assert!(response.is_good());
//! assert_eq!(response.json()["state"]["y"], "120");
//! # Ok::<(), serde_json::Error>(())
//! ```

mod document;
mod excerpt;
pub(crate) mod exercises;
mod fmt;
mod imp;
mod iterates;
mod language;
pub(crate) mod link;
pub(crate) use petitpas_notation::listing;
mod navigate;
mod pl;
mod problem;
mod request;
mod response;
mod rules;
pub(crate) mod scene;
mod session;
pub(crate) mod settings;
mod setup;
mod stack;
mod view;

#[doc(hidden)]
pub use document::{Bookmark, Document};
pub(crate) use language::Language;
pub(crate) use problem::Problem;
pub use request::Request;
pub(crate) use request::{Semantics, Target, Verb};
pub use response::Response;
#[doc(hidden)]
pub use session::Session;
pub(crate) use settings::Setting;
pub(crate) use setup::{AnalysisOptions, Overflow, RunOptions, Setup, Strategy, Unset, read_input};
#[doc(hidden)]
pub use {
    exercises::{Reviewer, Submission, Work},
    link::sheet_of_fragment,
};

use petitpas_core::Source;

/// Answers as the command line does.
pub fn answer(request: &Request) -> Response {
    if let Some(problem) =
        (request.verb == Verb::Equiv).then(|| imp::flaw_of_second(&request.setup)).flatten()
    {
        return Response::refused(problem, request.locale).about_second();
    }
    let source = Source::new(&request.setup.source);
    let report = match request.setup.language {
        Language::Pl => pl::report(request, &source),
        Language::Imp => imp::report(request, &source),
        Language::Rpl => stack::report(request, &source),
    };
    Response::new(report, &source, request)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
