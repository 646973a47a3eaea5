//! How the panes are arranged on the screen.

use serde::{Deserialize, Serialize};

/// A subject of a course. It groups the menu of views, and has a good set of panes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Topic {
    /// Its title is `topic-NAME` in the catalogues.
    pub name: &'static str,
    /// The first four that apply to the program are shown. With none, it is only a group of the menu.
    pub panes: &'static str,
}

/// It is stored as it is, so a new field needs a default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layout {
    /// The one whose panes are shown, until the user changes them.
    pub topic: Option<String>,
    /// Whether the panes still follow what the text suggests.
    pub follows_text: bool,
    pub desk: Sizes,
    pub presented: Sizes,
    /// Whether derivations are read as indented outlines.
    pub is_outlined: bool,
    /// Of derivations, in notches.
    pub zoom: i8,
    /// Of all text in presenter mode, in notches, if it was set there.
    pub presented_zoom: Option<i8>,
    /// Whether the clicker goes from bookmark to bookmark, and not from step to step.
    pub clicker_jumps: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sizes {
    /// In proportion, for each column. Empty until a divider is moved.
    pub widths: Vec<u16>,
    /// For each column, the percentage of its height that its first pane takes. 0 leaves it to the page.
    pub splits: Vec<u8>,
    /// The pane that is shown alone.
    pub maximised: Option<String>,
}

impl Layout {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }
}
