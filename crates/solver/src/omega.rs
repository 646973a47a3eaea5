//! Pugh's Omega test: whether some integers meet a conjunction of linear constraints.

use super::linear::modulo;
use crate::prelude::*;

/// Each elimination is one call deeper.
const MAX_DEPTH: usize = 500;

/// The positions of some of the literals given.
pub type Origins = SortedSet<usize>;
/// A model, or literals that have none.
pub type Outcome = Result<Model, Origins>;

#[derive(Clone)]
struct Constraint {
    form: Linear,
    /// form = 0, and otherwise form ≥ 0.
    is_equation: bool,
    origins: Origins,
}

pub fn solve(literals: &[Literal], variables: usize, budget: &mut Budget) -> Result<Outcome, Exhausted> {
    let (mut constraints, mut count) = (Vec::new(), variables);
    for (origin, literal) in literals.iter().enumerate() {
        let mut add =
            |form, is_equation| constraints.push(Constraint { form, is_equation, origins: [origin].into() });
        let Literal::Divides(holds, divisor, form) = literal else {
            add(literal.form().clone(), false);
            continue;
        };
        // e − d × q is 0, or lies from 1 to d − 1.
        let remainder = form.combined(&Int::ONE, &Linear::variable(count), &-divisor);
        count += 1;
        if *holds {
            add(remainder, true);
        } else {
            add(remainder.shifted(&(-1).into()), false);
            add(remainder.negated().shifted(&(divisor - &Int::ONE)), false);
        }
    }
    let outcome = Omega { variables: count, budget }.solve(constraints, 0)?;
    Ok(outcome.map(|model| model[..variables].to_vec()))
}

struct Omega<'a> {
    variables: usize,
    budget: &'a mut Budget,
}

