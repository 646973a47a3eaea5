//! The state of a stepper, and how each command changes it. It touches neither the DOM nor the worker.

use super::engine::Failure;
use crate::lab::scene::{Frame, Go, Lens, Outline, Scene, View, Viewpoint};
use crate::lab::{Bookmark, Document, Language, Problem, Setting, Setup};
use petitpas_core::{Place, Source, limits};
use petitpas_notation::{Action, Fix, Message, Sheet};
use std::rc::Rc;

const MAX_PANES: usize = 6;
const MAX_PRESENTED: usize = 3;

pub enum Command {
    Edit(String),
    EditSecond(String),
    Input(String, String),
    Stack(String),
    Switch(Language),
    Set(Setting, String),
    /// Changes options, but stays on the same step.
    Adjust(Box<dyn FnOnce(&mut Setup)>),
    Look(Box<dyn FnOnce(&mut Lens)>),
    Seek(u64),
    Go(Go),
    Act(Action),
    Pick(u64, String),
    MoreFuel,
    /// Starts or stops running ahead to find the end.
    Explore(bool),
    ShowIn(usize, View),
    AddPane,
    ClosePane(usize),
    Format,
    OpenInRuleLab,
    Apply(Fix<Place>),
    ToggleBookmark,
    Caption(String),
}

/// Changes for the editor to make, so that they can be undone there. They come back as an edit.
#[derive(Default, PartialEq)]
pub struct Edits {
    /// It tells a new request from an equal one that was made before.
    count: u32,
    /// The text that the places are in.
    pub text: String,
    pub changes: Vec<(Place, String)>,
}

#[derive(Default)]
pub struct Model {
    pub document: Document,
    pub is_presenting: bool,
    pub wants_state: bool,
    wants_formatted: bool,
    wants_rules: bool,
    /// The answer to `OpenInRuleLab`, until the page takes it.
    pub rules: Option<Result<String, Message>>,
    pub edits: Rc<Edits>,
    /// Whether the text is the user's own work since the document was opened.
    is_edited: bool,
    /// Asked for, and not yet made by the worker.
    moves: Vec<Go>,
    /// Changes when the cursor is set outright, which voids the moves under way.
    seeks: u32,
    /// The last good ones. They stay, dimmed, while there is a problem.
    pub outline: Option<Rc<Outline>>,
    pub frame: Option<Rc<Frame>>,
    /// Taken out of the frame, so that a pane can hold its own without a copy.
    sheets: Vec<(View, Rc<Sheet>)>,
    pub problem: Option<Problem>,
    /// What the last answer was about.
    answered: Option<Setup>,
    pub failure: Option<Failure>,
    pub is_exploration_stopped: bool,
    is_up_to_date: bool,
    /// The question in the worker's hands, and `seeks` when it left.
    asked: Option<(Viewpoint, u32)>,
}

impl Model {
    pub fn open(&mut self, document: Document) {
        let Self { is_presenting, wants_state, seeks, .. } = *self;
        *self = Self { document, wants_state, seeks: seeks + 1, asked: self.asked.take(), ..Self::default() };
        self.present(is_presenting);
    }

    pub fn present(&mut self, is_on: bool) {
        let Document { panes, presented, .. } = &mut self.document;
        if is_on && presented.is_empty() {
            presented.extend(panes.iter().take(MAX_PRESENTED));
        }
        (self.is_presenting, self.is_up_to_date) = (is_on, false);
    }

    pub fn panes(&self) -> &[View] {
        if self.is_presenting { &self.document.presented } else { &self.document.panes }
    }

    pub fn has_room_for_a_pane(&self) -> bool {
        self.panes().len() < if self.is_presenting { MAX_PRESENTED } else { MAX_PANES }
    }

    pub fn bookmark_here(&self) -> Option<&Bookmark> {
        self.document.bookmarks.iter().find(|bookmark| bookmark.step == self.document.step)
    }

    pub fn neighbouring_bookmark(&self, is_forward: bool) -> Option<u64> {
        let (steps, here) =
            (self.document.bookmarks.iter().map(|bookmark| bookmark.step), self.document.step);
        if is_forward {
            steps.filter(|&step| step > here).min()
        } else {
            steps.filter(|&step| step < here).max()
        }
    }

    /// Once the user has started on the iterates. After the last, all are shown again.
    pub fn neighbouring_iterate(&self, is_forward: bool) -> Option<Option<usize>> {
        let (index, count) = (self.document.lens.iterate?, self.frame.as_ref()?.iterates.as_ref()?.count);
        let next =
            if is_forward { index.checked_add(1) } else { index.min(count.checked_sub(1)?).checked_sub(1) };
        Some(next.filter(|&next| next < count))
    }

