//! What the paths show to be wrong with a program.

use super::End;
use crate::prelude::*;

pub struct Finding {
    /// A kind of fault, `invariant`, `unset` or `dead-code`.
    pub kind: &'static str,
    pub span: Span,
    pub witness: Option<Witness>,
    /// The one that is `unset`.
    pub variable: Option<Var>,
}

/// In the order of the text. `known_dead` is code that is dead even if the tree is not complete.
pub fn of(program: &Program, tree: &Tree, known_dead: impl FnOnce() -> Vec<Span>) -> Vec<Finding> {
    let mut found = SortedMap::new();
    let mut add = |kind, span: Span, witness, variable| {
        found.entry((span, kind)).or_insert(Finding { kind, span, witness, variable });
    };
    for (_, leaf, end) in tree.paths() {
        if let End::Fault(kind, span) = *end {
            add(kind, span, Some(leaf.witness.clone()), None);
        }
    }
    for (&span, witness) in &tree.broken_invariants {
        add("invariant", span, Some(witness.clone()), None);
    }
    let unset = tree.read_first.values().filter(|(var, ..)| tree.written_first.contains(&var.number()));
    for (var, span, witness) in unset {
        let mut witness = witness.clone().over(&tree.inputs);
        let is_input = program.inputs.contains(var);
        witness.input.retain(|name, _| !is_input || **name != *program.name(*var));
        add("unset", *span, Some(witness), Some(*var));
    }
    let dead = if tree.is_complete() { never_reached(program, tree) } else { known_dead() };
    dead.into_iter().for_each(|span| add("dead-code", span, None, None));
    found.into_values().collect()
}

fn never_reached(program: &Program, tree: &Tree) -> Vec<Span> {
    let reached: SortedSet<&Goal> = tree.paths().flat_map(|(_, leaf, _)| &leaf.covered).collect();
    program.stretches(|mut id| {
        while let Stmt::Seq(first, _) = program[id] {
            id = first;
        }
        !reached.contains(&Goal::Statement(id))
    })
}
