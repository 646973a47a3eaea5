//! Grading: every answer is judged again, and nothing in a file is trusted but what was typed.

use crate::attempt::{best_attempt, sentences};
use crate::corrections::Correction;
use crate::prelude::*;
use crate::task::student_key;
use petitpas_protocol::worksheet::digest;
use petitpas_protocol::worksheet::marks::{Cell, HandMark, Row};
use std::cell::RefCell;

/// The position of an exercise, its numbers, and the answers.
type Attempt = (usize, Vec<SortedMap<String, i64>>, Answers);
type Version = Option<(Sheet, Correction)>;

pub struct Grader {
    sheet: Rc<Sheet>,
    locale: Locale,
    /// Many students give the same answer.
    known: RefCell<SortedMap<Attempt, Cell>>,
    /// The sheets that were answered, by their digest.
    versions: RefCell<SortedMap<String, Rc<Version>>>,
}

impl Grader {
    pub fn new(sheet: Rc<Sheet>, locale: Locale) -> Self {
        Self { sheet, locale, known: RefCell::default(), versions: RefCell::default() }
    }

    /// One student's row, given the text of their file or why it cannot be read.
    pub fn grade(&self, file: &str, content: Result<String, Message>) -> Row {
        let given = match content.and_then(|text| Work::read(&text)) {
            Ok(work) => work,
            Err(reason) => return Row::flawed(file, reason),
        };
        let (sheet, version) = (&*self.sheet, self.version(&given.sheet));
        // The answers to a sheet that is not recognised are taken by the names of their exercises.
        let by_name = (0..sheet.exercises.len()).map(Some).collect_vec();
        let (old, origins) = version
            .as_ref()
            .as_ref()
            .map_or((sheet, &by_name), |(old, correction)| (old, &correction.origins));
        // What the student has been told of is no news to the instructor.
        let work = sheet.carry(
            old,
            origins,
            &Work { changed: SortedMap::new(), set_aside: SortedMap::new(), ..given.clone() },
        );
        let student = Some(student_key(&work.student)).filter(|name| !name.is_empty()).unwrap_or(file.into());
        let identity =
            if given.sheet.is_empty() { sheet.id.clone().unwrap_or_default() } else { old.identity() };
        let cell = |(position, exercise): (usize, &Exercise)| {
            let name = origins[position]
                .map_or_else(|| format!("+{}", exercise.name), |origin| old.exercises[origin].name.clone());
            let answer =
                digest(&given.filled(&name).iter().map(|(id, text)| format!("{id}\0{text}")).join("\0"));
            let by_hand = HandMark {
                sheet: identity.clone(),
                student: student.clone(),
                exercise: name,
                answer,
                ..HandMark::default()
            };
            let cell = Cell { by_hand, ..self.judge(position, &work) };
            // The old numbers are only known from the student's file, which is not trusted.
            let mut changes = work.changed.get(&exercise.name).into_iter().flatten();
            if cell.verdict > Verdict::Undecided && changes.any(|key| key == "vary" || key == "seed") {
                let feedback = vec![Message::new("exercise-other-numbers").into()];
                return Cell { verdict: Verdict::Undecided, credit: 0.0, feedback, ..cell };
            }
            cell
        };
        let cells: Vec<Cell> = sheet.exercises.iter().enumerate().map(cell).collect();
        let listing = |key, names: Vec<String>| {
            (!names.is_empty()).then(|| Message::new(key).code("names", &names.join(", ")))
        };
        // The table of marks goes by number, and the CSV by name.
        let label = |name: &str| {
            let number =
                sheet.exercises.iter().position(|own| own.name == name).map(|at| (at + 1).to_string());
            number.filter(|number| number != name).map_or(name.into(), |number| format!("{number}. {name}"))
        };
        let added = sheet.exercises.iter().zip(origins).filter(|(_, origin)| origin.is_none());
        let notes = [
            (!given.sheet.is_empty() && version.is_none()).then(|| Message::new("answers-other-sheet")),
            listing(
                "answers-changed",
                work.changed
                    .iter()
                    .map(|(name, keys)| format!("{} ({})", label(name), keys.join(", ")))
                    .collect(),
            ),
            listing("answers-added", added.map(|(exercise, _)| label(&exercise.name)).collect()),
            listing("answers-removed", work.set_aside.keys().cloned().collect()),
            listing(
                "answers-with-warnings",
                cells.iter().filter(|cell| !cell.warnings.is_empty()).map(|cell| cell.name.clone()).collect(),
            ),
        ];
        Row { file: file.into(), flaw: None, notes: notes.into_iter().flatten().collect(), cells, work }
    }

    fn version(&self, text: &str) -> Rc<Version> {
        let read = || {
            let old = Sheet::read(text).ok()?;
            let correction = self.sheet.correction_of(&old);
            correction.is_same_sheet.then_some((old, correction))
        };
        self.versions.borrow_mut().entry(digest(text)).or_insert_with(|| Rc::new(read())).clone()
    }

    fn judge(&self, position: usize, work: &Work) -> Cell {
        let exercise = &self.sheet.exercises[position];
        let tasks = Task::all_for(&self.sheet, exercise, work, self.locale);
        let judge = |(.., answers): &Attempt| {
            let form = best_attempt(&tasks, answers, Effort::Verdict).map(|(_, form)| form).unwrap_or_else(
                |mistake| {
                    let mut form = Form::new(Answers::new(), Effort::Verdict);
                    form.find(Verdict::Undecided, None, mistake.message);
                    form
                },
            );
            Cell {
                name: exercise.name.clone(),
                worth: exercise.points,
                verdict: form.verdict,
                credit: form.credit,
                is_attempted: !work.filled(&exercise.name).is_empty(),
                mistake: first_mistake(&form),
                feedback: form.feedback,
                warnings: form.warnings,
                by_hand: HandMark::default(),
                has_outdated_mark: false,
            }
        };
        let key = (
            position,
            tasks.iter().map(|task| task.numbers.clone()).collect(),
            work.answers_to(&exercise.name),
        );
        self.known.borrow_mut().entry(key).or_insert_with_key(judge).clone()
    }
}

/// Its place, and its sentence without the values in it.
fn first_mistake(form: &Form) -> String {
    fn outline(sentence: &Message) -> String {
        let part = |atom: &Atom| match atom {
            Atom::Words(inner) => Some(outline(inner)),
            Atom::Rule(name) => Some(name.clone()),
            _ => None,
        };
        format!(
            "{}({})",
            sentence.key(),
            sentence.formulas().flat_map(|formula| &formula.0).filter_map(part).join(" ")
        )
    }
    let first =
        form.feedback.iter().flat_map(sentences).filter(|sentence| sentence.key() != "exercise-warning");
    format!("{:?} {}", form.culprit, first.map(outline).join(" "))
}
