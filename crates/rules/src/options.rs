//! The table of the rule lab's options, and the search that they ask for.

use crate::prelude::*;
use petitpas_protocol::Kind::*;
use petitpas_protocol::Options;
use petitpas_protocol::Scope::{self, Run};
use petitpas_protocol::options::FUEL;

const QUERYING: &str = "query trace tree export";
const USUAL_ANSWERS: usize = 10;
const MAX_ANSWERS: usize = 1_000_000;

petitpas_protocol::options! {
    // A blank one is the first that the file lists.
    QUERY = Scope::Text.option("query", Text("add(X, Y, s(0))")).verbs(QUERYING).exercises("step rules"),
    SEARCH = Run.option("search", Menu("fair trace depth"))
        .verbs(QUERYING).exercises("step clauses").group("search").restarting().not_projected(),
    ANSWERS = Run.option("answers", Text("10")).verbs(QUERYING).group("search").not_projected(),
    NUMERALS = Run.option("numerals", Switch(false)).verbs(QUERYING).group("search").not_projected(),
    FUEL,
}

/// `None` if there is no query.
pub(crate) fn search(options: &Options, program: &Rc<Program>) -> Result<Option<Search>, Message> {
    let wanted = match options.text(ANSWERS).trim() {
        "" => Some(USUAL_ANSWERS),
        text => text.parse().ok().filter(|count| (1..=MAX_ANSWERS).contains(count)),
    };
    let (wanted, is_fair) = (
        wanted.ok_or(Message::new("pl-bad-answers").count("limit", MAX_ANSWERS))?,
        options.choice(SEARCH) == "fair",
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
pub(crate) fn transitions(document: &Document, search: &Search) -> Option<Transitions> {
    let picks =
        document.picks.iter().filter_map(|(position, pick)| Some((*position, pick.parse().ok()?))).collect();
    Transitions::of(&search.program, search.query, search.fuel, picks)
        .filter(|_| document.options.choice(SEARCH) == "trace")
}
