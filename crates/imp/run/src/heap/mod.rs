//! The memory μ, and its garbage collector.

pub mod laws;
mod marking;
mod memory;

pub use marking::Marking;
pub use memory::{Cell, Memory, PLACES};

use serde::{Deserialize, Serialize};

/// What `gc` does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Collector {
    /// Frees nothing.
    Min,
    /// Frees all that the roots do not reach.
    #[default]
    Max,
}

impl Collector {
    pub const ALL: [Self; 2] = [Self::Min, Self::Max];

    pub fn name(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
        }
    }

    pub fn other(self) -> Self {
        if self == Self::Min { Self::Max } else { Self::Min }
    }
}
