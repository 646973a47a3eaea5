//! The program as a table of numbered lines.

use crate::{Formula, Mark, Message, Row, Table, Tense};
use petitpas_core::{Source, Span};
use serde::{Deserialize, Serialize};

/// What holds at the end of a line; on the first line of a loop that goes on below, at the head of each turn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LineInvariant {
    pub line: usize,
    /// The variables that the line is about. Empty if nothing is known of them.
    pub brief: Formula,
    /// All that is known there.
    pub facts: Formula,
    /// The same in a sentence, which says where it holds.
    pub full: Message,
    /// In place of an invariant, the conditions of a proof: whether they hold, if that is known.
    pub holds: Option<bool>,
}

/// Each line with its invariant beside it, cut short after `room` characters.
pub fn with_invariants(source: &Source, invariants: &[LineInvariant], room: usize) -> Table {
    let mut notes = invariants.iter().peekable();
    let row = |(text, line): (&str, usize)| {
        let note = notes.next_if(|note| note.line == line).map(|note| note.facts.clone()).unwrap_or_default();
        let is_known = !note.0.is_empty();
        vec![Formula::count(line), code(text, room), note.marked_if(is_known, Mark::Abstract)].into()
    };
    Table::lines(source.text().lines().zip(1..).map(row).collect())
}

/// A screenful of lines around `now`, which is marked.
pub fn around(source: &Source, now: Option<Span>) -> Table {
    const LINES: usize = 12;
    const ROOM: usize = 120;
    let place = now.map(|span| (source.place(span), source.text()[span.range()].chars().count()));
    // The lines turn page by page, so that they stay where they are from most steps to the next.
    let page = place.map_or(0, |(place, _)| (place.line - 1) / LINES * LINES);
    let first = page.min(source.text().lines().count().saturating_sub(LINES));
    let row = |(text, line): (&str, usize)| {
        let Some((place, length)) = place.filter(|(place, _)| place.line == line) else {
            return vec![Formula::count(line), code(text, ROOM)].into();
        };
        let part = |from: usize, length| text.chars().skip(from).take(length).collect::<String>();
        let start = place.column - 1;
        let before = if start > ROOM { format!("…{}", part(start - ROOM, ROOM)) } else { part(0, start) };
        let marked = code(&before, usize::MAX)
            .then(code(&part(start, length), ROOM).marked(Mark::Changed))
            .then(code(&part(start + length, usize::MAX), ROOM));
        Row::new(vec![Formula::count(line), marked], Tense::Now)
    };
    Table::lines(source.text().lines().zip(1..).skip(first).take(LINES).map(row).collect())
}

fn code(text: &str, room: usize) -> Formula {
    let mut shown: String =
        text.replace('\t', "  ").chars().filter(|character| !character.is_control()).collect();
    if let Some((cut, _)) = shown.char_indices().nth(room) {
        shown.replace_range(cut.., "…");
    }
    Formula::code(shown)
}
