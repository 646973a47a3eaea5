//! Variants: linear quantities that the sampled turns make smaller, alone or in lexicographic order.

use super::holes::MAX_QUANTITIES;
use super::learner::{Learner, Reach};
use super::vocabulary::{self, expanded};
use crate::prelude::*;

const MAX_TRIED: usize = 12;
/// How many quantities are tried at each rank of a lexicographic variant.
const BREADTH: usize = 3;
const MAX_SUMMED: usize = 12;

struct Quantity {
    term: Term,
    /// For each sampled turn, whether it falls. `None` where it rises.
    falls: Vec<Option<bool>>,
}

pub fn find(learner: &mut Learner, hole: usize, budget: &mut Budget) -> Option<Vec<Term>> {
    let all = quantities(learner, hole);
    let turns = Vec::from_iter(0..learner.samples[hole].turns.len());
    let mut candidates: Vec<Vec<usize>> =
        (1..=MAX_QUANTITIES).flat_map(|length| tuples(&all, &turns, length)).collect();
    candidates.truncate(MAX_TRIED);
    let before = learner.progress.clone();
    for guards in learner.reach.guards.min(1)..=1 {
        learner.extend(Reach { guards: guards.max(learner.reach.guards), ..learner.reach });
        for candidate in &candidates {
            let variant: Vec<Term> = candidate.iter().map(|&at| all[at].term.clone()).collect();
            learner.set_variant(hole, &variant);
            if budget.with_share(6, |budget| learner.solve(budget)).is_ok() {
                return Some(variant);
            }
            learner.progress = before.clone();
        }
    }
    None
}

/// Those of this length that decrease on each of the turns.
fn tuples(all: &[Quantity], turns: &[usize], length: usize) -> Vec<Vec<usize>> {
    let left = |at: usize| {
        let kept = turns
            .iter()
            .map(|&turn| Some((!all[at].falls[turn]?).then_some(turn)))
            .collect::<Option<Vec<_>>>()?;
        Some((at, kept.into_iter().flatten().collect::<Vec<usize>>()))
    };
    let firsts = (0..all.len()).filter_map(left);
    if length == 1 {
        return firsts
            .filter(|(_, left)| left.is_empty())
            .map(|(at, _)| vec![at])
            .take(MAX_TRIED / 2)
            .collect();
    }
    let firsts = firsts.filter(|(_, left)| !left.is_empty() && left.len() < turns.len()).take(BREADTH);
    firsts
        .flat_map(|(at, left)| {
            tuples(all, &left, length - 1).into_iter().take(2).map(move |rest| [vec![at], rest].concat())
        })
        .collect()
}

/// The distances that the program tests and their sums, then sums of variables; and last, those that must be cut off at 0.
fn quantities(learner: &Learner, hole: usize) -> Vec<Quantity> {
    let (knowledge, turns) = (&learner.knowledge[hole], &learner.samples[hole].turns);
    let (words, unknowns) = (&knowledge.vocabulary, knowledge.unknowns());
    let names: Vec<_> = unknowns.iter().flat_map(Term::names).collect();
    let mut atoms: Vec<_> = words.atoms.iter().collect();
    atoms.order_by_key(|(origin, _)| *origin != super::atoms::Origin::Condition);
    let tested = atoms
        .into_iter()
        .filter_map(|(_, atom)| vocabulary::difference(atom, &names))
        .flat_map(|(form, _)| [form.negated(), form]);
    let is_numeric = |form: &Linear| form.terms.iter().all(|(at, _)| words.numbers.contains(at));
    let falls = |form: &Linear| {
        turns.is_empty() || turns.iter().any(|(before, after)| form.value(after) < form.value(before))
    };
    let mut forms: Vec<Linear> = tested.filter(|form| is_numeric(form) && falls(form)).collect();
    let summed = &forms[..forms.len().min(MAX_SUMMED)];
    let sums = summed
        .iter()
        .enumerate()
        .flat_map(|(at, a)| summed[..at].iter().map(|b| a.combined(&Int::ONE, b, &Int::ONE)));
    let sums: Vec<Linear> = sums.collect();
    let (plain, others): (Vec<_>, Vec<_>) = words.forms.iter().partition(|form| form.cost <= 4);
    forms.extend(
        plain
            .into_iter()
            .map(|form| form.sum.clone())
            .chain(sums)
            .chain(others.into_iter().map(|form| form.sum.clone()))
            .filter(falls),
    );
    let (mut whole, mut cut, mut seen) = (Vec::new(), Vec::new(), petitpas_core::SortedSet::new());
    for form in forms.into_iter().filter(|form| seen.insert(form.clone())) {
        let least =
            turns.iter().map(|(before, _)| form.value(before)).min().unwrap_or(Int::ZERO).min(Int::ZERO);
        let shift = words
            .bounds
            .range(-&least..)
            .next()
            .filter(|shift| **shift <= 2.into() || form.constant.is_zero());
        let trend = |value: &dyn Fn(&[Int]) -> Int| {
            turns
                .iter()
                .map(|(before, after)| {
                    Some(value(after).cmp(&value(before)))
                        .filter(|order| order.is_le())
                        .map(|order| order.is_lt())
                })
                .collect()
        };
        if let Some(shift) = shift {
            let term = vocabulary::term(&expanded(&form.shifted(shift)), &unknowns);
            whole.push(Quantity { term, falls: trend(&|state| form.value(state)) });
        }
        for form in [form.clone(), form.shifted(&Int::ONE)].iter().filter(|_| least.is_negative()) {
            let term = vocabulary::term(&expanded(form), &unknowns);
            let term = Term::choice(
                vocabulary::comparison(&expanded(form), Relation::Gt, &unknowns),
                term,
                Term::int(0),
            );
            cut.push(Quantity { term, falls: trend(&|state| form.value(state).max(Int::ZERO)) });
        }
    }
    whole.into_iter().chain(cut).collect()
}
