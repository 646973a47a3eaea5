//! Grading: every answer is judged again, and nothing in a file is trusted but what was typed.

use super::review::attempt;
use crate::prelude::*;
use petitpas_notation::{Catalogue, Locale, text};
use petitpas_protocol::worksheet::{Work, fingerprint};
use serde::Serialize;
use serde_json::Value;

/// How many draws of its numbers a sheet is tried with.
const DRAWS: usize = 8;
const MAX_REMEDIES: usize = 1_000;
const COLUMNS: [&str; 7] = ["file", "student", "score", "total", "undecided", "hints", "note"];

/// The position of an exercise, its numbers, and the answers.
type Attempt = (usize, SortedMap<String, i64>, Answers);

pub struct Grader<'a> {
    sheet: &'a Sheet,
    fingerprint: u64,
    catalogue: Rc<Catalogue>,
    /// Many students give the same answer.
    known: SortedMap<Attempt, Mark>,
}

#[derive(Clone, Serialize)]
struct Mark {
    verdict: Verdict,
    feedback: String,
    warnings: Vec<String>,
}

/// One answer file.
#[derive(Serialize)]
pub struct Row {
    pub file: String,
    total: u32,
    pub damaged: bool,
    note: String,
    #[serde(flatten)]
    pub marks: Option<Marks>,
}

#[derive(Serialize)]
pub struct Marks {
    pub student: String,
    score: u32,
    undecided: usize,
    hints: u64,
    exercises: Vec<Marked>,
}

#[derive(Serialize)]
struct Marked {
    name: String,
    points: u32,
    #[serde(flatten)]
    mark: Mark,
}

/// Fills the blanks with the remedies, one after the other.
pub(super) fn solved(task: &Task, mut answers: Answers) -> Set<Form> {
    for _ in 0..MAX_REMEDIES {
        let form = attempt(task, &answers, Effort::Remedy)?;
        let Some((id, value)) = form.remedy.clone().filter(|_| form.verdict != Verdict::Right) else {
            return Ok(form);
        };
        answers.insert(id, value);
    }
    attempt(task, &answers, Effort::Verdict)
}

impl Sheet {
    /// A mistake that only some numbers, or a search for the answer, bring out. Otherwise, the exercises that the engines cannot solve by themselves.
    pub fn check(&self) -> Result<Vec<&str>, Mistake> {
        let mut unsolved = Vec::new();
        for exercise in &self.exercises {
            let draws = 0..if exercise.ranges.is_empty() { 1 } else { DRAWS };
            let forms = draws
                .map(|draw| solved(&Task::new(self, exercise, &draw.to_string()), Answers::new()))
                .collect::<Set<Vec<_>>>()?;
            unsolved.extend(
                forms
                    .iter()
                    .any(|form| form.verdict != Verdict::Right && form.ambiguity.is_none())
                    .then_some(exercise.name.as_str()),
            );
        }
        Ok(unsolved)
    }
}

impl<'a> Grader<'a> {
    pub fn new(sheet: &'a Sheet, text: &str, catalogue: Rc<Catalogue>) -> Self {
        Self { sheet, fingerprint: fingerprint(text), catalogue, known: SortedMap::new() }
    }

    /// One student's row, given the text of their file or why it cannot be read.
    pub fn grade(&mut self, file: &str, content: Result<String, Message>) -> Row {
        let (sheet, catalogue) = (self.sheet, &self.catalogue);
        let total: u32 = sheet.exercises.iter().map(|exercise| exercise.points).sum();
        let work = match content.and_then(|text| Work::read(&text)) {
            Ok(work) => work,
            Err(reason) => {
                let note = text::message(&reason, catalogue);
                return Row { file: file.into(), total, damaged: true, note, marks: None };
            }
        };
        let (mut score, mut undecided, mut exercises, mut warned) = (0, 0, Vec::new(), Vec::new());
        for (position, exercise) in sheet.exercises.iter().enumerate() {
            let (task, answers) = (
                Task::new(sheet, exercise, &work.student),
                work.answers.get(&exercise.name).cloned().unwrap_or_default(),
            );
            let judge = |key: &(_, _, Answers)| match attempt(&task, &key.2, Effort::Verdict) {
                Ok(form) => Mark {
                    verdict: form.verdict,
                    feedback: petitpas_export::plain(&form.feedback, catalogue).trim_end().into(),
                    warnings: form.warnings.iter().map(|warning| text::message(warning, catalogue)).collect(),
                },
                Err(mistake) => Mark {
                    verdict: Verdict::Undecided,
                    feedback: text::message(&mistake.message, catalogue),
                    warnings: Vec::new(),
                },
            };
            let mark @ Mark { verdict, warnings, .. } =
                &*self.known.entry((position, task.numbers.clone(), answers)).or_insert_with_key(judge);
            let points = if *verdict == Verdict::Right { exercise.points } else { 0 };
            (score, undecided) = (score + points, undecided + usize::from(*verdict == Verdict::Undecided));
            exercises.push(Marked { name: exercise.name.clone(), points, mark: mark.clone() });
            warned.extend((!warnings.is_empty()).then_some(exercise.name.as_str()));
        }
        let is_for_other = !work.sheet.is_empty() && fingerprint(&work.sheet) != self.fingerprint;
        let notes = [
            is_for_other.then(|| Message::new("answers-other-sheet")),
            (!warned.is_empty())
                .then(|| Message::new("answers-with-warnings").code("names", &warned.join(", "))),
        ];
        let note = notes.iter().flatten().map(|note| text::message(note, catalogue)).join(" ");
        let hints: u64 = work.hints.values().map(|&count| u64::from(count)).sum();
        let marks = Some(Marks { student: work.student, score, undecided, hints, exercises });
        Row { file: file.into(), total, damaged: false, note, marks }
    }
}

/// The byte-order mark is how Excel knows that it is UTF-8.
pub fn csv(sheet: &Sheet, rows: &[Row], locale: Locale) -> String {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => {
            let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
                || text.starts_with(['\t', '\r']);
            format!("\"{}{}\"", if is_formula { "'" } else { "" }, text.replace('"', "\"\""))
        }
        number => number.to_string(),
    };
    let line = |cells: Vec<Value>| {
        cells.iter().map(cell).join(if locale == Locale::Fr { ";" } else { "," }) + "\r\n"
    };
    let head = COLUMNS
        .into_iter()
        .chain(sheet.exercises.iter().map(|exercise| exercise.name.as_str()))
        .map(Value::from)
        .collect();
    let row = |Row { file, total, note, marks, .. }: &Row| {
        let of = |field: &dyn Fn(&Marks) -> Value| marks.as_ref().map_or(Value::Null, field);
        let (student, score) = (of(&|own| own.student.as_str().into()), of(&|own| own.score.into()));
        let (undecided, hints) = (of(&|own| own.undecided.into()), of(&|own| own.hints.into()));
        let points = |position: usize| {
            of(&|own| match &own.exercises[position] {
                Marked { mark: Mark { verdict: verdict @ Verdict::Undecided, .. }, .. } => {
                    verdict.name().into()
                }
                marked => marked.points.into(),
            })
        };
        let columns =
            [file.as_str().into(), student, score, (*total).into(), undecided, hints, note.as_str().into()];
        line(columns.into_iter().chain((0..sheet.exercises.len()).map(points)).collect())
    };
    format!("\u{feff}{}{}", line(head), rows.iter().map(row).collect::<String>())
}
