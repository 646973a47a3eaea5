//! From abstract values to abstract states: one value for each variable.

use crate::prelude::*;
use rpds::Vector;
use std::cmp::Ordering;

/// A test of a remainder is made one remainder at a time, up to this divisor.
const MAX_DIVISOR: i64 = 32;

/// `None` is ⊥; otherwise no value is empty, and the last is not ⊤. The vector is persistent, because
/// an analysis keeps a state for every program point and neighbours differ little.
#[derive(Clone, Debug)]
pub struct Pointwise<V>(Option<Vector<V>>);

/// The vector's own iterator allocates, which would be most of the cost of a comparison.
fn each<V>(values: &Vector<V>) -> impl Iterator<Item = &V> {
    (0..values.len()).map(|variable| &values[variable])
}

impl<V: PartialEq> PartialEq for Pointwise<V> {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => each(a).eq(each(b)),
            (a, b) => a.is_some() == b.is_some(),
        }
    }
}

impl<V: Eq> Eq for Pointwise<V> {}

/// Any total order will do, to keep states in a set. It is not ⊑.
impl<V: Ord> Ord for Pointwise<V> {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => each(a).cmp(each(b)),
            (a, b) => a.is_some().cmp(&b.is_some()),
        }
    }
}

impl<V: Ord> PartialOrd for Pointwise<V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A term's value, over those of its operands.
struct Evaluated<V> {
    value: V,
    operands: Vec<Evaluated<V>>,
}

fn negated<V: Values>(value: &V) -> V {
    V::of(&Interval::ZERO).apply(Arith::Sub, value)
}

impl<V: Values> Pointwise<V> {
    pub const BOTTOM: Self = Self(None);

    fn evaluate(&self, term: &Term) -> Evaluated<V> {
        let (value, operands) = match term {
            Term::Range(range) => (V::of(range), Vec::new()),
            Term::Variable(variable) => (self.get(*variable), Vec::new()),
            Term::Negate(a) => {
                let a = self.evaluate(a);
                (negated(&a.value), vec![a])
            }
            Term::Arith(op, a, b) => {
                let (a, b) = (self.evaluate(a), self.evaluate(b));
                (a.value.apply(*op, &b.value), vec![a, b])
            }
        };
        Evaluated { value, operands }
    }

    /// Pushes "the term's value is in `wanted`" down to the variables.
    fn refine(&mut self, term: &Term, evaluated: &Evaluated<V>, wanted: &V) {
        let wanted = wanted.meet(&evaluated.value);
        match (term, &evaluated.operands[..]) {
            _ if wanted.hull().is_empty() => self.0 = None,
            (Term::Variable(variable), _) => self.set(*variable, self.get(*variable).meet(&wanted)),
            (Term::Negate(a), [evaluated]) => self.refine(a, evaluated, &negated(&wanted)),
            (Term::Arith(op, a, b), [left, right]) => {
                let (wanted_left, wanted_right) = wanted.operands(*op, &left.value, &right.value);
                self.refine(a, left, &wanted_left);
                self.refine(b, right, &wanted_right);
            }
            _ => {}
        }
    }

    /// Refines one side of `own ⋈ other`. A literal is taken as written, or signs could not tell `x < 1` from `x < 9`.
    fn refine_side(&mut self, own: (&Term, &Evaluated<V>), relation: Relation, other: (&Term, &V)) {
        let (literal, value) = (other.0.literal(), &own.1.value);
        let mut wanted = value.compared(relation, &literal.clone().unwrap_or_else(|| other.1.hull()));
        if relation == Relation::Eq {
            wanted = wanted.meet(other.1);
        }
        self.refine(own.0, own.1, &wanted);
        if let (Term::Arith(Arith::Rem, dividend, divisor), Some(range)) = (own.0, literal)
            && let Some(divisor @ 1..=MAX_DIVISOR) =
                divisor.literal().and_then(|range| range.single()?.to_i64())
        {
            let remainders = (1 - divisor..divisor).map(Interval::point);
            let wanted = remainders.filter(|remainder| !remainder.related_to(relation, &range).is_empty());
            let dividends = wanted.map(|remainder| dividends(&own.1.operands[0].value, divisor, &remainder));
            let wanted = dividends.fold(V::of(&Interval::EMPTY), |all, more| all.join(&more));
            self.refine(dividend, &own.1.operands[0], &wanted);
        }
    }

    pub fn get(&self, variable: usize) -> V {
        match &self.0 {
            Some(values) => values.get(variable).cloned().unwrap_or_else(|| V::of(&Interval::ALL)),
            None => V::of(&Interval::EMPTY),
        }
    }

