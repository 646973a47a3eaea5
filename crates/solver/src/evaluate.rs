//! The value of a term or a formula, by its definition. Every model is checked this way.

use super::{Answer, Functions, Name, Problem, Prop, Term};
use petitpas_core::{Arith, Budget, Int, SortedMap, SortedSet, mix};

pub type Values = SortedMap<Name, Int>;

const MAX_DEPTH: usize = 1_500;
/// For each node of a quantifier's body.
const WITNESS_COST: usize = 4;
const MAX_BITS: usize = 100_000;

/// It gives `None` for a name with no value, and when the budget runs out.
pub struct Evaluator<'a> {
    functions: &'a Functions,
    pub values: Values,
    budget: &'a mut Budget,
    depth: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(functions: &'a Functions, values: Values, budget: &'a mut Budget) -> Self {
        Self { functions, values, budget, depth: 0 }
    }

    pub fn abbreviate(&mut self, lets: &[(Name, Term)]) {
        for (name, term) in lets {
            let value = self.value(term);
            self.values.extend(value.map(|value| (name.clone(), value)));
        }
    }

    /// Within its own budget.
    pub fn solve(&mut self, problem: &Problem) -> Answer {
        problem.solve(self.functions, self.budget)
    }

    pub fn value(&mut self, term: &Term) -> Option<Int> {
        self.depth += 1;
        let value = (self.depth < MAX_DEPTH)
            .then(|| self.compute(term))
            .flatten()
            .filter(|value| value.bits() <= MAX_BITS);
        self.depth -= 1;
        self.budget.spend(1 + value.as_ref()?.long_bits() / 64).ok()?;
        value
    }

    fn compute(&mut self, term: &Term) -> Option<Int> {
        match term {
            Term::Int(n) => Some(n.clone()),
            Term::Var(name) => self.values.get(name).cloned(),
            Term::Negate(a) => Some(-&self.value(a)?),
            Term::Arith(op, a, b) => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                Some(a.apply(*op, &b).unwrap_or(if *op == Arith::Rem { a } else { Int::ZERO }))
            }
            Term::If(condition, a, b) => {
                self.truth(condition).and_then(|holds| self.value(if holds { a } else { b }))
            }
            Term::Apply(name, arguments) => {
                let definition = self.functions.0.get(name)?;
                let parameters = definition.parameters.iter().zip(arguments.iter());
                let own = parameters
                    .map(|(name, argument)| Some((name.clone(), self.value(argument)?)))
                    .collect::<Option<_>>()?;
                let outer = std::mem::replace(&mut self.values, own);
                let result = self.value(&definition.body);
                self.values = outer;
                result
            }
        }
    }

    pub fn truth(&mut self, prop: &Prop) -> Option<bool> {
        // The first part that decides, from left to right.
        let mut has = |parts: &[Prop], wanted: bool| {
            parts
                .iter()
                .map(|part| self.truth(part))
                .find(|truth| *truth != Some(!wanted))
                .map_or(Some(false), |truth| truth.map(|_| true))
        };
        match prop {
            Prop::Bool(holds) => Some(*holds),
            Prop::And(parts) => Some(!has(parts, false)?),
            Prop::Or(parts) => has(parts, true),
            Prop::Compare(relation, a, b) => Some(relation.holds(self.value(a)?.cmp(&self.value(b)?))),
            Prop::Not(a) => Some(!self.truth(a)?),
            Prop::Implies(a, b) => Some(!self.truth(a)? || self.truth(b)?),
            Prop::Exists(name, body) => self.has_witness(name, body),
            Prop::Forall(name, body) => Some(!self.has_witness(name, &body.negated())?),
        }
    }

    /// With every other name known, this is a smaller problem of the same kind.
    fn has_witness(&mut self, name: &Name, body: &Prop) -> Option<bool> {
        // Each quantifier may try many values for the next, so the tries have to be paid for.
        self.budget.spend(WITNESS_COST * body.size(usize::MAX)).ok()?;
        let body = body
            .substitute(&|other| self.values.get(other).filter(|_| other != name).cloned().map(Term::Int));
        if body.names().iter().any(|other| other != name) {
            return None;
        }
        match self.solve(&Problem::new(&[], vec![body])) {
            Answer::Sat(_) => Some(true),
            Answer::Unsat => Some(false),
            Answer::Unknown => None,
        }
    }
}

/// Small values, which grow with the attempts.
pub fn guess(names: &SortedSet<Name>, attempt: u64) -> Values {
    let value =
        |position: u64| (mix(attempt * 64 + position) % (4 + attempt / 8)) as i64 - (attempt % 4) as i64;
    names.iter().cloned().zip((0..).map(value).map(Int::from)).collect()
}
