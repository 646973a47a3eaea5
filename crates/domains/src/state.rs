//! An abstract state, in a domain chosen at run time. Under partitioning it is a disjunction, with one
//! part for each way in which the last few decisions went.

use crate::prelude::*;
use std::any::Any;

const MAX_DECISIONS: usize = 4;
/// Past this many parts, a new decision makes the oldest ones be forgotten.
const MAX_PARTS: usize = 8;

/// A place where runs part ways, and the way taken.
pub type Decision = (usize, usize);
/// The most recent comes last.
type Trace = Vec<Decision>;
type Element = Rc<dyn AnyDomain>;

/// The parts are in the order of their traces, and none is empty.
#[derive(Clone, Default)]
pub struct State(Vec<(Trace, Element)>);

#[derive(Clone, Copy)]
enum Combination<'a> {
    Join,
    Meet,
    Widen(&'a [Int]),
    Narrow,
}

#[derive(Clone, Copy)]
enum Change<'a> {
    Assign(usize, &'a Term),
    Assume(&'a Term, Relation, &'a Term),
    Rename(Renaming<'a>),
}

/// `Domain` behind a pointer, so that the analyser and the views are compiled once. `None` is ⊥.
trait AnyDomain: Any {
    fn combined(&self, how: Combination, other: &dyn AnyDomain) -> Option<Element>;
    fn changed(&self, how: Change) -> Option<Element>;
    fn lies_below(&self, other: &dyn AnyDomain) -> bool;
    fn equals(&self, other: &dyn AnyDomain) -> bool;
    fn bounds_of(&self, term: &Term) -> Interval;
    fn details_of(&self, variable: usize) -> Vec<Fact>;
    fn each_case(&self) -> Vec<Element>;
    fn cost(&self) -> usize;
    fn was_simplified(&self) -> bool;
    fn is_too_large(&self) -> bool;
}

fn element<D: Domain>(value: D) -> Option<Element> {
    (!value.is_bottom()).then(|| Rc::new(value) as Element)
}

fn same<D: Domain>(other: &dyn AnyDomain) -> &D {
    (other as &dyn Any).downcast_ref().expect("an analysis uses one domain")
}

impl<D: Domain> AnyDomain for D {
    fn combined(&self, how: Combination, other: &dyn AnyDomain) -> Option<Element> {
        element(match how {
            Combination::Join => self.join(same(other)),
            Combination::Meet => self.meet(same(other)),
            Combination::Widen(thresholds) => self.widen(same(other), thresholds),
            Combination::Narrow => self.narrow(same(other)),
        })
    }

    fn changed(&self, how: Change) -> Option<Element> {
        element(match how {
            Change::Assign(variable, term) => self.assign(variable, term),
            Change::Assume(left, relation, right) => self.assume(left, relation, right),
            Change::Rename(renaming) => self.renamed(renaming),
        })
    }

    fn lies_below(&self, other: &dyn AnyDomain) -> bool {
        self.is_below(same(other))
    }

    fn equals(&self, other: &dyn AnyDomain) -> bool {
        self == same(other)
    }

    fn bounds_of(&self, term: &Term) -> Interval {
        self.bounds(term)
    }

    fn details_of(&self, variable: usize) -> Vec<Fact> {
        self.details(variable)
    }

    fn each_case(&self) -> Vec<Element> {
        self.cases().into_iter().filter_map(element).collect()
    }

    fn cost(&self) -> usize {
        self.weight()
    }

    fn was_simplified(&self) -> bool {
        self.is_simplified()
    }

    fn is_too_large(&self) -> bool {
        self.is_oversized()
    }
}

impl State {
    pub const BOTTOM: Self = Self(Vec::new());

    pub(super) fn top<D: Domain>() -> Self {
        Self(vec![(Trace::new(), Rc::new(D::top()))])
    }

    /// Parts with the same trace are joined.
    fn of(parts: impl IntoIterator<Item = (Trace, Element)>) -> Self {
        let mut all: Vec<(Trace, Element)> = Vec::new();
        for (trace, part) in parts {
            match all.binary_search_by(|(known, _)| known.cmp(&trace)) {
                Ok(at) if Rc::ptr_eq(&all[at].1, &part) => {}
                Ok(at) => all[at].1 = all[at].1.combined(Combination::Join, &*part).unwrap_or(part),
                Err(at) => all.insert(at, (trace, part)),
            }
        }
        Self(all)
    }

    fn part(&self, trace: &Trace) -> Option<&dyn AnyDomain> {
        self.0.binary_search_by(|(known, _)| known.cmp(trace)).ok().map(|at| &*self.0[at].1)
    }

    fn changed(&self, how: Change) -> Self {
        Self(self.0.iter().filter_map(|(trace, part)| Some((trace.clone(), part.changed(how)?))).collect())
    }

    fn retraced(&self, change: impl Fn(&Trace) -> Trace) -> Self {
        Self::of(self.0.iter().map(|(trace, part)| (change(trace), part.clone())))
    }

    fn bounded(mut self) -> Self {
        for length in (0..MAX_DECISIONS).rev() {
            if self.0.len() > MAX_PARTS {
                self = self.retraced(|trace| trace[trace.len().saturating_sub(length)..].into());
            }
        }
        self
    }

    pub fn is_bottom(&self) -> bool {
        self.0.is_empty()
    }

    pub fn assign(&self, variable: usize, term: &Term) -> Self {
        self.changed(Change::Assign(variable, term))
    }

    pub fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self {
        self.changed(Change::Assume(left, relation, right))
    }

    pub fn renamed(&self, renaming: Renaming) -> Self {
        self.changed(Change::Rename(renaming))
    }

    pub fn forget(&self, variables: impl IntoIterator<Item = usize>) -> Self {
        variables.into_iter().fold(self.clone(), |state, variable| state.assign(variable, &Term::ANY))
    }

    /// ⊓. The decisions of `self` count as the more recent.
    pub fn meet(&self, other: &Self) -> Self {
        let pairs = self.0.iter().flat_map(|own| other.0.iter().map(move |theirs| (own, theirs)));
        let both = pairs.filter_map(|((recent, a), (earlier, b))| {
            let trace = recent.iter().fold(earlier.clone(), |trace, &decision| extended(&trace, decision));
            Some((trace, a.combined(Combination::Meet, &**b)?))
        });
        Self::of(both).bounded()
    }

    /// The same states, kept apart from those that go another way.
    pub fn after(&self, decision: Decision) -> Self {
        self.retraced(|trace| extended(trace, decision)).bounded()
    }

    /// The join of its parts.
    pub fn merged(&self) -> Self {
        self.retraced(|_| Trace::new())
    }

    pub fn parts(&self) -> impl Iterator<Item = Self> {
        self.0.iter().map(|part| Self(vec![part.clone()]))
    }

    /// The states that it is the union of, as finely as the domain tells them apart.
    pub fn cases(&self) -> Vec<Self> {
        let cases = self.0.iter().flat_map(|(_, part)| part.each_case());
        cases.map(|case| Self(vec![(Trace::new(), case)])).collect()
    }

    pub fn bounds(&self, term: &Term) -> Interval {
        self.0.iter().fold(Interval::EMPTY, |hull, (_, part)| hull.join(&part.bounds_of(term)))
    }

    /// What all its parts know of a variable beyond its bounds.
    pub fn details(&self, variable: usize) -> Vec<Fact> {
        self.merged().0.iter().flat_map(|(_, part)| part.details_of(variable)).collect()
    }

    pub fn weight(&self) -> usize {
        self.0.iter().map(|(_, part)| part.cost()).sum::<usize>().max(1)
    }

    pub fn is_simplified(&self) -> bool {
        self.0.iter().any(|(_, part)| part.was_simplified())
    }
}

/// A place is remembered once, so a loop has finitely many traces.
fn extended(trace: &Trace, decision: Decision) -> Trace {
    let mut trace: Trace =
        trace.iter().copied().filter(|earlier| earlier.0 != decision.0).chain([decision]).collect();
    trace.split_off(trace.len().saturating_sub(MAX_DECISIONS))
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        let is_shared =
            |(trace, own): &(Trace, Element)| other.part(trace).is_some_and(|part| own.equals(part));
        self.0.len() == other.0.len() && self.0.iter().all(is_shared)
    }
}

