//! The abstract rules, which build the (D, E) of a program from those of its parts.

use crate::prelude::*;
use petitpas_core::Exhausted;
use petitpas_core::fixpoint::History;

/// In pairs of ranges combined. Intervals with widening never run out.
const WORK: usize = 2_000_000;
/// A longer index is as good as unknown, and would be copied into the result for every point before it.
const MAX_INDEX_BITS: usize = 256;

/// Wherever an effect is `None`, some Kleene iteration has not converged or the budget has run out.
pub struct Analysis {
    program: Rc<Program>,
    domain: Domain,
    from_here: Vec<Option<Effect>>,
    pub loops: SortedMap<Id, History<Effect>>,
}

impl Analysis {
    pub fn of(program: Rc<Program>, domain: Domain, strategy: &Strategy) -> Self {
        let strategy = Strategy { widening: strategy.widening && domain != Domain::Sets, ..strategy.clone() };
        let mut budget = Budget::new(WORK);
        let from_here = vec![None; program.ids().len()];
        let mut analysis = Self { program: program.clone(), domain, from_here, loops: SortedMap::new() };
        // A sequence folds from the right.
        for id in program.ids().rev() {
            if let Op::While(body) = program[id].op {
                let history = analysis.iterate(body, &strategy, &mut budget);
                analysis.loops.extend(history.map(|history| (id, history)));
            }
            analysis.from_here[id] = analysis.composition(id).and_then(|(first, rest)| {
                let is_affordable = first.is_convex || budget.spend(cost(&first, &rest)).is_ok();
                is_affordable.then(|| first.then(&rest))
            });
        }
        analysis
    }

    fn lift(&self, effect: Effect) -> Effect {
        effect.hull_if(self.domain != Domain::Sets)
    }

    pub fn test(&self) -> Effect {
        self.lift(Effect::test())
    }

    /// The code from this instruction to the end of its sequence.
    pub fn code(&self, code: Code) -> Option<Effect> {
        code.map_or(Some(self.lift(Effect::identity())), |id| self.from_here[id].clone())
    }

    /// test ; f
    pub fn branch(&self, f: Code) -> Option<Effect> {
        Some(self.test().then(&self.code(f)?))
    }

    /// The two effects whose composition is the code from this instruction on.
    pub fn composition(&self, id: Id) -> Option<(Effect, Effect)> {
        let (first, last) = match self.literal_index(id) {
            Some((n, reach)) => (self.lift(with_literal_index(n, &self.program[reach].op)), reach),
            None => (self.instruction(id)?, id),
        };
        Some((first, self.code(self.program[last].sibling)?))
    }

    /// If the domain reads this instruction as the n of `n pick` or `n roll`: n, and that second instruction.
    pub fn literal_index(&self, id: Id) -> Option<(&Int, Id)> {
        let reach = self.program[id].sibling.filter(|_| self.domain == Domain::Literals)?;
        match (&self.program[id].op, &self.program[reach].op) {
            (Op::Push(n), Op::Pick | Op::Roll) => Some((n, reach)),
            _ => None,
        }
    }

    fn instruction(&self, id: Id) -> Option<Effect> {
        let simple = |change, needs: i64| Effect::simple(change, &needs.into());
        Some(self.lift(match self.program[id].op {
            Op::Push(_) | Op::Depth => simple(1, 0),
            Op::Neg => simple(0, 1),
            Op::Arith(_) => simple(-1, 2),
            Op::Dup => simple(1, 1),
            Op::Drop => simple(-1, 1),
            Op::Swap => simple(0, 2),
            Op::Pick => Effect::of_sets(Interval::point(0), Interval::NATURALS),
            Op::Roll => Effect::of_sets(Interval::point(-1), Interval::NATURALS),
            // (test ; f) ⊔ (test ; g)
            Op::If(f, g) => self.branch(f)?.join(&self.branch(g)?),
            // X ; test
            Op::While(_) => {
                self.loops.get(&id).filter(|history| history.converged)?.last().then(&self.test())
            }
        }))
    }

    /// X₀ = ({0}, ∅), Xₙ₊₁ = Xₙ ∇ (Xₙ ⊔ (Xₙ ; test ; f))
    pub fn iterate(&self, f: Code, strategy: &Strategy, budget: &mut Budget) -> Option<History<Effect>> {
        let turn = self.branch(f)?;
        let start = History::starting_at(self.lift(Effect::identity()));
        let mut history = start.clone();
        let outcome = history.iterate(strategy, |x| budget.spend(cost(x, &turn)).map(|()| x.then(&turn)));
        if outcome.is_err() && strategy.widening {
            // With no delay and no threshold, it takes a few iterates at most.
            let direct = Strategy { delay: 0, thresholds: Vec::new(), ..*strategy };
            history = start;
            history.iterate(&direct, |x| Ok::<_, Exhausted>(x.then(&turn))).ok()?;
        }
        Some(history)
    }

    /// All that runs from `at` to the end of the sequence that `start` is in.
    pub fn remainder(&self, at: Id, start: Id) -> Option<Effect> {
        let program = &self.program;
        let inner = program.around(Some(at)).take_while(|&id| program[id].parent != program[start].parent);
        inner.filter_map(|id| program[id].parent).try_fold(self.code(Some(at))?, |effect, parent| {
            let is_loop = matches!(program[parent].op, Op::While(_));
            Some(effect.then(&self.code(if is_loop { Some(parent) } else { program[parent].sibling })?))
        })
    }
}

fn with_literal_index(n: &Int, op: &Op) -> Effect {
    let change = i64::from(*op == Op::Pick);
    match n {
        _ if *n < Int::ONE => Effect::of_sets(Set::EMPTY, Interval::NATURALS),
        _ if n.bits() > MAX_INDEX_BITS => Effect::of_sets(Interval::point(change), Interval::NATURALS),
        _ => Effect::simple(change, n),
    }
}

fn cost(first: &Effect, later: &Effect) -> usize {
    first.weight().saturating_mul(later.weight()) + 1
}
