//! The lattice of intervals of ℤ.

use crate::prelude::*;
use std::fmt;

/// The variants are in increasing order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bound {
    MinusInfinity,
    Finite(Int),
    PlusInfinity,
}

use Bound::{Finite, MinusInfinity, PlusInfinity};

/// The empty interval is always [+∞, −∞], so equality is structural. `Ord` serves to sort, and is not ⊑.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Interval {
    pub(super) low: Bound,
    pub(super) high: Bound,
}

/// Plain iteration gives up on bounds longer than this.
const OVERSIZED_BITS: usize = 4_096;

impl Interval {
    pub const EMPTY: Self = Self { low: PlusInfinity, high: MinusInfinity };
    pub const ALL: Self = Self { low: MinusInfinity, high: PlusInfinity };
    pub const NATURALS: Self = Self { low: Finite(Int::ZERO), high: PlusInfinity };
    pub const ZERO: Self = Self { low: Finite(Int::ZERO), high: Finite(Int::ZERO) };
    pub const ZERO_OR_ONE: Self = Self { low: Finite(Int::ZERO), high: Finite(Int::ONE) };

    pub fn new(low: Bound, high: Bound) -> Self {
        if low > high || low == PlusInfinity || high == MinusInfinity {
            Self::EMPTY
        } else {
            Self { low, high }
        }
    }

    pub fn point(n: impl Into<Int>) -> Self {
        let bound = Finite(n.into());
        Self { low: bound.clone(), high: bound }
    }

    pub fn at_least(low: Bound) -> Self {
        Self::new(low, PlusInfinity)
    }

    pub fn at_most(high: Bound) -> Self {
        Self::new(MinusInfinity, high)
    }

    pub fn low(&self) -> &Bound {
        &self.low
    }

    pub fn high(&self) -> &Bound {
        &self.high
    }

    pub fn is_empty(&self) -> bool {
        self.low == PlusInfinity
    }

    pub fn contains(&self, n: &Int) -> bool {
        Self::point(n.clone()).is_below(self)
    }

    /// Its only element, if it has just one.
    pub fn single(&self) -> Option<&Int> {
        self.low.finite().filter(|_| self.low == self.high)
    }

    /// ⊓
    pub fn meet(&self, other: &Self) -> Self {
        Self::new((&self.low).max(&other.low).clone(), (&self.high).min(&other.high).clone())
    }

    /// The bits of its longest finite bound.
    pub fn bits(&self) -> usize {
        [&self.low, &self.high].into_iter().filter_map(Bound::finite).map(Int::bits).max().unwrap_or(0)
    }

    pub fn formula(&self) -> Formula {
        self.formula_since(self)
    }

    /// With a mark on each bound that differs from the earlier interval's.
    pub fn formula_since(&self, earlier: &Self) -> Formula {
        if self.is_empty() {
            return Formula::glyph("⊥");
        }
        let bound =
            |bound: &Bound, earlier: &Bound| bound.formula().marked_if(bound != earlier, Mark::Changed);
        Formula::list([bound(&self.low, &earlier.low), bound(&self.high, &earlier.high)]).fenced("[", "]")
    }
}

impl Lattice for Interval {
    fn is_below(&self, other: &Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    fn join(&self, other: &Self) -> Self {
        Self::new((&self.low).min(&other.low).clone(), (&self.high).max(&other.high).clone())
    }

    /// A bound that moved jumps to the next threshold, or else to infinity.
    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        if self.is_empty() {
            return larger.clone();
        }
        let thresholds = || thresholds.iter().cloned().map(Finite);
        let low = if larger.low < self.low {
            thresholds().rfind(|threshold| *threshold <= larger.low).unwrap_or(MinusInfinity)
        } else {
            self.low.clone()
        };
        let high = if larger.high > self.high {
            thresholds().find(|threshold| *threshold >= larger.high).unwrap_or(PlusInfinity)
        } else {
            self.high.clone()
        };
        Self::new(low, high)
    }

    /// Only an infinite bound is improved.
    fn narrow(&self, smaller: &Self) -> Self {
        let low = if self.low == MinusInfinity { &smaller.low } else { &self.low };
        let high = if self.high == PlusInfinity { &smaller.high } else { &self.high };
        Self::new(low.clone(), high.clone())
    }

    fn is_oversized(&self) -> bool {
        self.bits() > OVERSIZED_BITS
    }
}

impl Bound {
    pub fn finite(&self) -> Option<&Int> {
        match self {
            Finite(n) => Some(n),
            MinusInfinity | PlusInfinity => None,
        }
    }

    pub fn formula(&self) -> Formula {
        match self {
            MinusInfinity => Formula::glyph("−∞"),
            Finite(n) => Formula::integer(n),
            PlusInfinity => Formula::glyph("+∞"),
        }
    }

    /// Infinite only if the bound is.
    pub fn to_f64(&self) -> f64 {
        match self {
            MinusInfinity => f64::NEG_INFINITY,
            Finite(n) => n.to_f64().clamp(f64::MIN, f64::MAX),
            PlusInfinity => f64::INFINITY,
        }
    }
}

impl From<i64> for Bound {
    fn from(n: i64) -> Self {
        Finite(n.into())
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            MinusInfinity => f.write_str("-inf"),
            Finite(n) => n.fmt(f),
            PlusInfinity => f.write_str("+inf"),
        }
    }
}

/// The form used in JSON.
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() { f.write_str("bot") } else { write!(f, "[{},{}]", self.low, self.high) }
    }
}
