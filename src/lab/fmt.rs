//! The verb `fmt`.

use super::response::Report;
use super::{Language, Request, Setup};
use petitpas_core::Source;
use petitpas_notation::{Diagnostic, Formula, Message};
use serde_json::json;

pub fn format(setup: &Setup, source: &Source) -> Result<String, Diagnostic> {
    match setup.language {
        Language::Imp => petitpas_imp_syntax::format(source, setup.ignore_case),
        Language::Rpl => petitpas_stack::syntax::format(source),
        Language::Pl => Err(Message::new("pl-other-verb").into()),
    }
}

pub fn report(request: &Request, source: &Source) -> Result<Report, Diagnostic> {
    let formatted = format(&request.setup, source)?;
    // Other line ends or a byte-order mark are a difference too.
    let is_changed = formatted != request.setup.source;
    let said = match request.check {
        true => Message::new(if is_changed { "fmt-differs" } else { "fmt-same" }),
        false => Message::new("cli-verbatim").with("text", Formula::code(&formatted)),
    };
    // The formatted text no longer shows what was in doubt.
    let program = (request.setup.language == Language::Imp)
        .then(|| petitpas_imp_syntax::parse(source, request.setup.ignore_case));
    let warnings = program.and_then(Result::ok).map_or(Vec::new(), |program| program.warnings);
    let data = json!({ "source": formatted, "changed": is_changed });
    Ok(Report { is_good: !(request.check && is_changed), data, blocks: vec![said.into()], warnings })
}
