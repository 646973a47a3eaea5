//! What the conditions know at a loop or an annotation. A derivation asks, so as to carry just as much across.

use super::{Duty, Id, read};
use crate::Added;
use crate::prelude::*;

impl Conditions<'_> {
    /// Whether the claim can be false past this annotation, or at this loop whatever it does to its variables.
    pub fn can_fail(&self, id: Id, claim: &Prop, budget: &mut Budget) -> bool {
        let Some(state) = self.known.get(&id) else { return false };
        let mut goal = claim;
        while let Prop::Implies(_, conclusion) = goal {
            goal = conclusion;
        }
        let remembers = goal.names().iter().any(|name| self.measures_progress(name));
        let problem = self.negation(state.facts.clone(), read(&state.now, claim).negated(), remembers);
        matches!(problem.solve(&self.code.logic, budget), Answer::Sat(_))
    }

    /// Whether some turn of this loop may end, though nothing says why the loop does.
    pub fn lacks_variant(&self, id: Id, budget: &mut Budget) -> bool {
        let mut own = self.all.iter().filter(|own| own.span == self.code.nodes[id.0].span);
        own.any(|own| {
            own.duty == Duty::VariantMissing && own.problem.solve(&self.code.logic, budget) != Answer::Unsat
        })
    }

    /// Whether it is the value that a variant had, or a count of turns.
    fn measures_progress(&self, name: &Name) -> bool {
        let counts = |command: &Command| matches!(command, Command::Loop(own) if matches!(&own.progress, Progress::Counting(n, _) if n == name));
        self.code.added.iter().any(|(own, added)| own == name && matches!(added, Added::Variant))
            || self.known.keys().any(|&id| counts(&self.code[id]))
    }
}
