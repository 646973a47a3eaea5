//! Writing Prolog clauses that give the instructor's answers to the instructor's queries.

use super::rules::{LOOK, canonical};
use crate::prelude::*;
use crate::task::FUEL;
use petitpas_notation::{Diagnostic, listing};
use petitpas_protocol::Document;
use petitpas_rules::program::Program;
use petitpas_rules::search::{Config, Fault, Halt, Search};
use petitpas_rules::syntax::Style;
use petitpas_rules::views::answers;

const MAX_QUERIES: usize = 40;
/// With those that come twice.
const MAX_ANSWERS: usize = 200;
const ANSWERS_IN_DRAFT: usize = 5;
/// After the answers, it says that there may be others.
const MORE: &str = "...";

struct Query {
    goal: String,
    /// Each is itself a goal, such as `X = a, Y = b`.
    answers: Vec<String>,
    is_open: bool,
}

struct Found {
    search: Search,
    last: Config,
    halt: Halt,
}

/// As a Prolog shows them: each query after `?-`, and its answers on the lines under it.
fn read_queries(text: &str) -> Option<Vec<Query>> {
    let mut queries: Vec<Query> = Vec::new();
    for line in text
        .replace(",\n", ", ")
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('%'))
    {
        let bare = |text: &str| text.trim_end_matches(['.', ';', ' ']).trim().to_string();
        match line.strip_prefix("?-") {
            Some(goal) => queries.push(Query { goal: bare(goal), answers: Vec::new(), is_open: false }),
            None if [MORE, "…"].contains(&line) => queries.last_mut()?.is_open = true,
            None => queries.last_mut()?.answers.push(bare(line)),
        }
    }
    Some(queries).filter(|all| {
        (1..=MAX_QUERIES).contains(&all.len()) && all.iter().all(|query| !query.answers.is_empty())
    })
}

fn run(source: &Source, goal: &str, is_fair: bool, wanted: usize) -> Result<Found, Diagnostic> {
    let program = Rc::new(Program::load(source, goal)?);
    let query = program.query.ok_or(Message::new("pl-not-a-goal"))?;
    let search = Search { program, query, given: None, is_fair, wanted, fuel: FUEL };
    let (last, halt) = search.finish(|_, _| ());
    Ok(Found { search, last, halt })
}

impl Found {
    fn names(&self) -> Vec<&str> {
        self.search.program[self.search.query].reported().map(|(_, name)| name).collect()
    }

    /// The values of its first variables in each answer, whatever the names of the variables in them.
    fn values(&self, count: usize) -> Vec<String> {
        self.last
            .answers
            .iter()
            .filter_map(|answer| canonical(&self.search.program, &answer.store, &answer.values[..count]))
            .collect()
    }

    fn bindings(&self, position: usize) -> Formula {
        answers::bindings(&self.search, &self.last.answers[position], LOOK)
    }
}

/// The instructor's answers are goals, so running them gives them in the form of the student's.
fn expected(source: &Source, query: &Query, names: &[&str]) -> Result<Found, Diagnostic> {
    let alternatives = query.answers.iter().map(|answer| format!("({answer}\n)")).join(" ; ");
    let found = run(source, &format!("_ = [{}], ({alternatives})", names.join(", ")), false, MAX_ANSWERS)?;
    if found.halt == Halt::Exhausted {
        Ok(found)
    } else {
        Err(answers::ending(&found.search, &found.last, found.halt, LOOK).into())
    }
}

pub fn write(task: &Task, form: &mut Form) -> Set {
    let (transcript, is_fair) =
        (task.required("queries")?, task.one_of("search", &["depth", "fair"])? == "fair");
    let queries = read_queries(&transcript).ok_or_else(|| {
        task.mistake("queries", Message::new("sheet-bad-queries").count("limit", MAX_QUERIES))
    })?;
    Program::load(&task.source, "").map_err(|error| task.in_program(error))?;
    for query in &queries {
        let tried = run(&task.source, &query.goal, false, 1)
            .and_then(|found| expected(&task.source, query, &found.names()));
        tried.map_err(|error| {
            task.mistake("queries", about("exercise-at-query", query).with("finding", *error.message))
        })?;
    }
    let is_given = !task.source.text().is_empty();
    if is_given {
        task.show_program(form);
    }
    form.ask(Message::new(if is_given { "ask-more-clauses" } else { "ask-clauses" }));
    let mut listed = listing::with_invariants(&Source::new(transcript.trim()), &[], usize::MAX);
    listed.rows.iter_mut().for_each(|row| row.cells = vec![row.cells.remove(1)]);
    form.question.push(Block::Table(listed));
    let line = form.line(Formula::new());
    let Some(text) =
        form.blank(&line, "program", Message::new("blank-clauses"), Control::Area).filter(|_| form.is_open())
    else {
        return Ok(());
    };
    let (source, above) =
        (Source::new(&format!("{}\n{text}\n", task.source.text())), task.source.text().split('\n').count());
    let placed = |error: Diagnostic| {
        let line = error.span.map_or(1, |span| source.line(span).saturating_sub(above));
        let line = line.min(text.lines().count()).max(1);
        Message::new("exercise-at-line").count("line", line).with("finding", *error.message)
    };
    let Some(program) = form.read(&line, Program::load(&source, "").map_err(placed)) else { return Ok(()) };
    let own =
        program.warnings.iter().filter(|warning| warning.span.is_some_and(|span| source.line(span) > above));
    form.warn(&line, own.cloned().map(placed));
    if !program.ignored.is_empty() {
        form.find(Verdict::Undecided, None, Message::new("exercise-not-honoured"));
        return Ok(());
    }
    let flaws = queries.iter().filter_map(|query| {
        check(&source, query, is_fair)
            .unwrap_or_else(|error| Some((Verdict::Wrong, *error.message)))
            .map(|flaw| (query, flaw))
    });
    let flaws = flaws.collect_vec();
    // Clauses that prove nothing pass every query that must fail.
    let is_passed = |query: &&Query| flaws.iter().all(|(own, _)| !std::ptr::eq(*own, *query));
    let proves_something = queries.iter().filter(is_passed).any(|query| query.answers != ["false"]);
    let passed = if proves_something { queries.len() - flaws.len() } else { 0 };
    (form.tally.passed, form.tally.least) = (Some(passed), queries.len());
    for (query, (verdict, finding)) in flaws {
        form.find(verdict, None, about("exercise-at-query", query).with("finding", finding));
    }
    Ok(())
}

