//! The author's column: the sheet as a form or as text, and what can be made of it.

use super::author::Event;
use super::text::SheetText;
use crate::web::download;
use crate::web::entry::Entry;
use crate::web::prelude::*;
use petitpas_protocol::worksheet::editing::{Change, ExerciseForm, Field, Place, Shape, SheetForm};
use petitpas_protocol::worksheet::{Mistake, words};

pub fn view(app: &App, sheet: &Worksheet) -> Html {
    let (ui, author) = (&app.ui, &sheet.author);
    let tab = |key, is_text: bool| {
        html! {
            <button aria-pressed={(author.wants_text == is_text).to_string()} disabled={!is_text && author.form.is_none()} onclick={ui.on(move |_| Event::ShowText(is_text))}>{ui.word(key)}</button>
        }
    };
    let content = match &author.form {
        _ if author.shows_text() => html! {
            <SheetText ui={ui.clone()} text={sheet.work.sheet.clone()} identity={format!("sheet {} {}", app.openings, author.revision)} faulty={sheet.mistake.as_ref().map(|mistake| mistake.line)} />
        },
        Some(form) => {
            html! { <div class="sheet-form">{outline(ui, sheet, form)}{selected(ui, sheet, form)}</div> }
        }
        None => Html::default(),
    };
    html! {
        <section class="sheet-editor" aria-label={ui.word("sheet-edit")}>
            <div class="buttons">
                {tab("author-form", false)}{tab("author-text", true)}
                <button hidden={author.wants_text} aria-disabled={author.earlier.is_empty().to_string()} onclick={ui.on(|_| Event::Undo)}>{ui.word("draft-undo")}</button>
                if author.is_own { {ui.checkbox("author-solutions", author.wants_solutions, Event::ShowSolutions)} }
            </div>
            if author.is_unsaved { <p class="notice" role="alert">{ui.word("author-not-kept")}</p> }
            {content}
        </section>
    }
}

pub fn scorm_button(ui: &Ui, sheet: String) -> Html {
    download::button(ui, "scorm-save", move |ui| {
        let sheet = sheet.clone();
        async move {
            let script = ui.client.services.classic_script().await.ok().and_then(|script| script.as_string());
            let errand = Errand::Scorm {
                sheet,
                script: script.ok_or(Failure::NotDownloaded)?,
                words: ui.words().await?,
            };
            let package: Result<Vec<u8>, Mistake> = ui.client.errand(errand).await?;
            Ok(("sheet.scorm.zip", "application/zip", package.map_err(|mistake| mistake.message)?))
        }
    })
}

fn title(ui: &Ui, exercise: &ExerciseForm) -> String {
    let (own, kind) = (
        exercise.fields.iter().find(|field| field.key.starts_with("title") && !field.value.trim().is_empty()),
        format!("exercise-kind-{}", exercise.kind),
    );
    own.map_or_else(
        || if ui.catalogue.has(&kind) { ui.word(&kind) } else { exercise.name.clone() },
        |field| field.value.clone(),
    )
}

fn outline(ui: &Ui, sheet: &Worksheet, form: &SheetForm) -> Html {
    let entry = |exercise: Option<usize>, label: String| {
        html! {
            <button aria-pressed={(sheet.author.selected == exercise).to_string()} onclick={ui.on(move |_| Event::Select(exercise))}>{label}</button>
        }
    };
    let kinds = form.kinds.iter().map(|kind| (kind.clone(), ui.word(&format!("exercise-kind-{kind}"))));
    let kinds = [(String::new(), ui.word("author-add") + "…")].into_iter().chain(kinds).collect();
    html! {
        <>
            <nav class="sheet-outline" aria-label={ui.word("view-sheet")}>
                {entry(None, ui.word("author-sheet"))}
                {for form.exercises.iter().enumerate().map(|(at, exercise)| entry(Some(at), format!("{}. {}", at + 1, title(ui, exercise))))}
            </nav>
            // A new menu each time, which is back on its first line.
            <p key={form.exercises.len()}>{ui.menu(ui.word("author-add"), kinds, "", |kind| Event::Change(Change::Add(kind)))}</p>
        </>
    }
}

