//! Writing a program that meets a contract.

use crate::base::Source;
use crate::imp::logic::watch::Breach;
use crate::imp::logic::{self, infer::Inference};
use crate::imp::syntax::contracts::{Clause, stem};
use crate::imp::syntax::{self, Expr, Program, Stmt};
use crate::imp::views::logic::conditions::Report;
use crate::imp::views::{self, Printer};
use crate::lab::exercises::form::{Control, Form, Verdict};
use crate::lab::exercises::task::{Set, Task};
use crate::notation::{Diagnostic, Formula, Message};
use crate::solver::Prop;
use std::rc::Rc;

fn parse(source: &Source) -> Result<Program, Diagnostic> {
    syntax::parse(source, false)
}

pub fn at_line(source: &Source, error: Diagnostic) -> Message {
    Message::new("exercise-at-line")
        .count("line", error.span.map_or(1, |span| source.line(span)))
        .with("finding", *error.message)
}

pub fn write(task: &Task, form: &mut Form) -> Set {
    let blank = parse(&Source::new("skip")).map_err(|error| task.in_program(error))?;
    let texts = [
        Some(task.get("requires")).filter(|text| !text.trim().is_empty()).unwrap_or("true".into()),
        task.required("ensures")?,
    ]
    .map(|text| text.replace('\n', " "));
    let read =
        |key, text: &str| syntax::parse_formula(text, &blank).map_err(|error| task.mistake(key, error));
    let (requires, ensures, writes) =
        (read("requires", &texts[0])?, read("ensures", &texts[1])?, task.required("writes")?);
    let writes: Vec<&str> = writes.split([',', ' ']).filter(|name| !name.is_empty()).collect();
    let names = [requires.names(), ensures.names()];
    let is_locked =
        |name: &str| !writes.contains(&name) && names.iter().flatten().any(|own| stem(own).0 == name);
    let outputs = Formula::list(writes.iter().map(|name| Formula::letter(name)));
    form.ask(
        Message::new(if requires == Prop::TRUE { "ask-program-always" } else { "ask-program" })
            .with("requires", super::formulas::shown(&requires))
            .with("ensures", super::formulas::shown(&ensures))
            .with("writes", outputs),
    );
    let line = form.line(Formula::new());
    let Some(text) =
        form.blank(&line, "program", Message::new("view-program"), Control::Area).filter(|_| form.is_open())
    else {
        return Ok(());
    };
    let own = Source::new(&text);
    let Some(alone) = form.read(&line, parse(&own).map_err(|error| at_line(&own, error))) else {
        return Ok(());
    };
    // Each of these could make the contract hold of no run, or mean something else.
    let assumes = alone.statements().any(|id| matches!(alone[id], Stmt::Assume(_)))
        || alone.expressions().any(|id| matches!(alone[id], Expr::Any | Expr::Coin | Expr::AnyBetween(..)))
        || alone.variables(None).any(|var| var.declared.is_some())
        || alone.contracts.has_precondition();
    let mut assigned = alone
        .statements()
        .filter_map(|id| alone[id].target().filter(|var| var.is_global || alone.scope(id).is_none()));
    if assumes {
        form.wrong(&line, Message::new("exercise-no-assuming"));
    } else if let Some(var) = assigned.find(|&var| is_locked(alone.name(var))) {
        form.wrong(&line, Message::new("exercise-locked").code("name", alone.name(var)));
    } else {
        // On the first line, so that the student's lines keep their numbers.
        let source = Source::new(&format!("requires ({}) ensures ({}) {}", texts[0], texts[1], own.text()));
        let (verdict, sentence) = judge(&source, &alone, [&requires, &ensures])
            .unwrap_or_else(|error| (Verdict::Undecided, at_line(&source, error).into()));
        form.report(verdict, None, vec![sentence]);
    }
    Ok(())
}

fn judge(
    source: &Source,
    alone: &Program,
    contract: [&Prop; 2],
) -> Result<(Verdict, crate::notation::Block), Diagnostic> {
    let program = Rc::new(parse(source)?);
    // A variable such as x_0 would change how the contract is read.
    let is_kept =
        |clauses: &[Clause], formula: &Prop| clauses.first().is_some_and(|clause| clause.formula == *formula);
    if program.statements().len() != alone.statements().len()
        || !is_kept(program.contracts.requires(None), contract[0])
        || !is_kept(program.contracts.ensures(None), contract[1])
    {
        return Ok((Verdict::Wrong, Message::new("exercise-no-old-values").into()));
    }
    let inference = Inference::of(source, &program, true, &|text| parse(text).ok())?;
    let (source, program) =
        inference.completed.as_ref().map_or((source, &program), |(source, program)| (source, program));
    let report =
        Report { printer: Printer::for_text(program, source), verification: &inference.verification };
    Ok(match &inference.verification.counterexample {
        _ if inference.verification.verdict() == logic::Verdict::Valid => (Verdict::Right, report.verdict()),
        Some(run) if matches!(run.breach, Breach::Ensures(_)) && run.last.focus.origin().is_none() => {
            let (input, last) = (
                views::logic::state(program, &run.witness.input),
                report.printer.state(&run.last.store, None, Default::default()),
            );
            (
                Verdict::Wrong,
                Message::new("exercise-breaks-contract").with("input", input).with("state", last).into(),
            )
        }
        Some(_) => (Verdict::Wrong, report.verdict()),
        None => (Verdict::Undecided, Message::new("exercise-unproved").into()),
    })
}
