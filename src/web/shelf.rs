//! The user's drafts, kept in the browser. Editing an example starts a new draft, so none is ever replaced.

use super::examples::{EXAMPLES, Example};
use crate::lab::Document;
use serde::{Deserialize, Serialize};

/// The format's version is in the key, so that no release can overwrite what it cannot read.
const KEY: &str = "petitpas.shelf.1";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Example(String),
    Draft(u64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub id: u64,
    pub document: Document,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored {
    /// The one edited last comes first.
    drafts: Vec<Draft>,
    open: Option<Origin>,
}

pub struct Shelf {
    stored: Stored,
    pub origin: Origin,
    /// The text as it was last opened or saved here. Another text in its place is another tab's work.
    known_text: String,
    pub has_failed: bool,
}

impl Shelf {
    pub fn new() -> Self {
        let stored: Stored = read(KEY).unwrap_or_default();
        let origin = stored.open.clone().unwrap_or_else(|| Origin::Example(EXAMPLES[0].name.into()));
        Self { stored, origin, known_text: String::new(), has_failed: false }
    }

    pub fn drafts(&self) -> &[Draft] {
        &self.stored.drafts
    }

    pub fn open(&mut self, origin: Origin) -> Document {
        self.refresh();
        let document = match &origin {
            Origin::Example(name) => Example::named(name).map(Example::document),
            Origin::Draft(id) => {
                self.drafts().iter().find(|draft| draft.id == *id).map(|draft| draft.document.clone())
            }
        };
        let document = document.unwrap_or_default();
        (self.origin, self.known_text) = (origin, document.setup.source.clone());
        self.write();
        document
    }

    pub fn blank(&self) -> Origin {
        let latest = self.drafts().iter().map(|draft| draft.id + 1).max();
        Origin::Draft((js_sys::Date::now() as u64).max(latest.unwrap_or(0)))
    }

    /// An example becomes a draft when its text is edited.
    pub fn save(&mut self, document: &Document) {
        let is_edited = document.setup.source != self.known_text;
        if matches!(self.origin, Origin::Example(_)) && !is_edited {
            return;
        }
        self.refresh();
        let own = self.drafts().iter().position(|draft| Origin::Draft(draft.id) == self.origin);
        match own {
            Some(position) if self.drafts()[position].document.setup.source == self.known_text => {
                drop(self.stored.drafts.remove(position))
            }
            Some(_) if !is_edited => return,
            _ => self.origin = self.blank(),
        }
        self.known_text.clone_from(&document.setup.source);
        if let Origin::Draft(id) = self.origin
            && !self.known_text.trim().is_empty()
        {
            self.stored.drafts.insert(0, Draft { id, document: document.clone() });
        }
        self.write();
    }

    /// Takes in what other tabs have saved. After a failure, this tab's copy is the better one.
    fn refresh(&mut self) {
        if let Some(stored) = read(KEY).filter(|_| !self.has_failed) {
            self.stored = stored;
        }
    }

    fn write(&mut self) {
        self.stored.open = Some(self.origin.clone());
        self.has_failed = !write(KEY, &self.stored);
    }
}

/// Not gloo's wrapper, which throws where storage is denied.
fn storage() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok().flatten()
}

pub fn read<T: serde::de::DeserializeOwned>(key: &str) -> Option<T> {
    let parsed = js_sys::JSON::parse(&storage()?.get_item(key).ok()??).ok()?;
    serde_wasm_bindgen::from_value(parsed).ok()
}

pub fn write(key: &str, value: &impl Serialize) -> bool {
    let attempt = || {
        let plain = value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).ok()?;
        storage()?.set_item(key, &js_sys::JSON::stringify(&plain).ok()?.as_string()?).ok()
    };
    attempt().is_some()
}
