//! Cousot and Halbwachs' convex polyhedra, with exact arithmetic.
//!
//! A polyhedron is kept as a product of independent blocks, since a box on n variables has 2ⁿ vertices.
//! An operation that would cost too much gives a larger polyhedron with fewer constraints.

mod block;
mod cone;

use super::linearise::{self, Convex};
use crate::prelude::*;
use block::{Block, Constraints, Fraction, in_lowest_terms};

/// For one conversion, in multiplications.
const WORK: usize = 400_000;
const WORK_PER_UNIT_OF_WEIGHT: usize = 24;
const MAX_COEFFICIENT_BITS: usize = 40;

#[derive(Clone)]
pub struct Polyhedron {
    /// In the order of their first variables. `None` is ⊥.
    blocks: Option<Vec<Rc<Block>>>,
    is_simplified: bool,
    /// What the last operation cost.
    effort: usize,
}

fn constraints_of(blocks: &[Rc<Block>]) -> Constraints {
    blocks.iter().fold(Constraints::default(), |all, block| all.and(&block.constraints))
}

fn at_least_zero(inequalities: impl IntoIterator<Item = Linear>) -> Constraints {
    Constraints { inequalities: inequalities.into_iter().collect(), ..Constraints::default() }
}

/// Only integers count, so 2x ≥ 1 is x ≥ 1.
fn tightened(form: &Linear) -> Linear {
    if form.terms.is_empty() { form.clone() } else { form.divided(&form.gcd()) }
}

impl Polyhedron {
    const BOTTOM: Self = Self { blocks: None, is_simplified: false, effort: 0 };

    fn blocks(&self) -> &[Rc<Block>] {
        self.blocks.as_deref().unwrap_or_default()
    }

    /// The blocks that are not `wanted`, and those that are.
    fn apart(&self, wanted: impl Fn(&Block) -> bool) -> (Self, Vec<Rc<Block>>) {
        let (taken, left) = self.blocks().iter().cloned().partition(|block| wanted(block));
        (Self { blocks: self.blocks.as_ref().map(|_| left), effort: 0, ..*self }, taken)
    }

    fn attempt<T>(&mut self, work: impl FnOnce(&mut Budget) -> Result<T, Exhausted>) -> Option<T> {
        let mut budget = Budget::new(WORK);
        let result = work(&mut budget).ok();
        self.effort += WORK - budget.left();
        self.is_simplified |= result.is_none();
        result
    }

    /// Adds constraints on variables that no block has. If they are too many, the longer half goes.
    fn with(mut self, constraints: &Constraints) -> Self {
        let mut constants = constraints.half_planes().filter(|form| form.terms.is_empty());
        if constants.any(|form| form.constant.is_negative()) {
            return Self::BOTTOM;
        }
        for component in constraints.components() {
            match (self.attempt(|budget| Block::all_of(&component, budget)), &mut self.blocks) {
                (Some(Some(new)), Some(blocks)) => blocks.extend(new.into_iter().map(Rc::new)),
                (None, Some(_)) => {
                    let mut forms: Vec<&Linear> = component.all().collect();
                    forms.order_by_key(|form| (form.terms.len(), form.weight()));
                    let short = forms.iter().filter(|form| form.terms.len() == 1).count();
                    forms.truncate(if short == forms.len() { short / 2 } else { (short + forms.len()) / 2 });
                    self = self
                        .with(&component.filter(|form| forms.iter().any(|kept| std::ptr::eq(*kept, form))));
                }
                _ => return Self::BOTTOM,
            }
        }
        self.blocks.iter_mut().for_each(|blocks| blocks.order_by_key(|block| block.variables[0]));
        self
    }

    /// `None` is −∞.
    fn least(&self, form: &Linear) -> Option<Fraction> {
        let (mut total, mut covered) = ((form.constant.clone(), Int::ONE), 0);
        for block in self.blocks() {
            let own = form.terms.iter().filter(|term| block.has(term.0)).count();
            if own > 0 {
                let (over, under) = block.least(form)?;
                (total, covered) =
                    ((&(&total.0 * &under) + &(&over * &total.1), &total.1 * &under), covered + own);
            }
        }
        (covered == form.terms.len()).then_some(total)
    }

    fn entails(&self, form: &Linear) -> bool {
        self.least(form).is_some_and(|(over, _)| !over.is_negative())
    }

    /// The tightest constraint in the form's direction that holds in all these polyhedra.
    fn supporting(form: &Linear, all: &[&Self]) -> Option<Linear> {
        let least = all.iter().map(|own| own.least(form)).collect::<Option<Vec<_>>>()?;
        let (over, under) = least.into_iter().min_by(|a, b| (&a.0 * &b.1).cmp(&(&b.0 * &a.1)))?;
        Some(in_lowest_terms(form.scaled(&under).shifted(&-&over)))
    }

