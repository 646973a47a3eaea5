//! Reads a (D, E) that the user proposes, and an assumption about the initial stack.

use super::relational::{SIZE, TOP, any_stack};
use crate::prelude::*;
use pest::Parser;
use petitpas_core::Relation;
use petitpas_domains::Term;

#[derive(pest_derive::Parser)]
#[grammar = "abstraction/claims.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

const MAX_BYTES: usize = 500;
const DEPTH: Term = Term::Variable(SIZE);

fn read(rule: Rule, text: &str) -> Option<Vec<Pair<'_>>> {
    let pairs = Grammar::parse(rule, Some(text).filter(|text| text.len() <= MAX_BYTES)?).ok()?;
    Some(pairs.filter(|pair| pair.as_rule() != Rule::EOI).collect())
}

/// Reads `({0}, {0, 1})` or `([-inf, 0], nat)`.
pub fn read_claim(text: &str) -> Result<Effect, Message> {
    let sets = read(Rule::claim, text).and_then(|sets| sets.into_iter().map(set).collect::<Option<Vec<_>>>());
    let Some([change, errors]) = sets.as_deref() else { return Err(Message::new("claim-unreadable")) };
    if !errors.is_below(&Interval::NATURALS.into()) {
        return Err(Message::new("claim-negative-size"));
    }
    let is_convex = text.contains(['[', ']', '⊥']) && change.ranges().len().max(errors.ranges().len()) <= 1;
    Ok(Effect::of_sets(change.clone(), errors.clone()).hull_if(is_convex))
}

/// `None` for an interval written backwards, or for dots that could stand for a set with holes.
fn set(pair: Pair) -> Option<Set> {
    let items: Vec<Pair> = pair.into_inner().collect();
    let number = |at: Option<usize>| {
        Int::parse(items.get(at?).filter(|item| item.as_rule() == Rule::integer)?.as_str())
    };
    let range = |(at, item): (usize, &Pair)| {
        let ends: Vec<Bound> = item.clone().into_inner().filter_map(|end| bound(&end)).collect();
        match (item.as_rule(), &ends[..]) {
            (Rule::naturals, _) => Some(Interval::NATURALS),
            (Rule::integers, _) => Some(Interval::ALL),
            (Rule::empty, _) => Some(Interval::EMPTY),
            (Rule::integer, _) => number(Some(at)).map(Interval::point),
            (Rule::dots, _) => {
                let [second_last, last, next, second] =
                    [-2, -1, 1, 2].map(|by| number(at.checked_add_signed(by)));
                let is_step = |a: &Option<Int>, b: &Option<Int>| {
                    a.as_ref().zip(b.as_ref()).is_none_or(|(a, b)| b - a == Int::ONE)
                };
                let is_plain = is_step(&second_last, &last) && is_step(&next, &second);
                let low = last.map_or(Bound::MinusInfinity, Bound::Finite);
                Some(Interval::new(low, next.map_or(Bound::PlusInfinity, Bound::Finite)))
                    .filter(|range| is_plain && !range.is_empty())
            }
            (_, [low, high]) => {
                Some(Interval::new(low.clone(), high.clone())).filter(|range| !range.is_empty())
            }
            _ => None,
        }
    };
    items.iter().enumerate().map(range).collect::<Option<Vec<_>>>().map(Set::union_of)
}

fn bound(pair: &Pair) -> Option<Bound> {
    match pair.as_rule() {
        Rule::infinity if pair.as_str().starts_with(['-', '−']) => Some(Bound::MinusInfinity),
        Rule::infinity => Some(Bound::PlusInfinity),
        _ => Int::parse(pair.as_str()).map(Bound::Finite),
    }
}

/// A condition on the initial stack: alternatives, each of which is a conjunction of comparisons.
pub struct Assumption(Vec<Vec<(Term, Relation, Term)>>);

impl Assumption {
    /// Reads `depth > top and depth >= 1`.
    pub fn read(text: &str) -> Result<Self, Message> {
        let alternatives =
            read(Rule::assumption, text).ok_or_else(|| Message::new("assumption-unreadable"))?;
        let comparisons = |chain: Pair| {
            let parts: Vec<Pair> = chain.into_inner().collect();
            parts
                .windows(3)
                .step_by(2)
                .map(|triple| (term(&triple[0]), relation(&triple[1]), term(&triple[2])))
                .collect_vec()
        };
        Ok(Self(
            alternatives.into_iter().map(|own| own.into_inner().flat_map(comparisons).collect()).collect(),
        ))
    }

    /// For each alternative, those of the states that meet it.
    fn each<'a>(&'a self, all: &'a State) -> impl Iterator<Item = State> {
        // A later comparison may sharpen an earlier one, so each is used twice.
        self.0.iter().map(|own| {
            own.iter().chain(own).fold(all.clone(), |state, (a, relation, b)| state.assume(a, *relation, b))
        })
    }

    /// A set that holds the size of every such stack.
    pub fn sizes(&self) -> Set {
        let all = Kind::Intervals.top().assume(&DEPTH, Relation::Ge, &Term::ZERO);
        Set::union_of(self.each(&all).map(|state| state.bounds(&DEPTH)))
    }

    /// The alternatives are kept apart.
    pub fn states(&self) -> State {
        self.each(&any_stack())
            .enumerate()
            .fold(State::BOTTOM, |all, (way, state)| all.join(&state.after((0, way))))
    }
}

fn relation(pair: &Pair) -> Relation {
    match pair.as_rule() {
        Rule::lt => Relation::Lt,
        Rule::le => Relation::Le,
        Rule::eq => Relation::Eq,
        Rule::ne => Relation::Ne,
        Rule::ge => Relation::Ge,
        _ => Relation::Gt,
    }
}

fn term(pair: &Pair) -> Term {
    let (mut whole, mut op) = match pair.as_rule() {
        Rule::depth => return DEPTH,
        Rule::top => return TOP,
        Rule::natural => {
            return Term::Range(Int::parse(pair.as_str()).map_or(Interval::ALL, Interval::point));
        }
        Rule::product => (Term::Range(Interval::point(1)), Arith::Mul),
        _ => (Term::Range(Interval::ZERO), Arith::Add),
    };
    for part in pair.clone().into_inner() {
        match part.as_rule() {
            Rule::plus => op = Arith::Add,
            Rule::minus => op = Arith::Sub,
            _ => whole = Term::Arith(op, whole.into(), term(&part).into()),
        }
    }
    whole
}