impl Omega<'_> {
    fn solve(&mut self, constraints: Vec<Constraint>, depth: usize) -> Result<Outcome, Exhausted> {
        self.budget
            .spend(constraints.iter().map(|constraint| constraint.form.weight()).sum::<usize>() + 1)?;
        let constraints = match normalised(constraints) {
            Err(origins) => return Ok(Err(origins)),
            Ok(_) if depth == MAX_DEPTH => return Err(Exhausted),
            Ok(constraints) => constraints,
        };
        let equations = constraints.iter().filter(|constraint| constraint.is_equation);
        let terms =
            equations.flat_map(|equation| equation.form.terms.iter().map(move |term| (term, equation)));
        // Of equal coefficients the later variable goes, so that those of the problem get small values.
        match terms.min_by_key(|((variable, n), _)| (n.magnitude(), std::cmp::Reverse(*variable))) {
            Some((&(variable, _), equation)) => self.substitute(variable, equation, &constraints, depth),
            None if constraints.is_empty() => Ok(Ok(vec![Int::ZERO; self.variables])),
            None => self.project(constraints, depth),
        }
    }

    /// Solves the equation for the variable if its coefficient is 1. Otherwise shifts the variable, which
    /// takes the equation's other coefficients below this one, as in Euclid's algorithm.
    fn substitute(
        &mut self,
        variable: usize,
        equation: &Constraint,
        all: &[Constraint],
        depth: usize,
    ) -> Result<Outcome, Exhausted> {
        let own = equation.form.coefficient(variable);
        let (form, own) = (
            if own.is_negative() { equation.form.negated() } else { equation.form.clone() },
            own.magnitude(),
        );
        let is_solved = own == Int::ONE;
        let shift = if is_solved {
            form
        } else {
            form.divided(&own).combined(&Int::ONE, &Linear::variable(variable), &(-1).into())
        };
        let rewrite = |constraint: &Constraint| {
            let coefficient = constraint.form.coefficient(variable);
            let mut rewritten = constraint.clone();
            if !coefficient.is_zero() {
                rewritten.form = constraint.form.combined(&Int::ONE, &shift, &-&coefficient);
                rewritten.origins.extend(equation.origins.iter().filter(|_| is_solved));
            }
            rewritten
        };
        Ok(self.solve(all.iter().map(rewrite).collect(), depth + 1)?.map(|mut model| {
            model[variable] = &model[variable] - &shift.value(&model);
            model
        }))
    }

    /// Fourier and Motzkin's elimination, with Pugh's dark shadow and splinters where it is not exact.
    fn project(&mut self, all: Vec<Constraint>, depth: usize) -> Result<Outcome, Exhausted> {
        let variable = cheapest(&all);
        let with_sign = |sign| {
            all.iter()
                .filter(|constraint| constraint.form.coefficient(variable).cmp(&Int::ZERO) == sign)
                .collect::<Vec<_>>()
        };
        let [upper, others, lower] =
            [std::cmp::Ordering::Less, std::cmp::Ordering::Equal, std::cmp::Ordering::Greater].map(with_sign);
        self.budget.spend(lower.len() * upper.len())?;
        let shadow = |is_dark: bool| {
            let pair = |low: &Constraint, high: &Constraint| Constraint {
                form: shadow(&low.form, &high.form, variable, is_dark),
                is_equation: false,
                origins: &low.origins | &high.origins,
            };
            let pairs = lower.iter().flat_map(|low| upper.iter().map(|high| pair(low, high)));
            pairs.chain(others.iter().copied().cloned()).collect::<Vec<_>>()
        };
        let mut origins = Origins::new();
        for is_dark in [false, true] {
            match self
                .solve(shadow(is_dark), depth + 1)?
                .map(|model| extended(model, variable, &lower, &upper))
            {
                Ok(Some(model)) => return Ok(Ok(model)),
                Ok(None) => {}
                Err(core) if is_dark => origins = core,
                Err(core) => return Ok(Err(core)),
            }
        }
        // A solution outside the dark shadow is close to a bound. A narrow band may give fewer cases to try.
        let sides = [splinters(variable, &lower, &upper), splinters(variable, &upper, &lower)];
        let count =
            |cases: &[(&Constraint, Int)]| cases.iter().fold(Int::ZERO, |sum, (_, count)| &sum + count);
        let mut cases = sides.into_iter().min_by_key(|cases| count(cases)).unwrap_or_default();
        origins.extend(lower.iter().chain(&upper).flat_map(|bound| &bound.origins));
        if let Some((low, high, width)) = narrowest_band(&all).filter(|(.., width)| *width < count(&cases)) {
            (cases, origins) = (vec![(low, width)], &low.origins | &high.origins);
        }
        for (bound, count) in cases {
            for offset in (0..).map(Int::from).take_while(|offset| *offset < count) {
                let equation = Constraint {
                    form: bound.form.shifted(&-&offset),
                    is_equation: true,
                    origins: Origins::new(),
                };
                match self.solve(all.iter().cloned().chain([equation]).collect(), depth + 1)? {
                    Ok(model) => return Ok(Ok(model)),
                    Err(core) => origins.extend(core),
                }
            }
        }
        Ok(Err(origins))
    }
}

/// What a lower and an upper bound say without the variable. The dark one also leaves room for an integer.
pub fn shadow(low: &Linear, high: &Linear, variable: usize, is_dark: bool) -> Linear {
    let (a, b) = (low.coefficient(variable), high.coefficient(variable).magnitude());
    let room = if is_dark { &(&a - &Int::ONE) * &(&b - &Int::ONE) } else { Int::ZERO };
    low.combined(&b, high, &a).shifted(&-&room)
}

/// Each bound of one side, with how many values of its form have to be tried.
fn splinters<'a>(
    variable: usize,
    side: &[&'a Constraint],
    opposite: &[&Constraint],
) -> Vec<(&'a Constraint, Int)> {
    let size = |bound: &Constraint| bound.form.coefficient(variable).magnitude();
    let largest = opposite.iter().map(|bound| size(bound)).max().unwrap_or(Int::ONE);
    let count = |a: Int| &(&(&a * &largest) - &(&a + &largest)).floor_divided(&largest) + &Int::ONE;
    side.iter().map(|&bound| (bound, count(size(bound)))).collect()
}

