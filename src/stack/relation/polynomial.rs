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

pub type Polynomial = crate::base::Polynomial<Unknown>;

impl Polynomial {
    pub fn as_unknown(&self) -> Option<Unknown> {
        match self.terms() {
            [(monomial, Int::ONE)] if monomial.len() == 1 => Some(monomial[0]),
            _ => None,
        }
    }

    pub fn is_tractable(&self) -> bool {
        let is_small = |(monomial, n): &(Vec<Unknown>, Int)| {
            monomial.len() <= MAX_DEGREE && n.bits() <= MAX_COEFFICIENT_BITS
        };
        self.as_constant().map_or(self.terms().len() <= MAX_TERMS && self.terms().iter().all(is_small), |n| {
            n.is_within_limit()
        })
    }

    /// With each unknown that has a value replaced by it.
    pub fn given(&self, value: impl Fn(Unknown) -> Option<Int>) -> Self {
        let term = |(monomial, n): &(Vec<Unknown>, Int)| {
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

    /// An interval that holds its every value.
    pub fn bounds(&self, range: impl Fn(Unknown) -> Interval) -> Interval {
        let power = |run: &[Unknown]| {
            let base = range(run[0]);
            let product = run[1..].iter().fold(base.clone(), |product, _| product.apply(Arith::Mul, &base));
            if run.len().is_multiple_of(2) { product.meet(&Interval::NATURALS) } else { product }
        };
        let term = |(monomial, n): &(Vec<Unknown>, Int)| {
            let powers = monomial.chunk_by(|a, b| a == b).map(power);
            powers.fold(Interval::point(n.clone()), |product, power| product.apply(Arith::Mul, &power))
        };
        self.terms().iter().map(term).fold(Interval::ZERO, |sum, term| sum.apply(Arith::Add, &term))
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

    pub fn formula(&self) -> Formula {
        let terms = self.terms_to_write();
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
