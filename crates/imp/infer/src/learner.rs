//! Fills the holes, one lemma at a time. When a clause is false, the state that it starts from is ruled
//! out by a new lemma. If no lemma can do that, the state counts as reachable, and so does the next:
//! the lemmas that are false of it go. There are finitely many lemmas, so this ends.

use super::clauses::{Clause, Offence};
use super::holes::{self, MAX_QUANTITIES};
use super::lemmas::{Knowledge, Lemma};
use super::runs::Lead;
use super::samples::Samples;
use super::seeds::{self, Seeds};
use super::vocabulary::{self, Vocabulary};
use crate::prelude::*;
use petitpas_solver::{Answer, Definition};

/// For one question to the solver.
const SOLVING: usize = 300_000;
/// What a question costs beside the solver's own work.
const ASKING: usize = 1_500;

/// Which lemmas are allowed.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    pub guards: usize,
    pub seeds: Option<Seeds>,
}

/// A goal is false for all that the lemmas can tell, or the budget is spent.
pub struct Failure;

#[derive(Clone)]
struct Chosen {
    hole: usize,
    lemma: Lemma,
    /// The lemma that it was added to prove.
    supports: Option<usize>,
}

/// What a failed search for a variant must leave as it was.
#[derive(Clone, Default)]
pub struct Progress {
    /// By a number that grows with each new one.
    chosen: SortedMap<usize, Chosen>,
    /// A clause, and the lemma that it keeps true or `None` for its goal.
    proved: SortedSet<(usize, Option<usize>)>,
    /// The program's functions, and the variants found.
    logic: Functions,
}

pub struct Learner<'a> {
    system: &'a System,
    pub samples: Vec<Samples>,
    pub knowledge: Vec<Knowledge<'a>>,
    /// States at a loop's entry, found by the solver, that later attempts may count on.
    entries: Vec<(usize, State)>,
    pub reach: Reach,
    pub progress: Progress,
    /// The last way found to break a goal.
    pub lead: Option<Lead>,
    count: usize,
}

impl<'a> Learner<'a> {
    pub fn new(system: &'a System, samples: Vec<Samples>) -> Self {
        let (knowledge, entries, reach, progress) = Default::default();
        Self { system, samples, knowledge, entries, reach, progress, lead: None, count: 0 }
    }

    /// From nothing but the samples.
    pub fn attempt(&mut self, reach: Reach, budget: &mut Budget) -> Result<(), Failure> {
        self.progress = Progress { logic: self.system.code.logic.clone(), ..Progress::default() };
        self.extend(reach);
        if let Some(kind) = reach.seeds {
            let seeds: Vec<Vec<Lemma>> = self.knowledge.iter().map(|own| seeds::of(own, kind)).collect();
            if kind == Seeds::States && seeds.iter().all(Vec::is_empty) {
                return Err(Failure);
            }
            for (hole, own) in seeds.into_iter().enumerate() {
                own.into_iter().for_each(|lemma| self.choose(hole, lemma, None));
            }
        }
        self.solve(budget)
    }

    /// Forgets the states that were only taken to be reachable, since other lemmas may rule them out.
    pub fn extend(&mut self, reach: Reach) {
        let partitions = [false, true].into_iter().take(1 + reach.guards);
        let suggested: Vec<_> =
            partitions.map(|partition| vocabulary::from_domains(self.system, partition)).collect();
        let knowledge = |(hole, samples): (usize, &Samples)| {
            let forms: Vec<_> = suggested.iter().flat_map(|own| own[hole].clone()).collect();
            Knowledge::new(self.system, hole, Vocabulary::new(self.system, hole, &forms), &samples.states)
        };
        (self.reach, self.knowledge) = (reach, self.samples.iter().enumerate().map(knowledge).collect());
        self.entries.iter().for_each(|(hole, state)| self.knowledge[*hole].add(state.clone()));
    }

    /// Makes goals of its being bounded and decreasing.
    pub fn set_variant(&mut self, hole: usize, quantities: &[Term]) {
        for rank in 0..MAX_QUANTITIES {
            let (parameters, body) = (
                self.system.holes[hole].variables.clone(),
                quantities.get(rank).cloned().unwrap_or(Term::int(0)),
            );
            self.progress.logic.0.insert(holes::quantity(hole, rank), Definition { parameters, body });
        }
    }

    fn choose(&mut self, hole: usize, lemma: Lemma, supports: Option<usize>) {
        self.count += 1;
        self.progress.chosen.insert(self.count, Chosen { hole, lemma, supports });
    }

