//! The languages that a program has, looked up by the names that users give.

use crate::options;
use crate::pane::PaneInfo;
use crate::{Description, Document, OptionRow};
use petitpas_notation::Message;
use serde::{Deserialize, Serialize};

/// The first is the default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Registry(pub Vec<Description>);

impl Registry {
    pub fn named(&self, name: &str) -> Option<&Description> {
        self.0.iter().find(|language| language.name.eq_ignore_ascii_case(name))
    }

    /// By the ending of a file's name or address.
    pub fn of_file(&self, path: &str) -> Option<&Description> {
        self.named(path.rsplit_once('.')?.1)
    }

    pub fn of(&self, document: &Document) -> &Description {
        self.named(&document.language).unwrap_or(&self.0[0])
    }

    /// Those of this language come first, since a name may be in several.
    fn starting_with(&self, language: &str) -> impl Iterator<Item = &Description> {
        self.named(language).into_iter().chain(&self.0)
    }

    /// Every option, once each.
    pub fn options(&self, language: &str) -> Vec<OptionRow> {
        let mut rows: Vec<OptionRow> = Vec::new();
        for &row in self.starting_with(language).flat_map(|own| &own.options).chain(options::TABLE) {
            rows.extend(rows.iter().all(|known| known.name != row.name).then_some(row));
        }
        rows
    }

    pub fn option(&self, language: &str, name: &str) -> Option<OptionRow> {
        let mut rows = self.starting_with(language).flat_map(|own| &own.options).chain(options::TABLE);
        rows.find(|row| row.name == name).copied()
    }

    pub fn pane(&self, language: &str, name: &str) -> Option<&PaneInfo> {
        self.starting_with(language).flat_map(|own| &own.panes).find(|pane| pane.name == name)
    }

    pub fn check_panes(&self, document: &Document) -> Result<(), Message> {
        let mut names = document.panes.iter().chain(&document.presented);
        let Some(name) = names.find(|name| self.pane("", name).is_none()) else { return Ok(()) };
        let mut known = Vec::new();
        for pane in self.0.iter().flat_map(|language| &language.panes) {
            known.extend((!known.contains(&pane.name)).then_some(pane.name));
        }
        Err(Message::new("unknown-pane").code("name", name).code("known", &known.join(", ")))
    }

    pub fn open_link(&self, fragment: &str) -> Result<Document, Message> {
        let document = Document::from_fragment(fragment)?;
        self.check(&document).map(|()| document)
    }

    /// Refuses a document that names a language, a pane or a value that does not exist.
    pub fn check(&self, document: &Document) -> Result<(), Message> {
        document.check()?;
        let is_readable = |row: OptionRow| row.read(document.options.text(row)).is_some();
        let is_known = self.named(&document.language).is_some()
            && self.check_panes(document).is_ok()
            && self.options(&document.language).into_iter().all(is_readable);
        if is_known { Ok(()) } else { Err(Message::new("link-damaged")) }
    }
}
