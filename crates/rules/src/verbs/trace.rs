//! The verbs `trace` and `export`.

use super::{look, query, search};
use crate::options;
use crate::prelude::*;
use crate::views::steps::Step;
use crate::views::{answers, rules, trace};
use petitpas_export::Slide;
use petitpas_notation::{listing, text};
use petitpas_protocol::Excerpt;
use petitpas_protocol::options::TO;

/// One step of a search or of a trace.
struct Line {
    row: Row,
    rule: String,
    why: Option<Message>,
    place: Option<Span>,
}

#[derive(Serialize)]
struct Ended {
    outcome: &'static str,
    steps: u64,
    output: String,
}

#[derive(Serialize)]
struct Listed {
    transitions: Vec<ListedStep>,
    truncated: bool,
}

#[derive(Serialize)]
struct ListedStep {
    step: u64,
    rule: String,
    term: String,
    why: Option<String>,
}

pub fn answer(
    loaded @ Loaded { source, program, .. }: &Loaded,
    question: &Question,
) -> Result<Report, Diagnostic> {
    let (search, look, is_export) = (search(loaded, question)?, look(question), question.verb == "export");
    let (summary, excerpt, lines) = match options::transitions(&question.document, &search) {
        Some(machine) => of_trace(machine, question, look),
        None => {
            let (summary, total) =
                query::report(question, source, &search, question.wants_text() || is_export);
            let excerpt = Excerpt::new(question, total);
            (summary, excerpt, of_search(&search, excerpt, look))
        }
    };
    let (catalogue, table) = (question.catalogue(), |rows| Block::Table(Table::lines(rows)));
    let (steps, result) =
        (table(lines.iter().map(|line| line.row.clone()).collect()), summary.blocks.clone());
    let numbered = lines.into_iter().filter(|line| !line.rule.is_empty()).zip(excerpt.from + 1..);
    Ok(match is_export.then(|| question.options().choice(TO)) {
        Some("prolog") => return Err(Message::new("prolog-only-imp").into()),
        Some("beamer") => {
            let slide = |(line, step): (Line, u64)| Slide {
                title: excerpt.title(step, &line.rule),
                left: vec![Block::Table(listing::around(source, line.place))],
                right: Vec::new(),
                below: [table(vec![line.row])].into_iter().chain(line.why.map(Block::from)).collect(),
            };
            let below = result.into_iter().take_while(|block| !matches!(block, Block::Heading(_))).collect();
            let last =
                Slide { title: Message::new("analysis-result"), left: Vec::new(), right: Vec::new(), below };
            let slides: Vec<Slide> = numbered.map(slide).chain([last]).collect();
            excerpt.exported(
                question,
                summary,
                petitpas_export::slides(&slides, &catalogue),
                Some(slides.len()),
            )
        }
        Some(_) => {
            let (heading, rules) = (|key| vec![Block::heading(key)], rules::all(program, None, look));
            let blocks = [
                heading("view-rules"),
                rules,
                heading("view-steps"),
                vec![steps],
                heading("analysis-result"),
                result,
            ];
            let document =
                petitpas_export::handout(&Message::new("export-title"), &blocks.concat(), &catalogue);
            excerpt.exported(question, summary, document, None)
        }
        None if question.wants_text() => {
            Report { blocks: excerpt.traced(question, vec![steps], result), ..summary }
        }
        None => {
            let listed = |(Line { row, rule, why, .. }, step): (Line, u64)| ListedStep {
                step,
                rule,
                term: text::formula(&row.cells[2], &catalogue),
                why: why.map(|why| question.say(&why)),
            };
            summary.and(Listed { transitions: numbered.map(listed).collect(), truncated: excerpt.is_cut() })
        }
    })
}

fn of_search(search: &Search, excerpt: Excerpt, look: Look) -> Vec<Line> {
    let (program, mut config) = (&*search.program, search.replay(excerpt.from));
    let line = |_| {
        let (place, step) = (answers::place(program, &config), Step::take(search, &mut config, look)?);
        Some(Line {
            row: step.row(program, None),
            rule: step.rule(program),
            why: Some(step.why(program)),
            place,
        })
    };
    (excerpt.from..excerpt.until).map_while(line).collect()
}

/// The first line, with no rule, is the configuration that the excerpt starts from.
fn of_trace(machine: Transitions, question: &Question, look: Look) -> (Report, Excerpt, Vec<Line>) {
    let mut timeline = Timeline::new(machine, u64::MAX);
    timeline.explore(|| true);
    let (outcome, sentence) = trace::ending(&timeline, look).expect("the run is explored to its end");
    let (excerpt, program) = (Excerpt::new(question, timeline.last_step()), &timeline.machine().program);
    let line = |(row, step): (Row, u64)| {
        let rule = match &row.cells[3].0[..] {
            [petitpas_notation::Atom::Rule(name)] if step > excerpt.from => name.clone(),
            _ => String::new(),
        };
        Line { place: program.rule_named(&rule).map(|id| program[id].span), row, rule, why: None }
    };
    let lines = trace::rows(&timeline, excerpt.from..=excerpt.until, None, look.with_room(200))
        .into_iter()
        .zip(excerpt.from..)
        .map(line)
        .collect();
    let output = timeline.at(u64::MAX).config.output;
    let ended = Ended { outcome, steps: timeline.last_step(), output: output.text().into() };
    let blocks = [sentence.into()]
        .into_iter()
        .chain(answers::caveats(program))
        .chain(query::written(&output, false))
        .collect();
    (Report::new(outcome == "done", ended, blocks), excerpt, lines)
}
