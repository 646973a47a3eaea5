//! A sheet with a student's work on it, as the page and `petitpas sheet` show it.

use crate::attempt::{best_attempt, reference};
use crate::editing::without_solutions;
use crate::prelude::*;
use petitpas_protocol::Memo;
use petitpas_protocol::worksheet::marks::rounded;
use petitpas_protocol::worksheet::{Audience, Part, Review, Shown, Submission, TICKED};
use std::cell::RefCell;

/// The options that a student must know of, if the exercise has them.
const TOLD: [&str; 11] = [
    "int-bits",
    "overflow",
    "unset",
    "gc",
    "widening",
    "narrowing",
    "delay",
    "thresholds",
    "unroll",
    "partition",
    "from-requires",
];

/// Remembers the last attempt at each exercise, so that typing in one does not judge the others again.
#[derive(Default)]
pub struct Reviewer {
    sheet: Memo,
    exercises: RefCell<Vec<Memo>>,
}

impl Reviewer {
    pub fn review(&self, &Submission { ref work, locale, audience }: &Submission) -> Result<Review, Mistake> {
        let read = || Sheet::read(&work.sheet).map(|sheet| (without_solutions(&sheet), sheet));
        let (for_students, sheet) = &*self.sheet.try_get(work.sheet.clone(), read)?;
        let mut memos = self.exercises.borrow_mut();
        memos.resize_with(sheet.exercises.len(), Memo::default);
        let (mut warnings, mut is_ambiguous) = (Vec::new(), false);
        let show = |((exercise, known), number): ((&Exercise, &Memo), usize)| {
            let (tasks, name) = (Task::all_for(sheet, exercise, work, locale), &exercise.name);
            let taken = work.hints.get(name).map_or(0, |&count| usize::from(count));
            let is_checked = work.checked.contains(name) && audience != Audience::Solutions;
            let effort = match () {
                () if sheet.reveals && taken > exercise.hints.len() + exercise.kind.hints().len() => {
                    Effort::Remedy
                }
                () if is_checked => Effort::Verdict,
                () => Effort::Blanks,
            };
            let subject =
                (exercise.clone(), tasks.iter().map(|task| task.numbers.clone()).collect_vec(), locale);
            let answers = work.answers_to(name);
            let (chosen, mut form) = match audience {
                Audience::Solutions => {
                    Set::clone(&known.get(subject, || solution(&tasks[0]).map(|form| (0, form))))?
                }
                _ => Set::clone(
                    &known.get((subject, answers.clone(), effort), || best_attempt(&tasks, &answers, effort)),
                )?,
            };
            let task = &tasks[chosen];
            let mut shown = shown(task, number, &mut form);
            let own = exercise.hints.iter().map(|hint| task.sentence(hint, &mut form)).collect_vec();
            let hints =
                [own, exercise.kind.hints(), Vec::from_iter(sheet.reveals.then(|| remedy(&form)))].concat();
            (shown.has_more_hints, shown.hints) =
                (taken < hints.len(), hints.into_iter().take(taken).collect());
            if is_checked {
                (shown.verdict, shown.feedback, shown.culprit) =
                    (Some(form.verdict), form.feedback, form.culprit);
                shown.earned = rounded(form.credit * f64::from(exercise.points));
            } else if audience == Audience::Solutions {
                shown.feedback = form.feedback;
            }
            if audience == Audience::Author && exercise.solution.is_some() {
                match &*known.get((exercise.clone(), sheet.seed), || confirm(sheet, exercise)) {
                    Ok(is_right) => shown.is_confirmed = *is_right,
                    Err(mistake) => warnings.push(mistake.clone()),
                }
            }
            warnings.extend(form.sheet_warnings);
            is_ambiguous |= form.ambiguity.is_some();
            Ok(shown)
        };
        let exercises = sheet.exercises.iter().zip(memos.iter()).zip(1..).map(show).collect::<Set<_>>()?;
        Ok(Review {
            title: sheet.title.get(locale).into(),
            varies: sheet.exercises.iter().any(|exercise| !exercise.ranges.is_empty()),
            exercises,
            warnings,
            is_ambiguous,
            for_students: for_students.clone(),
        })
    }
}

