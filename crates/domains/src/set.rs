//! Sets of integers that are a finite union of intervals.

use crate::prelude::*;
use std::fmt;

/// Its ranges are in increasing order, and no two touch, so equality is structural.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Set(Vec<Interval>);

/// A longer range is written by its ends: in a formula, and in JSON.
const SPELT_OUT: (i64, i64) = (5, 1_000);
const RANGES_SHOWN: usize = 8;
/// Plain iteration gives up on a set with more holes than this.
const OVERSIZED_RANGES: usize = 100;

impl Set {
    pub const EMPTY: Self = Self(Vec::new());

    pub fn union_of(ranges: impl IntoIterator<Item = Interval>) -> Self {
        let mut ranges: Vec<Interval> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.order_by(|a, b| a.low.cmp(&b.low));
        ranges.dedup_by(|next, kept| {
            let touches = next.low <= kept.high.plus(&1.into());
            if touches {
                *kept = kept.join(next);
            }
            touches
        });
        ranges.shrink_to_fit();
        Self(ranges)
    }

    pub fn ranges(&self) -> &[Interval] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, n: i64) -> bool {
        self.0.iter().any(|range| range.contains(&n.into()))
    }

    /// The smallest interval that holds it.
    pub fn hull(&self) -> Interval {
        self.0.first().zip(self.0.last()).map_or(Interval::EMPTY, |(first, last)| first.join(last))
    }

    /// Every a + b.
    pub fn plus(&self, other: &Self) -> Self {
        Self::union_of(self.0.iter().flat_map(|a| other.0.iter().map(|b| a.apply(Arith::Add, b))))
    }

    /// Every a − b.
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Self::union_of(other.0.iter().map(Interval::negate)))
    }

    /// ∩
    pub fn meet(&self, other: &Self) -> Self {
        let overlaps = |a: &'_ Interval| {
            let later = &other.0[other.0.partition_point(|b| b.high < a.low)..];
            later.iter().take_while(|b| b.low <= a.high).map(|b| a.meet(b)).collect_vec()
        };
        Self::union_of(self.0.iter().flat_map(overlaps))
    }

    /// ∖
    pub fn without(&self, other: &Self) -> Self {
        let starts = other.0.iter().map(|range| range.high.plus(&1.into()));
        let ends = other.0.iter().map(|range| range.low.plus(&(-1).into()));
        let gaps = [Bound::MinusInfinity].into_iter().chain(starts).zip(ends.chain([Bound::PlusInfinity]));
        self.meet(&Self::union_of(gaps.map(|(low, high)| Interval::new(low, high))))
    }

    pub fn formula(&self) -> Formula {
        match &self.0[..] {
            [] => return Formula::glyph("∅"),
            [only] if *only == Interval::NATURALS => return Formula::glyph("ℕ"),
            _ => {}
        }
        let dots = || Formula::glyph("…");
        let range = |range: &Interval| match (elements(range, SPELT_OUT.0), &range.low, &range.high) {
            (Some(all), ..) => Formula::list(all.iter().map(Formula::integer)),
            (None, Bound::Finite(low), Bound::PlusInfinity) => {
                Formula::list([Formula::integer(low), Formula::integer(&(low + &Int::ONE)), dots()])
            }
            (None, Bound::MinusInfinity, Bound::Finite(high)) => {
                Formula::list([dots(), Formula::integer(&(high - &Int::ONE)), Formula::integer(high)])
            }
            (None, low, high) => Formula::list([low.formula(), dots(), high.formula()]),
        };
        if self.0.len() <= RANGES_SHOWN {
            return Formula::list(self.0.iter().map(range)).fenced("{", "}");
        }
        // Not the same dots as within a range, which would claim that there is no hole.
        let (first, last) = (&self.0[..3], &self.0[self.0.len() - 2..]);
        let left_out = Message::new("set-more").count("count", self.0.len() - 5);
        Formula::list(first.iter().map(range).chain([left_out.into()]).chain(last.iter().map(range)))
            .fenced("{", "}")
    }
}

/// `None` if there are more than `most`.
fn elements(range: &Interval, most: i64) -> Option<Vec<Int>> {
    let (low, high) = (range.low.finite()?, range.high.finite()?);
    let gap = (high - low).to_i64().filter(|&gap| gap < most)?;
    Some((0..=gap).map(|offset| low + &offset.into()).collect())
}

impl From<Interval> for Set {
    fn from(range: Interval) -> Self {
        Self::union_of([range])
    }
}

impl Lattice for Set {
    fn is_below(&self, other: &Self) -> bool {
        self.meet(other) == *self
    }

    fn join(&self, other: &Self) -> Self {
        Self::union_of(self.0.iter().chain(&other.0).cloned())
    }

    /// That of the hulls.
    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        self.hull().widen(&larger.hull(), thresholds).into()
    }

    fn is_oversized(&self) -> bool {
        self.0.len() > OVERSIZED_RANGES
    }
}

/// The form used in JSON: `{0,1}`, `nat`, or `{0,3..+inf}`.
impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == [Interval::NATURALS] {
            return f.write_str("nat");
        }
        let range = |range: &Interval| match elements(range, SPELT_OUT.1) {
            Some(all) => all.iter().map(Int::to_string).join(","),
            None => format!("{}..{}", range.low, range.high),
        };
        write!(f, "{{{}}}", self.0.iter().map(range).join(","))
    }
}
