use crate::prelude::*;

/// An integer expression with no side effect. A division by zero has no value.
#[derive(Clone, Debug)]
pub enum Term {
    /// Any integer in the interval.
    Range(Interval),
    Variable(usize),
    Negate(Box<Term>),
    Arith(Arith, Box<Term>, Box<Term>),
}

impl Term {
    pub const ANY: Self = Self::Range(Interval::ALL);
    pub const ZERO: Self = Self::Range(Interval::ZERO);

    pub fn constant(n: impl Into<Int>) -> Self {
        Self::Range(Interval::point(n))
    }

    pub fn arith(self, op: Arith, other: Self) -> Self {
        Self::Arith(op, self.into(), other.into())
    }

    /// Its values, if it is a range or the opposite of one.
    pub fn literal(&self) -> Option<Interval> {
        match self {
            Self::Range(range) => Some(range.clone()),
            Self::Negate(a) => Some(a.literal()?.negate()),
            Self::Variable(_) | Self::Arith(..) => None,
        }
    }

    pub(super) fn variables(&self) -> Vec<usize> {
        let (mut found, mut waiting) = (Vec::new(), vec![self]);
        while let Some(term) = waiting.pop() {
            match term {
                Self::Range(_) => {}
                Self::Variable(variable) => found.push(*variable),
                Self::Negate(a) => waiting.push(a),
                Self::Arith(_, a, b) => waiting.extend([&**a, b]),
            }
        }
        found.order();
        found.dedup();
        found
    }
}

impl From<&Linear> for Term {
    fn from(form: &Linear) -> Self {
        form.terms.iter().fold(Self::constant(form.constant.clone()), |sum, (variable, n)| {
            sum.arith(Arith::Add, Self::constant(n.clone()).arith(Arith::Mul, Self::Variable(*variable)))
        })
    }
}
