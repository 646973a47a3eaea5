//! The values of a symbolic stack: polynomials in the initial elements and the initial size.

use crate::base::{Arith, Int};
use crate::domains::Interval;
use crate::notation::{Atom, Formula};

/// Past any of these, a value that is not a constant is no longer tracked.
const MAX_TERMS: usize = 40;
const MAX_DEGREE: usize = 32;
const MAX_COEFFICIENT_BITS: usize = 2_048;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unknown {
    /// nᵢ, counted from the top of the initial stack.
    Element(i64),
    /// s
    Size,
}

/// A product, in increasing order and with repeats.
type Monomial = Vec<Unknown>;

/// Its terms have no zero coefficient and are in the order that they are written, so equality is structural.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial(Vec<(Monomial, Int)>);

impl Polynomial {
    fn sum_of(terms: impl Iterator<Item = (Monomial, Int)>) -> Self {
        let mut terms: Vec<_> = terms.collect();
        terms.sort_by(|(a, _), (b, _)| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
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

    pub fn unknown(unknown: Unknown) -> Self {
        Self(vec![(vec![unknown], Int::ONE)])
    }

    pub fn as_constant(&self) -> Option<Int> {
        match &self.0[..] {
            [] => Some(Int::ZERO),
            [(monomial, n)] if monomial.is_empty() => Some(n.clone()),
            _ => None,
        }
    }

    pub fn as_unknown(&self) -> Option<Unknown> {
        match &self.0[..] {
            [(monomial, Int::ONE)] if monomial.len() == 1 => Some(monomial[0]),
            _ => None,
        }
    }

    pub fn unknowns(&self) -> impl Iterator<Item = Unknown> {
        self.0.iter().flat_map(|(monomial, _)| monomial).copied()
    }

    /// Roughly the words that it takes.
    pub fn weight(&self) -> usize {
        1 + self.0.iter().map(|(monomial, n)| monomial.len() + n.bits() / 64).sum::<usize>()
    }

    pub fn is_tractable(&self) -> bool {
        let is_small = |(monomial, n): &(Monomial, Int)| {
            monomial.len() <= MAX_DEGREE && n.bits() <= MAX_COEFFICIENT_BITS
        };
        self.as_constant()
            .map_or(self.0.len() <= MAX_TERMS && self.0.iter().all(is_small), |n| n.is_within_limit())
    }

    pub fn negate(&self) -> Self {
        Self(self.0.iter().map(|(monomial, n)| (monomial.clone(), -n)).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::sum_of(self.0.iter().chain(&other.0).cloned())
    }

    pub fn times(&self, other: &Self) -> Self {
        let product = |(a, m): &(Monomial, Int), (b, n): &(Monomial, Int)| {
            let mut monomial = [&a[..], b].concat();
            monomial.sort();
            (monomial, m * n)
        };
        Self::sum_of(self.0.iter().flat_map(|a| other.0.iter().map(move |b| product(a, b))))
    }

    /// With each unknown that has a value replaced by it.
    pub fn given(&self, value: impl Fn(Unknown) -> Option<Int>) -> Self {
        let term = |(monomial, n): &(Monomial, Int)| {
            let left = monomial.iter().copied().filter(|&unknown| value(unknown).is_none()).collect();
            (
                left,
                monomial
                    .iter()
                    .filter_map(|&unknown| value(unknown))
                    .fold(n.clone(), |n, factor| &n * &factor),
            )
        };
        Self::sum_of(self.0.iter().map(term))
    }

    /// An interval that holds its every value.
    pub fn bounds(&self, range: impl Fn(Unknown) -> Interval) -> Interval {
        let power = |run: &[Unknown]| {
            let base = range(run[0]);
            let product = run[1..].iter().fold(base.clone(), |product, _| product.apply(Arith::Mul, &base));
            if run.len().is_multiple_of(2) { product.meet(&Interval::NATURALS) } else { product }
        };
        let term = |(monomial, n): &(Monomial, Int)| {
            let powers = monomial.chunk_by(|a, b| a == b).map(power);
            powers.fold(Interval::point(n.clone()), |product, power| product.apply(Arith::Mul, &power))
        };
        self.0.iter().map(term).fold(Interval::ZERO, |sum, term| sum.apply(Arith::Add, &term))
    }

    /// As `scale × form + offset`. The form is the same for all polynomials that differ only by those two.
    /// `None` for a constant.
    pub fn decomposed(&self) -> Option<(Int, Self, Int)> {
        let (terms, constant) = self.0.split_at(self.0.partition_point(|(monomial, _)| !monomial.is_empty()));
        let divisor = terms.iter().fold(Int::ZERO, |divisor, (_, n)| divisor.gcd(n));
        let scale = if terms.first()?.1.is_negative() { -&divisor } else { divisor };
        let form = terms.iter().map(|(monomial, n)| Some((monomial.clone(), n.apply(Arith::Div, &scale)?)));
        let form = Self(form.collect::<Option<_>>()?);
        Some((scale, form, constant.first().map_or(Int::ZERO, |(_, n)| n.clone())))
    }

    /// Whether it needs no parentheses among other things.
    pub fn is_tight(&self) -> bool {
        self.0.len() <= 1 && self.0.iter().all(|(_, n)| !n.is_negative())
    }

    pub fn formula(&self) -> Formula {
        let mut terms: Vec<_> = self.0.iter().collect();
        // n₁ − n₀ reads better than −n₀ + n₁.
        let first_positive = terms.iter().position(|(_, n)| !n.is_negative());
        first_positive.into_iter().for_each(|position| terms[..=position].rotate_right(1));
        let mut formula = if terms.is_empty() { Formula::count(0) } else { Formula::new() };
        for (position, (monomial, n)) in terms.into_iter().enumerate() {
            match (position, n.is_negative()) {
                (0, false) => {}
                (0, true) => formula.push(Formula::glyph("−")),
                (_, is_negative) => formula.push(Atom::Infix(if is_negative { "−" } else { "+" }.into())),
            }
            if n.magnitude() != Int::ONE || monomial.is_empty() {
                formula.push(Formula::integer(&n.magnitude()));
            }
            for run in monomial.chunk_by(|a, b| a == b) {
                formula.push(run[0].formula().raised(run.len()));
            }
        }
        formula
    }
}

impl Unknown {
    pub fn formula(self) -> Formula {
        match self {
            Self::Element(index) => Formula::indexed("n", index),
            Self::Size => Formula::letter("s"),
        }
    }

    /// `None` if the stack is too short to have it.
    pub fn value_in(self, stack: &[Int]) -> Option<Int> {
        match self {
            Self::Element(index) => stack.iter().rev().nth(index.try_into().ok()?).cloned(),
            Self::Size => Some(Int::from(stack.len() as i64)),
        }
    }
}
