//! A student's work in the browser. Each text of a sheet has its own key, so a correction overwrites nothing.

use crate::web::prelude::*;
use crate::web::storage;
use petitpas_core::{SortedSet, Sorting};
use petitpas_protocol::worksheet::{Work, digest};

pub const WORKS: &str = "petitpas.work.1.";
const LABELS: &str = "petitpas.begun.1.";

/// What the list of begun sheets needs, beside the work.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Label {
    title: String,
    /// The keys of the works on earlier versions, which this one has taken in.
    follows: SortedSet<String>,
}

#[derive(Clone, PartialEq)]
pub struct Begun {
    pub title: String,
    pub work: Work,
    pub is_name_fixed: bool,
}

fn label(key: &str) -> Label {
    storage::read(&key.replace(WORKS, LABELS)).unwrap_or_default()
}

fn has_name(key: &str) -> bool {
    key[WORKS.len()..].contains('.')
}

/// The one answered last comes first.
pub fn begun() -> Vec<Begun> {
    let mut all = storage::read_all::<Work>(WORKS);
    all.retain(|(_, work)| work.is_begun() && !work.sheet.is_empty());
    let followed: SortedSet<String> = all.iter().flat_map(|(key, _)| label(key).follows).collect();
    all.retain(|(key, _)| !followed.contains(key));
    all.order_by_key(|(_, work)| u64::MAX - work.last_edited());
    all.into_iter()
        .map(|(key, work)| Begun { title: label(&key).title, is_name_fixed: has_name(&key), work })
        .collect()
}

impl Worksheet {
    fn key(&self) -> String {
        let student =
            if self.is_name_fixed { format!(".{}", digest(&self.work.student)) } else { String::new() };
        format!("{WORKS}{}{student}", digest(&self.work.sheet))
    }

    /// Takes in what another tab has done on this very text.
    pub(super) fn catch_up(&mut self) {
        let Some(stored) = storage::read::<Work>(&self.key()) else { return };
        self.work.take_newer(&stored);
        if self.is_kept && !self.is_name_fixed {
            self.work.student = stored.student;
        }
    }

    pub(super) fn keep(&mut self) {
        self.is_kept = storage::write(&self.key(), &self.work);
        self.relabel(Vec::new());
    }

    /// The works that may be on another version of this sheet, each with its key.
    pub(super) fn others(&self) -> Vec<(String, Work)> {
        let (own, mut all) = (self.key(), storage::read_all::<Work>(WORKS));
        all.retain(|(key, work)| {
            *key != own && !work.sheet.is_empty() && (self.is_name_fixed || !has_name(key))
        });
        all
    }

    /// `relatives` are the keys of the works that it has just taken in.
    pub(super) fn relabel(&self, relatives: Vec<String>) {
        let (key, mut own) = (self.key(), label(&self.key()));
        own.follows.extend(relatives.into_iter().filter(|other| !label(other).follows.contains(&key)));
        own.title = self.review.as_ref().map_or(own.title, |review| review.title.clone());
        if self.work.is_begun() && own != label(&key) {
            storage::write(&key.replace(WORKS, LABELS), &own);
        }
    }
}
