//! The dialogs of the full page. Those that share a document or make an exercise of it are here.

use super::Event;
use super::embedding::EmbedForm;
use super::gallery::Gallery;
use super::help;
use super::shelf::Shelf;
use crate::web::app;
use crate::web::dialog::Modal;
use crate::web::prelude::*;
use crate::web::{storage, transfer, worksheet};
use petitpas_core::limits;
use petitpas_protocol::link;
use petitpas_protocol::worksheet::{Draft, EMPTY_SHEET};
use web_sys::HtmlTextAreaElement;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Share,
    Embed,
    Exercise,
    Gallery,
    Help,
}

pub fn view(app: &App, shelf: &Shelf, dialog: Dialog) -> Html {
    let (ui, document) = (&app.ui, &app.model.document);
    let snippet = |key: &'static str, text: String| html! { <Snippet ui={ui.clone()} name={key} {text} /> };
    let sheet = app.worksheet.as_ref().map(|sheet| sheet.work.sheet.clone());
    let fragment = || sheet.as_deref().map_or_else(|| document.to_fragment(), link::sheet_fragment);
    let content = match dialog {
        Dialog::Gallery => html! {
            <Gallery ui={ui.clone()} drafts={shelf.drafts().to_vec()} open={shelf.origin.clone()} deleted={shelf.deleted.last().map(|draft| draft.title())} />
        },
        Dialog::Help => help::view(app),
        _ if sheet.as_ref().unwrap_or(&document.source).len() > limits::SOURCE_BYTES => {
            html! { <p class="alert">{ui.word("limit-source")}</p> }
        }
        Dialog::Share => html! {
            <>
                {snippet("share-link", format!("{}#{}", app.services.address(), fragment()))}
                if let Some(text) = sheet.clone() {
                    <section><button onclick={move |_| transfer::save("sheet.toml", "application/toml", &text)}>{ui.word("sheet-save")}</button></section>
                }
                {single_file(app, fragment())}
            </>
        },
        Dialog::Embed => html! {
            <EmbedForm ui={ui.clone()} theme={app.theme} fragment={fragment()} document={sheet.is_none().then(|| document.clone())} />
        },
        Dialog::Exercise => {
            let outline = app.model.outline.clone().unwrap_or_default();
            html! { <Kinds ui={ui.clone()} document={document.clone()} {outline} line={app.caret_line} is_at_end={app.model.is_at_end()} /> }
        }
    };
    let title = match dialog {
        Dialog::Share => "share",
        Dialog::Embed => "embed",
        Dialog::Exercise => "make-exercise-title",
        Dialog::Gallery => "gallery",
        Dialog::Help => "help",
    };
    html! { <Modal ui={ui.clone()} title={ui.word(title)} class={classes!(format!("{title}-dialog"))} onclose={ui.on(|_| Event::Show(None))}>{content}</Modal> }
}

#[derive(Clone, PartialEq, Properties)]
struct KindsProps {
    ui: Ui,
    document: Document,
    outline: Rc<Outline>,
    line: usize,
    is_at_end: bool,
}

#[function_component]
fn Kinds(props @ KindsProps { ui, .. }: &KindsProps) -> Html {
    let drafts = use_state(|| Ok::<Vec<Draft>, Failure>(Vec::new()));
    use_effect_with(props.clone(), {
        let drafts = drafts.setter();
        move |&KindsProps { ref ui, ref document, ref outline, line, is_at_end }| {
            let (document, outline) = (document.clone().into(), Outline::clone(outline).into());
            ui.client.ask(
                Subject::Drafts { document, outline, line, is_at_end },
                Callback::from(move |answer| drafts.set(answer)),
            );
        }
    });
    // The last sheet is the only one kept, so starting another must be the user's own choice.
    let (last, adds) = (storage::read::<String>(worksheet::DRAFT_KEY), use_state(|| true));
    let start = last.clone().filter(|_| *adds).unwrap_or(EMPTY_SHEET.into());
    let button = |Draft { kind, text, lack }: &Draft| {
        let sheet = format!("{start}{text}");
        html! {
            <button disabled={lack.is_some()} onclick={ui.on(move |_| Event::Draft(sheet.clone()))}>
                {ui.word(&format!("exercise-kind-{kind}"))}{lack.as_ref().map(|key| format!(" ({})", ui.word(key)))}
            </button>
        }
    };
    html! {
        <section>
            <p class="aside">{ui.word("make-exercise-note")}</p>
            <div class="kinds">{for drafts.iter().flatten().map(button)}</div>
            if let Err(failure) = &*drafts { <p role="alert" class="alert">{ui.word(failure.key())}</p> }
            if let Some(last) = last {
                <label><input type="checkbox" checked={*adds} onchange={move |_| adds.set(!*adds)} />{ui.word("sheet-add-to-last")}</label>
                {ui.button("sheet-reopen", move || Event::Draft(last.clone()))}
            }
        </section>
    }
}

fn single_file(app: &App, fragment: String) -> Html {
    let (services, send) = (app.services.clone(), app.ui.send.clone());
    let onclick = move |_| {
        let (services, send, fragment) = (services.clone(), send.clone(), fragment.clone());
        yew::platform::spawn_local(async move {
            match services.single_file(&fragment).await.ok().and_then(|html| html.as_string()) {
                Some(html) => transfer::save("petitpas.html", "text/html", &html),
                None => send.emit(app::Event::Notice(Some(Message::new("single-file-failed")))),
            }
            send.emit(Event::Show(None).into());
        });
    };
    html! { <section><p class="aside">{app.ui.word("single-file-note")}</p><button {onclick}>{app.ui.word("single-file")}</button></section> }
}

#[derive(PartialEq, Properties)]
pub struct SnippetProps {
    pub ui: Ui,
    /// The catalogue key of its title.
    pub name: &'static str,
    pub text: String,
}

#[function_component]
pub fn Snippet(SnippetProps { ui, name, text }: &SnippetProps) -> Html {
    let (field, verdict) = (use_node_ref(), use_state(|| None));
    let (selected, copied, told) = (field.clone(), text.clone(), verdict.clone());
    let onclick = move |_| {
        selected.cast::<HtmlTextAreaElement>().iter().for_each(HtmlTextAreaElement::select);
        let (copied, told) = (copied.clone(), told.clone());
        yew::platform::spawn_local(async move {
            told.set(Some(if transfer::copy(&copied).await { "snippet-copied" } else { "snippet-selected" }))
        });
    };
    html! {
        <section>
            <h3>{ui.word(name)}</h3>
            <p class="aside">{ui.word(&format!("{name}-note"))}</p>
            <textarea ref={field} readonly=true rows={text.lines().count().clamp(3, 7).to_string()} aria-label={ui.word(name)} value={text.clone()} />
            <p><button class="primary" {onclick}>{ui.word("snippet-copy")}</button>{" "}<span role="status">{verdict.map(|key| ui.word(key))}</span></p>
        </section>
    }
}
