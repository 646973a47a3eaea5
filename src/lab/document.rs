//! All that the page shows, as drafts and links store it. This is format 1: a field may be added
//! with a default, but none may go or change its meaning.

use super::scene::{Lens, View};
use super::{Language, Setup};
use petitpas_notation::Message;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    pub(crate) setup: Setup,
    /// Column by column, top to bottom.
    pub(crate) panes: Vec<View>,
    /// The panes of presenter mode. Empty until it is first entered.
    pub(crate) presented: Vec<View>,
    pub(crate) step: u64,
    pub(crate) lens: Lens,
    /// In the order of their steps.
    pub(crate) bookmarks: Vec<Bookmark>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bookmark {
    pub step: u64,
    pub caption: String,
}

impl Default for Document {
    fn default() -> Self {
        let (setup, lens): (Setup, _) = Default::default();
        let panes = setup.language.usual_panes();
        Self { setup, panes, presented: Vec::new(), step: 0, lens, bookmarks: Vec::new() }
    }
}

impl Document {
    /// Keeps the text and the inputs, but takes the other language's panes and domain.
    pub fn switch_to(&mut self, language: Language) {
        if std::mem::replace(&mut self.setup.language, language) != language {
            (self.panes, self.presented) = (language.usual_panes(), Vec::new());
            (self.setup.analysis.domain, self.setup.analysis.partition) = Default::default();
        }
    }
}

impl View {
    /// Reads a list such as `program,steps`.
    pub fn list(names: &str) -> Result<Vec<Self>, Message> {
        let mut views = Vec::new();
        for name in names.split([',', ' ']).filter(|name| !name.is_empty()) {
            let unknown = || {
                Message::new("unknown-pane")
                    .code("name", name)
                    .code("known", &Self::all().iter().map(|view| view.name()).collect::<Vec<_>>().join(", "))
            };
            let view = Self::named(name).ok_or_else(unknown)?;
            views.extend((!views.contains(&view)).then_some(view));
        }
        Ok(views)
    }
}
