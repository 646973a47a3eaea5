//! Why an option of the form makes no difference to a program.

use crate::options::{self, FROM_REQUIRES, NARROWING, PARTITION, UNROLL};
use crate::prelude::*;
use petitpas_protocol::options::{DELAY, MAX_ITERATES, SEED, THRESHOLDS, WIDENING};
use petitpas_protocol::{OptionRow, Options, Outline};

/// Nobody has asked for these analyses, and they are made at each keystroke.
const WORK: usize = 200_000;
const OF_ITERATION: [OptionRow; 6] = [WIDENING, NARROWING, UNROLL, DELAY, THRESHOLDS, MAX_ITERATES];

pub fn note(outline: &mut Outline, parsed @ Parsed { program, .. }: &Parsed, options: &Options) {
    let is_recursive = program.functions().take(100).any(|id| program.is_recursive(id));
    let reasons: [(bool, &[OptionRow], &str); 7] = [
        (program.loops.is_empty() && !is_recursive, &OF_ITERATION, "no-effect-no-loop"),
        (!options.is_on(WIDENING), &[NARROWING, DELAY, THRESHOLDS], "no-effect-no-widening"),
        (!program.contracts.has_precondition(), &[FROM_REQUIRES], "no-effect-no-precondition"),
        (!program.statements().any(|id| matches!(program[id], Stmt::Gc)), &[options::GC], "no-effect-no-gc"),
        (!program.has_choices(), &[SEED], "no-effect-no-choice"),
        (!options.has(options::INT_BITS), &[options::OVERFLOW], "no-effect-unbounded"),
        (program.inputs.is_empty() && !program.has_functions(), &[options::UNSET], "no-effect-all-set"),
    ];
    for (_, rows, reason) in reasons.into_iter().filter(|(applies, ..)| *applies) {
        outline.note_no_effect(rows, reason);
    }
    let Ok(analysed) = parsed.analysed(options) else { return };
    let is_in_vain =
        |row: &OptionRow| options.has(*row) && has_same_result(parsed, &analysed.analysis, options, *row);
    let in_vain = analysed.memo.get((), || {
        Vec::from_iter(OF_ITERATION.into_iter().chain([PARTITION, FROM_REQUIRES]).filter(is_in_vain))
    });
    outline.note_no_effect(&in_vain, "no-effect-same-result");
}

/// Whether the analysis with this option at its default is known to give the same invariants and alarms.
fn has_same_result(
    Parsed { program, imp, .. }: &Parsed,
    analysis: &Analysis,
    options: &Options,
    row: OptionRow,
) -> bool {
    let mut others = options.clone();
    others.put(row.name, "");
    let settings = options::analysis(&others, program, imp.domains).ok();
    settings
        .and_then(|settings| Analysis::attempt(WORK, program.clone(), settings))
        .is_some_and(|other| analysis.agrees_with(&other))
}
