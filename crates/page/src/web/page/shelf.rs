//! The user's drafts, kept in the browser. Editing an example or a link starts a new draft, so none
//! is ever replaced.

use crate::state::examples::{Example, GALLERY};
use crate::web::prelude::*;
use crate::web::storage;
use petitpas_core::SortedMap;
use petitpas_protocol::Bookmark;

/// The format's version is in the key, so that no release can overwrite what it cannot read.
const KEY: &str = "petitpas.shelf.1";
/// Where `static/js/crash.ts` keeps what is typed after a crash.
const RESCUED_KEY: &str = "petitpas.rescued.1";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Example(String),
    Draft(u64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub id: u64,
    #[serde(with = "petitpas_protocol::stored")]
    pub document: Document,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored {
    /// The one edited last comes first.
    drafts: Vec<Draft>,
    open: Option<Origin>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Rescued {
    source: String,
    second: String,
    language: String,
}

/// The part of a document that the user wrote.
#[derive(Default, PartialEq)]
struct Writing(String, String, Vec<Bookmark>);

impl Writing {
    fn of(document: &Document) -> Self {
        Self(document.source.clone(), document.second.clone(), document.bookmarks.clone())
    }
}

pub struct Shelf {
    stored: Stored,
    /// `None` for a link, which stays off the shelf until it is edited.
    pub origin: Option<Origin>,
    /// As it was last opened or saved here. Anything else in its place is another tab's work.
    known: Writing,
    pub has_failed: bool,
}

impl Shelf {
    pub fn new() -> Self {
        Self {
            stored: storage::read(KEY).unwrap_or_default(),
            origin: None,
            known: Writing::default(),
            has_failed: false,
        }
    }

    pub fn drafts(&self) -> &[Draft] {
        &self.stored.drafts
    }

    /// Makes a draft of each text that was typed after a crash. The last one is then what was open.
    pub fn take_in_rescued(&mut self) {
        let Some(texts) = storage::read::<SortedMap<String, Rescued>>(RESCUED_KEY) else { return };
        for Rescued { source, second, language } in texts.into_values() {
            let is_kept =
                |draft: &Draft| (&draft.document.source, &draft.document.second) == (&source, &second);
            if !self.drafts().iter().any(is_kept) {
                let mut document = self.open(self.blank());
                document.switch_to(languages().named(&language).unwrap_or(&languages().0[0]));
                (document.source, document.second) = (source, second);
                self.save(&document);
            }
        }
        if !self.has_failed {
            storage::remove(RESCUED_KEY);
        }
    }

    /// What was open last time, or else the first example.
    pub fn reopen(&mut self) -> Document {
        self.open(self.stored.open.clone().unwrap_or_else(|| Origin::Example(GALLERY[0].1[0].name.into())))
    }

    pub fn open(&mut self, origin: Origin) -> Document {
        self.refresh();
        let document = match &origin {
            Origin::Example(name) => Example::named(name).map(Example::document),
            Origin::Draft(id) => {
                self.drafts().iter().find(|draft| draft.id == *id).map(|draft| draft.document.clone())
            }
        };
        let document = document.unwrap_or_else(|| Document::new(&languages().0[0]));
        (self.origin, self.known) = (Some(origin), Writing::of(&document));
        self.write();
        document
    }

    pub fn visit(&mut self, linked: &Document) {
        (self.origin, self.known) = (None, Writing::of(linked));
    }

    pub fn blank(&self) -> Origin {
        let latest = self.drafts().iter().map(|draft| draft.id + 1).max();
        Origin::Draft((js_sys::Date::now() as u64).max(latest.unwrap_or(0)))
    }

    /// Saves a draft, or what has just become one. Answers whether the user's writing had changed.
    pub fn save(&mut self, document: &Document) -> bool {
        let writing = Writing::of(document);
        let is_edited = writing != self.known;
        if !is_edited && !matches!(self.origin, Some(Origin::Draft(_))) {
            return false;
        }
        self.refresh();
        match self.drafts().iter().position(|draft| Some(Origin::Draft(draft.id)) == self.origin) {
            Some(own) if Writing::of(&self.drafts()[own].document) == self.known => {
                drop(self.stored.drafts.remove(own))
            }
            Some(_) if !is_edited => return false,
            _ => self.origin = Some(self.blank()),
        }
        self.known = writing;
        if let Some(Origin::Draft(id)) = self.origin
            && [&document.source, &document.second].iter().any(|text| !text.trim().is_empty())
        {
            self.stored.drafts.insert(0, Draft { id, document: document.clone() });
        }
        self.write();
        is_edited
    }

    /// Takes in what other tabs have saved. After a failure, this tab's copy is the better one.
    fn refresh(&mut self) {
        if let Some(stored) = storage::read(KEY).filter(|_| !self.has_failed) {
            self.stored = stored;
        }
    }

    fn write(&mut self) {
        self.stored.open.clone_from(&self.origin);
        self.has_failed = !storage::write(KEY, &self.stored);
    }
}
