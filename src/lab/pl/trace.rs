//! The verbs `trace` and `export`.

use super::query;
use crate::lab::excerpt::Excerpt;
use crate::lab::response::Report;
use crate::lab::{Request, Target, Verb, listing};
use petitpas_core::timeline::Timeline;
use petitpas_core::{Source, Span};
use petitpas_export::Slide;
use petitpas_notation::{self as notation, Block, Diagnostic, Message, Row, Table, text};
use petitpas_rules::search::Search;
use petitpas_rules::transitions::Transitions;
use petitpas_rules::views::steps::Step;
use petitpas_rules::views::{Look, answers, rules, trace};
use serde_json::{Value, json};

/// One step of a search or of a trace.
struct Line {
    row: Row,
    rule: String,
    why: Option<Message>,
    place: Option<Span>,
}

pub fn report(request: &Request, source: &Source, search: Search, look: Look) -> Result<Report, Diagnostic> {
    let excerpt = |total| {
        if request.verb == Verb::Export {
            Excerpt::to_export(request, total)
        } else {
            Excerpt::to_trace(request, total)
        }
    };
    let (mut summary, excerpt, lines) = match super::transitions(&request.run_options(), &search) {
        Some(machine) => of_trace(machine, excerpt, look),
        None => {
            let summary = query::report(
                &Request { text: request.text || request.verb == Verb::Export, ..request.clone() },
                source,
                &search,
                look,
            );
            let excerpt = excerpt(summary.data["steps"].as_u64().unwrap_or(0));
            (summary, excerpt, of_search(&search, excerpt, look))
        }
    };
    let (catalogue, table) =
        (crate::messages::catalogue(request.locale), |rows| Block::Table(Table { rows, ..Table::default() }));
    let steps = table(lines.iter().map(|line| line.row.clone()).collect());
    let document = match (request.verb, request.to) {
        (Verb::Export, Target::Prolog) => return Err(Message::new("prolog-only-imp").into()),
        (Verb::Export, Target::Handout) => {
            let heading = |key| vec![Block::Heading(Message::new(key))];
            let rules = rules::all(&search.program, None, look);
            let blocks = [
                heading("view-rules"),
                rules,
                heading("view-steps"),
                vec![steps],
                heading("analysis-result"),
                summary.blocks,
            ];
            petitpas_export::handout(
                &Message::new("export-title"),
                &blocks.concat(),
                &crate::messages::catalogue(request.locale),
            )
        }
        (Verb::Export, Target::Beamer) => {
            let slide = |(line, step): (Line, u64)| Slide {
                title: excerpt.title(step, &line.rule),
                left: vec![Block::Table(listing::around(source, line.place))],
                right: Vec::new(),
                below: [table(vec![line.row])].into_iter().chain(line.why.map(Block::from)).collect(),
            };
            let below =
                summary.blocks.into_iter().take_while(|block| !matches!(block, Block::Heading(_))).collect();
            let last =
                Slide { title: Message::new("analysis-result"), left: Vec::new(), right: Vec::new(), below };
            let numbered = lines.into_iter().filter(|line| !line.rule.is_empty()).zip(excerpt.from + 1..);
            let slides: Vec<Slide> = numbered.map(slide).chain([last]).collect();
            summary.data["slides"] = slides.len().into();
            petitpas_export::slides(&slides, &catalogue)
        }
        _ if request.text => {
            return Ok(Report { blocks: excerpt.traced(request, vec![steps], summary.blocks), ..summary });
        }
        _ => {
            let described = |(line, step): (&Line, u64)| {
                let (term, why) = (
                    text::formula(&line.row.cells[2], &catalogue),
                    line.why.as_ref().map(|why| text::message(why, &catalogue)),
                );
                json!({ "step": step, "rule": line.rule, "term": term, "why": why })
            };
            summary.data["transitions"] = lines
                .iter()
                .filter(|line| !line.rule.is_empty())
                .zip(excerpt.from + 1..)
                .map(described)
                .collect::<Value>();
            summary.data["truncated"] = (Some(excerpt.until) < summary.data["steps"].as_u64()).into();
            return Ok(summary);
        }
    };
    Ok(excerpt.exported(request, summary.data, document))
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
fn of_trace(
    machine: Transitions,
    excerpt: impl Fn(u64) -> Excerpt,
    look: Look,
) -> (Report, Excerpt, Vec<Line>) {
    let mut timeline = Timeline::new(machine, u64::MAX);
    timeline.explore(|| true);
    let (outcome, sentence) = trace::ending(&timeline, look).expect("the run is explored to its end");
    let (excerpt, program) = (excerpt(timeline.last_step()), &timeline.machine().program);
    let line = |(row, step): (Row, u64)| {
        let rule = match &row.cells[3].0[..] {
            [notation::Atom::Rule(name)] if step > excerpt.from => name.clone(),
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
    let data = json!({ "outcome": outcome, "steps": timeline.last_step(), "output": output.text() });
    let blocks = [sentence.into()]
        .into_iter()
        .chain(answers::caveats(program))
        .chain(query::written(&output, false))
        .collect();
    (Report { is_good: outcome == "done", data, blocks, warnings: Vec::new() }, excerpt, lines)
}
