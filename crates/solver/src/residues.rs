//! Polynomials divided by constants. A polynomial's residue modulo d depends only on the residues of its
//! variables, so there are finitely many cases. Both facts here are about divisibility, which is the same
//! whatever the signs, and however a division rounds.

use super::Stop;
use super::linear::modulo;
use crate::prelude::*;

/// The most residues that one variable is split into.
const MAX_MODULUS: i64 = 32;
/// The most values that a polynomial is tried on.
const MAX_POINTS: usize = 4_096;

/// Whether d divides p on all integers, as 2 does n × (n + 1). False if that is too long to find out.
///
/// By Newton's formula, each value of a polynomial of degree k in x is a sum of multiples of its values at
/// x = 0, …, k. So it is enough to try those, for each variable.
pub fn always_divides(d: &Int, p: &Polynomial, budget: &mut Budget) -> bool {
    let degree_in = |x: usize| {
        let exponents = p.terms().iter().map(|(factors, _)| factors.iter().filter(|&&own| own == x).count());
        exponents.max().unwrap_or(0)
    };
    let degrees: SortedMap<usize, usize> = p.unknowns().map(|x| (x, degree_in(x))).collect();
    let points = degrees.values().fold(1usize, |count, degree| count.saturating_mul(degree + 1));
    let divides_at = |mut point: usize| {
        let mut values = SortedMap::new();
        for (&x, degree) in &degrees {
            values.insert(x, Int::from((point % (degree + 1)) as i64));
            point /= degree + 1;
        }
        budget.spend(p.weight()).is_ok() && modulo(&p.value(|x| &values[&x]), d).is_zero()
    };
    points <= MAX_POINTS && (0..points).all(divides_at)
}

/// Which products are split by cases.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Dividends,
    /// A product may also get into a dividend through an equation.
    Everywhere,
}

/// For one variable x and one modulus m, where the model gives a product x × y a residue that it cannot have:
/// for some r from 0 to m − 1, x ≡ r, and x × y ≡ r × y for each such product.
pub fn cases(translator: &mut Translator, found: &Found, reach: Reach) -> Result<Option<Nnf>, Stop> {
    let products: SortedMap<Vec<usize>, usize> = (0..found.model.len())
        .filter_map(|variable| match &translator.variables[variable].meaning {
            Meaning::Product(factors) => Some((factors.clone(), variable)),
            _ => None,
        })
        .collect();
    for (modulus, wanted) in dividends(translator, found) {
        let is_wanted = |factors: &[usize]| {
            reach == Reach::Everywhere || wanted.iter().any(|product| product.ends_with(factors))
        };
        let is_broken = |&(factors, &variable): &(&Vec<usize>, &usize)| {
            let real = factors.iter().fold(Int::ONE, |product, &factor| &product * &found.model[factor]);
            is_wanted(factors) && !modulo(&(&real - &found.model[variable]), &modulus.into()).is_zero()
        };
        // The shortest, since x × y can be right only once y is.
        let broken = products.iter().filter(is_broken).min_by_key(|(factors, _)| factors.len());
        let Some(x) = broken.map(|(factors, _)| factors[0]) else { continue };
        let cofactors: SortedSet<&[usize]> = (products.keys())
            .filter(|factors| is_wanted(factors))
            .flat_map(|factors| {
                (0..factors.len()).filter(|&at| factors[at] == x).map(|at| &factors[at + 1..])
            })
            .collect();
        let mut case = |r: i64| {
            let gap = Polynomial::unknown(x).minus(&Polynomial::constant(r.into()));
            let congruence = |y: &[usize]| {
                Ok(translator.linear(&gap.times(&Polynomial::product(y)))?.multiple_of(&modulus.into()))
            };
            let all = [&[][..]].into_iter().chain(cofactors.iter().copied()).map(congruence);
            all.collect::<Result<Vec<_>, Stop>>().map(Nnf::all)
        };
        return (0..modulus).map(&mut case).collect::<Result<Vec<_>, _>>().map(|all| Some(Nnf::any(all)));
    }
    Ok(None)
}

pub fn has_modulus(translator: &Translator, found: &Found) -> bool {
    !dividends(translator, found).is_empty()
}

/// Each prime power of a constant divisor, with the products in what it divides.
fn dividends(translator: &Translator, found: &Found) -> SortedMap<i64, SortedSet<Vec<usize>>> {
    let divisions = translator.known.keys().filter_map(|meaning| match meaning {
        Meaning::Remainder(dividend, divisor) => Some((divisor.as_constant()?, dividend.clone())),
        _ => None,
    });
    // A quantifier that is eliminated leaves these.
    let divisibilities = found.literals.iter().filter_map(|literal| match literal {
        Literal::Divides(_, divisor, form) => Some((divisor.clone(), translator.polynomial(form))),
        Literal::NonNegative(_) => None,
    });
    let mut all = SortedMap::<i64, SortedSet<Vec<usize>>>::new();
    for (divisor, dividend) in divisions.chain(divisibilities) {
        let products = || dividend.terms().iter().map(|(factors, _)| factors).filter(|own| own.len() > 1);
        for modulus in prime_powers(&divisor) {
            all.entry(modulus).or_default().extend(products().cloned());
        }
    }
    all
}

/// 4 and 3 for 12, which makes seven cases rather than twelve. Those above the limit are left out.
fn prime_powers(divisor: &Int) -> Vec<i64> {
    let (mut left, mut powers) = (divisor.to_i64().unwrap_or(0), Vec::new());
    for prime in 2..=MAX_MODULUS {
        let mut power = 1i64;
        while left != 0 && left % prime == 0 {
            (left, power) = (left / prime, power.saturating_mul(prime));
        }
        powers.extend((2..=MAX_MODULUS).contains(&power).then_some(power));
    }
    powers
}
