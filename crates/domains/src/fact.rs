//! What an abstract state says, in a form that every domain shares.

use super::Set;
use crate::prelude::*;
use petitpas_solver::{self as solver, Prop};

#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    Within(usize, Interval),
    /// A set with holes.
    Among(usize, Set),
    /// x ≡ residue (mod modulus)
    Congruent {
        variable: usize,
        modulus: Int,
        residue: Int,
    },
    /// form ⋈ 0
    Compare(Linear, Relation),
}

impl Fact {
    pub fn variables(&self) -> Vec<usize> {
        match self {
            Self::Within(variable, _) | Self::Among(variable, _) | Self::Congruent { variable, .. } => {
                vec![*variable]
            }
            Self::Compare(form, _) => form.terms.iter().map(|term| term.0).collect(),
        }
    }

    /// The forms that it says are at least 0.
    pub fn half_planes(&self) -> Vec<Linear> {
        let one_less = |form: &Linear| form.shifted(&(-1).into());
        match self {
            Self::Within(variable, range) => range.half_planes(&Linear::variable(*variable)),
            Self::Among(variable, set) => set.hull().half_planes(&Linear::variable(*variable)),
            Self::Compare(form, Relation::Ge) => vec![form.clone()],
            Self::Compare(form, Relation::Gt) => vec![one_less(form)],
            Self::Compare(form, Relation::Le) => vec![form.negated()],
            Self::Compare(form, Relation::Lt) => vec![one_less(&form.negated())],
            Self::Compare(form, Relation::Eq) => vec![form.clone(), form.negated()],
            Self::Compare(_, Relation::Ne) | Self::Congruent { .. } => Vec::new(),
        }
    }

    /// Its meaning, for the solver.
    pub fn prop(&self) -> Prop {
        let name = |variable: usize| solver::Term::Var(format!("x#{variable}").into());
        let number = |n: &Int| solver::Term::Int(n.clone());
        let compare = |form: &Linear, relation| {
            let terms = form.terms.iter().map(|(variable, n)| number(n).arith(Arith::Mul, name(*variable)));
            let sum = terms.fold(number(&form.constant), |sum, term| sum.arith(Arith::Add, term));
            sum.is(relation, number(&Int::ZERO))
        };
        match self {
            Self::Within(_, range) if range.is_empty() => Prop::FALSE,
            Self::Within(..) => Prop::all(self.half_planes().iter().map(|form| compare(form, Relation::Ge))),
            Self::Among(variable, set) => {
                Prop::any(set.ranges().iter().map(|range| Self::Within(*variable, range.clone()).prop()))
            }
            Self::Congruent { variable, modulus, residue } => name(*variable)
                .arith(Arith::Sub, number(residue))
                .arith(Arith::Rem, number(modulus))
                .is(Relation::Eq, number(&Int::ZERO)),
            Self::Compare(form, relation) => compare(form, *relation),
        }
    }
}

impl Interval {
    /// The forms that are at least 0 when this one is in the interval, which is not empty.
    pub(super) fn half_planes(&self, form: &Linear) -> Vec<Linear> {
        let low = Bound::finite(self.low()).map(|low| form.shifted(&-low));
        low.into_iter().chain(self.high().finite().map(|high| form.negated().shifted(high))).collect()
    }
}

impl State {
    /// What it says of these variables, and of no other: first of each one alone, then how they are related.
    pub fn facts(&self, variables: &[usize]) -> Vec<Fact> {
        let (whole, mut alone, mut related) = (self.merged(), Vec::new(), Vec::new());
        for &variable in variables {
            let details = whole.details(variable);
            let (own, shared): (Vec<Fact>, _) =
                details.into_iter().partition(|fact| fact.variables().len() == 1);
            let range = self.bounds(&Term::Variable(variable));
            let is_said = own.iter().any(|fact| !matches!(fact, Fact::Congruent { .. }));
            alone.extend((range != Interval::ALL && !is_said).then_some(Fact::Within(variable, range)));
            alone.extend(own);
            for fact in shared {
                let is_in_sight = fact.variables().iter().all(|other| variables.contains(other));
                related.extend((is_in_sight && !related.contains(&fact)).then_some(fact));
            }
        }
        [alone, related].concat()
    }

    /// γ, on these variables.
    pub fn prop(&self, variables: &[usize]) -> Prop {
        Prop::any(self.cases().iter().map(|case| Prop::all(case.facts(variables).iter().map(Fact::prop))))
    }
}
