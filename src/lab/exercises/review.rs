//! A sheet with a student's work on it, as the page and `petitpas sheet` show it.

use super::form::{Control, Effort, Form, Line, Part, Verdict};
use super::sheet::{Exercise, Mistake, Sheet};
use super::task::{Set, Task};
use super::work::{Answers, Work};
use crate::lab::session::Cached;
use petitpas_core::SortedMap;
use petitpas_notation::{Block, Formula, Locale, Message, Table};
use serde::{Deserialize, Serialize};

/// Each kind has so many hints of its own.
const USUAL_HINTS: usize = 2;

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

type Attempt = (SortedMap<String, i64>, Answers, Effort);
type Forms = Vec<Cached<Attempt, Set<Form>>>;

/// Remembers the last attempt at each exercise, so that typing in one does not judge the others again.
#[derive(Default)]
pub struct Reviewer(Cached<String, Result<(Sheet, Forms), Mistake>>);

pub(super) fn attempt(task: &Task, answers: &Answers, effort: Effort) -> Set<Form> {
    let mut form = Form::new(answers.clone(), effort);
    task.exercise.kind.fill(task, &mut form).map(|()| form)
}

/// An instructor's own words, with code between backquotes.
fn prose(text: &str) -> Message {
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

impl Reviewer {
    pub fn review(&mut self, Submission { work, locale }: &Submission) -> Result<Review, Mistake> {
        let read = || {
            Sheet::read(&work.sheet)
                .map(|sheet| (sheet.exercises.iter().map(|_| Cached::default()).collect(), sheet))
                .map(|(forms, sheet)| (sheet, forms))
        };
        let (sheet, forms) = self.0.get(&work.sheet, read).as_mut().map_err(|mistake| mistake.clone())?;
        let (mut warnings, mut is_ambiguous) = (Vec::new(), false);
        let show = |((exercise, known), number): ((&Exercise, &mut Cached<_, _>), usize)| {
            let (task, name) = (Task::new(sheet, exercise, &work.student), &exercise.name);
            let own = exercise.hints.iter().map(|hint| prose(&task.filled(hint.get(*locale))));
            let mut hints: Vec<Message> = own
                .chain(
                    (1..=USUAL_HINTS)
                        .map(|stage| Message::new(format!("hint-{}-{stage}", exercise.kind.name()))),
                )
                .collect();
            let (taken, is_checked) =
                (work.hints.get(name).map_or(0, |&count| usize::from(count)), work.checked.contains(name));
            let effort = match () {
                () if sheet.reveals && taken > hints.len() => Effort::Remedy,
                () if is_checked => Effort::Verdict,
                () => Effort::Blanks,
            };
            let key = (task.numbers.clone(), work.answers.get(name).cloned().unwrap_or_default(), effort);
            let form: Form = Set::clone(known.get(&key, || attempt(&task, &key.1, effort)))?;
            hints.extend(sheet.reveals.then(|| remedy(&form)));
            warnings.extend(form.sheet_warnings);
            is_ambiguous |= form.ambiguity.is_some();
            let text = exercise
                .text
                .get(*locale)
                .split("\n\n")
                .filter(|text| !text.trim().is_empty())
                .map(|text| prose(&task.filled(text.trim())).into());
            Ok(Shown {
                name: name.clone(),
                title: Message::new("exercise-title")
                    .count("number", number)
                    .with("kind", Message::new(format!("exercise-kind-{}", exercise.kind.name()))),
                points: exercise.points,
                listing: form.listing,
                reference: form.reference,
                question: text.chain(form.question).collect(),
                lines: form.lines,
                tree: form.tree.map(|tree| Block::Derivations(vec![tree])),
                verdict: is_checked.then_some(form.verdict),
                feedback: if is_checked { form.feedback } else { Vec::new() },
                culprit: form.culprit.filter(|_| is_checked),
                has_more_hints: taken < hints.len(),
                hints: hints.into_iter().take(taken).collect(),
            })
        };
        let exercises = sheet.exercises.iter().zip(forms).zip(1..).map(show).collect::<Set<_>>()?;
        Ok(Review {
            title: sheet.title.get(*locale).into(),
            varies: sheet.exercises.iter().any(|exercise| !exercise.ranges.is_empty()),
            exercises,
            warnings,
            is_ambiguous,
        })
    }
}

fn remedy(form: &Form) -> Message {
    let blank = form.remedy.as_ref().and_then(|(wanted, value)| {
        form.lines.iter().flat_map(|line| &line.parts).find_map(|part| match part {
            Part::Blank { id, label, .. } if id == wanted => {
                Some(Message::new("hint-remedy").with("label", label.clone()).code("value", value))
            }
            _ => None,
        })
    });
    if form.verdict == Verdict::Right {
        Message::new("hint-nothing-left")
    } else {
        blank.unwrap_or(Message::new("hint-no-remedy"))
    }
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
            let blanks =
                Block::Table(Table { rows: exercise.lines.iter().map(row).collect(), ..Table::default() });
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
