//! A polyhedron over variables that its constraints tie together, in both descriptions.

use super::cone::{Row, System, dot, unit};
use crate::prelude::*;
use petitpas_core::SortedSet;

/// Each equation is 0, and each inequality at least 0.
#[derive(Clone, Default, PartialEq)]
pub struct Constraints {
    pub equations: Vec<Linear>,
    pub inequalities: Vec<Linear>,
}

pub struct Block {
    /// In increasing order.
    pub variables: Vec<usize>,
    /// None is redundant, and they are in canonical form.
    pub constraints: Constraints,
    pub generators: System,
}

/// A numerator and a positive denominator.
pub type Fraction = (Int, Int);

/// Divided by the gcd of all its numbers, which leaves its rational solutions as they are.
pub fn in_lowest_terms(form: Linear) -> Linear {
    let gcd = form.gcd().gcd(&form.constant);
    if gcd > Int::ONE { form.divided(&gcd) } else { form }
}

fn row(form: &Linear, variables: &[usize]) -> Row {
    [form.constant.clone()].into_iter().chain(variables.iter().map(|&x| form.coefficient(x))).collect()
}

impl Constraints {
    pub fn all(&self) -> impl Iterator<Item = &Linear> {
        self.equations.iter().chain(&self.inequalities)
    }

    /// With each equation as two inequalities.
    pub fn half_planes(&self) -> impl Iterator<Item = Linear> {
        self.all().cloned().chain(self.equations.iter().map(Linear::negated))
    }

    pub fn variables(&self) -> Vec<usize> {
        let all: SortedSet<usize> = self.all().flat_map(|form| &form.terms).map(|term| term.0).collect();
        all.into_iter().collect()
    }

    pub fn map(&self, f: impl Fn(&Linear) -> Linear) -> Self {
        Self {
            equations: self.equations.iter().map(&f).collect(),
            inequalities: self.inequalities.iter().map(&f).collect(),
        }
    }

    pub fn filter(&self, is_kept: impl Fn(&Linear) -> bool) -> Self {
        let kept = |forms: &[Linear]| forms.iter().filter(|form| is_kept(form)).cloned().collect();
        Self { equations: kept(&self.equations), inequalities: kept(&self.inequalities) }
    }

    pub fn and(mut self, more: &Self) -> Self {
        self.equations.extend_from_slice(&more.equations);
        self.inequalities.extend_from_slice(&more.inequalities);
        self
    }

    /// The groups that share no variable. Constraints with no variable are left out.
    pub fn components(&self) -> Vec<Self> {
        let mut groups: Vec<SortedSet<usize>> = Vec::new();
        for form in self.all().filter(|form| !form.terms.is_empty()) {
            let own: SortedSet<usize> = form.terms.iter().map(|term| term.0).collect();
            let touched: Vec<_> = groups.extract_if(.., |group| !group.is_disjoint(&own)).collect();
            groups.push(touched.into_iter().flatten().chain(own).collect());
        }
        groups
            .iter()
            .map(|group| self.filter(|form| form.terms.first().is_some_and(|term| group.contains(&term.0))))
            .collect()
    }

    /// The same form where the equations hold, without the last variable of any. They are in canonical form.
    pub fn reduce(&self, form: &Linear) -> Linear {
        let reduced =
            self.equations.iter().fold(form.clone(), |form, equation| match equation.terms.last() {
                Some((pivot, _)) if !form.coefficient(*pivot).is_zero() => {
                    in_lowest_terms(form.without(*pivot, equation))
                }
                _ => form,
            });
        in_lowest_terms(reduced)
    }

    /// Gauss and Jordan's form, so that equal polyhedra are written alike. The constraints have a solution.
    pub fn canonical(&self) -> Self {
        let mut result = Self::default();
        for equation in &self.equations {
            let new = result.reduce(equation);
            let Some((_, n)) = new.terms.last() else { continue };
            let new = Self {
                equations: vec![if n.is_negative() { new.negated() } else { new }],
                ..Self::default()
            };
            result = result.map(|form| new.reduce(form)).and(&new);
        }
        result.equations.order();
        let reduced: SortedSet<Linear> = self.inequalities.iter().map(|form| result.reduce(form)).collect();
        Self { inequalities: reduced.into_iter().filter(|form| !form.terms.is_empty()).collect(), ..result }
    }

