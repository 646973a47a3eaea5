//! Unification, with no occurs check, as in Prolog.

use super::term::{Arguments, Shape, Store, Term};
use crate::base::SortedSet;

/// After so many pairs the terms may be cyclic, so each further pair is remembered and met once only.
const PAIRS_BEFORE_REMEMBERING: u64 = 20_000;

impl Store {
    /// After a failure, some variables may be bound: the caller undoes that.
    #[inline]
    pub fn unify(&mut self, a: Term, b: Term) -> bool {
        self.equate::<true>(a, b)
    }

    /// `==`
    pub fn are_identical(&mut self, a: Term, b: Term) -> bool {
        self.equate::<false>(a, b)
    }

    fn equate<const MAY_BIND: bool>(&mut self, mut a: Term, mut b: Term) -> bool {
        let (mut pairs, mut met) = (0, None::<SortedSet<_>>);
        let (mut left, mut right) = (Arguments::default(), Arguments::default());
        self.pending.clear();
        let is_solved = loop {
            match (self.resolve(a), self.resolve(b)) {
                // delete
                ((_, one), (_, other)) if one == other => {}
                // eliminate: of two variables the younger is bound, so that the query's names stay
                ((_, Shape::Var(x)), (value, Shape::Var(y))) if MAY_BIND && x > y => self.bind(x, value),
                ((value, _), (_, Shape::Var(x))) | ((_, Shape::Var(x)), (value, _)) if MAY_BIND => {
                    self.bind(x, value)
                }
                // decompose
                ((_, Shape::Compound(f, xs)), (_, Shape::Compound(g, ys)))
                    if f == g && xs.arity == ys.arity =>
                {
                    pairs += 1;
                    if pairs < PAIRS_BEFORE_REMEMBERING || met.get_or_insert_default().insert((xs, ys)) {
                        if left.arity > 0 {
                            self.pending.push((left, right));
                        }
                        (left, right) = (xs, ys);
                    }
                }
                // clash
                _ => break false,
            }
            if left.arity == 0 {
                let Some(next) = self.pending.pop() else { break true };
                (left, right) = next;
            }
            (a, b, left, right) = (left.at(0), right.at(0), left.rest(), right.rest());
        };
        self.work += pairs + 8 * met.map_or(0, |met| met.len() as u64);
        is_solved
    }
}