    fn box_around(variables: &[usize], all: &[&Self]) -> Constraints {
        let directions = variables.iter().flat_map(|&x| [Linear::variable(x), Linear::variable(x).negated()]);
        at_least_zero(directions.filter_map(|form| Self::supporting(&form, all)))
    }

    fn intersected(&self, more: &Constraints) -> Self {
        let variables = more.variables();
        let (rest, touched) = self.apart(|block| variables.iter().any(|&x| block.has(x)));
        let all = constraints_of(&touched).and(more);
        let exact = Self { is_simplified: false, ..rest.clone() }.with(&all);
        // Bounds that only followed from the constraints must outlive them.
        let result = match exact.is_simplified {
            true => Self { effort: exact.effort, is_simplified: true, ..rest }
                .with(&Self::box_around(&all.variables(), &[self]).and(&all)),
            false => exact,
        };
        Self { is_simplified: result.is_simplified || self.is_simplified, ..result }
    }

    /// The constraints that remain of a block when only the variables at these positions do.
    fn projection(&mut self, block: &Block, kept: &[usize], whole: &Self) -> Constraints {
        let variables: Vec<usize> = kept.iter().map(|&at| block.variables[at]).collect();
        let gone = |form: &Linear| form.terms.iter().map(|term| term.0).find(|x| !variables.contains(x));
        let mut left = block.constraints.clone();
        while let Some((x, equation)) =
            left.equations.iter().find_map(|form| Some((gone(form)?, form.clone())))
        {
            left = left.map(|form| in_lowest_terms(form.without(x, &equation)));
        }
        if left.all().all(|form| gone(form).is_none()) {
            return left;
        }
        self.attempt(|budget| Constraints::generated_by(&block.columns(kept), &variables, budget))
            .unwrap_or_else(|| {
                left.filter(|form| gone(form).is_none()).and(&Self::box_around(&variables, &[whole]))
            })
    }
}

impl PartialEq for Polyhedron {
    fn eq(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|own| own.blocks().iter().map(|block| &block.constraints));
        self.is_bottom() == other.is_bottom() && a.eq(b)
    }
}

impl Lattice for Polyhedron {
    fn is_below(&self, other: &Self) -> bool {
        let holds = |block: &Rc<Block>| {
            self.blocks().iter().any(|own| Rc::ptr_eq(own, block))
                || block.constraints.half_planes().all(|form| self.entails(&form))
        };
        self.is_bottom() || !other.is_bottom() && other.blocks().iter().all(holds)
    }

    /// The convex hull, which is generated by the generators of both. Failing that, each constraint
    /// is pushed out until it holds in both.
    fn join(&self, other: &Self) -> Self {
        let is_simplified = self.is_simplified || other.is_simplified;
        if let Some((_, larger)) = [(other, self), (self, other)].into_iter().find(|(a, b)| a.is_below(b)) {
            return Self { is_simplified, ..larger.clone() };
        }
        let lacks = |own: &Self, block: &Block| {
            own.blocks().iter().all(|known| known.constraints != block.constraints)
        };
        let ((shared, a), (_, b)) =
            (self.apart(|block| lacks(other, block)), other.apart(|block| lacks(self, block)));
        let (mut shared, a, b) = (Self { is_simplified, ..shared }, constraints_of(&a), constraints_of(&b));
        let either = a.clone().and(&b);
        let variables = either.variables();
        let hull = shared.attempt(|budget| {
            let (mut generators, more) =
                (a.generators(&variables, budget)?, b.generators(&variables, budget)?);
            generators.both_ways.extend(more.both_ways);
            generators.one_way.extend(more.one_way);
            let hull = Constraints::generated_by(&generators, &variables, budget)?;
            let is_short =
                hull.all().flat_map(|form| &form.terms).all(|(_, n)| n.bits() <= MAX_COEFFICIENT_BITS);
            is_short.then_some(hull).ok_or(Exhausted)
        });
        let pushed_out = || {
            let forms = either.half_planes().filter_map(|form| Self::supporting(&form, &[self, other]));
            Self::box_around(&variables, &[self, other]).and(&at_least_zero(forms))
        };
        shared.with(&hull.unwrap_or_else(pushed_out))
    }

