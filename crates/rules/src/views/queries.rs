//! The queries that a file lists, and the rules that their answers use.

use crate::prelude::*;
use crate::search::Frame;
use petitpas_notation::Mark;

const MAX_QUERIES: usize = 30;
const MAX_ANSWERS: usize = 10;
const MAX_TRANSITIONS: usize = 200;
const MAX_NAMED: usize = 20;
/// For all the queries together.
const FUEL: u64 = 1_500_000;

struct Tried {
    text: String,
    id: ClauseId,
    answers: usize,
    halt: Halt,
    used: SortedSet<ClauseId>,
}

pub struct Coverage(Vec<Tried>);

fn run(search: &Search, used: &mut SortedSet<ClauseId>) -> (usize, Halt) {
    let rule = |frame: &Frame| if let By::Clause(id) = frame.by { Some(id) } else { None };
    // The derivations under a `findall` are gone by the time of the answer.
    let mut collected = SortedSet::new();
    let (last, halt) = search.finish(|event, config| {
        collected.extend(config.about_to_collect().iter().filter_map(rule));
        if event == Event::Answer {
            used.extend(config.frames.iter().skip(1).filter_map(rule).chain(std::mem::take(&mut collected)));
        }
    });
    (last.answers.len(), halt)
}

impl Coverage {
    /// The query of the `current` search counts too. That of a transition counts with its whole trace.
    pub fn of(current: &Search) -> Self {
        let program = &current.program;
        let typed = Some(current.query)
            .filter(|&id| program[id].origin == Origin::Typed)
            .map(|id| (String::new(), id));
        let all: Vec<(String, ClauseId)> =
            program.listed.iter().take(MAX_QUERIES).cloned().chain(typed).collect();
        let fuel = FUEL / all.len().max(1) as u64;
        let attempt = |(text, id)| {
            let mut used = SortedSet::new();
            let (answers, halt) =
                run(&Search { query: id, wanted: MAX_ANSWERS, fuel, ..current.clone() }, &mut used);
            if let Some(machine) = Transitions::of(program, id, fuel, Default::default()) {
                let mut config = machine.initial();
                for _ in 0..MAX_TRANSITIONS {
                    if machine.step(&mut config).is_err() {
                        break;
                    }
                    run(&machine.search(&config.state), &mut used);
                }
            }
            used.retain(|&id| program[id].origin == Origin::File);
            Tried { text, id, answers, halt, used }
        };
        Self(all.into_iter().map(attempt).collect())
    }

    pub fn sheet(&self, program: &Program, typed: &str) -> Sheet {
        let typed = typed.trim();
        let is_listed = self.0.iter().any(|tried| tried.text == typed);
        let row = |tried: &Tried| {
            let text = if tried.text.is_empty() { typed } else { &tried.text };
            let mut shown: String = text.chars().take(90).collect();
            shown.extend((shown.len() < text.len()).then_some('…'));
            let count = Formula::count(tried.answers);
            let answers = match tried.halt {
                Halt::Exhausted => count,
                Halt::Fault(_) => count.then(Formula::glyph("\u{a0}✗")).marked(Mark::Bad),
                _ => Formula::glyph("≥\u{a0}").then(count),
            };
            let button = Atom::Button(
                Action::Set(crate::options::QUERY.name.into(), text.into()),
                "›".into(),
                Message::new("pl-run-query").code("query", &shown),
            );
            let is_current = if typed.is_empty() { program.query == Some(tried.id) } else { text == typed };
            let cells = vec![Formula::code(shown), answers, Formula::count(tried.used.len()), button.into()];
            Row::new(cells, Tense::now_if(is_current))
        };
        let rows = self.0.iter().filter(|tried| !(is_listed && tried.text.is_empty())).map(row).collect();
        let head = ["pl-query", "view-answers", "view-rules"]
            .map(|key| Message::new(key).into())
            .into_iter()
            .chain([Formula::new()])
            .collect();
        let unused: Vec<ClauseId> = program
            .rules
            .iter()
            .copied()
            .filter(|id| self.0.iter().all(|tried| !tried.used.contains(id)))
            .collect();
        let named = unused.iter().take(MAX_NAMED).map(|&id| Atom::Rule(program[id].name.clone()).into());
        let sentence = Message::new(if unused.is_empty() { "pl-covered-all" } else { "pl-covered" })
            .count("count", program.rules.len() - unused.len())
            .count("total", program.rules.len())
            .with(
                "rules",
                Formula::list(named.chain((unused.len() > MAX_NAMED).then(|| Formula::glyph("…")))),
            );
        let hint = program.listed.is_empty().then(|| Block::aside(Message::new("pl-list-queries")));
        Sheet::of_table(Table::new(head, rows), [sentence.into()].into_iter().chain(hint).collect())
    }
}
