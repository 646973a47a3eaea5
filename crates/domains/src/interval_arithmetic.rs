//! Operators on intervals: forwards, from operands to result, and backwards, from result to operands.

use super::Bound::{Finite, MinusInfinity, PlusInfinity};
use crate::prelude::*;

/// Longer bounds are rounded outwards, or repeated squaring would exhaust memory.
const MAX_BOUND_BITS: usize = 65_536;
/// A remainder is exact when there are at most this many divisors to try.
const DIVISORS_TRIED: i64 = 64;

impl Bound {
    fn negate(&self) -> Self {
        match self {
            MinusInfinity => PlusInfinity,
            Finite(n) => Finite(-n),
            PlusInfinity => MinusInfinity,
        }
    }

    /// Never called on opposite infinities.
    pub(super) fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Finite(a), Finite(b)) => Finite(a + b),
            (Finite(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }

    fn times(&self, other: &Self) -> Self {
        let zero = Self::from(0);
        match (self, other) {
            (Finite(a), Finite(b)) => Finite(a * b),
            _ if *self == zero || *other == zero => zero,
            _ if (*self < zero) == (*other < zero) => PlusInfinity,
            _ => MinusInfinity,
        }
    }

    /// The divisor is positive. ∞ / ∞ may be 0, since another corner is then infinite.
    fn over(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (Finite(a), Finite(b)) => a.apply(Arith::Div, b).map_or(PlusInfinity, Finite),
            (infinite, Finite(_)) => infinite.clone(),
            _ => 0.into(),
        }
    }

    fn rounded_up(self) -> Self {
        match &self {
            Finite(n) if n.bits() <= MAX_BOUND_BITS => self,
            Finite(n) if n.is_negative() => Finite(-&Int::power_of_two(MAX_BOUND_BITS)),
            _ => PlusInfinity,
        }
    }
}

impl Interval {
    pub fn negate(&self) -> Self {
        Self::new(self.high.negate(), self.low.negate())
    }

    /// The hull of the results. A zero divisor gives none.
    pub fn apply(&self, op: Arith, other: &Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let exact = match op {
            Arith::Add => Self::new(self.low.plus(&other.low), self.high.plus(&other.high)),
            Arith::Sub => self.apply(Arith::Add, &other.negate()),
            Arith::Mul => self.corners(other, Bound::times),
            Arith::Div => other.by_sign(|divisor| self.corners(divisor, Bound::over)),
            Arith::Rem => {
                self.by_sign(|dividend| dividend.remainder(&other.magnitudes())).join(&self.zero_over(other))
            }
        };
        if exact.bits() <= MAX_BOUND_BITS {
            return exact;
        }
        Self::new(exact.low.negate().rounded_up().negate(), exact.high.rounded_up())
    }

    /// The elements `a` for which `a relation b` holds with some `b` in `other`.
    pub fn related_to(&self, relation: Relation, other: &Self) -> Self {
        match relation {
            _ if other.is_empty() => Self::EMPTY,
            Relation::Lt => self.meet(&Self::at_most(other.high.plus(&(-1).into()))),
            Relation::Le => self.meet(&Self::at_most(other.high.clone())),
            Relation::Eq => self.meet(other),
            Relation::Ne => self.related_to(Relation::Lt, other).join(&self.related_to(Relation::Gt, other)),
            Relation::Ge => self.meet(&Self::at_least(other.low.clone())),
            Relation::Gt => self.meet(&Self::at_least(other.low.plus(&1.into()))),
        }
    }

