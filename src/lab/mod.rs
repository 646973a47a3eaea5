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

mod analyze;
mod document;
mod export;
mod fmt;
mod link;
pub(crate) mod listing;
mod navigate;
mod outline;
mod problem;
mod request;
mod response;
mod rules;
mod run;
pub(crate) mod scene;
mod session;
mod setup;
mod sheets;

#[doc(hidden)]
pub use document::{Bookmark, Document};
pub(crate) use problem::Problem;
pub use request::Request;
pub(crate) use request::{Semantics, Target, Verb};
pub use response::Response;
#[doc(hidden)]
pub use session::Session;
pub(crate) use setup::{AnalysisOptions, RunOptions, Setup, Unset, read_input};

use crate::base::Source;
use crate::imp::syntax;

/// Answers as the command line does.
pub fn answer(request: &Request) -> Response {
    let source = Source::new(&request.setup.source);
    let program = || syntax::parse(&source, request.setup.ignore_case);
    let report = match request.verb {
        Verb::Run | Verb::Trace | Verb::Tree | Verb::Export => {
            program().and_then(|program| run::report(request, program, &source))
        }
        Verb::Analyze => program().and_then(|program| analyze::report(request, program, &source)),
        Verb::Link => program().and_then(|program| link::report(request, program, &source)),
        Verb::Fmt => fmt::report(request, &source),
        Verb::Rules => Ok(rules::report()),
    };
    Response::new(report, &source, request)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
