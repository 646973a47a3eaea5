//! One answer to one exercise: its verdict and its credit, and the way to a right one.

use crate::prelude::*;
use petitpas_protocol::worksheet::Part;

/// How many different draws of its numbers an exercise is tried with, and how many are made to find them.
const DRAWS: (usize, usize) = (20, 400);
const MAX_REMEDIES: usize = 1_000;

fn filled(task: &Task, answers: &Answers, effort: Effort) -> Set<Form> {
    let mut form = Form::new(answers.clone(), effort);
    task.exercise.kind.fill(task, &mut form).map(|()| form)
}

pub fn attempt(task: &Task, answers: &Answers, effort: Effort) -> Set<Form> {
    let (mut form, marking) = (filled(task, answers, effort)?, task.exercise.marking);
    form.credit = match form.verdict {
        _ if effort == Effort::Blanks => 0.0,
        Verdict::Right => 1.0,
        Verdict::Wrong if form.is_imprecise => f64::from(marking.imprecise) / 100.0,
        Verdict::Wrong | Verdict::Incomplete if marking.is_partial && form.share() > 0.0 => {
            // An answer that stops early is measured against a whole one.
            if form.tally.least == 0 {
                form.tally.least = solved(task, Answers::new())?.nodes().count();
            }
            form.share()
        }
        _ => 0.0,
    };
    Ok(form)
}

/// On the first of these tasks, unless the answers are right for another. With its position.
pub fn best_attempt(tasks: &[Task], answers: &Answers, effort: Effort) -> Set<(usize, Form)> {
    let first = attempt(&tasks[0], answers, effort)?;
    let is_better = |form: &Form| form.credit > first.credit;
    let other = (1..tasks.len())
        .find_map(|at| Some((at, attempt(&tasks[at], answers, effort).ok().filter(is_better)?)));
    Ok(other.unwrap_or((0, first)))
}

/// Fills the blanks with the remedies, one after the other.
pub fn solved(task: &Task, mut answers: Answers) -> Set<Form> {
    for _ in 0..MAX_REMEDIES {
        let form = filled(task, &answers, Effort::Remedy)?;
        let Some((id, value)) = form.remedy.clone().filter(|_| form.verdict != Verdict::Right) else {
            return Ok(form);
        };
        answers.insert(id, value);
    }
    filled(task, &answers, Effort::Verdict)
}

/// With the author's solution, which must not be wrong, or else with the engines' own.
pub fn reference(task: &Task) -> Set<Form> {
    let Some((given, line)) = &task.exercise.solution else { return solved(task, Answers::new()) };
    let mut answers: Answers = given.iter().map(|(id, text)| (id.clone(), task.filled(text))).collect();
    if let Some(text) = answers.remove("") {
        let parts =
            filled(task, &Answers::new(), Effort::Blanks)?.lines.into_iter().flat_map(|line| line.parts);
        let first =
            parts.filter_map(|part| if let Part::Blank { id, .. } = part { Some(id) } else { None }).next();
        answers.extend(first.map(|id| (id, text)));
    }
    let form = filled(task, &answers, Effort::Verdict)?;
    if form.verdict < Verdict::Incomplete {
        return Ok(form);
    }
    let reason = form.feedback.iter().flat_map(sentences).cloned().reduce(Message::then);
    let message =
        Message::new("sheet-solution-wrong").with("reason", reason.map(Formula::from).unwrap_or_default());
    Err(task.with_numbers(Mistake { line: *line, message }))
}

pub fn sentences(block: &Block) -> &[Message] {
    if let Block::Paragraph(all) | Block::Alert(all) | Block::Aside(all) = block { all } else { &[] }
}

impl Sheet {
    /// The exercise with the numbers of a few students.
    pub(crate) fn draws<'a>(&self, exercise: &'a Exercise) -> impl Iterator<Item = Task<'a>> {
        let mut seen = SortedSet::new();
        (0..if exercise.ranges.is_empty() { 1 } else { DRAWS.1 })
            .map(|draw| Task::new(self, exercise, &draw.to_string()))
            .filter(move |task| seen.insert(format!("{:?}", task.numbers)))
            .take(DRAWS.0)
    }

    /// A mistake that only some numbers, or a search for the answer, bring out. Otherwise, the exercises for which
    /// no right answer is known.
    pub fn check(&self) -> Result<Vec<&str>, Mistake> {
        let mut unsolved = Vec::new();
        for exercise in self.exercises.iter() {
            let forms = self.draws(exercise).map(|task| reference(&task)).collect::<Set<Vec<_>>>()?;
            let is_unsolved = |form: &Form| form.verdict != Verdict::Right && form.ambiguity.is_none();
            unsolved.extend(
                (exercise.kind != Kind::FreeText && forms.iter().any(is_unsolved))
                    .then_some(exercise.name.as_str()),
            );
        }
        Ok(unsolved)
    }
}