    pub fn obey(&mut self, command: Command) {
        let (has_room, is_current) = (self.has_room_for_a_pane(), self.is_current());
        let Document { setup, panes, presented, lens, bookmarks, step } = &mut self.document;
        let panes = if self.is_presenting { presented } else { panes };
        let bookmark = bookmarks.binary_search_by_key(step, |bookmark| bookmark.step);
        (self.is_up_to_date, self.failure) = (false, None);
        match command {
            Command::Edit(text) => {
                (setup.source, self.is_edited) = (text, true);
                lens.settings.remove(Setting::Infer.name());
                self.start_new_run();
            }
            Command::EditSecond(text) => {
                setup.second = text;
                self.start_new_run();
            }
            Command::Input(name, value) => {
                setup.run.input.insert(name, value);
                self.start_new_run();
            }
            Command::Stack(text) => {
                setup.run.stack = text;
                self.start_new_run();
            }
            Command::Switch(language) => {
                self.document.switch_to(language);
                (self.outline, self.frame) = (None, None);
                self.present(self.is_presenting);
                self.start_new_run();
            }
            Command::Set(Setting::Query, query) | Command::Act(Action::Query(query)) => {
                setup.run.query = query;
                self.start_new_run();
            }
            Command::Set(setting, value) => {
                self.document.set(setting, value);
                // The other semantics counts its steps differently.
                if matches!(setting, Setting::Semantics | Setting::Search) {
                    self.seek(0);
                }
            }
            Command::Adjust(change) => change(setup),
            Command::Look(change) => change(lens),
            Command::Seek(step) | Command::Act(Action::Seek(step)) => self.seek(step),
            Command::Go(go) => self.moves.push(go),
            Command::Act(Action::NextChange(name)) => self.moves.push(Go::NextChange(name)),
            Command::Act(Action::PreviousChange(name)) => self.moves.push(Go::PreviousChange(name)),
            Command::Act(Action::Iterate(index)) => lens.iterate = Some(index),
            Command::Act(Action::Equation(index)) => lens.equation = Some(index),
            Command::Act(Action::Unfold(node)) if lens.opened.contains(&node) => {
                lens.opened.retain(|&open| open != node)
            }
            Command::Act(Action::Unfold(node)) => lens.opened.push(node),
            Command::Act(Action::Infer) => self.document.set(Setting::Infer, "on".into()),
            Command::Act(Action::Edit(edits)) if is_current => self.ask_editor(edits),
            Command::Act(Action::Edit(_)) => {}
            Command::Act(Action::Load { input, choices }) => {
                setup.run.input = input.into_iter().collect();
                let node = lens.node;
                self.start_new_run();
                self.document.lens.node = node;
                self.document.setup.run.picks = (0..).zip(choices).collect();
            }
            Command::Pick(position, value) => {
                // The later choices belong to another run.
                setup.run.picks.retain(|(earlier, _)| *earlier < position);
                setup.run.picks.push((position, value));
                lens.opened.clear();
                self.moves.push(Go::Forward);
            }
            Command::MoreFuel => {
                setup.run.fuel = setup.run.fuel().max(1).saturating_mul(10).min(limits::MAX_FUEL)
            }
            Command::Explore(true) => self.is_exploration_stopped = false,
            Command::Explore(false) => {
                self.is_exploration_stopped = true;
                self.seek(self.frame.as_ref().map_or(self.document.step, |frame| frame.step));
            }
            Command::ShowIn(position, view) => match panes.iter().position(|&shown| shown == view) {
                Some(other) => panes.swap(position, other),
                None => panes[position] = view,
            },
            Command::AddPane => panes.extend(
                setup.language.views().iter().find(|view| !panes.contains(view)).filter(|_| has_room),
            ),
            Command::ClosePane(position) => drop(panes.remove(position)),
            Command::OpenInRuleLab => self.wants_rules = true,
            Command::Format => self.wants_formatted = true,
            Command::Apply(fix) if fix.ignores_case => setup.ignore_case = true,
            // The places of a fix are those of the text that it was made for.
            Command::Apply(fix) if is_current => self.ask_editor(fix.edits),
            Command::Apply(_) => {}
            Command::ToggleBookmark => match bookmark {
                Ok(position) => drop(bookmarks.remove(position)),
                Err(position) => bookmarks.insert(position, Bookmark { step: *step, caption: String::new() }),
            },
            Command::Caption(text) => {
                bookmark.into_iter().for_each(|position| bookmarks[position].caption.clone_from(&text))
            }
        }
    }

    fn ask_editor(&mut self, changes: Vec<(Place, String)>) {
        self.edits =
            Rc::new(Edits { count: self.edits.count + 1, text: self.document.setup.source.clone(), changes });
    }

