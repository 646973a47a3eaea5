//! The panes: each has a menu of views, and that view's own controls.

use super::app::App;
use super::draw::SheetView;
use super::model::Command;
use super::ui::{Ui, look};
use super::{export, options, program};
use crate::lab::scene::{Frame, IterateRange, Lens, Outline, View};
use crate::lab::{Language, Setting};
use petitpas_notation::Message;
use yew::prelude::*;

pub fn view(app: &App) -> Html {
    let panes: Vec<(usize, View)> = app.model.panes().iter().copied().enumerate().collect();
    // Large text, or a course page's column, leaves room for two columns only.
    let most_in_a_row = if app.model.is_presenting || app.embed.is_some() { 2 } else { 3 };
    let per_column = if panes.len() > most_in_a_row { panes.len().div_ceil(3).max(2) } else { 1 };
    let column = |panes: &[(usize, View)]| html! { <div key={panes[0].0} class="column">{for panes.iter().map(|&(position, view)| pane(app, position, view))}</div> };
    let class = classes!("panes", (app.model.is_stale() || app.is_downloading).then_some("is-stale"));
    html! { <div {class} role={app.page.is_some().then_some("main")}>{for panes.chunks(per_column).map(column)}</div> }
}

fn pane(app: &App, position: usize, view: View) -> Html {
    let ui = &app.ui;
    let language = app.model.document.setup.language;
    let own = language.views();
    let sheet = app.model.sheet(view);
    let is_useful = |&setting: &Setting| {
        if matches!(setting, Setting::IntBits | Setting::Overflow) {
            return own.contains(&View::Paths) && !app.model.document.setup.int_bits.is_empty();
        }
        let applies = |outline: &Outline| match setting {
            Setting::Iterate => !outline.loop_lines.is_empty(),
            Setting::Semantics | Setting::Gc => outline.uses_heap && !app.model.is_presenting,
            Setting::IteratesOf => own.contains(&View::Wp) && !app.model.is_presenting,
            Setting::Search | Setting::Answers | Setting::Numerals => !app.model.is_presenting,
            Setting::Assume => app.model.document.setting(Setting::Domain) == "relational",
            Setting::Working => app.model.document.setting(Setting::Domain) != "relational",
            _ => true,
        };
        app.model.outline.as_deref().is_some_and(applies) || !app.model.document.setting(setting).is_empty()
    };
    // A row of its own would take a fifth of a small pane.
    let (beside_title, settings): (Vec<Setting>, Vec<Setting>) = Setting::of(view)
        .iter()
        .copied()
        .filter(is_useful)
        .partition(|&setting| setting == Setting::IteratesOf);
    html! {
        <section key={position} class={classes!("pane", format!("view-{}", view.name()))} aria-label={title(ui, view)}>
            <header>
                <ViewMenu ui={ui.clone()} {language} {position} {view} />
                <div class="tools">{tools(app, view)}{for beside_title.iter().map(|&setting| options::setting(app, setting))}</div>
                <div class="corner">
                    {export::control(app, view, sheet.clone())}
                    if app.model.panes().len() > 1 && app.page.is_some() {
                        <button class="quiet close" aria-label={ui.word("pane-close")} title={ui.word("pane-close")}
                            onclick={ui.on(move |_| Command::ClosePane(position))}>{"×"}</button>
                    }
                </div>
            </header>
            if !settings.is_empty() {
                <div class="settings">{for settings.iter().map(|&setting| options::setting(app, setting))}</div>
            }
            if view == View::Program {
                {program::view(app)}
            } else if view == View::Second {
                {program::second(app)}
            } else {
                <SheetView ui={ui.clone()} {view} is_stale={app.model.is_stale()} {sheet} />
            }
        </section>
    }
}

fn title(ui: &Ui, view: View) -> String {
    ui.word(&format!("view-{}", view.name()))
}

#[derive(PartialEq, Properties)]
struct ViewMenuProps {
    ui: Ui,
    language: Language,
    position: usize,
    view: View,
}

/// A component of its own, so that a step does not look up the title of every view.
#[function_component]
fn ViewMenu(&ViewMenuProps { ref ui, language, position, view }: &ViewMenuProps) -> Html {
    let own = language.views();
    let views = own.iter().copied().chain((!own.contains(&view)).then_some(view));
    let views = views.map(|view| (view.name().to_string(), title(ui, view))).collect();
    let label = ui.say(&Message::new("view-of-pane").count("number", position + 1));
    ui.menu(label, views, view.name(), move |name| {
        Command::ShowIn(position, View::named(&name).unwrap_or(view))
    })
}

