//! The verb `query`.

use crate::lab::response::Report;
use crate::lab::{Request, Verb};
use petitpas_core::Source;
use petitpas_notation::{Block, Catalogue, Derivation, Extent, Message, text};
use petitpas_rules::search::{Answer, Event, Halt, Output, Search};
use petitpas_rules::syntax::Style;
use petitpas_rules::views::answers::{self, Findings};
use petitpas_rules::views::derivation::{self, Focus, Unfolding};
use petitpas_rules::views::{Look, output};
use serde_json::{Value, json};
use std::rc::Rc;

const MAX_DERIVATIONS: usize = 100;
const UNFOLDING: Unfolding = Unfolding { nodes: 300, opened: &[], focus: Focus::Whole };
/// Of an answer, as text.
const ROOM: usize = 10_000;

pub fn report(request: &Request, source: &Source, search: &Search, look: Look) -> Report {
    let (program, catalogue, mut trees) =
        (&*search.program, crate::messages::catalogue(request.locale), Vec::new());
    let wants_trees = request.derivations || matches!(request.verb, Verb::Tree | Verb::Export);
    let (last, halt) = search.finish(|event, config| {
        if wants_trees && event == Event::Answer && trees.len() < MAX_DERIVATIONS {
            trees.push(derivation::trees(program, config, &UNFOLDING, look));
        }
    });
    let findings = Findings::of(search, &last, halt, |step| search.replay(step), look);
    let style = Style { numerals: look.numerals, ..Style::WRITEQ };
    let values = |answer: &Rc<Answer>| -> Value {
        let names = program[search.query].reported().map(|(_, name)| name);
        names
            .zip(answer.values.iter().map(|&value| program.writer(&answer.store, style).text(value)))
            .collect()
    };
    let constraints = |answer: &Rc<Answer>| -> Value {
        answer.constraints.iter().map(|&goal| program.writer(&answer.store, style).text(goal)).collect()
    };
    let mut data = json!({
        "answers": last.answers.iter().filter(|_| !request.text).map(values).collect::<Value>(),
        "constraints": last.answers.iter().filter(|_| !request.text).map(constraints).collect::<Value>(),
        "output": last.output.text(),
        "complete": halt == Halt::Exhausted,
        "outcome": halt.name(),
        "message": text::message(&findings.ending, &catalogue),
        "steps": last.steps,
        "traps": findings.traps.iter().map(|(kind, step, sentence)| json!({ "kind": kind, "step": step, "message": text::message(sentence, &catalogue) })).collect::<Value>(),
    });
    if let Halt::Fault(fault) = halt {
        let (line, column) =
            findings.place.map(|span| source.place(span)).map(|place| (place.line, place.column)).unzip();
        data["fault"] = json!({ "kind": fault.kind(), "line": line, "column": column });
    }
    if let Some((step, goal)) = &findings.blame {
        data["unproved"] = json!({ "goal": text::formula(goal, &catalogue), "step": step });
    }
    let mut blocks = Vec::new();
    if request.text && !last.answers.is_empty() {
        blocks.push(Block::Table(answers::table(
            search,
            &last.answers,
            None,
            usize::MAX,
            look.with_room(ROOM),
        )));
    }
    blocks.extend(findings.blocks(false).into_iter().chain(answers::caveats(program)));
    blocks.extend(written(&last.output, search.is_fair));
    if wants_trees {
        data["derivations"] = trees
            .iter()
            .map(|trees| trees.iter().map(|tree| described(tree, &catalogue)).collect::<Value>())
            .collect();
        let section = |(trees, number): (_, usize)| {
            [
                Block::Heading(Message::new("pl-answer-number").count("number", number)),
                Block::Derivations(trees),
            ]
        };
        blocks.extend(trees.into_iter().zip(1..).flat_map(section));
        let stuck = Unfolding { focus: Focus::Stuck, ..UNFOLDING };
        blocks.extend(findings.blame.map(|(step, _)| {
            Block::Derivations(derivation::trees(program, &search.replay(step), &stuck, look))
        }));
    }
    Report { is_good: !last.answers.is_empty(), data, blocks, warnings: Vec::new() }
}

/// The output under its heading, if there is any.
pub fn written(text: &Output, is_fair: bool) -> Vec<Block> {
    if text.text().is_empty() {
        return Vec::new();
    }
    let note = is_fair.then(|| Block::Aside(vec![Message::new("pl-output-fair")]));
    [Block::Heading(Message::new("view-output"))]
        .into_iter()
        .chain(note)
        .chain(output::in_full(text))
        .collect()
}

fn described(tree: &Derivation, catalogue: &Catalogue) -> Value {
    json!({
        "rule": tree.rule,
        "conclusion": text::formula(&tree.conclusion, catalogue),
        "conditions": tree.conditions.iter().map(|condition| text::formula(condition, catalogue)).collect::<Value>(),
        "premises": tree.premises.iter().map(|premise| described(premise, catalogue)).collect::<Value>(),
        "folded": matches!(tree.extent, Extent::Folded(_)),
    })
}
