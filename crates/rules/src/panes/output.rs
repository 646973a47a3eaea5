//! What `write` and `format` have written so far.

use crate::cursor::InSearch;
use crate::prelude::*;
use crate::views::{answers, output, trace};

pub const OUTPUT: Pane = Pane::new("output", |cursor| match cursor.run? {
    (search, At::Search(at)) => Some(in_search(cursor, search, at)),
    (_, At::Trace(at)) => {
        let rule = cursor.rule.map(|rule| trace::rule(at.run.machine(), rule)).unwrap_or_default();
        let last_write =
            (!cursor.is_asking).then(|| at.run.at(u64::MAX).config.output.last_write()).flatten();
        Some(output::sheet(&at.config.output, cursor.step, rule, false, last_write.map(|(step, _)| step)))
    }
})
.under("search")
.discreet();

fn in_search(cursor: &Cursor, search: &Search, at: &InSearch) -> Sheet {
    let (written, last, findings) = (&at.config.borrow().output, at.taken.last(), at.findings.as_deref());
    let last_write = findings.filter(|_| !cursor.is_asking).and_then(|findings| findings.output.last_write());
    let goal = last.map(|last| last.goal.clone()).unwrap_or_default();
    let is_going_back = last.is_some_and(|last| last.event.is_failure());
    let mut sheet =
        output::sheet(written, cursor.step, goal, is_going_back, last_write.map(|(step, _)| step));
    let is_full = findings.is_some_and(|findings| findings.halt == Halt::OutputFull);
    sheet.footer.extend(is_full.then(|| Block::alert(answers::output_full())));
    let is_repeated = search.is_fair && written.last_write().is_some();
    sheet.footer.extend(is_repeated.then(|| Block::aside(Message::new("pl-output-fair"))));
    sheet
}
