//! A sheet of exercises, in place of the panes: the student's work, and how each action changes it.

mod exercise;
mod view;

pub use view::view;

use super::app;
use super::{storage, transfer};
use crate::web::prelude::*;
use petitpas_protocol::worksheet::{Mistake, Review, Shown, Submission, Work, fingerprint};

/// The sheet that the user edited last, so that leaving it loses nothing.
pub const DRAFT_KEY: &str = "petitpas.sheet.1";

pub enum Event {
    Type {
        exercise: String,
        blank: String,
        text: String,
    },
    Check(String),
    Hint(String),
    Rename(String),
    Edit(String),
    ToggleEditor,
    Save,
    /// The text of an answer file, whose answers are added to those on screen.
    Load(String),
    Retry,
    /// With the count of openings when it was asked for.
    Reviewed(u32, Box<Result<Result<Review, Mistake>, Failure>>),
}

impl From<Event> for app::Event {
    fn from(event: Event) -> Self {
        Self::Sheet(event)
    }
}

#[derive(Default)]
pub struct Worksheet {
    pub work: Work,
    pub is_editing: bool,
    pub is_name_fixed: bool,
    /// The last good one stays while the sheet has a mistake.
    pub review: Option<Review>,
    pub mistake: Option<Mistake>,
    failure: Option<Failure>,
    is_kept: bool,
    /// It came from a file, so it replaces what the browser has rather than adding to it.
    is_from_file: bool,
    asked: Option<Submission>,
    answered: Option<Submission>,
}

fn key(sheet: &str) -> String {
    format!("petitpas.work.1.{:016x}", fingerprint(sheet))
}

fn stored(sheet: &str) -> Work {
    Work { sheet: sheet.into(), ..storage::read(&key(sheet)).unwrap_or_else(|| Work::on("")) }
}

impl Worksheet {
    /// With the work that this browser has kept for it.
    pub fn of_sheet(text: &str) -> Self {
        Self { is_from_file: false, ..Self::of_file(stored(text)) }
    }

    pub fn of_file(work: Work) -> Self {
        Self { work, is_kept: true, is_from_file: true, ..Self::default() }
    }

    pub fn is_idle(&self) -> bool {
        self.asked.is_none()
    }

    /// The next question for the worker, if one is needed and none is under way.
    pub fn question(&mut self, locale: Locale) -> Option<Submission> {
        let is_answered =
            self.answered.as_ref().is_some_and(|known| (&known.work, known.locale) == (&self.work, locale));
        (self.asked.is_none() && !is_answered)
            .then(|| self.asked.insert(Submission { work: self.work.clone(), locale }).clone())
    }

    /// `None` unless it is about what is typed now.
    pub fn verdict(&self, exercise: &Shown) -> Option<Verdict> {
        let (judged, now, name) = (&self.answered.as_ref()?.work, &self.work, &exercise.name);
        let is_current = (&judged.sheet, &judged.student, judged.answers.get(name))
            == (&now.sheet, &now.student, now.answers.get(name));
        exercise.verdict.filter(|_| {
            is_current && now.checked.contains(name) && self.failure.is_none() && self.mistake.is_none()
        })
    }

    /// Writes over one exercise only, so that another tab's work on the others stays.
    fn keep(&mut self, exercise: Option<&str>) {
        let mut kept =
            if std::mem::take(&mut self.is_from_file) { self.work.clone() } else { stored(&self.work.sheet) };
        kept.student.clone_from(&self.work.student);
        if let Some(name) = exercise {
            kept.answers.extend(self.work.answers.get(name).map(|answers| (name.into(), answers.clone())));
            kept.hints.extend(self.work.hints.get(name).map(|&count| (name.into(), count)));
            kept.checked.remove(name);
            kept.checked.extend(self.work.checked.get(name).cloned());
        }
        self.is_kept = storage::write(&key(&self.work.sheet), &kept);
    }

    fn receive(&mut self, answer: Result<Result<Review, Mistake>, Failure>) {
        let Some(asked) = self.asked.take() else { return };
        match answer {
            Err(Failure::Abandoned) => return,
            Err(failure) => self.failure = Some(failure),
            Ok(Err(mistake)) => (self.mistake, self.failure) = (Some(mistake), None),
            Ok(Ok(review)) => (self.review, self.mistake, self.failure) = (Some(review), None, None),
        }
        self.answered = Some(asked);
    }

    /// Never over an answer that is on screen.
    fn take_in(&mut self, file: Work) -> Result<(), Message> {
        if file.sheet != self.work.sheet || self.is_name_fixed && file.student != self.work.student {
            return Err(Message::new("sheet-load-other"));
        }
        if self.work.student.is_empty() {
            self.work.student = file.student;
        }
        let mut kept = Vec::new();
        for (name, answers) in file.answers {
            let own = self.work.answers.entry(name.clone()).or_default();
            if own.values().any(|text| !text.trim().is_empty()) && *own != answers {
                kept.push(name);
                continue;
            }
            *own = answers;
            self.work.checked.extend(file.checked.get(&name).cloned());
            self.work.hints.extend(file.hints.get(&name).map(|&count| (name.clone(), count)));
            self.keep(Some(&name));
        }
        if kept.is_empty() {
            Ok(())
        } else {
            Err(Message::new("sheet-load-kept").code("names", &kept.join(", ")))
        }
    }

    /// Everything is checked first, so that the score on the page is the one that the file will get.
    fn save(&mut self) {
        let names = self.review.iter().flat_map(|review| &review.exercises).map(|shown| shown.name.clone());
        for name in names.collect_vec() {
            self.work.checked.insert(name.clone());
            self.keep(Some(&name));
        }
        let name: String = self
            .work
            .student
            .trim()
            .chars()
            .map(|letter| if letter.is_alphanumeric() { letter } else { '-' })
            .take(60)
            .collect();
        let text = serde_json::to_string_pretty(&self.work).expect("work is plain data");
        transfer::save(
            &format!("{}.answers.json", if name.is_empty() { "my" } else { &name }),
            "application/json",
            &text,
        );
    }
}

impl App {
    pub(super) fn on_sheet(&mut self, event: Event) {
        let Some(sheet) = &mut self.worksheet else { return };
        match event {
            Event::Type { exercise, blank, text } => {
                sheet.work.answers.entry(exercise.clone()).or_default().insert(blank, text);
                sheet.work.checked.remove(&exercise);
                sheet.keep(Some(&exercise));
            }
            Event::Check(exercise) => {
                sheet.work.checked.insert(exercise.clone());
                sheet.keep(Some(&exercise));
            }
            Event::Hint(exercise) => {
                let count = sheet.work.hints.entry(exercise.clone()).or_default();
                *count = count.saturating_add(1);
                sheet.keep(Some(&exercise));
            }
            Event::Rename(name) => {
                sheet.work.student = name;
                sheet.keep(None);
            }
            Event::Edit(text) => {
                sheet.is_kept = storage::write(DRAFT_KEY, &text);
                (sheet.work.sheet, sheet.is_from_file) = (text, true);
                self.show_sheet_in_address();
            }
            Event::ToggleEditor => sheet.is_editing = !sheet.is_editing,
            Event::Save => sheet.save(),
            Event::Load(text) => self.notice = Work::read(&text).and_then(|work| sheet.take_in(work)).err(),
            Event::Retry => sheet.answered = None,
            Event::Reviewed(opening, _) if opening != self.openings => {}
            Event::Reviewed(_, answer) => {
                sheet.receive(*answer);
                self.embed.iter().for_each(|embed| embed.report_score(sheet));
            }
        }
    }
}
