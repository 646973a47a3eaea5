use crate::base::{Place, Source};
use crate::notation::{Diagnostic, Message};
use serde::{Deserialize, Serialize};

/// A diagnostic whose places are lines and columns, so that it can be shown without the engines.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub place: Option<Place>,
    pub message: Message,
    pub related: Option<(Place, Message)>,
}

impl Problem {
    pub fn new(diagnostic: Diagnostic, source: &Source) -> Self {
        Self {
            place: diagnostic.span.map(|span| source.place(span)),
            message: diagnostic.message,
            related: diagnostic.related.map(|(span, message)| (source.place(span), *message)),
        }
    }

    /// The first few: a place takes time to find, and nobody reads hundreds.
    pub fn list(diagnostics: impl IntoIterator<Item = Diagnostic>, source: &Source) -> Vec<Self> {
        diagnostics.into_iter().take(100).map(|diagnostic| Self::new(diagnostic, source)).collect()
    }
}
