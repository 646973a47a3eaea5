//! The laws of the heap, as checks. The page makes them at the cursor, and the tests at every step.

use crate::prelude::*;

/// One configuration, with its reachable part.
pub struct Marked<'a> {
    pub config: &'a Config,
    pub marking: Marking,
}

impl Marked<'_> {
    pub fn memory(&self) -> &Memory {
        &self.config.store.memory
    }

    /// No cell and no root points outside dom μ ∪ {NULL}.
    pub fn is_well_formed(&self, roots: &[&Value]) -> bool {
        let is_inside =
            |value: &Value| !matches!(value, Value::Address(_)) || self.memory().get(value).is_some();
        self.memory().cells().flat_map(|cell| &cell.fields).chain(roots.iter().copied()).all(is_inside)
    }

    /// After one gc-max, another frees nothing.
    pub fn is_collection_idempotent(&self, roots: &[&Value]) -> bool {
        let mut collected = self.memory().clone();
        collected.sweep(&self.marking);
        Marking::of(&collected, roots.iter().copied()).live() == collected.len()
    }

    pub fn has_same_code(&self, other: &Self) -> bool {
        let (a, b) = (self.config, other.config);
        (a.focus, &a.frames, &a.computed, &a.counters) == (b.focus, &b.frames, &b.computed, &b.counters)
    }

    pub fn has_same_variables(&self, other: &Self) -> bool {
        self.config.store.has_same_variables(&other.config.store)
    }

    pub fn has_same_reachable_memory(&self, other: &Self) -> bool {
        self.reachable().eq(other.reachable())
    }

    fn reachable(&self) -> impl Iterator<Item = (u64, &[Value; 2])> {
        let cells = self.memory().cells().enumerate().filter(|(position, _)| self.marking.reaches(*position));
        cells.map(|(_, cell)| (cell.address.0, &cell.fields))
    }
}
