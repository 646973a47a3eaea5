//! Which cells a picture shows, and in which rows. A small heap shows whole, each cell in its own
//! place. A large one shows the cells that matter, and each stretch of list between them as one box.

use crate::prelude::*;
use petitpas_imp_run::heap::PLACES;

const MAX_CELLS: usize = 10;
const MAX_FOLDS: usize = 6;

/// A cell, or a stretch of cells linked by their second fields.
#[derive(Clone, Copy)]
pub struct HeapNode {
    pub first: usize,
    pub last: usize,
    pub count: usize,
    /// The first iterate of the marking that holds all of it.
    pub rank: Option<usize>,
}

pub struct Rows {
    /// `None` is a place that no cell has now.
    pub nodes: Vec<Option<HeapNode>>,
    /// For each position in the memory, the first cell of the node that holds it.
    owners: Vec<Option<u32>>,
    /// How many visible cells are in no node.
    pub left_out: usize,
}

impl Rows {
    /// The `wanted` cells come first, with those that they point to.
    pub fn of(
        memory: &Memory,
        reachable: &Marking,
        is_visible: impl Fn(usize) -> bool,
        wanted: impl Iterator<Item = usize>,
    ) -> Self {
        let visible = || (0..memory.len()).filter(|&position| is_visible(position));
        let mut rows =
            Self { nodes: Vec::new(), owners: vec![None; memory.len()], left_out: visible().count() };
        let mut nodes = SortedMap::new();
        let target = |position: usize, field: Field| {
            memory.position(&memory.at(position).fields[field as usize]).filter(|&next| is_visible(next))
        };
        let targets = |position| {
            [Field::Second, Field::First].into_iter().filter_map(move |field| target(position, field))
        };
        let shown: Vec<usize> = if rows.left_out <= PLACES {
            visible().collect()
        } else {
            let mut pointers = vec![0u8; memory.len()];
            visible()
                .flat_map(targets)
                .for_each(|position| pointers[position] = pointers[position].saturating_add(1));
            let wanted: Vec<usize> =
                wanted.filter(|&position| is_visible(position)).take(MAX_CELLS).collect();
            // Then where lists meet, and where those that nothing points to begin.
            let joints = visible().filter(|&position| pointers[position] > 1).take(2);
            let heads =
                visible().filter(|&position| pointers[position] == 0 && !wanted.contains(&position)).take(2);
            let next = wanted.iter().flat_map(|&position| targets(position));
            let mut shown = Vec::new();
            for position in
                wanted.iter().copied().chain(joints).chain(heads).chain(next).chain(visible().take(1))
            {
                shown.extend((shown.len() < MAX_CELLS && !shown.contains(&position)).then_some(position));
            }
            shown
        };
        for &position in &shown {
            nodes.insert(position, rows.take(position, reachable, |_| None));
        }
        for start in shown.iter().flat_map(|&position| targets(position)) {
            if rows.owners[start].is_none() && nodes.len() < shown.len() + MAX_FOLDS {
                // A stretch is all garbage, or none of it.
                let is_alike = |&next: &usize| reachable.reaches(next) == reachable.reaches(start);
                nodes.insert(
                    start,
                    rows.take(start, reachable, |position| target(position, Field::Second).filter(is_alike)),
                );
            }
        }
        let place =
            |node: &HeapNode| memory.at(node.first).place.filter(|_| node.count == 1).map(usize::from);
        match nodes.values().map(place).collect::<Option<Vec<usize>>>() {
            Some(places) => {
                rows.nodes = vec![None; places.iter().max().map_or(0, |last| last + 1)];
                places
                    .into_iter()
                    .zip(nodes.into_values())
                    .for_each(|(place, node)| rows.nodes[place] = Some(node));
            }
            None => rows.nodes = nodes.into_values().map(Some).collect(),
        }
        rows
    }

    /// The node that starts here, and goes on for as long as `next` gives a cell that is in no other.
    fn take(&mut self, first: usize, reachable: &Marking, next: impl Fn(usize) -> Option<usize>) -> HeapNode {
        let (mut node, mut position) = (HeapNode { first, last: first, count: 0, rank: None }, Some(first));
        while let Some(last) = position.filter(|&position| self.owners[position].is_none()) {
            self.owners[last] = Some(first as u32);
            (node, position) = (
                HeapNode { last, count: node.count + 1, rank: node.rank.max(reachable.rank(last)), ..node },
                next(last),
            );
        }
        self.left_out -= node.count;
        node
    }

    pub fn row_of(&self, position: usize) -> Option<usize> {
        let first = self.owners[position]? as usize;
        self.nodes.iter().position(|node| node.is_some_and(|node| node.first == first))
    }
}
