//! The program's pane: the editor, the input fields, and what is wrong.

use super::app::Event;
use super::editor::Editor;
use super::ui::typed;
use crate::web::prelude::*;
use petitpas_core::Place;
use petitpas_notation::Fix;
use petitpas_protocol::{InputField, Marks, Problem};

/// More than this are folded to their count, until the user asks for them.
const WARNINGS_LISTED: usize = 3;

pub fn view(app: &App) -> Html {
    let (model, language) = (&app.model, app.model.language());
    let frame = model.frame.as_ref().filter(|_| !model.is_stale());
    let stop = frame.filter(|_| model.is_at_end()).and_then(|frame| frame.ending.as_ref());
    let stop = stop.map(|ending| Problem { place: ending.place, ..ending.sentence.clone().into() });
    let marks = frame.map(|frame| frame.marks.clone()).unwrap_or_default();
    let marks = Marks {
        now: marks.now.or(stop.as_ref().and_then(|stop| stop.place)),
        error: model.problem.clone().or(stop),
        ..marks
    };
    html! {
        <>
            <Editor ui={app.ui.clone()} services={app.services.clone()} opening={app.openings}
                {language} is_readonly={app.is_readonly()} edits={model.edits.clone()}
                text={model.document.source.clone()} is_answered={model.is_current()}
                outline={model.outline.clone().filter(|_| model.problem.as_ref().is_none_or(|problem| problem.place.is_none()))}
                {marks} is_second=false />
            if let Some(verdict) = model.outline.as_ref().and_then(|outline| outline.verdict.as_ref()).filter(|_| !model.is_stale()) {
                <p class={classes!("verdict", format!("is-{verdict}"))} role="status">{app.ui.word(&format!("margin-{verdict}"))}</p>
            } else if model.outline.as_ref().is_some_and(|outline| outline.invariants.iter().any(|line| !line.brief.0.is_empty())) && !model.is_stale() {
                <p class="margin-legend abstract">{app.ui.word("margin-legend")}</p>
            }
            {problems(app)}
            {match (language.input, model.outline.as_deref()) {
                (Some(field), outline) => input_field(app, field, outline),
                (_, Some(outline)) if !outline.inputs.is_empty() => inputs(app, outline),
                _ => Html::default(),
            }}
        </>
    }
}

/// The program that the first is compared with.
pub fn second(app: &App, marks: &Marks) -> Html {
    let (model, ui) = (&app.model, &app.ui);
    let marks = if model.is_stale() { Marks::default() } else { marks.clone() };
    let explanation = marks.error.as_ref().map(|error| html! { <p class="error">{place(ui, error.place)}{Pen::new(ui, None).message(&error.message)}</p> });
    html! {
        <>
            <Editor ui={ui.clone()} services={app.services.clone()} opening={app.openings} language={model.language()}
                is_readonly={app.is_readonly()} edits={Rc::default()} text={model.document.second.clone()} is_answered={model.is_current()}
                outline={None} {marks} is_second=true />
            <div class="problems" aria-live="polite">{explanation}</div>
        </>
    }
}

fn findings(app: &App) -> &[Problem] {
    app.model.frame.as_ref().filter(|_| !app.model.is_stale()).map_or(&[], |frame| &frame.marks.findings)
}

/// What the paths have shown comes first, and takes the place of what was only suspected there.
fn warnings(app: &App) -> Vec<&Problem> {
    let known = app.model.outline.iter().flat_map(|outline| &outline.warnings);
    findings(app)
        .iter()
        .chain(known.filter(|warning| findings(app).iter().all(|finding| finding.place != warning.place)))
        .collect()
}

fn place(ui: &Ui, place: Option<Place>) -> Option<String> {
    place.map(|place| {
        ui.say(&Message::new("problem-at").count("line", place.line).count("column", place.column)) + " "
    })
}

