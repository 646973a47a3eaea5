//! Writing a sheet. Its text is what counts: the worker makes the form's changes in it, and reads the form from it.

use super::{Event as SheetEvent, Mode};
use crate::web::library::SHEETS;
use crate::web::prelude::*;
use petitpas_protocol::worksheet::editing::{Amended, Change, Place, SheetForm};
use std::cell::RefCell;

pub enum Event {
    Change(Change),
    /// The whole text.
    Write(String),
    Select(Option<usize>),
    Undo,
    ShowText(bool),
    ShowSolutions(bool),
    Translate,
    /// With the number of the request, and whether the text was stored.
    Amended(u32, Box<Result<Amended, Failure>>, bool),
}

impl From<Event> for crate::web::app::Event {
    fn from(event: Event) -> Self {
        SheetEvent::Author(event).into()
    }
}

#[derive(Default)]
pub struct Author {
    /// With the pending changes, as far as they can be foreseen. `None` if the text is not TOML.
    pub(super) form: Option<SheetForm>,
    /// `None` for the sheet's own fields.
    pub(super) selected: Option<usize>,
    pub(super) wants_text: bool,
    pub(super) wants_solutions: bool,
    /// Whether it was written or opened as a file here. One that came in a link offers no solutions.
    pub(super) is_own: bool,
    pub(super) is_unsaved: bool,
    /// Counts the changes of the text that were not typed in it.
    pub(super) revision: u32,
    /// The texts that Undo brings back.
    pub(super) earlier: Vec<String>,
    is_bilingual: bool,
    /// Not yet in the text. Each request has them all, so the last one saves them even if the user has left.
    pending: Vec<Change>,
    requests: u32,
    is_waiting: bool,
    /// What is typed in one field is undone as a whole.
    last_field: Option<(Option<usize>, String)>,
    /// The text as it was last stored.
    stored: Rc<RefCell<String>>,
}

impl Author {
    pub fn of(text: &str) -> Self {
        Self { is_own: SHEETS.has(text), stored: Rc::new(RefCell::new(text.into())), ..Self::default() }
    }

    pub fn is_idle(&self) -> bool {
        !self.is_waiting
    }

    /// Never while the form's changes are on their way into it.
    pub(super) fn shows_text(&self) -> bool {
        self.wants_text && (self.pending.is_empty() || self.form.is_none())
    }

    /// Where a line of the text is in the form, if that is what is shown.
    pub(super) fn place_of(&self, line: usize) -> Option<&Place> {
        self.form.as_ref().filter(|_| !self.wants_text)?.places.iter().rfind(|place| place.line <= line)
    }

    fn foresee(&mut self, change: &Change) {
        let Some(SheetForm { fields, exercises, .. }) = &mut self.form else { return };
        match *change {
            Change::Set { exercise, ref key, ref value } => {
                let fields =
                    exercise.and_then(|at| exercises.get_mut(at)).map_or(fields, |own| &mut own.fields);
                fields
                    .iter_mut()
                    .filter(|field| field.key == *key)
                    .for_each(|field| field.value.clone_from(value));
            }
            Change::Move { from, to } if from.max(to) < exercises.len() => {
                exercises.swap(from, to);
                self.selected = Some(to);
            }
            Change::Duplicate(at) if at < exercises.len() => {
                exercises.insert(at + 1, exercises[at].clone());
                self.selected = Some(at + 1);
            }
            Change::Remove(at) if at < exercises.len() => {
                exercises.remove(at);
                self.selected = exercises.len().checked_sub(1).map(|last| at.min(last));
            }
            _ => {}
        }
    }

    fn note_for_undo(&mut self, text: &str) {
        let field = self.pending.iter().map(|change| {
            if let Change::Set { exercise, key, .. } = change { Some((*exercise, key.clone())) } else { None }
        });
        let field = field.dedup().exactly_one().ok().flatten();
        if field.is_none() || field != self.last_field {
            self.earlier.push(text.into());
        }
        self.last_field = field;
    }
}

fn store(stored: &RefCell<String>, text: &str, title: Option<&str>) -> bool {
    let is_stored = *stored.borrow() == text || SHEETS.keep(&stored.borrow(), text, title);
    if is_stored {
        stored.replace(text.into());
    }
    is_stored
}

impl App {
    pub fn amend(&mut self, changes: Vec<Change>) {
        let Some(Worksheet { author, work, mode: Mode::Edit, .. }) = &mut self.worksheet else { return };
        for change in changes {
            author.foresee(&change);
            author.pending.push(change);
        }
        (author.requests, author.is_waiting) = (author.requests + 1, true);
        let (request, stored, has_changes) =
            (author.requests, author.stored.clone(), !author.pending.is_empty());
        let errand = Errand::Amend {
            sheet: work.sheet.clone(),
            changes: author.pending.clone(),
            is_bilingual: author.is_bilingual,
        };
        let amending = self.ui.client.errand::<Amended>(errand);
        self.later_on_sheet(async move {
            let answer = amending.await;
            let is_stored = answer.iter().flatten().all(|(text, form)| {
                let title = form.fields.iter().find(|field| field.key.starts_with("title"));
                !has_changes || store(&stored, text, title.map(|field| field.value.as_str()))
            });
            SheetEvent::Author(Event::Amended(request, answer.into(), is_stored))
        });
    }

    fn write_sheet(&mut self, text: String) {
        let Some(Worksheet { author, work, .. }) = &mut self.worksheet else { return };
        (author.is_unsaved, author.is_own, author.last_field) =
            (!store(&author.stored, &text, None), true, None);
        work.sheet = text;
        self.amend(Vec::new());
        self.show_place();
    }

    pub(super) fn on_author(&mut self, event: Event) {
        let Some(Worksheet { author, work, failure, .. }) = &mut self.worksheet else { return };
        match event {
            Event::Change(change) => self.amend(vec![change]),
            Event::Write(text) => {
                // The text has its own Undo, and the form's would throw away what is typed here.
                author.earlier.clear();
                self.write_sheet(text);
            }
            Event::Select(exercise) => author.selected = exercise,
            Event::Undo => {
                let earlier = if std::mem::take(&mut author.pending).is_empty() {
                    author.earlier.pop()
                } else {
                    Some(work.sheet.clone())
                };
                author.revision += 1;
                earlier.into_iter().for_each(|text| self.write_sheet(text));
            }
            Event::ShowText(is_on) => author.wants_text = is_on || author.form.is_none(),
            Event::ShowSolutions(is_on) => author.wants_solutions = is_on,
            Event::Translate => {
                author.is_bilingual = true;
                self.amend(Vec::new());
            }
            Event::Amended(request, ..) if request != author.requests => {}
            Event::Amended(_, answer, is_stored) => {
                author.is_waiting = false;
                match *answer {
                    Err(own) => *failure = Some(own),
                    Ok(Err(_)) => (author.form, author.wants_text) = (None, true),
                    Ok(Ok((text, form))) => {
                        let has_grown = author
                            .pending
                            .iter()
                            .any(|change| matches!(change, Change::Add(_) | Change::Append(_)));
                        let last = form.exercises.len().checked_sub(1);
                        author.selected = if has_grown { last } else { author.selected.min(last) };
                        author.form = Some(form);
                        if !author.pending.is_empty() {
                            author.note_for_undo(&work.sheet);
                            (work.sheet, author.pending) = (text, Vec::new());
                            (author.is_unsaved, author.is_own, author.revision) =
                                (!is_stored, true, author.revision + 1);
                            self.show_place();
                        }
                    }
                }
            }
        }
    }
}