fn confirm(sheet: &Sheet, exercise: &Exercise) -> Set<bool> {
    sheet
        .draws(exercise)
        .try_fold(true, |is_right, task| Ok(reference(&task)?.verdict == Verdict::Right && is_right))
}

/// What is not known to be right is never passed off as a solution.
fn solution(task: &Task) -> Set<Form> {
    let mut form = reference(task)?;
    let is_given = task.exercise.solution.is_some();
    match form.verdict {
        Verdict::Right => {}
        _ if is_given && task.exercise.kind == Kind::FreeText => form.feedback.clear(),
        _ if is_given => form.feedback = vec![Block::alert(Message::new("solution-unconfirmed"))],
        _ => {
            form = crate::attempt::attempt(task, &Answers::new(), Effort::Blanks)?;
            form.feedback = vec![Block::alert(Message::new("solution-unknown"))];
        }
    }
    Ok(form)
}

/// The question and the blanks, with no verdict and no hint.
pub fn shown(task: &Task, number: usize, form: &mut Form) -> Shown {
    let exercise = task.exercise;
    let title = match exercise.title.get(task.locale).trim() {
        "" => Message::new(format!("exercise-kind-{}", exercise.kind.name())),
        _ => task.sentence(&exercise.title, form),
    };
    let (text, own) = (task.paragraphs(&exercise.text, form), task.paragraphs(&exercise.question, form));
    let is_kept = |block: &&Block| {
        own.is_empty() || exercise.kind.asks_with_data() || !matches!(block, Block::Paragraph(_))
    };
    let usual = form.question.iter().filter(is_kept).cloned().collect();
    Shown {
        name: exercise.name.clone(),
        title: Message::new("exercise-title").count("number", number).with("kind", title),
        points: exercise.points,
        listing: form.listing.clone(),
        reference: form.reference.clone(),
        question: [text, own, usual, Vec::from_iter(told_options(task))].concat(),
        lines: form.lines.clone(),
        answers: form.answers.clone(),
        tree: form.tree.clone().map(|tree| Block::Derivations(vec![tree])),
        verdict: None,
        earned: 0.0,
        feedback: Vec::new(),
        culprit: None,
        hints: Vec::new(),
        has_more_hints: false,
        is_confirmed: false,
    }
}

fn told_options(task: &Task) -> Option<Block> {
    let told = |row: &OptionRow| {
        let (value, label) = (task.get(row.name), format!("option-{}", row.name));
        let shown: Formula = match row.kind {
            _ if value.is_empty() || !TOLD.contains(&row.name) => return None,
            petitpas_protocol::Kind::Menu(_) => return Some(Message::new(format!("{label}-{value}")).into()),
            petitpas_protocol::Kind::Tick(_) | petitpas_protocol::Kind::Switch(_) => {
                let is_on = ["true", "on"].contains(&&*value) || row.menu().first() == Some(&&*value);
                Message::new(if is_on { "answer-yes" } else { "answer-no" }).into()
            }
            _ => Formula::code(value),
        };
        Some(Message::new("ask-option").with("name", Message::new(label)).with("value", shown).into())
    };
    let told: Vec<Formula> = petitpas_imp_panes::options::TABLE.iter().filter_map(told).collect();
    (!told.is_empty()).then(|| Block::aside(Message::new("ask-options").with("options", Formula::list(told))))
}

fn remedy(form: &Form) -> Message {
    let blank = form.remedy.as_ref().and_then(|(wanted, value)| {
        form.lines.iter().flat_map(|line| &line.parts).find_map(|part| match part {
            Part::Blank { id, label, control } if id == wanted => {
                let about = |key| Message::new(key).with("label", label.clone());
                Some(match control {
                    Control::Tick => about(if value == TICKED { "hint-tick" } else { "hint-untick" }),
                    Control::Options(_) => {
                        about("hint-remedy").with("value", Message::new(format!("answer-{value}")))
                    }
                    _ => about("hint-remedy").code("value", value),
                })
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
