//! What a case asks of the initial stack: that each of some polynomials lies in an interval.

use super::polynomial::{self, Polynomial, Unknown};
use crate::prelude::*;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Guards {
    ranges: Vec<(Polynomial, Interval)>,
    /// A value that was not tracked has been tested, so the stacks of the case are only some of these.
    pub is_blurred: bool,
}

impl Guards {
    pub fn count(&self) -> usize {
        self.ranges.len()
    }

    pub fn ranges(&self) -> &[(Polynomial, Interval)] {
        &self.ranges
    }

    pub fn range(&self, unknown: Unknown) -> Interval {
        let own = self.ranges.iter().find(|(form, _)| form.as_unknown() == Some(unknown));
        let unguarded = if unknown == Unknown::Size { Interval::NATURALS } else { Interval::ALL };
        own.map_or(unguarded, |(_, range)| range.clone())
    }

    /// With the unknowns that can have only one value replaced by it.
    pub fn simplify(&self, value: &Polynomial) -> Polynomial {
        value.given(|unknown| self.range(unknown).single().cloned())
    }

    /// An interval that holds the value in this case.
    pub fn bounds(&self, value: &Polynomial) -> Interval {
        let Some((scale, form, offset)) = value.decomposed() else {
            return Interval::point(value.as_constant().unwrap_or(Int::ZERO));
        };
        self.bounds_of_form(&form)
            .apply(Arith::Mul, &Interval::point(scale))
            .apply(Arith::Add, &Interval::point(offset))
    }

    fn bounds_of_form(&self, form: &Polynomial) -> Interval {
        let guarded = self.ranges.iter().filter(|(known, _)| known == form);
        guarded.fold(polynomial::bounds(form, |unknown| self.range(unknown)), |bounds, (_, range)| {
            bounds.meet(range)
        })
    }

    /// These guards and `value ∈ range`. `None` only if no stack meets them.
    pub fn and(&self, value: &Polynomial, range: &Interval) -> Option<Self> {
        let value = Some(self.simplify(value)).filter(polynomial::is_tractable).unwrap_or(value.clone());
        let Some((scale, form, offset)) = value.decomposed() else {
            return value.as_constant().filter(|n| range.contains(n)).map(|_| self.clone());
        };
        let wanted = divided(&range.apply(Arith::Sub, &Interval::point(offset)), &scale);
        if self.bounds_of_form(&form).is_below(&wanted) {
            return Some(self.clone());
        }
        let mut guards = self.clone();
        match (guards.ranges.iter_mut().find(|(known, _)| *known == form), form.as_unknown()) {
            (Some((_, range)), _) => *range = range.meet(&wanted),
            (None, Some(unknown)) => guards.ranges.push((form, self.range(unknown).meet(&wanted))),
            (None, None) => guards.ranges.push((form, wanted)),
        }
        let is_possible = |(form, range): &(Polynomial, Interval)| {
            !range.is_empty() && (form.as_unknown().is_some() || !guards.bounds_of_form(form).is_empty())
        };
        guards.ranges.iter().all(is_possible).then_some(guards)
    }

    /// Both at once. `None` only if no stack meets them.
    pub fn meet(&self, other: &Self) -> Option<Self> {
        other.ranges.iter().try_fold(self.clone(), |all, (form, range)| all.and(form, range))
    }

    pub fn hold_for(&self, stack: &[Int]) -> bool {
        let holds = |(form, range): &(Polynomial, Interval)| {
            form.given(|unknown| unknown.value_in(stack)).as_constant().is_some_and(|n| range.contains(&n))
        };
        self.ranges.iter().all(holds)
    }

    /// The guards that tie several unknowns, or a power of one. Without any, some stack of each size meets the rest.
    pub fn entangled(&self) -> impl Iterator<Item = &Polynomial> {
        self.ranges.iter().map(|(form, _)| form).filter(|form| form.as_unknown().is_none())
    }

    /// The same, whatever they say of the size alone.
    pub fn on_values(&self) -> Self {
        let mut guards = self.clone();
        guards.ranges.retain(|(form, _)| form.as_unknown() != Some(Unknown::Size));
        guards
    }

    /// Each guard, unless all it says is that there are `least_size` elements.
    pub fn formulas(&self, least_size: i64) -> Vec<Formula> {
        let guard = |(form, range): &(Polynomial, Interval)| {
            let is_implied = form.as_unknown() == Some(Unknown::Size) && *range.low() == least_size.into();
            let low = range.low().finite().filter(|_| !is_implied);
            let (name, number) = (polynomial::formula(form), Formula::integer);
            Some(match (range.single(), low, range.high().finite()) {
                (Some(only), ..) => name.infix("=", number(only)),
                (_, Some(low), Some(high)) => number(low).infix("≤", name).infix("≤", number(high)),
                (_, Some(&Int::ONE), None) => name.infix(">", Formula::count(0)),
                (_, Some(low), None) => name.infix("≥", number(low)),
                (_, None, Some(high)) => name.infix("≤", number(high)),
                (_, None, None) => return None,
            })
        };
        self.ranges.iter().filter_map(guard).chain(self.is_blurred.then(|| Formula::glyph("?"))).collect()
    }
}

/// Every x with `scale × x` in the range.
fn divided(range: &Interval, scale: &Int) -> Interval {
    if scale.is_negative() {
        return divided(&range.negate(), &-scale);
    }
    let floor =
        |bound: &Bound| bound.finite().map_or(bound.clone(), |n| Bound::Finite(n.floor_divided(scale)));
    Interval::at_most(floor(range.high())).meet(&Interval::at_most(floor(range.negate().high())).negate())
}
