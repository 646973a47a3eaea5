//! A sheet of exercises with a student's work on it, as the page and `petitpas sheet` show it.

mod work;

pub use work::{Answers, Work, fingerprint};

use petitpas_notation::{Block, Formula, Locale, Message, Table};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    pub work: Work,
    pub locale: Locale,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Review {
    pub title: String,
    /// Whether its numbers depend on the student's name.
    pub varies: bool,
    pub exercises: Vec<Shown>,
    /// For its author.
    pub warnings: Vec<Mistake>,
    /// Whether one of them leaves an exercise with no marks.
    pub is_ambiguous: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shown {
    pub name: String,
    pub title: Message,
    pub points: u32,
    pub listing: Option<Block>,
    pub reference: Vec<Block>,
    pub question: Vec<Block>,
    pub lines: Vec<Line>,
    pub tree: Option<Block>,
    /// `None` until it is checked.
    pub verdict: Option<Verdict>,
    pub feedback: Vec<Block>,
    pub culprit: Option<usize>,
    pub hints: Vec<Message>,
    pub has_more_hints: bool,
}

/// A later one outweighs an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Right,
    Undecided,
    Incomplete,
    Wrong,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// The number of its node, if it is one of a derivation.
    pub path: String,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Part {
    Text(Formula),
    Blank { id: String, label: Message, control: Control },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Control {
    /// With an example of what to type.
    Field(String),
    Area,
    Menu(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mistake {
    pub line: usize,
    pub message: Message,
}

pub const EMPTY_SHEET: &str = "version = 1\ntitle = \"\"\n";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub kind: String,
    /// One exercise, to add at the end of a sheet.
    pub text: String,
    /// The catalogue key of what the program lacks for this kind.
    pub lack: Option<String>,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        ["right", "undecided", "incomplete", "wrong"][self as usize]
    }
}

impl Line {
    pub fn depth(&self) -> usize {
        self.path.matches('.').count()
    }
}

/// An instructor's own words, with code between backquotes.
pub fn prose(text: &str) -> Message {
    let piece = |(position, text): (usize, &str)| {
        if position % 2 == 1 {
            Formula::code(text)
        } else {
            petitpas_notation::Atom::Prose(text.into()).into()
        }
    };
    Message::new("cli-verbatim")
        .with("text", text.split('`').enumerate().map(piece).fold(Formula::new(), Formula::then))
}

impl Review {
    /// The points earned, and all that there are.
    pub fn score(&self) -> (u32, u32) {
        let earned = self.exercises.iter().filter(|exercise| exercise.verdict == Some(Verdict::Right));
        (
            earned.map(|exercise| exercise.points).sum(),
            self.exercises.iter().map(|exercise| exercise.points).sum(),
        )
    }

    /// As a document, with what the student has typed in the blanks.
    pub fn blocks(&self, work: &Work) -> Vec<Block> {
        let section = |exercise: &Shown| {
            let part = |part: &Part| match part {
                Part::Text(text) => text.clone(),
                Part::Blank { id, control, .. } => {
                    let typed = work
                        .answers
                        .get(&exercise.name)
                        .and_then(|answers| answers.get(id))
                        .map_or("……", String::as_str)
                        .replace('\n', " ");
                    Formula::code(if matches!(control, Control::Menu(_)) {
                        format!(" [{typed}] ")
                    } else {
                        format!(" {typed} ")
                    })
                }
            };
            let row = |line: &Line| {
                vec![
                    line.parts
                        .iter()
                        .map(part)
                        .fold(Formula::code("\u{a0}".repeat(2 * line.depth())), Formula::then),
                ]
                .into()
            };
            let blanks = Block::Table(Table::lines(exercise.lines.iter().map(row).collect()));
            let verdict =
                exercise.verdict.map(|verdict| Message::new(format!("exercise-{}", verdict.name())).into());
            let start = [Block::Heading(exercise.title.clone())]
                .into_iter()
                .chain(exercise.listing.clone())
                .chain(exercise.reference.clone());
            start
                .chain(exercise.question.clone())
                .chain([blanks])
                .chain(verdict)
                .chain(exercise.feedback.clone())
                .collect::<Vec<_>>()
        };
        let title = (!self.title.is_empty()).then(|| Block::Heading(prose(&self.title)));
        title.into_iter().chain(self.exercises.iter().flat_map(section)).collect()
    }
}
