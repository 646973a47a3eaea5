//! The sheet's own bar, what it must say of itself, and its exercises.

use super::{Event, Mode, exercise, form, marking, merge};
use crate::web::export;
use crate::web::page::files;
use crate::web::prelude::*;
use crate::web::ui::typed;
use petitpas_protocol::worksheet::marks::spelled;
use petitpas_protocol::worksheet::{Mistake, Work, words};

pub fn view(app: &App, sheet: &Worksheet) -> Html {
    let (ui, review) = (&app.ui, sheet.review.as_ref());
    let title = review
        .map(|review| review.title.clone())
        .filter(|title| !title.is_empty())
        .unwrap_or(ui.word("view-sheet"));
    let (pen, selected) = (
        Pen::new(ui, None),
        sheet.author.selected.filter(|_| sheet.mode == Mode::Edit && !sheet.author.wants_text),
    );
    // Beside the form, the preview is of the exercise that is being written.
    let exercises = review
        .iter()
        .flat_map(|review| &review.exercises)
        .enumerate()
        .filter(|(at, _)| selected.is_none_or(|own| own == *at));
    let content = match sheet.mode {
        Mode::Mark => marking::view(app, sheet),
        _ if sheet.shows_solutions() => html! {
            <div class="paper">{for review.iter().flat_map(|review| review.blocks()).skip(usize::from(review.is_some_and(|own| !own.title.is_empty()))).map(|block| pen.block(&block))}</div>
        },
        _ => html! {
            <div class="exercise-list" inert={sheet.mistake.is_some()}>{for exercises.map(|(_, shown)| exercise::view(ui, sheet, shown))}</div>
        },
    };
    html! {
        <div class={classes!("worksheet", (sheet.mode == Mode::Mark).then_some("is-marking"))} role={app.page.is_some().then_some("main")}>
            {if sheet.mode == Mode::Edit { form::view(app, sheet) } else { Html::default() }}
            <div class="exercises">
                <div class="sheet-bar"><h2>{title}</h2>if sheet.mode != Mode::Mark { {tools(app, sheet)} }</div>
                {notes(app, sheet)}
                {content}
                {if sheet.mode == Mode::Answer { set_aside(ui, sheet) } else { Html::default() }}
            </div>
            {sheet.dispute.as_ref().map(|dispute| merge::view(ui, sheet, dispute)).unwrap_or_default()}
        </div>
    }
}

fn tools(app: &App, sheet: &Worksheet) -> Html {
    let (ui, printed) = (&app.ui, sheet.review.clone());
    let (score, total) = sheet.review.as_ref().map_or((0.0, 0), |review| review.score());
    let score =
        Message::new("sheet-score").with("score", words(&spelled(score, ui.locale()))).count("total", total);
    let blocks = Callback::from(move |()| printed.as_ref().map(|review| review.blocks()).unwrap_or_default());
    html! {
        <>
            <p role="status" class="score" hidden={sheet.shows_solutions()}>{ui.say(&score)}</p>
            <label>
                {ui.word("sheet-student")}
                <input type="text" autocomplete="name" maxlength="100" readonly={sheet.is_name_fixed} value={sheet.work.student.clone()} oninput={ui.on(|event| Event::Rename(typed(&event)))} />
            </label>
            if sheet.mode == Mode::Answer {
                {ui.button("sheet-save-answers", || Event::Save)}
                {files::picker(app, "sheet-load-answers", |_, text| Event::Load(text).into())}
            }
            if app.page.is_some() { <button class="quiet" onclick={|_| _ = gloo::utils::window().print()}>{ui.word("print")}</button> }
            {export::of_blocks(ui, "sheet", blocks)}
        </>
    }
}

fn notes(app: &App, sheet: &Worksheet) -> Html {
    let (ui, review) = (&app.ui, sheet.review.as_ref());
    let note = |key: &str, is_warning: bool, mistake: &Mistake| {
        let place = sheet.author.place_of(mistake.line).filter(|_| sheet.mode == Mode::Edit);
        let message = match place {
            Some(place) => Message::new(format!("{key}-in")).with("place", form::place(ui, place)),
            None => Message::new(key).count("line", mistake.line),
        };
        let message = message.with("finding", mistake.message.clone());
        html! { <p class={classes!("notice", is_warning.then_some("warning"))}><span>{Pen::new(ui, None).message(&message)}</span></p> }
    };
    let warnings = review
        .filter(|_| sheet.mode != Mode::Answer && sheet.mistake.is_none())
        .map_or(&[][..], |review| &review.warnings[..]);
    let is_empty = sheet.mode == Mode::Edit
        && sheet.mistake.as_ref().is_some_and(|mistake| mistake.message.key() == "sheet-empty");
    let has_changed = |name: &String| sheet.work.changed.contains_key(name);
    let changed = (1..)
        .zip(review.iter().flat_map(|review| &review.exercises))
        .filter(|(_, shown)| has_changed(&shown.name))
        .map(|(number, _)| number)
        .join(", ");
    html! {
        <div class="sheet-notes" aria-live="polite">
            if is_empty {
                <p class="aside">{ui.word("author-empty")}</p>
            } else if let Some(mistake) = &sheet.mistake {
                {note("sheet-mistake", false, mistake)}
            }
            <>{for warnings.iter().map(|warning| note("sheet-warning", true, warning))}</>
            if let Some(failure) = sheet.failure {
                <p class="notice">{ui.word(failure.key())}{ui.button("try-again", || Event::Retry)}</p>
            }
            if app.is_downloading { <p class="aside">{ui.word("engine-downloading")}</p> }
            if !sheet.is_kept { <p class="notice">{ui.word("sheet-not-kept")}</p> }
            if sheet.mode == Mode::Answer {
                if !changed.is_empty() { <p class="changed">{ui.say(&Message::new("sheet-corrected").with("numbers", words(&changed)))}</p> }
                if review.is_some_and(|review| review.varies) && !sheet.is_name_fixed { <p class="aside">{ui.word("sheet-varies")}</p> }
            }
        </div>
    }
}

fn set_aside(ui: &Ui, sheet: &Worksheet) -> Html {
    let Some(review) = &sheet.review else { return Html::default() };
    let mut answers = sheet.work.set_aside.clone();
    answers.retain(|name, own| {
        sheet.work.answers.get(name) != Some(own) || review.exercises.iter().all(|shown| shown.name != *name)
    });
    let removed = Work { answers, ..Work::default() };
    html! {
        if !removed.answers.is_empty() {
            <section class="exercise set-aside">
                <h3>{ui.word("sheet-set-aside")}</h3>
                {for removed.answers.keys().map(|name| html! { <><p>{ui.say(&Message::new("sheet-set-aside-name").code("name", name))}</p>{merge::listed(&removed, name)}</> })}
            </section>
        }
    }
}
