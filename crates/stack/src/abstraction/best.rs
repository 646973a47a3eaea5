//! α of the relation itself, caught between what runs are known to do and what they may do.

use super::{Analysis, samples};
use crate::prelude::*;
use crate::relation::{Case, Unknown};

/// `at_least ⊑ α(R) ⊑ at_most`
#[derive(Clone, Debug)]
pub struct Best {
    pub at_least: Effect,
    pub at_most: Effect,
}

impl Best {
    /// The cases are those of the code from `start`. The `fallback` bounds the ones that were left open.
    pub fn of(cases: &[Case], start: Option<Id>, fallback: &Analysis) -> Self {
        let may = |(path, end): &Case| {
            let sizes = Set::from(path.guards.range(Unknown::Size));
            let so_far = Effect::of_sets(Interval::point(path.stack.change()), Set::EMPTY);
            match (end, path.code.zip(start)) {
                (End::Omega, _) => Effect::of_sets(Set::EMPTY, sizes),
                (End::Open, Some((at, start))) => {
                    let anything = || Effect::of_sets(Interval::ALL, Interval::NATURALS);
                    let rest = fallback.remainder(at, start).unwrap_or_else(anything);
                    so_far.then(&rest).meet(&Effect::of_sets(Interval::ALL, sizes))
                }
                _ => so_far,
            }
        };
        let must = |case @ (Path { guards, .. }, end): &Case| match (end, certain_sizes(guards)) {
            (End::Omega, sizes) => Effect::of_sets(Set::EMPTY, sizes),
            (End::Done, sizes) if !sizes.is_empty() => may(case),
            _ => Effect::bottom(),
        };
        Self { at_least: union(cases.iter().map(must)), at_most: union(cases.iter().map(may)) }
    }

    pub fn is_exact(&self) -> bool {
        self.at_most.is_below(&self.at_least)
    }
}

/// The sizes at which some stack surely meets the guards.
fn certain_sizes(guards: &Guards) -> Interval {
    let sizes = guards.range(Unknown::Size);
    if guards.is_blurred {
        return Interval::EMPTY;
    }
    if guards.entangled().next().is_none() {
        return sizes;
    }
    match samples::witness(guards, &sizes) {
        None => Interval::EMPTY,
        Some(stack)
            if guards.entangled().any(|form| form.unknowns().any(|unknown| unknown == Unknown::Size)) =>
        {
            Interval::point(stack.len() as i64)
        }
        // Elements that no guard speaks of can be added at the bottom.
        Some(_) => sizes,
    }
}

fn union(effects: impl Iterator<Item = Effect>) -> Effect {
    let (mut change, mut errors) = (Vec::new(), Vec::new());
    for effect in effects {
        change.extend_from_slice(effect.change.ranges());
        errors.extend_from_slice(effect.errors.ranges());
    }
    Effect::of_sets(Set::union_of(change), Set::union_of(errors))
}
