//! Whether two programs have the same relation: proved case by case or piece by piece, or refuted by a run.

use super::abstraction::samples;
use super::relation::{Case, Relation, Unknown};
use super::syntax;
use crate::prelude::*;

const HORIZON: Horizon = Horizon { iterate: None, reach: 6, cases: 120, work: 50_000, snapshots: 0 };
const MAX_HEIGHT: i64 = 1_000;
/// A body may be compared twice, which nesting would make exponential.
const MAX_RETRIED_DEPTH: usize = 6;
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
    if piecewise([first, second], [first.start(), second.start()], 0, false).is_some() {
        return Comparison::Same;
    }
    let [one, other] = [first, second].map(|program| Relation::of(program, program.start(), HORIZON));
    let doubts = doubts(&one, &other);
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

/// The guards under which the two are not known to end alike.
fn doubts(one: &Relation, other: &Relation) -> Vec<Guards> {
    let pairs = one.cases.iter().flat_map(|a| other.cases.iter().map(move |b| (a, b)));
    pairs.filter_map(|(a, b)| a.0.guards.meet(&b.0.guards).filter(|guards| !agree(a, b, guards))).collect()
}

/// Relations compose, so equal parts make equal wholes. The parts are what lies between two loops, and their bodies.
/// The stacks have at least `least` elements, and a condition is popped afterwards if `is_tested`.
/// If the two sequences agree, it gives how many elements they are sure to leave.
fn piecewise(programs: [&Program; 2], codes: [Code; 2], mut least: i64, is_tested: bool) -> Option<i64> {
    let [(stretches, loops), (rivals, other_loops)] =
        [0, 1].map(|side| cut_at_loops(programs[side], codes[side]));
    (loops.len() == other_loops.len()).then_some(())?;
    for (position, texts) in stretches.iter().zip(&rivals).enumerate() {
        let Some((&a, &b)) = loops.get(position).zip(other_loops.get(position)) else {
            return stretch([texts.0, texts.1], least, is_tested);
        };
        let before = stretch([texts.0, texts.1], least, true)? - 1;
        least = match (&programs[0][a].op, &programs[1][b].op) {
            (&Op::If(f, g), &Op::If(h, k)) => {
                piecewise(programs, [f, h], before, false)?.min(piecewise(programs, [g, k], before, false)?)
            }
            (&Op::While(f), &Op::While(g)) if programs[0].around(Some(a)).count() > MAX_RETRIED_DEPTH => {
                piecewise(programs, [f, g], 0, true).map(|_| 0)?
            }
            // A body that may leave fewer elements than it found is compared on every stack.
            (&Op::While(f), &Op::While(g)) => match piecewise(programs, [f, g], before, true)? {
                after if after > before => before,
                _ => piecewise(programs, [f, g], 0, true).map(|_| 0)?,
            },
            _ => return None,
        };
    }
    None
}

/// The instructions of a sequence that have a loop in them, and the text of the others before, between and after them.
fn cut_at_loops(program: &Program, code: Code) -> (Vec<String>, Vec<Id>) {
    let (mut stretches, mut loops) = (vec![String::new()], Vec::new());
    for id in std::iter::successors(code, |&id| program[id].sibling) {
        if program.loops.iter().any(|&inner| program.is_within(Some(inner), id)) {
            loops.push(id);
            stretches.push(String::new());
        } else if let Some(last) = stretches.last_mut() {
            *last += &spelled(program, id);
        }
    }
    (stretches, loops)
}

fn spelled(program: &Program, id: Id) -> String {
    let sequence = |code: Code| -> String {
        std::iter::successors(code, |&id| program[id].sibling).map(|id| spelled(program, id)).collect()
    };
    match program[id].op {
        Op::If(f, g) => format!("if [ {}| {}] ", sequence(f), sequence(g)),
        ref op => op.word() + " ",
    }
}

/// As `piecewise`, for two texts with no loop.
fn stretch(texts: [&String; 2], least: i64, is_tested: bool) -> Option<i64> {
    // Too few elements for the test give Ω, as they do here.
    let relation = |text: &String| {
        let program =
            syntax::parse(&Source::new(&format!("{text}{}", if is_tested { "dup drop" } else { "0 drop" })))
                .ok()?;
        Some(Relation::of(&program, program.start(), HORIZON))
    };
    let [one, other] = [relation(texts[0])?, relation(texts[1])?];
    let is_possible = |guards: &Guards| guards.range(Unknown::Size).high() >= &Bound::from(least);
    let is_same = texts[0] == texts[1]
        || one.is_complete() && other.is_complete() && !doubts(&one, &other).iter().any(is_possible);
    let left = |(path, end): &Case| match end {
        End::Done => Some(least.max(path.stack.taken) + path.stack.change()),
        End::Omega => None,
        End::Open => Some(0),
    };
    is_same.then(|| one.cases.iter().filter_map(left).min().unwrap_or(0).max(is_tested.into()))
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
