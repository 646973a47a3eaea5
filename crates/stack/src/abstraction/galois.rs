//! Whether a proposed (D, E) is sound for the program, and whether it is the best.

use super::samples::{self, Sample};
use crate::prelude::*;
use petitpas_core::SortedSet;

/// In steps of the machine.
const WORK: usize = 3_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// It is α(R).
    Best,
    /// It is the hull of α(R), which has holes.
    BestIntervals,
    /// Sound, but a smaller pair is too.
    Loose,
    /// Sound, and no smaller pair is known to be.
    Sound,
    /// With a run outside its γ, unless all such stacks are too long to try.
    Unsound(Option<Sample>),
    Unknown,
}

impl Verdict {
    pub fn is_sound(&self) -> Option<bool> {
        match self {
            Self::Unknown => None,
            verdict => Some(!matches!(verdict, Self::Unsound(_))),
        }
    }

    pub fn is_best(&self) -> Option<bool> {
        (!matches!(self, Self::Sound | Self::Unknown)).then_some(*self == Self::Best)
    }
}

impl Study {
    /// R ⊆ γ(A) exactly when α(R) ⊑ A.
    pub fn judge(&self, claim: &Effect) -> Verdict {
        let best = self.best(self.program.start());
        if !best.at_most.is_below(claim) {
            return match self.refute(claim, &best.at_most) {
                None if best.at_least.is_below(claim) => Verdict::Unknown,
                sample => Verdict::Unsound(sample),
            };
        }
        match claim {
            _ if claim.is_below(&best.at_least) => Verdict::Best,
            _ if claim.is_below(&best.at_most) => Verdict::Sound,
            _ if claim.is_below(&best.at_least.hull()) => Verdict::BestIntervals,
            _ => Verdict::Loose,
        }
    }

    /// A run outside γ(claim), looked for where the `bound` says that there may be one.
    fn refute(&self, claim: &Effect, bound: &Effect) -> Option<Sample> {
        let cases = &self.relation().cases;
        let unclaimed = bound.errors.without(&claim.errors);
        let of_cases = cases.iter().flat_map(|(path, end)| {
            let sizes = match end {
                End::Omega => unclaimed.clone(),
                End::Done if claim.change.contains(path.stack.change()) => Set::EMPTY,
                _ => Interval::NATURALS.into(),
            };
            sizes
                .ranges()
                .iter()
                .take(4)
                .filter_map(|sizes| samples::witness(&path.guards, sizes))
                .collect_vec()
        });
        // Then the sizes at the edges of the claim, and the small ones.
        let changes = bound.change.without(&claim.change);
        let edges = changes
            .ranges()
            .iter()
            .chain(unclaimed.ranges())
            .take(8)
            .flat_map(|range| [range.low(), range.high()]);
        let edges = edges
            .filter_map(|edge| edge.finite()?.magnitude().to_i64())
            .filter(|&size| size < samples::MAX_SIZE);
        let sizes = edges.flat_map(|size| size..size + 3).chain(0..12);
        let guessed = sizes.flat_map(|size| samples::stacks_of_size(&[], size));
        let mut budget = Budget::new(WORK);
        of_cases
            .chain(guessed)
            .filter_map(|stack| samples::run(&self.program, stack, &mut budget))
            .find(|Sample { initial, last }| !claim.allows(initial.len(), *last))
    }

    /// The final sizes, or `None` for Ω, of the runs that were found from stacks of this size.
    pub fn endings(&self, size: usize) -> Vec<Option<usize>> {
        let search = || {
            let (cases, mut budget) = (&self.relation().cases, Budget::new(WORK / 10));
            let stacks = samples::stacks_of_size(&cases[..cases.len().min(100)], size as i64);
            let found = stacks.filter_map(|stack| samples::run(&self.program, stack, &mut budget));
            found.map(|sample| sample.last).collect::<SortedSet<_>>().into_iter().collect()
        };
        if size as i64 > samples::MAX_SIZE {
            Vec::new()
        } else {
            self.endings.borrow_mut().entry(size).or_insert_with(search).clone()
        }
    }
}
