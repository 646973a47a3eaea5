//! The laws of predicate transformers, tried on one program and two postconditions.

use super::wp::transform;
use crate::prelude::*;
use strum::VariantArray;

/// For each of nine preconditions, and for each law.
const WORK: usize = 500_000;

#[derive(Clone, Copy, Debug, PartialEq, VariantArray)]
pub enum Law {
    /// Unless the program can block.
    Strict,
    Monotone,
    Conjunctive,
    LiberalConjunctive,
    HalfDisjunctive,
    /// Only if the program is deterministic.
    Disjunctive,
    Termination,
}

/// `Unsat` where the law holds, and `Sat` with a state where it fails.
pub fn try_all(code: &Code, p: &Prop, q: &Prop) -> Vec<(Law, Answer)> {
    let exact = |post: &Prop, is_liberal| {
        Some(transform(code, post, is_liberal, WORK))
            .filter(|result| result.is_exact)
            .map(|result| result.formula)
    };
    let (both, either) = (p.and(q), Prop::any([p.clone(), q.clone()]));
    let [wp_p, wp_q, wp_both, wp_either, never, ends] =
        [p, q, &both, &either, &Prop::FALSE, &Prop::TRUE].map(|post| exact(post, false));
    let [wlp_p, wlp_q, wlp_both] = [p, q, &both].map(|post| exact(post, true));
    let claim = |law| {
        let one_of = || Some(Prop::any([wp_p.clone()?, wp_q.clone()?]));
        Some(match law {
            Law::Strict => never.as_ref()?.negated(),
            Law::Monotone => {
                wp_both.as_ref()?.implies(wp_p.as_ref()?).and(&wlp_both.as_ref()?.implies(wlp_p.as_ref()?))
            }
            Law::Conjunctive => wp_both.as_ref()?.iff(&wp_p.as_ref()?.and(wp_q.as_ref()?)),
            Law::LiberalConjunctive => wlp_both.as_ref()?.iff(&wlp_p.as_ref()?.and(wlp_q.as_ref()?)),
            Law::HalfDisjunctive => one_of()?.implies(wp_either.as_ref()?),
            Law::Disjunctive => wp_either.as_ref()?.implies(&one_of()?),
            Law::Termination => wp_p.as_ref()?.iff(&wlp_p.as_ref()?.and(ends.as_ref()?)),
        })
    };
    let answer = |claim: Prop| claim.refute(&code.logic, &mut Budget::new(WORK));
    Law::VARIANTS.iter().map(|&law| (law, claim(law).map_or(Answer::Unknown, answer))).collect()
}

impl Law {
    /// In the notation of `Formula::textbook`.
    pub fn statement(self) -> &'static str {
        match self {
            Self::Strict => "`wp`(`false`) = `false`",
            Self::Monotone => "`wp`(P ∧ Q) ⇒ `wp`(P), `wlp`(P ∧ Q) ⇒ `wlp`(P)",
            Self::Conjunctive => "`wp`(P ∧ Q) = `wp`(P) ∧ `wp`(Q)",
            Self::LiberalConjunctive => "`wlp`(P ∧ Q) = `wlp`(P) ∧ `wlp`(Q)",
            Self::HalfDisjunctive => "`wp`(P) ∨ `wp`(Q) ⇒ `wp`(P ∨ Q)",
            Self::Disjunctive => "`wp`(P ∨ Q) ⇒ `wp`(P) ∨ `wp`(Q)",
            Self::Termination => "`wp`(P) = `wlp`(P) ∧ `wp`(`true`)",
        }
    }
}
