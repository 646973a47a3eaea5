//! The lecture's dialog, and its place in the top bar.

use super::dialogs::{Dialog, Snippet, single_file};
use super::lectern::{Event, Lectern};
use crate::web::download::{self, Made};
use crate::web::entry::Entry;
use crate::web::prelude::*;
use crate::web::transfer;
use petitpas_protocol::lecture::View;
use petitpas_protocol::link;

fn step_button(ui: &Ui, key: &str, glyph: &'static str, event: Option<impl Fn() -> Event + 'static>) -> Html {
    html! {
        <button aria-label={ui.word(key)} title={ui.word(key)} aria-disabled={event.is_none().to_string()} onclick={event.map(|event| ui.on(move |_| event()))}>{glyph}</button>
    }
}

/// In the place of the gallery's button, while a view is on screen.
pub fn bar(ui: &Ui, lectern: &Lectern, position: usize) -> Html {
    let (views, show) = (&lectern.lecture.views, |at: usize| move || Event::Show(at));
    html! {
        <div class="lecture-bar">
            {step_button(ui, "lecture-previous", "‹", position.checked_sub(1).map(show))}
            <button class="gallery-button opens" aria-haspopup="dialog" title={ui.word("lecture")} onclick={ui.on(|_| super::Event::Show(Some(Dialog::Lecture)))}>
                <span class="position">{format!("{}/{}", position + 1, views.len())}</span>{" "}<span class="open-title">{&views[position].title}</span>
            </button>
            {step_button(ui, "lecture-next", "›", (position + 1 < views.len()).then(|| show(position + 1)))}
        </div>
    }
}

pub fn dialog(app: &App, lectern: &Lectern) -> Html {
    let (ui, views, text) = (&app.ui, &lectern.lecture.views, lectern.lecture.text());
    let row = |(at, view): (usize, &View)| {
        let swap = |other: usize| move || Event::Swap(at, other);
        html! {
            <li aria-current={(lectern.position == Some(at)).then_some("true")}>
                <Entry label={ui.say(&Message::new("lecture-view-title").count("number", at + 1))} value={view.title.clone()} oninput={ui.on(move |title| Event::Entitle(Some(at), title))} />
                <button class="closes" onclick={ui.on(move |_| Event::Show(at))}>{ui.word("draft-open")}</button>
                {step_button(ui, "move-up", "↑", at.checked_sub(1).map(swap))}
                {step_button(ui, "move-down", "↓", (at + 1 < views.len()).then(|| swap(at + 1)))}
                {ui.button("draft-delete", move || Event::Remove(at))}
            </li>
        }
    };
    let changed =
        lectern.position.filter(|&at| app.worksheet.is_none() && views[at].document != app.model.document);
    let (fragment, saved, slides, handout) =
        (link::LECTURE.fragment(&text), text.clone(), text.clone(), text.clone());
    html! {
        <div class="lecture-editor">
            <label class="field is-wide">
                <span>{ui.word("lecture-title")}</span>
                <Entry label={ui.word("lecture-title")} value={lectern.lecture.title.clone()} oninput={ui.on(|title| Event::Entitle(None, title))} />
            </label>
            <ol class="views">{for views.iter().enumerate().map(row)}</ol>
            <p class="aside">{ui.word(if views.is_empty() { "lecture-empty" } else { "lecture-note" })}</p>
            if lectern.is_unsaved { <p class="notice" role="alert">{ui.word("author-not-kept")}</p> }
            <div class="buttons">
                if !views.is_empty() { <button class="primary closes" onclick={ui.on(|_| Event::Give)}>{ui.word("lecture-give")}</button> }
                if let Some(at) = changed {
                    <button onclick={ui.on(move |_| Event::Update(at))}>{ui.say(&Message::new("lecture-update").count("number", at + 1))}</button>
                }
                if !lectern.earlier.is_empty() { {ui.button("draft-undo", || Event::Undo)} }
                if !views.is_empty() { {ui.button("lecture-new", || Event::New)} }
            </div>
            if !views.is_empty() {
                <div class="buttons">
                    <button onclick={move |_| transfer::save("my.lecture.json", "application/json", &saved)}>{ui.word("file-save")}</button>
                    {download::button(ui, "lecture-slides", move |ui| written(ui, slides.clone(), true))}
                    {download::button(ui, "lecture-handout", move |ui| written(ui, handout.clone(), false))}
                </div>
                if link::fits(&text) {
                    <Snippet ui={ui.clone()} name="lecture-link" text={format!("{}#{fragment}", app.services.address())} />
                    {single_file(app, fragment)}
                } else {
                    <p class="alert">{ui.word("lecture-too-large")}</p>
                }
            }
        </div>
    }
}

async fn written(ui: Ui, text: String, as_slides: bool) -> Made {
    let text = ui
        .client
        .errand::<Result<String, Message>>(Errand::Lecture { text, as_slides, words: ui.words().await? })
        .await??;
    Ok(if as_slides {
        ("lecture.tex", "application/x-tex", text.into())
    } else {
        ("handout.html", "text/html", text.into())
    })
}
