//! IMP's panes. Each is a function of the cursor.

mod agreement;
mod analysis;
pub mod denotation;
mod domains;
pub mod equivalence;
mod function;
mod heap;
mod iterates;
mod paths;
pub mod proofs;
mod rules;
mod state;
mod steps;
mod tree;
mod types;
mod wp;

use crate::Pane;
use crate::options::{INT_BITS, OVERFLOW};
use crate::prelude::*;

const PROGRAM: Pane = Pane::new(pane::PROGRAM, |_| Ok(Content::default())).with(&[INT_BITS, OVERFLOW]);

/// In the order of the menu.
#[rustfmt::skip]
pub const ALL: &[Pane] = &[
    PROGRAM, steps::STEPS, steps::DERIVATION, tree::TREE, state::STATE, state::CALLS,
    heap::HEAP, heap::COLLECTORS, heap::CELLS,
    iterates::CHART, iterates::TABLE,
    analysis::VERSUS, domains::LATTICE, domains::PLOT, analysis::GRAPH, analysis::SYSTEM, analysis::BACKWARD,
    types::EQUATIONS, types::DERIVATION,
    wp::WP, wp::LAWS, proofs::CONDITIONS, proofs::PROOF,
    denotation::DENOTATION, denotation::CASES, agreement::AGREEMENT, equivalence::SECOND, equivalence::EQUIVALENCE,
    paths::PATHS, paths::COVERAGE, paths::FINDINGS, function::FUNCTION,
    rules::RULES,
];

/// Those of the light worker.
#[rustfmt::skip]
pub const PLAIN: &[Pane] = &[
    PROGRAM, steps::STEPS, steps::DERIVATION, tree::TREE, state::PLAIN_STATE, state::CALLS,
    iterates::PLAIN_CHART, iterates::PLAIN_TABLE, rules::RULES,
];
