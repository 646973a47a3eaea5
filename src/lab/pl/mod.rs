//! The rule lab's answers to the verbs and to the page.

mod query;
mod session;
mod sheets;
mod trace;

pub(super) use session::Parsed;

use super::response::Report;
use super::{Request, RunOptions, Strategy, Verb, link, rules, view};
use petitpas_core::Source;
use petitpas_notation::{Diagnostic, Message, text};
use petitpas_rules::program::{Ignored, Program};
use petitpas_rules::search::Search;
use petitpas_rules::transitions::Transitions;
use petitpas_rules::views::{self, Look};
use serde_json::json;
use std::rc::Rc;

const USUAL_ANSWERS: usize = 10;
const MAX_ANSWERS: usize = 1_000_000;
/// How many characters a term may take in a document.
const ON_PAPER: usize = 60;

pub(super) fn report(request: &Request, source: &Source) -> Result<Report, Diagnostic> {
    let program = Rc::new(Program::load(source, &request.setup.run.query)?);
    let (look, warnings) = (Look { numerals: request.numerals, room: ON_PAPER }, program.warnings.clone());
    let required = || search(&request.setup.run, &program)?.ok_or(Message::new("pl-no-query"));
    let mut report = match request.verb {
        Verb::Query | Verb::Tree => query::report(request, source, &required()?, look),
        Verb::Trace | Verb::Export => trace::report(request, source, required()?, look)?,
        Verb::Link | Verb::View => {
            search(&request.setup.run, &program)?;
            let report = if request.verb == Verb::Link { link::report } else { view::report };
            report(request, source, Vec::new())?
        }
        Verb::Rules if !program.rules.is_empty() => {
            rules::report([("rules", views::rules::all(&program, None, look))])
        }
        _ => return Err(Message::new("pl-other-verb").into()),
    };
    if !program.ignored.is_empty() && report.data.is_object() {
        let catalogue = crate::messages::catalogue(request.locale);
        let described = |ignored: &Ignored| json!({ "text": ignored.text, "line": ignored.line, "message": text::message(&ignored.sentence(), &catalogue) });
        report.data["ignored"] = program.ignored.iter().map(described).collect();
    }
    report.warnings.splice(..0, warnings);
    Ok(report)
}

/// `None` if there is no query.
fn search(options: &RunOptions, program: &Rc<Program>) -> Result<Option<Search>, Message> {
    let wanted = match options.answers.trim() {
        "" => Some(USUAL_ANSWERS),
        text => text.parse().ok().filter(|count| (1..=MAX_ANSWERS).contains(count)),
    };
    let (wanted, is_fair) = (
        wanted.ok_or(Message::new("pl-bad-answers").count("limit", MAX_ANSWERS))?,
        options.search == Strategy::Fair,
    );
    Ok(program.query.map(|query| Search {
        program: program.clone(),
        query,
        given: None,
        is_fair,
        wanted,
        fuel: options.fuel(),
    }))
}

/// `None` unless the query is a transition, and its trace is wanted.
fn transitions(options: &RunOptions, search: &Search) -> Option<Transitions> {
    let picks =
        options.picks.iter().filter_map(|(position, pick)| Some((*position, pick.parse().ok()?))).collect();
    Transitions::of(&search.program, search.query, search.fuel, picks)
        .filter(|_| options.search == Strategy::Trace)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod messages;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
