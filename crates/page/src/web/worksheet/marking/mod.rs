//! Marking a class. The worker gets one file at a time, so the page shows its progress and can stop it.

mod answer;
mod table;
mod view;

pub use view::view;

use super::{Event as SheetEvent, Mode};
use crate::web::prelude::*;
use crate::web::storage;
use petitpas_protocol::worksheet::marks::{Class, HandMark, HandMarks, Row};

/// The marks by hand, for every sheet.
pub const KEY: &str = "petitpas.marks.1";

pub enum Event {
    /// Files are being read.
    Reading,
    Read(Result<Class, Failure>),
    /// With the number of the pass over the files.
    Graded(u32, Box<Result<Row, Failure>>),
    Stop(bool),
    Clear,
    /// The positions of a row and of an exercise.
    Open(Option<(usize, usize)>),
    Examine(usize),
    Mark(HandMark),
    /// The text of a file of marks by hand.
    Load(String),
}

impl From<Event> for crate::web::app::Event {
    fn from(event: Event) -> Self {
        SheetEvent::Marking(event).into()
    }
}

#[derive(Default)]
pub struct Marking {
    class: Class,
    /// For the first files.
    rows: Vec<Rc<Row>>,
    /// The text and the locale that they are about.
    basis: Option<(String, Locale)>,
    pass: u32,
    is_asking: bool,
    is_stopped: bool,
    readings: usize,
    by_hand: HandMarks,
    is_unsaved: bool,
    opened: Option<(usize, usize)>,
    /// The exercise whose mistakes are listed.
    examined: usize,
}

impl Marking {
    pub fn is_idle(&self) -> bool {
        !self.is_asking && self.readings == 0
    }

    /// For another sheet, on which they are marked again.
    pub fn files_only(&mut self) -> Self {
        Self { class: std::mem::take(&mut self.class), ..Self::default() }
    }

    /// Starts from what is stored, which another tab may have changed.
    pub(super) fn change_marks(&mut self, change: impl FnOnce(&mut HandMarks)) {
        if let Some(stored) = storage::read(KEY).filter(|_| !self.is_unsaved) {
            self.by_hand = stored;
        }
        let before = self.by_hand.clone();
        change(&mut self.by_hand);
        if self.by_hand != before {
            self.is_unsaved = !storage::write(KEY, &self.by_hand);
        }
        for row in self.rows.iter_mut().filter(|row| !self.by_hand.is_applied(row)) {
            self.by_hand.apply(Rc::make_mut(row));
        }
    }

    fn start_again(&mut self) {
        (self.rows, self.pass, self.is_asking, self.opened) = (Vec::new(), self.pass + 1, false, None);
        self.change_marks(|_| ());
    }
}

impl App {
    pub(super) fn mark_next(&mut self) {
        let locale = self.ui.locale();
        let Some(sheet) = self.worksheet.as_mut().filter(|sheet| sheet.mode == Mode::Mark) else { return };
        let (is_sound, text, marking) =
            (sheet.for_students().is_some(), &sheet.work.sheet, &mut sheet.marking);
        if marking.basis.as_ref().is_none_or(|basis| (&basis.0, basis.1) != (text, locale)) {
            marking.basis = Some((text.clone(), locale));
            marking.start_again();
        }
        let next = marking
            .class
            .files
            .get(marking.rows.len())
            .filter(|_| is_sound && !marking.is_asking && !marking.is_stopped);
        let Some((file, content)) = next.cloned() else { return };
        marking.is_asking = true;
        let (pass, grading) = (
            marking.pass,
            self.ui.client.errand(Errand::Grade { sheet: text.clone(), file, content, locale }),
        );
        self.later_on_sheet(async move { SheetEvent::Marking(Event::Graded(pass, grading.await.into())) });
    }

    pub(super) fn on_marking(&mut self, event: Event) {
        let Some(Worksheet { marking, mode, .. }) = &mut self.worksheet else { return };
        match event {
            Event::Reading => {
                (marking.readings, *mode) = (marking.readings + 1, Mode::Mark);
                self.show_place();
            }
            Event::Read(class) => {
                (marking.readings, marking.is_stopped) = (marking.readings.saturating_sub(1), false);
                self.notice = class.as_ref().err().map(|&failure| failure.into());
                let Class { mut files, unread } = class.unwrap_or_default();
                files.retain(|file| !marking.class.files.contains(file));
                marking.class.files.extend(files);
                marking.class.unread = marking.class.unread.drain(..).chain(unread).unique().collect();
            }
            Event::Graded(pass, _) if pass != marking.pass => {}
            Event::Graded(_, answer) => {
                marking.is_asking = false;
                let mut row = match *answer {
                    Ok(row) => row,
                    Err(Failure::NotDownloaded) => {
                        return (marking.is_stopped, self.notice) =
                            (true, Some(Failure::NotDownloaded.into()));
                    }
                    Err(_) => Row::flawed(
                        &marking.class.files[marking.rows.len()].0,
                        Message::new("marking-failed"),
                    ),
                };
                marking.by_hand.apply(&mut row);
                marking.rows.push(row.into());
            }
            Event::Stop(is_stopped) => marking.is_stopped = is_stopped,
            Event::Clear => {
                marking.class = Class::default();
                marking.start_again();
            }
            Event::Open(cell) => marking.opened = cell,
            Event::Examine(exercise) => marking.examined = exercise,
            Event::Mark(mark) => marking.change_marks(|marks| marks.set(mark)),
            Event::Load(text) => match HandMarks::read(&text) {
                Ok(file) => marking.change_marks(|marks| {
                    let disputed = marks.take_missing(file);
                    self.notice = (disputed > 0).then(|| Message::new("marks-kept").count("count", disputed));
                }),
                Err(reason) => self.notice = Some(reason),
            },
        }
    }
}
