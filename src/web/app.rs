//! The root component: it ties the model to the worker and the keyboard, on a page or in an embed.

use super::draw::{Tip, TipView};
use super::embed::{self, Embed};
use super::engine::{self, Failure};
use super::model::{Command, Model};
use super::page::{self, Page};
use super::services::Services;
use super::ui::{Theme, Ui, look};
use super::worker::Subject;
use super::worksheet::{self, Worksheet};
use super::{bookmarks, keys, options, panes, status, transport};
use crate::lab::scene::{Go, Scene};
use crate::lab::{Document, Language};
use gloo::events::EventListener;
use gloo::timers::callback::Interval;
use petitpas_notation::{Locale, Message};
use std::rc::Rc;
use yew::prelude::*;

const PLAY_MS: u32 = 600;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub services: Services,
    pub host: Host,
}

#[derive(PartialEq)]
pub enum Host {
    /// With the link to start on, if any.
    Page(Option<String>),
    Embed(embed::Port),
}

pub enum Event {
    Command(Command),
    Answer(Box<Result<Scene, Failure>>),
    Page(page::Event),
    Embed(embed::Event),
    Sheet(worksheet::Event),
    /// A clicker's press, forwards or backwards.
    Click {
        is_forward: bool,
    },
    TogglePlay,
    Tick,
    ToggleOptions,
    ClickerJumps(bool),
    Caret(usize),
    Tip(Option<Tip>),
    Notice(Option<Message>),
    Downloading(bool),
    Resized,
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
    pub theme: Theme,
    pub services: Services,
    /// One of these two is there.
    pub page: Option<Page>,
    pub embed: Option<Embed>,
    /// While there is one, it takes the place of the panes.
    pub worksheet: Option<Worksheet>,
    /// Counts the documents opened, so that the editor knows when to start afresh.
    pub openings: u32,
    pub caret_line: usize,
    pub player: Option<Interval>,
    pub shows_options: bool,
    pub clicker_jumps: bool,
    /// Why a link, a file or an attribute was refused.
    pub notice: Option<Message>,
    /// Its question is waiting for another part of the engines.
    pub is_downloading: bool,
    pub caption_field: NodeRef,
    /// A new bookmark is waiting for its caption to be typed.
    wants_caption: bool,
    tip: Option<Tip>,
    client: engine::Client,
    _listeners: [EventListener; 2],
}

impl Component for App {
    type Message = Event;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let Props { services, host } = context.props();
        let send = context.link().callback(|event| event);
        let resized = send.clone();
        let keys = match host {
            Host::Page(_) => keys::listen(&gloo::utils::document(), send.clone()),
            Host::Embed(port) => keys::listen(&port.root, send.clone()),
        };
        let mut app = Self {
            model: Model::default(),
            ui: Ui::new(send),
            theme: Theme::Light,
            services: services.clone(),
            page: None,
            embed: None,
            worksheet: None,
            openings: 0,
            caret_line: 1,
            player: None,
            shows_options: false,
            clicker_jumps: false,
            notice: None,
            is_downloading: false,
            caption_field: NodeRef::default(),
            wants_caption: false,
            tip: None,
            client: engine::Client::new(services.clone(), context.link().callback(Event::Downloading)),
            _listeners: [
                keys,
                EventListener::new(&gloo::utils::window(), "resize", move |_| resized.emit(Event::Resized)),
            ],
        };
        match host {
            Host::Page(link) => app.start_page(link.as_deref()),
            Host::Embed(port) => app.start_embed(port),
        }
        app.consult_engine();
        app
    }

    fn update(&mut self, _: &Context<Self>, event: Event) -> bool {
        match event {
            Event::Command(command) => self.obey(command),
            Event::Answer(answer) => self.receive(*answer),
            Event::Page(event) => self.on_page(event),
            Event::Embed(event) => self.in_embed(event),
            Event::Sheet(event) => self.on_sheet(event),
            Event::Click { is_forward } => self.click(is_forward),
            Event::TogglePlay => self.toggle_play(),
            Event::Tick if self.model.is_at_end() || self.model.is_stale() => self.player = None,
            Event::Tick if self.model.has_moves_pending() => {}
            Event::Tick => self.model.obey(Command::Go(Go::Forward)),
            Event::ToggleOptions => self.toggle_options(),
            Event::ClickerJumps(jumps) => self.clicker_jumps = jumps,
            Event::Caret(line) => self.caret_line = line,
            Event::Tip(tip) => self.tip = tip,
            Event::Notice(notice) => self.notice = notice,
            Event::Downloading(is_on) => self.is_downloading = is_on,
            Event::Resized => self.ui.layout += 1,
            Event::Dismiss if self.tip.is_some() || self.model.document.lens.rule.is_some() => {
                self.obey(look(|lens| lens.rule = None))
            }
            Event::Dismiss if self.shows_options => self.toggle_options(),
            Event::Dismiss if self.model.is_presenting => self.on_page(page::Event::Present(false)),
            Event::Dismiss => {}
        }
        self.consult_engine();
        true
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if std::mem::take(&mut self.wants_caption) {
            _ = self.caption_field.cast::<web_sys::HtmlElement>().map(|field| field.focus());
        }
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let (ui, model) = (&self.ui, &self.model);
        let modes = [
            (self.embed.is_some(), "is-embedded"),
            (model.is_presenting, "is-presenting"),
            (model.document.lens.ask_the_room, "is-asking"),
            (!self.worksheet.as_ref().map_or(model.is_idle(), Worksheet::is_idle), "is-busy"),
            (self.worksheet.is_some(), "is-sheet"),
        ];
        let class = classes!(
            "petitpas",
            modes.into_iter().filter(|(is_on, _)| *is_on).map(|(_, name)| name).collect::<Classes>()
        );
        let zoom = self.page.as_ref().map(|page| format!("--zoom: {}", page.zoom()));
        html! {
            // It can take the focus, so that a click anywhere gives it the keys.
            <div {class} style={zoom} data-theme={self.theme.name()} lang={ui.locale().tag()} tabindex="-1">
                <div class="frame">
                    {self.page.as_ref().map(|page| page::view(self, page)).unwrap_or_default()}
                    if let Some(notice) = &self.notice {
                        <p class="notice" role="alert">{ui.say(notice)}{ui.button("close", || Event::Notice(None))}</p>
                    }
                    {if self.shows_options { options::view(self) } else { Html::default() }}
                    if let Some(sheet) = &self.worksheet {
                        {worksheet::view(self, sheet)}
                    } else {
                        {panes::view(self)}
                        <div class="dock" role="group" aria-label={ui.word("transport")}>
                            {bookmarks::view(self)}
                            {status::view(self)}
                            {transport::view(self)}
                        </div>
                    }
                </div>
                {self.tip.clone().map(|tip| html! { <TipView ui={ui.clone()} {tip} /> }).unwrap_or_default()}
            </div>
        }
    }
}

