//! What surrounds the table of marks: the files that go in, the progress, the mistakes, and the files that come out.

use super::answer::Answer;
use super::{Event, Marking, table};
use crate::web::download::{self, Made};
use crate::web::page::{files, handed};
use crate::web::prelude::*;
use crate::web::transfer;
use petitpas_protocol::worksheet::Shown;
use petitpas_protocol::worksheet::marks::{Row, Status, Summary};

const UNREAD_SHOWN: usize = 10;

pub fn view(app: &App, sheet: &Worksheet) -> Html {
    let (ui, marking) = (&app.ui, &sheet.marking);
    let exercises = sheet.review.as_ref().map_or(&[][..], |review| &review.exercises);
    let (done, count) = (marking.rows.len(), marking.class.files.len());
    let progress = Message::new("marking-progress").count("done", done).count("count", count);
    let unread = &marking.class.unread;
    let is_stopped = marking.is_stopped;
    let opened =
        marking.opened.and_then(|(at, exercise)| Some((at, exercise, marking.rows.get(at)?.clone())));
    html! {
        <div class="marking">
            <div class="buttons">
                {handed::picker(app, "marking-files", false)}{handed::picker(app, "marking-folder", true)}
                {files::picker(app, "marks-open", |_, text| Event::Load(text).into())}
                if count > 0 { {ui.button("marking-clear", || Event::Clear)} }
            </div>
            if marking.readings > 0 {
                <p role="status">{ui.word("marking-reading")}</p>
            } else if count == 0 {
                <p class="drop-here">{ui.word("marking-drop")}</p>
            }
            if done < count {
                <p class="buttons">
                    <progress max={count.to_string()} value={done.to_string()} aria-label={ui.word("marking")} /><span class="progress">{ui.say(&progress)}</span>
                    {ui.button(if is_stopped { "go-on" } else { "stop" }, move || Event::Stop(!is_stopped))}
                </p>
            } else if count > 0 {
                <div class="buttons"><span role="status" class="progress">{ui.say(&progress)}</span>{outputs(ui, sheet)}</div>
            }
            if marking.is_unsaved { <p class="notice" role="alert">{ui.word("marks-not-kept")}</p> }
            if !unread.is_empty() {
                <p class="aside">{ui.say(&Message::new("marking-unread").count("count", unread.len()).code("names", &unread.iter().take(UNREAD_SHOWN).join(", ")))}</p>
            }
            if done > 0 { {table::view(ui, marking, exercises)} }
            if let Some(shown) = exercises.get(marking.examined).filter(|_| done > 0) { {mistakes(ui, marking, shown)} }
            if let Some((position, exercise, row)) = opened {
                <Answer ui={ui.clone()} sheet={sheet.work.sheet.clone()} row={table::Same(row)} {position} {exercise} neighbours={neighbours(marking, position)} />
            }
        </div>
    }
}

/// The rows before and after it that have answers.
fn neighbours(marking: &Marking, position: usize) -> [Option<usize>; 2] {
    let has_cells = |at: &usize| !marking.rows[*at].cells.is_empty();
    [(0..position).rfind(has_cells), (position + 1..marking.rows.len()).find(has_cells)]
}

fn outputs(ui: &Ui, sheet: &Worksheet) -> Html {
    let (all, by_hand) =
        (Rc::new((sheet.work.sheet.clone(), sheet.marking.rows.clone())), sheet.marking.by_hand.clone());
    let (for_csv, for_json, for_pages) = (all.clone(), all.clone(), all.clone());
    let save = move |_| {
        let marks = by_hand.about(all.1.iter().map(Rc::as_ref));
        transfer::save(
            "by-hand.marks.json",
            "application/json",
            serde_json::to_string_pretty(&marks).expect("marks are plain data"),
        );
    };
    html! {
        <>
            {download::button(ui, "marking-csv", move |ui| marks(ui, for_csv.clone(), true))}
            {download::button(ui, "marking-json", move |ui| marks(ui, for_json.clone(), false))}
            {download::button(ui, "marking-feedback", move |ui| feedback(ui, for_pages.clone()))}
            <button onclick={save}>{ui.word("marks-save")}</button>
        </>
    }
}

/// The text of the sheet, and the rows.
type Marked = Rc<(String, Vec<Rc<Row>>)>;

async fn marks(ui: Ui, marked: Marked, is_csv: bool) -> Made {
    let rows = marked.1.iter().map(|row| Row::clone(row)).collect();
    let texts: Option<(String, String)> =
        ui.client.errand(Errand::Marks { sheet: marked.0.clone(), rows, words: ui.words().await? }).await?;
    let (csv, json) = texts.ok_or(Failure::Crashed)?;
    Ok(if is_csv {
        ("marks.csv", "text/csv", csv.into())
    } else {
        ("marks.json", "application/json", json.into())
    })
}

async fn feedback(ui: Ui, marked: Marked) -> Made {
    let (words, mut pages) = (ui.words().await?, Vec::new());
    for (position, row) in marked.1.iter().enumerate() {
        let errand = Errand::Feedback {
            sheet: marked.0.clone(),
            position,
            row: Row::clone(row).into(),
            words: words.clone(),
        };
        pages.push(ui.client.errand::<Option<(String, String)>>(errand).await?.ok_or(Failure::Crashed)?);
    }
    Ok(("feedback.zip", "application/zip", ui.client.errand(Errand::Archive(pages)).await?))
}

fn mistakes(ui: &Ui, marking: &Marking, shown: &Shown) -> Html {
    let (pen, exercise) = (Pen::new(ui, None), marking.examined);
    let summary = Summary::of(marking.rows.iter().map(Rc::as_ref), exercise);
    let count = |(status, count): (Status, usize)| html! { <li>{table::sign(status)}{" "}{ui.word(&format!("status-{}", status.name()))}{" "}<b>{count}</b></li> };
    let group = |members: &Vec<usize>| {
        let student = |&at: &usize| html! { <button key={at} class="quiet" onclick={ui.on(move |_| Event::Open(Some((at, exercise))))}>{marking.rows[at].label()}</button> };
        html! {
            <li>
                <b>{ui.say(&Message::new("marking-group").count("count", members.len()))}</b>
                {for marking.rows[members[0]].cells[exercise].feedback.iter().map(|block| pen.block(block))}
                <p>{for members.iter().map(student)}</p>
            </li>
        }
    };
    html! {
        <section class="exercise mistakes" aria-label={ui.word("marking-mistakes")}>
            <h3><span>{pen.message(&shown.title)}</span><span class="aside">{ui.say(&Message::new("marking-rate").count("rate", summary.rate()))}</span></h3>
            <ul class="counts">{for Status::ALL.into_iter().zip(summary.counts).map(count)}</ul>
            <p class="aside">{ui.word(if summary.mistakes.is_empty() { "marking-no-mistake" } else { "marking-mistakes-note" })}</p>
            <ol>{for summary.mistakes.iter().map(group)}</ol>
        </section>
    }
}
