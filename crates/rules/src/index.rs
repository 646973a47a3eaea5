//! Finds the clauses that may match a goal, without trying the others.

use crate::prelude::*;

/// With more clauses than this, they are looked up by their first argument.
const MOST_SCANNED: usize = 12;
const ANYTHING: u32 = 0;

/// A digest of the functor of each of the first arguments. Two that differ cannot unify.
#[derive(Clone, Copy)]
pub struct Keys([u32; 4]);

#[derive(Default)]
pub struct Predicate {
    pub clauses: Vec<(ClauseId, Keys)>,
    /// Positions among the clauses, in order.
    by_first: SortedMap<u32, Vec<u32>>,
}

impl Keys {
    #[inline]
    pub fn of(store: &Store, goal: Term) -> Self {
        let mut keys = [ANYTHING; 4];
        if let Shape::Compound(_, arguments) = store.shape(goal) {
            for (key, argument) in keys.iter_mut().zip(arguments.all()) {
                *key = match store.shape(argument) {
                    Shape::Var(_) => ANYTHING,
                    Shape::Int(n) => (n.to_i64().unwrap_or(0) as u32) << 1 | 1,
                    Shape::Atom(name) | Shape::Text(name) => name.0 << 8 | 2,
                    Shape::Compound(name, inner) => name.0 << 8 | (inner.arity & 63) << 2 | 2,
                };
            }
        }
        Self(keys)
    }

    #[inline]
    fn may_match(self, other: Self) -> bool {
        self.0
            .iter()
            .zip(other.0)
            .fold(true, |all, (&a, b)| all & ((a == b) | (a == ANYTHING) | (b == ANYTHING)))
    }
}

impl Predicate {
    pub fn add(&mut self, clause: ClauseId, keys: Keys) {
        self.by_first.entry(keys.0[0]).or_default().push(self.clauses.len() as u32);
        self.clauses.push((clause, keys));
    }

    /// The position of the first clause that may match, from this one on.
    #[inline]
    pub fn candidate(&self, goal: Keys, mut from: u32) -> Option<u32> {
        let fits = |position: &u32| self.clauses[*position as usize].1.may_match(goal);
        if self.clauses.len() <= MOST_SCANNED || goal.0[0] == ANYTHING {
            return (from..self.clauses.len() as u32).find(fits);
        }
        let lists = [goal.0[0], ANYTHING].map(|key| self.by_first.get(&key).map_or(&[][..], Vec::as_slice));
        loop {
            let next = *lists
                .iter()
                .filter_map(|list| list.get(list.partition_point(|&position| position < from)))
                .min()?;
            if fits(&next) {
                return Some(next);
            }
            from = next + 1;
        }
    }
}
