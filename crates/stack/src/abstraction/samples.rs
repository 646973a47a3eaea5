//! Real runs, to draw and to refute claims with. Each one is found by a guess, then checked by the machine.

use crate::prelude::*;
use crate::relation::{Case, Unknown};

/// No longer stack is tried.
pub const MAX_SIZE: i64 = 5_000;
const MAX_STEPS: usize = 20_000;
const MAX_BITS: usize = 8_192;
const GUESSES: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    pub initial: Vec<Int>,
    /// The final size, or `None` for Ω.
    pub last: Option<usize>,
}

/// `None` if the run does not end soon.
pub fn run(program: &Program, initial: Vec<Int>, budget: &mut Budget) -> Option<Sample> {
    budget.spend(initial.len() + 1).ok()?;
    let mut config = Config::new(program.start(), initial.clone());
    for _ in 0..MAX_STEPS.max(2 * program.ids().len()) {
        budget.spend(1).ok()?;
        match config.step(program) {
            Ok(_) if !config.has_long_integers(MAX_BITS) => {}
            Err(Halt::Done) => return Some(Sample { initial, last: Some(config.stack.len()) }),
            Err(Halt::Omega(_)) => return Some(Sample { initial, last: None }),
            _ => break,
        }
    }
    None
}

/// A stack that meets the guards, of the least size in `sizes`.
pub fn witness(guards: &Guards, sizes: &Interval) -> Option<Vec<Int>> {
    let size =
        guards.range(Unknown::Size).meet(sizes).low().finite()?.to_i64().filter(|&size| size <= MAX_SIZE)?;
    let attempts = if guards.entangled().next().is_some() && size <= 64 { GUESSES } else { 1 };
    let attempt = |attempt| {
        let element = |index| nearest(guess(attempt, index), &guards.range(Unknown::Element(index)));
        (0..size).rev().map(element).collect_vec()
    };
    (0..attempts).map(attempt).find(|stack| guards.hold_for(stack))
}

/// Stacks of this size that are likely to behave differently: one for each case, then one for each small top.
pub fn stacks_of_size(cases: &[Case], size: i64) -> impl Iterator<Item = Vec<Int>> {
    let of_cases = cases.iter().filter_map(move |(path, _)| witness(&path.guards, &Interval::point(size)));
    let with_top = move |(attempt, top): (usize, i64)| {
        (0..size).rev().map(|index| if index == 0 { top } else { guess(attempt, index) }.into()).collect()
    };
    let tops = [size - 1, size, size + 1].into_iter().chain(-1..=16).chain([50, 200, 1_000]);
    of_cases.chain(tops.map(|top| (0, top)).chain((1..GUESSES).map(|n| (n, guess(n, 0)))).map(with_top))
}

/// First 1, 2, 3… from the top, which is easy to read, then small scattered values.
fn guess(attempt: usize, index: i64) -> i64 {
    let scattered = (attempt as u64 * 64 + index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let scattered = (scattered ^ (scattered >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 40;
    if attempt == 0 { index + 1 } else { (scattered % 11) as i64 - 4 }
}

fn nearest(n: i64, range: &Interval) -> Int {
    let clamped = Bound::from(n).max(range.low().clone()).min(range.high().clone());
    clamped.finite().cloned().unwrap_or(n.into())
}
