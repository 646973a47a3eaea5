//! The user's drafts, kept in the browser. Editing an example or a link starts a new draft, so none
//! is ever replaced.

use crate::state::examples::{self, Example, GALLERY};
use crate::web::prelude::*;
use crate::web::storage;
use petitpas_core::SortedMap;
use petitpas_protocol::Bookmark;

/// The format's version is in the key, so that no release can overwrite what it cannot read.
const KEY: &str = "petitpas.shelf.1";
/// What this tab has open, in its session's storage, so that a reload does not bring another tab's draft.
const TAB_KEY: &str = "petitpas.tab.1";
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
    /// When it was made, in milliseconds since 1970.
    pub id: u64,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// When its text last changed. 0 in a draft that has not been dated.
    #[serde(default)]
    pub edited: u64,
    #[serde(with = "petitpas_protocol::stored")]
    pub document: Document,
}

impl Draft {
    pub fn date(&self) -> u64 {
        self.edited.max(self.id)
    }

    /// Its name, or else how its text starts.
    pub fn title(&self) -> String {
        let start = || self.document.source.split_whitespace().take(14).join(" ").chars().take(36).collect();
        Some(self.name.trim().to_string()).filter(|name| !name.is_empty()).unwrap_or_else(start)
    }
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
    /// That of the open draft, which keeps it while its text is empty.
    name: String,
    /// The last one is the first that Undo brings back.
    pub deleted: Vec<Draft>,
    pub has_failed: bool,
}

impl Shelf {
    pub fn new() -> Self {
        Self {
            stored: storage::read(KEY).unwrap_or_default(),
            origin: None,
            known: Writing::default(),
            name: String::new(),
            deleted: Vec::new(),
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
                self.open(self.blank());
                let mut document = examples::blank(languages().named(&language).unwrap_or(&languages().0[0]));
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
        let own = storage::read_of_tab(TAB_KEY).or(self.stored.open.clone());
        self.open(own.unwrap_or_else(|| Origin::Example(GALLERY[0].1[0].name.into())))
    }

    pub fn open(&mut self, origin: Origin) -> Document {
        self.refresh();
        let document = match &origin {
            Origin::Example(name) => Example::named(name).map(Example::document),
            Origin::Draft(id) => {
                self.drafts().iter().find(|draft| draft.id == *id).map(|draft| draft.document.clone())
            }
        };
        let document = document.unwrap_or_else(|| examples::blank(&languages().0[0]));
        (self.origin, self.known) = (Some(origin), Writing::of(&document));
        self.name = self.open_draft().map(|draft| draft.name.clone()).unwrap_or_default();
        self.write();
        document
    }

    pub fn visit(&mut self, linked: &Document) {
        (self.origin, self.known, self.name) = (None, Writing::of(linked), String::new());
    }

    pub fn open_draft(&self) -> Option<&Draft> {
        self.drafts().iter().find(|draft| Some(Origin::Draft(draft.id)) == self.origin)
    }

    pub fn rename(&mut self, id: u64, name: String) {
        if self.origin == Some(Origin::Draft(id)) {
            self.name.clone_from(&name);
        }
        self.change(|drafts| {
            drafts.iter_mut().filter(|draft| draft.id == id).for_each(|draft| draft.name.clone_from(&name))
        });
    }

    /// Adds a draft, and leaves what is open as it is.
    pub fn add(&mut self, name: String, document: Document) {
        self.refresh();
        let id = self.new_id();
        self.change(|drafts| drafts.insert(0, Draft { id, name, edited: id, document }));
    }

    pub fn delete(&mut self, id: u64) {
        self.refresh();
        self.deleted.extend(self.stored.drafts.iter().find(|draft| draft.id == id).cloned());
        self.change(|drafts| drafts.retain(|draft| draft.id != id));
    }

    pub fn undo_deletion(&mut self) {
        let Some(mut draft) = self.deleted.pop() else { return };
        self.refresh();
        // Another tab that had it open may have saved it again.
        if self.drafts().iter().any(|own| own.id == draft.id) {
            draft.id = self.new_id();
        }
        self.change(|drafts| {
            drafts.insert(drafts.iter().take_while(|own| own.date() > draft.date()).count(), draft)
        });
    }

    fn change(&mut self, change: impl FnOnce(&mut Vec<Draft>)) {
        self.refresh();
        change(&mut self.stored.drafts);
        self.write();
    }

    pub fn blank(&self) -> Origin {
        Origin::Draft(self.new_id())
    }

    fn new_id(&self) -> u64 {
        let latest = self.drafts().iter().map(|draft| draft.id + 1).max();
        (js_sys::Date::now() as u64).max(latest.unwrap_or(0))
    }

    /// Saves a draft, or what has just become one. Answers whether the user's writing had changed.
    pub fn save(&mut self, document: &Document) -> bool {
        let writing = Writing::of(document);
        let is_edited = writing != self.known;
        if !is_edited && !matches!(self.origin, Some(Origin::Draft(_))) {
            return false;
        }
        self.refresh();
        let mut edited = js_sys::Date::now() as u64;
        match self.drafts().iter().position(|draft| Some(Origin::Draft(draft.id)) == self.origin) {
            Some(own) if Writing::of(&self.drafts()[own].document) == self.known => {
                let old = self.stored.drafts.remove(own);
                (edited, self.name) = (if is_edited { edited } else { old.edited }, old.name);
            }
            Some(_) if !is_edited => return false,
            _ => self.origin = Some(self.blank()),
        }
        self.known = writing;
        if let Some(Origin::Draft(id)) = self.origin
            && [&document.source, &document.second].iter().any(|text| !text.trim().is_empty())
        {
            self.stored
                .drafts
                .insert(0, Draft { id, name: self.name.clone(), edited, document: document.clone() });
        }
        self.write();
        is_edited
    }

    /// Takes in what other tabs have saved. After a failure, this tab's copy is the better one.
    pub fn refresh(&mut self) {
        if let Some(stored) = storage::read(KEY).filter(|_| !self.has_failed) {
            self.stored = stored;
        }
    }

    fn write(&mut self) {
        self.stored.open.clone_from(&self.origin);
        storage::write_of_tab(TAB_KEY, &self.origin);
        self.has_failed = !storage::write(KEY, &self.stored);
    }
}