    /// What was proved with its help is open again.
    fn remove(&mut self, number: usize) {
        let Some(Chosen { hole, .. }) = self.progress.chosen.remove(&number) else { return };
        self.progress.proved.retain(|(clause, _)| !self.system.clauses[*clause].holes.contains(&hole));
    }

    /// With the lemmas that were only there for it.
    fn give_up(&mut self, number: usize) {
        self.remove(number);
        while let Some((&helper, _)) =
            self.progress.chosen.iter().find(|(_, own)| own.supports == Some(number))
        {
            self.give_up(helper);
        }
    }

    fn said_of(&self, hole: usize, values: &[Term], numbers: impl Fn(usize) -> bool) -> Prop {
        let own = self.progress.chosen.iter().filter(|(number, own)| own.hole == hole && numbers(**number));
        self.system.holes[hole].applied(&Prop::all(own.map(|(_, own)| own.lemma.formula())), values)
    }

    /// The first clause that is not known to hold, with the lemmas that it has yet to keep.
    fn open(&self, clauses: impl Iterator<Item = usize>) -> Option<(usize, Vec<Option<usize>>)> {
        let duties = |at: usize| {
            let all: Vec<Option<usize>> = match self.system.clauses[at].head {
                Head::Invariant(hole, _) => self
                    .progress
                    .chosen
                    .iter()
                    .filter(|(_, own)| own.hole == hole)
                    .map(|(number, _)| Some(*number))
                    .collect(),
                Head::Descent(hole, _) if !self.progress.logic.0.contains_key(&holes::quantity(hole, 0)) => {
                    Vec::new()
                }
                Head::Goal(_) | Head::Descent(..) => vec![None],
            };
            let mut open: Vec<_> =
                all.into_iter().filter(|duty| !self.progress.proved.contains(&(at, *duty))).collect();
            // Products are hard enough one by one.
            open.truncate(if self.reach.seeds.is_some() { 1 } else { usize::MAX });
            (at, open)
        };
        clauses.map(duties).find(|(_, open)| !open.is_empty())
    }

    fn refute(&self, clause: &Clause, claim: &Prop, budget: &mut Budget) -> Result<Answer, Failure> {
        let problem =
            clause.problem(&|hole, values| self.said_of(hole, values, |_| true), vec![claim.negated()]);
        let mut own = Budget::new(SOLVING);
        let answer = problem.solve(&self.progress.logic, &mut own);
        budget.spend(ASKING + SOLVING - own.left()).map(|()| answer).map_err(|_| Failure)
    }

    /// A model in which a bound fails by more than any constant of the program, which spares trying each of them.
    fn far_beyond(&self, clause: &Clause, number: usize, budget: &mut Budget) -> Option<Values> {
        let (Lemma { guard, claim: Prop::Compare(relation, a, b), .. }, Head::Invariant(hole, values)) =
            (&self.progress.chosen[&number].lemma, &clause.head)
        else {
            return None;
        };
        let far = Term::Int(&self.system.constants.iter().map(Int::magnitude).max()? * &Int::from(5));
        let loosened = match relation {
            Relation::Le | Relation::Lt => b.clone().arith(Arith::Add, far),
            Relation::Ge | Relation::Gt => b.clone().arith(Arith::Sub, far),
            Relation::Eq | Relation::Ne => return None,
        };
        let claim =
            self.system.holes[*hole].applied(&guard.implies(&a.clone().is(*relation, loosened)), values);
        if let Ok(Answer::Sat(model)) = self.refute(clause, &claim, budget) { Some(model) } else { None }
    }

    fn ask(&mut self, at: usize, duties: &[Option<usize>], budget: &mut Budget) -> Result<Answer, Failure> {
        let clause = &self.system.clauses[at];
        let claim = match &clause.head {
            Head::Invariant(hole, values) => {
                self.said_of(*hole, values, |number| duties.contains(&Some(number)))
            }
            Head::Goal(goal) | Head::Descent(_, goal) => goal.clone(),
        };
        let answer = self.refute(clause, &claim, budget)?;
        self.progress
            .proved
            .extend(duties.iter().filter(|_| answer == Answer::Unsat).map(|duty| (at, *duty)));
        Ok(answer)
    }

    pub fn solve(&mut self, budget: &mut Budget) -> Result<(), Failure> {
        while let Some((at, duties)) = self.open(0..self.system.clauses.len()) {
            match (self.ask(at, &duties, budget)?, duties[duties.len() - 1]) {
                (Answer::Unsat, _) => {}
                (Answer::Sat(model), _) => self.learn(&self.system.clauses[at], model, budget)?,
                (Answer::Unknown, Some(number)) => self.bar(number),
                (Answer::Unknown, None) => return Err(Failure),
            }
        }
        Ok(())
    }