    pub fn set(&mut self, variable: usize, value: V) {
        if self.get(variable) == value {
            return;
        }
        let (Some(values), false) = (&mut self.0, value.hull().is_empty()) else { return self.0 = None };
        let top = V::of(&Interval::ALL);
        (values.len()..=variable).for_each(|_| values.push_back_mut(top.clone()));
        values.set_mut(variable, value);
        while values.last() == Some(&top) {
            values.drop_last_mut();
        }
    }

    /// The variables from this one on may be anything.
    pub fn extent(&self) -> usize {
        self.0.as_ref().map_or(0, Vector::len)
    }

    /// The variables on which the two differ, with their values. Neither is ⊥.
    fn differences<'a>(
        &'a self,
        other: &'a Self,
        top: &'a V,
    ) -> impl Iterator<Item = (usize, (&'a V, &'a V))> {
        let padded = |state: &'a Self| state.0.iter().flat_map(each).chain(std::iter::repeat(top));
        let pairs = padded(self).zip(padded(other)).take(self.extent().max(other.extent()));
        pairs.enumerate().filter(|(_, (a, b))| a != b)
    }

    /// Combines variable by variable, with an `f` for which f(x, x) = x. `None` if either is ⊥.
    fn pointwise(&self, other: &Self, f: impl Fn(&V, &V) -> V) -> Option<Self> {
        self.0.as_ref().and(other.0.as_ref())?;
        let mut result = self.clone();
        for (variable, (a, b)) in self.differences(other, &V::of(&Interval::ALL)) {
            result.set(variable, f(a, b));
        }
        Some(result)
    }

    fn or(&self, other: &Self) -> Self {
        if self.is_bottom() { other.clone() } else { self.clone() }
    }
}

/// Those of the `values` that leave this remainder. One that is not zero has the dividend's sign.
fn dividends<V: Values>(values: &V, divisor: i64, remainder: &Interval) -> V {
    let congruent = values.meet(&V::of(remainder).plus_multiples_of(&V::of(&Interval::point(divisor))));
    match remainder.low().cmp(&0.into()) {
        std::cmp::Ordering::Less => congruent.compared(Relation::Le, remainder),
        std::cmp::Ordering::Equal => congruent,
        std::cmp::Ordering::Greater => congruent.compared(Relation::Ge, remainder),
    }
}

impl<V: Values> Lattice for Pointwise<V> {
    fn is_below(&self, other: &Self) -> bool {
        let top = V::of(&Interval::ALL);
        self.is_bottom()
            || !other.is_bottom() && self.differences(other, &top).all(|(_, (a, b))| a.is_below(b))
    }

    fn join(&self, other: &Self) -> Self {
        self.pointwise(other, V::join).unwrap_or_else(|| self.or(other))
    }

    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        self.pointwise(larger, |a, b| a.widen(b, thresholds)).unwrap_or_else(|| self.or(larger))
    }

    fn narrow(&self, smaller: &Self) -> Self {
        self.pointwise(smaller, V::narrow).unwrap_or(Self::BOTTOM)
    }

    fn is_oversized(&self) -> bool {
        self.0.iter().flat_map(Vector::iter).any(V::is_oversized)
    }
}

impl<V: Values> Domain for Pointwise<V> {
    fn top() -> Self {
        Self(Some(Vector::new()))
    }

    fn is_bottom(&self) -> bool {
        self.0.is_none()
    }

    fn meet(&self, other: &Self) -> Self {
        self.pointwise(other, V::meet).unwrap_or(Self::BOTTOM)
    }

    fn assign(&self, variable: usize, term: &Term) -> Self {
        let mut result = self.clone();
        result.set(variable, self.evaluate(term).value);
        result
    }

    fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self {
        let (a, b) = (self.evaluate(left), self.evaluate(right));
        let mut result = self.clone();
        result.refine_side((left, &a), relation, (right, &b.value));
        result.refine_side((right, &b), relation.flipped(), (left, &a.value));
        result
    }

    fn renamed(&self, renaming: Renaming) -> Self {
        let Some(values) = &self.0 else { return Self::BOTTOM };
        let mut result = Self::top();
        for (variable, value) in values.iter().enumerate() {
            renaming(variable).into_iter().for_each(|new| result.set(new, value.clone()));
        }
        result
    }

    fn bounds(&self, term: &Term) -> Interval {
        if self.is_bottom() { Interval::EMPTY } else { self.evaluate(term).value.hull() }
    }

    fn details(&self, variable: usize) -> Vec<Fact> {
        Vec::from_iter(self.get(variable).fact(variable))
    }
}
