//! What the editor shows of a program, whatever the step.

use crate::lab::Problem;
use crate::lab::scene::Outline;
use petitpas_imp_analysis::{Analysis, Standing};
use petitpas_imp_logic::Verification;
use petitpas_imp_panes::views::logic::conditions::Report;
use petitpas_imp_panes::views::{Printer, invariants};
use petitpas_imp_run::Store;
use petitpas_imp_syntax::contracts::conjunction;
use petitpas_notation::Diagnostic;

/// With a contract, its conditions take the place of the analysis, which does not read it.
pub fn of(
    printer: &Printer,
    analysis: Option<&Analysis>,
    verification: Option<Result<&Verification, Diagnostic>>,
) -> Outline {
    let program = printer.program;
    let (report, flaw) = match verification {
        Some(Ok(verification)) => (Some(Report { printer: *printer, verification }), None),
        other => (None, other.and_then(Result::err)),
    };
    let analysis = analysis.filter(|_| report.is_none());
    let read = program
        .inputs
        .iter()
        .map(|&var| (program.name(var).to_string(), Store::default_value(var).to_string()));
    // A logical variable with no value is what the precondition makes it.
    let stated =
        program.contracts.inputs.iter().filter_map(|name| match program.variable_named(None, name) {
            Some(var) => (!program.inputs.contains(&var))
                .then(|| (name.to_string(), Store::default_value(var).to_string())),
            None => Some((
                name.to_string(),
                if conjunction(program.contracts.requires(None)).names().contains(name) { "?" } else { "0" }
                    .into(),
            )),
        });
    let doubt = analysis
        .filter(|analysis| analysis.standing != Standing::Complete)
        .map(|analysis| invariants::standing(printer, analysis).into());
    let alarms = analysis
        .into_iter()
        .flat_map(Analysis::alarms)
        .map(|alarm| Diagnostic::at(alarm.span, invariants::alarm(printer, alarm)));
    let of_text = report.map_or_else(|| program.warnings.clone(), |report| report.caveats());
    let dead = |span| Diagnostic::at(span, invariants::dead_code(printer, span));
    Outline {
        first_query: None,
        inputs: read.chain(stated).collect(),
        verdict: report.map(|Report { verification, .. }| {
            if verification.claims_nothing() { "nothing" } else { verification.verdict().name() }.into()
        }),
        breach: report
            .iter()
            .flat_map(|report| {
                report
                    .verification
                    .counterexample
                    .iter()
                    .chain(&report.verification.refutation)
                    .flat_map(|run| [report.breach(run), report.button(run)])
            })
            .collect(),
        unmet: Problem::list(report.iter().flat_map(Report::warnings), printer.source),
        loop_lines: program.loops.iter().map(|&id| printer.line(program.span(id))).collect(),
        variants: program.variants().map(|(span, ..)| printer.source.text()[span.range()].into()).collect(),
        uses_heap: program.uses_heap,
        has_functions: program.has_functions(),
        has_choices: program.has_choices(),
        invariants: analysis
            .map(|analysis| invariants::by_line(printer, analysis))
            .or(report.map(|report| report.margin()))
            .unwrap_or_default(),
        warnings: Problem::list(doubt.into_iter().chain(flaw).chain(of_text).chain(alarms), printer.source),
        dead_code: Problem::list(
            analysis.into_iter().flat_map(Analysis::dead_code).map(dead),
            printer.source,
        ),
    }
}
