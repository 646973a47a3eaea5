//! A sheet with a student's work on it, as the page and `petitpas sheet` show it.

use super::sheet::Exercise;
use crate::prelude::*;
use petitpas_protocol::Memo;
use petitpas_protocol::worksheet::{Part, Review, Shown, Submission, prose};

/// Each kind has so many hints of its own.
const USUAL_HINTS: usize = 2;

/// Remembers the last attempt at each exercise, so that typing in one does not judge the others again.
#[derive(Default)]
pub struct Reviewer(Memo);

pub(super) fn attempt(task: &Task, answers: &Answers, effort: Effort) -> Set<Form> {
    let mut form = Form::new(answers.clone(), effort);
    task.exercise.kind.fill(task, &mut form).map(|()| form)
}

impl Reviewer {
    pub fn review(&self, Submission { work, locale }: &Submission) -> Result<Review, Mistake> {
        let with_memos =
            |sheet: Sheet| (sheet.exercises.iter().map(|_| Memo::default()).collect_vec(), sheet);
        let (forms, sheet) =
            &*self.0.try_get(work.sheet.clone(), || Sheet::read(&work.sheet).map(with_memos))?;
        let (mut warnings, mut is_ambiguous) = (Vec::new(), false);
        let show = |((exercise, known), number): ((&Exercise, &Memo), usize)| {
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
            let form: Form = Set::clone(&known.get(key.clone(), || attempt(&task, &key.1, effort)))?;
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
