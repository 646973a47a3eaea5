//! Chernikova's algorithm, which goes from either description of a cone to the other.
//!
//! A row starts with the constant of a constraint, or with the denominator of a vertex, which is 0 for a ray.

use crate::prelude::*;

pub type Row = Vec<Int>;

/// Equations and inequalities, or lines and rays.
#[derive(Clone, Default)]
pub struct System {
    pub both_ways: Vec<Row>,
    pub one_way: Vec<Row>,
}

/// With a bit for each constraint that it satisfies strictly.
struct Ray {
    row: Row,
    slack: Vec<u64>,
}

pub fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).filter(|(x, _)| !x.is_zero()).fold(Int::ZERO, |sum, (x, y)| &sum + &(x * y))
}

pub fn unit(width: usize, position: usize) -> Row {
    (0..width).map(|at| Int::from(i64::from(at == position))).collect()
}

/// p × a − q × b, in lowest terms.
fn combined(p: &Int, a: &[Int], q: &Int, b: &[Int], budget: &mut Budget) -> Result<Row, Exhausted> {
    let row: Row = a.iter().zip(b).map(|(x, y)| &(p * x) - &(q * y)).collect();
    budget.spend(row.iter().map(|n| 3 + n.long_bits() * (1 + n.long_bits() / 256)).sum())?;
    let gcd = row.iter().rev().fold(Int::ZERO, |gcd, n| if gcd == Int::ONE { gcd } else { gcd.gcd(n) });
    Ok(if gcd > Int::ONE { row.iter().map(|n| n.floor_divided(&gcd)).collect() } else { row })
}

impl System {
    pub fn len(&self) -> usize {
        self.both_ways.len() + self.one_way.len()
    }

    /// The result has no redundant row. The names are those of the way from constraints to generators.
    pub fn dual(&self, width: usize, budget: &mut Budget) -> Result<Self, Exhausted> {
        budget.spend(width * width)?;
        let (mut lines, mut rays): (Vec<Row>, Vec<Ray>) =
            ((0..width).map(|at| unit(width, at)).collect(), Vec::new());
        for (number, constraint) in self.both_ways.iter().chain(&self.one_way).enumerate() {
            budget.spend((lines.len() + rays.len()) * width)?;
            let (is_equation, word, bit) = (number < self.both_ways.len(), number / 64, 1 << (number % 64));
            // A line that crosses the constraint is cut in half, and the others slide along it onto the boundary.
            if let Some(at) = lines.iter().position(|line| !dot(constraint, line).is_zero()) {
                let mut line = lines.remove(at);
                if dot(constraint, &line).is_negative() {
                    line = line.iter().map(|n| -n).collect();
                }
                let speed = dot(constraint, &line);
                for row in lines.iter_mut().chain(rays.iter_mut().map(|ray| &mut ray.row)) {
                    match dot(constraint, row) {
                        Int::ZERO => {}
                        own => *row = combined(&speed, row, &own, &line, budget)?,
                    }
                }
                let mut slack = vec![0; self.len().div_ceil(64)];
                slack[word] = bit;
                rays.extend((!is_equation).then_some(Ray { row: line, slack }));
                continue;
            }
            let sides: Vec<Int> = rays.iter().map(|ray| dot(constraint, &ray.row)).collect();
            // Two neighbours lie together on at least this many constraints.
            let least_shared = (width - lines.len()).saturating_sub(2);
            let born = crossings(&rays, &sides, number.saturating_sub(least_shared), budget)?;
            let kept = rays
                .into_iter()
                .zip(sides)
                .filter(|(_, side)| side.is_zero() || !is_equation && !side.is_negative());
            let marked = kept.map(|(mut ray, side)| {
                ray.slack[word] |= if side.is_zero() { 0 } else { bit };
                ray
            });
            rays = marked.chain(born).collect();
        }
        Ok(Self { both_ways: lines, one_way: rays.into_iter().map(|ray| ray.row).collect() })
    }
}

/// Where the edges between a ray inside and a ray outside meet the boundary.
fn crossings(
    rays: &[Ray],
    sides: &[Int],
    most_slack: usize,
    budget: &mut Budget,
) -> Result<Vec<Ray>, Exhausted> {
    let outside: Vec<usize> = (0..rays.len()).filter(|&at| sides[at].is_negative()).collect();
    let mut born = Vec::new();
    for a in (0..rays.len()).filter(|&at| sides[at] > Int::ZERO) {
        budget.spend(outside.len())?;
        for &b in &outside {
            let either = || rays[a].slack.iter().zip(&rays[b].slack).map(|(x, y)| x | y);
            if either().map(|word| word.count_ones() as usize).sum::<usize>() > most_slack {
                continue;
            }
            budget.spend(rays.len() / 4)?;
            let slack: Vec<u64> = either().collect();
            let is_between = |other: usize| {
                other != a
                    && other != b
                    && rays[other].slack.iter().zip(&slack).all(|(own, all)| own & !all == 0)
            };
            if !(0..rays.len()).any(is_between) {
                born.push(Ray {
                    row: combined(&sides[a], &rays[b].row, &sides[b], &rays[a].row, budget)?,
                    slack,
                });
            }
        }
    }
    Ok(born)
}
