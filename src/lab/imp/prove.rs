//! The verbs `wp` and `verify`.

use super::explore::describe;
use super::logic::{Logic, Showing};
use crate::lab::Request;
use crate::lab::response::Report;
use petitpas_core::Source;
use petitpas_imp_infer::{Inference, Suggestion};
use petitpas_imp_logic::Verdict;
use petitpas_imp_logic::watch::{Breach, Counterexample};
use petitpas_imp_panes::views::logic::wp::Focus;
use petitpas_imp_panes::views::logic::{conditions, suggestions};
use petitpas_imp_panes::views::{Printer, caveats};
use petitpas_imp_syntax::Program;
use petitpas_notation::{Block, Diagnostic, Locale, Message, text};
use petitpas_solver::smtlib;
use serde_json::{Value, json};
use std::rc::Rc;

/// How deep a tree is open, how many rows a listing has, and how many loops have their iterates shown.
const ROOM: (usize, usize) = (40, 2_000);
const MAX_LOOPS: usize = 20;

pub fn wp(request: &Request, program: Rc<Program>, source: &Source) -> Result<Report, Diagnostic> {
    let (printer, logic) = (Printer::for_text(&program, source), Logic::new(program.clone()));
    let of = logic.preconditions(&request.post)?;
    let backwards = logic.backwards(printer, &of, request.liberal)?;
    let formula = &backwards.result.formula;
    let written = text::formula(&formula.formula(), &crate::messages::catalogue(Locale::En));
    let mut data =
        json!({ "formula": written, "smtlib": smtlib::prop(formula), "exact": backwards.result.is_exact });
    let (mut blocks, warnings) = (Vec::new(), caveats::of_wp(&program, &request.post));
    if request.smtlib {
        data["document"] = backwards.smtlib().text(&crate::messages::catalogue(Locale::En)).into();
    } else if request.text {
        for &id in program.loops.iter().take(MAX_LOOPS) {
            let title =
                Block::Heading(Message::new("loop-on-line").count("line", printer.line(program.span(id))));
            blocks.extend(
                logic
                    .iterates(printer, &of, id, None)?
                    .into_iter()
                    .map(|iterates| iterates.table())
                    .flat_map(|table| [vec![title.clone()], table.body, table.footer].concat()),
            );
        }
        blocks.extend(
            caveats::beside(backwards.sheet(Focus::None, ROOM.1), &printer, &warnings).titled("view-wp"),
        );
    }
    Ok(Report { is_good: backwards.result.is_exact, data, blocks, warnings })
}

pub fn verify(request: &Request, program: Rc<Program>, source: &Source) -> Result<Report, Diagnostic> {
    if !request.infer {
        return verdict(request, Logic::new(program.clone()), &program, source);
    }
    let is_total = request.setup.analysis.total;
    let inference =
        Inference::of(source, &program, is_total, &|text| super::parse(text, &request.setup).ok())?;
    let printer = Printer::for_text(&program, source);
    let suggested = |own: &Suggestion| json!({ "line": printer.line(program.span(own.id)), "invariant": own.typed_invariant(&program), "variant": own.typed_variant() });
    let (inferred, found): (Value, _) =
        (inference.suggestions.iter().map(suggested).collect(), suggestions::found(printer, &inference));
    let warnings = caveats::of_verification(&program, &inference.verification);
    let (text, verified) =
        inference.completed.as_ref().map_or((source, &program), |(text, program)| (text, program));
    let mut report =
        verdict(request, Logic::knowing(verified.clone(), is_total, inference.verification), verified, text)?;
    report.data["inferred"] = inferred;
    report.blocks.splice(..0, found.into_iter().filter(|_| request.text && !request.smtlib));
    // Their places are those of the user's own text.
    report.warnings = if inference.completed.is_some() { warnings } else { report.warnings };
    Ok(report)
}

fn verdict(
    request: &Request,
    logic: Logic,
    program: &Program,
    source: &Source,
) -> Result<Report, Diagnostic> {
    let (printer, verified) =
        (Printer::for_text(program, source), logic.verified(request.setup.analysis.total)?);
    let (verification, catalogue) = (&verified.verification, crate::messages::catalogue(request.locale));
    let report = conditions::Report { printer, verification };
    let conditions = verification.conditions.iter().map(|(condition, answer)| {
        let words = text::message(&report.words(condition), &catalogue);
        json!({ "kind": condition.duty.name(), "line": printer.line(condition.span), "verdict": Verdict::of(answer).name(), "words": words })
    });
    let mut data = json!({ "verdict": verification.verdict().name(), "total": verification.is_total, "conditions": conditions.collect::<Value>() });
    verification.counterexample.iter().for_each(|run| data["counterexample"] = described(program, run));
    verification.refutation.iter().for_each(|run| data["refutation"] = described(program, run));
    let (mut blocks, mut warnings) = (Vec::new(), report.caveats());
    if request.smtlib {
        data["document"] = report.smtlib().text(&crate::messages::catalogue(Locale::En)).into();
    } else if request.text {
        let showing = Showing { form: &request.form, next: None, opened: &[], room: ROOM };
        blocks.extend(
            (!request.form.is_empty())
                .then(|| verified.proof(printer, &showing).titled("view-proof"))
                .into_iter()
                .flatten(),
        );
        let sheet = logic.conditions(printer, verified, None);
        blocks.extend(caveats::beside(sheet, &printer, &warnings).titled("view-conditions"));
    }
    warnings.extend(verification.code.as_ref().err().cloned());
    Ok(Report { is_good: verification.verdict() == Verdict::Valid, data, blocks, warnings })
}

fn described(program: &Program, run: &Counterexample) -> Value {
    let breach = match run.breach {
        Breach::Requires(_) => "precondition",
        Breach::Ensures(_) => "postcondition",
        Breach::Annotation(_) => "annotation",
        Breach::Invariant(_) => "invariant",
        Breach::Fault(_) => "fault",
        Breach::Divergence => "diverges",
    };
    let mut data = json!({ "breach": breach, "steps": run.steps });
    describe(program, &run.witness, &mut data);
    data
}
