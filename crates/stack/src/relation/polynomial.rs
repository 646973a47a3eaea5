//! The values of a symbolic stack: polynomials in the initial elements and the initial size.

use crate::prelude::*;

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

pub type Polynomial = petitpas_core::Polynomial<Unknown>;

pub fn is_tractable(polynomial: &Polynomial) -> bool {
    let is_small = |(monomial, n): &(Vec<Unknown>, Int)| {
        monomial.len() <= MAX_DEGREE && n.bits() <= MAX_COEFFICIENT_BITS
    };
    polynomial
        .as_constant()
        .map_or(polynomial.terms().len() <= MAX_TERMS && polynomial.terms().iter().all(is_small), |n| {
            n.is_within_limit()
        })
}

/// An interval that holds its every value.
pub fn bounds(polynomial: &Polynomial, range: impl Fn(Unknown) -> Interval) -> Interval {
    let power = |run: &[Unknown]| {
        let base = range(run[0]);
        let product = run[1..].iter().fold(base.clone(), |product, _| product.apply(Arith::Mul, &base));
        if run.len().is_multiple_of(2) { product.meet(&Interval::NATURALS) } else { product }
    };
    let term = |(monomial, n): &(Vec<Unknown>, Int)| {
        let powers = monomial.chunk_by(|a, b| a == b).map(power);
        powers.fold(Interval::point(n.clone()), |product, power| product.apply(Arith::Mul, &power))
    };
    polynomial.terms().iter().map(term).fold(Interval::ZERO, |sum, term| sum.apply(Arith::Add, &term))
}

pub fn formula(polynomial: &Polynomial) -> Formula {
    let terms = polynomial.terms_to_write();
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
