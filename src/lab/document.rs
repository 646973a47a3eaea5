//! All that the page shows, as it is stored. This is format 1: a field may be added with a default,
//! but none may go or change its meaning.

use super::Setup;
use super::scene::{Lens, View};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    pub(crate) setup: Setup,
    /// Column by column, top to bottom.
    pub(crate) panes: Vec<View>,
    pub(crate) step: u64,
    pub(crate) lens: Lens,
}

impl Default for Document {
    fn default() -> Self {
        let panes = vec![View::Program, View::State, View::Steps, View::Tree, View::Iterates, View::Table];
        Self { setup: Setup::default(), panes, step: 0, lens: Lens::default() }
    }
}
