//! The rule lab's verbs. Each has a struct for its JSON, from which the TypeScript types are made.

mod query;
mod trace;

use crate::options;
use crate::prelude::*;
use crate::views;
use petitpas_protocol::verb;
use ts_rs::TS;

pub use query::Answers;

/// How many characters a term may take in a document.
const ON_PAPER: usize = 60;

pub(crate) type Verb = petitpas_protocol::Verb<fn(&Loaded, &Question) -> Result<Report, Diagnostic>>;

pub(crate) const ALL: &[Verb] = &[
    Verb::new("query", query::answer).operand("query"),
    Verb::new("tree", query::answer),
    Verb::new("trace", trace::answer),
    Verb::new("export", trace::answer),
    Verb::new("rules", |Loaded { program, .. }, question| match program.rules.is_empty() {
        true => Err(Message::new("pl-other-verb").into()),
        false => Ok(verb::rules(&[("rules", views::rules::all(program, None, look(question)))])),
    }),
];

/// Every verb adds this to its answer.
#[derive(Serialize, TS)]
pub struct LeftOut {
    /// The parts of the file that are not run, and that may change the answers.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    ignored: Option<Vec<IgnoredPart>>,
}

#[derive(Serialize, TS)]
struct IgnoredPart {
    text: String,
    line: usize,
    message: String,
}

impl LeftOut {
    pub(crate) fn of(program: &Program, question: &Question) -> Self {
        let part = |own: &Ignored| IgnoredPart {
            text: own.text.clone(),
            line: own.line,
            message: question.say(&own.sentence()),
        };
        Self { ignored: (!program.ignored.is_empty()).then(|| program.ignored.iter().map(part).collect()) }
    }
}

fn look(question: &Question) -> Look {
    Look { numerals: question.options().is_on(NUMERALS), room: ON_PAPER }
}

fn search(loaded: &Loaded, question: &Question) -> Result<Search, Message> {
    options::search(question.options(), &loaded.program)?.ok_or(Message::new("pl-no-query"))
}

/// Each of the query's variables, with its term.
pub(crate) fn bindings(
    Search { program, query, .. }: &Search,
    answer: &Answer,
    style: Style,
) -> SortedMap<String, String> {
    let terms = answer.values.iter().map(|&value| program.writer(&answer.store, style).text(value));
    program[*query].reported().map(|(_, name)| name.to_string()).zip(terms).collect()
}
