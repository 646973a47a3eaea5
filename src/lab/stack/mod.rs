//! The stack machine's answers to the verbs and to the page.

mod analyze;
mod denote;
mod options;
mod run;
mod session;
mod sheets;

pub(super) use session::Parsed;

use super::response::Report;
use super::{Request, Semantics, Target, Verb, fmt, link, rules, view};
use petitpas_core::Source;
use petitpas_notation::{Diagnostic, Message};
use petitpas_stack::syntax;
use petitpas_stack::views::{Printer, steps};
use std::rc::Rc;

pub(super) fn report(request: &Request, source: &Source) -> Result<Report, Diagnostic> {
    let program = Rc::new(syntax::parse(source)?);
    let printer = Printer { program: &program, source };
    if request.setup.run.given().next().is_some() {
        return Err(Message::new("stack-has-no-variables").into());
    }
    match request.verb {
        _ if request.setup.run.semantics == Some(Semantics::Natural) => {
            Err(Message::new("stack-has-no-tree").into())
        }
        _ if request.setup.run.semantics == Some(Semantics::Denotational)
            || !request.setup.int_bits.is_empty() =>
        {
            Err(Message::new("stack-lacks-option").into())
        }
        _ if request.setup.analysis.partition
            || request.backward
            || !(request.against.is_empty() && request.reach.is_empty()) =>
        {
            Err(Message::new("stack-lacks-analysis").into())
        }
        Verb::Query => Err(Message::new("query-needs-rules").into()),
        Verb::Export if request.to == Target::Prolog => Err(Message::new("prolog-only-imp").into()),
        Verb::Paths | Verb::Equiv => Err(Message::new("stack-has-no-paths").into()),
        Verb::Tree => Err(Message::new("stack-has-no-tree").into()),
        Verb::Run | Verb::Trace | Verb::Export => run::report(request, &program, printer),
        Verb::Denote => denote::report(request, printer),
        Verb::Analyze => analyze::report(request, &program, printer),
        Verb::Types => Err(Message::new("stack-has-no-types").into()),
        Verb::Wp | Verb::Verify => Err(Message::new("stack-has-no-logic").into()),
        Verb::Link | Verb::View => {
            options::timeline(&request.setup.run, &program)?;
            options::study(&request.setup.analysis, &program)?;
            options::domain(&request.setup.analysis)?;
            let report = if request.verb == Verb::Link { link::report } else { view::report };
            report(request, source, Vec::new())
        }
        Verb::Fmt => fmt::report(request, source),
        Verb::Rules => Ok(rules::report([("sos", steps::reference(None))])),
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
