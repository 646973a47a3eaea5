//! A sheet as a document, with what is typed in its blanks.

use super::{Control, Line, Part, Review, Shown, TICKED, chosen, prose, verbatim, words};
use petitpas_notation::{Block, Formula, Message, Row, Table};

const EMPTY: &str = "……";

impl Review {
    pub fn blocks(&self) -> Vec<Block> {
        let title = (!self.title.is_empty()).then(|| Block::Heading(prose(&self.title)));
        let section = |exercise: &Shown| {
            let verdict =
                exercise.verdict.map(|verdict| Message::new(format!("exercise-{}", verdict.name())).into());
            [exercise.blocks(), Vec::from_iter(verdict), exercise.feedback.clone()].concat()
        };
        title.into_iter().chain(self.exercises.iter().flat_map(section)).collect()
    }
}

impl Shown {
    /// Its question and its blanks.
    pub fn blocks(&self) -> Vec<Block> {
        let mut blocks = vec![Block::Heading(self.title.clone())];
        blocks.extend(self.listing.iter().chain(&self.reference).chain(&self.question).cloned());
        let mut rows: Vec<Row> = Vec::new();
        for line in &self.lines {
            let lines = |id| self.answers.get(id).into_iter().flat_map(|text| text.lines());
            match line.parts.last() {
                Some(Part::Blank { id, control: Control::Area, .. }) if lines(id).count() > 1 => {
                    rows.extend(lines(id).map(|text| vec![Formula::code(text)].into()))
                }
                Some(Part::Blank { id, control: Control::Prose, .. }) if lines(id).count() > 0 => {
                    blocks.extend(lines(id).map(|text| verbatim(words(text)).into()))
                }
                _ => rows.push(self.row(line)),
            }
        }
        blocks.extend((!rows.is_empty()).then(|| Block::Table(Table::lines(rows))));
        blocks
    }

    fn row(&self, line: &Line) -> Row {
        let part = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Blank { id, label, control } => filled(label, control, self.answers.get(id)),
        };
        vec![
            line.parts.iter().map(part).fold(Formula::code("\u{a0}".repeat(2 * line.depth())), Formula::then),
        ]
        .into()
    }
}

fn filled(label: &Message, control: &Control, typed: Option<&String>) -> Formula {
    let text = typed.map_or(EMPTY, String::as_str).replace('\n', " ");
    match control {
        Control::Menu(_) => Formula::code(format!(" [{text}] ")),
        Control::Tick => Formula::code(if text == TICKED { "[x] " } else { "[ ] " }).then(label.clone()),
        Control::Options(options) => {
            let picked = chosen(options.iter().map(|(value, _)| value.as_str()), text.trim());
            let option = |(value, label): &(String, Message)| {
                Formula::code(if picked == Some(value) { " [x] " } else { " [ ] " }).then(label.clone())
            };
            options.iter().map(option).fold(Formula::new(), Formula::then)
        }
        Control::Field(_) | Control::Area | Control::Prose => Formula::code(format!(" {text} ")),
    }
}
