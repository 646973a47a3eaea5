//! The SAT solver proposes literals that make the formulas true, and the Omega test says whether integers do.

use super::omega::{self, Origins};
use crate::prelude::*;
use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use std::cell::Cell;
use std::rc::Rc;

/// How many times the SAT solver may ask whether to stop, in one call.
const PATIENCE: usize = 20_000;

/// Literals that imply all the formulas, and values that meet them.
pub struct Found {
    pub literals: Vec<Literal>,
    pub model: Model,
}

/// A formula, with the SAT literal that implies it.
enum Encoded {
    Literal(Lit, Literal),
    All(Lit, Vec<Encoded>),
    Any(Lit, Vec<Encoded>),
}

pub struct Search {
    sat: BasicSolver,
    patience: Rc<Cell<usize>>,
    atoms: SortedMap<Literal, Lit>,
    asserted: Vec<Encoded>,
}

impl Encoded {
    fn lit(&self) -> Lit {
        let (Self::Literal(lit, _) | Self::All(lit, _) | Self::Any(lit, _)) = self;
        *lit
    }
}

impl Search {
    pub fn new() -> Self {
        let (mut sat, patience) = (BasicSolver::default(), Rc::new(Cell::new(0usize)));
        let left = patience.clone();
        sat.cb_mut().set_stop(move || left.replace(left.get().saturating_sub(1)) == 0);
        Self { sat, patience, atoms: SortedMap::new(), asserted: Vec::new() }
    }

    pub fn assert(&mut self, formula: &Nnf) {
        let encoded = self.encode(formula);
        self.sat.add_clause_reuse(&mut vec![encoded.lit()]);
        self.asserted.push(encoded);
    }

    /// `None` if no integers meet the formulas.
    pub fn next(&mut self, variables: usize, budget: &mut Budget) -> Result<Option<Found>, Exhausted> {
        loop {
            self.patience.set(PATIENCE);
            let answer = self.sat.solve_limited(&[]);
            budget.spend(self.sat.num_vars() as usize + 10 * (PATIENCE - self.patience.get()) + 20)?;
            if answer != lbool::TRUE {
                return if answer == lbool::FALSE { Ok(None) } else { Err(Exhausted) };
            }
            let mut chosen = SortedMap::new();
            self.asserted.iter().for_each(|formula| self.choose(formula, &mut chosen));
            let (lits, literals): (Vec<Lit>, Vec<Literal>) = chosen.into_iter().unzip();
            match omega::solve(&literals, variables, budget)? {
                Ok(model) => return Ok(Some(Found { literals, model })),
                Err(core) => {
                    let core = self.with_fewer_decisions(core, (&lits, &literals), variables, budget);
                    self.sat.add_clause_reuse(&mut core.into_iter().map(|origin| !lits[origin]).collect());
                }
            }
        }
    }

    /// The Omega test uses every equation in sight, so its conflict may rule out one path only. The earliest
    /// literals are those of the problem, and with what is known outright they often conflict already.
    fn with_fewer_decisions(
        &self,
        core: Origins,
        (lits, literals): (&[Lit], &[Literal]),
        variables: usize,
        budget: &mut Budget,
    ) -> Origins {
        let is_known = |at: &usize| self.sat.value_lvl_0(lits[*at]) == lbool::TRUE;
        let (known, decided): (Vec<usize>, Vec<usize>) = (0..lits.len()).partition(is_known);
        let most = core.iter().filter(|at| !is_known(at)).count();
        for count in (0..).map(|power| 1 << (2 * power)).take_while(|count| 4 * count <= most) {
            let tried = [&known[..], &decided[..count]].concat();
            let subset: Vec<Literal> = tried.iter().map(|&at| literals[at].clone()).collect();
            if let Ok(Err(smaller)) = budget.with_share(8, |budget| omega::solve(&subset, variables, budget))
            {
                return smaller.into_iter().map(|at| tried[at]).collect();
            }
        }
        core
    }

    /// Just enough of the true literals to make the formula true.
    fn choose(&self, formula: &Encoded, chosen: &mut SortedMap<Lit, Literal>) {
        match formula {
            Encoded::Literal(lit, literal) => drop(chosen.entry(*lit).or_insert_with(|| literal.clone())),
            Encoded::All(_, parts) => parts.iter().for_each(|part| self.choose(part, chosen)),
            Encoded::Any(_, parts) if parts.iter().any(|part| chosen.contains_key(&part.lit())) => {}
            Encoded::Any(_, parts) => {
                let part = parts.iter().find(|part| self.sat.value_lit(part.lit()) == lbool::TRUE);
                self.choose(part.expect("a true disjunction has a true part"), chosen);
            }
        }
    }

    fn encode(&mut self, formula: &Nnf) -> Encoded {
        let parts = match formula {
            Nnf::Literal(literal) => return Encoded::Literal(self.atom(literal), literal.clone()),
            Nnf::All(parts) | Nnf::Any(parts) => {
                parts.iter().map(|part| self.encode(part)).collect::<Vec<_>>()
            }
        };
        let own = Lit::new(self.sat.new_var_default(), true);
        if matches!(formula, Nnf::All(_)) {
            parts.iter().for_each(|part| _ = self.sat.add_clause_reuse(&mut vec![!own, part.lit()]));
            return Encoded::All(own, parts);
        }
        self.sat.add_clause_reuse(&mut parts.iter().map(Encoded::lit).chain([!own]).collect());
        Encoded::Any(own, parts)
    }

    /// A literal and its negation share a SAT variable, and bounds on one form imply each other.
    fn atom(&mut self, literal: &Literal) -> Lit {
        let negation = literal.negated();
        if negation > *literal {
            return !self.atom(&negation);
        }
        if let Some(&known) = self.atoms.get(literal) {
            return known;
        }
        let own = Lit::new(self.sat.new_var_default(), true);
        let is_parallel = |(other, _): &(&Literal, &Lit)| matches!((literal, other), (Literal::NonNegative(a), Literal::NonNegative(b)) if a.terms == b.terms);
        let stronger =
            self.atoms.range(..literal).next_back().filter(is_parallel).map(|(_, &lit)| vec![!lit, own]);
        let weaker = self.atoms.range(literal..).next().filter(is_parallel).map(|(_, &lit)| vec![!own, lit]);
        stronger.into_iter().chain(weaker).for_each(|mut clause| _ = self.sat.add_clause_reuse(&mut clause));
        self.atoms.insert(literal.clone(), own);
        own
    }
}

pub fn is_satisfiable(formulas: &[&Nnf], variables: usize, budget: &mut Budget) -> Result<bool, Exhausted> {
    let mut search = Search::new();
    formulas.iter().for_each(|formula| search.assert(formula));
    Ok(search.next(variables, budget)?.is_some())
}
