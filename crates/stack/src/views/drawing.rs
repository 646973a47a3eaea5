//! The stack drawn as a stack, before and after the last step. Both stand on their bottom, so an
//! element that the step leaves alone keeps its row.

use super::print::omega;
use super::steps::traffic;
use crate::prelude::*;
use crate::semantics::Rule;

const TOP_ROWS: usize = 6;

pub fn table(config: &Config, last: Option<&Transition>) -> Table {
    let (before, after) = (last.map_or(&[][..], |last| &last.before.stack), &config.stack[..]);
    let after = if config.is_omega { &[] } else { after };
    let (popped, pushed) = last.map_or((0, 0), |last| traffic(last.rule));
    let reached = last.and_then(Transition::reached);
    let reach = if last.is_some_and(|last| last.rule == Rule::Roll) { "stack-moved" } else { "stack-copied" };
    let cell = |n: Option<&Int>, mark: Option<Mark>| {
        let boxed = n.map(|n| Formula::integer(n).marked(Mark::Boxed)).unwrap_or_default();
        mark.into_iter().fold(boxed, Formula::marked)
    };
    let note = |key: Option<&str>| key.map(|key| Message::new(key).into()).unwrap_or_default();
    let row = |position: usize| -> Row {
        let is_among_top = |stack: &[Int], count| (stack.len() - count..stack.len()).contains(&position);
        let (fate, mark) = match () {
            () if reached == Some(position) => (Some(reach), Some(Mark::Now)),
            () if is_among_top(before, popped) => (Some("stack-popped"), Some(Mark::Faint)),
            () => (None, None),
        };
        let is_pushed = is_among_top(after, pushed);
        let new = cell(after.get(position), is_pushed.then_some(Mark::Changed));
        vec![note(fate), cell(before.get(position), mark), new, note(is_pushed.then_some("stack-pushed"))]
            .into()
    };
    let height = before.len().max(after.len());
    let top = (if height > TOP_ROWS + 1 { height - TOP_ROWS } else { 0 })..height;
    let (mut rows, mut above) = (Vec::new(), height);
    // Each run of rows left out is one line. The last position stands for the bottom.
    for position in
        top.clone().rev().chain(reached.filter(|position| !top.contains(position))).map(Some).chain([None])
    {
        let left_out = above - position.map_or(0, |position| position + 1);
        if left_out > 0 {
            let dots = |stack: &[Int]| Formula::glyph(if stack.is_empty() { "" } else { "⋮" });
            let count = Message::new("stack-more").count("count", left_out).into();
            rows.push(vec![Formula::new(), dots(before), dots(after), count].into());
        }
        rows.extend(position.map(row));
        above = position.unwrap_or(0);
    }
    let bottom = || Formula::letter("ε");
    let now = if config.is_omega { omega().marked(Mark::Changed) } else { bottom() };
    rows.push(vec![Formula::new(), last.map(|_| bottom()).unwrap_or_default(), now, Formula::new()].into());
    let head = [None, last.map(|_| "stack-before"), Some("stack-now"), None].map(note).into();
    Table::new(head, rows)
}
