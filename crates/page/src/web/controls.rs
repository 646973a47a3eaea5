//! The menus and buttons beside a pane's title.

use super::ui::select;
use super::{draw, options, page};
use crate::web::prelude::*;
use petitpas_protocol::Control;
use petitpas_protocol::options::ITERATE;

pub fn view(app: &App, pane: &str, Content { controls, sheet, .. }: &Content) -> Html {
    let (ui, language) = (&app.ui, app.model.language());
    let control = |control: &Control| match control {
        Control::Loops(shown) => loop_menu(app, *shown),
        Control::Variables { names, shown } => {
            let names = names.iter().map(|name| (name.clone(), name.clone())).collect();
            ui.menu(ui.word("chosen-variable"), names, shown, |name| {
                select(|selection| selection.variable = Some(name))
            })
        }
        Control::Stepper { cursor, count } => stepper(app, cursor, *count),
    };
    let is_at_desk = app.page.is_some() && !app.model.is_presenting;
    match pane {
        pane::PROGRAM if !app.is_readonly() => html! {
            <>
                if is_at_desk { {language_menu(app)} }
                if language.has_verb("fmt") { {ui.button("format", || Command::WriteIn(language.name))} }
            </>
        },
        pane::RULES if is_at_desk => options::translation(app),
        _ => {
            controls.iter().map(control).chain(draw::has_large_tree(sheet).then(|| tree_tools(app))).collect()
        }
    }
}

fn tree_tools(app: &App) -> Html {
    let ui = &app.ui;
    let zoom = |key, glyph, notches| html! { <button aria-label={ui.word(key)} title={ui.word(key)} onclick={ui.on(move |_| Command::ZoomTrees(notches))}>{glyph}</button> };
    html! {
        <>
            <span class="stepper">{zoom("tree-smaller", "−", -1)}{zoom("tree-larger", "+", 1)}</span>
            {ui.checkbox("tree-outline", app.model.document.layout.is_outlined, Command::Outline)}
        </>
    }
}

fn language_menu(app: &App) -> Html {
    let (ui, chosen) = (&app.ui, app.model.language());
    let all = languages()
        .0
        .iter()
        .map(|language| (language.name.into(), ui.word(&format!("language-{}", language.name))));
    ui.menu(ui.word("language"), all.collect(), chosen.name, move |name| {
        page::Event::Switch(languages().named(&name).unwrap_or(chosen))
    })
}

fn loop_menu(app: &App, shown: Option<usize>) -> Html {
    let ui = &app.ui;
    let Some(lines) =
        app.model.outline.as_ref().map(|outline| &outline.loop_lines).filter(|lines| lines.len() > 1)
    else {
        return Html::default();
    };
    let label = |key, line: usize| ui.say(&Message::new(key).count("line", line));
    let chosen = app.model.document.selection.chosen_loop.filter(|&position| position < lines.len());
    let following = match shown.and_then(|position| lines.get(position)).filter(|_| chosen.is_none()) {
        Some(&line) => label("loop-following-at", line),
        None => ui.word("loop-following"),
    };
    let each =
        lines.iter().enumerate().map(|(position, &line)| (position.to_string(), label("loop-line", line)));
    let options = std::iter::once((String::new(), following)).chain(each).collect();
    let chosen = chosen.map(|position| position.to_string()).unwrap_or_default();
    ui.menu(ui.word("chosen-loop"), options, &chosen, |value| {
        select(move |selection| {
            selection.chosen_loop = value.parse().ok();
            selection.move_cursor(ITERATE.name, None);
        })
    })
}

/// Moves a pane's own `cursor` through `count` places.
fn stepper(app: &App, cursor: &str, count: usize) -> Html {
    let (ui, last, cursor) = (&app.ui, count - 1, Rc::<str>::from(cursor));
    let word = |part| ui.word(&format!("{cursor}-{part}"));
    let moving = |change: fn(Option<usize>, usize) -> Option<usize>| {
        let cursor = cursor.clone();
        ui.on(move |_| {
            let cursor = cursor.clone();
            select(move |selection| {
                let index = selection.cursors.get(&*cursor).map(|&index| index.min(last));
                selection.move_cursor(&cursor, change(index, last));
            })
        })
    };
    let previous = moving(|index, last| Some(index.map_or(last, |index| index.saturating_sub(1))));
    let next = moving(|index, last| Some(index.map_or(0, |index| (index + 1).min(last))));
    html! {
        <>
            <span class="stepper">
                <button aria-label={word("previous")} title={word("previous")} onclick={previous}>{"‹"}</button>
                <button aria-label={word("next")} title={word("next")} onclick={next}>{word("next-short")}</button>
            </span>
            if app.model.document.selection.cursors.contains_key(&*cursor) {
                <button title={word("all-hint")} onclick={moving(|_, _| None)}>{word("all")}</button>
            }
        </>
    }
}
