//! The root component: it ties the model to the worker and the keyboard, on a page or in an embed.

use super::draw::{Tip, TipView};
use super::embed::{self, Embed};
use super::page::{self, Page};
use super::ui::select;
use super::view_menu::{self, Purpose};
use super::worksheet;
use super::{bookmarks, engine, keys, options, panes, status, transport};
use crate::state::arrangement::Change;
use crate::web::prelude::*;
use gloo::timers::callback::Interval;
use petitpas_notation::Catalogue;
use petitpas_protocol::Scene;
use petitpas_protocol::options::ITERATE;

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
    ChooseView(Option<Purpose>),
    /// Shows the warnings, or only their count.
    ListWarnings(bool),
    /// The full worker has come, unasked.
    Upgraded,
    Caret(usize),
    Tip(Option<Tip>),
    Notice(Option<Message>),
    Downloading(bool),
    /// The messages of a locale, unless they could not be downloaded.
    Messages(Locale, Option<String>),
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
    /// Until the user says, it depends on their count and on the room.
    pub lists_warnings: Option<bool>,
    view_menu: Option<Purpose>,
    /// Why a link, a file or an attribute was refused.
    pub notice: Option<Message>,
    /// Its question is waiting for the full worker.
    pub is_downloading: bool,
    pub caption_field: NodeRef,
    /// A new bookmark is waiting for its caption to be typed.
    wants_caption: bool,
    tip: Option<Tip>,
    /// The one that was last asked for. Its messages may be on their way.
    locale: Option<Locale>,
    /// The first messages could not be downloaded.
    is_speechless: bool,
    _listeners: [EventListener; 3],
}

impl Component for App {
    type Message = Event;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let Props { services, host } = context.props();
        let send = context.link().callback(|event| event);
        let (resized, stored) = (send.clone(), send.reform(|key| worksheet::Event::Stored(key).into()));
        let keys = match host {
            Host::Page(_) => keys::listen(&gloo::utils::document(), send.clone()),
            Host::Embed(port) => keys::listen(&port.root, send.clone()),
        };
        let mut app = Self {
            model: Model::default(),
            ui: Ui::new(
                send,
                engine::Client::new(services.clone(), context.link().callback(Event::Downloading)),
            ),
            theme: Theme::Light,
            services: services.clone(),
            page: None,
            embed: None,
            worksheet: None,
            openings: 0,
            caret_line: 1,
            player: None,
            shows_options: false,
            lists_warnings: None,
            view_menu: None,
            notice: None,
            is_downloading: false,
            caption_field: NodeRef::default(),
            wants_caption: false,
            tip: None,
            locale: None,
            is_speechless: false,
            _listeners: [
                keys,
                EventListener::new(&gloo::utils::window(), "resize", move |_| resized.emit(Event::Resized)),
                EventListener::new(&gloo::utils::window(), "storage", move |event| {
                    event
                        .dyn_ref()
                        .and_then(web_sys::StorageEvent::key)
                        .into_iter()
                        .for_each(|key| stored.emit(key))
                }),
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
        let panes = self.model.panes().to_vec();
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
            Event::ChooseView(purpose) => self.view_menu = purpose,
            Event::ListWarnings(is_on) => self.lists_warnings = Some(is_on),
            Event::Upgraded => self.model.ask_again(),
            Event::Caret(line) => self.caret_line = line,
            Event::Tip(tip) => self.tip = tip,
            Event::Notice(notice) => self.notice = notice,
            Event::Downloading(is_on) => self.is_downloading = is_on,
            Event::Messages(locale, messages) => self.learn(locale, messages),
            Event::Resized => self.ui.layout += 1,
            Event::Dismiss if self.tip.is_some() || self.model.document.selection.rule.is_some() => {
                self.obey(select(|selection| selection.rule = None))
            }
            Event::Dismiss if self.shows_options => self.toggle_options(),
            Event::Dismiss if self.model.maximised().is_some() => {
                self.obey(Command::Arrange(Change::Maximise(None)))
            }
            Event::Dismiss if self.model.is_presenting => self.on_page(page::Event::Present(false)),
            Event::Dismiss => {}
        }
        self.ui.layout += u32::from(self.model.panes() != panes);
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
        if !ui.has_words() {
            return html! {
                <p role="status" style="text-align: center">
                    if self.is_speechless { {self.services.load_failure()} } else { <progress aria-label="Petitpas" /> }
                </p>
            };
        }
        let modes = [
            (self.embed.is_some(), "is-embedded"),
            (model.is_presenting, "is-presenting"),
            (!self.worksheet.as_ref().map_or(model.is_idle(), Worksheet::is_idle), "is-busy"),
            (self.worksheet.is_some(), "is-sheet"),
        ];
        let class = classes!(
            "petitpas",
            modes.into_iter().filter(|(is_on, _)| *is_on).map(|(_, name)| name).collect::<Classes>()
        );
        let zoom = self.page.as_ref().map(|page| format!("--zoom: {}", page.zoom(model)));
        html! {
            // It can take the focus, so that a click anywhere gives it the keys.
            <div {class} style={zoom} data-theme={self.theme.name()} data-tour={self.page.as_ref().and_then(Page::tour_stop)} lang={ui.locale().tag()} tabindex="-1">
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
                {self.view_menu.as_ref().map(|purpose| view_menu::view(self, purpose)).unwrap_or_default()}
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
                | Command::Seek(_)
                | Command::Go(_)
        ) || matches!(command, Command::Set(name, _) if self.model.language().input.is_some_and(|field| field.option == name))
        {
            self.player = None;
        }
        self.wants_caption |= matches!(command, Command::ToggleBookmark);
        self.ui.layout += u32::from(matches!(command, Command::Arrange(_)));
        self.tip = None;
        self.model.obey(command);
        self.keep_draft();
    }

