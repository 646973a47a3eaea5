//! The program's pane: the editor, the input fields, and what is wrong.

use super::editor::Editor;
use super::ui::typed;
use crate::web::prelude::*;
use petitpas_core::Place;
use petitpas_notation::Fix;
use petitpas_protocol::{InputField, Marks, Problem};

const WARNINGS_LISTED: usize = 2;
/// Past the first ones, a warning is listed if it has a fix to offer.
const FIXES_LISTED: usize = 8;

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
            <div class="problems" tabindex={(model.problem.is_some() || breach(app).is_some() || !warnings(app).is_empty()).then_some("0")} aria-live="polite">{problems(app)}</div>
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
    let outline = app.model.outline.iter();
    let unmet = outline.clone().flat_map(|outline| &outline.unmet).filter(|_| breach(app).is_none());
    let known = unmet.chain(outline.flat_map(|outline| &outline.warnings));
    findings(app)
        .iter()
        .chain(known.filter(|warning| findings(app).iter().all(|finding| finding.place != warning.place)))
        .collect()
}

/// A run that breaks the contract says more than the conditions that fail with it, unless a pane has it already.
fn breach(app: &App) -> Option<&[Message]> {
    let is_in_pane = app.model.shows(Shows::Verdict);
    Some(&app.model.outline.as_ref()?.breach[..]).filter(|breach| !breach.is_empty() && !is_in_pane)
}

fn place(ui: &Ui, place: Option<Place>) -> Option<String> {
    place.map(|place| {
        ui.say(&Message::new("problem-at").count("line", place.line).count("column", place.column)) + " "
    })
}

fn problems(app: &App) -> Html {
    let (ui, pen) = (&app.ui, Pen::new(&app.ui, None));
    let button = |fix: &Fix<Place>| {
        let (label, fix) = (ui.say(&fix.label), fix.clone());
        html! { <>{" "}<button class="fix" onclick={ui.on(move |_| Command::Apply(fix.clone()))}>{label}</button></> }
    };
    let buttons =
        |fixes: &[Fix<Place>]| fixes.iter().filter(|_| !app.is_readonly()).map(button).collect::<Html>();
    if let Some(Problem { place, message, related, fixes }) = &app.model.problem {
        let at = self::place(ui, *place);
        return html! { <p class="error">{at}{pen.message(message)}{related.as_ref().map(|(_, note)| html! { <>{" "}{pen.message(note)}</> })}{buttons(fixes)}</p> };
    }
    let warnings = warnings(app);
    let (first, later) = warnings.split_at(warnings.len().min(WARNINGS_LISTED));
    let with_edits = later.iter().filter(|warning| warning.fixes.iter().any(|fix| !fix.edits.is_empty()));
    let listed: Vec<_> = first.iter().chain(with_edits.take(FIXES_LISTED)).collect();
    // A fix changes the text, so it is said where.
    let line = |warning: &Problem| self::place(ui, warning.place.filter(|_| !warning.fixes.is_empty()));
    html! {
        <>
            if let Some(breach) = breach(app) {
                <p class="warning">{for breach.iter().map(|sentence| html! { <>{pen.message(sentence)}{" "}</> })}</p>
            }
            {for listed.iter().map(|warning| html! { <p class="warning">{line(warning)}{pen.message(&warning.message)}{buttons(&warning.fixes)}</p> })}
            if warnings.len() > listed.len() {
                <p class="faint">{ui.say(&Message::new("more-problems").count("count", warnings.len() - listed.len()))}</p>
            }
        </>
    }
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
