//! Granger's congruences: the sets aℤ + b.

use crate::prelude::*;

/// Longer numbers give ⊤. Repeated squaring would exhaust memory, and a gcd takes quadratic time.
const MAX_BITS: usize = 1_024;

/// (a, b) for aℤ + b, with 0 ≤ b < a unless a is 0. `None` is ⊥.
#[derive(Clone, Debug, PartialEq)]
pub struct Congruence(pub(super) Option<(Int, Int)>);

/// n mod a, where n mod 0 is n.
pub(super) fn modulo(n: &Int, a: &Int) -> Int {
    if a.is_zero() { n.clone() } else { n - &(&n.floor_divided(a) * a) }
}

/// Some u with u × a ≡ gcd(a, b) (mod b), by Euclid's algorithm. Both are positive.
fn bezout(a: &Int, b: &Int) -> Int {
    let (mut now, mut next) = ((a.clone(), Int::ONE), (b.clone(), Int::ZERO));
    while !next.0.is_zero() {
        let quotient = now.0.floor_divided(&next.0);
        let after = (&now.0 - &(&quotient * &next.0), &now.1 - &(&quotient * &next.1));
        now = std::mem::replace(&mut next, after);
    }
    now.1
}

impl Congruence {
    const TOP: Self = Self(Some((Int::ONE, Int::ZERO)));

    fn new(a: Int, b: &Int) -> Self {
        let b = modulo(b, &a);
        if a.bits().max(b.bits()) > MAX_BITS { Self::TOP } else { Self(Some((a, b))) }
    }
}

impl Lattice for Congruence {
    fn is_below(&self, other: &Self) -> bool {
        self.join(other) == *other
    }

    fn join(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Some((a, b)), Some((c, d))) => Self::new(a.gcd(c).gcd(&(b - d)), b),
            (own, theirs) => Self(own.clone().or(theirs.clone())),
        }
    }
}

impl Values for Congruence {
    fn of(range: &Interval) -> Self {
        match range.single() {
            Some(n) => Self::new(Int::ZERO, n),
            None if range.is_empty() => Self(None),
            None => Self::TOP,
        }
    }

    fn hull(&self) -> Interval {
        match &self.0 {
            Some((Int::ZERO, b)) => Interval::point(b.clone()),
            Some(_) => Interval::ALL,
            None => Interval::EMPTY,
        }
    }

    /// The Chinese remainder theorem.
    fn meet(&self, other: &Self) -> Self {
        let (Some((a, b)), Some((c, d))) = (&self.0, &other.0) else { return Self(None) };
        let (gcd, gap) = (a.gcd(c), d - b);
        match () {
            () if !modulo(&gap, &gcd).is_zero() => Self(None),
            () if c.is_zero() => other.clone(),
            () if a.is_zero() || (a * c).bits() > MAX_BITS => self.clone(),
            () => {
                let steps = &bezout(a, c) * &gap.floor_divided(&gcd);
                Self::new(&a.floor_divided(&gcd) * c, &(b + &(a * &steps)))
            }
        }
    }

    fn apply(&self, op: Arith, other: &Self) -> Self {
        let (Some((a, b)), Some((c, d))) = (&self.0, &other.0) else { return Self(None) };
        let is_exact = c.is_zero() && [a, b].iter().all(|n| modulo(n, &d.magnitude()).is_zero());
        match op {
            Arith::Add => Self::new(a.gcd(c), &(b + d)),
            Arith::Sub => Self::new(a.gcd(c), &(b - d)),
            Arith::Mul => Self::new((a * c).gcd(&(a * d)).gcd(&(b * c)), &(b * d)),
            Arith::Div | Arith::Rem if c.is_zero() && (a.is_zero() || d.is_zero() || is_exact) => {
                a.apply(op, d).zip(b.apply(op, d)).map_or(Self(None), |(a, b)| Self::new(a.magnitude(), &b))
            }
            Arith::Div if a.is_zero() && b.is_zero() => self.clone(),
            Arith::Div => Self::TOP,
            // x % y is x minus a multiple of y.
            Arith::Rem => Self::new(a.gcd(c).gcd(d), b),
        }
    }

    fn fact(&self, variable: usize) -> Option<Fact> {
        let (modulus, residue) = self.0.clone().filter(|(a, _)| *a > Int::ONE)?;
        Some(Fact::Congruent { variable, modulus, residue })
    }
}
