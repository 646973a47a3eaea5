//! The marks of a class: what the engines found, and what the instructor has set by hand.

use super::work::read_versioned;
use super::{Verdict, Work};
use petitpas_core::Sorting;
use petitpas_notation::{Block, Locale, Message};
use serde::{Deserialize, Serialize};

const VERSION: u64 = 1;
/// Of an archive as it is given, since the page holds all of it in memory.
pub const MAX_ARCHIVE_BYTES: usize = 50 << 20;
pub const MAX_FILE_BYTES: usize = 2 * petitpas_core::limits::SOURCE_BYTES;

/// What is found at a path among those that are handed in.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Handed {
    Folder,
    /// The text of an answer file, or why it cannot be read.
    Answers(Result<String, Message>),
    Archive(Vec<u8>),
    Other,
}

/// Its path, and its text or why that cannot be read.
pub type AnswerFile = (String, Result<String, Message>);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Class {
    /// Each gets a row of the marks.
    pub files: Vec<AnswerFile>,
    /// The other files.
    pub unread: Vec<String>,
}

/// One answer file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Row {
    pub file: String,
    /// Why it has no cells.
    pub flaw: Option<Message>,
    pub notes: Vec<Message>,
    pub cells: Vec<Cell>,
    /// Under the present names of the exercises, and without the text of the sheet.
    pub work: Work,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    pub name: String,
    pub worth: u32,
    pub verdict: Verdict,
    /// From 0 to 1.
    pub credit: f64,
    pub is_attempted: bool,
    pub feedback: Vec<Block>,
    pub warnings: Vec<Message>,
    /// It is the same for answers whose first mistake is of one kind, at one place.
    pub mistake: String,
    /// With no points and no comment until the instructor gives some.
    pub by_hand: HandMark,
    /// Whether a mark by hand was given to another answer of this student's.
    pub has_outdated_mark: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    Right,
    Partly,
    Wrong,
    Undecided,
    Unattempted,
}

/// It names the sheet and the exercise as the student had them, so that it outlives any correction.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HandMark {
    pub sheet: String,
    pub student: String,
    pub exercise: String,
    /// The digest of the answer that was read.
    pub answer: String,
    pub points: Option<f64>,
    /// What the exercise was worth then. The points keep their share if that changes.
    #[serde(default)]
    pub out_of: Option<f64>,
    pub comment: String,
}

/// As a file and in the browser. This is format 1: a field may be added with a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandMarks {
    version: u64,
    pub marks: Vec<HandMark>,
}

impl Status {
    pub const ALL: [Self; 5] = [Self::Right, Self::Partly, Self::Wrong, Self::Undecided, Self::Unattempted];

    pub fn name(self) -> &'static str {
        ["right", "partly-right", "wrong", "undecided", "not-attempted"][self as usize]
    }
}

/// To the nearest hundredth.
pub fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

/// With no decimals if it is whole. It spares the page the code that prints any floating-point number.
pub fn spelled(points: f64, locale: Locale) -> String {
    let hundredths = (points * 100.0).round() as u64;
    let decimals = format!("{}{:02}", if locale == Locale::Fr { ',' } else { '.' }, hundredths % 100);
    format!("{}{}", hundredths / 100, decimals.trim_end_matches('0').trim_end_matches([',', '.']))
}

impl Cell {
    pub fn points(&self) -> f64 {
        let worth = f64::from(self.worth);
        let scale = self.by_hand.out_of.filter(|&then| then > 0.0).map_or(1.0, |then| worth / then);
        rounded(self.by_hand.points.map_or(self.credit * worth, |points| points * scale).clamp(0.0, worth))
    }

    pub fn status(&self) -> Status {
        let is_by_hand = self.by_hand.points.is_some();
        match self.verdict {
            _ if is_by_hand && self.points() == f64::from(self.worth) => Status::Right,
            Verdict::Right if !is_by_hand => Status::Right,
            _ if self.points() > 0.0 => Status::Partly,
            _ if !self.is_attempted => Status::Unattempted,
            Verdict::Undecided if !is_by_hand => Status::Undecided,
            _ => Status::Wrong,
        }
    }
}

impl Row {
    pub fn flawed(file: &str, flaw: Message) -> Self {
        Self { file: file.into(), flaw: Some(flaw), ..Self::default() }
    }

    pub fn score(&self) -> f64 {
        rounded(self.cells.iter().map(Cell::points).sum())
    }

    /// All that the instructor should know of it.
    pub fn remarks(&self) -> Vec<Message> {
        let outdated: Vec<&str> =
            self.cells.iter().filter(|cell| cell.has_outdated_mark).map(|cell| cell.name.as_str()).collect();
        let outdated = (!outdated.is_empty())
            .then(|| Message::new("marks-outdated").code("names", &outdated.join(", ")));
        self.flaw.iter().chain(&self.notes).cloned().chain(outdated).collect()
    }

