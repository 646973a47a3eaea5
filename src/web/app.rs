//! The root component: it ties the model to the worker, the shelf and the keyboard.

use super::draw::{self, Tip};
use super::engine::{self, Failure};
use super::model::{Command, Model};
use super::services::Services;
use super::shelf::{self, Origin, Shelf};
use super::ui::{Ui, look};
use super::worker::Question;
use super::{keys, options, panes, status, topbar, transport};
use crate::base::{Catalogue, Locale};
use crate::lab::scene::{Go, Scene};
use gloo::events::EventListener;
use gloo::timers::callback::Interval;
use std::rc::Rc;
use yew::prelude::*;

const PLAY_MS: u32 = 600;
const LOCALE_KEY: &str = "petitpas.locale";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub services: Services,
}

pub enum Event {
    Command(Command),
    Answer(Box<Result<Scene, Failure>>),
    Open(Origin),
    Speak(Locale),
    TogglePlay,
    Tick,
    ToggleOptions,
    Caret(usize),
    Tip(Option<Tip>),
    Dismiss,
}

impl From<Command> for Event {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

impl From<Go> for Event {
    fn from(go: Go) -> Self {
        Self::Command(Command::Go(go))
    }
}

pub struct App {
    pub model: Model,
    pub ui: Ui,
    pub locale: Locale,
    pub services: Services,
    pub shelf: Shelf,
    /// Counts the documents opened, so that the editor knows when to start afresh.
    pub openings: u32,
    pub caret_line: usize,
    pub player: Option<Interval>,
    pub shows_options: bool,
    tip: Option<Tip>,
    _keys: EventListener,
}

impl Component for App {
    type Message = Event;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let from_browser =
            || Locale::from_tag(&gloo::utils::window().navigator().language().unwrap_or_default());
        let locale = shelf::read(LOCALE_KEY).unwrap_or_else(from_browser);
        let send = context.link().callback(|event| event);
        let mut app = Self {
            model: Model::default(),
            _keys: keys::listen(&gloo::utils::document(), send.clone()),
            ui: Ui { catalogue: Rc::new(Catalogue::new(locale)), send },
            locale,
            services: context.props().services.clone(),
            shelf: Shelf::new(),
            openings: 0,
            caret_line: 1,
            player: None,
            shows_options: false,
            tip: None,
        };
        app.name_the_page();
        app.open(app.shelf.origin.clone());
        app.consult_engine();
        app
    }

    fn update(&mut self, _: &Context<Self>, event: Event) -> bool {
        match event {
            Event::Command(command) => self.obey(command),
            Event::Answer(answer) => {
                let step = self.model.document.step;
                self.model.receive(*answer);
                if self.model.document.step != step {
                    self.shelf.save(&self.model.document);
                }
            }
            Event::Open(origin) => self.open(origin),
            Event::Speak(locale) => {
                (self.locale, self.ui.catalogue) = (locale, Rc::new(Catalogue::new(locale)));
                shelf::write(LOCALE_KEY, &locale);
                self.name_the_page();
            }
            Event::TogglePlay => self.toggle_play(),
            Event::Tick if self.model.is_at_end() || self.model.is_stale() => self.player = None,
            Event::Tick if self.model.has_moves_pending() => {}
            Event::Tick => self.model.obey(Command::Go(Go::Forward)),
            Event::ToggleOptions => self.shows_options = !self.shows_options,
            Event::Caret(line) => self.caret_line = line,
            Event::Tip(tip) => self.tip = tip,
            Event::Dismiss => self.obey(look(|lens| lens.rule = None)),
        }
        self.consult_engine();
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let is_busy = !self.model.is_idle();
        html! {
            <div class={classes!("petitpas", is_busy.then_some("is-busy"))}>
                {topbar::view(self)}
                {self.shows_options.then(|| options::view(self))}
                {panes::view(self)}
                <footer class={classes!("dock", self.model.is_stale().then_some("is-stale"))}>
                    {status::view(self)}
                    {transport::view(self)}
                </footer>
                {self.tip.as_ref().map(|tip| draw::tip(&self.ui, tip))}
            </div>
        }
    }
}

impl App {
    fn obey(&mut self, command: Command) {
        if matches!(command, Command::Edit(_) | Command::Input(..) | Command::Seek(_) | Command::Go(_)) {
            self.player = None;
        }
        self.tip = None;
        self.model.obey(command);
        self.shelf.save(&self.model.document);
    }

    fn open(&mut self, origin: Origin) {
        self.model.open(self.shelf.open(origin));
        self.openings += 1;
        (self.player, self.caret_line) = (None, 1);
    }

    fn toggle_play(&mut self) {
        if self.player.take().is_none() {
            self.model.obey(if self.model.is_at_end() { Command::Seek(0) } else { Command::Go(Go::Forward) });
            let send = self.ui.send.clone();
            self.player = Some(Interval::new(PLAY_MS, move || send.emit(Event::Tick)));
        }
    }

    fn consult_engine(&mut self) {
        if self.model.is_asking_in_vain() {
            engine::abandon(0);
        }
        if let Some(viewpoint) = self.model.question() {
            engine::ask(
                &self.services,
                Question { client: 0, viewpoint },
                self.ui.on(|answer| Event::Answer(Box::new(answer))),
            );
        }
    }

    fn name_the_page(&self) {
        gloo::utils::document().set_title(&self.ui.word("page-title"));
        _ = gloo::utils::document_element().set_attribute("lang", self.locale.tag());
    }
}
