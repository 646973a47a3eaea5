//! Chooses which rows of a trace are drawn over which earlier ones, since changing a row is cheaper than making one.

use petitpas_notation::{Atom, Formula, Row};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A trace has fewer rows than this, and a longer list keeps its first ones.
const MAX_SHIFT: usize = 32;

/// The rows have consecutive keys, so none ever has to move.
#[derive(Default)]
pub struct Keys {
    first: isize,
    drawn: Vec<Line>,
}

struct Line {
    step: u64,
    /// The same for two rows that differ by their numbers only.
    shape: u64,
}

impl Keys {
    /// After a step, each row that stays keeps its key. After a jump in a loop, it takes that of its like in the earlier turn.
    pub fn first_for<'a>(&mut self, rows: impl Iterator<Item = &'a Row>) -> isize {
        let lines: Vec<Line> = rows.filter_map(Line::of).collect();
        let saving = |shift: isize| -> usize {
            let (old, new) = (self.drawn.iter(), lines.iter());
            let pairs = old.skip(shift.max(0) as usize).zip(new.skip((-shift).max(0) as usize));
            pairs.map(|(old, new)| old.saving_for(new)).sum()
        };
        let shifts = -(lines.len().min(MAX_SHIFT) as isize)..=self.drawn.len().min(MAX_SHIFT) as isize;
        self.first += shifts.max_by_key(|&shift| (saving(shift), -shift.abs())).unwrap_or(0);
        self.drawn = lines;
        self.first
    }
}

impl Line {
    fn of(row: &Row) -> Option<Self> {
        let step = row.step()?;
        let mut shape = DefaultHasher::new();
        row.cells.iter().for_each(|cell| hash_shape(cell, &mut shape));
        Some(Self { step, shape: shape.finish() })
    }

    fn saving_for(&self, new: &Self) -> usize {
        1 + 3 * usize::from(self.shape == new.shape) + 8 * usize::from(self.step == new.step)
    }
}

fn hash_shape(formula: &Formula, shape: &mut DefaultHasher) {
    for atom in &formula.0 {
        std::mem::discriminant(atom).hash(shape);
        if let Atom::Marked(_, inner) = atom {
            hash_shape(inner, shape);
        }
    }
}
