//! Share and Embed: the document as a link, a single file, or a snippet for a course page.

use super::Event;
use crate::base::limits;
use crate::lab::Document;
use crate::notation::Message;
use crate::web::app::{self, App};
use crate::web::embed::snippets;
use crate::web::transfer;
use crate::web::ui::Ui;
use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Share,
    Embed,
}

pub fn view(app: &App, dialog: Dialog) -> Html {
    let (ui, document, home) = (&app.ui, &app.model.document, app.services.home());
    let snippet = |key: &'static str, text: String| html! { <Snippet ui={ui.clone()} name={key} {text} /> };
    let content = match dialog {
        _ if document.setup.source.len() > limits::SOURCE_BYTES => {
            html! { <p class="alert">{ui.word("limit-source")}</p> }
        }
        Dialog::Share => {
            html! { <>{snippet("share-link", format!("{}#{}", app.services.address(), document.to_fragment()))}{single_file(app, document)}</> }
        }
        Dialog::Embed => html! {
            <>
                {snippet("embed-element", snippets::element(&home, document))}
                {snippet("embed-frame", snippets::frame(&home, document))}
            </>
        },
    };
    html! { <Modal ui={ui.clone()} title={ui.word(if dialog == Dialog::Share { "share" } else { "embed" })}>{content}</Modal> }
}

fn single_file(app: &App, document: &Document) -> Html {
    let (services, send, fragment) = (app.services.clone(), app.ui.send.clone(), document.to_fragment());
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
struct ModalProps {
    ui: Ui,
    title: String,
    children: Html,
}

#[function_component]
fn Modal(ModalProps { ui, title, children }: &ModalProps) -> Html {
    let node = use_node_ref();
    let (opened, closed) = (node.clone(), node.clone());
    use_effect_with((), move |()| _ = opened.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal()));
    // Closing it, rather than removing it, gives the focus back to the button that opened it.
    let close = move |_| closed.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close);
    html! {
        <dialog ref={node} aria-label={title.clone()} onclose={ui.on(|_| Event::Show(None))}>
            <h2>{title}</h2>
            {children.clone()}
            <button onclick={close}>{ui.word("close")}</button>
        </dialog>
    }
}

#[derive(PartialEq, Properties)]
struct SnippetProps {
    ui: Ui,
    /// The catalogue key of its title.
    name: &'static str,
    text: String,
}

#[function_component]
fn Snippet(SnippetProps { ui, name, text }: &SnippetProps) -> Html {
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
