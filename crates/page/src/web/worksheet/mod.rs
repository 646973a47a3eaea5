//! A sheet of exercises, in place of the panes: the student's work, and how each action changes it.

pub mod author;
mod exercise;
mod form;
pub mod kept;
pub mod marking;
mod merge;
mod text;
mod view;

pub use form::scorm_button;
pub use view::view;

use super::library::{SHEETS, now};
use super::{app, transfer};
use crate::web::prelude::*;
use author::Author;
use marking::Marking;
use petitpas_protocol::worksheet::{Audience, Mistake, Review, Shown, Submission, Work};

pub enum Event {
    Type {
        exercise: String,
        blank: String,
        text: String,
    },
    Check(String),
    Hint(String),
    Rename(String),
    Turn(Mode),
    Save,
    /// The text of an answer file.
    Load(String),
    /// Another tab has written under this key.
    Stored(String),
    Retry,
    Reviewed(Box<Result<Result<Review, Mistake>, Failure>>),
    Merge(merge::Event),
    Author(author::Event),
    Marking(marking::Event),
    /// With the count of openings when it was asked for.
    Late(u32, Box<Event>),
}

impl From<Event> for app::Event {
    fn from(event: Event) -> Self {
        Self::Sheet(event)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum Mode {
    #[default]
    Answer,
    Edit,
    Mark,
}

#[derive(Default)]
pub struct Worksheet {
    pub work: Work,
    pub mode: Mode,
    pub is_name_fixed: bool,
    /// The last good one stays while the sheet has a mistake.
    pub review: Option<Review>,
    pub mistake: Option<Mistake>,
    pub author: Author,
    pub marking: Marking,
    dispute: Option<merge::Dispute>,
    failure: Option<Failure>,
    is_kept: bool,
    /// How many gatherings are under way.
    errands: usize,
    asked: Option<Submission>,
    answered: Option<Submission>,
}

impl Worksheet {
    /// With the work that this browser has kept for this text. A `student` cannot change their name.
    pub fn new(text: &str, student: Option<&str>) -> Self {
        let work = Work { student: student.unwrap_or_default().into(), ..Work::on(text) };
        let mut sheet = Self {
            work,
            is_name_fixed: student.is_some(),
            is_kept: true,
            author: Author::of(text),
            ..Self::default()
        };
        sheet.catch_up();
        sheet
    }

    pub fn is_idle(&self) -> bool {
        self.asked.is_none() && self.errands == 0 && self.author.is_idle() && self.marking.is_idle()
    }

    /// The text to hand out. `None` until it is known to have no mistake, and which solutions it has.
    pub fn for_students(&self) -> Option<&str> {
        let is_current = self.answered.as_ref()?.work.sheet == self.work.sheet
            && self.mistake.is_none()
            && self.failure.is_none();
        Some(self.review.as_ref().filter(|_| is_current)?.for_students.as_ref().unwrap_or(&self.work.sheet))
    }

    fn shows_solutions(&self) -> bool {
        self.answered.as_ref().is_some_and(|answered| answered.audience == Audience::Solutions)
    }

    /// The next question for the worker, if one is needed and none is under way.
    fn question(&mut self, locale: Locale) -> Option<Submission> {
        let audience = match self.mode {
            Mode::Edit if self.author.wants_solutions => Audience::Solutions,
            Mode::Edit => Audience::Author,
            _ => Audience::Student,
        };
        let is_answered = self.answered.as_ref().is_some_and(|known| {
            (&known.work, known.locale, known.audience) == (&self.work, locale, audience)
        });
        (self.asked.is_none() && !is_answered && self.errands == 0 && self.author.is_idle())
            .then(|| self.asked.insert(Submission { work: self.work.clone(), locale, audience }).clone())
    }

    /// `None` unless it is about what is typed now.
    fn verdict(&self, exercise: &Shown) -> Option<Verdict> {
        let (judged, now, name) = (&self.answered.as_ref()?.work, &self.work, &exercise.name);
        let is_current = (&judged.sheet, &judged.student, judged.answers.get(name))
            == (&now.sheet, &now.student, now.answers.get(name));
        exercise.verdict.filter(|_| {
            is_current && now.checked.contains(name) && self.failure.is_none() && self.mistake.is_none()
        })
    }

    /// The change is dated, so that it wins over what other tabs and other versions have.
    fn change(&mut self, exercise: &str, change: impl FnOnce(&mut Work)) {
        self.catch_up();
        let date = now().max(self.work.edited.get(exercise).map_or(0, |date| date.saturating_add(1)));
        change(&mut self.work);
        self.work.answers.entry(exercise.into()).or_default();
        self.work.edited.insert(exercise.into(), date);
        self.keep();
    }

    fn receive(&mut self, answer: Result<Result<Review, Mistake>, Failure>) {
        let Some(asked) = self.asked.take() else { return };
        match answer {
            Err(Failure::Abandoned) => return,
            Err(failure) => self.failure = Some(failure),
            Ok(Err(mistake)) => (self.mistake, self.failure) = (Some(mistake), None),
            Ok(Ok(review)) => {
                let is_renamed = self.review.as_ref().is_none_or(|known| known.title != review.title);
                if is_renamed && SHEETS.has(&self.work.sheet) {
                    SHEETS.keep(&self.work.sheet, &self.work.sheet, Some(&review.title));
                }
                (self.review, self.mistake, self.failure) = (Some(review), None, None);
                self.relabel(Vec::new());
            }
        }
        self.answered = Some(asked);
    }

    /// Everything is checked first, so that the score on the page is the one that the file will get.
    fn save(&mut self) {
        self.catch_up();
        self.work
            .checked
            .extend(self.review.iter().flat_map(|review| &review.exercises).map(|shown| shown.name.clone()));
        self.keep();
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
            text,
        );
    }
}

impl App {
    pub fn open_sheet(&mut self, sheet: Worksheet) {
        (self.player, self.notice, self.shows_options, self.worksheet) = (None, None, false, Some(sheet));
        self.openings += 1;
        self.gather(None);
        self.amend(Vec::new());
    }

