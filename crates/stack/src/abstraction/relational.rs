//! The relational domain: a polyhedron over the top few values, the size, and the initial size.

use crate::prelude::*;
use petitpas_core::fixpoint::History;
use petitpas_core::{Exhausted, Relation};
use petitpas_domains::Term;

/// The variables 0 to 5 are the values at the depths 1 to 6. One that lies below the bottom means nothing.
pub const TRACKED: usize = 6;
pub const SIZE: usize = TRACKED;
pub const INITIAL_SIZE: usize = TRACKED + 1;
const NEW: usize = TRACKED + 2;
pub const TOP: Term = Term::Variable(0);
const WORK: usize = 1_000_000;

pub struct Relational {
    /// For a `while`, at each of its tests.
    pub before: SortedMap<Id, State>,
    pub exit: State,
    /// The initial sizes of the runs that may reach Ω, by the instruction that does.
    pub errors: SortedMap<Id, Set>,
    /// The last analysis of each loop, and the initial sizes that may fail in a turn from each iterate.
    pub loops: SortedMap<Id, (History<State>, Vec<Set>)>,
}

struct Analyser<'a> {
    program: &'a Program,
    strategy: &'a Strategy,
    budget: Budget,
    found: Relational,
}

pub fn any_stack() -> State {
    Kind::Polyhedra
        .top()
        .assume(&Term::Variable(SIZE), Relation::Ge, &Term::ZERO)
        .assign(INITIAL_SIZE, &Term::Variable(SIZE))
}

/// The size, less the initial size.
pub fn change() -> Term {
    Term::Variable(SIZE).arith(Arith::Sub, Term::Variable(INITIAL_SIZE))
}

fn resized(state: &State, by: i64) -> State {
    state.assign(SIZE, &Term::Variable(SIZE).arith(Arith::Add, Term::constant(by)))
}

fn push(state: &State, value: &Term) -> State {
    let deeper = |x| match x {
        NEW => Some(0),
        _ if x < TRACKED => Some(x + 1).filter(|&x| x < TRACKED),
        _ => Some(x),
    };
    resized(&state.assign(NEW, value).renamed(&deeper), 1)
}

/// Without the element at this position from the top.
fn remove(state: &State, position: usize) -> State {
    resized(
        &state
            .renamed(&|x| if x < position || x >= TRACKED { Some(x) } else { (x > position).then(|| x - 1) }),
        -1,
    )
}

/// With the element at this position on top.
fn raised(state: &State, position: usize) -> State {
    state.renamed(&|x| Some(if x == position { 0 } else { x + usize::from(x < position) }))
}

impl Relational {
    /// `None` if it does not converge, or costs too much.
    pub fn of(program: &Program, start: State, strategy: &Strategy) -> Option<Self> {
        let (before, errors, loops) = Default::default();
        let found = Self { before, exit: State::BOTTOM, errors, loops };
        let mut analyser = Analyser { program, strategy, budget: Budget::new(WORK), found };
        analyser.found.exit = analyser.run(program.start(), start).ok()?;
        Some(analyser.found)
    }

    pub fn effect(&self) -> Effect {
        let errors = self.errors.values().fold(Set::EMPTY, |all, own| all.join(own));
        Effect::of_sets(self.exit.bounds(&change()), errors).hull()
    }
}

