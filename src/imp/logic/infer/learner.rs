//! Fills the holes, one lemma at a time. When a clause is false, the state that it starts from is ruled
//! out by a new lemma. If no lemma can do that, the state counts as reachable, and so does the next:
//! the lemmas that are false of it go. There are finitely many lemmas, so this ends.

use super::clauses::{Clause, Head, Start, State, System};
use super::holes::{self, MAX_QUANTITIES};
use super::lemmas::{Knowledge, Lemma};
use super::samples::Samples;
use super::vocabulary::{self, Vocabulary};
use crate::base::{Arith, Budget};
use crate::solver::{Answer, Definition, Functions, Prop, Term, Values};
use std::collections::{BTreeMap, BTreeSet};

/// For one question to the solver.
const SOLVING: usize = 300_000;
/// What a question costs beside the solver's own work.
const ASKING: usize = 1_500;

/// Which lemmas are allowed.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    pub guards: usize,
    pub is_polynomial: bool,
}

pub enum Failure {
    /// A goal is false on a run that begins so, for all that the lemmas can tell.
    Goal(Option<Start>),
    Exhausted,
}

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
    chosen: BTreeMap<usize, Chosen>,
    /// A clause, and the lemma that it keeps true or `None` for its goal.
    proved: BTreeSet<(usize, Option<usize>)>,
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
    count: usize,
}

impl<'a> Learner<'a> {
    pub fn new(system: &'a System, samples: Vec<Samples>) -> Self {
        let (knowledge, entries, reach, progress) = Default::default();
        Self { system, samples, knowledge, entries, reach, progress, count: 0 }
    }

    /// Whether the program neither multiplies two variables nor applies a function in what it tests.
    pub fn is_linear(&self) -> bool {
        fn is_straight(term: &Term) -> bool {
            match term {
                Term::Int(_) | Term::Var(_) => true,
                Term::Negate(a) => is_straight(a),
                Term::Arith(Arith::Add | Arith::Sub, a, b) | Term::If(_, a, b) => {
                    is_straight(a) && is_straight(b)
                }
                Term::Arith(op, a, b) => {
                    is_straight(a)
                        && is_straight(b)
                        && (b.names().is_empty() || *op == Arith::Mul && a.names().is_empty())
                }
                Term::Apply(..) => false,
            }
        }
        let mut atoms = (0..self.system.holes.len()).flat_map(|hole| super::atoms::of(self.system, hole));
        atoms.all(|(_, atom)| matches!(atom, Prop::Compare(_, a, b) if is_straight(&a) && is_straight(&b)))
    }

    /// From nothing but the samples.
    pub fn attempt(&mut self, reach: Reach, budget: &mut Budget) -> Result<(), Failure> {
        self.progress = Progress { logic: self.system.code.logic.clone(), ..Progress::default() };
        self.extend(reach);
        for hole in (0..self.knowledge.len()).filter(|_| reach.is_polynomial) {
            self.knowledge[hole].seeds().into_iter().for_each(|lemma| self.choose(hole, lemma, None));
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
        let variables = &self.system.holes[hole].variables;
        Prop::all(own.map(|(_, own)| own.lemma.formula()))
            .substitute(&|name| Some(values[variables.iter().position(|own| own == name)?].clone()))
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
            open.truncate(if self.reach.is_polynomial { 1 } else { usize::MAX });
            (at, open)
        };
        clauses.map(duties).find(|(_, open)| !open.is_empty())
    }

    fn ask(&mut self, at: usize, duties: &[Option<usize>], budget: &mut Budget) -> Result<Answer, Failure> {
        let clause = &self.system.clauses[at];
        let claim = match &clause.head {
            Head::Invariant(hole, values) => {
                self.said_of(*hole, values, |number| duties.contains(&Some(number)))
            }
            Head::Goal(goal) | Head::Descent(_, goal) => goal.clone(),
        };
        let problem =
            clause.problem(&|hole, values| self.said_of(hole, values, |_| true), vec![claim.negated()]);
        let mut own = Budget::new(SOLVING);
        let answer = problem.solve(&self.progress.logic, &mut own);
        budget.spend(ASKING + SOLVING - own.left()).map_err(|_| Failure::Exhausted)?;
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
                (Answer::Unknown, None) => return Err(Failure::Goal(None)),
            }
        }
        Ok(())
    }

    fn bar(&mut self, number: usize) {
        let Chosen { hole, lemma, .. } = &self.progress.chosen[&number];
        self.knowledge[*hole].barred.push(lemma.formula());
        self.give_up(number);
    }

    fn learn(&mut self, clause: &Clause, mut model: Values, budget: &mut Budget) -> Result<(), Failure> {
        let offence = clause.offence(
            &|hole, values| self.said_of(hole, values, |_| true),
            &self.progress.logic,
            &mut model,
        );
        let after = if let Head::Invariant(hole, _) = clause.head {
            offence.after.map(|state| (hole, state))
        } else {
            None
        };
        let is_broken = |own: &Chosen| {
            after.as_ref().is_some_and(|(hole, state)| {
                own.hole == *hole && self.knowledge[*hole].is_false(&own.lemma.formula(), state)
            })
        };
        let broken: Vec<usize> = self
            .progress
            .chosen
            .iter()
            .filter(|(_, own)| is_broken(own))
            .map(|(number, _)| *number)
            .collect();
        for (hole, state) in &offence.before {
            if let Some(lemma) = self.knowledge[*hole].excluding(state, self.reach.guards, budget) {
                if std::env::var("TRACE").is_ok() {
                    eprintln!(
                        "  +{} h{hole} for {:?} c{} {}   @{:?}",
                        self.count + 1,
                        broken.first(),
                        lemma.cost,
                        crate::notation::text::formula(
                            &lemma.formula().formula(),
                            &crate::base::Catalogue::new(crate::base::Locale::En)
                        ),
                        state
                    );
                } // TRACE
                self.choose(*hole, lemma, broken.first().copied());
                return Ok(());
            }
        }
        let Some((hole, state)) = after.filter(|_| !broken.is_empty()) else {
            return Err(Failure::Goal(Some(self.system.start(clause, &model))));
        };
        if std::env::var("TRACE").is_ok() {
            eprintln!("  -{broken:?} h{hole} {state:?} from {:?}", offence.before);
        } // TRACE
        broken.into_iter().for_each(|number| self.give_up(number));
        self.entries.extend(offence.before.is_empty().then(|| (hole, state.clone())));
        self.knowledge[hole].add(state);
        Ok(())
    }

    /// Takes out each lemma that the goals can do without, the costliest first.
    pub fn prune(&mut self, budget: &mut Budget) {
        let mut numbers: Vec<usize> = self.progress.chosen.keys().copied().collect();
        numbers.sort_by_key(|number| std::cmp::Reverse((self.progress.chosen[number].lemma.cost, *number)));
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
                Some((_, claims)) => claims.push(lemma.claim.clone()),
                None => groups.push((lemma.guard.clone(), vec![lemma.claim.clone()])),
            }
        }
        Prop::all(groups.into_iter().map(|(guard, claims)| guard.implies(&Prop::all(claims))))
    }
}
