//! Help: the syntax of the current language, the keys, the manual, and the tour.

use super::{Event, topbar};
use crate::web::prelude::*;
use petitpas_protocol::Phrase;

/// What each stop of the tour points at. Its sentence is `tour-NAME`, and the styles outline its subject.
pub const TOUR: [&str; 4] = ["step", "program", "topics", "gallery"];
/// Each is explained by `key-NAME`.
const KEYS: [(&str, &str); 8] = [
    ("step", "→  ←"),
    ("clicker", "PageDown  PageUp"),
    ("ends", "Home  End"),
    ("turn", "Shift+→"),
    ("escape", "Esc"),
    ("complete", "Tab"),
    ("undo", "Ctrl+Z"),
    ("divider", "←  →  ↑  ↓"),
];

pub fn course(app: &App) -> String {
    format!(
        "{}course/index{}.html",
        app.services.home(),
        if app.ui.locale() == Locale::Fr { ".fr" } else { "" }
    )
}

pub fn view(app: &App) -> Html {
    let (ui, language, line) = (&app.ui, app.model.language(), app.caret_line);
    let can_insert = app.worksheet.is_none() && app.model.has_pane(pane::PROGRAM);
    let phrase = |&phrase: &Phrase| {
        let meaning = ui.word(&format!("syntax-{}-{}", language.name, phrase.name));
        html! {
            <button class="card closes" disabled={!can_insert} onclick={ui.on(move |_| Command::Insert(phrase, line))}>
                <span>{meaning}</span><code>{phrase.text}</code>
            </button>
        }
    };
    let key = |(name, keys): (&str, &str)| html! { <tr><td><kbd>{keys}</kbd></td><td>{ui.word(&format!("key-{name}"))}</td></tr> };
    html! {
        <>
            <p class="help-links">
                <button class="closes" disabled={app.worksheet.is_some()} onclick={ui.on(|_| Event::Tour(Some(0)))}>{ui.word("tour-start")}</button>
                <a href={format!("{}manual/index.html", app.services.home())} target="_blank">{ui.word("help-manual")}</a>
                <a href={course(app)} target="_blank">{ui.word("course")}</a>
                {topbar::other_language(ui)}
            </p>
            <section>
                <h3>{ui.say(&Message::new("help-syntax").with("language", Message::new(format!("language-{}", language.name))))}</h3>
                if can_insert { <p class="aside">{ui.word("help-insert")}</p> }
                <div class="cards">{for language.phrases.iter().map(phrase)}</div>
            </section>
            <section><h3>{ui.word("help-keys")}</h3><table>{for KEYS.map(key)}</table></section>
        </>
    }
}

pub fn tour(ui: &Ui, stop: usize) -> Html {
    let next = Some(stop + 1).filter(|&next| next < TOUR.len());
    html! {
        <aside class="tour" aria-label={ui.word("tour")}>
            <p aria-live="polite">
                <b>{ui.say(&Message::new("tour-position").count("stop", stop + 1).count("count", TOUR.len()))}</b>{" "}{ui.word(&format!("tour-{}", TOUR[stop]))}
            </p>
            <button onclick={ui.on(move |_| Event::Tour(next))}>{ui.word(if next.is_some() { "tour-next" } else { "tour-finish" })}</button>
            <button class="quiet" aria-label={ui.word("tour-dismiss")} title={ui.word("tour-dismiss")} onclick={ui.on(|_| Event::Tour(None))}>{"×"}</button>
        </aside>
    }
}