impl App {
    pub fn obey(&mut self, command: Command) {
        if matches!(
            command,
            Command::Edit(_)
                | Command::EditSecond(_)
                | Command::Input(..)
                | Command::Stack(_)
                | Command::Seek(_)
                | Command::Go(_)
        ) {
            self.player = None;
        }
        self.wants_caption |= matches!(command, Command::ToggleBookmark);
        self.tip = None;
        self.model.obey(command);
        self.keep_draft();
    }

    pub fn open(&mut self, document: Document) {
        self.model.open(document);
        self.openings += 1;
        (self.player, self.caret_line, self.notice, self.worksheet) = (None, 1, None, None);
    }

    pub fn open_sheet(&mut self, sheet: Worksheet) {
        (self.player, self.notice, self.shows_options, self.worksheet) = (None, None, false, Some(sheet));
        self.openings += 1;
    }

    pub fn is_readonly(&self) -> bool {
        self.ui.is_readonly
    }

    pub fn speak(&mut self, locale: Locale) {
        if locale != self.ui.locale() {
            self.ui.catalogue = Rc::new(crate::messages::catalogue(locale));
        }
    }

    fn receive(&mut self, answer: Result<Scene, Failure>) {
        let kept = |document: &Document| (document.step, document.setup.analysis.total);
        let before = kept(&self.model.document);
        self.model.receive(answer);
        match self.model.rules.take() {
            Some(Ok(text)) => return self.on_page(page::Event::Import(text, Some(Language::Pl))),
            Some(Err(refusal)) => self.notice = Some(refusal),
            None => {}
        }
        if kept(&self.model.document) != before {
            self.keep_draft();
        }
        if let Some(embed) = self.embed.as_ref().filter(|_| self.worksheet.is_none()) {
            embed.report(&self.model);
        }
    }

    fn click(&mut self, is_forward: bool) {
        if let Some(iterate) = self.model.neighbouring_iterate(is_forward).filter(|_| !self.clicker_jumps) {
            return self.obey(look(move |lens| lens.iterate = iterate));
        }
        let bookmark = self.model.neighbouring_bookmark(is_forward).filter(|_| self.clicker_jumps);
        self.obey(
            bookmark.map_or(Command::Go(if is_forward { Go::Forward } else { Go::Back }), Command::Seek),
        );
    }

    fn toggle_options(&mut self) {
        self.shows_options = !self.shows_options;
        self.ui.layout += 1;
    }

    fn toggle_play(&mut self) {
        if self.player.take().is_none() {
            self.model.obey(if self.model.is_at_end() { Command::Seek(0) } else { Command::Go(Go::Forward) });
            let send = self.ui.send.clone();
            self.player = Some(Interval::new(PLAY_MS, move || send.emit(Event::Tick)));
        }
    }

    fn consult_engine(&mut self) {
        if let Some(sheet) = &mut self.worksheet {
            if let Some(submission) = sheet.question(self.ui.locale()) {
                let opening = self.openings;
                self.client.ask(
                    Subject::Sheet(submission),
                    self.ui.on(move |answer| worksheet::Event::Reviewed(opening, Box::new(answer))),
                );
            }
            return;
        }
        if self.model.is_asking_in_vain() {
            self.client.abandon();
        }
        if let Some(viewpoint) = self.model.question() {
            self.client
                .ask(Subject::View(viewpoint.into()), self.ui.on(|answer| Event::Answer(Box::new(answer))));
        }
    }
}
