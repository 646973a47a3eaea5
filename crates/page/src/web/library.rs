//! The sheets and the lectures that the user has written, kept in the browser. Each is known by its text, so a tab
//! that edits what another has changed since adds a second one, and replaces nothing.

use super::storage;
use crate::web::prelude::*;
use petitpas_core::Sorting;

/// How its keys start. The format's version is in them.
#[derive(Clone, Copy, PartialEq)]
pub struct Library(&'static str);

pub const SHEETS: Library = Library("petitpas.sheets.1.");
pub const LECTURES: Library = Library("petitpas.lectures.1.");
/// The only sheet that the first release kept.
const LAST_SHEET_KEY: &str = "petitpas.sheet.1";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub title: String,
    pub text: String,
    /// In milliseconds since 1970.
    pub edited: u64,
}

pub fn now() -> u64 {
    js_sys::Date::now() as u64
}

/// No two are the same, in practice.
pub fn new_id() -> String {
    format!("{:x}{:08x}", now(), (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}

pub fn take_in_last_sheet() {
    if storage::read::<String>(LAST_SHEET_KEY).is_some_and(|text| SHEETS.keep(&text, &text, None)) {
        storage::remove(LAST_SHEET_KEY);
    }
}

impl Library {
    fn find(self, text: &str) -> Option<(String, Item)> {
        storage::read_all::<Item>(self.0).into_iter().find(|(_, item)| item.text == text)
    }

    /// The one edited last comes first.
    pub fn items(self) -> Vec<Item> {
        let mut items = storage::read_all::<Item>(self.0).into_iter().map(|(_, item)| item).collect_vec();
        items.order_by_key(|item| u64::MAX - item.edited);
        items
    }

    pub fn has(self, text: &str) -> bool {
        self.find(text).is_some()
    }

    /// Puts `new` in the place of `old`, or beside the others. Answers whether it was stored.
    pub fn keep(self, old: &str, new: &str, title: Option<&str>) -> bool {
        let fresh = || {
            (
                format!("{}{}", self.0, new_id()),
                Item { title: String::new(), text: old.into(), edited: now() },
            )
        };
        let (key, item) = self.find(old).unwrap_or_else(fresh);
        let edited = if old == new { item.edited } else { now() };
        storage::write(
            &key,
            &Item { title: title.map_or(item.title, String::from), text: new.into(), edited },
        )
    }

    pub fn delete(self, text: &str) {
        self.find(text).iter().for_each(|(key, _)| storage::remove(key));
    }
}
