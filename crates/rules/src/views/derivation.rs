//! The derivation that a search has built so far.

use crate::prelude::*;
use crate::search::Place;
use petitpas_notation::{Extent, Gap, Mark};
use std::collections::VecDeque;

/// A tree is built and drawn by recursion.
const MAX_DEPTH: usize = 60;
const MAX_PREMISES: usize = 24;
/// How many rules below the one in focus are drawn before the tree is abridged.
const ANCESTORS: usize = 2;
const ANCESTORS_PER_PRESS: usize = 8;

pub struct Unfolding<'a> {
    /// How many nodes are drawn, besides those around the focus and those that the user `opened`.
    pub nodes: usize,
    pub opened: &'a [u64],
    pub focus: Focus,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Whole,
    /// The rule that the last step applied.
    Newest,
    NextGoal,
    /// The next goal, which has no derivation.
    Stuck,
}

struct Builder<'a> {
    program: &'a Program,
    config: &'a Config,
    printer: Printer<'a>,
    unfolding: &'a Unfolding<'a>,
    /// For each frame, the first one after its subtree.
    ends: Vec<u32>,
    /// For each frame that is not proved yet, its next goal.
    pending: SortedMap<u32, Place>,
    open: SortedSet<u32>,
    current: Option<u32>,
}

/// One tree for each goal of the query.
pub fn trees(program: &Program, config: &Config, unfolding: &Unfolding, look: Look) -> Vec<Derivation> {
    let mut ends: Vec<u32> = (1..=config.frames.len() as u32).collect();
    for (number, frame) in config.frames.iter().enumerate().skip(1).rev() {
        ends[frame.caller.frame as usize] = ends[frame.caller.frame as usize].max(ends[number]);
    }
    let callers = std::iter::successors(Some(config.at), |place| {
        (place.frame > 0).then(|| config.frame(place.frame).caller.following())
    });
    let (printer, pending) =
        (Printer::of_search(program, config, look), callers.map(|place| (place.frame, place)).collect());
    let mut builder =
        Builder { program, config, printer, unfolding, ends, pending, open: SortedSet::new(), current: None };
    let focus = match unfolding.focus {
        Focus::Whole => 0,
        Focus::Newest => config.frames.len() as u32 - 1,
        Focus::NextGoal | Focus::Stuck => config.at.frame,
    };
    let spine: Vec<u32> =
        std::iter::successors(Some(focus), |&number| Some(config.frame(number).caller.frame))
            .take_while(|&number| number > 0)
            .filter(|&number| builder.rule(number).is_some())
            .collect();
    builder.current = spine.first().copied().filter(|_| unfolding.focus == Focus::Newest);
    let ancestors = ANCESTORS + ANCESTORS_PER_PRESS * Gap::Ancestors.presses(unfolding.opened);
    if let Some((&top, &root)) =
        spine.get(ancestors).zip(spine.last()).filter(|_| spine.len() > ancestors + 2)
    {
        builder.unfold(&spine[..=ancestors], top);
        let between = Message::new("pl-rules-between").count("count", spine.len() - ancestors - 1);
        let conclusion = builder.conclusion(root);
        return vec![Derivation {
            conclusion,
            premises: vec![builder.tree(top, 0)],
            extent: Extent::Abridged(between),
            id: Gap::Ancestors.next(unfolding.opened),
            ..Derivation::default()
        }];
    }
    builder.unfold(&spine, 0);
    let (premises, conditions) = builder.parts(0, 0);
    let bare = |conclusion| Derivation { conclusion, ..Derivation::default() };
    premises.into_iter().chain(conditions.into_iter().map(bare)).collect()
}

impl Builder<'_> {
    /// `None` for a side condition.
    fn rule(&self, number: u32) -> Option<&str> {
        let By::Clause(id) = self.config.frame(number).by else { return None };
        (self.program[id].origin == Origin::File).then_some(&self.program[id].name)
    }

    fn conclusion(&self, number: u32) -> Formula {
        self.printer.judgement(self.config.goal(self.config.frame(number).caller))
    }

    /// The frames just above this one, with those of a `call` in its place.
    fn children(&self, number: u32) -> Vec<u32> {
        let (mut children, mut next) = (Vec::new(), number + 1);
        while next < self.ends[number as usize] && children.len() <= MAX_PREMISES {
            if self.config.frame(next).by == By::Call {
                next += 1;
            } else {
                children.push(next);
                next = self.ends[next as usize];
            }
        }
        children
    }

    /// Opens the spine, then level after level from the top for as long as there is room.
    fn unfold(&mut self, spine: &[u32], top: u32) {
        self.open.extend(spine);
        let (mut waiting, mut count) = (VecDeque::from([top]), 0);
        while let Some(number) = waiting.pop_front().filter(|_| count < self.unfolding.nodes) {
            self.open.insert(number);
            count += 1;
            waiting.extend(self.children(number).into_iter().filter(|&child| self.rule(child).is_some()));
        }
    }

    fn tree(&self, number: u32, depth: usize) -> Derivation {
        let (rule, id) = (self.rule(number).map(String::from), Some(u64::from(number)));
        let node = Derivation {
            rule,
            id,
            conclusion: self.conclusion(number),
            is_current: self.current == Some(number),
            ..Derivation::default()
        };
        let extent = match () {
            () if depth < MAX_DEPTH && self.open.contains(&number) => Extent::Whole,
            () if depth < MAX_DEPTH && self.unfolding.opened.contains(&number.into()) => Extent::Opened,
            () => return Derivation { extent: Extent::Folded(None), ..node },
        };
        let (premises, conditions) = self.parts(number, depth + 1);
        Derivation { premises, conditions, extent, ..node }
    }

    /// The premises and the side conditions of a frame: those proved, then those to come.
    fn parts(&self, number: u32, depth: usize) -> (Vec<Derivation>, Vec<Formula>) {
        let (config, mut premises, mut conditions) = (self.config, Vec::new(), Vec::new());
        for (position, child) in self.children(number).into_iter().enumerate() {
            match self.rule(child) {
                _ if position == MAX_PREMISES => conditions.push(Formula::glyph("…")),
                Some(_) => premises.push(self.tree(child, depth)),
                None => conditions.push(self.conclusion(child)),
            }
        }
        let Some(&place) = self.pending.get(&number) else { return (premises, conditions) };
        // The goals of a `call` wait in a frame of their own.
        let in_call = self
            .pending
            .range(number + 1..)
            .take_while(|(inner, _)| config.frame(**inner).by == By::Call)
            .take(MAX_PREMISES);
        let mut places: Vec<Place> = [place].into_iter().chain(in_call.map(|(_, &place)| place)).collect();
        places.reverse();
        for (position, goal) in
            places.iter().flat_map(|&place| config.goals_from(place)).take(MAX_PREMISES).enumerate()
        {
            let is_next =
                position == 0 && places[0] == config.at && matches!(config.op(config.at), Op::Prove(_));
            let is_current = is_next && matches!(self.unfolding.focus, Focus::NextGoal | Focus::Stuck);
            let conclusion = self.printer.judgement(goal).marked_if(!is_current, Mark::Faint);
            if is_current || self.program.is_judgement(&config.store, goal) {
                let is_stuck = is_current && self.unfolding.focus == Focus::Stuck;
                let extent = if is_stuck { Extent::Stuck(Message::new("pl-stuck")) } else { Extent::Whole };
                premises.push(Derivation { conclusion, is_current, extent, ..Derivation::default() });
            } else {
                conditions.push(conclusion);
            }
        }
        (premises, conditions)
    }
}
