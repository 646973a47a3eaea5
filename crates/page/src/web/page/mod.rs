//! What the full page has and an embed has not: the gallery, drafts, links, files and presenter mode.

mod dialogs;
mod files;
pub mod shelf;
mod topbar;

use super::app;
use super::storage;
use super::ui::browser_locale;
use super::worksheet;
use crate::web::prelude::*;
use dialogs::Dialog;
use gloo::utils::{document, document_element, window};
use petitpas_protocol::link;
use petitpas_protocol::worksheet::Work;
use shelf::{Origin, Shelf};
pub use topbar::theme_menu;

const PREFERENCES_KEY: &str = "petitpas.preferences.1";
/// Each notch of the text size is a tenth.
const ZOOM_NOTCHES: std::ops::RangeInclusive<i32> = -4..=8;

pub enum Event {
    Open(Origin),
    New,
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
}

pub struct Page {
    pub shelf: Shelf,
    preferences: Preferences,
    dialog: Option<Dialog>,
    _listeners: Vec<EventListener>,
}

impl Page {
    pub fn zoom(&self) -> f32 {
        1.0 + self.preferences.zoom as f32 / 10.0
    }
}

pub fn view(app: &App, page: &Page) -> Html {
    html! { <>{topbar::view(app, page)}{page.dialog.map(|dialog| dialogs::view(app, dialog)).unwrap_or_default()}</> }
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
        self.page = Some(Page {
            shelf,
            preferences: storage::read(PREFERENCES_KEY).unwrap_or_default(),
            dialog: None,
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
                let mut document = page.shelf.open(origin);
                // A new program is in the language of the one before.
                if document.source.is_empty() {
                    document.switch_to(self.model.language());
                }
                self.open(document);
                forget_link();
            }
            Event::New => {
                let blank = page.shelf.blank();
                self.on_page(Event::Open(blank));
            }
            Event::Import(source, language) => {
                let mut document = page.shelf.open(page.shelf.blank());
                document.switch_to(language.unwrap_or(self.model.language()));
                self.open(document);
                self.obey(Command::Edit(source));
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
            Event::Show(dialog) => page.dialog = dialog,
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
                self.open(document);
            }
            (refused, _) => self.notice = refused.err(),
        }
    }

    fn present(&mut self, is_on: bool) {
        // Presenter mode works in a window too, so a refusal of the full screen changes nothing.
        self.services.set_full_screen(is_on);
        self.model.present(is_on);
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