fn selected(ui: &Ui, sheet: &Worksheet, form: &SheetForm) -> Html {
    let Some((at, exercise)) = sheet.author.selected.and_then(|at| Some((at, form.exercises.get(at)?)))
    else {
        return html! { <>{fields(ui, None, &form.fields)}if !form.is_bilingual { <p>{ui.button("author-translate", || Event::Translate)}</p> }</> };
    };
    let button = |key, change: Option<Change>| {
        html! {
            <button aria-disabled={change.is_none().to_string()} onclick={change.map(|change| ui.on(move |_| Event::Change(change.clone())))}>{ui.word(key)}</button>
        }
    };
    let moved = |to: Option<usize>| {
        to.filter(|&to| to < form.exercises.len()).map(|to| Change::Move { from: at, to })
    };
    let shown =
        sheet.review.iter().flat_map(|review| &review.exercises).find(|shown| shown.name == exercise.name);
    let solution = match exercise.has_solution {
        false => "author-no-solution",
        true if sheet.mistake.is_none() && shown.is_some_and(|shown| shown.is_confirmed) => {
            "author-confirmed"
        }
        true => "author-unconfirmed",
    };
    let answers =
        (!sheet.work.filled(&exercise.name).is_empty()).then(|| sheet.work.answers_to(&exercise.name));
    html! {
        <>
            <div class="buttons">
                {button("move-up", moved(at.checked_sub(1)))}{button("move-down", moved(Some(at + 1)))}
                {button("draft-duplicate", Some(Change::Duplicate(at)))}{button("draft-delete", Some(Change::Remove(at)))}
            </div>
            {fields(ui, Some(at), &exercise.fields)}
            <p role="status" class="aside" hidden={sheet.author.wants_solutions}>{ui.word(solution)}</p>
            <div class="buttons">
                {button("author-solve", answers.map(|answers| Change::Solve(at, answers)))}
                if exercise.has_solution { {button("author-unsolve", Some(Change::Solve(at, Default::default())))} }
            </div>
        </>
    }
}

/// Of a key of the sheet.
pub fn label(ui: &Ui, key: &str) -> String {
    ["field", "option"]
        .map(|kind| format!("{kind}-{key}"))
        .iter()
        .find(|own| ui.catalogue.has(own))
        .map_or(key.into(), |own| ui.word(own))
}

pub fn place(ui: &Ui, Place { exercise, key, .. }: &Place) -> Message {
    let sentence = match (exercise, key) {
        (None, _) => "sheet-place-own-field",
        (_, None) => "sheet-place-exercise",
        _ => "sheet-place-field",
    };
    let field = words(&label(ui, key.as_deref().unwrap_or_default()));
    Message::new(sentence).count("number", exercise.map_or(0, |at| at + 1)).with("field", field)
}

fn fields(ui: &Ui, exercise: Option<usize>, all: &[Field]) -> Html {
    let those = |is_usual: bool| {
        all.iter()
            .filter(|own| own.is_usual == is_usual)
            .map(|own| field(ui, exercise, own))
            .collect::<Html>()
    };
    html! {
        <div class="fields">
            <>{those(true)}</>
            <details><summary>{ui.word("author-more")}</summary><div class="fields">{those(false)}</div></details>
        </div>
    }
}

fn field(ui: &Ui, exercise: Option<usize>, Field { key, value, shape, .. }: &Field) -> Html {
    let (name, language) =
        key.split_once('.').map_or((key.as_str(), None), |(name, language)| (name, Some(language)));
    let word = |keys: &[String]| keys.iter().find(|key| ui.catalogue.has(key)).map(|key| ui.word(key));
    let label = label(ui, name);
    let label = language.map_or(label.clone(), |language| format!("{label} ({language})"));
    let own = key.clone();
    let set = move |value: String| Event::Change(Change::Set { exercise, key: own.clone(), value });
    let entry = |rows, is_code, placeholder| html! { <Entry label={label.clone()} value={value.clone()} oninput={ui.on(set.clone())} {rows} {is_code} {placeholder} /> };
    let control = match shape {
        Shape::Line(example) => entry(0, name != "title", Some(example.clone())),
        Shape::Prose => entry(2, false, None),
        Shape::Code => entry(3, true, None),
        &Shape::Switch(default) => {
            let (checked, set) = (value.parse().unwrap_or(default), set.clone());
            html! { <input type="checkbox" {checked} onchange={ui.on(move |_| set((!checked).to_string()))} /> }
        }
        Shape::Menu(values) => {
            let named = |value: &String| {
                word(&[
                    format!("field-{name}-{value}"),
                    format!("option-{name}-{value}"),
                    format!("{name}-{value}"),
                ])
            };
            let options = values.iter().chain(Some(value).filter(|own| !own.is_empty())).unique();
            let chosen =
                Some(value).filter(|own| !own.is_empty()).or(values.first()).cloned().unwrap_or_default();
            ui.menu(
                label.clone(),
                options.map(|value| (value.clone(), named(value).unwrap_or(value.clone()))).collect(),
                &chosen,
                set.clone(),
            )
        }
    };
    html! {
        <label key={format!("{exercise:?} {key}")} class={classes!("field", matches!(shape, Shape::Prose | Shape::Code).then_some("is-wide"))} data-key={key.clone()}>
            <span>{label}</span>{control}
            if let Some(note) = word(&[format!("field-{name}-note")]).filter(|_| language != Some("fr")) { <span class="aside">{note}</span> }
        </label>
    }
}
