//! The marks as a table for a spreadsheet, as JSON, and as a page for each student.

use crate::prelude::*;
use crate::review::shown;
use petitpas_notation::{Catalogue, text};
use petitpas_protocol::worksheet::marks::{Cell, Row, Status, Summary, spelled};
use petitpas_protocol::worksheet::{verbatim, words};
use serde::{Serialize, Serializer};

const COLUMNS: [&str; 7] = ["file", "student", "score", "total", "undecided", "hints", "note"];

#[derive(Serialize)]
pub struct Marks<'a> {
    students: Vec<Student<'a>>,
    exercises: Vec<Outcome<'a>>,
}

#[derive(Serialize)]
struct Student<'a> {
    file: &'a str,
    total: u32,
    damaged: bool,
    note: String,
    #[serde(flatten)]
    marks: Option<Marked<'a>>,
}

#[derive(Serialize)]
struct Marked<'a> {
    student: &'a str,
    score: Points,
    undecided: usize,
    hints: u64,
    exercises: Vec<Answer<'a>>,
}

#[derive(Serialize)]
struct Answer<'a> {
    name: &'a str,
    points: Points,
    verdict: Verdict,
    status: &'static str,
    feedback: String,
    warnings: Vec<String>,
    answers: Answers,
    changed: Vec<String>,
    by_hand: bool,
    comment: &'a str,
}

#[derive(Serialize)]
struct Outcome<'a> {
    name: &'a str,
    rate: usize,
    counts: SortedMap<&'static str, usize>,
    mistakes: Vec<Group<'a>>,
}

#[derive(Serialize)]
struct Group<'a> {
    feedback: String,
    files: Vec<&'a str>,
}

/// A whole number is written as one.
struct Points(f64);

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 {
            serializer.serialize_u64(self.0 as u64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

fn plain(cell: &Cell, catalogue: &Catalogue) -> String {
    petitpas_export::plain(&cell.feedback, catalogue).trim_end().into()
}

fn is_undecided(cell: &Cell) -> bool {
    cell.verdict == Verdict::Undecided && cell.by_hand.points.is_none()
}

fn student<'a>(sheet: &Sheet, row: &'a Row, catalogue: &Catalogue) -> Student<'a> {
    let say = |message: &Message| text::message(message, catalogue);
    let answer = |cell: &'a Cell| Answer {
        name: &cell.name,
        points: Points(cell.points()),
        verdict: cell.verdict,
        status: cell.status().name(),
        feedback: plain(cell, catalogue),
        warnings: cell.warnings.iter().map(say).collect(),
        answers: row.work.answers_to(&cell.name),
        changed: row.work.changed.get(&cell.name).cloned().unwrap_or_default(),
        by_hand: cell.by_hand.points.is_some(),
        comment: &cell.by_hand.comment,
    };
    let marks = row.flaw.is_none().then(|| Marked {
        student: &row.work.student,
        score: Points(row.score()),
        undecided: row.cells.iter().filter(|cell| is_undecided(cell)).count(),
        hints: row.work.hints.values().map(|&count| u64::from(count)).sum(),
        exercises: row.cells.iter().map(answer).collect(),
    });
    let note = row.remarks().iter().map(say).join(" ");
    Student { file: &row.file, total: sheet.total(), damaged: row.flaw.is_some(), note, marks }
}

pub fn json<'a>(sheet: &'a Sheet, rows: &'a [Row], catalogue: &Catalogue) -> Marks<'a> {
    let outcome = |(position, exercise): (usize, &'a Exercise)| {
        let summary = Summary::of(rows.iter(), position);
        let group = |members: &Vec<usize>| Group {
            feedback: plain(&rows[members[0]].cells[position], catalogue),
            files: members.iter().map(|&member| rows[member].file.as_str()).collect(),
        };
        Outcome {
            name: &exercise.name,
            rate: summary.rate(),
            counts: Status::ALL.map(Status::name).into_iter().zip(summary.counts).collect(),
            mistakes: summary.mistakes.iter().map(group).collect(),
        }
    };
    Marks {
        students: rows.iter().map(|row| student(sheet, row, catalogue)).collect(),
        exercises: sheet.exercises.iter().enumerate().map(outcome).collect(),
    }
}

