//! A stack of symbolic values on top of p, the part of the initial stack that has not been looked at.

use super::polynomial::{Polynomial, Unknown, is_tractable};
use crate::prelude::*;
use std::collections::VecDeque;

/// `None` is a value too large to track.
pub type Value = Option<Rc<Polynomial>>;

#[derive(Clone, Debug)]
pub enum Piece {
    One(Value),
    /// These initial elements, still in their order. So `1000000 pick` costs no more than `3 pick`.
    Initial(Range<i64>),
}

#[derive(Clone, Debug, Default)]
pub struct SymbolicStack {
    /// With the top first.
    pub pieces: VecDeque<Piece>,
    /// How many elements the pieces hold.
    pub height: i64,
    /// How many initial elements have been taken out of p.
    pub taken: i64,
}

pub fn tracked(value: Polynomial) -> Value {
    is_tractable(&value).then(|| Rc::new(value))
}

pub fn element(index: i64) -> Value {
    tracked(Polynomial::unknown(Unknown::Element(index)))
}

impl SymbolicStack {
    /// Its size less the initial size.
    pub fn change(&self) -> i64 {
        self.height - self.taken
    }

    /// Takes elements out of p until the pieces hold so many.
    pub fn uncover(&mut self, height: i64) {
        if height > self.height {
            let taken = height - self.change();
            self.pieces.push_back(Piece::Initial(self.taken..taken));
            (self.height, self.taken) = (height, taken);
        }
    }

    pub fn push(&mut self, value: Value) {
        self.pieces.push_front(Piece::One(value));
        self.height += 1;
    }

    pub fn pop(&mut self) -> Value {
        self.remove(1)
    }

    /// The element at this depth, which must be uncovered.
    pub fn get(&self, depth: i64) -> Value {
        let (position, offset) = self.locate(depth);
        match &self.pieces[position] {
            Piece::One(value) => value.clone(),
            Piece::Initial(range) => element(range.start + offset),
        }
    }

    pub fn remove(&mut self, depth: i64) -> Value {
        let (value, (position, offset)) = (self.get(depth), self.locate(depth));
        if let Some(Piece::Initial(Range { start, end })) = self.pieces.remove(position) {
            for rest in
                [start + offset + 1..end, start..start + offset].into_iter().filter(|rest| !rest.is_empty())
            {
                self.pieces.insert(position, Piece::Initial(rest));
            }
        }
        self.height -= 1;
        value
    }

    /// The piece that holds this depth, and how far into it.
    fn locate(&self, depth: i64) -> (usize, i64) {
        let (mut position, mut offset) = (0, depth - 1);
        loop {
            let length =
                if let Piece::Initial(range) = &self.pieces[position] { range.end - range.start } else { 1 };
            if offset < length {
                return (position, offset);
            }
            (position, offset) = (position + 1, offset - length);
        }
    }
}
