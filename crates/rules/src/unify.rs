//! Unification. As in Prolog, it has no occurs check unless the flag `occurs_check` asks for one.

use crate::prelude::*;

/// After so many compound terms they may be cyclic, so each further one is remembered and met once only.
const VISITS_BEFORE_REMEMBERING: u64 = 20_000;

/// What binding X to a term that contains X does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum OccursCheck {
    #[default]
    Off,
    Fail,
    Error,
}

/// Why a unification failed, when no two functors clash.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Occurs,
    Dif,
}

/// Keeps a walk finite on cyclic terms, and short on terms that share their parts.
pub(super) struct Visits<T: Ord> {
    count: u64,
    met: Option<SortedSet<T>>,
}

impl<T: Ord> Visits<T> {
    pub fn new() -> Self {
        Self { count: 0, met: None }
    }

    #[inline]
    pub fn is_new(&mut self, place: T) -> bool {
        self.count += 1;
        self.count < VISITS_BEFORE_REMEMBERING || self.met.get_or_insert_default().insert(place)
    }

    #[inline]
    pub fn work(self) -> u64 {
        self.count + 8 * self.met.map_or(0, |met| met.len() as u64)
    }
}

impl OccursCheck {
    /// By the value of the flag.
    pub fn named(value: &str) -> Option<Self> {
        match value {
            "false" => Some(Self::Off),
            "true" => Some(Self::Fail),
            "error" => Some(Self::Error),
            _ => None,
        }
    }
}

impl Store {
    /// After a failure, some variables may be bound: the caller undoes that.
    #[inline]
    pub fn unify(&mut self, a: Term, b: Term) -> bool {
        self.unify_head(a, b, u32::MAX)
    }

    /// The variables from `base` on are fresh, and are not in the goal.
    #[inline]
    pub fn unify_head(&mut self, head: Term, goal: Term, base: u32) -> bool {
        let before = self.mark();
        self.solve(head, goal, base) && self.respects_differences(before)
    }

    /// `unify_with_occurs_check`, which fails whatever the flag says.
    pub fn unify_finitely(&mut self, a: Term, b: Term) -> bool {
        let before = self.mark();
        self.solve_finitely(a, b, u32::MAX) && self.respects_differences(before)
    }

    /// `==`
    pub fn are_identical(&mut self, a: Term, b: Term) -> bool {
        self.equate(a, b, |_, _, _| false)
    }

    /// With no regard for `dif`.
    #[inline]
    pub(super) fn solve(&mut self, a: Term, b: Term, base: u32) -> bool {
        if self.occurs_check != OccursCheck::Off {
            return self.solve_finitely(a, b, base);
        }
        self.equate(a, b, |store, variable, value| {
            store.bind(variable, value);
            true
        })
    }

    /// A fresh variable cannot occur in its value until it has got into the goal. Not looking for it
    /// there keeps a recursion over a list linear.
    fn solve_finitely(&mut self, a: Term, b: Term, base: u32) -> bool {
        let bit = |variable: u32| variable.checked_sub(base).and_then(|n| 1u64.checked_shl(n)).unwrap_or(0);
        let mut outside_goal = u64::MAX;
        self.equate(a, b, |store, variable, value| {
            let occurs = outside_goal & bit(variable) == 0
                && store.has_variable(value, &mut |inner, _| {
                    outside_goal &= !bit(inner);
                    inner == variable
                });
            if occurs {
                store.refusal = Some(Refusal::Occurs);
            } else {
                store.bind(variable, value);
            }
            !occurs
        })
    }

    #[inline]
    fn equate(
        &mut self,
        mut a: Term,
        mut b: Term,
        mut bind: impl FnMut(&mut Self, u32, Term) -> bool,
    ) -> bool {
        let mut visits = Visits::new();
        let (mut left, mut right) = (Arguments::default(), Arguments::default());
        self.pending.clear();
        let is_solved = loop {
            let may_go_on = match (self.resolve(a), self.resolve(b)) {
                // delete
                ((_, one), (_, other)) if one == other => true,
                // eliminate: of two variables the younger is bound, so that the query's names stay
                ((_, Shape::Var(x)), (value, Shape::Var(y))) if x > y => bind(self, x, value),
                ((value, _), (_, Shape::Var(x))) | ((_, Shape::Var(x)), (value, _)) => bind(self, x, value),
                // decompose
                ((_, Shape::Compound(f, xs)), (_, Shape::Compound(g, ys)))
                    if f == g && xs.arity == ys.arity =>
                {
                    if visits.is_new((xs, ys)) {
                        if left.arity > 0 {
                            self.pending.push((left, right));
                        }
                        (left, right) = (xs, ys);
                    }
                    true
                }
                // clash
                _ => false,
            };
            if !may_go_on {
                break false;
            }
            if left.arity == 0 {
                let Some(next) = self.pending.pop() else { break true };
                (left, right) = next;
            }
            (a, b, left, right) = (left.at(0), right.at(0), left.rest(), right.rest());
        };
        self.work += visits.work();
        is_solved
    }

    /// Whether one of its variables is `wanted`. They are tried from left to right.
    pub fn has_variable(&mut self, term: Term, wanted: &mut dyn FnMut(u32, Term) -> bool) -> bool {
        let (mut visits, mut waiting, mut next) = (Visits::new(), Vec::new(), Some(term));
        while let Some(term) = next {
            match self.resolve(term) {
                (variable, Shape::Var(number)) if wanted(number, variable) => break,
                (_, Shape::Compound(_, arguments)) if visits.is_new(arguments) => {
                    self.work += u64::from(arguments.arity);
                    waiting.extend(arguments.all().rev());
                }
                _ => {}
            }
            next = waiting.pop();
        }
        self.work += visits.work();
        next.is_some()
    }

    /// Each once, from left to right.
    pub fn variables_of(&mut self, term: Term) -> Vec<Term> {
        let (mut seen, mut all) = (SortedSet::new(), Vec::new());
        self.has_variable(term, &mut |number, variable| {
            all.extend(seen.insert(number).then_some(variable));
            false
        });
        all
    }
}