impl Lattice for State {
    fn is_below(&self, other: &Self) -> bool {
        self.0.iter().all(|(trace, own)| other.part(trace).is_some_and(|part| own.lies_below(part)))
    }

    fn join(&self, other: &Self) -> Self {
        Self::of(self.0.iter().chain(&other.0).cloned())
    }

    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        let widened = |(trace, part): &(Trace, Element)| {
            let widened =
                self.part(trace).and_then(|own| own.combined(Combination::Widen(thresholds), &**part));
            (trace.clone(), widened.unwrap_or_else(|| part.clone()))
        };
        Self(larger.0.iter().map(widened).collect())
    }

    /// States may have moved from one part to another, and narrowing part by part would then lose them.
    fn narrow(&self, smaller: &Self) -> Self {
        let is_whole = |state: &Self| state.0.iter().all(|(trace, _)| trace.is_empty());
        if !(is_whole(self) && is_whole(smaller) || smaller.is_below(self)) {
            return self.clone();
        }
        let narrowed = |(trace, own): &(Trace, Element)| {
            Some((trace.clone(), own.combined(Combination::Narrow, smaller.part(trace)?)?))
        };
        Self(self.0.iter().filter_map(narrowed).collect())
    }

    fn is_oversized(&self) -> bool {
        self.0.iter().any(|(_, part)| part.is_too_large())
    }
}
