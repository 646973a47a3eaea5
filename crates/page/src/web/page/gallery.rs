//! The gallery: the user's own work, and then the examples by topic.

use super::kept_cards::KeptCards;
use super::shelf::{Draft, Origin};
use super::{Event, lectern};
use crate::state::examples::{Example, GALLERY};
use crate::web::prelude::*;
use crate::web::ui::typed;

const LINES_SHOWN: usize = 3;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub drafts: Vec<Draft>,
    pub open: Option<Origin>,
    /// The title of the draft that Undo would bring back.
    pub deleted: Option<String>,
}

#[function_component]
pub fn Gallery(props @ Props { ui, drafts, deleted, .. }: &Props) -> Html {
    let search = use_state(String::new);
    let sought = search.to_lowercase();
    let is_found = move |texts: &[&str]| {
        let all = texts.join(" ").to_lowercase();
        sought.split_whitespace().all(|word| all.contains(word))
    };
    let own = drafts.iter().filter(|draft| is_found(&[&draft.name, &draft.document.source]));
    let mut sections =
        Vec::from_iter(section(ui.word("my-programs"), own.map(|draft| draft_card(props, draft)).collect()));
    for (key, examples) in GALLERY {
        let topic = ui.word(key);
        let card = |&Example { name, source, .. }: &Example| {
            let (title, note) =
                (ui.word(&format!("example-{name}")), ui.word(&format!("example-{name}-note")));
            is_found(&[&topic, &title, &note, source]).then(|| html! {
                <button key={name} class="card closes" data-example={name} aria-current={is_open(props, Origin::Example(name.into()))} onclick={ui.on(move |_| Event::Open(Origin::Example(name.into())))}>
                    <b>{title}</b><span>{note}</span>{first_lines(source)}
                </button>
            })
        };
        sections.extend(section(topic.clone(), examples.iter().filter_map(card).collect()));
    }
    let (title, note) = (ui.word("lecture-ready"), ui.word("lecture-ready-note"));
    let ready = is_found(&[&ui.word("lecture"), &title, &note]).then(|| html! {
        <button class="card closes" onclick={ui.on(|_| lectern::Event::OpenReady)}><b>{title}</b><span>{note}</span></button>
    });
    sections.extend(section(ui.word("lecture"), Vec::from_iter(ready)));
    let (is_empty, typing) = (sections.is_empty(), search.setter());
    html! {
        <>
            <div class="gallery-tools">
                <input type="text" role="searchbox" autofocus=true aria-label={ui.word("gallery-search")} placeholder={ui.word("gallery-search")} autocomplete="off"
                    value={(*search).clone()} oninput={move |event| typing.set(typed(&event))} />
                <button class="closes" onclick={ui.on(|_| Event::New)}>{ui.word("new-program")}</button>
                <p role="status">
                    if let Some(title) = deleted {
                        {ui.say(&Message::new("draft-deleted").code("name", title))}{" "}{ui.button("draft-undo", || Event::UndoDeletion)}
                    } else if is_empty {
                        {ui.word("gallery-nothing")}
                    }
                </p>
            </div>
            <KeptCards ui={ui.clone()} is_found={move |[title, text]: [String; 2]| is_found(&[&title, &text])} />
            <>{for sections}</>
        </>
    }
}

pub fn section(title: String, cards: Vec<Html>) -> Option<Html> {
    (!cards.is_empty()).then(|| html! { <section key={title.clone()}><h3>{title}</h3><div class="cards">{for cards}</div></section> })
}

/// Nothing for what was never dated.
pub fn date(ui: &Ui, milliseconds: u64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    let date = js_sys::Date::new(&(milliseconds as f64).into()).to_locale_string(ui.locale().tag(), &style);
    if milliseconds == 0 { String::new() } else { date.into() }
}

fn is_open(props: &Props, origin: Origin) -> Option<&'static str> {
    (props.open == Some(origin)).then_some("true")
}

pub fn first_lines(source: &str) -> Html {
    let lines = source.lines().filter(|line| !line.trim().is_empty()).take(LINES_SHOWN);
    html! { <code aria-hidden="true">{lines.map(|line| line.chars().take(80).collect::<String>()).join("\n")}</code> }
}

fn draft_card(props @ Props { ui, .. }: &Props, draft @ &Draft { id, .. }: &Draft) -> Html {
    let language =
        languages().named(&draft.document.language).map(|own| ui.word(&format!("language-{}", own.name)));
    html! {
        <div key={id} class="card draft" role="group" aria-label={draft.title()} aria-current={is_open(props, Origin::Draft(id))}>
            <input type="text" aria-label={ui.word("draft-name")} placeholder={ui.word("draft-unnamed")} maxlength="80" autocomplete="off"
                value={draft.name.clone()} oninput={ui.on(move |event| Event::Rename(id, typed(&event)))} />
            <span>{language.into_iter().chain([date(ui, draft.date())]).join(", ")}</span>
            {first_lines(&draft.document.source)}
            <p class="buttons">
                <button class="primary closes" onclick={ui.on(move |_| Event::Open(Origin::Draft(id)))}>{ui.word("draft-open")}</button>
                {ui.button("draft-duplicate", move || Event::Duplicate(id))}
                {ui.button("draft-delete", move || Event::Delete(id))}
            </p>
        </div>
    }
}
