use petitpas_core::{Place, Source};
use petitpas_notation::{Diagnostic, Fix, Message};
use serde::{Deserialize, Serialize};

/// A place takes time to find, so a fix that touches more than this is not offered.
const MAX_EDITS: usize = 200;

/// A diagnostic whose places are lines and columns, so that it can be shown without the engines.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub place: Option<Place>,
    pub message: Message,
    pub related: Option<(Place, Message)>,
    pub fixes: Vec<Fix<Place>>,
}

impl Problem {
    pub fn new(diagnostic: Diagnostic, source: &Source) -> Self {
        let placed = |Fix { label, edits, ignores_case }| Fix {
            label,
            edits: edits.into_iter().map(|(span, text)| (source.place(span), text)).collect(),
            ignores_case,
        };
        Self {
            place: diagnostic.span.map(|span| source.place(span)),
            message: *diagnostic.message,
            fixes: diagnostic
                .fixes
                .into_iter()
                .filter(|fix| fix.edits.len() <= MAX_EDITS)
                .map(placed)
                .collect(),
            related: diagnostic.related.map(|(span, message)| (source.place(span), *message)),
        }
    }

    /// The first few: a place takes time to find, and nobody reads hundreds.
    pub fn list(diagnostics: impl IntoIterator<Item = Diagnostic>, source: &Source) -> Vec<Self> {
        diagnostics.into_iter().take(100).map(|diagnostic| Self::new(diagnostic, source)).collect()
    }
}

impl From<Message> for Problem {
    fn from(message: Message) -> Self {
        Self { place: None, message, related: None, fixes: Vec::new() }
    }
}
