//! The lecture at hand: how it is put together, and how the clicker goes through it.

use super::dialogs::Dialog;
use super::{Event as PageEvent, Page};
use crate::state::examples;
use crate::web::library::LECTURES;
use crate::web::prelude::*;
use petitpas_protocol::lecture::{Lecture, MAX_VIEWS, View};

pub enum Event {
    /// What is on screen, under this title.
    Add(String),
    /// Puts what is on screen in the place of a view.
    Update(usize),
    Entitle(Option<usize>, String),
    Swap(usize, usize),
    Remove(usize),
    Undo,
    New,
    Show(usize),
    Give,
    /// The text of a lecture.
    Open(String),
    OpenReady,
}

impl From<Event> for crate::web::app::Event {
    fn from(event: Event) -> Self {
        PageEvent::Lecture(event).into()
    }
}

pub struct Lectern {
    pub lecture: Lecture,
    /// Of the view on screen.
    pub position: Option<usize>,
    /// What Undo brings back.
    pub earlier: Vec<Lecture>,
    pub is_unsaved: bool,
    /// Its text as it was last stored or opened.
    stored: String,
}

impl Lectern {
    /// On the lecture that was edited last.
    pub fn new() -> Self {
        let last = LECTURES.items().first().and_then(|item| Lecture::read(&item.text, languages()).ok());
        Self::on(last.unwrap_or_else(|| Lecture::new(String::new(), Vec::new())))
    }

    fn on(lecture: Lecture) -> Self {
        Self { stored: lecture.text(), lecture, position: None, earlier: Vec::new(), is_unsaved: false }
    }

    fn store(&mut self) {
        let text = self.lecture.text();
        self.is_unsaved = !LECTURES.keep(&self.stored, &text, Some(&self.lecture.title));
        if !self.is_unsaved {
            self.stored = text;
        }
    }
}

impl App {
    pub(super) fn open_lecture(&mut self, text: &str, position: usize) -> Result<(), Message> {
        let lecture = Lecture::read(text, languages())?;
        let is_empty = lecture.views.is_empty();
        if let Some(page) = &mut self.page {
            (page.lectern, page.dialog) = (Lectern::on(lecture), is_empty.then_some(Dialog::Lecture));
        }
        self.show_view(position, false);
        Ok(())
    }

    pub(super) fn open_ready_lecture(&mut self) {
        self.notice = self.open_lecture(&examples::lecture(&self.ui.catalogue).text(), 0).err();
    }

    /// At its first stop, or at its last if the clicker comes back to it.
    fn show_view(&mut self, position: usize, is_back: bool) {
        let Some(view) = self.page.as_ref().and_then(|page| page.lectern.lecture.views.get(position)) else {
            return;
        };
        let step = if is_back { view.stops().last().copied() } else { view.stops().first().copied() };
        self.visit(Document { step: step.unwrap_or_default(), ..view.document.clone() });
        self.page.iter_mut().for_each(|page| page.lectern.position = Some(position));
        self.show_place();
        self.keep_presented();
    }

    /// Answers whether the lecture has taken the click.
    pub fn click_through_lecture(&mut self, is_forward: bool) -> bool {
        let Some(Page { lectern: Lectern { lecture, position: Some(position), .. }, .. }) = &self.page else {
            return false;
        };
        let (model, position, stops) = (&self.model, *position, lecture.views[*position].stops());
        let (step, jumps) = (model.document.step, model.document.layout.clicker_jumps);
        let stop = if is_forward {
            stops.iter().find(|&&stop| stop > step)
        } else {
            stops.iter().rfind(|&&stop| stop < step)
        };
        let is_waiting =
            model.frame.iter().flat_map(|frame| &frame.choices).any(|choice| choice.picked.is_none());
        let is_over = model.is_stale()
            || if is_forward {
                model.is_at_end() && !is_waiting || jumps && stop.is_none()
            } else {
                stop.is_none()
            };
        let other = if is_forward {
            Some(position + 1).filter(|&next| next < lecture.views.len())
        } else {
            position.checked_sub(1)
        };
        match (other, stop.copied()) {
            (Some(other), _) if is_over => self.show_view(other, !is_forward),
            (_, Some(stop)) if jumps => self.obey(Command::Seek(stop)),
            _ => return false,
        }
        true
    }

    pub(super) fn on_lecture(&mut self, event: Event) {
        let Some(Page { lectern, dialog, .. }) = &mut self.page else { return };
        let (before, document) = (lectern.lecture.clone(), self.model.document.clone());
        let (views, is_undoable) =
            (&mut lectern.lecture.views, !matches!(event, Event::Entitle(..) | Event::Undo));
        match event {
            Event::Add(_) if views.len() == MAX_VIEWS => {
                return self.notice = Some(Message::new("lecture-too-long").count("limit", MAX_VIEWS));
            }
            Event::Add(_) | Event::Update(_) if languages().check(&document).is_err() => {
                return self.notice = Some(Message::new("limit-source"));
            }
            Event::Add(title) => {
                views.push(View { title, document });
                *dialog = Some(Dialog::Lecture);
            }
            Event::Update(at) => views[at].document = document,
            Event::Entitle(Some(at), title) => views[at].title = title,
            Event::Entitle(None, title) => lectern.lecture.title = title,
            Event::Swap(one, other) => {
                views.swap(one, other);
                lectern.position = lectern.position.map(|at| {
                    if at == one {
                        other
                    } else if at == other {
                        one
                    } else {
                        at
                    }
                });
            }
            Event::Remove(at) => {
                views.remove(at);
                lectern.position =
                    lectern.position.filter(|&own| own != at).map(|own| own - usize::from(own > at));
            }
            Event::Undo => {
                lectern.lecture = lectern.earlier.pop().unwrap_or(before.clone());
                lectern.position = lectern
                    .position
                    .and_then(|at| lectern.lecture.views.iter().position(|view| *view == before.views[at]));
            }
            Event::New => {
                *lectern = Lectern::on(Lecture::new(String::new(), Vec::new()));
                return super::address::forget_link();
            }
            Event::Show(at) => return self.show_view(at, false),
            Event::Give => {
                self.show_view(0, false);
                return self.present(true);
            }
            Event::Open(text) => return self.notice = self.open_lecture(&text, 0).err(),
            Event::OpenReady => return self.open_ready_lecture(),
        }
        lectern.earlier.extend(is_undoable.then_some(before));
        lectern.store();
        if lectern.position.is_some() {
            self.show_place()
        } else if super::address::is_on_lecture() {
            super::address::forget_link()
        }
        self.keep_presented();
    }
}