    /// Someone who writes a variant wants it checked. A link keeps its own setting, and so does a user who unticks Total afterwards.
    fn has_new_variant(&self, outline: &Outline) -> bool {
        let known = self.outline.as_ref().map_or(&[][..], |known| &known.variants);
        self.is_edited && outline.variants.iter().any(|variant| !known.contains(variant))
    }

    fn seek(&mut self, step: u64) {
        self.document.step = step.min(limits::MAX_FUEL);
        self.moves.clear();
        self.seeks += 1;
    }

    fn start_new_run(&mut self) {
        let Document { setup, lens, .. } = &mut self.document;
        setup.run.picks.clear();
        setup.run.fuel = limits::DEFAULT_FUEL;
        lens.opened.clear();
        (lens.equation, lens.statement, lens.node, lens.visit) = (None, None, None, None);
        self.is_exploration_stopped = false;
        self.seek(0);
    }

    /// The next question for the worker, if one is needed and none is under way.
    pub fn question(&mut self) -> Option<Viewpoint> {
        if self.asked.is_some() || std::mem::replace(&mut self.is_up_to_date, true) {
            return None;
        }
        let Document { setup, step, lens, .. } = self.document.clone();
        let viewpoint = Viewpoint {
            wants_outline: !self.is_current(),
            setup,
            step,
            moves: self.moves.clone(),
            views: self.panes().into(),
            wants_state: self.wants_state,
            wants_formatted: std::mem::take(&mut self.wants_formatted),
            wants_rules: std::mem::take(&mut self.wants_rules),
            lens,
        };
        self.asked = Some((viewpoint.clone(), self.seeks));
        Some(viewpoint)
    }

    pub fn is_asking_in_vain(&self) -> bool {
        self.asked.as_ref().is_some_and(|(viewpoint, _)| viewpoint.setup != self.document.setup)
    }

    pub fn receive(&mut self, answer: Result<Scene, Failure>) {
        let is_outdated = self.is_asking_in_vain();
        let Some((viewpoint, seeks)) = self.asked.take() else { return };
        match answer {
            _ if is_outdated => self.is_up_to_date = false,
            Err(Failure::Abandoned) => self.is_up_to_date = false,
            Err(failure) => {
                self.failure = Some(failure);
                self.moves.clear();
            }
            Ok(Scene { outline: Some(outline), .. })
                if !self.document.setup.analysis.total && self.has_new_variant(&outline) =>
            {
                (self.document.setup.analysis.total, self.is_up_to_date) = (true, false);
                (self.wants_formatted, self.wants_rules) = (viewpoint.wants_formatted, viewpoint.wants_rules);
            }
            Ok(Scene { problem, outline, frame, formatted, rules }) => {
                self.rules = rules;
                formatted.iter().for_each(|formatted| self.replace_text(formatted.trim_end()));
                // A document that was opened meanwhile has no outline yet, even if its setup is the same.
                self.answered = (viewpoint.wants_outline || self.is_current()).then_some(viewpoint.setup);
                self.outline = outline.map(Rc::new).or(self.outline.take());
                self.problem = problem;
                match frame {
                    Some(frame) => self.show(frame, seeks == self.seeks),
                    None => self.moves.clear(),
                }
            }
        }
    }

    fn replace_text(&mut self, new: &str) {
        let old = Source::new(&self.document.setup.source);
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
        }
        if frame.is_partial && self.is_exploration_stopped {
            if self.moves.first() == Some(&Go::End) {
                self.is_up_to_date = false;
                self.seek(frame.last_step);
            }
        } else if frame.is_partial {
            self.is_up_to_date = false;
        }
        self.sheets = frame.sheets.drain(..).map(|(view, sheet)| (view, Rc::new(sheet))).collect();
        self.frame = Some(Rc::new(frame));
    }

    pub fn sheet(&self, view: View) -> Rc<Sheet> {
        let shown = self.sheets.iter().find(|(own, _)| *own == view && self.frame.is_some());
        shown.map(|(_, sheet)| sheet.clone()).unwrap_or_default()
    }

    /// Whether what is shown is about the present text and options.
    pub fn is_current(&self) -> bool {
        self.answered.as_ref() == Some(&self.document.setup)
    }

    pub fn is_stale(&self) -> bool {
        self.problem.is_some() || self.failure.is_some()
    }

    pub fn is_idle(&self) -> bool {
        self.asked.is_none() && self.is_up_to_date
    }

    pub fn has_moves_pending(&self) -> bool {
        !self.moves.is_empty()
    }

    pub fn is_at_end(&self) -> bool {
        self.frame.as_ref().is_some_and(|frame| frame.ending.is_some() && frame.step == frame.last_step)
    }
}
