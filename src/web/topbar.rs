//! The gallery, the drafts, and what to notice in an example.

use super::app::{App, Event};
use super::examples::EXAMPLES;
use super::model::{Command, MAX_PANES};
use super::shelf::{Draft, Origin};
use crate::base::Locale;
use crate::notation::Message;
use yew::prelude::*;

pub fn view(app: &App) -> Html {
    let ui = &app.ui;
    let note = if let Origin::Example(name) = &app.shelf.origin {
        ui.word(&format!("example-{name}-note"))
    } else {
        String::new()
    };
    let other = if app.locale == Locale::En { Locale::Fr } else { Locale::En };
    html! {
        <header class="topbar">
            <h1>{"Petitpas"}</h1>
            {gallery(app)}
            <p class="note">{note}</p>
            {(app.model.document.panes.len() < MAX_PANES).then(|| ui.button("pane-add", || Command::AddPane))}
            <button aria-expanded={app.shows_options.to_string()} onclick={ui.on(|_| Event::ToggleOptions)}>{ui.word("options")}</button>
            <button lang={other.tag()} onclick={ui.on(move |_| Event::Speak(other))}>{ui.word("other-language")}</button>
        </header>
    }
}

fn gallery(app: &App) -> Html {
    let ui = &app.ui;
    let draft = |(position, draft): (usize, &Draft)| {
        let start: String = draft
            .document
            .setup
            .source
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .chars()
            .take(28)
            .collect();
        (
            draft.id.to_string(),
            if position == 0 {
                ui.word("my-draft")
            } else {
                ui.say(&Message::new("earlier-draft").code("start", &start))
            },
        )
    };
    let mut drafts = app.shelf.drafts().iter().enumerate().map(draft);
    let examples = EXAMPLES
        .iter()
        .map(|example| (example.name.to_string(), ui.word(&format!("example-{}", example.name))));
    let blank = [(String::new(), ui.word("new-program"))];
    let options = drafts.next().into_iter().chain(blank).chain(examples).chain(drafts).collect();
    let chosen = match &app.shelf.origin {
        Origin::Example(name) => name.clone(),
        Origin::Draft(id) if app.shelf.drafts().iter().any(|draft| draft.id == *id) => id.to_string(),
        Origin::Draft(_) => String::new(),
    };
    let blank = app.shelf.blank();
    ui.menu(ui.word("examples"), options, &chosen, move |value| {
        Event::Open(if value.is_empty() {
            blank.clone()
        } else {
            value.parse().map_or(Origin::Example(value), Origin::Draft)
        })
    })
}
