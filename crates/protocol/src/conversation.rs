//! What passes between the page and its worker.

use crate::worksheet::Submission;
use crate::{Document, Outline, Viewpoint};
use petitpas_notation::{Attachment, Block, Locale};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Letter {
    /// Each stepper on a page has its own session.
    pub client: u32,
    pub subject: Subject,
    /// The clients that have gone since the last letter.
    pub departed: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
pub enum Subject {
    /// Answered by a `Scene`.
    View(Box<Viewpoint>),
    /// Answered by a `Review`, or by the sheet's `Mistake`.
    Sheet(Submission),
    /// Answered by a `Draft` for each kind of exercise. `line` is that of the caret.
    Drafts { document: Box<Document>, outline: Box<Outline>, line: usize, is_at_end: bool },
    /// Answered by a `File` in each format. `messages` are the locale's, and `english` those of the attachment.
    Export {
        blocks: Vec<Block>,
        attachment: Option<Attachment>,
        locale: Locale,
        messages: String,
        english: String,
    },
}

#[derive(Serialize, Deserialize)]
pub struct File {
    pub format: String,
    pub ending: String,
    pub media_type: String,
    pub text: String,
}