    /// The event is dropped if another sheet has been opened meanwhile.
    fn later_on_sheet(&self, event: impl Future<Output = Event> + 'static) {
        let opening = self.openings;
        self.ui.later(async move { Event::Late(opening, event.await.into()) });
    }

    pub(super) fn consult_on_sheet(&mut self) {
        let locale = self.ui.locale();
        if let Some(submission) = self.worksheet.as_mut().and_then(|sheet| sheet.question(locale)) {
            let reviewing = self.ui.client.errand(Errand::Review(submission));
            self.later_on_sheet(async { Event::Reviewed(reviewing.await.into()) });
        }
        self.mark_next();
    }

    pub(super) fn on_sheet(&mut self, event: Event) {
        let Some(sheet) = &mut self.worksheet else { return };
        match event {
            Event::Type { exercise, blank, text } => sheet.change(&exercise, |work| {
                work.answers.entry(exercise.clone()).or_default().insert(blank, text);
                work.checked.remove(&exercise);
                work.changed.remove(&exercise);
            }),
            Event::Check(exercise) => {
                sheet.change(&exercise, |work| _ = work.checked.insert(exercise.clone()))
            }
            Event::Hint(exercise) => sheet.change(&exercise, |work| {
                let count = work.hints.entry(exercise.clone()).or_default();
                *count = count.saturating_add(1);
            }),
            Event::Rename(name) => {
                sheet.catch_up();
                sheet.work.student = name;
                sheet.keep();
            }
            Event::Turn(mode) => {
                sheet.mode = mode;
                self.amend(Vec::new());
                self.show_place();
            }
            Event::Save => sheet.save(),
            Event::Load(text) => match Work::read(&text) {
                Ok(file) => self.open_answers(file),
                Err(reason) => self.notice = Some(reason),
            },
            Event::Stored(key) if key.starts_with(kept::WORKS) => self.gather(None),
            Event::Stored(key) if key == marking::KEY => sheet.marking.change_marks(|_| ()),
            Event::Stored(_) => {}
            Event::Retry => {
                sheet.answered = None;
                self.gather(None);
                self.amend(Vec::new());
            }
            Event::Reviewed(answer) => {
                let before = sheet.for_students().is_some();
                sheet.receive(*answer);
                self.embed.iter().for_each(|embed| embed.report_score(sheet));
                if !before {
                    self.show_place();
                }
            }
            Event::Merge(event) => self.on_merge(event),
            Event::Author(event) => self.on_author(event),
            Event::Marking(event) => self.on_marking(event),
            Event::Late(opening, event) if opening == self.openings => self.on_sheet(*event),
            Event::Late(..) => {}
        }
    }
}
