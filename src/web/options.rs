//! The options of the run and of the analysis.

use super::app::{App, Event};
use super::model::Command;
use super::page;
use super::ui::{Ui, adjust, look, typed};
use crate::lab::settings::Control;
use crate::lab::{Language, Setting, Setup, Unset};
use petitpas_notation::Message;
use yew::prelude::*;

pub fn view(app: &App) -> Html {
    let ui = &app.ui;
    let Setup { run, analysis, ignore_case, language, .. } = &app.model.document.setup;
    let is_imp = *language == Language::Imp;
    let set_thresholds = ui.on(|event| {
        let text = typed(&event);
        adjust(|setup| setup.analysis.thresholds = text)
    });
    html! {
        <section class="options" aria-label={ui.word("options")}>
            <fieldset hidden={*language != Language::Pl}>
                <legend>{ui.word("setting-search")}</legend>
                if *language == Language::Pl {
                    {for [Setting::Search, Setting::Answers, Setting::Numerals].map(|own| setting(app, own))}
                }
            </fieldset>
            <fieldset hidden={*language == Language::Pl}>
                <legend>{ui.word("options-analysis")}</legend>
                {setting(app, Setting::Domain)}
                {ui.checkbox("option-widening", analysis.widening, |on| adjust(move |setup| setup.analysis.widening = on))}
                if is_imp {
                    {ui.checkbox("option-narrowing", analysis.narrowing, |on| adjust(move |setup| setup.analysis.narrowing = on))}
                    {number(ui, "option-unroll", analysis.unroll as u64, |setup, n| setup.analysis.unroll = n as usize)}
                    {setting(app, Setting::Partition)}
                } else {
                    {setting(app, Setting::Assume)}
                }
                {number(ui, "option-delay", analysis.delay as u64, |setup, n| setup.analysis.delay = n as usize)}
                <label>
                    {ui.word("option-thresholds")}
                    <input type="text" class="wide" value={analysis.thresholds.clone()} placeholder={ui.word("option-thresholds-hint")} oninput={set_thresholds} />
                </label>
                {number(ui, "option-max-iterates", analysis.max_iterates as u64, |setup, n| setup.analysis.max_iterates = n as usize)}
            </fieldset>
            <fieldset hidden={!is_imp}>
                <legend>{ui.word("options-run")}</legend>
                {setting(app, Setting::Semantics)}
                {setting(app, Setting::Gc)}
                {setting(app, Setting::IntBits)}
                {setting(app, Setting::Overflow)}
                {ui.checkbox("option-unset", run.unset == Unset::Error, |on| {
                    adjust(move |setup| setup.run.unset = if on { Unset::Error } else { Unset::Zero })
                })}
                {ui.checkbox("option-ignore-case", *ignore_case, |on| adjust(move |setup| setup.ignore_case = on))}
                {ui.checkbox("option-random", run.seed.is_some(), |on| adjust(move |setup| setup.run.seed = on.then_some(0)))}
                {run.seed.map(|seed| number(ui, "option-seed", seed, |setup, n| setup.run.seed = Some(n.into()))).unwrap_or_default()}
                if app.page.is_some() { {ui.button("open-in-rule-lab", || Command::OpenInRuleLab)} }
            </fieldset>
            <fieldset>
                <legend>{ui.word("options-display")}</legend>
                if !app.model.is_presenting { {ask_the_room(app)} }
                if app.page.is_some() { {page::theme_menu(app)} }
            </fieldset>
        </section>
    }
}

pub fn setting(app: &App, setting: Setting) -> Html {
    let (ui, document) = (&app.ui, &app.model.document);
    let (key, value) = (format!("setting-{}", setting.name()), document.setting(setting));
    let set = move |value| Command::Set(setting, value);
    let field = |hint: String| {
        html! {
            <label>
                {ui.word(&key)}
                <input type="text" class="setting" style={format!("width: {}ch", hint.len().max(value.len().min(24)) + 4)} autocomplete="off" spellcheck="false"
                    placeholder={hint} value={value.to_string()} oninput={ui.on(move |event| set(typed(&event)))} />
            </label>
        }
    };
    match setting.control(document.setup.language) {
        Control::Field(hint) => field(hint.into()),
        Control::Formula => field(ui.word(&format!("{key}-default"))),
        Control::Menu(names) => {
            let chosen =
                names.iter().rfind(|&&name| value.is_empty() || name == value).copied().unwrap_or_default();
            let label = |name: &str| {
                if matches!(setting, Setting::Domain | Setting::Against) {
                    ui.say(&Message::domain(name))
                } else {
                    ui.word(&format!("{key}-{name}"))
                }
            };
            let menu = ui.menu(
                ui.word(&key),
                names.iter().map(|&name| (name.into(), label(name))).collect(),
                chosen,
                set,
            );
            // Two menus of domains stand side by side.
            if setting == Setting::Against {
                html! { <label>{ui.word(&key)}{menu}</label> }
            } else {
                menu
            }
        }
        Control::Switch => ui.checkbox(&key, value == "on", move |on| set(if on { "on" } else { "" }.into())),
    }
}

pub fn toggle(app: &App) -> Html {
    html! { <button aria-expanded={app.shows_options.to_string()} onclick={app.ui.on(|_| Event::ToggleOptions)}>{app.ui.word("options")}</button> }
}

pub fn ask_the_room(app: &App) -> Html {
    app.ui.checkbox("ask-the-room", app.model.document.lens.ask_the_room, |on| {
        look(move |lens| lens.ask_the_room = on)
    })
}

pub fn hide_bookkeeping(app: &App) -> Html {
    app.ui.checkbox("option-hide-bookkeeping", app.model.document.lens.hide_bookkeeping, |on| {
        look(move |lens| lens.hide_bookkeeping = on)
    })
}

/// An empty field is 0, and 0 shows as a hint, so that a field can be cleared and typed in.
fn number(ui: &Ui, key: &str, value: u64, set: fn(&mut Setup, u32)) -> Html {
    let oninput = ui.on(move |event| {
        let n = typed(&event).parse::<f64>().unwrap_or(0.0) as u32;
        adjust(move |setup| set(setup, n))
    });
    let value = if value == 0 { String::new() } else { value.to_string() };
    html! { <label>{ui.word(key)}<input type="number" class="long" min="0" placeholder="0" {value} {oninput} /></label> }
}
