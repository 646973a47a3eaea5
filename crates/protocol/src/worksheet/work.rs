//! A student's work, as the browser keeps it and as an answer file holds it. This is format 1: a field
//! may be added with a default, but none may go or change its meaning. It holds no score.

use petitpas_core::{SortedMap, SortedSet};
use petitpas_notation::Message;
use serde::{Deserialize, Serialize};

const VERSION: u64 = 1;

/// What is typed in each blank of one exercise.
pub type Answers = SortedMap<String, String>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Work {
    pub version: u64,
    #[serde(default)]
    pub student: String,
    /// By the name of the exercise.
    pub answers: SortedMap<String, Answers>,
    /// The exercises whose verdict the student has asked for, since last changing them.
    #[serde(default)]
    pub checked: SortedSet<String>,
    #[serde(default)]
    pub hints: SortedMap<String, u16>,
    /// The text of the sheet, so that the file opens on its own.
    #[serde(default)]
    pub sheet: String,
}

impl Work {
    pub fn on(sheet: &str) -> Self {
        let (student, answers, checked, hints) = Default::default();
        Self { version: VERSION, student, answers, checked, hints, sheet: sheet.into() }
    }

    pub fn read(text: &str) -> Result<Self, Message> {
        let value: serde_json::Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|_| Message::new("answers-damaged"))?;
        match value["version"].as_u64() {
            Some(later) if later > VERSION => Err(Message::new("answers-too-new")),
            _ => serde_json::from_str(&value.to_string())
                .ok()
                .filter(|work: &Self| work.version == VERSION)
                .ok_or(Message::new("answers-damaged")),
        }
    }
}

/// FNV-1a, whatever the line ends and the spaces around the text. Stored keys and drawn numbers depend on it.
pub fn fingerprint(text: &str) -> u64 {
    let bytes = text.trim_start_matches('\u{feff}').trim().bytes().filter(|&byte| byte != b'\r');
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
