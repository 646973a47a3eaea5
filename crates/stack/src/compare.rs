//! Whether two programs have the same relation: proved case by case, or refuted by a run.

use super::abstraction::samples;
use super::relation::{Case, Relation};
use crate::prelude::*;

const HORIZON: Horizon = Horizon { iterate: None, reach: 6, cases: 120, work: 50_000, snapshots: 0 };
const MAX_HEIGHT: i64 = 1_000;
const MAX_RUNS: usize = 600;
const STEPS_PER_RUN: usize = 5_000;

#[derive(Debug, PartialEq)]
pub enum Comparison {
    Same,
    /// An initial stack, and what each program makes of it. `None` is Ω.
    Different(Vec<Int>, [Option<Vec<Int>>; 2]),
    Unknown,
}

pub fn compare(first: &Program, second: &Program) -> Comparison {
    if first.ids() == second.ids()
        && first.ids().all(|id| {
            (first[id].op.word(), first[id].op.parts(), first[id].next)
                == (second[id].op.word(), second[id].op.parts(), second[id].next)
        })
    {
        return Comparison::Same;
    }
    let [one, other] = [first, second].map(|program| Relation::of(program, program.start(), HORIZON));
    let pairs = one.cases.iter().flat_map(|a| other.cases.iter().map(move |b| (a, b)));
    let doubts: Vec<Guards> = pairs
        .filter_map(|(a, b)| a.0.guards.meet(&b.0.guards).filter(|guards| !agree(a, b, guards)))
        .collect();
    if doubts.is_empty() && one.is_complete() && other.is_complete() {
        return Comparison::Same;
    }
    let distinct = (0..12).map(|size| (0..size).map(|n| Int::from(n * n + n + 2)).collect());
    let suspected =
        doubts.iter().take(MAX_RUNS / 2).filter_map(|guards| samples::witness(guards, &Interval::NATURALS));
    let stacks =
        distinct.chain(suspected).chain((0..8).flat_map(|size| samples::stacks_of_size(&one.cases, size)));
    let differing = stacks.take(MAX_RUNS).find_map(|stack: Vec<Int>| {
        let ends = [run(first, &stack)?, run(second, &stack)?];
        (ends[0] != ends[1]).then_some(Comparison::Different(stack, ends))
    });
    differing.unwrap_or(Comparison::Unknown)
}

/// Whether two cases end alike on the stacks that meet these guards.
fn agree((a, a_end): &Case, (b, b_end): &Case, guards: &Guards) -> bool {
    let height = a.stack.change() + a.stack.taken.max(b.stack.taken);
    match (a_end, b_end) {
        (End::Omega, End::Omega) => true,
        (End::Done, End::Done) if a.stack.change() == b.stack.change() && height <= MAX_HEIGHT => {
            let mut stacks = [a.stack.clone(), b.stack.clone()];
            stacks.iter_mut().for_each(|stack| stack.uncover(height));
            let is_same = |depth| {
                stacks[0]
                    .get(depth)
                    .zip(stacks[1].get(depth))
                    .is_some_and(|(x, y)| guards.bounds(&guards.simplify(&x.minus(&y))) == Interval::ZERO)
            };
            (1..=height).all(is_same)
        }
        _ => false,
    }
}

/// `None` if it does not end soon.
fn run(program: &Program, initial: &[Int]) -> Option<Option<Vec<Int>>> {
    let mut config = Config::new(program.start(), initial.into());
    for _ in 0..STEPS_PER_RUN {
        match config.step(program) {
            Err(Halt::Done) => return Some(Some(config.stack)),
            Err(Halt::Omega(_)) => return Some(None),
            Ok(_) if !config.has_long_integers(10_000) => {}
            _ => break,
        }
    }
    None
}
