//! The exercises of the rule lab: a step of a search or of a trace, and a derivation by a file's rules.

use super::step::{ask_result, ask_rule, is_nothing};
use crate::prelude::*;
use crate::task::FUEL;
use petitpas_rules::program::{ClauseId, Program};
use petitpas_rules::search::{By, Config, Event, Halt, Place, Search};
use petitpas_rules::syntax::Style;
use petitpas_rules::term::{Store, Term};
use petitpas_rules::transitions::Transitions;
use petitpas_rules::views::steps::{Step, next_goal};
use petitpas_rules::views::{Look, Printer, rules, trace};

pub const LOOK: Look = Look { numerals: false, room: 200 };
const MAX_FRAMES: usize = 120;
const OTHER_STEPS: [&str; 6] = ["no-rule", "holds", "fails", "cut", "answer", "more"];

fn search(task: &Task, form: &mut Form) -> Set<Search> {
    let load = |query: &str| Program::load(&task.source, query);
    let warnings = load("").map_err(|error| task.in_program(error))?.warnings;
    task.warn(form, warnings.into_iter().map(|warning| task.in_program(warning)));
    let program = Rc::new(load(&task.get("query")).map_err(|error| task.mistake("query", *error.message))?);
    let query = program
        .query
        .ok_or_else(|| task.mistake("query", Message::new("sheet-missing-key").code("name", "query")))?;
    form.reference = rules::all(&program, None, LOOK);
    let is_fair = task.one_of("search", &["depth", "fair", "trace"])? == "fair";
    Ok(Search { program, query, given: None, is_fair, wanted: usize::MAX, fuel: FUEL })
}

/// Several terms as one text, which is the same for terms that differ only in the names of their variables.
pub fn canonical(program: &Program, from: &Store, terms: &[Term]) -> Option<String> {
    let mut store = Store::default();
    let terms = store.import(from, terms)?;
    Some(terms.into_iter().map(|term| program.writer(&store, Style::WRITEQ).text(term)).join(", "))
}

/// Terms that the student typed, read with the file's operators.
fn read(task: &Task, texts: &[String]) -> Result<String, Message> {
    let bracketed: Vec<String> =
        texts.iter().map(|text| format!("({}\n)", text.trim_end_matches('.'))).collect();
    let program = Program::load(&task.source, &format!("terms({})", bracketed.join(", ")))
        .map_err(|error| *error.message)?;
    let terms = program
        .query
        .and_then(|query| program.store.functor(program[query].head))
        .map(|(_, terms)| terms.all().collect_vec());
    terms.and_then(|terms| canonical(&program, &program.store, &terms)).ok_or(Message::new("pl-not-a-goal"))
}

/// Empty if the blank names none.
fn chosen_rule<'a>(form: &Form, program: &'a Program, id: &str) -> &'a str {
    petitpas_protocol::worksheet::chosen(rule_names(program), form.typed(id)).unwrap_or_default()
}

fn rule_names(program: &Program) -> impl Iterator<Item = &str> + Clone {
    program.rules.iter().map(|&id| program[id].name.as_str())
}

pub fn predict(task: &Task, form: &mut Form) -> Set {
    let (search, from) = (search(task, form)?, task.count("step")?.unwrap_or(0));
    let (program, no_step) = (&*search.program, || task.no_such_step());
    if let Some(machine) = Transitions::of(&search.program, search.query, FUEL, SortedMap::new())
        .filter(|_| task.get("search") == "trace")
    {
        return predict_transition(task, form, &machine, from).ok_or_else(no_step);
    }
    let mut config = Some(search.replay(from)).filter(|config| config.steps == from).ok_or_else(no_step)?;
    let (goal, tried, is_retry) = (
        config.goal(config.at),
        Printer::of_search(program, &config, LOOK).term(config.goal(config.at)),
        config.attempt > 0,
    );
    let earlier = program
        .clauses_for(&config.store, goal)
        .into_iter()
        .take(config.attempt as usize)
        .map(|id| Atom::Rule(program[id].name.clone()).into());
    form.ask(Message::new("ask-search-step").with("goal", tried));
    let earlier: Vec<Formula> = earlier.collect();
    form.question.extend(
        (is_retry && !earlier.is_empty())
            .then(|| Message::new("ask-search-retry").with("rules", Formula::list(earlier)).into()),
    );
    // A rule that does not unify is no step that a student can foresee, so it is passed over.
    let place = config.at;
    let mut step = Step::take(&search, &mut config, LOOK).ok_or_else(no_step)?;
    while matches!(step.event, Event::Mismatch(_)) && config.at == place && config.attempt > 0 {
        step = Step::take(&search, &mut config, LOOK).ok_or_else(no_step)?;
    }
    let right = if matches!(step.event, Event::Mismatch(_)) { "no-rule".into() } else { step.rule(program) };
    ask_rule(form, rule_names(program).chain(OTHER_STEPS).chain([right.as_str()]), &right);
    let (line, text) = ask_result(form, "blank-goal", "p(a, X)");
    form.write(&line, Message::new("blank-or-failure"));
    let right = if step.event.is_failure() {
        "-".into()
    } else {
        canonical(program, &config.store, &[goal]).ok_or_else(no_step)?
    };
    let given = text.and_then(|text| {
        form.read(&line, if is_nothing(&text) && text != "[]" { Ok("-".into()) } else { read(task, &[text]) })
    });
    if given.is_some_and(|given| given != right) {
        form.wrong(&line, Message::new("exercise-other-goal"));
    }
    form.explain(step.why(program));
    form.suggest("result".into(), right);
    Ok(())
}