    /// Halbwachs': the old constraints that still hold, and each new one that could replace an old one
    /// without changing the old polyhedron. A bound on one variable stops at the next threshold.
    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        if self.is_bottom() {
            return larger.clone();
        }
        let (old, new) = (constraints_of(self.blocks()), constraints_of(larger.blocks()));
        let could_replace = |form: &Linear| {
            let reduced = old.reduce(form);
            reduced == Linear::constant(Int::ZERO) || old.inequalities.contains(&reduced)
        };
        let stopped = new.variables().into_iter().flat_map(|x| {
            let low = thresholds
                .iter()
                .rev()
                .map(|n| Linear::variable(x).shifted(&-n))
                .find(|form| larger.entails(form));
            let high = thresholds
                .iter()
                .map(|n| Linear::variable(x).negated().shifted(n))
                .find(|form| larger.entails(form));
            low.into_iter().chain(high)
        });
        let kept = old
            .half_planes()
            .filter(|form| larger.entails(form))
            .chain(new.half_planes().filter(could_replace));
        Self { is_simplified: larger.is_simplified, ..Self::top() }.with(&at_least_zero(kept.chain(stopped)))
    }

    /// The meet, as long as it bounds some direction that was unbounded.
    fn narrow(&self, smaller: &Self) -> Self {
        let is_closing =
            constraints_of(smaller.blocks()).half_planes().any(|form| self.least(&form).is_none());
        if is_closing || smaller.is_bottom() { self.meet(smaller) } else { self.clone() }
    }

    fn is_oversized(&self) -> bool {
        constraints_of(self.blocks()).all().any(|form| Interval::point(form.constant.clone()).is_oversized())
    }
}

impl Convex for Polyhedron {
    fn range(&self, form: &Linear) -> Interval {
        let up_to = |form: &Linear| {
            let most = self.least(&form.negated()).map(|(over, under)| (-&over).floor_divided(&under));
            Interval::at_most(most.map_or(Bound::PlusInfinity, Bound::Finite))
        };
        if self.is_bottom() { Interval::EMPTY } else { up_to(form).meet(&up_to(&form.negated()).negate()) }
    }

    fn constrained(&self, forms: &[Linear]) -> Self {
        let mut new = at_least_zero(forms.iter().map(tightened).filter(|form| !self.entails(form)));
        // An equation is cheaper than its two halves.
        while let Some(form) =
            new.inequalities.iter().find(|form| new.inequalities.contains(&form.negated())).cloned()
        {
            new.inequalities.retain(|other| *other != form && *other != form.negated());
            new.equations.push(form);
        }
        let result = self.intersected(&new);
        let fresh = result.apart(|block| new.variables().iter().any(|&x| block.has(x))).1;
        let sharper = at_least_zero(
            constraints_of(&fresh)
                .half_planes()
                .filter(|form| form.gcd() > Int::ONE)
                .map(|form| tightened(&form)),
        );
        if sharper.inequalities.is_empty() { result } else { result.intersected(&sharper) }
    }
}

impl Domain for Polyhedron {
    fn top() -> Self {
        Self { blocks: Some(Vec::new()), ..Self::BOTTOM }
    }

    fn is_bottom(&self) -> bool {
        self.blocks.is_none()
    }

    fn meet(&self, other: &Self) -> Self {
        let own = Self { is_simplified: self.is_simplified || other.is_simplified, ..self.clone() };
        let new = other.apart(|block| !block.constraints.half_planes().all(|form| self.entails(&form))).1;
        if other.is_bottom() { Self::BOTTOM } else { own.intersected(&constraints_of(&new)) }
    }

    fn assign(&self, variable: usize, term: &Term) -> Self {
        linearise::assign(self, variable, term)
    }

    fn assume(&self, left: &Term, relation: Relation, right: &Term) -> Self {
        linearise::assume(self, left, relation, right)
    }

    fn renamed(&self, renaming: Renaming) -> Self {
        let (mut rest, touched) = self.apart(|block| block.variables.iter().any(|&x| renaming(x) != Some(x)));
        let mut left = Constraints::default();
        for block in touched {
            let kept: Vec<usize> =
                (0..block.variables.len()).filter(|&at| renaming(block.variables[at]).is_some()).collect();
            left = left.and(&rest.projection(&block, &kept, self));
        }
        rest.effort += self.effort / 2;
        rest.with(&left.map(|form| {
            let mut terms: Vec<(usize, Int)> =
                form.terms.iter().filter_map(|(x, n)| Some((renaming(*x)?, n.clone()))).collect();
            terms.order();
            Linear { terms, constant: form.constant.clone() }
        }))
    }

    fn bounds(&self, term: &Term) -> Interval {
        linearise::bounds(self, term)
    }

    fn details(&self, variable: usize) -> Vec<Fact> {
        let own = constraints_of(&self.apart(|block| block.has(variable)).1);
        let Constraints { equations, inequalities } =
            own.filter(|form| form.terms.len() > 1 && !form.coefficient(variable).is_zero());
        let equations = equations.into_iter().map(|form| Fact::Compare(form, Relation::Eq));
        equations.chain(inequalities.into_iter().map(|form| Fact::Compare(form, Relation::Ge))).collect()
    }

    fn weight(&self) -> usize {
        1 + self.blocks().len() + self.effort / WORK_PER_UNIT_OF_WEIGHT
    }

    fn is_simplified(&self) -> bool {
        self.is_simplified
    }
}
