//! A difference-bound matrix. Each variable has two nodes, V₂ₖ = +xₖ and V₂ₖ₊₁ = −xₖ, and entry (i, j) bounds Vᵢ − Vⱼ.

use crate::prelude::*;

/// `None` is +∞.
pub type Limit = Option<Int>;

#[derive(Clone, Default, PartialEq)]
pub struct Matrix {
    /// In increasing order.
    pub variables: Vec<usize>,
    pub entries: Vec<Limit>,
}

pub fn is_at_most(a: &Limit, b: &Limit) -> bool {
    b.as_ref().is_none_or(|b| a.as_ref().is_some_and(|a| a <= b))
}

fn sum(a: &Limit, b: &Limit) -> Limit {
    Some(a.as_ref()? + b.as_ref()?)
}

fn half(limit: &Limit) -> Limit {
    Some(limit.as_ref()?.floor_divided(&2.into()))
}

impl Matrix {
    fn size(&self) -> usize {
        2 * self.variables.len()
    }

    fn at(&self, i: usize, j: usize) -> &Limit {
        &self.entries[i * self.size() + j]
    }

    fn lower(&mut self, i: usize, j: usize, limit: Limit) {
        if !is_at_most(self.at(i, j), &limit) {
            let size = self.size();
            self.entries[i * size + j] = limit;
        }
    }

    /// The node of a term with this sign.
    fn node(&self, (variable, n): &(usize, Int)) -> Option<usize> {
        Some(2 * self.variables.binary_search(variable).ok()? + usize::from(n.is_negative()))
    }

    /// Over new variables, each with the position that it has here, if any.
    pub fn rearranged(&self, mut sources: Vec<(usize, Option<usize>)>) -> Self {
        sources.order();
        let nodes: Vec<Option<usize>> =
            sources.iter().flat_map(|(_, at)| [0, 1].map(|sign| Some(2 * (*at)? + sign))).collect();
        let entry =
            |i: usize, j: usize| if i == j { Some(Int::ZERO) } else { self.at(nodes[i]?, nodes[j]?).clone() };
        let entries = (0..nodes.len()).flat_map(|i| (0..nodes.len()).map(move |j| entry(i, j))).collect();
        Self { variables: sources.into_iter().map(|source| source.0).collect(), entries }
    }

    pub fn including(&self, more: impl Iterator<Item = usize>) -> Self {
        let mut all: Vec<usize> = self.variables.iter().copied().chain(more).collect();
        all.order();
        all.dedup();
        self.rearranged(all.into_iter().map(|x| (x, self.variables.binary_search(&x).ok())).collect())
    }

    pub fn pointwise(&self, other: &Self, f: impl Fn(usize, usize, &Limit, &Limit) -> Limit) -> Self {
        let (a, b) = (
            self.including(other.variables.iter().copied()),
            other.including(self.variables.iter().copied()),
        );
        let pairs = a.entries.iter().zip(&b.entries).enumerate();
        Self {
            entries: pairs.map(|(at, (x, y))| f(at / a.size(), at % a.size(), x, y)).collect(),
            variables: b.variables.clone(),
        }
    }

