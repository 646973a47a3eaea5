//! The stack machine's verbs. Each has a struct for its JSON, from which the TypeScript types are made.

mod analyze;
mod denote;
mod run;

use crate::prelude::*;
use crate::syntax;
use crate::views::steps;
use petitpas_protocol::verb;

pub use {analyze::StackAnalysis, denote::Relation, run::StackRun, run::StackTrace};

pub(crate) type Verb = petitpas_protocol::Verb<fn(&Parsed, &Question) -> Result<Report, Diagnostic>>;

pub(crate) const ALL: &[Verb] = &[
    Verb::new("run", run::answer),
    Verb::new("trace", run::answer),
    Verb::new("denote", |parsed, question| denote::answer(parsed, question, question.wants_text())),
    Verb::new("analyze", |parsed, question| analyze::answer(parsed, question, question.wants_text())),
    Verb::new("fmt", |parsed, question| Ok(verb::formatted(question, syntax::format(&parsed.source)?))),
    Verb::new("rules", |_, _| Ok(verb::rules(&[("sos", steps::reference(None))]))),
    Verb::new("export", run::answer),
];

/// Top first.
pub(crate) fn values(stack: &[Int]) -> Vec<String> {
    stack.iter().rev().map(Int::to_string).collect()
}