/// Any of the transitions will do.
fn predict_transition(task: &Task, form: &mut Form, machine: &Transitions, from: u64) -> Option<()> {
    let (program, mut config) = (&*machine.program, machine.initial());
    (0..from).try_for_each(|_| machine.step(&mut config)).ok()?;
    let (all, _) = machine.successors(&config.state).ok()?;
    form.ask(
        Message::new("ask-transition")
            .with("configuration", trace::configuration(machine, &config.state, LOOK)),
    );
    let chosen = chosen_rule(form, program, "rule").to_string();
    let mut fitting: Vec<_> = all.iter().filter(|next| program[next.rule].name == chosen).collect();
    fitting.extend(all.first().filter(|_| fitting.is_empty()));
    ask_rule(form, rule_names(program), &program[fitting.first()?.rule].name);
    let written = |next: &&petitpas_rules::transitions::Successor| {
        let mut store = next.state.store.clone();
        let whole = next.state.parts[usize::from(machine.has_context)..]
            .iter()
            .copied()
            .rev()
            .reduce(|rest, first| store.build(petitpas_rules::term::Name::COMMA, &[first, rest]))?;
        canonical(program, &store, &[whole])
    };
    let right: Vec<String> = fitting.iter().filter_map(written).collect();
    let (line, text) = ask_result(form, "blank-configuration", "");
    let given = text.and_then(|text| {
        form.read(&line, read(task, &[text.trim_start_matches('⟨').trim_end_matches('⟩').into()]))
    });
    if given.is_some_and(|given| !right.contains(&given)) {
        form.wrong(&line, Message::new("exercise-other-configuration"));
    }
    form.suggest("result".into(), right.first()?);
    Some(())
}

/// The number of the node whose goal is at this place. `None` for a side condition, and for all that is under one.
fn path(search: &Search, config: &Config, place: Place) -> Option<String> {
    let (program, frame) = (&*search.program, config.frame(place.frame));
    let (By::Clause(id), true) = (frame.by, config.is_premise(place)) else { return None };
    let premises = program
        .store
        .conjuncts(program[id].body?)
        .into_iter()
        .filter(|&goal| program.is_judgement(&program.store, goal));
    let position =
        premises.map(|goal| goal.renamed(frame.base)).position(|goal| goal == config.goal(place))? + 1;
    match place.frame {
        0 => Some(position.to_string()),
        _ if frame.depth as usize > MAX_FRAMES || search.is_library(frame.by) => None,
        _ => Some(format!("{}.{position}", path(search, config, frame.caller)?)),
    }
}

/// How far the search got with the rules that the student chose.
#[derive(Clone, Default)]
struct Attempt {
    /// Each node, with its goal as it was when reached.
    nodes: Vec<(String, Formula)>,
    /// The node where it stopped, and why, unless a rule is just missing there.
    obstacle: Option<(String, Message)>,
    /// How many nodes were reached, and whether nothing was wrong.
    progress: (usize, bool),
}