    /// Shortest paths, then even bounds on 2x, then the sums of those (Bagnara, Hill and Zaffanella).
    /// It was closed before its entries among the `changed` variables were lowered.
    pub fn closed(mut self, changed: impl Fn(usize) -> bool) -> Option<Self> {
        let size = self.size();
        for k in (0..size).filter(|k| changed(self.variables[k / 2])).collect_vec() {
            for i in 0..size {
                let first = self.at(i, k).clone();
                (0..if first.is_some() { size } else { 0 })
                    .for_each(|j| self.lower(i, j, sum(&first, self.at(k, j))));
            }
        }
        let single: Vec<Limit> = (0..size).map(|i| half(self.at(i, i ^ 1))).collect();
        for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
            self.lower(i, j, sum(&single[i], &single[j ^ 1]));
        }
        (0..size).all(|i| is_at_most(&Some(Int::ZERO), self.at(i, i))).then_some(self)
    }

    /// Without the variables of which it says nothing.
    pub fn trimmed(self) -> Self {
        let is_bounded = |&k: &usize| {
            (0..2)
                .any(|sign| (0..self.size()).any(|j| j != 2 * k + sign && self.at(2 * k + sign, j).is_some()))
        };
        let kept: Vec<_> =
            (0..self.variables.len()).filter(is_bounded).map(|k| (self.variables[k], Some(k))).collect();
        if kept.len() == self.variables.len() { self } else { self.rearranged(kept) }
    }

    /// The terms are taken two by two, where that gives a lower limit than one by one.
    pub fn greatest(&self, form: &Linear) -> Limit {
        let mut left: Vec<(usize, Int)> = form
            .terms
            .iter()
            .map(|term| Some((self.node(term)?, term.1.magnitude())))
            .collect::<Option<_>>()?;
        let (mut total, single) = (form.constant.clone(), |i: usize| half(self.at(i, i ^ 1)));
        while !left.is_empty() {
            let gain = |&(a, b): &(usize, usize)| {
                let together = self.at(left[a].0, left[b].0 ^ 1).as_ref()?;
                Some(
                    sum(&single(left[a].0), &single(left[b].0))
                        .map_or(Bound::PlusInfinity, |apart| Bound::Finite(&apart - together)),
                )
            };
            let pairs = (0..left.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            let best = pairs.max_by_key(gain).filter(|pair| gain(pair) > Some(0.into()));
            let (a, b) = best.unwrap_or((0, 0));
            let times = left[a].1.clone().min(left[b].1.clone());
            let limit = if a == b { single(left[a].0) } else { self.at(left[a].0, left[b].0 ^ 1).clone() };
            total = &total + &(&times * &limit?);
            (left[a].1, left[b].1) = (&left[a].1 - &times, &left[b].1 - &times);
            left.retain(|(_, n)| !n.is_zero());
        }
        Some(total)
    }

    /// Adds what form ≥ 0 says of each one and each two of its variables, given what `known` says of the rest.
    pub fn constrain(&mut self, form: &Linear, known: &Self) {
        const MAX_TERMS: usize = 8;
        let terms = &form.negated().terms;
        for (at, a) in terms.iter().enumerate().take(MAX_TERMS) {
            for b in &terms[..=at] {
                let (times, unit) = (a.1.magnitude().min(b.1.magnitude()), |(x, n): &(usize, Int)| {
                    Linear::variable(*x).scaled(&if n.is_negative() { (-1).into() } else { Int::ONE })
                });
                let part = if a == b { unit(a) } else { unit(a).combined(&Int::ONE, &unit(b), &Int::ONE) };
                let limit = known
                    .greatest(&form.combined(&Int::ONE, &part, &times))
                    .map(|most| most.floor_divided(&times));
                let (Some(i), Some(j)) = (self.node(a), self.node(b)) else { continue };
                let limit = if a == b { sum(&limit, &limit) } else { limit };
                self.lower(i, j ^ 1, limit.clone());
                self.lower(j, i ^ 1, limit);
            }
        }
    }

    /// Whether Vᵢ − Vⱼ has one value only.
    fn is_fixed(&self, i: usize, j: usize) -> bool {
        sum(self.at(i, j), self.at(j, i)) == Some(Int::ZERO)
    }

    /// The constraints between this variable and another that follow from no others.
    pub fn relations(&self, position: usize) -> Vec<Fact> {
        let nodes = || 0..self.size();
        // Of variables that differ by a constant, the first speaks for all.
        let leaders: Vec<usize> =
            nodes().map(|i| nodes().find(|&j| self.is_fixed(i, j)).unwrap_or(i)).collect();
        let is_free = |i: usize| leaders[i] == i && !self.is_fixed(i, i ^ 1);
        let relation = |(i, j): (usize, usize)| {
            let limit = self.at(i, j);
            let signed = |node: usize| {
                Linear::variable(self.variables[node / 2]).scaled(&(1 - 2 * (node % 2) as i64).into())
            };
            let form = signed(j).combined(&Int::ONE, &signed(i), &(-1).into()).shifted(limit.as_ref()?);
            let is_implied = || {
                sum(&half(self.at(i, i ^ 1)), &half(self.at(j ^ 1, j))) == *limit
                    || nodes().any(|k| {
                        k != i && k != j && is_free(k) && sum(self.at(i, k), self.at(k, j)) == *limit
                    })
            };
            match () {
                () if leaders[i] == j && i % 2 == 0 && is_free(j) => {
                    Some(Fact::Compare(form.negated(), Relation::Eq))
                }
                () => {
                    (is_free(i) && is_free(j) && !is_implied()).then_some(Fact::Compare(form, Relation::Ge))
                }
            }
        };
        let pairs = nodes().flat_map(|i| (0..i / 2 * 2).map(move |j| (i, j)));
        pairs.filter(|(i, j)| i / 2 == position || j / 2 == position).filter_map(relation).collect()
    }
}
