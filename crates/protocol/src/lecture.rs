//! A lecture: views in order. This is format 1: a field may be added with a default, but none may go or
//! change its meaning.

use crate::worksheet::read_versioned;
use crate::{Document, Registry};
use petitpas_notation::Message;
use serde::{Deserialize, Serialize};

const VERSION: u64 = 1;
pub const MAX_VIEWS: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lecture {
    version: u64,
    pub title: String,
    pub views: Vec<View>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub title: String,
    #[serde(with = "crate::stored")]
    pub document: Document,
}

impl View {
    /// Its own step and its bookmarks, in order.
    pub fn stops(&self) -> Vec<u64> {
        let bookmarks = self.document.bookmarks.iter().map(|bookmark| bookmark.step);
        bookmarks.chain([self.document.step]).collect::<petitpas_core::SortedSet<_>>().into_iter().collect()
    }
}

impl Lecture {
    pub fn new(title: String, views: Vec<View>) -> Self {
        Self { version: VERSION, title, views }
    }

    pub fn read(text: &str, registry: &Registry) -> Result<Self, Message> {
        let lecture: Self = read_versioned(text, VERSION, "lecture")?;
        if lecture.views.len() > MAX_VIEWS {
            return Err(Message::new("lecture-too-long").count("limit", MAX_VIEWS));
        }
        let is_sound = lecture.views.iter().all(|view| registry.check(&view.document).is_ok());
        if is_sound { Ok(lecture) } else { Err(Message::new("lecture-damaged")) }
    }

    pub fn text(&self) -> String {
        serde_json::to_string_pretty(self).expect("a lecture is plain data")
    }
}
