//! The panes, in columns. Each has a menu of the language's panes, its options, and what the worker drew for it.

use super::draw::SheetView;
use super::{controls, export, options, program};
use crate::web::prelude::*;
use petitpas_protocol::OptionRow;
use petitpas_protocol::pane::PaneInfo;

pub fn view(app: &App) -> Html {
    // A draft of a later release may name a pane that this one lacks.
    static UNKNOWN: PaneInfo = PaneInfo { name: "unknown", options: Vec::new(), shows: None };
    let described = |name: &String| languages().pane(&app.model.document.language, name).unwrap_or(&UNKNOWN);
    let panes: Vec<(usize, &PaneInfo)> = app.model.panes().iter().map(described).enumerate().collect();
    // Large text, or a course page's column, leaves room for two columns only.
    let most_in_a_row = if app.model.is_presenting || app.embed.is_some() { 2 } else { 3 };
    let per_column = if panes.len() > most_in_a_row { panes.len().div_ceil(3).max(2) } else { 1 };
    let column = |panes: &[(usize, &'static PaneInfo)]| html! { <div key={panes[0].0} class="column">{for panes.iter().map(|&(position, info)| pane(app, position, info))}</div> };
    let class = classes!("panes", (app.model.is_stale() || app.is_downloading).then_some("is-stale"));
    html! { <div {class} role={app.page.is_some().then_some("main")}>{for panes.chunks(per_column).map(column)}</div> }
}

fn pane(app: &App, position: usize, &PaneInfo { name, ref options, .. }: &'static PaneInfo) -> Html {
    let (ui, model, content) = (&app.ui, &app.model, app.model.content(name));
    let rows = options.iter().filter_map(|name| languages().option(&model.document.language, name));
    // A row of its own would take a fifth of a small pane.
    let (beside_title, below_title): (Vec<_>, Vec<_>) =
        rows.filter(|&row| is_useful(model, row)).partition(|row| row.is_beside_title);
    html! {
        <section key={position} class={classes!("pane", format!("view-{name}"))} aria-label={title(ui, name)}>
            <header>
                <PaneMenu ui={ui.clone()} language={model.language()} {position} {name} />
                <div class="tools">
                    {controls::view(app, name, &content.controls)}
                    {for beside_title.into_iter().map(|row| options::control(app, row))}
                </div>
                <div class="corner">
                    {export::of_pane(app, name, content.clone())}
                    if model.panes().len() > 1 && app.page.is_some() {
                        <button class="quiet close" aria-label={ui.word("pane-close")} title={ui.word("pane-close")}
                            onclick={ui.on(move |_| Command::ClosePane(position))}>{"×"}</button>
                    }
                </div>
            </header>
            if !below_title.is_empty() {
                <div class="settings">{for below_title.into_iter().map(|row| options::control(app, row))}</div>
            }
            if name == pane::PROGRAM {
                {program::view(app)}
            } else if name == pane::SECOND {
                {program::second(app, &content.marks)}
            } else {
                <SheetView ui={ui.clone()} pane={name} is_stale={model.is_stale()} {content} />
            }
        </section>
    }
}

/// An option that is given always shows, so that it can be taken back.
fn is_useful(model: &Model, row: OptionRow) -> bool {
    let matters = |outline: &Rc<Outline>| outline.idle_options.iter().all(|idle| idle != row.name);
    model.document.options.has(row)
        || model.outline.as_ref().is_some_and(matters) && (row.is_projected || !model.is_presenting)
}

fn title(ui: &Ui, name: &str) -> String {
    ui.word(&format!("view-{name}"))
}

#[derive(PartialEq, Properties)]
struct PaneMenuProps {
    ui: Ui,
    language: &'static Description,
    position: usize,
    name: &'static str,
}

/// A component of its own, so that a step does not look up the title of every pane.
#[function_component]
fn PaneMenu(&PaneMenuProps { ref ui, language, position, name }: &PaneMenuProps) -> Html {
    let own = language.panes.iter().map(|pane| pane.name);
    let foreign = own.clone().all(|own| own != name).then_some(name);
    let titled = own.chain(foreign).map(|name| (name.to_string(), title(ui, name))).collect();
    let label = ui.say(&Message::new("view-of-pane").count("number", position + 1));
    ui.menu(label, titled, name, move |name| Command::ShowIn(position, name))
}
