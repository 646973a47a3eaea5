//! Linear forms over numbered variables, and formulas without quantifiers or negation.

use crate::prelude::*;

/// A value for each variable.
pub type Model = Vec<Int>;

/// Σ aᵢxᵢ + c, with the variables in increasing order and no zero coefficient.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Linear {
    pub terms: Vec<(usize, Int)>,
    pub constant: Int,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Literal {
    /// e ≥ 0
    NonNegative(Linear),
    /// Whether this positive number divides e.
    Divides(bool, Int, Linear),
}

/// A formula in negation normal form. `All` of nothing is true, and `Any` of nothing is false.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nnf {
    Literal(Literal),
    All(Vec<Nnf>),
    Any(Vec<Nnf>),
}

impl Linear {
    pub fn constant(constant: Int) -> Self {
        Self { terms: Vec::new(), constant }
    }

    pub fn variable(variable: usize) -> Self {
        Self { terms: vec![(variable, Int::ONE)], constant: Int::ZERO }
    }

    pub fn coefficient(&self, variable: usize) -> Int {
        self.terms
            .binary_search_by_key(&variable, |term| term.0)
            .map_or(Int::ZERO, |at| self.terms[at].1.clone())
    }

    /// a × self + b × other
    pub fn combined(&self, a: &Int, other: &Self, b: &Int) -> Self {
        let scaled = |form: &Self, by: &Int| {
            form.terms.iter().map(|(variable, n)| (*variable, n * by)).collect::<Vec<_>>()
        };
        let mut terms = [scaled(self, a), scaled(other, b)].concat();
        terms.order_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 = &kept.1 + &next.1;
            }
            next.0 == kept.0
        });
        terms.retain(|(_, n)| !n.is_zero());
        Self { terms, constant: &(&self.constant * a) + &(&other.constant * b) }
    }

    pub fn scaled(&self, by: &Int) -> Self {
        self.combined(by, &Self::constant(Int::ZERO), &Int::ZERO)
    }

    pub fn negated(&self) -> Self {
        Self {
            terms: self.terms.iter().map(|(variable, n)| (*variable, -n)).collect(),
            constant: -&self.constant,
        }
    }

    pub fn shifted(&self, by: &Int) -> Self {
        Self { terms: self.terms.clone(), constant: &self.constant + by }
    }

    /// The form with the variable cancelled by an `equation`, scaled by the size of its coefficient there.
    pub fn without(&self, variable: usize, equation: &Self) -> Self {
        let (own, theirs) = (self.coefficient(variable), equation.coefficient(variable));
        self.combined(&theirs.magnitude(), equation, &if theirs.is_negative() { own } else { -&own })
    }

    /// Of its coefficients. 0 for a constant.
    pub fn gcd(&self) -> Int {
        self.terms.iter().fold(Int::ZERO, |gcd, (_, n)| gcd.gcd(n))
    }

    /// With each number divided, and rounded down.
    pub fn divided(&self, by: &Int) -> Self {
        let terms = self
            .terms
            .iter()
            .map(|(variable, n)| (*variable, n.floor_divided(by)))
            .filter(|(_, n)| !n.is_zero());
        Self { terms: terms.collect(), constant: self.constant.floor_divided(by) }
    }

    pub fn value(&self, model: &[Int]) -> Int {
        self.terms.iter().fold(self.constant.clone(), |sum, (variable, n)| &sum + &(n * &model[*variable]))
    }

    /// Roughly the words that it takes.
    pub fn weight(&self) -> usize {
        1 + self.terms.iter().map(|(_, n)| 1 + (n.long_bits() / 64).pow(2)).sum::<usize>()
    }

    /// self ≥ 0
    pub fn non_negative(self) -> Nnf {
        match self.gcd() {
            Int::ZERO => Nnf::constant(!self.constant.is_negative()),
            gcd => Nnf::Literal(Literal::NonNegative(self.divided(&gcd))),
        }
    }

    /// self = 0
    pub fn zero(self) -> Nnf {
        Nnf::all([self.negated().non_negative(), self.non_negative()])
    }

    pub fn multiple_of(&self, divisor: &Int) -> Nnf {
        // Remainders nearest to zero read best.
        let halfway = (divisor - &Int::ONE).floor_divided(&2.into());
        let reduced = |n: &Int| &modulo(&(n + &halfway), divisor) - &halfway;
        let terms = self
            .terms
            .iter()
            .map(|(variable, n)| (*variable, reduced(n)))
            .filter(|(_, n)| !n.is_zero())
            .collect();
        let form = Self { terms, constant: reduced(&self.constant) };
        let gcd = form.gcd().gcd(divisor);
        let is_possible = modulo(&form.constant, &gcd).is_zero();
        match form.terms.first() {
            Some((_, first)) if is_possible => {
                let form = if first.is_negative() { form.negated() } else { form };
                Nnf::Literal(Literal::Divides(true, divisor.floor_divided(&gcd), form.divided(&gcd)))
            }
            _ => Nnf::constant(is_possible),
        }
    }
}

/// From 0 up to the positive divisor.
pub fn modulo(n: &Int, divisor: &Int) -> Int {
    let remainder = n.apply(Arith::Rem, divisor).unwrap_or(Int::ZERO);
    if remainder.is_negative() { &remainder + divisor } else { remainder }
}

impl Literal {
    pub fn form(&self) -> &Linear {
        let (Self::NonNegative(form) | Self::Divides(_, _, form)) = self;
        form
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::NonNegative(form) => Self::NonNegative(form.negated().shifted(&(-1).into())),
            Self::Divides(holds, divisor, form) => Self::Divides(!holds, divisor.clone(), form.clone()),
        }
    }

    pub fn holds(&self, model: &[Int]) -> bool {
        match self {
            Self::NonNegative(form) => !form.value(model).is_negative(),
            Self::Divides(holds, divisor, form) => modulo(&form.value(model), divisor).is_zero() == *holds,
        }
    }
}

impl Nnf {
    pub fn constant(holds: bool) -> Self {
        if holds { Self::All(Vec::new()) } else { Self::Any(Vec::new()) }
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(true, parts)
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(false, parts)
    }

    pub fn joined(is_all: bool, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match (part, is_all) {
                (Self::All(inner), true) | (Self::Any(inner), false) => flat.extend(inner),
                (absorbing, _) if absorbing == Self::constant(!is_all) => return absorbing,
                (part, _) => flat.push(part),
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if is_all => Self::All(flat),
            _ => Self::Any(flat),
        }
    }

    pub fn of(literals: &[Literal]) -> Self {
        Self::all(literals.iter().cloned().map(Self::Literal))
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Literal(literal) => Self::Literal(literal.negated()),
            Self::All(parts) => Self::any(parts.iter().map(Self::negated)),
            Self::Any(parts) => Self::all(parts.iter().map(Self::negated)),
        }
    }

    pub fn implies(&self, other: Self) -> Self {
        Self::any([self.negated(), other])
    }

    pub fn literals(&self) -> Vec<&Literal> {
        match self {
            Self::Literal(literal) => vec![literal],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::literals).collect(),
        }
    }

    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.literals().into_iter().flat_map(|literal| &literal.form().terms).map(|term| term.0)
    }
}