impl Analyser<'_> {
    /// What is found of an instruction replaces what an earlier iterate found.
    fn run(&mut self, code: Code, mut state: State) -> Result<State, Exhausted> {
        for id in std::iter::successors(code, |&id| self.program[id].sibling) {
            self.budget.spend(4 * state.weight())?;
            self.found.before.insert(id, state.clone());
            self.found.errors.remove(&id);
            state = self.instruction(id, &state)?;
        }
        Ok(state)
    }

    /// The states that pass the test. The others go to Ω.
    fn demand(&mut self, id: Id, state: &State, left: &Term, relation: Relation, right: &Term) -> State {
        let failing = state.assume(left, relation.negated(), right).bounds(&Term::Variable(INITIAL_SIZE));
        if !failing.is_empty() {
            let known = self.found.errors.entry(id).or_insert(Set::EMPTY);
            *known = known.join(&failing.into());
        }
        state.assume(left, relation, right)
    }

    fn needing(&mut self, id: Id, state: &State, count: i64) -> State {
        self.demand(id, state, &Term::Variable(SIZE), Relation::Ge, &Term::constant(count))
    }

    /// filter⁺ and filter⁻
    fn test(&mut self, id: Id, state: &State) -> [State; 2] {
        let state = self.needing(id, state, 1);
        [Relation::Gt, Relation::Le].map(|relation| remove(&state.assume(&TOP, relation, &Term::ZERO), 0))
    }

    fn instruction(&mut self, id: Id, state: &State) -> Result<State, Exhausted> {
        Ok(match self.program[id].op {
            Op::Push(ref n) => push(state, &Term::constant(n.clone())),
            Op::Neg => self.needing(id, state, 1).assign(0, &Term::Negate(TOP.into())),
            Op::Arith(op) => {
                remove(&self.needing(id, state, 2).assign(1, &Term::Variable(1).arith(op, TOP)), 0)
            }
            Op::Depth => push(state, &Term::Variable(SIZE)),
            Op::Dup => push(&self.needing(id, state, 1), &TOP),
            Op::Drop => remove(&self.needing(id, state, 1), 0),
            Op::Swap => raised(&self.needing(id, state, 2), 1),
            Op::Pick => self.indexed(id, state, |rest, position| {
                push(rest, &position.map_or(Term::ANY, Term::Variable))
            })?,
            Op::Roll => self.indexed(id, state, |rest, position| match position {
                Some(position) => raised(rest, position),
                None => resized(&push(rest, &Term::ANY), -1),
            })?,
            Op::If(f, g) => {
                let [positive, other] = self.test(id, state);
                self.run(f, positive)?.join(&self.run(g, other)?)
            }
            Op::While(f) => self.repeated(id, f, state)?,
        })
    }

    /// Pops n, with a case for each position that is still tracked, and one for all the deeper ones.
    fn indexed(
        &mut self,
        id: Id,
        state: &State,
        take: impl Fn(&State, Option<usize>) -> State,
    ) -> Result<State, Exhausted> {
        let state = self.needing(id, state, 1);
        let state = self.demand(id, &state, &TOP, Relation::Ge, &Term::constant(1));
        let state = self.demand(id, &state, &TOP, Relation::Lt, &Term::Variable(SIZE));
        (1..=TRACKED).try_fold(State::BOTTOM, |all, n| {
            let (relation, position) =
                if n < TRACKED { (Relation::Eq, Some(n - 1)) } else { (Relation::Ge, None) };
            let case = take(&remove(&state.assume(&TOP, relation, &Term::constant(n as i64)), 0), position);
            self.budget.spend(4 * case.weight()).map(|()| all.join(&case))
        })
    }

    fn repeated(&mut self, id: Id, body: Code, entry: &State) -> Result<State, Exhausted> {
        let (mut history, mut errors, mut exit) =
            (History::starting_at(entry.clone()), Vec::new(), State::BOTTOM);
        history.iterate(self.strategy, |head| {
            self.budget.spend(8 * head.weight())?;
            self.found.errors.remove(&id);
            let positive;
            [positive, exit] = self.test(id, head);
            let again = self.run(body, positive)?;
            let own =
                self.found.errors.range(id..).take_while(|(at, _)| self.program.is_within(Some(**at), id));
            errors.push(own.fold(Set::EMPTY, |all, (_, sizes)| all.join(sizes)));
            Ok(entry.join(&again))
        })?;
        self.found.before.insert(id, history.last().clone());
        let has_converged = history.converged;
        self.found.loops.insert(id, (history, errors));
        if has_converged { Ok(exit) } else { Err(Exhausted) }
    }
}