/// The error, or else what to do about the contract and its inputs, and the warnings.
fn problems(app: &App) -> Html {
    let (ui, pen, model) = (&app.ui, Pen::new(&app.ui, None), &app.model);
    let mut lines = Vec::new();
    if let Some(Problem { place, message, related, fixes }) = &model.problem {
        let note = related.as_ref().map(|(_, note)| html! { <>{" "}{pen.message(note)}</> });
        lines.push(html! { <p class="error">{self::place(ui, *place)}{pen.message(message)}{note}{fix_buttons(app, fixes)}</p> });
    } else if let Some(Outline { advice, unfit_input, .. }) = model.outline.as_deref() {
        let has_advice = !advice.is_empty() && !model.shows(Shows::Verdict);
        lines.extend(
            has_advice.then(
                || html! { <div class="advice">{for advice.iter().map(|block| pen.block(block))}</div> },
            ),
        );
        lines.extend(unfit_input.as_ref().map(|(sentence, fitting)| {
            let mut input = model.document.input.clone();
            input.extend(fitting.iter().cloned());
            let load = Action::Load { input: input.into_iter().collect(), choices: Vec::new(), step: 0 };
            let button = (!fitting.is_empty())
                .then(|| pen.message(&Message::button(load, Message::new("input-use-fitting"))));
            html! { <p class="warning">{pen.message(sentence)}{" "}{button}</p> }
        }));
        lines.extend(listed_warnings(app));
    }
    html! { <div class="problems" tabindex={(!lines.is_empty()).then_some("0")} aria-live="polite">{for lines}</div> }
}

fn fix_buttons(app: &App, fixes: &[Fix<Place>]) -> Html {
    let button = |fix: &Fix<Place>| {
        let (label, fix) = (app.ui.say(&fix.label), fix.clone());
        html! { <>{" "}<button class="fix" onclick={app.ui.on(move |_| Command::Apply(fix.clone()))}>{label}</button></> }
    };
    fixes.iter().filter(|_| !app.is_readonly()).map(button).collect()
}

fn listed_warnings(app: &App) -> Option<Html> {
    let (ui, warnings) = (&app.ui, Some(warnings(app)).filter(|all| !all.is_empty())?);
    let is_listed =
        app.lists_warnings.unwrap_or(warnings.len() <= WARNINGS_LISTED && !app.model.is_presenting);
    let line = |warning: &&Problem| {
        // A fix changes the text, so it is said where.
        let at = place(ui, warning.place.filter(|_| !warning.fixes.is_empty()));
        html! { <p class="warning">{at}{Pen::new(ui, None).message(&warning.message)}{fix_buttons(app, &warning.fixes)}</p> }
    };
    Some(html! {
        <div class="warnings">
            <button class="quiet count opens" aria-expanded={is_listed.to_string()} onclick={ui.on(move |_| Event::ListWarnings(!is_listed))}>
                {ui.say(&Message::new("warnings").count("count", warnings.len()))}
            </button>
            {for warnings.iter().filter(|_| is_listed).map(line)}
        </div>
    })
}

fn input_field(
    app: &App,
    InputField { option, label, prompt }: InputField,
    outline: Option<&Outline>,
) -> Html {
    let (label, value) =
        (app.ui.word(label), app.model.document.options.0.get(option).cloned().unwrap_or_default());
    html! {
        <label class={classes!("inputs", (!prompt.is_empty()).then_some("query"))}>
            if prompt.is_empty() { <span class="faint">{&label}</span> } else { <code aria-hidden="true">{prompt}</code> }
            <input type="text" class="list" aria-label={label} autocomplete="off" autocapitalize="off" spellcheck="false"
                placeholder={outline.and_then(|outline| outline.usual_input.clone())} {value}
                oninput={app.ui.on(move |event| Command::Set(option, typed(&event)))} />
        </label>
    }
}

fn inputs(app: &App, outline: &Outline) -> Html {
    let (ui, pen, document) = (&app.ui, Pen::new(&app.ui, None), &app.model.document);
    let field = |(name, default): &(String, Option<String>)| {
        let (label, value, own) = (
            ui.say(&Message::new("input-field").code("name", name)),
            document.input.get(name).cloned().unwrap_or_default(),
            name.clone(),
        );
        html! {
            <label key={name.clone()}>
                {pen.formula(&Formula::letter(name).then(Formula::glyph("\u{a0}=")))}
                <input type="text" aria-label={label} {value} placeholder={default.clone()}
                    autocomplete="off" oninput={ui.on(move |event| Command::Input(own.clone(), typed(&event)))} />
            </label>
        }
    };
    let is_one_missing = outline
        .inputs
        .iter()
        .any(|(name, default)| default.is_some() && document.given().all(|(given, _)| given != name));
    html! {
        <div class="inputs" role="group" aria-label={ui.word("inputs")}>
            <span class="faint">{ui.word("inputs")}</span>
            <>{for outline.inputs.iter().map(field)}</>
            if is_one_missing {
                <span class="aside">{ui.word("inputs-missing")}</span>
            }
        </div>
    }
}
