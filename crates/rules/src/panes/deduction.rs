//! The derivation that is being built, or that of an answer or of a transition.

use crate::cursor::{InSearch, InTrace};
use crate::prelude::*;
use crate::views::answers;
use crate::views::derivation::{self, Focus, Unfolding};
use petitpas_protocol::options::WHOLE_TREE;

const NODES: usize = 8;
const NODES_IN_WHOLE_TREE: usize = 200;

pub const DEDUCTION: Pane = Pane::new("deduction", |cursor| match cursor.run? {
    (_, At::Search(at)) => Some(in_search(cursor, at)),
    (_, At::Trace(at)) => in_trace(cursor, at),
})
.with(&[WHOLE_TREE])
.under("tree")
.wide(18)
.discreet();

fn in_trace(cursor: &Cursor, InTrace { run, config, before, last, next }: &InTrace) -> Option<Sheet> {
    let coming = next.get(run.machine().pick(config, next.len())).filter(|_| !cursor.is_asking);
    let proved = run.machine().search(&before.state).replay(last.as_ref().or(coming)?.found);
    Some(tree(
        cursor,
        &proved,
        Focus::Whole,
        Message::new("pl-tree-transition").count("step", cursor.step.max(1)),
    ))
}

/// Before the first step and after the last, there is none under way: an answer's stands in, or the one that failed.
fn in_search(cursor: &Cursor, at: &InSearch) -> Sheet {
    let (timeline, config, last) = (at.run, &*at.config.borrow(), at.taken.last());
    let findings = at.findings.as_deref().filter(|_| !cursor.is_asking);
    let of_answer = |config: &Config| {
        let answer =
            config.answers.last().map(|answer| answers::bindings(timeline.machine(), answer, cursor.look));
        Message::new("pl-tree-answer")
            .count("number", config.answers.len())
            .with("answer", answer.unwrap_or_default())
    };
    let at_rest = findings.filter(|_| last.is_none() || config.is_exhausted);
    let answer = at_rest
        .and_then(|findings| if last.is_none() { findings.answers.first() } else { findings.answers.last() });
    match (answer, at_rest.and_then(|findings| findings.blamed()), last.map(|last| last.event)) {
        (Some(answer), ..) => {
            let config = timeline.at(answer.step).config;
            tree(cursor, &config, Focus::Whole, of_answer(&config))
        }
        (_, Some((step, sentence)), _) => tree(cursor, &timeline.at(step).config, Focus::Stuck, sentence),
        _ if config.is_exhausted => Sheet::saying(Message::new("pl-back-nowhere")),
        (.., Some(Event::Answer)) => tree(cursor, config, Focus::Whole, of_answer(config)),
        (.., Some(Event::Apply(_) | Event::Holds | Event::Negate | Event::Gather | Event::Write)) => {
            tree(cursor, config, Focus::Newest, Message::new("pl-tree-growing"))
        }
        _ => tree(cursor, config, Focus::NextGoal, Message::new("pl-tree-growing")),
    }
}

fn tree(
    Cursor { program, document, look, .. }: &Cursor,
    config: &Config,
    focus: Focus,
    sentence: Message,
) -> Sheet {
    let nodes = if document.options.is_on(WHOLE_TREE) { NODES_IN_WHOLE_TREE } else { NODES };
    let unfolding = Unfolding { nodes, opened: &document.selection.opened, focus };
    Sheet::new(
        vec![Block::Derivations(derivation::trees(program, config, &unfolding, *look))],
        vec![sentence.into()],
    )
}