/// Two opposite bounds on one form, and how many values they leave it.
fn narrowest_band(all: &[Constraint]) -> Option<(&Constraint, &Constraint, Int)> {
    let by_terms: SortedMap<_, _> =
        all.iter().map(|constraint| (&constraint.form.terms, constraint)).collect();
    let bands = all.iter().filter_map(|low| {
        let high = *by_terms.get(&low.form.negated().terms)?;
        Some((low, high, &(&low.form.constant + &high.form.constant) + &Int::ONE))
    });
    bands.min_by_key(|band| band.2.clone())
}

/// The model with the value nearest to 0 that the bounds allow, if they allow one.
fn extended(
    mut model: Model,
    variable: usize,
    lower: &[&Constraint],
    upper: &[&Constraint],
) -> Option<Model> {
    model[variable] = Int::ZERO;
    let slack = |bound: &&Constraint| {
        bound.form.value(&model).floor_divided(&bound.form.coefficient(variable).magnitude())
    };
    let (low, high) = (lower.iter().map(|bound| -&slack(bound)).max(), upper.iter().map(slack).min());
    let value = low.iter().fold(Int::ZERO, |value, low| value.max(low.clone()));
    let value = high.into_iter().fold(value, Int::min);
    model[variable] = value.clone();
    low.is_none_or(|low| low <= value).then_some(model)
}

/// The variable whose elimination is exact if possible, and makes the fewest new constraints.
fn cheapest(all: &[Constraint]) -> usize {
    let mut sides = SortedMap::<usize, [(usize, Int); 2]>::new();
    for (variable, n) in all.iter().flat_map(|constraint| &constraint.form.terms) {
        let (count, largest) = &mut sides.entry(*variable).or_insert([(0, Int::ONE), (0, Int::ONE)])
            [usize::from(n.is_negative())];
        (*count, *largest) = (*count + 1, n.magnitude().max(largest.clone()));
    }
    let cost = |(variable, [(lower, a), (upper, b)]): &(usize, [(usize, Int); 2])| {
        (a.min(b).clone(), lower * upper, std::cmp::Reverse(*variable))
    };
    sides.into_iter().min_by_key(cost).map_or(0, |(variable, _)| variable)
}

/// Divides each constraint by the gcd of its coefficients, keeps the tightest of parallel ones, and
/// turns two opposite ones that meet into an equation.
fn normalised(all: Vec<Constraint>) -> Result<Vec<Constraint>, Origins> {
    let (mut result, mut tightest) = (Vec::new(), SortedMap::<Vec<(usize, Int)>, Constraint>::new());
    for mut constraint in all {
        let (gcd, constant) = (constraint.form.gcd(), &constraint.form.constant);
        let is_impossible = match (constraint.is_equation, gcd.is_zero()) {
            (true, true) => !constant.is_zero(),
            (true, false) => !modulo(constant, &gcd).is_zero(),
            (false, is_constant) => is_constant && constant.is_negative(),
        };
        if is_impossible {
            return Err(constraint.origins);
        }
        if gcd.is_zero() {
            continue;
        }
        constraint.form = constraint.form.divided(&gcd);
        let strength = |constraint: &Constraint| (constraint.form.constant.clone(), constraint.origins.len());
        if constraint.is_equation {
            result.push(constraint);
        } else if tightest
            .get(&constraint.form.terms)
            .is_none_or(|known| strength(&constraint) < strength(known))
        {
            tightest.insert(constraint.form.terms.clone(), constraint);
        }
    }
    for low in tightest.values() {
        let opposite = tightest.get(&low.form.negated().terms);
        match opposite.map(|high| (&low.form.constant + &high.form.constant, high)) {
            Some((gap, high)) if gap.is_negative() => return Err(&low.origins | &high.origins),
            Some((Int::ZERO, _)) if low.form.terms[0].1.is_negative() => {}
            Some((Int::ZERO, high)) => result.push(Constraint {
                form: low.form.clone(),
                is_equation: true,
                origins: &low.origins | &high.origins,
            }),
            _ => result.push(low.clone()),
        }
    }
    Ok(result)
}
