//! The equations that a set of points satisfies. The linear algebra is done modulo a prime, which keeps
//! the numbers short, and each equation is then checked on the integers.

use crate::prelude::*;

const PRIME: u64 = (1 << 61) - 1;
const MAX_MONOMIALS: usize = 90;
const MAX_DEGREE: usize = 6;
/// An equation with larger coefficients is an accident of the samples.
const MAX_BITS: usize = 16;

pub type Monomial = Vec<usize>;

fn times(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    ((product as u64 & PRIME) + (product >> 61) as u64) % PRIME
}

fn inverse(a: u64) -> u64 {
    (0..61)
        .rev()
        .fold(1, |power, bit| times(times(power, power), if (PRIME - 2) >> bit & 1 == 1 { a } else { 1 }))
}

fn residue(n: &Int) -> u64 {
    let remainder = n.apply(Arith::Rem, &Int::from(PRIME as i64)).and_then(|own| own.to_i64());
    remainder.unwrap_or(0).rem_euclid(PRIME as i64) as u64
}

/// The simplest fraction with this residue, by Euclid's algorithm.
fn fraction(residue: u64) -> (Int, Int) {
    let (mut before, mut now) = ((PRIME as i64, 0i64), (residue as i64, 1i64));
    let mut best = now;
    while now.0 != 0 {
        let size = |(top, bottom): (i64, i64)| (i128::from(top) * i128::from(bottom)).abs();
        best = if size(now) < size(best) { now } else { best };
        let quotient = before.0 / now.0;
        (before, now) = (now, (before.0 - quotient * now.0, before.1 - quotient * now.1));
    }
    ((best.0 * best.1.signum()).into(), best.1.abs().into())
}

pub fn value(polynomial: &Polynomial, point: &[Int]) -> Int {
    let term = |(monomial, n): &(Monomial, Int)| {
        monomial.iter().fold(n.clone(), |product, &at| &product * &point[at])
    };
    polynomial.terms().iter().fold(Int::ZERO, |sum, own| &sum + &term(own))
}

/// For each monomial that the earlier ones determine: its position, and a polynomial that is 0 at every point.
pub fn dependent(points: &[&State], monomials: &[Monomial]) -> Vec<(usize, Polynomial)> {
    let unit = |at: usize| (0..=at).map(|own| u64::from(own == at)).collect();
    let mut basis: Vec<Vec<u64>> = (0..monomials.len()).map(unit).collect();
    for point in points {
        if basis.is_empty() {
            break;
        }
        let residues: Vec<u64> = point.iter().map(residue).collect();
        let row: Vec<u64> = monomials
            .iter()
            .map(|own| own.iter().fold(1, |product, &at| times(product, residues[at])))
            .collect();
        let error = |vector: &[u64]| {
            vector
                .iter()
                .zip(&row)
                .filter(|(a, _)| **a != 0)
                .fold(0, |sum, (a, b)| (sum + times(*a, *b)) % PRIME)
        };
        // The first equation that the point breaks is spent to mend the others.
        let Some(first) = basis.iter().position(|vector| error(vector) != 0) else { continue };
        let pivot = basis.remove(first);
        let scale = PRIME - inverse(error(&pivot));
        for vector in &mut basis[first..] {
            let factor = times(error(vector), scale);
            vector
                .iter_mut()
                .zip(&pivot)
                .for_each(|(own, other)| *own = (*own + times(factor, *other)) % PRIME);
        }
    }
    let equation = |vector: Vec<u64>| {
        let fractions: Vec<(Int, Int)> = vector.iter().map(|&own| fraction(own)).collect();
        let common = fractions.iter().try_fold(Int::ONE, |common, (_, bottom)| {
            Some((&common * bottom).floor_divided(&common.gcd(bottom))).filter(|common| common.bits() <= 40)
        })?;
        let whole = fractions.iter().map(|(top, bottom)| top * &common.floor_divided(bottom));
        let polynomial = Polynomial::sum_of(monomials.iter().cloned().zip(whole));
        points
            .iter()
            .all(|point| value(&polynomial, point).is_zero())
            .then_some((vector.len() - 1, polynomial))
    };
    basis.into_iter().filter_map(equation).collect()
}

pub fn linear(points: &[&State], variables: &[usize]) -> Vec<Polynomial> {
    dependent(points, &monomials(variables, 1)).into_iter().map(|(_, equation)| equation).collect()
}

/// By increasing degree.
pub fn monomials(variables: &[usize], degree: usize) -> Vec<Monomial> {
    let (mut all, mut last) = (vec![Monomial::new()], vec![Monomial::new()]);
    for _ in 0..degree {
        let longer = |own: &Monomial| {
            let factors = variables.iter().filter(|&next| own.last().is_none_or(|last| last <= next));
            factors.map(|&next| [&own[..], &[next]].concat()).collect::<Vec<_>>()
        };
        last = last.iter().flat_map(longer).collect();
        all.extend(last.iter().cloned());
    }
    all
}

fn is_plausible(equation: &Polynomial) -> bool {
    equation
        .terms()
        .iter()
        .all(|(monomial, n)| n.bits() <= if monomial.len() < 2 { 3 * MAX_BITS } else { MAX_BITS })
}

/// As many as the points can tell apart. With too few points, anything is an equation.
fn widest(points: &[&State], variables: &[usize]) -> Vec<Monomial> {
    let most = MAX_MONOMIALS.min(points.len() * 2 / 3);
    let sizes =
        (2..=MAX_DEGREE).map(|degree| monomials(variables, degree)).take_while(|all| all.len() <= most);
    sizes.last().unwrap_or_else(|| monomials(variables, 1))
}

/// Each variable as a polynomial in the smaller ones, where it is one; then what ties the others together.
pub fn solved(points: &[&State], variables: &[usize]) -> Vec<Polynomial> {
    let mut by_size = variables.to_vec();
    by_size.order_by_key(|&at| points.iter().map(|point| point[at].bits()).sum::<usize>());
    let (mut free, mut found) = (Vec::new(), Vec::new());
    for variable in by_size {
        let all = [widest(points, &free), vec![vec![variable]]].concat();
        match dependent(points, &all)
            .pop()
            .filter(|(at, equation)| at + 1 == all.len() && is_plausible(equation))
        {
            Some((_, equation)) => found.push(equation),
            None => free.push(variable),
        }
    }
    [found, graded(points, &free)].concat()
}

/// Each equation gives a monomial in terms of lower ones.
pub fn graded(points: &[&State], variables: &[usize]) -> Vec<Polynomial> {
    let (all, mut leaders, mut found) = (widest(points, variables), Vec::<Monomial>::new(), Vec::new());
    for (at, equation) in dependent(points, &all) {
        let count = |monomial: &Monomial, x: &usize| monomial.iter().filter(|own| *own == x).count();
        // A multiple of an earlier equation says nothing new.
        if !leaders.iter().any(|leader| leader.iter().all(|x| count(leader, x) <= count(&all[at], x))) {
            leaders.push(all[at].clone());
            found.extend(Some(equation).filter(is_plausible));
        }
    }
    found
}
