//! IMP's answers to the verbs and to the page.

mod analyze;
mod denote;
mod domains;
mod explore;
mod export;
mod heap;
mod logic;
mod meanings;
mod navigate;
mod outline;
mod paths;
mod proofs;
mod prove;
mod run;
mod session;
mod sheets;
mod symbolic;
mod types;

pub(super) use session::Parsed;

use super::response::Report;
use super::{Problem, Request, Setting, Setup, Verb, fmt, link, rules, view};
use meanings::Second;
use petitpas_core::Source;
use petitpas_imp_panes::views::reference::System;
use petitpas_imp_syntax::{self as syntax, Program};
use petitpas_notation::{Alphabet, Diagnostic, Message};
use std::rc::Rc;

pub(super) fn report(request: &Request, source: &Source) -> Result<Report, Diagnostic> {
    let program = || parse(source, &request.setup);
    let foreign = [Setting::Assume, Setting::Claim, Setting::Below]
        .into_iter()
        .find(|&setting| !request.setting(setting).is_empty())
        .map(Setting::name);
    let foreign = foreign.or((!request.setup.run.stack.is_empty()).then_some("stack"));
    if let Some(name) = foreign {
        return Err(Message::new("option-for-stack").code("name", name).into());
    }
    match request.verb {
        Verb::Query => Err(Message::new("query-needs-rules").into()),
        Verb::Run | Verb::Trace | Verb::Tree | Verb::Export => run::report(request, program()?, source),
        Verb::Analyze => analyze::report(request, program()?, source),
        Verb::Denote => denote::denote(request, program()?, source),
        Verb::Equiv => denote::equiv(request, program()?.into(), source),
        Verb::Paths => explore::report(request, program()?.into(), source),
        Verb::Types => Ok(types::report(request, &program()?, source)),
        Verb::Wp => prove::wp(request, program()?.into(), source),
        Verb::Verify => prove::verify(request, program()?.into(), source),
        Verb::Link | Verb::View => {
            let (mut program, run) = (program()?, request.run_options());
            let warnings = run::check_inputs(&run, &mut program);
            request.setup.analysis.settings(&program)?;
            run.world(Rc::new(program))?;
            let report = if request.verb == Verb::Link { link::report } else { view::report };
            report(request, source, warnings)
        }
        Verb::Fmt => fmt::report(request, source),
        Verb::Rules => {
            let systems = [
                ("sos", System::SmallSteps),
                ("natural", System::BigSteps),
                ("machine", System::CommandList),
                ("typing", System::Typing),
                ("hoare", System::Hoare),
            ];
            Ok(rules::report(
                systems.map(|(name, system)| (name, system.blocks(None, true, Alphabet::default()))),
            ))
        }
    }
}

/// A text that is a good program of the other language is told so.
fn parse(source: &Source, setup: &Setup) -> Result<Program, Diagnostic> {
    let explained = |error: Diagnostic| match petitpas_stack::syntax::parse(source) {
        Ok(program) if program.ids().len() > 1 => {
            Diagnostic { span: error.span, ..Message::new("looks-like-stack").into() }
        }
        _ => error,
    };
    let mut program = syntax::parse(source, setup.ignore_case).map_err(explained)?;
    setup.integers()?.into_iter().for_each(|integers| program.compute_with(integers));
    Ok(program)
}

/// The program as a file for the rule lab.
pub(super) fn as_rules(setup: &Setup) -> Result<String, Diagnostic> {
    let mut options = setup.run.clone();
    let program = parse(&Source::new(&setup.source), setup)?;
    options.input.retain(|name, _| program.inputs.iter().any(|&var| program.name(var) == name));
    petitpas_imp_run::prolog::export(&options.world(program.into())?, false)
}

/// An error in its text, as against one in an option.
pub(super) fn flaw_of_second(setup: &Setup) -> Option<Problem> {
    let Second { source, program, .. } = Second::new(setup);
    program.err().filter(|error| error.span.is_some()).map(|error| Problem::new(error, &source))
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
