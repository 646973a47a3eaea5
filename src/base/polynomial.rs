//! Polynomials with integer coefficients, over any kind of unknown.

use super::{Int, Sorting};

/// A product, in increasing order and with repeats.
type Monomial<U> = Vec<U>;

/// Its terms have no zero coefficient and are in a fixed order, the constant last, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial<U>(Vec<(Monomial<U>, Int)>);

impl<U: Copy + Ord> Polynomial<U> {
    pub fn sum_of(terms: impl Iterator<Item = (Monomial<U>, Int)>) -> Self {
        let mut terms: Vec<_> = terms.collect();
        terms.order_by(|(a, _), (b, _)| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        terms.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 = &kept.1 + &next.1;
            }
            next.0 == kept.0
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self(terms)
    }

    pub fn constant(n: Int) -> Self {
        Self::sum_of([(Vec::new(), n)].into_iter())
    }

    pub fn unknown(unknown: U) -> Self {
        Self(vec![(vec![unknown], Int::ONE)])
    }

    pub fn product(factors: &[U]) -> Self {
        let mut monomial = factors.to_vec();
        monomial.order();
        Self(vec![(monomial, Int::ONE)])
    }

    pub fn value<'a>(&self, of: impl Fn(U) -> &'a Int) -> Int {
        let term = |(monomial, n): &(Monomial<U>, Int)| {
            monomial.iter().fold(n.clone(), |product, &factor| &product * of(factor))
        };
        self.0.iter().fold(Int::ZERO, |sum, each| &sum + &term(each))
    }

    pub fn as_constant(&self) -> Option<Int> {
        match &self.0[..] {
            [] => Some(Int::ZERO),
            [(monomial, n)] if monomial.is_empty() => Some(n.clone()),
            _ => None,
        }
    }

    pub fn terms(&self) -> &[(Monomial<U>, Int)] {
        &self.0
    }

    pub fn terms_to_write(&self) -> Vec<&(Monomial<U>, Int)> {
        let mut terms: Vec<_> = self.0.iter().collect();
        // n₁ − n₀ reads better than −n₀ + n₁.
        let first_positive = terms.iter().position(|(_, n)| !n.is_negative());
        first_positive.into_iter().for_each(|position| terms[..=position].rotate_right(1));
        terms
    }

    pub fn unknowns(&self) -> impl Iterator<Item = U> {
        self.0.iter().flat_map(|(monomial, _)| monomial).copied()
    }

    /// Roughly the words that it takes.
    pub fn weight(&self) -> usize {
        1 + self.0.iter().map(|(monomial, n)| monomial.len() + n.bits() / 64).sum::<usize>()
    }

    pub fn negate(&self) -> Self {
        Self(self.0.iter().map(|(monomial, n)| (monomial.clone(), -n)).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::sum_of(self.0.iter().chain(&other.0).cloned())
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negate())
    }

    pub fn times(&self, other: &Self) -> Self {
        let product = |(a, m): &(Monomial<U>, Int), (b, n): &(Monomial<U>, Int)| {
            let mut monomial = [&a[..], b].concat();
            monomial.order();
            (monomial, m * n)
        };
        Self::sum_of(self.0.iter().flat_map(|a| other.0.iter().map(move |b| product(a, b))))
    }
}
