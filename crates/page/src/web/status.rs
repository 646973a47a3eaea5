//! The line above the transport: how the run ends, the choice to make, or what went wrong.

use super::options;
use crate::web::prelude::*;
use petitpas_protocol::options::SEED;
use petitpas_protocol::{Choice, Frame};

pub fn view(app: &App) -> Html {
    let (ui, model) = (&app.ui, &app.model);
    let pen = Pen::new(ui, None);
    let frame = model.frame.as_deref().filter(|_| !model.is_stale() && !app.is_downloading);
    // Where a pane already gives the sentence, it is here for screen readers only.
    let is_said_in_pane = model.shows(Shows::Why);
    html! {
        <div class="status">
            <p role="status" class={classes!("run", is_said_in_pane.then_some("unseen"))}>
                <span class="unseen">{frame.map(|frame| ui.say(&Message::new("announce-step").count("step", frame.step)) + " ")}</span>
                <b class="step-rule" aria-hidden="true">{frame.and_then(|frame| frame.rule.clone())}</b>
                {frame.map(|frame| if is_said_in_pane { ui.say(&frame.why).into() } else { pen.message(&frame.why) })}
            </p>
            // With no program pane, nothing else would say why the panes are empty.
            if let Some(problem) = model.problem.as_ref().filter(|_| !model.has_pane(pane::PROGRAM)) {
                <p role="alert" class="alert">{pen.message(&problem.message)}</p>
            }
            {match (model.failure, frame) {
                _ if app.is_downloading => html! { <p role="status">{ui.word("engine-downloading")}</p> },
                (Some(failure), _) => html! {
                    <>
                        <p role="alert" class="reached">{ui.word(failure.key())}</p>
                        {ui.button("try-again", || Command::Explore(true))}
                    </>
                },
                (None, Some(frame)) => run(app, frame),
                _ => Html::default(),
            }}
            // Its switch is otherwise out of sight, while the panes hide what comes next.
            if model.document.options.is_on(ASK_THE_ROOM) && app.page.is_some() && !model.is_presenting && !app.shows_options {
                {options::control(app, ASK_THE_ROOM)}
            }
            if app.page.as_ref().is_some_and(|page| page.shelf.has_failed && !page.shelf.drafts().is_empty()) {
                <p role="alert" class="alert">{ui.word("storage-failed")}</p>
            }
        </div>
    }
}

fn run(app: &App, frame: &Frame) -> Html {
    let (ui, model) = (&app.ui, &app.model);
    let pen = Pen::new(ui, None);
    let is_seeded = model.document.options.has(SEED);
    let progress = match &frame.ending {
        _ if (!frame.choices.is_empty() || model.document.options.is_on(ASK_THE_ROOM))
            && !model.is_at_end() =>
        {
            Html::default()
        }
        Some(ending) if ending.outcome == "waiting" && model.is_at_end() => Html::default(),
        Some(ending) => html! {
            <>
                <p aria-live="polite" class={classes!("ending", ending.outcome.clone(), if model.is_at_end() { "reached" } else { "ahead" })}>
                    {pen.message(&ending.sentence)}
                </p>
                if ending.outcome == "out-of-fuel" { {ui.button("go-on", || Command::MoreFuel)} }
            </>
        },
        None if model.is_exploration_stopped => {
            html! { <><p>{ui.word("exploring-stopped")}</p>{ui.button("go-on", || Command::Explore(true))}</> }
        }
        None => {
            html! { <><p class="ahead">{ui.word("exploring")}</p>{ui.button("stop", || Command::Explore(false))}</> }
        }
    };
    html! {
        <>
            {frame.notice.as_ref().map(|notice| html! { <p role="alert" class="alert">{pen.message(notice)}</p> }).unwrap_or_default()}
            {progress}
            {for frame.choices.iter().enumerate().map(|(key, choice)| html! { <Chooser {key} ui={ui.clone()} choice={choice.clone()} /> })}
            if frame.choices.iter().any(|choice| choice.picked.is_none()) && !is_seeded {
                {ui.button("choose-at-random", || Command::Set(SEED.name, ((js_sys::Math::random() * 1000.0) as u64).to_string()))}
            } else if !model.document.picks.is_empty() || (is_seeded && model.outline.as_ref().is_some_and(|outline| outline.has_choices)) {
                {ui.button("forget-choices", || Command::ForgetChoices)}
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ChooserProps {
    ui: Ui,
    choice: Choice,
}

#[function_component]
fn Chooser(ChooserProps { ui, choice }: &ChooserProps) -> Html {
    let (pen, position, field) = (Pen::new(ui, None), choice.position, use_node_ref());
    let option = |(value, label): &(String, Formula)| {
        let (is_picked, value) = (choice.picked.as_ref() == Some(value), value.clone());
        let onclick = ui.on(move |_| Command::Pick(position, value.clone()));
        html! { <button aria-label={ui.read_aloud(label)} aria-pressed={is_picked.to_string()} {onclick}>{pen.formula(label)}</button> }
    };
    // Not a form, since a sandboxed frame may not submit one.
    let (typed, send) = (field.clone(), ui.on(move |value| Command::Pick(position, value)));
    let submit = Callback::from(move |()| {
        if let Some(field) = typed.cast::<HtmlInputElement>().filter(HtmlInputElement::report_validity) {
            send.emit(field.value());
        }
    });
    let onkeydown = submit.filter_reform(|key: KeyboardEvent| (key.key() == "Enter").then_some(()));
    html! {
        <div class={classes!("choice", choice.picked.is_none().then_some("awaited"))}>
            <p aria-live="polite">{pen.message(&choice.prompt)}</p>
            {for choice.options.iter().map(option)}
            if choice.options.is_empty() {
                // The browser refuses what is not an integer, in the reader's language.
                <input ref={field} type="text" required=true pattern=r"\s*[\-+−]?\d{1,1000}\s*"
                    aria-label={ui.word("chosen-value")} placeholder={choice.picked.clone()} onkeydown={move |key| _ = onkeydown.emit(key)} />
                <button onclick={submit.reform(|_| ())}>{ui.word("choose")}</button>
            }
        </div>
    }
}
