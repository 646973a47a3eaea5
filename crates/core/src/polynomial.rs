//! Polynomials with integer coefficients, over any kind of unknown.

use super::Arith;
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

    pub fn as_unknown(&self) -> Option<U> {
        match self.terms() {
            [(monomial, Int::ONE)] if monomial.len() == 1 => Some(monomial[0]),
            _ => None,
        }
    }

    /// With each unknown that has a value replaced by it.
    pub fn given(&self, value: impl Fn(U) -> Option<Int>) -> Self {
        let term = |(monomial, n): &(Vec<U>, Int)| {
            let left = monomial.iter().copied().filter(|&unknown| value(unknown).is_none()).collect();
            (
                left,
                monomial
                    .iter()
                    .filter_map(|&unknown| value(unknown))
                    .fold(n.clone(), |n, factor| &n * &factor),
            )
        };
        Self::sum_of(self.terms().iter().map(term))
    }

    /// As `scale × form + offset`. The form is the same for all polynomials that differ only by those two.
    /// `None` for a constant.
    pub fn decomposed(&self) -> Option<(Int, Self, Int)> {
        let (terms, constant) =
            self.terms().split_at(self.terms().partition_point(|(monomial, _)| !monomial.is_empty()));
        let divisor = terms.iter().fold(Int::ZERO, |divisor, (_, n)| divisor.gcd(n));
        let scale = if terms.first()?.1.is_negative() { -&divisor } else { divisor };
        let form = terms.iter().map(|(monomial, n)| Some((monomial.clone(), n.apply(Arith::Div, &scale)?)));
        let form = Self::sum_of(form.collect::<Option<Vec<_>>>()?.into_iter());
        Some((scale, form, constant.first().map_or(Int::ZERO, |(_, n)| n.clone())))
    }

    /// Whether it needs no parentheses among other things.
    pub fn is_tight(&self) -> bool {
        self.terms().len() <= 1 && self.terms().iter().all(|(_, n)| !n.is_negative())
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
