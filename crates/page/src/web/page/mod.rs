//! What the full page has and an embed has not: the gallery, drafts, links, files and presenter mode.

mod dialogs;
mod dropdown;
mod embedding;
pub mod files;
mod gallery;
mod help;
pub mod shelf;
mod topbar;

use super::app;
use super::storage;
use super::ui::browser_locale;
use super::worksheet;
use crate::state::examples::{self, Example};
use crate::web::prelude::*;
use dialogs::Dialog;
use gloo::utils::{document, document_element, window};
use petitpas_protocol::link;
use petitpas_protocol::worksheet::Work;
use shelf::{Origin, Shelf};
pub use topbar::preferences;

const PREFERENCES_KEY: &str = "petitpas.preferences.1";
/// Each notch of the text size is a tenth.
const ZOOM_NOTCHES: std::ops::RangeInclusive<i32> = -4..=8;

pub enum Event {
    Open(Origin),
    New,
    /// Opens the starter program of a language.
    Switch(&'static Description),
    Rename(u64, String),
    Duplicate(u64),
    Delete(u64),
    UndoDeletion,
    /// Goes to a stop of the tour, or ends it.
    Tour(Option<usize>),
    /// The text of a file, and the language that its name says.
    Import(String, Option<&'static Description>),
    /// The text of a sheet, to be edited or to be worked on.
    Draft(String),
    Sheet(String),
    /// The text of an answer file.
    Answers(String),
    LeaveSheet,
    LinkChanged,
    Speak(Locale),
    Dress(Theme),
    Present(bool),
    Zoom(i32),
    Show(Option<Dialog>),
}

impl From<Event> for app::Event {
    fn from(event: Event) -> Self {
        Self::Page(event)
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Preferences {
    /// `None` follows the browser.
    locale: Option<Locale>,
    theme: Theme,
    zoom: i32,
    has_left_tour: bool,
}

pub struct Page {
    pub shelf: Shelf,
    preferences: Preferences,
    dialog: Option<Dialog>,
    tour: Option<usize>,
    /// The user's text, and the count of openings when another language took its place.
    set_aside: Option<(String, u32)>,
    _listeners: Vec<EventListener>,
}

impl Page {
    pub fn zoom(&self) -> f32 {
        1.0 + self.preferences.zoom as f32 / 10.0
    }

    pub fn tour_stop(&self) -> Option<&'static str> {
        self.tour.map(|stop| help::TOUR[stop])
    }
}

pub fn view(app: &App, page: &Page) -> Html {
    let (ui, language) = (&app.ui, app.model.language());
    let set_aside = page.set_aside.clone().filter(|(_, opening)| *opening == app.openings);
    let read_as =
        Message::new("draft-read-as").with("language", Message::new(format!("language-{}", language.name)));
    html! {
        <>
            {topbar::view(app, page)}
            if let Some((text, _)) = set_aside {
                <p class="tour" role="status">
                    <span>{ui.word("draft-set-aside")}</span>
                    <button onclick={ui.on(move |_| Event::Import(text.clone(), Some(language)))}>{ui.say(&read_as)}</button>
                </p>
            }
            {page.tour.filter(|_| app.worksheet.is_none()).map(|stop| help::tour(ui, stop)).unwrap_or_default()}
            {page.dialog.map(|dialog| dialogs::view(app, &page.shelf, dialog)).unwrap_or_default()}
        </>
    }
}

impl App {
    pub(super) fn start_page(&mut self, saved_link: Option<&str>) {
        let (linked, left) = (self.ui.on(|()| Event::LinkChanged), self.ui.on(|()| Event::Present(false)));
        let mut listeners = vec![
            EventListener::new(&window(), "hashchange", move |_| linked.emit(())),
            EventListener::new(&document(), "fullscreenchange", move |_| {
                if document().fullscreen_element().is_none() {
                    left.emit(());
                }
            }),
        ];
        listeners.extend(files::accept_drops(&self.ui, &self.services));
        let mut shelf = Shelf::new();
        shelf.take_in_rescued();
        self.open(shelf.reopen());
        let preferences: Preferences = storage::read(PREFERENCES_KEY).unwrap_or_default();
        let is_new = !preferences.has_left_tour
            && shelf.drafts().is_empty()
            && linked_fragment().is_none()
            && saved_link.is_none();
        self.page = Some(Page {
            shelf,
            preferences,
            dialog: None,
            tour: is_new.then_some(0),
            set_aside: None,
            _listeners: listeners,
        });
        self.apply_preferences();
        if let Some(fragment) = linked_fragment().as_deref().or(saved_link) {
            self.follow_link(fragment);
        }
    }

    pub(super) fn on_page(&mut self, event: Event) {
        let Some(page) = &mut self.page else { return };
        match event {
            Event::Open(origin) => {
                let document = page.shelf.open(origin);
                self.open(document);
                forget_link();
            }
            Event::New => self.on_page(Event::Import(String::new(), None)),
            Event::Import(source, language) => {
                page.shelf.open(page.shelf.blank());
                self.open(examples::blank(language.unwrap_or(self.model.language())));
                forget_link();
                self.obey(Command::Edit(source));
            }
            Event::Switch(language) => {
                let old = self.model.document.clone();
                let is_own =
                    !matches!(page.shelf.origin, Some(Origin::Example(_))) && !old.source.trim().is_empty();
                page.set_aside = is_own.then(|| (old.source.clone(), self.openings + 1));
                if is_own && page.shelf.origin.is_none() {
                    page.shelf.add(String::new(), old);
                }
                self.on_page(match Example::starter(language.name) {
                    Some(example) => Event::Open(Origin::Example(example.name.into())),
                    None => Event::Import(String::new(), Some(language)),
                });
            }
            Event::Rename(id, name) => page.shelf.rename(id, name),
            Event::Duplicate(id) => {
                let Some(draft) = page.shelf.drafts().iter().find(|draft| draft.id == id).cloned() else {
                    return;
                };
                page.shelf.add(
                    self.ui.say(&Message::new("draft-copy").code("name", &draft.title())),
                    draft.document,
                );
            }
            Event::Delete(id) => {
                page.shelf.delete(id);
                // Or the next step would save it again.
                if page.shelf.origin == Some(Origin::Draft(id)) && self.worksheet.is_none() {
                    self.on_page(Event::New);
                }
            }
            Event::UndoDeletion => page.shelf.undo_deletion(),
            Event::Tour(stop) => {
                page.tour = stop;
                self.prefer(|preferences| preferences.has_left_tour = true);
            }
            Event::Draft(text) => {
                page.dialog = None;
                storage::write(worksheet::DRAFT_KEY, &text);
                let mut sheet = Worksheet::of_sheet(&text);
                sheet.is_editing = true;
                self.work_on(sheet);
            }
            Event::Sheet(text) => self.work_on(Worksheet::of_sheet(&text)),
            Event::Answers(text) => match Work::read(&text) {
                Ok(work) => self.work_on(Worksheet::of_file(work)),
                Err(reason) => self.notice = Some(reason),
            },
            Event::LeaveSheet => {
                self.open(self.model.document.clone());
                forget_link();
            }
            Event::LinkChanged => linked_fragment().iter().for_each(|fragment| self.follow_link(fragment)),
            Event::Speak(locale) => self.prefer(|preferences| preferences.locale = Some(locale)),
            Event::Dress(theme) => self.prefer(|preferences| preferences.theme = theme),
            Event::Zoom(notches) => self.prefer(|preferences| {
                preferences.zoom =
                    (preferences.zoom + notches).clamp(*ZOOM_NOTCHES.start(), *ZOOM_NOTCHES.end());
            }),
            Event::Present(is_on) => self.present(is_on),
            Event::Show(dialog) => {
                page.shelf.refresh();
                page.dialog = dialog;
            }
        }
    }

    pub(super) fn keep_draft(&mut self) {
        let (Some(page), None) = (&mut self.page, &self.worksheet) else { return };
        // Once the text is the user's own, a reload must bring back the draft and not the link.
        if page.shelf.save(&self.model.document) {
            forget_link();
        }
    }

    fn work_on(&mut self, sheet: Worksheet) {
        self.open_sheet(sheet);
        self.show_sheet_in_address();
    }

    /// So that a reload brings the sheet back.
    pub(super) fn show_sheet_in_address(&self) {
        if let (Some(sheet), Some(_), Ok(history)) = (&self.worksheet, &self.page, window().history()) {
            _ = history.replace_state_with_url(
                &JsValue::NULL,
                "",
                Some(&format!("#{}", link::sheet_fragment(&sheet.work.sheet))),
            );
        }
    }

    fn follow_link(&mut self, fragment: &str) {
        match link::sheet_of_fragment(fragment) {
            Some(Ok(text)) => return self.open_sheet(Worksheet::of_sheet(&text)),
            Some(Err(reason)) => return self.notice = Some(reason),
            None => {}
        }
        match (languages().open_link(fragment), &mut self.page) {
            (Ok(document), Some(page)) => {
                page.shelf.visit(&document);
                page.tour = None;
                self.open(document);
            }
            (refused, _) => self.notice = refused.err(),
        }
    }

    fn present(&mut self, is_on: bool) {
        // Presenter mode works in a window too, so a refusal of the full screen changes nothing.
        self.services.set_full_screen(is_on);
        self.model.present(is_on);
        self.page.iter_mut().for_each(|page| (page.tour, page.set_aside) = (None, None));
        self.shows_options = false;
        self.ui.layout += 1;
    }

    fn prefer(&mut self, change: impl FnOnce(&mut Preferences)) {
        if let Some(Page { preferences, .. }) = &mut self.page {
            change(preferences);
            storage::write(PREFERENCES_KEY, preferences);
        }
        self.apply_preferences();
    }

    fn apply_preferences(&mut self) {
        let Some(Page { preferences, .. }) = &self.page else { return };
        let locale = preferences.locale.unwrap_or_else(browser_locale);
        self.theme = preferences.theme;
        self.speak(locale);
        self.ui.layout += 1;
    }

    pub(super) fn entitle_page(&self) {
        if self.page.is_some() {
            document().set_title(&self.ui.word("page-title"));
            _ = document_element().set_attribute("lang", self.ui.locale().tag());
        }
    }
}

fn linked_fragment() -> Option<String> {
    let hash = window().location().hash().ok()?;
    hash.strip_prefix('#')
        .filter(|fragment| Document::is_fragment(fragment) || link::sheet_of_fragment(fragment).is_some())
        .map(String::from)
}

fn forget_link() {
    if let (Some(_), Ok(address), Ok(history)) =
        (linked_fragment(), window().location().href(), window().history())
    {
        _ = history.replace_state_with_url(&JsValue::NULL, "", address.split('#').next());
    }
}
