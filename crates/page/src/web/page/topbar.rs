//! The gallery, the drafts, and the page's own buttons.

use super::dialogs::Dialog;
use super::shelf::{Draft, Origin, Shelf};
use super::{Event, Page, files};
use crate::state::examples::GALLERY;
use crate::web::prelude::*;
use crate::web::ui::HEADING;
use crate::web::{options, worksheet};

/// In the gallery, the document that a link has opened.
const LINKED: &str = "link";

pub fn view(app: &App, page: &Page) -> Html {
    let (ui, model) = (&app.ui, &app.model);
    let note = match &page.shelf.origin {
        Some(Origin::Example(name)) if !model.is_presenting && app.worksheet.is_none() => {
            ui.word(&format!("example-{name}-note"))
        }
        _ => String::new(),
    };
    let add_pane = if model.has_room_for_a_pane() && app.worksheet.is_none() {
        ui.button("pane-add", || Command::AddPane)
    } else {
        Html::default()
    };
    let present = |key, is_on| html! { <button class="present" onclick={ui.on(move |_| Event::Present(is_on))}>{ui.word(key)}</button> };
    html! {
        <header class="topbar">
            <h1 class={classes!(model.is_presenting.then_some("unseen"))}>{"Petitpas"}</h1>
            {if app.worksheet.is_some() { ui.button("sheet-leave", || Event::LeaveSheet) } else { gallery(ui, &page.shelf, model.language().name) }}
            <p class="note">{note}</p>
            <div class="actions">
                {add_pane}
                {if model.is_presenting { presenting(app) } else { desk(app) }}
                {if app.worksheet.is_some() { Html::default() } else { options::toggle(app) }}
                {if model.is_presenting { present("present-stop", false) } else { present("present", true) }}
            </div>
        </header>
    }
}

fn desk(app: &App) -> Html {
    let ui = &app.ui;
    let other = if ui.locale() == Locale::En { Locale::Fr } else { Locale::En };
    html! {
        <>
            <a href={format!("{}course/index{}.html", app.services.home(), if other == Locale::En { ".fr" } else { "" })}>{ui.word("course")}</a>
            {match &app.worksheet {
                Some(sheet) => html! { <button aria-expanded={sheet.is_editing.to_string()} onclick={ui.on(|_| worksheet::Event::ToggleEditor)}>{ui.word("sheet-edit")}</button> },
                None => html! { <button title={ui.word("make-exercise-title")} onclick={ui.on(|_| Event::Show(Some(Dialog::Exercise)))}>{ui.word("make-exercise")}</button> },
            }}
            {files::buttons(app)}
            {ui.button("share", || Event::Show(Some(Dialog::Share)))}
            {ui.button("embed", || Event::Show(Some(Dialog::Embed)))}
            <button lang={other.tag()} onclick={ui.on(move |_| Event::Speak(other))}>{ui.word("other-language")}</button>
        </>
    }
}

fn presenting(app: &App) -> Html {
    let ui = &app.ui;
    let zoom = |key, glyph, notches| html! { <button aria-label={ui.word(key)} title={ui.word(key)} onclick={ui.on(move |_| Event::Zoom(notches))}>{glyph}</button> };
    html! {
        <>
            {if app.worksheet.is_some() { Html::default() } else { options::control(app, ASK_THE_ROOM) }}
            {zoom("text-smaller", "A−", -1)}
            {zoom("text-larger", "A+", 1)}
        </>
    }
}

pub fn theme_menu(app: &App) -> Html {
    let ui = &app.ui;
    let themes = Theme::ALL
        .map(|theme| (theme.name().to_string(), ui.word(&format!("theme-{}", theme.name()))))
        .to_vec();
    ui.menu(ui.word("theme"), themes, app.theme.name(), |name| {
        Event::Dress(Theme::named(&name).unwrap_or_default())
    })
}

fn gallery(ui: &Ui, shelf: &Shelf, language: &'static str) -> Html {
    let draft = |(position, draft): (usize, &Draft)| {
        let start: String =
            draft.document.source.split_whitespace().take(14).join(" ").chars().take(28).collect();
        (draft.id.to_string(), if position == 0 { ui.word("my-draft") } else { start })
    };
    let drafts: Vec<_> = shelf.drafts().iter().enumerate().map(draft).collect();
    let chosen = match &shelf.origin {
        None => LINKED.into(),
        Some(Origin::Example(name)) => name.clone(),
        Some(Origin::Draft(id)) if shelf.drafts().iter().any(|draft| draft.id == *id) => id.to_string(),
        Some(Origin::Draft(_)) => String::new(),
    };
    html! { <Gallery ui={ui.clone()} {drafts} {chosen} {language} /> }
}

#[derive(PartialEq, Properties)]
struct GalleryProps {
    ui: Ui,
    /// The value and the label of each.
    drafts: Vec<(String, String)>,
    chosen: String,
    language: &'static str,
}

/// A component of its own, so that a step does not look up a hundred titles.
#[function_component]
fn Gallery(GalleryProps { ui, drafts, chosen, language }: &GalleryProps) -> Html {
    let heading = |key: &str| (HEADING.to_string(), ui.word(key));
    let examples = GALLERY.iter().flat_map(|(title, same)| {
        let titled = same
            .iter()
            .map(|example| (example.name.to_string(), ui.word(&format!("example-{}", example.name))));
        [heading(title)].into_iter().chain(titled)
    });
    let earlier = (drafts.len() > 1).then(|| heading("earlier-drafts"));
    let linked = (chosen == LINKED).then(|| (LINKED.to_string(), ui.word("from-a-link")));
    let blank = [(
        String::new(),
        ui.say(&Message::new("new-program").with("language", Message::new(format!("language-{language}")))),
    )];
    let mut drafts = drafts.iter().cloned();
    let options = linked
        .into_iter()
        .chain(drafts.next())
        .chain(blank)
        .chain(examples)
        .chain(earlier)
        .chain(drafts)
        .collect();
    ui.menu(ui.word("examples"), options, chosen, |value| match value.as_str() {
        LINKED => Event::LinkChanged,
        "" => Event::New,
        _ => Event::Open(value.parse().map_or(Origin::Example(value), Origin::Draft)),
    })
}