fn tools(app: &App, view: View) -> Html {
    let (ui, lens) = (&app.ui, &app.model.document.lens);
    let range = app.model.frame.as_ref().and_then(|frame| frame.iterates.as_ref());
    let counted = |subject, count: fn(&Frame) -> usize, cursor| {
        let count = app.model.frame.as_deref().map(count).filter(|&count| count > 0);
        count.map(|count| stepper(app, subject, count, cursor)).unwrap_or_default()
    };
    match view {
        View::Program if app.is_readonly() => Html::default(),
        View::Program if app.model.document.setup.language == Language::Pl => language_menu(app),
        View::Program => html! { <>{language_menu(app)}{ui.button("format", || Command::Format)}</> },
        View::Steps if app.model.document.setup.language == Language::Imp => options::hide_bookkeeping(app),
        View::Rules
            if app.model.document.setup.language == Language::Imp
                && app.page.is_some()
                && !app.model.is_presenting =>
        {
            ui.button("open-in-rule-lab", || Command::OpenInRuleLab)
        }
        View::Tree => html! {
            <>
                {ui.checkbox("option-whole-tree", lens.whole_tree, |on| look(move |lens| lens.whole_tree = on))}
                {ui.checkbox("option-expressions", lens.expressions, |on| look(move |lens| lens.expressions = on))}
            </>
        },
        View::Deduction => {
            ui.checkbox("option-whole-tree", lens.whole_tree, |on| look(move |lens| lens.whole_tree = on))
        }
        View::Iterates | View::Table | View::Cases | View::Heap => {
            let of_loop = view != View::Heap && range.is_none_or(|range| !range.is_marking);
            let stepped = range.filter(|range| range.count > 0 && (of_loop || range.is_marking));
            html! {
                <>
                    {if of_loop { loop_menu(app, range) } else { Html::default() }}
                    {range.filter(|range| of_loop && (view == View::Iterates || view == View::Table && lens.setting(Setting::IteratesOf) == "denotation") && !range.variables.is_empty()).map(|range| variable_menu(app, range)).unwrap_or_default()}
                    {stepped.map(|range| stepper(app, "iterate", range.count, |lens| &mut lens.iterate)).unwrap_or_default()}
                </>
            }
        }
        View::Lattice | View::Plot => html! {
            <>
                {loop_menu(app, range)}
                {range.filter(|range| view == View::Lattice && !range.variables.is_empty()).map(|range| variable_menu(app, range)).unwrap_or_default()}
                {counted("iterate", |frame| frame.iterates.as_ref().map_or(0, |range| range.count), |lens| &mut lens.iterate)}
            </>
        },
        View::Graph | View::System => counted("visit", |frame| frame.visits, |lens| &mut lens.visit),
        View::Wp => counted("statement", |frame| frame.statements, |lens| &mut lens.statement),
        View::Equations => counted("equation", |frame| frame.equations, |lens| &mut lens.equation),
        View::Paths => counted("node", |frame| frame.nodes, |lens| &mut lens.node),
        _ => Html::default(),
    }
}

fn language_menu(app: &App) -> Html {
    let (ui, chosen) = (&app.ui, app.model.document.setup.language);
    if app.page.is_none() || app.model.is_presenting {
        return Html::default();
    }
    let languages = Language::ALL
        .map(|language| (language.name().into(), ui.word(&format!("language-{}", language.name()))));
    ui.menu(ui.word("language"), languages.into(), chosen.name(), move |name| {
        Command::Switch(Language::named(&name).unwrap_or(chosen))
    })
}

fn loop_menu(app: &App, range: Option<&IterateRange>) -> Html {
    let ui = &app.ui;
    let Some(lines) =
        app.model.outline.as_ref().map(|outline| &outline.loop_lines).filter(|lines| lines.len() > 1)
    else {
        return Html::default();
    };
    let label = |key, line: usize| ui.say(&Message::new(key).count("line", line));
    let chosen = app.model.document.lens.chosen_loop.filter(|&position| position < lines.len());
    let following = match range.and_then(|range| lines.get(range.shown_loop)).filter(|_| chosen.is_none()) {
        Some(&line) => label("loop-following-at", line),
        None => ui.word("loop-following"),
    };
    let each =
        lines.iter().enumerate().map(|(position, &line)| (position.to_string(), label("loop-line", line)));
    let options = std::iter::once((String::new(), following)).chain(each).collect();
    let chosen = chosen.map(|position| position.to_string()).unwrap_or_default();
    ui.menu(ui.word("chosen-loop"), options, &chosen, |value| {
        look(move |lens| (lens.chosen_loop, lens.iterate) = (value.parse().ok(), None))
    })
}

fn variable_menu(app: &App, range: &IterateRange) -> Html {
    let options = range.variables.iter().map(|name| (name.clone(), name.clone())).collect();
    app.ui.menu(app.ui.word("chosen-variable"), options, &range.shown_variable, |name| {
        look(|lens| lens.variable = Some(name))
    })
}

/// Iterates, equations, preconditions, paths and visits each have a `cursor` of their own, which goes through `count` of them.
fn stepper(app: &App, subject: &str, count: usize, cursor: fn(&mut Lens) -> &mut Option<usize>) -> Html {
    let (ui, last) = (&app.ui, count - 1);
    let word = |part| ui.word(&format!("{subject}-{part}"));
    let button = |part, glyph: String, change: fn(Option<usize>, usize) -> usize| {
        let onclick = ui.on(move |_| {
            look(move |lens| *cursor(lens) = Some(change(cursor(lens).map(|index| index.min(last)), last)))
        });
        html! { <button aria-label={word(part)} title={word(part)} {onclick}>{glyph}</button> }
    };
    html! {
        <>
            <span class="stepper">
                {button("previous", "‹".into(), |index, last| index.map_or(last, |index| index.saturating_sub(1)))}
                {button("next", word("next-short"), |index, last| index.map_or(0, |index| (index + 1).min(last)))}
            </span>
            if cursor(&mut app.model.document.lens.clone()).is_some() {
                <button title={word("all-hint")} onclick={ui.on(move |_| look(move |lens| *cursor(lens) = None))}>{word("all")}</button>
            }
        </>
    }
}
