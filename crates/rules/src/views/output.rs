//! What a search has written.

use crate::prelude::*;
use petitpas_notation::Mark;

const LINES_SHOWN: usize = 200;
/// Of one line, in bytes. A longer one loses its start.
const WIDTH_SHOWN: usize = 2_000;
const TAB: usize = 8;

/// Tabs become spaces, and other control characters are spelled out, so that no format acts on them.
fn visible(text: &str, mut column: usize) -> String {
    let spelled = |character: char| {
        let text = match character {
            '\t' => " ".repeat(TAB - column % TAB),
            _ if character.is_control() => format!("\\x{:X}\\", u32::from(character)),
            _ => character.into(),
        };
        column += text.chars().count();
        text
    };
    text.chars().map(spelled).collect()
}

/// All of it, for a document.
pub fn in_full(output: &Output) -> Vec<Block> {
    let line = |line| Message::new("pl-output-line").code("text", &visible(line, 0)).into();
    output.text().split_terminator('\n').map(line).collect()
}

/// The last lines, with what this step wrote marked.
fn table(output: &Output, step: u64) -> Table {
    let (text, mut start) = (output.text(), 0);
    let fresh = output.last_write().filter(|&(last, _)| last == step).map_or(text.len(), |(_, start)| start);
    let lines: Vec<_> = text
        .split_inclusive('\n')
        .map(|line| {
            start += line.len();
            start - line.len()..start
        })
        .collect();
    let row = |(position, line): (usize, &std::ops::Range<usize>)| {
        let shown = (line.end.saturating_sub(WIDTH_SHOWN).max(line.start)..line.end)
            .find(|&at| text.is_char_boundary(at))
            .unwrap_or(line.start);
        let (old, new) = text[shown..line.end].split_at(fresh.clamp(shown, line.end) - shown);
        let old =
            if shown > line.start { "…" } else { "" }.to_string() + &visible(old.trim_end_matches('\n'), 0);
        // A line break has nothing else to show for it.
        let new =
            if new == "\n" { "¶".into() } else { visible(new.trim_end_matches('\n'), old.chars().count()) };
        let marked = (!new.is_empty()).then(|| Formula::code(new).marked(Mark::Changed));
        Row::new(
            vec![Formula::count(position + 1), Formula::code(old).then(marked.unwrap_or_default())],
            Tense::now_if(position + 1 == lines.len()),
        )
        .on_press(Action::Seek(output.step_of(line.end - 1)))
    };
    let rows = lines.iter().enumerate().skip(lines.len().saturating_sub(LINES_SHOWN)).map(row).collect();
    Table::lines(rows)
}

/// The output after a step. `writer` names what that step ran, and `last_write` is the last step
/// of the whole run that writes, if that may be told.
pub fn sheet(
    output: &Output,
    step: u64,
    writer: Formula,
    is_going_back: bool,
    last_write: Option<u64>,
) -> Sheet {
    let why = match output.last_write() {
        None => Message::new("pl-output-none"),
        Some((last, _)) if last == step => Message::new("pl-output-written").with("goal", writer),
        Some(_) if is_going_back => Message::new("pl-output-kept"),
        Some(_) => Message::new("pl-output-same"),
    };
    let later = last_write.filter(|&last| last > step).map(|last| {
        let button = Atom::Button(Action::Seek(last), String::new(), Message::new("pl-go-there"));
        Block::Aside(vec![
            Message::new("pl-output-later").count("step", last),
            Message::new("verdict-button").with("button", button),
        ])
    });
    let body = output.last_write().map(|_| Block::Table(table(output, step)));
    Sheet::new(Vec::from_iter(body), [why.into()].into_iter().chain(later).collect())
}
