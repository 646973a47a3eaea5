//! The relation that a program denotes, as guarded cases, found by running it on a symbolic stack.

mod explore;
mod guards;
pub mod polynomial;
mod symbolic;

pub use guards::Guards;
pub use polynomial::{Polynomial, Unknown};
pub use symbolic::{Piece, SymbolicStack, Value, element};

use crate::prelude::*;

/// The initial stacks that meet the guards, and where their runs have got to.
#[derive(Clone, Debug, Default)]
pub struct Path {
    pub guards: Guards,
    pub stack: SymbolicStack,
    pub code: Code,
    pub steps: u64,
    /// The sizes that were too small for the last step.
    pub failed: Set,
    /// Each loop that it is in, with the turns that count against the horizon, and `splits` at its last test.
    turns: Vec<(Id, usize, usize)>,
    /// How many tests could have gone either way.
    splits: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Done,
    Omega,
    /// Not followed further, so nothing is claimed.
    Open,
}

pub type Case = (Path, End);

/// How far to follow the cases, of which there may be infinitely many.
#[derive(Clone, Copy)]
pub struct Horizon {
    /// Reads every loop as its iterate of this rank.
    pub iterate: Option<usize>,
    /// Otherwise, how many turns of a loop to follow where it may also stop; and how many values of an index.
    pub reach: usize,
    pub cases: usize,
    pub work: usize,
    /// How many paths to keep on the way, each just after a step.
    pub snapshots: usize,
}

/// Every initial stack is in one of the cases, and in one only unless their guards are blurred.
#[derive(Default)]
pub struct Relation {
    pub cases: Vec<Case>,
    /// Each with the instruction that led to it.
    pub snapshots: Vec<(Id, Path)>,
}

impl Relation {
    pub fn is_complete(&self) -> bool {
        self.cases.iter().all(|(path, end)| *end != End::Open && !path.guards.is_blurred)
    }
}

impl Path {
    /// The stack that this initial one has become. `None` if a value is not tracked.
    pub fn applied_to(&self, initial: &[Int]) -> Option<Vec<Int>> {
        let evaluate = |value: Value| value?.given(|unknown| unknown.value_in(initial)).as_constant();
        let mut stack = initial[..initial.len().checked_sub(self.stack.taken.try_into().ok()?)?].to_vec();
        for piece in self.stack.pieces.iter().rev() {
            match piece.clone() {
                Piece::One(value) => stack.push(evaluate(value)?),
                Piece::Initial(range) => stack.extend(range.rev().map(element).filter_map(evaluate)),
            }
        }
        Some(stack)
    }
}
