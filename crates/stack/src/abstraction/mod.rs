//! α(R) = (D, E): the size changes of the successful runs, and the initial sizes of those that reach Ω.

mod analysis;
mod best;
mod claims;
mod effect;
mod galois;
pub mod relational;
pub(super) mod samples;

pub use analysis::Analysis;
pub use best::Best;
pub use claims::{Assumption, read_claim};
pub use effect::Effect;
pub use galois::Verdict;
pub use samples::Sample;

use super::relation::Relation;
use crate::prelude::*;
use petitpas_core::fixpoint::Comparison;
use relational::Relational;
use std::cell::OnceCell;

/// How far `best` follows the whole program, and the code from any other point.
const WHOLE: Horizon = Horizon { iterate: None, reach: 8, cases: 2_000, work: 100_000, snapshots: 0 };
const PART: Horizon = Horizon { reach: 4, cases: 200, work: 10_000, ..WHOLE };

#[derive(Clone, Copy, Debug, Default, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Domain {
    Best,
    Sets,
    Intervals,
    #[default]
    Literals,
    Relational,
}

impl Domain {
    /// Those that give a (D, E) to the code from every point on.
    pub const COMPOSITIONAL: [Self; 4] = [Self::Best, Self::Sets, Self::Intervals, Self::Literals];
    pub const ALL: [Self; 5] = [Self::Best, Self::Sets, Self::Intervals, Self::Literals, Self::Relational];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// One program in every domain. Each result is worked out when it is first asked for.
pub struct Study {
    pub program: Rc<Program>,
    strategy: Strategy,
    analyses: [OnceCell<Analysis>; 4],
    relation: OnceCell<Relation>,
    relational: OnceCell<Option<Relational>>,
    best: RefCell<SortedMap<Code, Best>>,
    endings: RefCell<SortedMap<usize, Vec<Option<usize>>>>,
}

impl Study {
    pub fn new(program: Rc<Program>, strategy: Strategy) -> Self {
        let (analyses, relation, relational, best, endings) = Default::default();
        Self {
            program,
            strategy: Strategy { narrowing: false, ..strategy },
            analyses,
            relation,
            relational,
            best,
            endings,
        }
    }

    /// For `best` and `relational`, the analysis that bounds what it cannot follow: `literals`, always with widening.
    pub fn analysis(&self, domain: Domain) -> &Analysis {
        let (slot, domain, widening) = match domain {
            Domain::Best | Domain::Relational if !self.strategy.widening => {
                (Domain::Best, Domain::Literals, true)
            }
            Domain::Best | Domain::Relational => (Domain::Literals, Domain::Literals, true),
            _ => (domain, domain, self.strategy.widening),
        };
        let strategy = || Strategy { widening, ..self.strategy.clone() };
        self.analyses[slot as usize].get_or_init(|| Analysis::of(self.program.clone(), domain, &strategy()))
    }

    /// The code from this instruction to the end of its sequence. `None` without convergence.
    pub fn effect(&self, domain: Domain, code: Code) -> Option<Effect> {
        match domain {
            Domain::Best => Some(self.best(code).at_most),
            Domain::Relational => {
                let (bound, own) = (
                    self.analysis(domain).code(code)?,
                    self.relational().filter(|_| code == self.program.start()),
                );
                Some(own.map_or(bound.clone(), |own| own.effect().meet(&bound).hull()))
            }
            _ => self.analysis(domain).code(code),
        }
    }

    /// From any stack. `None` if polyhedra give no result.
    pub fn relational(&self) -> Option<&Relational> {
        self.relational.get_or_init(|| self.relational_from(relational::any_stack())).as_ref()
    }

    pub fn relational_from(&self, start: State) -> Option<Relational> {
        Relational::of(&self.program, start, &Strategy { narrowing: true, ..self.strategy.clone() })
    }

    pub fn best(&self, code: Code) -> Best {
        let work_out = || {
            let part = (code != self.program.start()).then(|| Relation::of(&self.program, code, PART));
            let cases = &part.as_ref().unwrap_or_else(|| self.relation()).cases;
            let best = Best::of(cases, code, self.analysis(Domain::Best));
            if best.is_exact() {
                return best;
            }
            // Every other domain gives a bound too.
            let others =
                Domain::COMPOSITIONAL.into_iter().filter_map(|domain| self.analysis(domain).code(code));
            Best { at_most: others.fold(best.at_most, |bound, other| bound.meet(&other)), ..best }
        };
        self.best.borrow_mut().entry(code).or_insert_with(work_out).clone()
    }

    fn relation(&self) -> &Relation {
        // However long the text, code with no loop and no unknown condition is followed to its end.
        let length = self.program.ids().len();
        let horizon = Horizon { work: WHOLE.work + 16 * length, cases: WHOLE.cases + length, ..WHOLE };
        self.relation.get_or_init(|| Relation::of(&self.program, self.program.start(), horizon))
    }

    /// A loop by Kleene iteration and with widening. `sets` has no widening, and borrows that of `intervals`.
    pub fn compare(&self, domain: Domain, id: Id) -> Option<Comparison<Effect>> {
        let body = self.program[id].op.parts()[0];
        let solve = |domain, widening| {
            let strategy = Strategy { widening, ..self.strategy.clone() };
            self.analysis(domain).iterate(body, &strategy, &mut Budget::new(WHOLE.work * 10))
        };
        let convex = if domain == Domain::Sets { Domain::Intervals } else { domain };
        Some(Comparison { kleene: solve(domain, false)?, widened: solve(convex, true)? })
    }
}
