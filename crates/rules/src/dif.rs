//! `dif(A, B)`: a promise that two terms never become identical.
//!
//! If their unifier starts with X ↦ t, they cannot become identical until X gets a value, or t does if it
//! is a variable. So the promise waits on those, and is looked at again only when one of them is bound.

use super::term::Mark;
use super::unify::Refusal;
use crate::prelude::*;

/// A variable, and two terms that wait on it.
type Watch = (u32, Term, Term);

#[derive(Clone, Debug, Default)]
pub struct Differences {
    by_variable: SortedSet<Watch>,
    /// The same, oldest first.
    in_order: Vec<Watch>,
}

impl Differences {
    #[inline]
    pub fn count(&self) -> usize {
        self.in_order.len()
    }

    #[inline]
    pub fn truncate(&mut self, count: usize) {
        while self.count() > count {
            self.in_order.pop().inspect(|watch| _ = self.by_variable.remove(watch));
        }
    }

    pub fn waiting_on(&self, variable: u32) -> impl Iterator<Item = (Term, Term)> {
        let first = Term { node: 0, base: 0 };
        self.by_variable
            .range((variable, first, first)..(variable + 1, first, first))
            .map(|&(_, a, b)| (a, b))
    }
}

impl Store {
    /// False if they are identical already.
    pub fn keep_apart(&mut self, a: Term, b: Term) -> bool {
        let Some(unifier) = self.unifier(a, b) else { return true };
        let Some(&(variable, value)) = unifier.first() else { return false };
        let other = if let Shape::Var(other) = self.shape(value) { Some(other) } else { None };
        for watch in [variable].into_iter().chain(other).map(|variable| (variable, a, b)) {
            if self.differences.by_variable.insert(watch) {
                self.differences.in_order.push(watch);
            }
        }
        true
    }

    /// Whether the bindings made since keep every promise.
    #[inline]
    pub(super) fn respects_differences(&mut self, since: Mark) -> bool {
        self.differences.count() == 0 || self.wake(since)
    }

    fn wake(&mut self, since: Mark) -> bool {
        let woken: Vec<(Term, Term)> =
            self.bound_since(since).flat_map(|(variable, _)| self.differences.waiting_on(variable)).collect();
        self.work += 8 * woken.len() as u64;
        let are_apart = woken.into_iter().all(|(a, b)| self.keep_apart(a, b));
        self.refusal = (!are_apart).then_some(Refusal::Dif);
        are_apart
    }

    /// The bindings that would make them identical, which are not made.
    fn unifier(&mut self, a: Term, b: Term) -> Option<Vec<(u32, Term)>> {
        let (mark, refusal) = (self.mark(), self.refusal);
        let unifier = self.solve(a, b, u32::MAX).then(|| self.bound_since(mark).collect());
        self.undo(mark);
        self.refusal = refusal;
        unifier
    }

    /// The promises that values for the variables of these terms could still break, each as a goal:
    /// `dif(X, a)`, or `dif(f(X, Y), f(a, b))` if it takes two bindings.
    pub fn constraints_on(&mut self, terms: &[Term]) -> Vec<Term> {
        let (mut known, mut goals) = (SortedSet::new(), Vec::new());
        for &term in terms.iter().filter(|_| self.differences.count() > 0).collect_vec() {
            self.has_variable(term, &mut |number, _| {
                known.insert(number);
                false
            });
        }
        // For each variable, the goals that start with it.
        let mut earlier = SortedMap::<u32, Vec<Term>>::new();
        for (_, a, b) in self.differences.in_order.clone() {
            let Some(unifier) = self.unifier(a, b) else { continue };
            let ordered = |&(number, value): &(u32, Term)| {
                let variable = self.add(TermNode::Var(number));
                // Of two variables, the older is written first.
                if matches!(self.shape(value), Shape::Var(_)) { (value, variable) } else { (variable, value) }
            };
            let (left, right): (Vec<Term>, Vec<Term>) = unifier.iter().map(ordered).unzip();
            let sides = [left, right]
                .map(|side| if let [only] = side[..] { only } else { self.build(Name::F, &side) });
            let (goal, similar) = (self.build(Name::DIF, &sides), earlier.entry(unifier[0].0).or_default());
            if !self.has_variable(goal, &mut |number, _| !known.contains(&number))
                && !similar.iter().any(|&other| self.are_identical(goal, other))
            {
                similar.push(goal);
                goals.push(goal);
            }
        }
        goals
    }
}
