//! What a stepper asks its worker, and how each answer changes its state.

use super::Model;
use petitpas_core::{Place, SortedMap, Source};
use petitpas_notation::Message;
use petitpas_protocol::{Document, Frame, Go, Outline, Scene, TOLD, Viewpoint};
use std::rc::Rc;

/// Why the worker gave no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    /// A fault of the engines' own.
    Panicked,
    Crashed,
    Stuck,
    Abandoned,
    NotDownloaded,
}

impl Failure {
    pub fn key(self) -> &'static str {
        match self {
            Self::Crashed | Self::Abandoned => "engine-failed",
            Self::Panicked => "engine-panicked",
            Self::Stuck => "engine-stuck",
            Self::NotDownloaded => "engine-not-downloaded",
        }
    }
}

impl From<Failure> for Message {
    fn from(failure: Failure) -> Self {
        Self::new(failure.key())
    }
}

impl Model {
    /// Asks again about the same text, of a worker that has more to say.
    pub fn ask_again(&mut self) {
        (self.answered, self.is_up_to_date) = (None, false);
    }

    /// The next question for the worker, if one is needed and none is under way.
    pub fn question(&mut self) -> Option<Viewpoint> {
        if self.asked.is_some() || std::mem::replace(&mut self.is_up_to_date, true) {
            return None;
        }
        let viewpoint = Viewpoint {
            document: Document { panes: self.panes().into(), ..self.document.clone() },
            moves: self.moves.clone(),
            wants_outline: !self.is_current(),
            wants_state: self.wants_state,
            wants_text_in: self.wants_text_in.take(),
        };
        self.asked = Some((viewpoint.clone(), self.seeks));
        Some(viewpoint)
    }

    pub fn is_asking_in_vain(&self) -> bool {
        self.asked.as_ref().is_some_and(|(viewpoint, _)| !self.has_subject_of(&viewpoint.document))
    }

    pub fn receive(&mut self, answer: Result<Scene, Failure>) {
        let is_outdated = self.is_asking_in_vain();
        let Some((viewpoint, seeks)) = self.asked.take() else { return };
        let called_for =
            answer.as_ref().ok().and_then(|scene| self.switch_called_for(scene.outline.as_ref()?));
        match answer {
            _ if is_outdated => self.is_up_to_date = false,
            Err(Failure::Abandoned) => self.is_up_to_date = false,
            Err(failure) => {
                self.failure = Some(failure);
                self.moves.clear();
            }
            Ok(_) if called_for.is_some() => {
                self.document.options.put(&called_for.unwrap_or_default(), "on");
                (self.wants_text_in, self.is_up_to_date) = (viewpoint.wants_text_in, false);
            }
            Ok(Scene { problem, outline, frame, text }) => {
                match viewpoint.wants_text_in.zip(text) {
                    Some((language, text)) if language == self.document.language => {
                        text.iter().for_each(|formatted| self.replace_text(formatted.trim_end()))
                    }
                    translation => self.translation = translation,
                }
                // A document that was opened meanwhile has no outline yet, even if its subject is the same.
                self.answered = (viewpoint.wants_outline || self.is_current()).then_some(viewpoint.document);
                if let Some(outline) = outline {
                    let before = self.outline.replace(outline.into());
                    self.outlines += 1;
                    let follows = std::mem::take(&mut self.is_topic_early) || self.is_edited;
                    self.is_up_to_date &= !(follows && self.follow_text(before.as_deref()));
                    self.is_up_to_date &= !(self.is_edited && self.fill_in_inputs());
                }
                self.problem = problem;
                match frame {
                    Some(frame) => self.show(frame, seeks == self.seeks),
                    None => self.moves.clear(),
                }
            }
        }
    }

    fn replace_text(&mut self, new: &str) {
        let old = Source::new(&self.document.source);
        if new != old.text().trim_end() {
            let whole = Place { to: old.text().encode_utf16().count(), ..Place::default() };
            self.ask_editor(vec![(whole, new.into())]);
        }
    }

    fn show(&mut self, mut frame: Frame, follows_cursor: bool) {
        // A step that the run has not reached yet stays the goal.
        let is_on_the_way = frame.is_partial && frame.moves_made == 0 && frame.step < self.document.step;
        if follows_cursor && !is_on_the_way {
            self.document.step = frame.step;
            self.moves.drain(..frame.moves_made);
            self.document.selection.cursors.retain(|name, step| name != TOLD || *step as u64 == frame.step);
        }
        if frame.is_partial && self.is_exploration_stopped {
            if self.moves.first() == Some(&Go::End) {
                self.is_up_to_date = false;
                self.seek(frame.last_step);
            }
        } else if frame.is_partial {
            self.is_up_to_date = false;
        }
        self.contents = frame.panes.drain(..).map(|(name, content)| (name, Rc::new(content))).collect();
        self.frame = Some(Rc::new(frame));
    }

    /// Someone who writes a variant wants it checked. A link keeps its own switches, and so does a user who unticks one afterwards.
    fn switch_called_for(&self, outline: &Outline) -> Option<String> {
        let known = self.outline.as_ref().map_or(&[][..], |known| &known.calls_for);
        let mut new = outline.calls_for.iter().filter(|call| self.is_edited && !known.contains(call));
        new.find(|(_, switch)| !self.document.options.0.contains_key(switch))
            .map(|(_, switch)| switch.clone())
    }

    /// While the user writes a precondition, the inputs that nobody has typed in are made to meet it.
    fn fill_in_inputs(&mut self) -> bool {
        let fitting = self.outline.as_ref().and_then(|outline| outline.unfit_input.as_ref());
        let (Some((_, values)), Some(filled)) = (fitting, &self.filled_in) else { return false };
        let is_free = |name: &String| {
            self.document
                .input
                .get(name)
                .is_none_or(|own| own.trim().is_empty() || filled.get(name) == Some(own))
        };
        let values: SortedMap<String, String> = values.iter().cloned().collect();
        if !values.keys().all(is_free)
            || values.iter().all(|(name, value)| self.document.input.get(name) == Some(value))
        {
            return false;
        }
        self.document.input.extend(values.clone());
        self.filled_in = Some(values);
        true
    }
}
