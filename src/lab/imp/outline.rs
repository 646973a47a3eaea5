//! What the editor shows of a program, whatever the step.

use crate::domains::Domain;
use crate::imp::analysis::{Analysis, Standing};
use crate::imp::semantics::Store;
use crate::imp::syntax::{Expr, Stmt};
use crate::imp::views::{Printer, invariants};
use crate::lab::Problem;
use crate::lab::scene::Outline;
use crate::notation::{Diagnostic, Message};

pub fn of<D: Domain>(printer: &Printer, analysis: Option<&Analysis<D>>) -> Outline {
    let program = printer.program;
    let doubt = analysis
        .filter(|analysis| analysis.standing != Standing::Complete)
        .map(|analysis| invariants::standing(printer, analysis).into());
    let alarms = analysis
        .into_iter()
        .flat_map(Analysis::alarms)
        .map(|alarm| Diagnostic::at(alarm.span, invariants::alarm(printer, alarm)));
    let dead = |span| Diagnostic::at(span, Message::new("dead-code").count("line", printer.line(span)));
    Outline {
        inputs: program
            .inputs
            .iter()
            .map(|&var| (program.name(var).into(), Store::default_value(var).to_string()))
            .collect(),
        loop_lines: program.loops.iter().map(|&id| printer.line(program.span(id))).collect(),
        uses_heap: program.uses_heap,
        has_functions: program.has_functions(),
        has_choices: program
            .expressions()
            .any(|id| matches!(program[id], Expr::Any | Expr::Coin | Expr::AnyBetween(..)))
            || program.statements().any(|id| matches!(program[id], Stmt::GuardedIf(_) | Stmt::GuardedDo(_))),
        invariants: analysis.map(|analysis| invariants::by_line(printer, analysis)).unwrap_or_default(),
        warnings: Problem::list(
            doubt.into_iter().chain(program.warnings.iter().cloned()).chain(alarms),
            printer.source,
        ),
        dead_code: Problem::list(
            analysis.into_iter().flat_map(Analysis::dead_code).map(dead),
            printer.source,
        ),
    }
}
