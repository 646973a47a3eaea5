//! Quantifier elimination. Each model of the formula gives one case of the result, by Cooper's method
//! with the model choosing among its cases, until no model is left out.

use super::linear::modulo;
use super::omega::shadow;
use super::search::Search;
use crate::prelude::*;

/// A formula without the `bound` variables that is equivalent to ∃ bound. formula.
pub fn exists(
    bound: &[usize],
    formula: &Nnf,
    variables: usize,
    budget: &mut Budget,
) -> Result<Nnf, Exhausted> {
    let is_free_of = |part: &Nnf| part.variables().all(|variable| !bound.contains(&variable));
    let (outside, inside): (Vec<Nnf>, Vec<Nnf>) = match formula {
        _ if is_free_of(formula) => return Ok(formula.clone()),
        Nnf::Any(parts) => {
            return parts
                .iter()
                .map(|part| exists(bound, part, variables, budget))
                .collect::<Result<Vec<_>, _>>()
                .map(Nnf::any);
        }
        Nnf::All(parts) => parts.iter().cloned().partition(is_free_of),
        Nnf::Literal(_) => (Vec::new(), vec![formula.clone()]),
    };
    let (inside, mut cases, mut search) = (Nnf::all(inside), Vec::new(), Search::new());
    search.assert(&inside);
    while let Some(Found { model, .. }) = search.next(variables, budget)? {
        let mut literals = Vec::new();
        implicant(&inside, &model, &mut literals);
        let mut left = bound.to_vec();
        while let Some(position) = (0..left.len()).min_by_key(|&at| {
            equation(&literals, left[at])
                .map_or((true, Int::ZERO), |form| (false, form.coefficient(left[at])))
        }) {
            budget.spend(literals.len().pow(2))?;
            literals = project(literals, left.remove(position), &model);
        }
        search.assert(&Nnf::of(&literals).negated());
        cases.push(Nnf::of(&literals));
    }
    Ok(Nnf::all(outside.into_iter().chain([Nnf::any(cases)])))
}

/// Adds literals that hold in the model and imply the formula. False, with nothing added, if there are none.
fn implicant(formula: &Nnf, model: &Model, literals: &mut Vec<Literal>) -> bool {
    let known = literals.len();
    let holds = match formula {
        Nnf::Literal(literal) => {
            literals.push(literal.clone());
            literal.holds(model)
        }
        Nnf::All(parts) => parts.iter().all(|part| implicant(part, model, literals)),
        Nnf::Any(parts) => parts.iter().any(|part| implicant(part, model, literals)),
    };
    literals.truncate(if holds { usize::MAX } else { known });
    holds
}

/// The bounds on one side of the variable.
fn bounds(literals: &[Literal], variable: usize, is_lower: bool) -> Vec<&Linear> {
    let forms = literals
        .iter()
        .filter_map(|literal| if let Literal::NonNegative(form) = literal { Some(form) } else { None });
    forms
        .filter(|form| {
            !form.coefficient(variable).is_zero() && form.coefficient(variable).is_negative() != is_lower
        })
        .collect()
}

/// A form with a positive coefficient for the variable, which two of the literals make 0.
fn equation(literals: &[Literal], variable: usize) -> Option<Linear> {
    let is_met = |form: &&Linear| literals.contains(&Literal::NonNegative(form.negated()));
    bounds(literals, variable, true)
        .into_iter()
        .filter(is_met)
        .min_by_key(|form| form.coefficient(variable))
        .cloned()
}

/// Literals that hold in the model, and imply that some value of the variable meets these.
fn project(literals: Vec<Literal>, variable: usize, model: &Model) -> Vec<Literal> {
    let (own, others): (Vec<Literal>, Vec<Literal>) =
        literals.into_iter().partition(|literal| !literal.form().coefficient(variable).is_zero());
    let (lower, upper) = (bounds(&own, variable, true), bounds(&own, variable, false));
    let divisors = own.iter().filter_map(|literal| {
        if let Literal::Divides(_, divisor, _) = literal { Some(divisor) } else { None }
    });
    let period =
        divisors.fold(Int::ONE, |period, divisor| &period * &divisor.floor_divided(&period.gcd(divisor)));
    let dark: Vec<Linear> =
        lower.iter().flat_map(|low| upper.iter().map(|high| shadow(low, high, variable, true))).collect();
    let projected = match equation(&own, variable) {
        Some(equation) => substituted(&own, variable, &equation),
        None if period == Int::ONE && dark.iter().all(|form| !form.value(model).is_negative()) => {
            Nnf::all(dark.into_iter().map(Linear::non_negative))
        }
        // Far enough on the open side, only its remainders matter.
        None if dark.is_empty() => {
            let divisions: Vec<Literal> =
                own.iter().filter(|literal| matches!(literal, Literal::Divides(..))).cloned().collect();
            substituted(
                &divisions,
                variable,
                &Linear::variable(variable).shifted(&-&modulo(&model[variable], &period)),
            )
        }
        // It slides towards its nearest bound for as long as it keeps its remainders.
        None => {
            let size = |form: &Linear| form.coefficient(variable).magnitude();
            let side =
                if lower.iter().map(|form| size(form)).max() <= upper.iter().map(|form| size(form)).max() {
                    lower
                } else {
                    upper
                };
            let nearest = side
                .into_iter()
                .min_by(|a, b| (&a.value(model) * &size(b)).cmp(&(&b.value(model) * &size(a))));
            let nearest = nearest.expect("a shadow comes from two bounds");
            substituted(
                &own,
                variable,
                &nearest.shifted(&-&modulo(&nearest.value(model), &(&size(nearest) * &period))),
            )
        }
    };
    let mut literals: Vec<Literal> =
        others.into_iter().chain(projected.literals().into_iter().cloned()).collect();
    literals.order();
    // Of parallel bounds the first is the tightest.
    literals.dedup_by(|next, kept| next == kept || matches!((&*next, &*kept), (Literal::NonNegative(a), Literal::NonNegative(b)) if a.terms == b.terms));
    literals
}

/// The literals, given that an integer value of the variable makes this form 0.
fn substituted(literals: &[Literal], variable: usize, equation: &Linear) -> Nnf {
    let scale = equation.coefficient(variable).magnitude();
    let literal = |literal: &Literal| match literal {
        Literal::NonNegative(form) => form.without(variable, equation).non_negative(),
        Literal::Divides(holds, divisor, form) => {
            let divides = form.without(variable, equation).multiple_of(&(divisor * &scale));
            if *holds { divides } else { divides.negated() }
        }
    };
    Nnf::all(literals.iter().map(literal).chain([equation.multiple_of(&scale)]))
}
