use super::Message;
use crate::base::Span;

/// An error or a warning about the text.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// `None` when the cause is not in the program, such as an input value.
    pub span: Option<Span>,
    pub message: Message,
    /// A second place that explains the first, such as an opener left unclosed.
    pub related: Option<(Span, Box<Message>)>,
}

impl Diagnostic {
    pub fn at(span: Span, message: Message) -> Self {
        Self { span: Some(span), message, related: None }
    }

    pub fn see(self, span: Span, message: Message) -> Self {
        Self { related: Some((span, Box::new(message))), ..self }
    }
}

impl From<Message> for Diagnostic {
    fn from(message: Message) -> Self {
        Self { span: None, message, related: None }
    }
}
