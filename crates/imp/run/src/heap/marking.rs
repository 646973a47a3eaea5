//! R(μ, A), the least fixed point of B ↦ A ∪ μ[B], with its Kleene iterates from B₀ = ∅.
//!
//! Each iterate looks only at the cells that the one before added, and is kept as what it adds, so a
//! list of n cells takes time and memory in proportion to n, not n².

use crate::prelude::*;

pub struct Marking {
    /// For each position in the memory, the first iterate that holds it. 0 for garbage.
    ranks: Vec<u32>,
    /// The positions in the order that they are marked, and so by rank.
    order: Vec<u32>,
    /// The first iterate that holds NULL, which counts as an address outside dom μ.
    pub null_rank: Option<usize>,
}

impl Marking {
    pub fn of<'a>(memory: &Memory, roots: impl IntoIterator<Item = &'a Value>) -> Self {
        let mut marking = Self { ranks: vec![0; memory.len()], order: Vec::new(), null_rank: None };
        // B₁ = A
        roots.into_iter().for_each(|root| marking.mark(memory, root, 1));
        // Bₙ₊₁ = A ∪ μ[Bₙ]
        let mut next = 0;
        while let Some(&position) = marking.order.get(next) {
            let rank = marking.ranks[position as usize] + 1;
            memory.at(position as usize).fields.iter().for_each(|field| marking.mark(memory, field, rank));
            next += 1;
        }
        marking
    }

    fn mark(&mut self, memory: &Memory, value: &Value, rank: u32) {
        match memory.position(value) {
            Some(position) if self.ranks[position] == 0 => {
                self.ranks[position] = rank;
                self.order.push(position as u32);
            }
            None if *value == Value::Null => drop(self.null_rank.get_or_insert(rank as usize)),
            _ => {}
        }
    }

    pub fn rank(&self, position: usize) -> Option<usize> {
        Some(self.ranks[position] as usize).filter(|&rank| rank > 0)
    }

    pub fn reaches(&self, position: usize) -> bool {
        self.ranks[position] > 0
    }

    /// The rank of the iterate that is the fixed point.
    pub fn last(&self) -> usize {
        self.order.last().and_then(|&position| self.rank(position as usize)).max(self.null_rank).unwrap_or(0)
    }

    /// How many cells this iterate holds.
    pub fn count(&self, rank: usize) -> usize {
        self.order.partition_point(|&position| self.ranks[position as usize] as usize <= rank)
    }

    /// How many cells are reachable.
    pub fn live(&self) -> usize {
        self.order.len()
    }

    /// The positions that the iterates after `from` and up to `to` add.
    pub fn added(&self, from: usize, to: usize) -> impl Iterator<Item = usize> {
        self.order[self.count(from)..self.count(to)].iter().map(|&position| position as usize)
    }
}
