//! The panes, in columns. Each has its title, its options, and what the worker drew for it.

use super::app::Event;
use super::divider::{self, Between};
use super::draw::SheetView;
use super::view_menu::Purpose;
use super::{controls, export, icon, options, program};
use crate::state::arrangement::{Change, Column};
use crate::web::prelude::*;
use petitpas_protocol::pane::PaneInfo;

pub fn view(app: &App) -> Html {
    // Large text, or a course page's column, leaves room for two columns only.
    let columns = app.model.columns(if app.model.is_presenting || app.embed.is_some() { 2 } else { 3 });
    let mut parts = Vec::new();
    for (position, own) in columns.iter().enumerate() {
        parts.push(column(app, position, own));
        parts.extend(columns.get(position + 1).map(|next| {
            let share = 100 * u32::from(own.width) / (u32::from(own.width) + u32::from(next.width));
            divider::view(&app.ui, Between::Columns(position), share)
        }));
    }
    let class = classes!("panes", (app.model.is_stale() || app.is_downloading).then_some("is-stale"));
    html! { <div {class} role={app.page.is_some().then_some("main")}>{for parts}</div> }
}

fn column(app: &App, position: usize, &Column { panes, width, split }: &Column) -> Html {
    let mut parts = panes.iter().map(|name| pane(app, name)).collect_vec();
    if parts.len() == 2 {
        parts.insert(1, divider::view(&app.ui, Between::PanesOf(position), split.unwrap_or(50).into()));
    }
    let class = classes!("column", split.map(|_| "is-split"));
    let style = format!("--width: {width}; --split: {}", split.unwrap_or(50));
    html! { <div key={position} {class} {style}>{for parts}</div> }
}

fn pane(app: &App, key: &str) -> Html {
    // A draft of a later release may name a pane that this one lacks.
    static UNKNOWN: PaneInfo =
        PaneInfo { name: "unknown", options: Vec::new(), shows: None, topic: "", width: 10 };
    let &PaneInfo { name, ref options, .. } =
        languages().pane(&app.model.document.language, key).unwrap_or(&UNKNOWN);
    let (ui, model, content) = (&app.ui, &app.model, app.model.content(name));
    let rows = options.iter().filter_map(|name| languages().option(&model.document.language, name));
    // A row of its own would take a fifth of a small pane.
    let (beside_title, below_title): (Vec<_>, Vec<_>) =
        rows.filter(|&row| is_useful(model, row)).partition(|row| row.is_beside_title);
    let (title, purpose) = (ui.word(&format!("view-{name}")), Purpose::InPlaceOf(key.into()));
    html! {
        <section {key} class={classes!("pane", format!("view-{name}"))} aria-label={title.clone()}>
            <header>
                <button class="title opens" aria-haspopup="dialog" title={ui.word("view-choose")}
                    onclick={ui.on(move |_| Event::ChooseView(Some(purpose.clone())))}>{title}</button>
                <div class="tools">
                    {controls::view(app, name, &content)}
                    {for beside_title.into_iter().map(|row| options::control(app, row))}
                </div>
                <div class="corner">{export::of_pane(app, name, content.clone())}{corner(app, key)}</div>
            </header>
            if !below_title.is_empty() {
                <div class="settings">{for below_title.into_iter().map(|row| options::control(app, row))}</div>
            }
            if name == pane::PROGRAM {
                {program::view(app)}
            } else if name == pane::SECOND {
                {program::second(app, &content.marks)}
            } else {
                <SheetView ui={ui.clone()} pane={name} is_stale={model.is_stale()} {content} subject={model.outlines}
                    step={model.frame.as_ref().map(|frame| frame.step)} is_outlined={model.document.layout.is_outlined} zoom={model.document.layout.zoom} />
            }
        </section>
    }
}

fn corner(app: &App, name: &str) -> Html {
    let (ui, closed) = (&app.ui, name.to_string());
    let (key, path, wanted) = match app.model.maximised() {
        Some(_) => ("pane-restore", icon::RESTORE, None),
        None => ("pane-maximise", icon::MAXIMISE, Some(name.to_string())),
    };
    html! {
        if app.model.open_panes().len() > 1 {
            <button class="quiet" aria-label={ui.word(key)} title={ui.word(key)}
                onclick={ui.on(move |_| Command::Arrange(Change::Maximise(wanted.clone())))}>{icon::view(path)}</button>
            if app.page.is_some() {
                <button class="quiet close" aria-label={ui.word("pane-close")} title={ui.word("pane-close")}
                    onclick={ui.on(move |_| Command::Arrange(Change::Close(closed.clone())))}>{"×"}</button>
            }
        }
    }
}

/// An option that is given always shows, so that it can be taken back.
fn is_useful(model: &Model, row: OptionRow) -> bool {
    let matters = |outline: &Rc<Outline>| outline.idle_options.iter().all(|idle| idle != row.name);
    model.document.options.has(row)
        || model.outline.as_ref().is_some_and(matters) && (row.is_projected || !model.is_presenting)
}
