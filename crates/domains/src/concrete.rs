//! The collecting semantics: a set of states, while it stays small.
//!
//! A variable with too many values to list, such as an input, keeps an interval. A set that grows
//! too large becomes the one box around it, and goes on as in the interval domain.

use super::{Intervals, Set};
use crate::prelude::*;
use petitpas_core::SortedSet;

const MAX_STATES: usize = 500;

#[derive(Clone, PartialEq)]
pub struct Concrete {
    /// None is empty. They are shared, since an analysis keeps many copies.
    states: Rc<SortedSet<Intervals>>,
    has_overflowed: bool,
}

fn hull<'a>(states: impl IntoIterator<Item = &'a Intervals>) -> Intervals {
    states.into_iter().fold(Intervals::BOTTOM, |hull, state| hull.join(state))
}

/// How many integers it has, if they could be listed.
fn count(range: &Interval) -> Option<usize> {
    let gap = (range.high().finite()? - range.low().finite()?).to_i64()?;
    usize::try_from(gap).ok().filter(|&gap| gap < MAX_STATES).map(|gap| gap + 1)
}

impl Concrete {
    fn of(states: impl IntoIterator<Item = Intervals>, has_overflowed: bool) -> Self {
        Self::of_set(states.into_iter().filter(|state| !state.is_bottom()).collect(), has_overflowed)
    }

    fn of_set(states: SortedSet<Intervals>, has_overflowed: bool) -> Self {
        if states.len() > if has_overflowed { 1 } else { MAX_STATES } {
            return Self { states: Rc::new([hull(&states)].into()), has_overflowed: true };
        }
        Self { states: states.into(), has_overflowed }
    }

    fn map(&self, f: impl Fn(&Intervals) -> Intervals) -> Self {
        Self::of(self.states.iter().map(f), self.has_overflowed)
    }

    /// With one state for each value of the variable, if there is room.
    fn listing(self, variable: usize) -> Self {
        let total: usize = self.states.iter().map(|state| count(&state.get(variable)).unwrap_or(1)).sum();
        if self.has_overflowed || total == self.states.len() || total > MAX_STATES {
            return self;
        }
        let listed = |state: &Intervals| {
            let range = state.get(variable);
            let (Some(count), Some(low)) = (count(&range), range.low().finite()) else {
                return vec![state.clone()];
            };
            (0..count as i64)
                .map(|offset| state.assign(variable, &Term::constant(low + &offset.into())))
                .collect()
        };
        Self::of(self.states.iter().flat_map(listed), false)
    }
}

impl Lattice for Concrete {
    fn is_below(&self, other: &Self) -> bool {
        let mut others = self.states.difference(&other.states);
        others.all(|state| other.states.iter().any(|larger| state.is_below(larger)))
    }

    fn join(&self, other: &Self) -> Self {
        let (small, large) =
            if self.states.len() < other.states.len() { (self, other) } else { (other, self) };
        let has_overflowed = self.has_overflowed || other.has_overflowed;
        let more: Vec<&Intervals> = small.states.difference(&large.states).collect();
        if more.is_empty() && has_overflowed == large.has_overflowed {
            return large.clone();
        }
        let mut states = (*large.states).clone();
        states.extend(more.into_iter().cloned());
        Self::of_set(states, has_overflowed)
    }

    /// A chain of small sets is finite, so only a box needs widening.
    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        if larger.has_overflowed {
            larger.map(|own| hull(&*self.states).widen(own, thresholds))
        } else {
            larger.clone()
        }
    }

    fn narrow(&self, smaller: &Self) -> Self {
        if self.has_overflowed { self.map(|own| own.narrow(&hull(&*smaller.states))) } else { self.clone() }
    }

    fn is_oversized(&self) -> bool {
        self.states.iter().any(Intervals::is_oversized)
    }
}

impl Domain for Concrete {
    fn top() -> Self {
        Self::of([Intervals::top()], false)
    }

    fn is_bottom(&self) -> bool {
        self.states.is_empty()
    }

    fn meet(&self, other: &Self) -> Self {
        let pairs = self.states.iter().flat_map(|a| other.states.iter().map(|b| a.meet(b)));
        Self::of(pairs, self.has_overflowed || other.has_overflowed)
    }

    fn assign(&self, variable: usize, term: &Term) -> Self {
        self.map(|state| state.assign(variable, term)).listing(variable)
    }

    fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self {
        let ways = if relation == Relation::Ne { vec![Relation::Lt, Relation::Gt] } else { vec![relation] };
        let kept = |state: &Intervals| {
            let kept: Vec<Intervals> = ways.iter().map(|&way| state.assume(left, way, right)).collect();
            if kept.contains(state) { vec![state.clone()] } else { kept }
        };
        let variables = [left.variables(), right.variables()].concat();
        // Such a test, as that of a coin, keeps every state or none.
        if variables.is_empty() && kept(&Intervals::top()).iter().any(|state| !state.is_bottom()) {
            return self.clone();
        }
        let all = Self::of(self.states.iter().flat_map(kept), self.has_overflowed);
        variables.into_iter().fold(all, Self::listing)
    }

    fn renamed(&self, renaming: Renaming) -> Self {
        self.map(|state| state.renamed(renaming))
    }

    fn bounds(&self, term: &Term) -> Interval {
        self.states.iter().fold(Interval::EMPTY, |hull, state| hull.join(&state.bounds(term)))
    }

    fn details(&self, variable: usize) -> Vec<Fact> {
        let values = Set::union_of(self.states.iter().map(|state| state.get(variable)));
        Vec::from_iter((values.ranges().len() > 1).then_some(Fact::Among(variable, values)))
    }

    fn cases(&self) -> Vec<Self> {
        self.states.iter().map(|state| Self::of([state.clone()], self.has_overflowed)).collect()
    }

    fn weight(&self) -> usize {
        self.states.len()
    }

    fn is_simplified(&self) -> bool {
        self.has_overflowed
    }
}
