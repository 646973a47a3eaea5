//! Abstract states as formulas, over named variables.

use super::iterates::Wording;
use crate::Kind;
use crate::prelude::*;

const MAX_FACTS: usize = 12;
const MAX_CASES: usize = 4;
const MAX_DROPPED: usize = 3;

/// The variables that a view speaks of, those that matter most first.
#[derive(Clone)]
pub struct Names {
    pub domain: Kind,
    pub variables: Vec<(usize, Formula)>,
}

/// x = 3, or x ∈ [0, 9]
pub fn within(variable: Formula, range: &Interval) -> Formula {
    match range.single() {
        Some(only) => variable.infix("=", Formula::integer(only)),
        None => variable.infix("∈", range.formula()),
    }
}

impl Names {
    pub fn numbers(&self) -> Vec<usize> {
        self.variables.iter().map(|(number, _)| *number).collect()
    }

    fn name(&self, variable: usize) -> Formula {
        self.variables
            .iter()
            .find(|(number, _)| *number == variable)
            .map(|(_, name)| name.clone())
            .unwrap_or_default()
    }

    /// Without the other variables, through which two of these may be related.
    pub fn projected(&self, state: &State) -> State {
        let numbers = self.numbers();
        if self.domain.is_relational() {
            state.renamed(&|x| numbers.contains(&x).then_some(x))
        } else {
            state.clone()
        }
    }

    pub fn facts(&self, state: &State) -> Vec<Fact> {
        self.projected(state).facts(&self.numbers())
    }

    pub fn list<'a>(&self, facts: impl IntoIterator<Item = &'a Fact>, most: usize) -> Formula {
        Formula::list(facts.into_iter().take(most).map(|fact| self.fact(fact).marked(Mark::Group)))
    }

    /// All that the state says, case by case if it has only a few. Empty if it says nothing.
    pub fn all(&self, state: &State) -> Formula {
        let mut cases: Vec<Vec<Fact>> = Vec::new();
        for case in self.projected(state).cases().iter().take(2 * MAX_CASES + 1) {
            let facts = case.facts(&self.numbers());
            cases.extend((!cases.contains(&facts)).then_some(facts));
        }
        let is_told_apart =
            (2..=MAX_CASES).contains(&cases.len()) && self.projected(state).cases().len() <= 2 * MAX_CASES;
        match () {
            () if state.is_bottom() => Formula::glyph("⊥"),
            () if is_told_apart && cases.iter().all(|facts| !facts.is_empty()) => Formula::joined(
                cases.iter().map(|facts| self.list(facts, MAX_FACTS).fenced("(", ")").marked(Mark::Group)),
                "∨",
            ),
            () => self.list(&self.facts(state), MAX_FACTS),
        }
    }

    /// The same, with ⊤ for nothing.
    pub fn state(&self, state: &State) -> Formula {
        Some(self.all(state)).filter(|all| !all.0.is_empty()).unwrap_or(Formula::glyph("⊤"))
    }

    pub fn fact(&self, fact: &Fact) -> Formula {
        match fact {
            Fact::Within(x, range) => within(self.name(*x), range),
            Fact::Among(x, set) => self.name(*x).infix("∈", set.formula()),
            Fact::Congruent { variable, modulus, residue } if *modulus == 2.into() => {
                Message::new(if residue.is_zero() { "fact-even" } else { "fact-odd" })
                    .with("name", self.name(*variable))
                    .into()
            }
            Fact::Congruent { variable, modulus, residue } => {
                let multiples = Formula::integer(modulus).then(Formula::glyph("ℤ"));
                self.name(*variable).infix(
                    "∈",
                    if residue.is_zero() {
                        multiples
                    } else {
                        multiples.infix("+", Formula::integer(residue))
                    },
                )
            }
            Fact::Compare(form, relation) => self.comparison(form, *relation),
        }
    }

    /// An equation is solved for its last variable. An inequality has no minus sign before a variable.
    fn comparison(&self, form: &Linear, relation: Relation) -> Formula {
        let is_left = |term: &(usize, Int)| match relation {
            _ if form.terms.len() == 1 => true,
            Relation::Eq => form.terms.last() == Some(term),
            _ => term.1.is_negative() || form.terms.iter().all(|(_, n)| !n.is_negative()),
        };
        let (left, right) = form.terms.iter().cloned().partition(is_left);
        let (left, right) = (
            Linear { terms: left, constant: Int::ZERO },
            Linear { terms: right, constant: form.constant.clone() },
        );
        let (left, right, relation) = match left.terms.first() {
            Some((_, n)) if n.is_negative() => (left.negated(), right, relation.flipped()),
            _ => (left, right.negated(), relation),
        };
        match relation {
            Relation::Le if !right.terms.is_empty() && right.constant == (-1).into() => {
                self.sum(&left).infix("<", self.sum(&right.shifted(&Int::ONE)))
            }
            _ => self.sum(&left).infix(relation.symbol(), self.sum(&right)),
        }
    }

    fn sum(&self, form: &Linear) -> Formula {
        let product = |(x, n): &(usize, Int)| {
            let factor =
                if n.magnitude() == Int::ONE { Formula::new() } else { Formula::integer(&n.magnitude()) };
            (n.is_negative(), factor.then(self.name(*x)))
        };
        let constant = (!form.constant.is_zero() || form.terms.is_empty())
            .then(|| (form.constant.is_negative(), Formula::integer(&form.constant.magnitude())));
        let mut parts: Vec<(bool, Formula)> = form.terms.iter().map(product).chain(constant).collect();
        // 10 − x reads better than −x + 10.
        parts
            .iter()
            .position(|(is_negative, _)| !is_negative)
            .into_iter()
            .for_each(|at| parts[..=at].rotate_right(1));
        parts.into_iter().fold(Formula::new(), |sum, (is_negative, part)| {
            match (sum.0.is_empty(), is_negative) {
                (true, true) => Formula::glyph("−").then(part),
                (true, false) => part,
                (false, _) => sum.infix(if is_negative { "−" } else { "+" }, part),
            }
        })
    }

    /// The first few constraints of one state that do not hold in the other.
    pub fn lost(&self, from: &State, to: &State) -> Formula {
        let forms = self.facts(from).into_iter().rev().flat_map(|fact| fact.half_planes());
        let mut lost: Vec<Linear> =
            forms.filter(|form| !to.bounds(&Term::from(form)).is_below(&Interval::NATURALS)).collect();
        lost.reverse();
        Formula::list(lost.iter().take(MAX_DROPPED).map(|form| self.comparison(form, Relation::Ge)))
    }

    pub fn wording(self) -> Wording<State> {
        let same = self.clone();
        Wording {
            state: Box::new(move |state| self.state(state)),
            lost: Box::new(move |from, to| same.lost(from, to)),
        }
    }
}
