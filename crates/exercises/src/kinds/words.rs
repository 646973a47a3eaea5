//! The exercises that are all in the author's words: a choice, and free text.

use crate::prelude::*;
use petitpas_protocol::worksheet::TICKED;

const OPTIONS: std::ops::RangeInclusive<usize> = 2..=26;

fn show_any_program(task: &Task, form: &mut Form) {
    if !task.source.text().is_empty() {
        task.show_program(form);
    }
}

pub fn choose(task: &Task, form: &mut Form) -> Set {
    let options = &task.exercise.options;
    if !OPTIONS.contains(&options.len()) {
        return Err(task.mistake("options", Message::new("sheet-bad-options").count("limit", *OPTIONS.end())));
    }
    task.required("right")?;
    let number = |word: &String| word.parse().ok().filter(|number| (1..=options.len()).contains(number));
    let right: Option<SortedSet<usize>> = task.words("right").iter().map(number).collect();
    let right = right.filter(|own| !own.is_empty()).ok_or_else(|| {
        task.mistake("right", Message::new("sheet-bad-right").count("count", options.len()))
    })?;
    show_any_program(task, form);
    form.ask(Message::new("ask-choice"));
    let mut ticked = SortedSet::new();
    for (number, words) in (1..).zip(options) {
        let (id, label) = (format!("choice.{number}"), task.sentence(words, form));
        ticked.extend(form.tick(id.clone(), label).then_some(number));
        form.suggest(id, if right.contains(&number) { TICKED } else { "" });
    }
    if ticked.is_empty() {
        form.find(Verdict::Incomplete, None, Message::new("exercise-no-tick"));
    } else if ticked != right {
        // The boxes stand as rules, so that marking groups the students who ticked the same.
        let boxes = Formula::list(ticked.iter().map(|number| Atom::Rule(number.to_string()).into()));
        form.find(Verdict::Wrong, None, Message::new("exercise-other-ticks").with("boxes", boxes));
    }
    Ok(())
}

pub fn write(task: &Task, form: &mut Form) -> Set {
    show_any_program(task, form);
    let line = form.line(Formula::new());
    if form.blank(&line, "text", Message::new("blank-answer"), Control::Prose).is_some() {
        form.find(Verdict::Undecided, None, Message::new("exercise-marked-by-hand"));
    }
    Ok(())
}
