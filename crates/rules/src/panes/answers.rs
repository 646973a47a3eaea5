//! The answers, and how the search ends.

use crate::options::{self, SEARCH};
use crate::prelude::*;
use crate::views::answers;

const LISTED: usize = 50;
const ROOM: usize = 200;

pub const ANSWERS: Pane = Pane::new("answers", draw).with(&[SEARCH, options::ANSWERS, NUMERALS]).discreet();

fn draw(cursor: &Cursor) -> Option<Sheet> {
    let (search, at) = match cursor.run? {
        (search, At::Search(at)) => (search, at),
        (_, At::Trace(at)) => return Some(super::steps::successors(cursor, at)),
    };
    let (known, config) = (at.findings.as_deref().filter(|_| !cursor.is_asking), at.config.borrow());
    let (all, output) =
        known.map_or((&config.answers, &config.output), |found| (&found.answers, &found.output));
    let so_far = vec![Message::new("pl-answers-so-far").count("count", all.len()).into()];
    let mut said = known.map_or(so_far, |findings| findings.blocks(true));
    let is_hidden = !output.text().is_empty() && !cursor.document.shows(super::output::OUTPUT.name);
    said.extend(is_hidden.then(|| Block::aside(Message::new("pl-output-hidden"))));
    let table = answers::table(search, all, Some(cursor.step), LISTED, cursor.look.with_room(ROOM));
    Some(if all.is_empty() { Sheet::new(said, Vec::new()) } else { Sheet::of_table(table, said) })
}
