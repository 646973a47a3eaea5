//! A pane's Export control: a dialog that copies or saves its view in each format.

use super::app::App;
use super::transfer;
use super::ui::Ui;
use crate::lab::listing;
use crate::lab::scene::View;
use gloo::events::EventListener;
use petitpas_core::Source;
use petitpas_export::Format;
use petitpas_notation::{Block, Message, Sheet};
use std::rc::Rc;
use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

pub fn control(app: &App, view: View, sheet: Rc<Sheet>) -> Html {
    let attachment = sheet
        .attachment
        .as_ref()
        .map(|own| (own.format().to_string(), own.text(&crate::messages::catalogue(Default::default()))));
    let blocks = if view == View::Program {
        let text = app.model.document.setup.source.clone();
        // Invariants of an earlier text would be beside the wrong lines.
        let outline = app.model.outline.clone().filter(|_| !app.model.is_stale());
        Callback::from(move |()| {
            let invariants = outline.as_ref().map_or(&[][..], |outline| &outline.invariants);
            vec![Block::Table(listing::with_invariants(&Source::new(&text), invariants, usize::MAX))]
        })
    } else {
        Callback::from(move |()| {
            let rule = sheet.general_form.clone().map(|rule| Block::Derivations(vec![rule]));
            sheet.body.iter().chain(&rule).chain(&sheet.footer).cloned().collect()
        })
    };
    html! { <Export ui={app.ui.clone()} name={view.name()} {blocks} {attachment} /> }
}

pub fn of_blocks(ui: &Ui, name: &'static str, blocks: Callback<(), Vec<Block>>) -> Html {
    html! { <Export ui={ui.clone()} {name} {blocks} attachment={None} /> }
}

#[derive(Clone, PartialEq, Properties)]
struct Props {
    ui: Ui,
    /// Of the view.
    name: &'static str,
    /// Asked for only when the user copies or saves.
    blocks: Callback<(), Vec<Block>>,
    attachment: Option<(String, String)>,
}

#[function_component]
fn Export(props: &Props) -> Html {
    let is_open = use_state(|| false);
    let set_open = |open: bool| {
        let is_open = is_open.setter();
        Callback::from(move |()| is_open.set(open))
    };
    html! {
        <div class="export">
            <button class="quiet" aria-haspopup="dialog" onclick={set_open(true).reform(|_| ())}>{props.ui.word("export")}</button>
            if *is_open {
                <Dialog export={props.clone()} onclose={set_open(false)} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct DialogProps {
    export: Props,
    onclose: Callback<()>,
}

#[derive(PartialEq)]
enum Copied {
    /// With the name of the format.
    Done(&'static str),
    /// The clipboard is denied, so the user copies this by hand.
    Denied(String),
}

/// A modal `dialog` is drawn over the pane's clipped edges, holds the focus, and gives it back.
#[function_component]
fn Dialog(DialogProps { export, onclose }: &DialogProps) -> Html {
    let (ui, dialog, area) = (&export.ui, use_node_ref(), use_node_ref());
    let copied = use_state(|| None);
    use_effect_with(dialog.clone(), {
        let onclose = onclose.clone();
        move |dialog| {
            let listeners = dialog.cast().map(|dialog| open(&dialog, onclose));
            || drop(listeners)
        }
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
    let rendered = Format::ALL.map(|format| {
        let Props { ui: Ui { catalogue, .. }, blocks, .. } = export.clone();
        (
            format.name(),
            file_type(format),
            Callback::from(move |()| petitpas_export::render(&blocks.emit(()), format, &catalogue)),
        )
    });
    let attachment = export.attachment.clone().map(|(format, text)| {
        let text = Callback::from(move |()| text.clone());
        if format == "csv" {
            ("csv", ("csv", "text/csv"), text)
        } else {
            ("smtlib", ("smt2", file_type(Format::Text).1), text)
        }
    });
    let name = export.name;
    let row = |(format, (ending, mime), render): (
        &'static str,
        (&'static str, &'static str),
        Callback<(), String>,
    )| {
        let (copied, render_again) = (copied.setter(), render.clone());
        let copy = move |_| {
            let (text, copied) = (render.emit(()), copied.clone());
            let copying = transfer::copy(&text);
            yew::platform::spawn_local(async move {
                copied.set(Some(if copying.await { Copied::Done(format) } else { Copied::Denied(text) }));
            });
        };
        let save = move |_| transfer::save(&format!("{name}.{ending}"), mime, &render_again.emit(()));
        html! {
            <>
                <span>{ui.word(&format!("format-{format}"))}</span>
                <button aria-label={named("export-copy-as", format)} onclick={copy}>{ui.word("export-copy")}</button>
                <button aria-label={named("export-save-as", format)} onclick={save}>{ui.word("export-save")}</button>
            </>
        }
    };
    let title = ui.say(&Message::new("export-view").with("view", Message::new(format!("view-{name}"))));
    let status = copied.as_ref().map(|copied| match copied {
        Copied::Done(format) => named("export-copied", format),
        Copied::Denied(_) => ui.word("export-denied"),
    });
    html! {
        <dialog ref={dialog} aria-label={title.clone()}>
            <div class="export-content">
                <h2>{title}</h2>
                <div class="export-formats">{for rendered.into_iter().chain(attachment).map(row)}</div>
                <p role="status">{status}</p>
                if let Some(Copied::Denied(text)) = &*copied {
                    <textarea ref={area} readonly=true rows="8" aria-label={ui.word("export-text")} value={text.clone()} />
                }
                <form method="dialog"><button>{ui.word("close")}</button></form>
            </div>
        </dialog>
    }
}

fn open(dialog: &HtmlDialogElement, onclose: Callback<()>) -> [EventListener; 3] {
    _ = dialog.show_modal();
    let own = dialog.clone();
    [
        EventListener::new(dialog, "close", move |_| onclose.emit(())),
        // The arrows must not move the cursor of the view being exported.
        EventListener::new(dialog, "keydown", |key| key.stop_propagation()),
        // The content covers the dialog, so a click on the dialog itself is on its backdrop.
        EventListener::new(dialog, "click", move |click| {
            if click.target() == click.current_target() {
                own.close();
            }
        }),
    ]
}

/// The ending of a file's name, and its media type.
fn file_type(format: Format) -> (&'static str, &'static str) {
    match format {
        Format::Latex => ("tex", "application/x-tex"),
        Format::Typst => ("typ", "text/vnd.typst"),
        Format::Svg => ("svg", "image/svg+xml"),
        Format::Text => ("txt", "text/plain;charset=utf-8"),
    }
}