    fn bar(&mut self, number: usize) {
        let Chosen { hole, lemma, .. } = &self.progress.chosen[&number];
        self.knowledge[*hole].barred.push(lemma.formula());
        self.give_up(number);
    }

    fn offence(&self, clause: &Clause, model: &mut Values) -> Offence {
        clause.offence(&|hole, values| self.said_of(hole, values, |_| true), &self.progress.logic, model)
    }

    fn broken_by(&self, (hole, state): &(usize, State)) -> Vec<usize> {
        let is_broken =
            |own: &Chosen| own.hole == *hole && self.knowledge[*hole].is_false(&own.lemma.formula(), state);
        self.progress.chosen.iter().filter(|(_, own)| is_broken(own)).map(|(number, _)| *number).collect()
    }

    fn learn(&mut self, clause: &Clause, mut model: Values, budget: &mut Budget) -> Result<(), Failure> {
        let Offence { before, after } = self.offence(clause, &mut model);
        let broken = after.as_ref().map(|after| self.broken_by(after)).unwrap_or_default();
        if matches!(clause.head, Head::Goal(_)) {
            self.lead =
                Some(Lead { start: self.system.start(clause, &model), target: before.first().cloned() });
        }
        for (hole, state) in &before {
            if let Some(lemma) = self.knowledge[*hole].excluding(state, self.reach.guards, budget) {
                self.choose(*hole, lemma, broken.first().copied());
                return Ok(());
            }
        }
        let first = *broken.first().ok_or(Failure)?;
        let far = before.is_empty().then(|| self.far_beyond(clause, first, budget)).flatten();
        for reached in
            after.into_iter().chain(far.and_then(|mut model| self.offence(clause, &mut model).after))
        {
            self.broken_by(&reached).into_iter().for_each(|number| self.give_up(number));
            self.knowledge[reached.0].add(reached.1.clone());
            self.entries.extend(before.is_empty().then_some(reached));
        }
        Ok(())
    }

    /// Takes out each lemma that the goals can do without, the costliest first.
    pub fn prune(&mut self, budget: &mut Budget) {
        let mut numbers: Vec<usize> = self.progress.chosen.keys().copied().collect();
        numbers.order_by_key(|number| std::cmp::Reverse((self.progress.chosen[number].lemma.cost, *number)));
        for number in numbers {
            let before = self.progress.clone();
            self.remove(number);
            if self.holds_after_losses(budget).is_none() {
                self.progress = before;
            }
        }
    }

    /// The lemmas that are no longer kept go too. `None` if a goal is then lost.
    fn holds_after_losses(&mut self, budget: &mut Budget) -> Option<()> {
        while let Some((at, duties)) = self.open((0..self.system.clauses.len()).rev()) {
            if self.ask(at, &duties, budget).ok()? == Answer::Unsat {
                continue;
            }
            for duty in &duties {
                if duty.is_none()
                    || duties.len() == 1
                    || self.ask(at, &[*duty], budget).ok()? != Answer::Unsat
                {
                    self.remove((*duty)?);
                }
            }
        }
        Some(())
    }

    /// The plain lemmas, then the others by guard.
    pub fn invariant(&self, hole: usize) -> Prop {
        let mut groups: Vec<(Prop, Vec<Prop>)> = vec![(Prop::TRUE, Vec::new())];
        for Chosen { lemma, .. } in self.progress.chosen.values().filter(|own| own.hole == hole) {
            match groups.iter_mut().find(|(guard, _)| *guard == lemma.guard) {
                Some((_, claims)) => conjoin(claims, &lemma.claim),
                None => groups.push((lemma.guard.clone(), vec![lemma.claim.clone()])),
            }
        }
        Prop::all(groups.into_iter().map(|(guard, claims)| guard.implies(&Prop::all(claims))))
    }
}

/// a ≤ b and b ≤ a become a = b.
fn conjoin(claims: &mut Vec<Prop>, new: &Prop) {
    let equation = |old: &Prop| match (old, new) {
        (Prop::Compare(Relation::Le, a, b), Prop::Compare(Relation::Le, c, d)) if (a, b) == (d, c) => {
            Some(c.clone().is(Relation::Eq, d.clone()))
        }
        (Prop::Compare(first @ (Relation::Le | Relation::Ge), a, b), Prop::Compare(second, c, d))
            if (first.flipped(), a, b) == (*second, c, d) =>
        {
            Some(c.clone().is(Relation::Eq, d.clone()))
        }
        _ => None,
    };
    match claims.iter().enumerate().find_map(|(at, old)| Some((at, equation(old)?))) {
        Some((at, equation)) => claims[at] = equation,
        None => claims.push(new.clone()),
    }
}
