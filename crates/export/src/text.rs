//! A document as plain text.

use super::{legend, text_chart};
use petitpas_notation::text::{formula, message};
use petitpas_notation::{Block, Catalogue, Derivation, Extent, Formula, Message, Table, Tense};

/// The blocks, and after each section what its names stand for.
pub fn document(blocks: &[Block], catalogue: &Catalogue) -> String {
    let mut writer = Writer { catalogue, lines: Vec::new() };
    for section in legend::sections(blocks, catalogue) {
        section.blocks.iter().for_each(|block| writer.block(block));
        writer.blank_line();
        writer
            .lines
            .extend(section.legend.iter().map(|equation| format!("  {}", formula(equation, catalogue))));
    }
    writer.lines.pop_if(|line| line.is_empty());
    writer.lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

struct Writer<'a> {
    catalogue: &'a Catalogue,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(title) => {
                self.blank_line();
                let title = self.message(title);
                let underline = "─".repeat(title.chars().count());
                self.lines.extend([title, underline]);
            }
            Block::Paragraph(sentences) | Block::Aside(sentences) | Block::Alert(sentences) => {
                for sentence in sentences {
                    let line = self.message(sentence);
                    self.lines.push(line);
                }
            }
            Block::Table(table) => {
                self.table(table);
                self.blank_line();
            }
            Block::Derivations(trees) => {
                for tree in trees {
                    self.derivation(tree, "", "");
                    self.blank_line();
                }
            }
            Block::Diagrams(diagrams) => {
                for diagram in diagrams {
                    self.lines.extend((diagrams.len() > 1).then(|| self.message(&diagram.title)));
                    self.table(&diagram.table);
                    self.blank_line();
                }
            }
            Block::Picture(picture) => {
                self.blank_line();
                self.lines.extend(text_chart::lines(picture, self.catalogue));
                self.blank_line();
            }
        }
    }

    fn blank_line(&mut self) {
        if self.lines.last().is_some_and(|line| !line.is_empty()) {
            self.lines.push(String::new());
        }
    }

    fn table(&mut self, table: &Table) {
        let columns = table.printed_columns();
        let head = (!table.head.is_empty()).then_some((&table.head, Tense::Plain));
        let rows: Vec<(Vec<String>, Tense)> = head
            .into_iter()
            .chain(table.rows.iter().map(|row| (&row.cells, row.tense)))
            .map(|(cells, tense)| {
                (cells.iter().take(columns).map(|cell| self.formula(cell)).collect(), tense)
            })
            .collect();
        let mut widths = vec![0; columns];
        for (column, cell) in rows.iter().flat_map(|(cells, _)| cells.iter().enumerate()) {
            widths[column] = widths[column].max(cell.chars().count() + 2);
        }
        let mut titles = String::from("  ");
        let mut column = 0;
        for (title, span) in &table.groups {
            let title = self.formula(title);
            let room: usize = widths[column..column + span].iter().sum();
            let missing = (title.chars().count() + 2).saturating_sub(room);
            column += span;
            widths[column - 1] += missing;
            titles.push_str(&padded(&title, room + missing));
        }
        self.lines.extend((column > 0).then_some(titles));
        for (cells, tense) in rows {
            let margin = if tense == Tense::Now { "▶ " } else { "  " };
            let cells = cells.iter().zip(&widths).map(|(cell, width)| padded(cell, *width));
            self.lines.push(std::iter::once(margin.to_string()).chain(cells).collect());
        }
    }

    /// The conclusion first and its premises under it, since a terminal scrolls down but not sideways.
    fn derivation(&mut self, node: &Derivation, branch: &str, indent: &str) {
        let mut line =
            format!("{branch}{}{}", if node.is_current { "▶ " } else { "" }, self.formula(&node.conclusion));
        if let Some(rule) = &node.rule {
            line.push_str(&format!("  [{rule}]"));
        }
        for condition in &node.conditions {
            line.push_str(&format!("  {}", self.formula(condition)));
        }
        match &node.extent {
            Extent::Whole | Extent::Opened => {}
            Extent::Folded(None) => line.push_str("  ⋯"),
            Extent::Folded(Some(note)) | Extent::Abridged(note) => {
                line.push_str(&format!("  ⋯ {}", self.message(note)))
            }
            Extent::Stuck(reason) => line.push_str(&format!("  ✗ {}", self.message(reason))),
        }
        self.lines.push(line);
        for (index, premise) in node.premises.iter().enumerate() {
            let (branch, rest) =
                if index + 1 == node.premises.len() { ("└ ", "  ") } else { ("├ ", "│ ") };
            self.derivation(premise, &format!("{indent}{branch}"), &format!("{indent}{rest}"));
        }
    }

    fn message(&self, sentence: &Message) -> String {
        message(sentence, self.catalogue)
    }

    fn formula(&self, whole: &Formula) -> String {
        formula(whole, self.catalogue)
    }
}

fn padded(text: &str, width: usize) -> String {
    text.to_string() + &" ".repeat(width.saturating_sub(text.chars().count()))
}
