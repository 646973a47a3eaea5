//! The buttons and the slider that move the one cursor.

use super::app::{App, Event};
use super::model::Command;
use super::options;
use super::ui::typed;
use crate::lab::scene::{Go, View};
use petitpas_notation::Message;
use yew::prelude::*;

pub fn view(app: &App) -> Html {
    let (ui, model) = (&app.ui, &app.model);
    let (step, last, is_known) = model.frame.as_ref().map_or((0, 0, false), |frame| {
        (frame.step, frame.last_step, frame.ending.as_ref().is_some_and(|ending| ending.outcome != "waiting"))
    });
    let counted = |step| {
        let key = if is_known { "step-of" } else { "step-of-many" };
        ui.say(&Message::new(key).count("step", step).count("last", last))
    };
    let counter = counted(step);
    let outline = model.outline.as_deref();
    let hinted = |label: String, hint: &str, go: Go, disabled: bool| {
        html! { <button title={ui.word(hint)} {disabled} onclick={ui.on(move |_| go.clone())}>{label}</button> }
    };
    let is_searching = model.frame.as_ref().is_some_and(|frame| frame.is_search);
    let is_in_main = model.frame.as_ref().is_none_or(|frame| frame.call_depth == 0);
    html! {
        <div class="transport">
            <div class="main">
                {ui.button("go-start", || Command::Seek(0))}
                {ui.button("go-back", || Go::Back)}
                // Not disabled, which would take the focus from it.
                <button class={classes!("primary", (model.is_at_end() || model.is_stale()).then_some("is-spent"))} onclick={ui.on(|_| Go::Forward)}>{ui.word("go-step")}</button>
                {ui.button("go-end", || Go::End)}
                {ui.button(if app.player.is_some() { "go-pause" } else { "go-play" }, || Event::TogglePlay)}
            </div>
            <div class="jumps">
                if outline.is_some_and(|outline| !outline.loop_lines.is_empty()) {
                    {ui.button("go-next-turn", || Go::NextTurn)}
                }
                if is_searching {
                    {ui.button("go-next-answer", || Go::NextTurn)}
                    {hinted(ui.word("go-over"), "go-over-goal-hint", Go::Over, false)}
                }
                if outline.is_some_and(|outline| outline.has_functions) {
                    {hinted(ui.word("go-over"), "go-over-hint", Go::Over, false)}
                    {hinted(ui.word("go-out"), "go-out-hint", Go::Out, is_in_main)}
                }
                if app.page.is_some() && !model.is_presenting {
                    {hinted(ui.say(&Message::new("go-line").count("line", app.caret_line)), "go-line-hint", Go::Line(app.caret_line), false)}
                }
                if app.page.is_some() {
                    <button aria-pressed={model.bookmark_here().is_some().to_string()} onclick={ui.on(|_| Command::ToggleBookmark)}>{ui.word("bookmark")}</button>
                } else if model.panes().iter().any(|view| matches!(view, View::Iterates | View::Table | View::Effects)) {
                    {options::toggle(app)}
                }
            </div>
            <Slider label={ui.word("slider")} text={counter.clone()} step={model.document.step} {last}
                oninput={ui.on(|event| Command::Seek(typed(&event).parse::<f64>().unwrap_or(0.0) as u64))} />
            <span class="counter" data-widest={counted(last)}>{counter}</span>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SliderProps {
    label: String,
    text: String,
    step: u64,
    last: u64,
    oninput: Callback<InputEvent>,
}

#[function_component]
fn Slider(SliderProps { label, text, step, last, oninput }: &SliderProps) -> Html {
    let node = use_node_ref();
    // The value is set after the maximum, or the old maximum would clamp it.
    let (slider, step) = (node.clone(), *step);
    use_effect(move || {
        slider
            .cast::<web_sys::HtmlInputElement>()
            .into_iter()
            .for_each(|slider| slider.set_value_as_number(step as f64))
    });
    html! { <input ref={node} type="range" min="0" max={last.to_string()} aria-label={label.clone()} aria-valuetext={text.clone()} {oninput} /> }
}
