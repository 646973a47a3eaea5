//! Terms, and the values of their variables.
//!
//! A clause is never copied. Each use of it gets fresh variables from some `base` on, and a term is a
//! node of the clause together with that base: that is all there is to renaming apart.

use super::dif::Differences;
pub use super::names::{Name, Names};
pub use super::unify::{OccursCheck, Refusal};
use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum TermNode {
    Var(u32),
    Atom(Name),
    /// `"text"`
    Text(Name),
    Int(Int),
    /// Its arguments are the nodes from `first` on.
    Compound {
        name: Name,
        arity: u32,
        first: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Term {
    pub(super) node: u32,
    pub(super) base: u32,
}

/// A term, seen through the values of its variables.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape<'a> {
    Var(u32),
    Atom(Name),
    Text(Name),
    Int(&'a Int),
    Compound(Name, Arguments),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arguments {
    first: u32,
    pub arity: u32,
    base: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Store {
    pub(super) nodes: Vec<TermNode>,
    bindings: Vec<Term>,
    /// The variables that were bound, in order.
    trail: Vec<u32>,
    /// Of the integers that outgrew a word.
    pub(super) long_bytes: usize,
    pub(super) differences: Differences,
    pub(super) occurs_check: OccursCheck,
    /// Set by a unification that fails with no clash.
    pub(super) refusal: Option<Refusal>,
    /// The place of each node, while a file is read.
    pub(super) spans: Option<Vec<Span>>,
    /// Counts the nodes visited, so that a step on huge terms costs more fuel.
    pub(super) work: u64,
    /// Room for unification, kept so that it allocates nothing.
    pub(super) pending: Vec<(Arguments, Arguments)>,
}

/// A point that a store can go back to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    nodes: u32,
    pub variables: u32,
    trail: u32,
    long_bytes: u32,
    differences: u32,
}

const UNBOUND: Term = Term { node: u32::MAX, base: 0 };

impl Term {
    /// This part of a clause, in the use whose variables start at `base`.
    pub fn renamed(self, base: u32) -> Self {
        Self { base, ..self }
    }
}

impl Mark {
    pub fn has_more_constraints_than(self, earlier: Self) -> bool {
        self.differences > earlier.differences
    }
}

impl Arguments {
    pub fn at(self, position: u32) -> Term {
        Term { node: self.first + position, base: self.base }
    }

    pub fn all(self) -> impl DoubleEndedIterator<Item = Term> + ExactSizeIterator {
        (0..self.arity).map(move |position| self.at(position))
    }

    pub(super) fn rest(self) -> Self {
        Self { first: self.first + 1, arity: self.arity - 1, base: self.base }
    }
}

impl Store {
    /// An empty one that unifies as this one does.
    pub fn blank(&self) -> Self {
        Self { occurs_check: self.occurs_check, ..Self::default() }
    }

    /// Follows bound variables.
    #[inline(always)]
    pub fn resolve(&self, mut term: Term) -> (Term, Shape<'_>) {
        loop {
            let shape = match self.nodes[term.node as usize] {
                TermNode::Var(number) => match self.bindings.get((term.base + number) as usize) {
                    Some(&value) if value.node != UNBOUND.node => {
                        term = value;
                        continue;
                    }
                    _ => Shape::Var(term.base + number),
                },
                TermNode::Atom(name) => Shape::Atom(name),
                TermNode::Text(name) => Shape::Text(name),
                TermNode::Int(ref n) => Shape::Int(n),
                TermNode::Compound { name, arity, first } => {
                    Shape::Compound(name, Arguments { first, arity, base: term.base })
                }
            };
            return (term, shape);
        }
    }

    #[inline(always)]
    pub fn shape(&self, term: Term) -> Shape<'_> {
        self.resolve(term).1
    }

    /// An atom is a functor with no arguments.
    #[inline]
    pub fn functor(&self, term: Term) -> Option<(Name, Arguments)> {
        match self.shape(term) {
            Shape::Atom(name) => Some((name, Arguments::default())),
            Shape::Compound(name, arguments) => Some((name, arguments)),
            _ => None,
        }
    }

    /// Its arguments, if it has this name and so many of them.
    pub fn parts<const N: usize>(&self, term: Term, name: Name) -> Option<[Term; N]> {
        let (_, arguments) =
            self.functor(term).filter(|&(own, arguments)| own == name && arguments.arity as usize == N)?;
        Some(std::array::from_fn(|position| arguments.at(position as u32)))
    }

    /// The elements of a list, and what it ends in. `None` if it is cyclic.
    pub fn elements(&self, mut list: Term) -> Option<(Vec<Term>, Term)> {
        // Brent's method: a cycle comes back to the tail that was noted at some power of two.
        let (mut elements, mut noted) = (Vec::new(), None);
        while let Some([first, rest]) = self.parts(list, Name::CONS) {
            if noted == Some(rest) {
                return None;
            } else if elements.len().is_power_of_two() {
                noted = Some(rest);
            }
            elements.push(first);
            list = rest;
        }
        Some((elements, list))
    }

    /// `a, b, c` as a list. For terms that were read, which are never cyclic.
    pub fn conjuncts(&self, term: Term) -> Vec<Term> {
        let (mut all, mut waiting) = (Vec::new(), vec![term]);
        while let Some(next) = waiting.pop() {
            match self.parts(next, Name::COMMA) {
                Some([first, second]) => waiting.extend([second, first]),
                None => all.push(next),
            }
        }
        all
    }

    #[inline]
    pub fn add(&mut self, node: TermNode) -> Term {
        if let TermNode::Int(n) = &node {
            self.long_bytes += n.long_bits() / 8;
        }
        self.nodes.push(node);
        self.spans.iter_mut().for_each(|spans| spans.push(Span::default()));
        Term { node: self.nodes.len() as u32 - 1, base: 0 }
    }

    pub fn span(&self, term: Term) -> Span {
        self.spans.as_ref().map_or(Span::default(), |spans| spans[term.node as usize])
    }

    pub fn placed(&mut self, term: Term, span: Span) -> Term {
        self.spans.iter_mut().for_each(|spans| spans[term.node as usize] = span);
        term
    }

    /// Makes so many variables, and gives the number of the first.
    #[inline]
    pub fn fresh(&mut self, count: usize) -> u32 {
        let base = self.bindings.len();
        self.bindings.resize(base + count, UNBOUND);
        base as u32
    }

    pub fn variable(&mut self) -> Term {
        let number = self.fresh(1);
        self.add(TermNode::Var(number))
    }

    /// Forgets the variables of the clause just read, and gives their count.
    pub(super) fn end_clause(&mut self) -> usize {
        std::mem::take(&mut self.bindings).len()
    }

    pub fn build(&mut self, name: Name, arguments: &[Term]) -> Term {
        let first = self.nodes.len() as u32;
        for &argument in arguments {
            let node = match self.nodes[argument.node as usize] {
                TermNode::Var(number) => TermNode::Var(argument.base + number),
                // A node has no base, so one from a renamed clause is reached through a variable.
                TermNode::Compound { .. } if argument.base != 0 => {
                    self.bindings.push(argument);
                    TermNode::Var(self.bindings.len() as u32 - 1)
                }
                ref node => node.clone(),
            };
            let copy = self.add(node);
            self.placed(copy, self.span(argument));
        }
        self.add(if arguments.is_empty() {
            TermNode::Atom(name)
        } else {
            TermNode::Compound { name, arity: arguments.len() as u32, first }
        })
    }

    pub fn list(&mut self, elements: &[Term], tail: Option<Term>) -> Term {
        let tail = tail.unwrap_or_else(|| self.add(TermNode::Atom(Name::NIL)));
        elements.iter().rev().fold(tail, |rest, &first| self.build(Name::CONS, &[first, rest]))
    }

    #[inline(always)]
    pub(super) fn bind(&mut self, variable: u32, value: Term) {
        self.bindings[variable as usize] = value;
        self.trail.push(variable);
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark {
            nodes: self.nodes.len() as u32,
            variables: self.bindings.len() as u32,
            trail: self.trail.len() as u32,
            long_bytes: self.long_bytes as u32,
            differences: self.differences.count() as u32,
        }
    }

    /// The variables bound since, each with its value.
    pub fn bound_since(&self, mark: Mark) -> impl Iterator<Item = (u32, Term)> {
        self.trail[mark.trail as usize..].iter().map(|&variable| (variable, self.bindings[variable as usize]))
    }

    #[inline]
    pub fn undo(&mut self, mark: Mark) {
        for variable in self.trail.drain(mark.trail as usize..) {
            self.bindings[variable as usize] = UNBOUND;
        }
        self.bindings.truncate(mark.variables as usize);
        self.nodes.truncate(mark.nodes as usize);
        self.long_bytes = mark.long_bytes as usize;
        self.differences.truncate(mark.differences as usize);
    }

    /// In bytes.
    #[inline]
    pub fn weight(&self) -> usize {
        24 * self.nodes.len()
            + size_of_val(&self.bindings[..])
            + size_of_val(&self.trail[..])
            + self.long_bytes
            + 64 * self.differences.count()
    }
}
