//! An instructor's Markdown as notation, so that every export has it. HTML in it stays text.

use crate::prelude::*;
use crate::tex;
use petitpas_notation::{Row, Table};
use petitpas_protocol::worksheet::{verbatim, words};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// Of emphasis and of lists. Anything deeper is set as if it were not.
const MAX_DEPTH: usize = 8;

#[derive(Default)]
struct Writer {
    blocks: Vec<Block>,
    /// The paragraph or the cell so far.
    line: Formula,
    marks: Vec<Mark>,
    /// For each list that is open, the number of its next item if it has numbers.
    lists: Vec<Option<u64>>,
    addresses: Vec<String>,
    is_code: bool,
    table: Table,
    cells: Vec<Formula>,
    doubts: Vec<Message>,
}

/// With what its author should be warned of.
pub fn blocks(text: &str) -> (Vec<Block>, Vec<Message>) {
    let mut writer = Writer::default();
    for (event, range) in
        Parser::new_ext(text, Options::ENABLE_MATH | Options::ENABLE_TABLES).into_offset_iter()
    {
        let is_escaped = text[..range.start].ends_with('\\');
        if matches!(&event, Event::Text(own) if !writer.is_code && own[usize::from(is_escaped && own.starts_with('$'))..].contains('$'))
        {
            writer.doubts.push(Message::new("sheet-lone-dollar"));
        }
        // In 2*x*y, the stars are surely no emphasis.
        if matches!(event, Event::Start(Tag::Emphasis))
            && text[..range.start].ends_with(char::is_alphanumeric)
        {
            writer
                .doubts
                .push(Message::new("sheet-stars").code("text", &petitpas_core::excerpt(&text[range], 30)));
        }
        writer.write(event);
    }
    writer.end_paragraph();
    (writer.blocks, writer.doubts)
}

/// The same as one line, where "1." or "-" at the start is no list.
pub fn sentence(text: &str) -> (Message, Vec<Message>) {
    // The joiner, which has no width, keeps the text from being read as the start of a block.
    let (blocks, doubts) =
        blocks(&format!("\u{2060}{}", text.split_whitespace().join(" ").replace("$$", "$")));
    let mut line = blocks
        .iter()
        .flat_map(crate::attempt::sentences)
        .flat_map(Message::formulas)
        .cloned()
        .fold(Formula::new(), Formula::then);
    if let Some(Atom::Prose(first)) = line.0.first_mut() {
        *first = first.trim_start_matches('\u{2060}').into();
    }
    (verbatim(line), doubts)
}

impl Writer {
    fn push(&mut self, piece: Formula) {
        self.line.push(self.marks.iter().take(MAX_DEPTH).fold(piece, |piece, &mark| piece.marked(mark)));
    }

    fn end_paragraph(&mut self) {
        let line = std::mem::take(&mut self.line);
        self.blocks.extend((!line.0.is_empty()).then(|| verbatim(line).into()));
    }

    fn formula(&mut self, text: &str) {
        let formula = tex::formula(text).unwrap_or_else(|doubt| {
            self.doubts.push(doubt);
            Formula::code(text)
        });
        self.push(formula);
    }

    fn write(&mut self, event: Event) {
        match event {
            Event::Text(text) if self.is_code => {
                self.table.rows.extend(text.lines().map(|line| vec![Formula::code(line)].into()))
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => self.push(words(&text)),
            Event::Code(text) => self.push(Formula::code(&*text)),
            Event::InlineMath(text) => self.formula(&text),
            Event::DisplayMath(text) => {
                self.end_paragraph();
                match tex::inference(&text) {
                    Some(rule) => self.blocks.push(Block::Derivations(vec![rule])),
                    None => self.formula(&text),
                }
                self.end_paragraph();
            }
            Event::SoftBreak => self.push(words(" ")),
            Event::HardBreak
            | Event::Rule
            | Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::HtmlBlock) => self.end_paragraph(),
            Event::End(TagEnd::Heading(_)) => {
                self.line = std::mem::take(&mut self.line).marked(Mark::Strong);
                self.end_paragraph();
            }
            Event::Start(Tag::Emphasis) => self.marks.push(Mark::Emphasis),
            Event::Start(Tag::Strong) => self.marks.push(Mark::Strong),
            Event::End(TagEnd::Emphasis | TagEnd::Strong) => _ = self.marks.pop(),
            Event::Start(Tag::List(first)) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Event::End(TagEnd::List(_)) => _ = self.lists.pop(),
            Event::Start(Tag::Item) => {
                let indent = "\u{a0}".repeat(4 * self.lists.len().saturating_sub(1).min(MAX_DEPTH));
                let number = self
                    .lists
                    .last_mut()
                    .and_then(Option::as_mut)
                    .map(|next| std::mem::replace(next, *next + 1));
                self.push(words(&format!(
                    "{indent}{}\u{a0}",
                    number.map_or("•".into(), |number| format!("{number}."))
                )));
            }
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                self.addresses.push(dest_url.to_string())
            }
            // Nothing is loaded or followed, so the address is written out.
            Event::End(TagEnd::Link | TagEnd::Image) => {
                let address = self
                    .addresses
                    .pop()
                    .filter(|address| self.line.0.last() != Some(&Atom::Prose(address.clone())));
                address.into_iter().for_each(|address| self.push(words(&format!(" ({address})"))));
            }
            Event::Start(Tag::CodeBlock(_)) => {
                self.end_paragraph();
                self.is_code = true;
            }
            Event::End(TagEnd::TableCell) => self.cells.push(std::mem::take(&mut self.line)),
            Event::End(TagEnd::TableHead) => self.table.head = std::mem::take(&mut self.cells),
            Event::End(TagEnd::TableRow) => self.table.rows.push(Row::from(std::mem::take(&mut self.cells))),
            Event::End(TagEnd::CodeBlock | TagEnd::Table) => {
                self.is_code = false;
                self.blocks.push(Block::Table(std::mem::take(&mut self.table)));
            }
            _ => {}
        }
    }
}
