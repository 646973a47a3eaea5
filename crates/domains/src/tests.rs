//! Exhaustive checks on small intervals, against the integers that they hold.

use super::*;
use petitpas_core::{Arith, Int};

const OPERATORS: [Arith; 5] = [Arith::Add, Arith::Sub, Arith::Mul, Arith::Div, Arith::Rem];
const RELATIONS: [Relation; 6] =
    [Relation::Lt, Relation::Le, Relation::Eq, Relation::Ne, Relation::Ge, Relation::Gt];

fn intervals(ends: &[i64]) -> Vec<Interval> {
    let bounds = || ends.iter().map(|&n| Bound::from(n)).chain([Bound::MinusInfinity, Bound::PlusInfinity]);
    let all = bounds().flat_map(|low| bounds().map(move |high| Interval::new(low.clone(), high)));
    all.filter(|interval| !interval.is_empty()).chain([Interval::EMPTY]).collect()
}

fn elements(interval: &Interval) -> Vec<Int> {
    (-9..=9).chain([-1000, 1000]).map(Int::from).filter(|n| interval.contains(n)).collect()
}

fn is_bounded(interval: &Interval) -> bool {
    interval.low().finite().is_some() && interval.high().finite().is_some()
}

fn pairs<T: Clone>(left: &[T], right: &[T]) -> Vec<(T, T)> {
    left.iter().flat_map(|a| right.iter().map(move |b| (a.clone(), b.clone()))).collect()
}

#[test]
fn operators_are_sound_and_exact_on_bounded_intervals() {
    let all = intervals(&[-9, -5, -3, -2, -1, 0, 1, 2, 3, 4, 7, 8]);
    for (a, b) in pairs(&all, &all) {
        for op in OPERATORS {
            let results =
                pairs(&elements(&a), &elements(&b)).into_iter().filter_map(|(x, y)| x.apply(op, &y));
            let hull = results.fold(Interval::EMPTY, |hull, n| hull.join(&Interval::point(n)));
            let computed = a.apply(op, &b);
            assert!(hull.is_below(&computed), "{a} {op:?} {b} = {computed}");
            assert!(
                !is_bounded(&a) || !is_bounded(&b) || hull == computed,
                "{a} {op:?} {b} = {computed}, not {hull}"
            );
        }
    }
}

#[test]
fn remainders_by_many_divisors_are_sound() {
    for (low, high, first, last) in
        [(150, 190, 100, 400), (250, 260, 131, 240), (5, 9, 10, 900), (-300, 500, -90, 70)]
    {
        let computed = Interval::new(low.into(), high.into())
            .apply(Arith::Rem, &Interval::new(first.into(), last.into()));
        for (x, y) in (low..=high).flat_map(|x| (first..=last).map(move |y| (x, y))).filter(|(_, y)| *y != 0)
        {
            assert!(computed.contains(&Int::from(x % y)), "{x} % {y} is not in {computed}");
        }
    }
}

#[test]
fn backward_operators_lose_no_solution() {
    let all = intervals(&[-4, -1, 0, 1, 3, 6]);
    for (a, b) in pairs(&all, &all) {
        let operands = pairs(&elements(&a), &elements(&b));
        for (result, op) in all.iter().flat_map(|result| OPERATORS.map(|op| (result, op))) {
            let (left, right) = result.operands(op, &a, &b);
            for (x, y) in operands.iter().filter(|(x, y)| x.apply(op, y).is_some_and(|n| result.contains(&n)))
            {
                assert!(
                    left.contains(x) && right.contains(y),
                    "{x} {op:?} {y} in {result}, from {a} and {b}"
                );
            }
        }
    }
}

#[test]
fn comparisons_keep_exactly_the_hull_of_their_solutions() {
    let all = intervals(&[-2, -1, 0, 1, 3]);
    for (a, b) in pairs(&all, &all).into_iter().filter(|(a, b)| is_bounded(a) && is_bounded(b)) {
        let state = Intervals::top().assign(0, &Term::Range(a.clone())).assign(1, &Term::Range(b.clone()));
        for relation in RELATIONS {
            let solutions =
                pairs(&elements(&a), &elements(&b)).into_iter().filter(|(x, y)| relation.holds(x.cmp(y)));
            let hull = solutions.fold(Intervals::BOTTOM, |hull, (x, y)| {
                hull.join(
                    &state
                        .assign(0, &Term::Range(Interval::point(x)))
                        .assign(1, &Term::Range(Interval::point(y))),
                )
            });
            assert_eq!(
                state.assume(&Term::Variable(0), relation, &Term::Variable(1)),
                hull,
                "{a} {relation:?} {b}"
            );
        }
    }
}

#[test]
fn lattice_laws() {
    let all = intervals(&[-2, 0, 1, 5]);
    let thresholds = [Int::from(-1), Int::from(3)];
    for (a, b) in pairs(&all, &all) {
        let (join, meet) = (a.join(&b), a.meet(&b));
        for c in &all {
            assert_eq!(join.is_below(c), a.is_below(c) && b.is_below(c), "⊔ is the least upper bound");
            assert_eq!(c.is_below(&meet), c.is_below(&a) && c.is_below(&b), "⊓ is the greatest lower bound");
        }
        assert!(join.is_below(&a.widen(&join, &[])) && join.is_below(&a.widen(&join, &thresholds)));
        assert!(meet.is_below(&a.narrow(&b)) && a.narrow(&b).is_below(&a));
    }
}

#[test]
fn widening_ends() {
    let thresholds = [Int::from(-50), Int::from(10), Int::from(100)];
    let mut chain = vec![Interval::EMPTY];
    for n in 0..1000 {
        let last = &chain[chain.len() - 1];
        chain.push(last.widen(&last.join(&Interval::new((-n).into(), n.into())), &thresholds));
    }
    chain.dedup();
    let chain: Vec<String> = chain.iter().map(Interval::to_string).collect();
    assert_eq!(chain, ["bot", "[0,0]", "[-50,10]", "[-50,100]", "[-inf,100]", "[-inf,+inf]"]);
}

#[test]
fn huge_bounds_are_rounded_outwards() {
    let huge = Int::power_of_two(60_000);
    for factor in [huge.clone(), -&huge] {
        let product = Interval::point(huge.clone()).apply(Arith::Mul, &Interval::point(factor.clone()));
        assert!(product.contains(&(&huge * &factor)) && product.bits() < 70_000);
    }
}
