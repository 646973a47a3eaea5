//! The interval domain: one interval for each variable.

use super::{Domain, Interval, Term};
use crate::base::{Int, Relation};
use crate::fixpoint::Lattice;
use rpds::Vector;

/// `None` is ⊥; otherwise no interval is empty. The vector is persistent, because an analysis
/// keeps a state for every program point and neighbours differ little.
#[derive(Clone, Debug, PartialEq)]
pub struct Intervals(Option<Vector<Interval>>);

/// A term's interval, over those of its operands.
struct Evaluated {
    value: Interval,
    operands: Vec<Evaluated>,
}

impl Intervals {
    fn evaluate(&self, term: &Term) -> Evaluated {
        let (value, operands) = match term {
            Term::Range(range) => (range.clone(), Vec::new()),
            Term::Variable(index) => (self.get(*index), Vec::new()),
            Term::Negate(a) => {
                let a = self.evaluate(a);
                (a.value.negate(), vec![a])
            }
            Term::Arith(op, a, b) => {
                let (a, b) = (self.evaluate(a), self.evaluate(b));
                (a.value.apply(*op, &b.value), vec![a, b])
            }
        };
        Evaluated { value, operands }
    }

    /// Pushes "the term's value is in `wanted`" down to the variables.
    fn refine(&mut self, term: &Term, evaluated: &Evaluated, wanted: &Interval) {
        let wanted = wanted.meet(&evaluated.value);
        match (term, &evaluated.operands[..]) {
            _ if wanted.is_empty() => self.0 = None,
            (Term::Variable(index), _) => self.set(*index, self.get(*index).meet(&wanted)),
            (Term::Negate(a), [evaluated]) => self.refine(a, evaluated, &wanted.negate()),
            (Term::Arith(op, a, b), [left, right]) => {
                let (wanted_left, wanted_right) = wanted.operands(*op, &left.value, &right.value);
                self.refine(a, left, &wanted_left);
                self.refine(b, right, &wanted_right);
            }
            _ => {}
        }
    }

    fn get(&self, index: usize) -> Interval {
        self.0.as_ref().map_or(Interval::EMPTY, |intervals| intervals[index].clone())
    }

    fn set(&mut self, index: usize, interval: Interval) {
        match &mut self.0 {
            Some(intervals) if intervals[index] == interval => {}
            Some(intervals) if !interval.is_empty() => drop(intervals.set_mut(index, interval)),
            _ => self.0 = None,
        }
    }

    /// Combines variable by variable, with an `f` for which f(x, x) = x. `None` if either is ⊥.
    fn pointwise(&self, other: &Self, f: impl Fn(&Interval, &Interval) -> Interval) -> Option<Self> {
        let pairs = self.0.as_ref()?.iter().zip(other.0.as_ref()?.iter());
        let mut result = self.clone();
        for (index, (a, b)) in pairs.enumerate().filter(|(_, (a, b))| a != b) {
            result.set(index, f(a, b));
        }
        Some(result)
    }

    fn or(&self, other: &Self) -> Self {
        if self.is_bottom() { other.clone() } else { self.clone() }
    }
}

impl Lattice for Intervals {
    fn is_below(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => a.iter().zip(b.iter()).all(|(a, b)| a.is_below(b)),
            (a, _) => a.is_none(),
        }
    }

    fn join(&self, other: &Self) -> Self {
        self.pointwise(other, Interval::join).unwrap_or_else(|| self.or(other))
    }

    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        self.pointwise(larger, |a, b| a.widen(b, thresholds)).unwrap_or_else(|| self.or(larger))
    }

    fn narrow(&self, smaller: &Self) -> Self {
        self.pointwise(smaller, Interval::narrow).unwrap_or_else(Self::bottom)
    }

    fn is_oversized(&self) -> bool {
        self.0.iter().flat_map(Vector::iter).any(Interval::is_oversized)
    }
}

impl Domain for Intervals {
    fn bottom() -> Self {
        Self(None)
    }

    fn top(variables: usize) -> Self {
        Self(Some(std::iter::repeat_n(Interval::ALL, variables).collect()))
    }

    fn is_bottom(&self) -> bool {
        self.0.is_none()
    }

    fn assign(&self, variable: usize, term: &Term) -> Self {
        let mut result = self.clone();
        result.set(variable, self.bounds(term));
        result
    }

    fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self {
        let (a, b) = (self.evaluate(left), self.evaluate(right));
        let mut result = self.clone();
        result.refine(left, &a, &a.value.related_to(relation, &b.value));
        // a R b is −b R −a.
        result.refine(right, &b, &b.value.negate().related_to(relation, &a.value.negate()).negate());
        result
    }

    fn bounds(&self, term: &Term) -> Interval {
        if self.is_bottom() { Interval::EMPTY } else { self.evaluate(term).value }
    }
}
