//! Miné's octagons: conjunctions of ±x ±y ≤ c, closed over the integers.

mod matrix;

use super::linearise::{self, Convex};
use crate::prelude::*;
use matrix::{Limit, Matrix, is_at_most};

#[derive(Clone)]
pub struct Octagon {
    /// `None` is ⊥.
    closed: Option<Rc<Matrix>>,
    /// A widening as it was before closure. The next one starts from there, or the sequence might not end.
    widened: Option<Rc<Matrix>>,
}

impl Octagon {
    fn of(closed: Option<Matrix>) -> Self {
        Self { closed: closed.map(|matrix| matrix.trimmed().into()), widened: None }
    }

    fn both<'a>(&'a self, other: &'a Self) -> Option<(&'a Matrix, &'a Matrix)> {
        self.closed.as_deref().zip(other.closed.as_deref())
    }
}

impl PartialEq for Octagon {
    fn eq(&self, other: &Self) -> bool {
        self.closed == other.closed
    }
}

impl Lattice for Octagon {
    fn is_below(&self, other: &Self) -> bool {
        self.is_bottom() || self.join(other) == *other
    }

    fn join(&self, other: &Self) -> Self {
        let Some((a, b)) = self.both(other) else {
            return if self.is_bottom() { other } else { self }.clone();
        };
        Self::of(Some(a.pointwise(b, |_, _, x, y| if is_at_most(x, y) { y } else { x }.clone())))
    }

    /// A constraint that no longer holds is dropped. A bound on one variable stops at the next threshold.
    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        let Some((a, b)) = self.both(larger) else { return larger.clone() };
        let threshold = |i: usize, needed: &Limit| {
            let signed = thresholds.iter().map(|n| if i.is_multiple_of(2) { n + n } else { -&(n + n) });
            signed.filter(|limit| needed.as_ref().is_some_and(|needed| needed <= limit)).min()
        };
        let widened =
            self.widened.as_deref().unwrap_or(a).pointwise(b, |i, j, old, new| match is_at_most(new, old) {
                true => old.clone(),
                false => threshold(i, new).filter(|_| j == i ^ 1),
            });
        Self { widened: Some(widened.clone().into()), ..Self::of(widened.closed(|_| true)) }
    }

    /// Only an infinite limit is improved.
    fn narrow(&self, smaller: &Self) -> Self {
        let improved = |(a, b): (&Matrix, &Matrix)| {
            a.pointwise(b, |_, _, x, y| x.clone().or(y.clone())).closed(|_| true)
        };
        Self::of(self.both(smaller).and_then(improved))
    }

    fn is_oversized(&self) -> bool {
        self.closed
            .iter()
            .flat_map(|matrix| matrix.entries.iter().flatten())
            .any(|n| Interval::point(n.clone()).is_oversized())
    }
}

impl Convex for Octagon {
    fn range(&self, form: &Linear) -> Interval {
        let Some(matrix) = &self.closed else { return Interval::EMPTY };
        let up_to = |form: &Linear| {
            Interval::at_most(matrix.greatest(form).map_or(Bound::PlusInfinity, Bound::Finite))
        };
        // Adding zero rounds a bound that is too long.
        up_to(form).meet(&up_to(&form.negated()).negate()).apply(Arith::Add, &Interval::ZERO)
    }

    fn constrained(&self, forms: &[Linear]) -> Self {
        let is_possible = |known: &&Rc<Matrix>| {
            forms.iter().all(|form| is_at_most(&Some(Int::ZERO), &known.greatest(form)))
        };
        let Some(known) = self.closed.as_ref().filter(is_possible) else { return Self::of(None) };
        let changed: Vec<usize> = forms.iter().flat_map(|form| &form.terms).map(|term| term.0).collect();
        let mut matrix = known.including(changed.iter().copied());
        forms.iter().for_each(|form| matrix.constrain(form, known));
        Self::of(matrix.closed(|variable| changed.contains(&variable)))
    }
}

impl Domain for Octagon {
    fn top() -> Self {
        Self::of(Some(Matrix::default()))
    }

    fn is_bottom(&self) -> bool {
        self.closed.is_none()
    }

    fn meet(&self, other: &Self) -> Self {
        let lower = |(a, b): (&Matrix, &Matrix)| {
            a.pointwise(b, |_, _, x, y| if is_at_most(x, y) { x } else { y }.clone()).closed(|_| true)
        };
        Self::of(self.both(other).and_then(lower))
    }

    fn assign(&self, variable: usize, term: &Term) -> Self {
        linearise::assign(self, variable, term)
    }

    fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self {
        linearise::assume(self, left, relation, right)
    }

    fn renamed(&self, renaming: Renaming) -> Self {
        let sources = |matrix: &Matrix| {
            matrix
                .variables
                .iter()
                .enumerate()
                .filter_map(|(at, &x)| Some((renaming(x)?, Some(at))))
                .collect()
        };
        Self::of(self.closed.as_deref().map(|matrix| matrix.rearranged(sources(matrix))))
    }

    fn bounds(&self, term: &Term) -> Interval {
        linearise::bounds(self, term)
    }

    fn details(&self, variable: usize) -> Vec<Fact> {
        let relations =
            |matrix: &Matrix| Some(matrix.relations(matrix.variables.binary_search(&variable).ok()?));
        self.closed.as_deref().and_then(relations).unwrap_or_default()
    }

    fn weight(&self) -> usize {
        let entries = self.closed.iter().flat_map(|matrix| &matrix.entries);
        1 + entries.map(|limit| 1 + limit.as_ref().map_or(0, Int::long_bits) / 16).sum::<usize>() / 4
    }
}