/// The query stands as a rule, so that marking groups the students who fail the same.
fn about(key: &str, query: &Query) -> Message {
    Message::new(key).with("query", Atom::Rule(query.goal.clone()))
}

/// The order of the answers does not count, nor how often each comes.
fn check(source: &Source, query: &Query, is_fair: bool) -> Result<Option<(Verdict, Message)>, Diagnostic> {
    let found = run(source, &query.goal, is_fair, MAX_ANSWERS)?;
    let names = found.names();
    let wanted = expected(source, query, &names)?;
    let (own, right) = (found.values(names.len()), wanted.values(names.len()));
    let (surplus, missing) = (
        own.iter().position(|answer| !right.contains(answer)),
        right.iter().position(|answer| !own.contains(answer)),
    );
    let is_constrained = found.last.answers.iter().any(|answer| !answer.constraints.is_empty());
    let ending = || answers::ending(&found.search, &found.last, found.halt, LOOK);
    Ok(Some(match (surplus.filter(|_| !query.is_open), missing, found.halt) {
        _ if is_constrained || own.len() < found.last.answers.len() => {
            (Verdict::Undecided, Message::new("exercise-constrained"))
        }
        (Some(_), ..) if names.is_empty() => (Verdict::Wrong, Message::new("exercise-query-holds")),
        (Some(position), ..) => {
            (Verdict::Wrong, Message::new("exercise-surplus-answer").with("answer", found.bindings(position)))
        }
        (None, None, halt) if halt == Halt::Exhausted || query.is_open => return Ok(None),
        (None, Some(_), Halt::Exhausted) if names.is_empty() => {
            (Verdict::Wrong, Message::new("exercise-query-fails"))
        }
        (None, Some(position), Halt::Exhausted) => (
            Verdict::Wrong,
            Message::new("exercise-missing-answer").with("answer", wanted.bindings(position)),
        ),
        (
            ..,
            Halt::Fault(
                Fault::Absent | Fault::Unsupported | Fault::Inexact | Fault::TooLarge | Fault::Cyclic,
            ),
        ) => (Verdict::Undecided, ending()),
        (.., Halt::Fault(_) | Halt::Stopped) => (Verdict::Wrong, ending()),
        _ => (Verdict::Undecided, Message::new("exercise-search-goes-on")),
    }))
}

/// The queries of the file on the page, with the answers that it gives.
pub fn transcript(document: &Document) -> String {
    let (source, typed) =
        (Source::new(&document.source), document.options.text(petitpas_rules::options::QUERY).trim());
    let listed =
        Program::load(&source, "").into_iter().flat_map(|program| program.listed).map(|(text, _)| text);
    let goals = Some(typed.to_string()).filter(|typed| !typed.is_empty()).into_iter().chain(listed);
    let entry = |goal: String| {
        let found = run(
            &source,
            &goal,
            document.options.choice(petitpas_rules::options::SEARCH) == "fair",
            ANSWERS_IN_DRAFT,
        )
        .ok()?;
        let answer = |answer: &Rc<petitpas_rules::search::Answer>| {
            let mut store = petitpas_rules::term::Store::default();
            let values = store.import(&answer.store, &answer.values)?;
            let binding = |(name, value)| {
                let text = found.search.program.writer(&store, Style::WRITEQ).text(value);
                // An operator may bind less tightly than the equals sign.
                let is_tight =
                    text.chars().all(|letter| letter.is_alphanumeric() || "()[]|,_".contains(letter))
                        && store.conjuncts(value).len() == 1;
                if is_tight { format!("{name} = {text}") } else { format!("{name} = ({text})") }
            };
            Some(if values.is_empty() {
                "true".into()
            } else {
                found.names().into_iter().zip(values).map(binding).join(", ")
            })
        };
        let answers: Vec<String> = found.last.answers.iter().map(answer).collect::<Option<_>>()?;
        let rest = match found.halt {
            Halt::Exhausted if answers.is_empty() => "false.\n".into(),
            Halt::Exhausted => String::new(),
            _ if answers.is_empty() => return None,
            _ => format!("{MORE}\n"),
        };
        Some(format!("?- {goal}.\n{}{rest}", answers.iter().map(|answer| format!("{answer}.\n")).join("")))
    };
    goals
        .map(|goal| goal.split_whitespace().join(" ").trim_end_matches('.').to_string())
        .unique()
        .take(MAX_QUERIES)
        .filter_map(entry)
        .collect()
}
