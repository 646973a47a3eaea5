//! The abstract meaning of a piece of code: the pair (D, E).

use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Effect {
    /// D: the size changes of the successful runs.
    pub change: Set,
    /// E: the initial sizes of the runs that reach Ω.
    pub errors: Set,
    /// Whether it is a pair of intervals, so that each operation ends by taking the hulls.
    pub is_convex: bool,
}

impl Effect {
    pub fn of_sets(change: impl Into<Set>, errors: impl Into<Set>) -> Self {
        Self { change: change.into(), errors: errors.into(), is_convex: false }
    }

    /// ({change}, {0, …, needs − 1})
    pub fn simple(change: i64, needs: &Int) -> Self {
        let too_few = Interval::new(0.into(), Bound::Finite(needs - &Int::ONE));
        Self::of_sets(Interval::point(change), too_few)
    }

    /// The empty program.
    pub fn identity() -> Self {
        Self::simple(0, &Int::ZERO)
    }

    /// The pop of a condition.
    pub fn test() -> Self {
        Self::simple(-1, &Int::ONE)
    }

    pub fn bottom() -> Self {
        Self::of_sets(Set::EMPTY, Set::EMPTY)
    }

    /// The second Galois connection: the interval hull of each set.
    pub fn hull(&self) -> Self {
        Self { is_convex: true, ..Self::of_sets(self.change.hull(), self.errors.hull()) }
    }

    pub fn hull_if(self, is_wanted: bool) -> Self {
        if is_wanted { self.hull() } else { self }
    }

    /// (D₀, E₀) ; (D₁, E₁) = (D₀ + D₁, E₀ ∪ ((E₁ − D₀) ∩ ℕ))
    pub fn then(&self, later: &Self) -> Self {
        let failing_later = later.errors.minus(&self.change).meet(&Interval::NATURALS.into());
        Self::of_sets(self.change.plus(&later.change), self.errors.join(&failing_later))
            .hull_if(self.is_convex)
    }

    /// ⊓, on sets.
    pub fn meet(&self, other: &Self) -> Self {
        Self::of_sets(self.change.meet(&other.change), self.errors.meet(&other.errors))
    }

    pub fn is_equivalent(&self, other: &Self) -> bool {
        (&self.change, &self.errors) == (&other.change, &other.errors)
    }

    /// Whether γ(D, E) has the runs from this size to that one, or to Ω for `None`.
    pub fn allows(&self, initial: usize, last: Option<usize>) -> bool {
        match last {
            Some(last) => self.change.contains(last as i64 - initial as i64),
            None => self.errors.contains(initial as i64),
        }
    }

    /// How many ranges it has.
    pub fn weight(&self) -> usize {
        self.change.ranges().len() + self.errors.ranges().len()
    }

    /// D or E, in the notation of its domain.
    pub fn part(&self, set: &Set) -> Formula {
        if self.is_convex { set.hull().formula() } else { set.formula() }
    }

    pub fn formula(&self) -> Formula {
        Formula::list([self.part(&self.change), self.part(&self.errors)]).fenced("(", ")")
    }

    /// D and E as JSON has them.
    pub fn texts(&self) -> [String; 2] {
        [&self.change, &self.errors]
            .map(|set| if self.is_convex { set.hull().to_string() } else { set.to_string() })
    }
}

impl Lattice for Effect {
    fn is_below(&self, other: &Self) -> bool {
        self.change.is_below(&other.change) && self.errors.is_below(&other.errors)
    }

    fn join(&self, other: &Self) -> Self {
        Self::of_sets(self.change.join(&other.change), self.errors.join(&other.errors))
            .hull_if(self.is_convex)
    }

    /// An unstable bound goes to infinity, or to 0 for the lower bound of E.
    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        let errors = self.errors.widen(&larger.errors, thresholds).meet(&Interval::NATURALS.into());
        Self { change: self.change.widen(&larger.change, thresholds), errors, is_convex: self.is_convex }
    }

    fn is_oversized(&self) -> bool {
        self.change.is_oversized() || self.errors.is_oversized()
    }
}