    /// The student's name, or else the file's.
    pub fn label(&self) -> &str {
        Some(self.work.student.trim()).filter(|name| !name.is_empty()).unwrap_or(&self.file)
    }
}

/// How one exercise went.
pub struct Summary {
    /// For each of `Status::ALL`.
    pub counts: [usize; 5],
    /// The positions of the rows that share a first mistake. The commonest comes first.
    pub mistakes: Vec<Vec<usize>>,
}

impl Summary {
    pub fn of<'a>(rows: impl Iterator<Item = &'a Row>, exercise: usize) -> Self {
        let (mut counts, mut groups) = ([0; 5], Vec::<(&str, Vec<usize>)>::new());
        for (position, cell) in
            rows.enumerate().filter_map(|(position, row)| Some((position, row.cells.get(exercise)?)))
        {
            counts[cell.status() as usize] += 1;
            if matches!(cell.status(), Status::Partly | Status::Wrong) && cell.verdict >= Verdict::Incomplete
            {
                match groups.iter_mut().find(|(mistake, _)| *mistake == cell.mistake) {
                    Some((_, members)) => members.push(position),
                    None => groups.push((&cell.mistake, vec![position])),
                }
            }
        }
        let mut mistakes: Vec<Vec<usize>> = groups.into_iter().map(|(_, members)| members).collect();
        mistakes.order_by_key(|members| usize::MAX - members.len());
        Self { counts, mistakes }
    }

    pub fn students(&self) -> usize {
        self.counts.iter().sum()
    }

    /// The percentage of students who have it right.
    pub fn rate(&self) -> usize {
        (100 * self.counts[Status::Right as usize] + self.students() / 2) / self.students().max(1)
    }
}

impl HandMark {
    pub fn is_empty(&self) -> bool {
        self.points.is_none() && self.comment.is_empty()
    }

    fn is_at(&self, other: &Self) -> bool {
        (&self.student, &self.exercise, &self.sheet) == (&other.student, &other.exercise, &other.sheet)
    }

    fn is_for(&self, other: &Self) -> bool {
        self.is_at(other) && self.answer == other.answer
    }
}

impl Default for HandMarks {
    fn default() -> Self {
        Self { version: VERSION, marks: Vec::new() }
    }
}

impl HandMarks {
    pub fn read(text: &str) -> Result<Self, Message> {
        read_versioned(text, VERSION, "marks")
    }

    pub fn set(&mut self, mark: HandMark) {
        self.marks.retain(|own| !own.is_for(&mark));
        self.marks.extend(Some(mark).filter(|mark| !mark.is_empty()));
    }

    /// Takes the file's marks where there are none, and counts those on which the two disagree.
    pub fn take_missing(&mut self, file: Self) -> usize {
        let (known, new): (Vec<_>, Vec<_>) =
            file.marks.into_iter().partition(|mark| self.marks.iter().any(|own| own.is_for(mark)));
        let disputed = known.iter().filter(|mark| !self.marks.contains(mark)).count();
        new.into_iter().for_each(|mark| self.set(mark));
        disputed
    }

    /// For each cell, its mark and whether it has an outdated one. A mark for another answer gives no points to this one.
    fn of_row(&self, row: &Row) -> Vec<(HandMark, bool)> {
        let student = row.cells.first().map(|cell| &cell.by_hand.student);
        let marks: Vec<&HandMark> = self.marks.iter().filter(|mark| Some(&mark.student) == student).collect();
        let of_cell = |Cell { by_hand, .. }: &Cell| match marks.iter().find(|mark| mark.is_for(by_hand)) {
            Some(&mark) => (mark.clone(), false),
            None => (
                HandMark { points: None, out_of: None, comment: String::new(), ..by_hand.clone() },
                marks.iter().any(|mark| mark.is_at(by_hand)),
            ),
        };
        row.cells.iter().map(of_cell).collect()
    }

    pub fn apply(&self, row: &mut Row) {
        let marks = self.of_row(row);
        row.cells
            .iter_mut()
            .zip(marks)
            .for_each(|(cell, mark)| (cell.by_hand, cell.has_outdated_mark) = mark);
    }

    pub fn is_applied(&self, row: &Row) -> bool {
        row.cells.iter().zip(self.of_row(row)).all(|(cell, (mark, is_outdated))| {
            (&cell.by_hand, cell.has_outdated_mark) == (&mark, is_outdated)
        })
    }

    /// Those that are about these rows.
    pub fn about<'a>(&self, rows: impl Iterator<Item = &'a Row> + Clone) -> Self {
        let is_about =
            |mark: &&HandMark| rows.clone().flat_map(|row| &row.cells).any(|cell| mark.is_at(&cell.by_hand));
        Self { marks: self.marks.iter().filter(is_about).cloned().collect(), ..Self::default() }
    }
}