/// The byte-order mark is how Excel knows that it is UTF-8.
pub fn csv(sheet: &Sheet, rows: &[Row], catalogue: &Catalogue) -> String {
    let locale = catalogue.locale();
    let quoted = |text: &str| {
        let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
            || text.starts_with(['\t', '\r']);
        format!("\"{}{}\"", if is_formula { "'" } else { "" }, text.replace('"', "\"\""))
    };
    let line = |cells: Vec<String>| cells.join(if locale == Locale::Fr { ";" } else { "," }) + "\r\n";
    let head = COLUMNS
        .into_iter()
        .chain(sheet.exercises.iter().map(|exercise| exercise.name.as_str()))
        .map(quoted)
        .collect();
    let row = |row: &Row| {
        let Student { file, total, note, marks, .. } = student(sheet, row, catalogue);
        let of_marks = |own: Marked| {
            [
                quoted(own.student),
                spelled(own.score.0, locale),
                own.undecided.to_string(),
                own.hints.to_string(),
            ]
        };
        let [student, score, undecided, hints] = marks.map(of_marks).unwrap_or_default();
        let points = |position: usize| match row.cells.get(position) {
            Some(cell) if is_undecided(cell) => quoted(cell.verdict.name()),
            cell => cell.map(|cell| spelled(cell.points(), locale)).unwrap_or_default(),
        };
        let columns = [quoted(file), student, score, total.to_string(), undecided, hints, quoted(&note)];
        line(columns.into_iter().chain((0..sheet.exercises.len()).map(points)).collect())
    };
    format!("\u{feff}{}{}", line(head), rows.iter().map(row).collect::<String>())
}

/// The name and the text of a page of HTML for the student of the row at this position.
pub fn feedback(sheet: &Sheet, position: usize, row: &Row, catalogue: &Catalogue) -> (String, String) {
    let locale = catalogue.locale();
    let out_of = |key, points, total: u32| {
        Message::new(key).with("score", words(&spelled(points, locale))).count("total", total)
    };
    let mut blocks: Vec<Block> =
        vec![verbatim(words(row.label())).into(), out_of("sheet-score", row.score(), sheet.total()).into()];
    blocks.extend(row.flaw.clone().map(Block::alert));
    for ((exercise, cell), number) in sheet.exercises.iter().zip(&row.cells).zip(1..) {
        let (tasks, answers) =
            (Task::all_for(sheet, exercise, &row.work, locale), row.work.answers_to(&exercise.name));
        // Only a verdict tells which of two tasks was answered.
        let effort = if tasks.len() > 1 { Effort::Verdict } else { Effort::Blanks };
        match crate::attempt::best_attempt(&tasks, &answers, effort) {
            Ok((chosen, mut form)) => blocks.extend(shown(&tasks[chosen], number, &mut form).blocks()),
            Err(_) => blocks.push(Block::Heading(verbatim(words(&exercise.name)))),
        }
        let status = Message::new(format!("status-{}", cell.status().name()));
        blocks.push(out_of("feedback-points", cell.points(), cell.worth).with("status", status).into());
        // The instructor's mark takes the place of the engines' verdict.
        blocks.extend(
            cell.feedback.iter().filter(|_| cell.is_attempted && cell.by_hand.points.is_none()).cloned(),
        );
        let comment = cell.by_hand.comment.trim();
        blocks.extend(
            (!comment.is_empty())
                .then(|| Message::new("feedback-comment").with("text", words(comment)).into()),
        );
    }
    let name: String = row
        .label()
        .chars()
        .map(|letter| if letter.is_alphanumeric() { letter } else { '-' })
        .take(60)
        .collect();
    let title = Some(sheet.title.get(locale)).filter(|title| !title.is_empty());
    let title = title.map_or(Message::new("view-sheet"), |title| verbatim(words(title)));
    (format!("{:03}-{name}.html", position + 1), petitpas_export::handout(&title, &blocks, catalogue))
}