pub fn derive(task: &Task, form: &mut Form) -> Set {
    let search = search(task, form)?;
    let (program, query) = (&*search.program, &search.program[search.query]);
    let (model, _) = Search { wanted: 1, ..search.clone() }.finish(|_, _| ());
    if model.answers.is_empty()
        || model.frames.len() > MAX_FRAMES
        || !program.is_judgement(&program.store, query.head)
    {
        return Err(task.mistake("query", Message::new("sheet-no-derivation")));
    }
    form.ask(
        Message::new("ask-rules")
            .with("goal", Printer::of_clause(program, query, LOOK).judgement(query.head)),
    );
    let (attempt, answers, halt) = follow(&search, form);
    let mut nodes: SortedMap<&str, FormNode> = SortedMap::new();
    for (path, goal) in &attempt.nodes {
        let Some(node) = form.node(path, goal.clone()) else { break };
        form.rule(&node, rule_names(program));
        nodes.insert(path, node);
    }
    match (&attempt.obstacle, halt) {
        _ if !answers.is_empty() => {}
        (_, Halt::OutOfFuel | Halt::OutOfMemory) => {
            form.find(Verdict::Undecided, None, Message::new("exercise-too-large"))
        }
        (Some((path, sentence)), _) => form.find(Verdict::Wrong, nodes.get(path.as_str()), sentence.clone()),
        (None, _) => form.find(
            Verdict::Incomplete,
            None,
            Message::new("exercise-missing").with("label", Message::new("blank-rule")),
        ),
    }
    for frame in model.frames.iter().skip(1) {
        if let (By::Clause(id), Some(path)) = (frame.by, path(&search, &model, frame.caller)) {
            form.suggest(format!("{path}.rule"), &program[id].name);
        }
    }
    let (mut texts, mut last) = (Vec::new(), None);
    for ((_, name), &value) in query.reported().zip(&model.answers[0].values) {
        let line = form.line(Formula::letter(name).infix("=", Formula::new()));
        texts.extend(form.field(
            &line,
            &format!("value.{name}"),
            Message::new("blank-value").code("name", name),
            "",
        ));
        form.suggest(
            format!("value.{name}"),
            program.writer(&model.answers[0].store, Style::WRITEQ).text(value),
        );
        last = Some(line);
    }
    if let Some(line) = last.filter(|_| form.is_open())
        && form.read(&line, read(task, &texts)).is_some_and(|given| !answers.contains(&given))
    {
        form.wrong(&line, Message::new("exercise-other-values"));
    }
    Ok(())
}

/// Searches with the chosen rule at each node, and freely in the side conditions. Gives the answers too.
fn follow(search: &Search, form: &Form) -> (Attempt, Vec<String>, Halt) {
    let (program, mut config) = (&*search.program, search.initial());
    let (mut reached, mut furthest) = (Vec::<(usize, String, Formula)>::new(), Attempt::default());
    let mut last_condition = None;
    let halt = loop {
        let (at, frames) = (config.at, config.frames.len());
        let (node, shown) =
            (path(search, &config, at).filter(|_| !config.is_exhausted), next_goal(program, &config, LOOK));
        // A side condition belongs to the node of its clause.
        let owner = (at.frame > 0).then(|| path(search, &config, config.frame(at.frame).caller)).flatten();
        reached.retain(|(before, ..)| *before < frames);
        reached.extend(node.clone().map(|path| (frames, path, shown.clone())));
        let name = node.as_ref().map(|path| chosen_rule(form, program, &format!("{path}.rule")));
        let chosen = |id: ClauseId| name.is_none_or(|name| program[id].name == name);
        let event =
            if name.is_some() { search.advance_by(&mut config, chosen) } else { search.advance(&mut config) };
        let about = |key| Message::new(key).with("goal", shown.clone());
        if let Some(path) = owner.filter(|_| node.is_none()) {
            last_condition = Some((path, about("exercise-side-condition")));
        }
        let obstacle = match (event, node) {
            (Err(halt @ (Halt::Exhausted | Halt::Enough | Halt::OutOfFuel | Halt::OutOfMemory)), ..) => {
                break halt;
            }
            (Ok(Event::Answer), ..) => None,
            (Ok(event), ..) if !event.is_failure() || event == Event::More => continue,
            (_, Some(_)) if name.is_some_and(|name| program.rule_named(name).is_none()) => None,
            (_, Some(path)) => Some((
                path,
                about("exercise-no-unifier").with("rule", Atom::Rule(name.unwrap_or_default().into())),
            )),
            // A failure inside a side condition is that of the whole condition.
            (_, None) => last_condition.clone(),
        };
        let progress = (reached.len() + usize::from(event == Ok(Event::Answer)), obstacle.is_none());
        if progress > furthest.progress {
            furthest = Attempt {
                nodes: reached.iter().map(|(_, path, goal)| (path.clone(), goal.clone())).collect(),
                obstacle,
                progress,
            };
        }
        if let Err(halt) = event {
            break halt;
        }
    };
    let answers = config
        .answers
        .iter()
        .filter_map(|answer| canonical(program, &answer.store, &answer.values))
        .collect();
    (furthest, answers, halt)
}
