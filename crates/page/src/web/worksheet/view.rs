//! The sheet's own bar, its editor, and its exercises.

use super::{Event, exercise};
use crate::web::export;
use crate::web::page::files;
use crate::web::prelude::*;
use crate::web::ui::{typed, typed_lines};
use petitpas_protocol::worksheet::Mistake;

pub fn view(app: &App, sheet: &Worksheet) -> Html {
    let (ui, review) = (&app.ui, sheet.review.as_ref());
    let (score, total) = review.map_or((0, 0), |review| review.score());
    let mistake = sheet.mistake.as_ref().map(|mistake| {
        Message::new("sheet-mistake").count("line", mistake.line).with("finding", mistake.message.clone())
    });
    // They are for the sheet's author, who has the editor open.
    let warnings = review
        .filter(|_| sheet.is_editing && mistake.is_none())
        .map_or(&[][..], |review| &review.warnings[..]);
    let warning = |warning: &Mistake| {
        let message = Message::new("sheet-warning")
            .count("line", warning.line)
            .with("finding", warning.message.clone());
        html! { <p class="notice"><span>{Pen::new(ui, None).message(&message)}</span></p> }
    };
    let (printed, work) = (sheet.review.clone(), sheet.work.clone());
    let blocks =
        Callback::from(move |()| printed.as_ref().map(|review| review.blocks(&work)).unwrap_or_default());
    html! {
        <div class="worksheet" role={app.page.is_some().then_some("main")}>
            if sheet.is_editing { {editor(app, sheet)} }
            <div class="exercises">
                <div class="sheet-bar">
                    <h2>{review.map(|review| review.title.clone()).filter(|title| !title.is_empty()).unwrap_or(ui.word("view-sheet"))}</h2>
                    <p role="status" class="score">{ui.say(&Message::new("sheet-score").count("score", score).count("total", total))}</p>
                    <label>
                        {ui.word("sheet-student")}
                        <input type="text" autocomplete="name" maxlength="100" readonly={sheet.is_name_fixed} value={sheet.work.student.clone()} oninput={ui.on(|event| Event::Rename(typed(&event)))} />
                    </label>
                    {ui.button("sheet-save-answers", || Event::Save)}
                    if app.embed.is_some() { {files::picker(app, "sheet-load-answers", |_, text| Event::Load(text).into())} }
                    {export::of_blocks(ui, "sheet", blocks)}
                </div>
                <div class="sheet-notes" aria-live="polite">
                    if let Some(mistake) = &mistake { <p class="notice">{html! { <span>{Pen::new(ui, None).message(mistake)}</span> }}</p> }
                    {for warnings.iter().map(warning)}
                    if let Some(failure) = sheet.failure {
                        <p class="notice">{ui.word(failure.key())}{ui.button("try-again", || Event::Retry)}</p>
                    }
                    if app.is_downloading { <p class="aside">{ui.word("engine-downloading")}</p> }
                    if !sheet.is_kept { <p class="notice">{ui.word("sheet-not-kept")}</p> }
                    if review.is_some_and(|review| review.varies) && !sheet.is_name_fixed { <p class="aside">{ui.word("sheet-varies")}</p> }
                </div>
                <div class="exercise-list" inert={mistake.is_some()}>
                    {for review.iter().flat_map(|review| &review.exercises).map(|shown| exercise::view(ui, sheet, shown))}
                </div>
            </div>
        </div>
    }
}

fn editor(app: &App, sheet: &Worksheet) -> Html {
    let (ui, count) = (&app.ui, sheet.work.sheet.split('\n').count());
    let number = |line: usize| html! { <div class={classes!(sheet.mistake.as_ref().filter(|mistake| mistake.line == line).map(|_| "is-faulty"))}>{line}</div> };
    html! {
        <div class="sheet-editor">
            <div class="numbers" aria-hidden="true">{for (1..=count.min(5_000)).map(number)}</div>
            <textarea aria-label={ui.word("sheet-text")} spellcheck="false" autocapitalize="off" wrap="off" rows={(count + 1).to_string()}
                value={sheet.work.sheet.clone()} oninput={ui.on(|event| Event::Edit(typed_lines(&event)))} />
        </div>
    }
}