    /// What is left of the operands `a` and `b`, knowing that `a op b` is in `self`.
    pub fn operands(&self, op: Arith, a: &Self, b: &Self) -> (Self, Self) {
        let nonzero = || b.related_to(Relation::Ne, &Self::ZERO);
        match op {
            Arith::Add => (a.meet(&self.apply(Arith::Sub, b)), b.meet(&self.apply(Arith::Sub, a))),
            Arith::Sub => (a.meet(&self.apply(Arith::Add, b)), b.meet(&a.apply(Arith::Sub, self))),
            Arith::Mul => (self.factor(a, b), self.factor(b, a)),
            Arith::Div => (a.meet(&b.by_sign(|divisor| self.dividends(divisor))), nonzero()),
            // A non-zero remainder has the dividend's sign, and is no larger.
            Arith::Rem if self.low > 0.into() => (a.related_to(Relation::Ge, self), nonzero()),
            Arith::Rem if self.high < 0.into() => (a.related_to(Relation::Le, self), nonzero()),
            Arith::Rem => (a.clone(), nonzero()),
        }
    }

    fn positive_part(&self) -> Self {
        self.meet(&Self::at_least(1.into()))
    }

    /// The absolute values of the non-zero elements.
    fn magnitudes(&self) -> Self {
        self.positive_part().join(&self.negate().positive_part())
    }

    /// Extends `f` from positive intervals to the non-zero elements of `self`, with f(−x) = −f(x).
    fn by_sign(&self, f: impl Fn(&Self) -> Self) -> Self {
        let on = |part: Self| if part.is_empty() { Self::EMPTY } else { f(&part) };
        on(self.positive_part()).join(&on(self.negate().positive_part()).negate())
    }

    fn corners(&self, other: &Self, f: fn(&Bound, &Bound) -> Bound) -> Self {
        let mut corners = [
            f(&self.low, &other.low),
            f(&self.low, &other.high),
            f(&self.high, &other.low),
            f(&self.high, &other.high),
        ];
        corners.order();
        let [low, _, _, high] = corners;
        Self::new(low, high)
    }

    /// The remainder of a zero dividend, if there can be one.
    fn zero_over(&self, divisors: &Self) -> Self {
        if divisors.magnitudes().is_empty() { Self::EMPTY } else { self.meet(&Self::ZERO) }
    }

    /// Both intervals are positive.
    fn remainder(&self, divisors: &Self) -> Self {
        if divisors.is_empty() {
            return Self::EMPTY;
        }
        if let (Finite(first), Finite(last)) = (&divisors.low, &divisors.high)
            && let Some(more @ 1..DIVISORS_TRIED) = (last - first).to_i64()
        {
            let each = (0..=more).map(|offset| self.remainder(&Self::point(first + &offset.into())));
            return each.fold(Self::EMPTY, |hull, one| hull.join(&one));
        }
        let quotients = self.corners(divisors, Bound::over);
        if quotients.single().is_some() {
            return self.apply(Arith::Sub, &quotients.apply(Arith::Mul, divisors));
        }
        Self::new(0.into(), self.high.clone().min(divisors.high.plus(&(-1).into())))
    }

    /// The elements of `a` whose product with one of `b` can be in `self`.
    fn factor(&self, a: &Self, b: &Self) -> Self {
        if self.contains(&Int::ZERO) && b.contains(&Int::ZERO) {
            return a.clone();
        }
        // For positive x, y and p: x × y = p gives ⌈p / y⌉ ≤ x ≤ ⌊p / y⌋, and ⌈p / y⌉ = (p − 1) / y + 1.
        let quotients = |product: &Self, y: &Self| {
            let low = product.low.plus(&(-1).into()).over(&y.high).plus(&1.into());
            Self::new(low, product.high.over(&y.low))
        };
        let nonzero = self.by_sign(|product| b.by_sign(|y| quotients(product, y)));
        a.meet(&nonzero.join(&self.meet(&Self::ZERO)))
    }

    /// The dividends whose quotient by one of the positive `divisors` is in `self`.
    fn dividends(&self, divisors: &Self) -> Self {
        let largest_remainder = divisors.high.plus(&(-1).into());
        let low = if self.low > 0.into() { 0.into() } else { largest_remainder.negate() };
        let high = if self.high < 0.into() { 0.into() } else { largest_remainder };
        self.apply(Arith::Mul, divisors).apply(Arith::Add, &Self::new(low, high))
    }
}
