//! A partial function in closed form: one guarded case for each path that ends well.

use super::{changes, symbol};
use crate::prelude::*;

const MAX_CASES: usize = 24;

/// A case gives the variable `output`, or what is returned, or else the final state.
pub fn table(
    printer: &Printer,
    tree: &Tree,
    name: Formula,
    output: Option<Var>,
    is_current: impl Fn(&Leaf) -> bool,
) -> Block {
    let done: Vec<(&PathNode, &Leaf, &End)> = tree.paths().filter(|(.., end)| **end == End::Done).collect();
    let row = |&(node, leaf, _): &(&PathNode, &Leaf, &End)| {
        let value = match output.and_then(|var| node.get(var)).or(leaf.result.as_ref()) {
            Some(value) => symbol(value, |term| leaf.settled(term)),
            None => match changes(printer, node, |term| leaf.settled(term)) {
                bindings if bindings.is_empty() => printer.state_letter(),
                bindings => printer.state_letter().then(Formula::list(bindings).fenced("[", "]")),
            },
        };
        let cells = vec![value, leaf.condition().formula().marked(Mark::Abstract)];
        Row::new(cells, Tense::now_if(is_current(leaf)))
    };
    let is_whole = tree.is_complete() && done.len() <= MAX_CASES;
    let rest = match (is_whole, done.len() < tree.paths().count()) {
        (false, _) => Some(("…", "cases-more")),
        (true, true) => Some(("⊥", if done.is_empty() { "cases-everywhere" } else { "cases-otherwise" })),
        (true, false) => None,
    };
    let rest = rest.map(|(sign, key)| vec![Formula::glyph(sign), Message::new(key).into()].into());
    let rows = done.iter().take(MAX_CASES).map(row).chain(rest).collect();
    Block::Table(Table::new(vec![name, Message::new("cases-where").into()], rows))
}
