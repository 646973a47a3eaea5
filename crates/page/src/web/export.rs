//! A pane's Export control: a dialog that copies or saves its view in each format.

use super::dialog::Modal;
use super::transfer;
use crate::web::prelude::*;
use petitpas_core::Source;
use petitpas_notation::{Attachment, Block, listing};
use petitpas_protocol::Content;
use petitpas_protocol::conversation::File;
use web_sys::HtmlTextAreaElement;

pub fn of_pane(app: &App, name: &'static str, content: Rc<Content>) -> Html {
    let attachment = content.sheet.attachment.clone();
    let blocks = if name == pane::PROGRAM {
        let text = app.model.document.source.clone();
        // Invariants of an earlier text would be beside the wrong lines.
        let outline = app.model.outline.clone().filter(|_| !app.model.is_stale());
        Callback::from(move |()| {
            let invariants = outline.as_ref().map_or(&[][..], |outline| &outline.invariants);
            vec![Block::Table(listing::with_invariants(&Source::new(&text), invariants, usize::MAX))]
        })
    } else {
        Callback::from(move |()| {
            let sheet = &content.sheet;
            let rule = sheet.general_form.clone().map(|rule| Block::Derivations(vec![rule]));
            sheet.body.iter().chain(&rule).chain(&sheet.footer).cloned().collect()
        })
    };
    html! { <Export ui={app.ui.clone()} {name} {blocks} {attachment} /> }
}

pub fn of_blocks(ui: &Ui, name: &'static str, blocks: Callback<(), Vec<Block>>) -> Html {
    html! { <Export ui={ui.clone()} {name} {blocks} attachment={None} /> }
}

#[derive(Clone, PartialEq, Properties)]
struct Props {
    ui: Ui,
    /// Of the view.
    name: &'static str,
    /// Asked for only when the user opens the dialog.
    blocks: Callback<(), Vec<Block>>,
    attachment: Option<Attachment>,
}

#[function_component]
fn Export(props: &Props) -> Html {
    let is_open = use_state(|| false);
    let (open, close) = (is_open.setter(), is_open.setter());
    html! {
        <div class="export">
            <button class="quiet" aria-haspopup="dialog" onclick={move |_| open.set(true)}>{props.ui.word("export")}</button>
            if *is_open {
                <Dialog export={props.clone()} onclose={move |_| close.set(false)} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct DialogProps {
    export: Props,
    onclose: Callback<yew::Event>,
}

#[derive(PartialEq)]
enum Handover {
    /// With the name of the format.
    Copied(String),
    /// The clipboard is denied, so the user copies this by hand.
    Denied(String),
    Saved,
}

#[function_component]
fn Dialog(DialogProps { export, onclose }: &DialogProps) -> Html {
    let (ui, formats, area) = (&export.ui, use_node_ref(), use_node_ref());
    let (copied, written) = (use_state(|| None), use_state(|| None));
    use_effect_with((), {
        let (export, written) = (export.clone(), written.setter());
        move |()| yew::platform::spawn_local(async move { written.set(Some(write(export).await)) })
    });
    // Until the formats came, only Close could take the focus.
    use_effect_with((formats.clone(), written.is_some()), |(formats, _)| {
        let first = formats.cast::<Element>().and_then(|formats| formats.query_selector("button").ok()?);
        _ = first.map(|button| button.unchecked_into::<HtmlElement>().focus());
    });
    use_effect_with((area.clone(), copied.clone()), |(area, _)| {
        if let Some(area) = area.cast::<HtmlTextAreaElement>() {
            _ = area.focus();
            area.select();
        }
    });
    let named = |key, format: &str| {
        ui.say(&Message::new(key).with("format", Message::new(format!("format-{format}"))))
    };
    let name = export.name;
    let row = |File { format, ending, media_type, text }: &File| {
        let saved = copied.setter();
        let (copied, done, own) = (copied.setter(), format.clone(), text.clone());
        let copy = move |_| {
            let (copying, copied, done, own) =
                (transfer::copy(&own), copied.clone(), done.clone(), own.clone());
            yew::platform::spawn_local(async move {
                copied.set(Some(if copying.await { Handover::Copied(done) } else { Handover::Denied(own) }))
            });
        };
        let (file, media_type, text) = (format!("{name}.{ending}"), media_type.clone(), text.clone());
        let save = move |_| {
            transfer::save(&file, &media_type, &text);
            saved.set(Some(Handover::Saved));
        };
        html! {
            <>
                <span>{ui.word(&format!("format-{format}"))}</span>
                <button aria-label={named("export-copy-as", format)} onclick={copy}>{ui.word("export-copy")}</button>
                <button aria-label={named("export-save-as", format)} onclick={save}>{ui.word("export-save")}</button>
            </>
        }
    };
    let title = ui.say(&Message::new("export-view").with("view", Message::new(format!("view-{name}"))));
    let status = match (&*written, &*copied) {
        (None, _) => ui.word("export-writing"),
        (Some(Err(failure)), _) => ui.word(Failure::key(*failure)),
        (_, Some(Handover::Copied(format))) => named("export-copied", format),
        (_, Some(Handover::Denied(_))) => ui.word("export-denied"),
        // A sandbox that forbids downloads does not tell the page.
        (_, Some(Handover::Saved)) if gloo::utils::window().origin() == "null" => {
            ui.word("export-saved-in-sandbox")
        }
        (_, None | Some(Handover::Saved)) => String::new(),
    };
    html! {
        <Modal ui={ui.clone()} {title} {onclose}>
            <div class="export-formats" ref={formats}>{for written.iter().flatten().flatten().map(row)}</div>
            <p role="status">{status}</p>
            if let Some(Handover::Denied(text)) = &*copied {
                <textarea ref={area} readonly=true rows="8" aria-label={ui.word("export-text")} value={text.clone()} />
            }
        </Modal>
    }
}

/// The worker writes every format at once, since a browser lets the page copy only while it handles a click.
async fn write(Props { ui, blocks, attachment, .. }: Props) -> Result<Vec<File>, Failure> {
    let has_english =
        matches!(&attachment, Some(Attachment::Smtlib { warnings, .. }) if !warnings.is_empty());
    let english =
        if has_english { ui.client.services.messages(Locale::En).await } else { Some(String::new()) };
    let (words, english) = (ui.words().await?, english.ok_or(Failure::NotDownloaded)?);
    ui.client.errand(Errand::Export { blocks: blocks.emit(()), attachment, words, english }).await
}