    /// Lines, rays and vertices over these variables, which include its own.
    pub fn generators(&self, variables: &[usize], budget: &mut Budget) -> Result<System, Exhausted> {
        let width = variables.len() + 1;
        budget.spend(width * self.all().count())?;
        let rows = |forms: &[Linear]| forms.iter().map(|form| row(form, variables)).collect_vec();
        let one_way = [vec![unit(width, 0)], rows(&self.inequalities)].concat();
        System { both_ways: rows(&self.equations), one_way }.dual(width, budget)
    }

    pub fn generated_by(
        generators: &System,
        variables: &[usize],
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let System { both_ways, one_way } = generators.dual(variables.len() + 1, budget)?;
        let form = |row: Row| {
            let terms = variables.iter().copied().zip(row[1..].iter().cloned()).filter(|(_, n)| !n.is_zero());
            Linear { terms: terms.collect(), constant: row[0].clone() }
        };
        Ok(Self {
            equations: both_ways.into_iter().map(form).collect(),
            inequalities: one_way.into_iter().map(form).collect(),
        })
    }
}

impl Block {
    /// The blocks whose product has these constraints, which are one component. `None` if it is empty.
    pub fn all_of(constraints: &Constraints, budget: &mut Budget) -> Result<Option<Vec<Self>>, Exhausted> {
        let variables = constraints.variables();
        let generators = constraints.generators(&variables, budget)?;
        if generators.one_way.iter().all(|ray| ray[0].is_zero()) {
            return Ok(None);
        }
        budget.spend(constraints.inequalities.len() * generators.len() * variables.len())?;
        let constraints = minimal(constraints, &variables, &generators).canonical();
        let components = constraints.components();
        if components.len() == 1 && constraints.variables() == variables {
            return Ok(Some(vec![Self { variables, constraints, generators }]));
        }
        let blocks = components.iter().map(|component| Self::all_of(component, budget));
        Ok(Some(blocks.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().flatten().collect()))
    }

    pub fn has(&self, variable: usize) -> bool {
        self.variables.binary_search(&variable).is_ok()
    }

    /// The least value of the form's terms on its own variables. `None` is −∞.
    pub fn least(&self, form: &Linear) -> Option<Fraction> {
        let mut row = row(form, &self.variables);
        row[0] = Int::ZERO;
        self.generators.both_ways.iter().all(|line| dot(&row, line).is_zero()).then_some(())?;
        let mut least: Option<Fraction> = None;
        for ray in &self.generators.one_way {
            let value = dot(&row, ray);
            match &least {
                _ if ray[0].is_zero() => (!value.is_negative()).then_some(())?,
                Some((known, under)) if known * &ray[0] <= &value * under => {}
                _ => least = Some((value, ray[0].clone())),
            }
        }
        least
    }

    /// Its generators on some of its variables, given by their positions.
    pub fn columns(&self, positions: &[usize]) -> System {
        let select = |rows: &[Row]| {
            let selected = rows.iter().map(|row| {
                [0].into_iter().chain(positions.iter().map(|at| at + 1)).map(|at| row[at].clone()).collect()
            });
            selected.collect::<SortedSet<Row>>().into_iter().collect()
        };
        System { both_ways: select(&self.generators.both_ways), one_way: select(&self.generators.one_way) }
    }
}

/// An inequality that every ray touches is an equation. One that touches fewer than another is redundant.
fn minimal(constraints: &Constraints, variables: &[usize], generators: &System) -> Constraints {
    // The face at infinity can make a constraint redundant too.
    let forms: Vec<Linear> =
        [Linear::constant(Int::ONE)].into_iter().chain(constraints.inequalities.iter().cloned()).collect();
    let touched = |form: &Linear| {
        let row = row(form, variables);
        generators.one_way.iter().map(|ray| dot(&row, ray).is_zero()).collect::<Vec<bool>>()
    };
    let (flat, proper): (Vec<_>, Vec<_>) =
        forms.into_iter().map(|form| (touched(&form), form)).partition(|(own, _)| !own.contains(&false));
    let is_needed = |&at: &usize| {
        let own = &proper[at].0;
        let hides = |(other, (theirs, _)): (usize, &(Vec<bool>, Linear))| {
            own.iter().zip(theirs).all(|(a, b)| a <= b) && (other < at || own != theirs)
        };
        !proper.iter().enumerate().any(hides)
    };
    Constraints {
        inequalities: (0..proper.len()).filter(is_needed).map(|at| proper[at].1.clone()).collect(),
        equations: constraints
            .equations
            .iter()
            .cloned()
            .chain(flat.into_iter().map(|(_, form)| form))
            .collect(),
    }
}
