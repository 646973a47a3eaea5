//! The buttons and the slider that move the one cursor.

use super::app::Event;
use super::ui::typed;
use super::{embed, options};
use crate::web::prelude::*;
use petitpas_protocol::Jump;

pub fn view(app: &App) -> Html {
    let (ui, model) = (&app.ui, &app.model);
    let (step, last, is_known) = model.frame.as_ref().map_or((0, 0, false), |frame| {
        (frame.step, frame.last_step, frame.ending.as_ref().is_some_and(|ending| ending.outcome != "waiting"))
    });
    let is_asking = model.document.options.is_on(ASK_THE_ROOM);
    let counted = |step| {
        let key = if is_asking {
            "step-alone"
        } else if is_known {
            "step-of"
        } else {
            "step-of-many"
        };
        ui.say(&Message::new(key).count("step", step).count("last", last))
    };
    let counter = counted(step);
    let button = |label: String, Jump { go, hint, is_enabled, .. }: Jump| {
        html! { <button title={hint.map(|key| ui.word(&key))} disabled={!is_enabled} onclick={ui.on(move |_| go.clone())}>{label}</button> }
    };
    let (jumps, to_line) = (
        model.frame.iter().flat_map(|frame| &frame.jumps),
        Jump::new(Go::Line(app.caret_line), "go-line", Some("go-line-hint")),
    );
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
                <>{for jumps.map(|jump| button(ui.word(&jump.label), jump.clone()))}</>
                if app.page.is_some() && !model.is_presenting {
                    {button(ui.say(&Message::new(&to_line.label).count("line", app.caret_line)), to_line)}
                }
                if app.page.is_some() {
                    <button aria-pressed={model.bookmark_here().is_some().to_string()} onclick={ui.on(|_| Command::ToggleBookmark)}>{ui.word("bookmark")}</button>
                } else if model.shows(Shows::Analysis) {
                    {options::toggle(app)}
                }
                if app.services.is_in_frame() && !app.is_readonly() {
                    <button title={ui.word("embed-open-hint")} onclick={ui.on(|_| Event::Embed(embed::Event::OpenInPage))}>{ui.word("embed-open")}</button>
                }
            </div>
            if !is_asking {
            <Slider label={ui.word("slider")} text={counter.clone()} step={model.document.step} {last}
                oninput={ui.on(|event| Command::Seek(typed(&event).parse::<f64>().unwrap_or(0.0) as u64))} />
            }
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
