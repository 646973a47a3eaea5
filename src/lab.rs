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

pub use petitpas_lab::{Request, Response};

/// Answers as the command line does.
pub fn answer(request: &Request) -> Response {
    petitpas_lab::answer(request, crate::messages::catalogue)
}
