use super::Message;
use petitpas_core::{Span, insertion};
use serde::{Deserialize, Serialize};

/// An error or a warning about the text.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// `None` when the cause is not in the program, such as an input value.
    pub span: Option<Span>,
    pub message: Box<Message>,
    /// A second place that explains the first, such as an opener left unclosed.
    pub related: Option<(Span, Box<Message>)>,
    pub fixes: Vec<Fix>,
}

/// A likely remedy, which one click applies. `P` is how places in the text are given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fix<P = Span> {
    pub label: Message,
    /// Each stretch of the text, with what replaces it. They do not overlap.
    pub edits: Vec<(P, String)>,
    /// The remedy is the option that reads `X` and `x` as one name.
    pub ignores_case: bool,
}

impl Diagnostic {
    pub fn at(span: Span, message: Message) -> Self {
        Self { span: Some(span), ..message.into() }
    }

    pub fn see(self, span: Span, message: Message) -> Self {
        Self { related: Some((span, Box::new(message))), ..self }
    }

    pub fn fixed_by(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }
}

impl From<Message> for Diagnostic {
    fn from(message: Message) -> Self {
        Self { span: None, message: Box::new(message), related: None, fixes: Vec::new() }
    }
}

impl Fix {
    pub fn edits(label: Message, edits: Vec<(Span, String)>) -> Self {
        Self { label, edits, ignores_case: false }
    }

    pub fn replace(span: Span, text: &str) -> Self {
        Self::edits(Message::new("fix-replace").code("text", text.trim()), vec![(span, text.into())])
    }

    pub fn insert(at: u32, text: &str) -> Self {
        Self::edits(Message::new("fix-insert").code("text", text.trim()), vec![insertion(at, text)])
    }

    pub fn remove(spans: Vec<Span>) -> Self {
        Self::edits(Message::new("fix-remove"), spans.into_iter().map(|span| (span, String::new())).collect())
    }

    pub fn ignoring_case() -> Self {
        Self { ignores_case: true, ..Self::edits(Message::new("fix-ignore-case"), Vec::new()) }
    }
}
