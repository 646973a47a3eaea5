//! IMP's answers to the verbs and to the page.

mod analyze;
mod export;
mod heap;
mod logic;
mod navigate;
mod outline;
mod proofs;
mod prove;
mod run;
mod session;
mod sheets;
mod types;

pub(super) use session::Parsed;

use super::response::Report;
use super::{Request, Setting, Verb, fmt, link, rules, view};
use crate::base::Source;
use crate::imp::syntax::{self, Program};
use crate::imp::views::reference::System;
use crate::notation::{Diagnostic, Message};
use std::rc::Rc;

pub(super) fn report(request: &Request, source: &Source) -> Result<Report, Diagnostic> {
    let program = || parse(source, request.setup.ignore_case);
    let foreign = [Setting::Assume, Setting::Claim, Setting::Below]
        .into_iter()
        .find(|&setting| !request.setting(setting).is_empty())
        .map(Setting::name);
    let foreign = foreign.or((!request.setup.run.stack.is_empty()).then_some("stack"));
    if let Some(name) = foreign.filter(|_| request.verb != Verb::Denote) {
        return Err(Message::new("option-for-stack").code("name", name).into());
    }
    match request.verb {
        Verb::Run | Verb::Trace | Verb::Tree | Verb::Export => run::report(request, program()?, source),
        Verb::Analyze => analyze::report(request, program()?, source),
        Verb::Denote => Err(Message::new("denote-needs-stack").into()),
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
            Ok(rules::report(systems.map(|(name, system)| (name, system.blocks(None, true)))))
        }
    }
}

/// A text that is a good program of the other language is told so.
fn parse(source: &Source, ignore_case: bool) -> Result<Program, Diagnostic> {
    syntax::parse(source, ignore_case).map_err(|error| match crate::stack::syntax::parse(source) {
        Ok(program) if program.ids().len() > 1 => {
            Diagnostic { span: error.span, ..Message::new("looks-like-stack").into() }
        }
        _ => error,
    })
}