    pub fn open(&mut self, mut document: Document) {
        if let Some(page) = &mut self.page {
            page.lectern.position = None;
            if self.model.document.options.is_on(ASK_THE_ROOM) {
                document.options.put(ASK_THE_ROOM.name, "on");
            }
        }
        self.model.open(document);
        (self.openings, self.lists_warnings) = (self.openings + 1, None);
        (self.player, self.caret_line, self.notice, self.worksheet) = (None, 1, None, None);
    }

    pub fn is_readonly(&self) -> bool {
        self.ui.is_readonly
    }

    pub fn speak(&mut self, locale: Locale) {
        if self.locale.replace(locale) != Some(locale) {
            let (services, send) = (self.services.clone(), self.ui.send.clone());
            yew::platform::spawn_local(async move {
                send.emit(Event::Messages(locale, services.messages(locale).await))
            });
        }
    }

    fn learn(&mut self, locale: Locale, messages: Option<String>) {
        match messages {
            _ if self.locale != Some(locale) => {}
            Some(messages) => {
                self.ui.catalogue = Rc::new(Catalogue::new(locale, messages));
                self.greet();
            }
            None => {
                (self.locale, self.is_speechless) = (None, true);
                self.notice = Some(Message::new(Failure::NotDownloaded.key()));
            }
        }
    }

    fn receive(&mut self, answer: Result<Scene, Failure>) {
        let kept = |document: &Document| {
            (document.step, document.options.clone(), document.panes.clone(), document.input.clone())
        };
        let before = kept(&self.model.document);
        self.model.receive(answer);
        match self.model.translation.take() {
            Some((language, Ok(text))) => {
                return self.on_page(page::Event::Import(text, languages().named(&language)));
            }
            Some((_, Err(refusal))) => self.notice = Some(refusal),
            None => {}
        }
        if kept(&self.model.document) != before {
            self.keep_draft();
        }
        if self.model.outline.as_ref().is_some_and(|outline| outline.is_abridged) {
            self.ui.client.upgrade(self.ui.on(|()| Event::Upgraded));
        }
        if let Some(embed) = self.embed.as_ref().filter(|_| self.worksheet.is_none()) {
            embed.report(&self.model);
        }
    }

    fn click(&mut self, is_forward: bool) {
        let jumps = self.model.document.layout.clicker_jumps;
        if let Some(iterate) = self.model.neighbouring_iterate(is_forward).filter(|_| !jumps) {
            return self.obey(select(move |selection| selection.move_cursor(ITERATE.name, iterate)));
        }
        if self.click_through_lecture(is_forward) {
            return;
        }
        let bookmark = self.model.neighbouring_bookmark(is_forward).filter(|_| jumps);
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
        // A host page that hears the first answer counts on a stepper that is drawn.
        if !self.ui.has_words() && !self.is_speechless {
            return;
        }
        if self.worksheet.is_some() {
            return self.consult_on_sheet();
        }
        if self.model.is_asking_in_vain() {
            self.ui.client.abandon();
        }
        if let Some(viewpoint) = self.model.question() {
            self.ui.client.ask(viewpoint, self.ui.on(|answer| Event::Answer(Box::new(answer))));
        }
    }
}
