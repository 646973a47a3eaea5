//! The verb `query`.

use super::{bindings, look, search};
use crate::prelude::*;
use crate::views::answers::{self, Findings};
use crate::views::derivation::{self, Focus, Unfolding};
use crate::views::output;
use petitpas_notation::{Catalogue, Extent, text};
use petitpas_protocol::options::DERIVATIONS;
use ts_rs::TS;

const MAX_DERIVATIONS: usize = 100;
const UNFOLDING: Unfolding = Unfolding { nodes: 300, opened: &[], focus: Focus::Whole };
/// Of an answer, as text.
const ROOM: usize = 10_000;

#[derive(Serialize, TS)]
#[ts(optional_fields)]
pub struct Answers {
    /// Each maps the query's variables to terms, as `writeq` prints them.
    #[ts(type = "Record<string, string>[]")]
    answers: Vec<SortedMap<String, String>>,
    /// For each answer, the `dif` goals that its unknowns must still satisfy.
    constraints: Vec<Vec<String>>,
    /// What `write` and `format` wrote.
    output: String,
    complete: bool,
    #[ts(type = r#""done" | "fault" | "out-of-fuel""#)]
    outcome: &'static str,
    message: String,
    steps: u64,
    traps: Vec<Trap>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fault: Option<SearchFault>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unproved: Option<Unproved>,
    #[serde(skip_serializing_if = "Option::is_none")]
    derivations: Option<Vec<Vec<Deduction>>>,
}

#[derive(Serialize, TS)]
struct Trap {
    #[ts(type = r#""negation" | "overlap""#)]
    kind: &'static str,
    step: u64,
    message: String,
}

#[derive(Serialize, TS)]
struct SearchFault {
    kind: &'static str,
    line: Option<usize>,
    column: Option<usize>,
}

#[derive(Serialize, TS)]
struct Unproved {
    goal: String,
    step: u64,
}

#[derive(Serialize, TS)]
struct Deduction {
    rule: Option<String>,
    conclusion: String,
    conditions: Vec<String>,
    premises: Vec<Deduction>,
    folded: bool,
}

pub fn answer(loaded: &Loaded, question: &Question) -> Result<Report, Diagnostic> {
    Ok(report(question, &loaded.source, &search(loaded, question)?, question.wants_text()).0)
}

/// With the number of steps.
pub fn report(question: &Question, source: &Source, search: &Search, wants_text: bool) -> (Report, u64) {
    let (program, look, catalogue, mut trees) =
        (&*search.program, look(question), question.catalogue(), Vec::new());
    let wants_trees = question.options().is_on(DERIVATIONS) || matches!(&*question.verb, "tree" | "export");
    let (last, halt) = search.finish(|event, config| {
        if wants_trees && event == Event::Answer && trees.len() < MAX_DERIVATIONS {
            trees.push(derivation::trees(program, config, &UNFOLDING, look));
        }
    });
    let findings = Findings::of(search, &last, halt, |step| search.replay(step), look);
    let style = Style { numerals: look.numerals, ..Style::WRITEQ };
    let listed = || last.answers.iter().filter(|_| !wants_text);
    let constraints = |answer: &Rc<Answer>| {
        answer.constraints.iter().map(|&goal| program.writer(&answer.store, style).text(goal)).collect()
    };
    let (line, column) =
        findings.place.map(|span| source.place(span)).map(|place| (place.line, place.column)).unzip();
    let of_answer = |trees: &Vec<Derivation>| trees.iter().map(|tree| described(tree, &catalogue)).collect();
    let answer = Answers {
        answers: listed().map(|answer| bindings(search, answer, style)).collect(),
        constraints: listed().map(constraints).collect(),
        output: last.output.text().into(),
        complete: halt == Halt::Exhausted,
        outcome: halt.name(),
        message: question.say(&findings.ending),
        steps: last.steps,
        traps: findings
            .traps
            .iter()
            .map(|&(kind, step, ref sentence)| Trap { kind, step, message: question.say(sentence) })
            .collect(),
        fault: if let Halt::Fault(fault) = halt {
            Some(SearchFault { kind: fault.kind(), line, column })
        } else {
            None
        },
        unproved: findings
            .blame
            .as_ref()
            .map(|(step, goal)| Unproved { goal: text::formula(goal, &catalogue), step: *step }),
        derivations: wants_trees.then(|| trees.iter().map(of_answer).collect()),
    };
    let mut blocks = Vec::new();
    if wants_text && !last.answers.is_empty() {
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
    (Report::new(!last.answers.is_empty(), answer, blocks), last.steps)
}

/// The output under its heading, if there is any.
pub fn written(text: &Output, is_fair: bool) -> Vec<Block> {
    if text.text().is_empty() {
        return Vec::new();
    }
    let note = is_fair.then(|| Block::aside(Message::new("pl-output-fair")));
    [Block::heading("view-output")].into_iter().chain(note).chain(output::in_full(text)).collect()
}

fn described(tree: &Derivation, catalogue: &Catalogue) -> Deduction {
    Deduction {
        rule: tree.rule.clone(),
        conclusion: text::formula(&tree.conclusion, catalogue),
        conditions: tree.conditions.iter().map(|condition| text::formula(condition, catalogue)).collect(),
        premises: tree.premises.iter().map(|premise| described(premise, catalogue)).collect(),
        folded: matches!(tree.extent, Extent::Folded(_)),
    }
}
