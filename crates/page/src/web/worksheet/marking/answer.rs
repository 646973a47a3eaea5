//! One student's answer to one exercise, with the instructor's mark and comment.

use super::Event;
use super::table::{Same, sign};
use crate::web::dialog::Modal;
use crate::web::entry::Entry;
use crate::web::prelude::*;
use petitpas_protocol::worksheet::marks::{HandMark, spelled};
use petitpas_protocol::worksheet::{Audience, Mistake, Review, Submission, Work, words};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub sheet: String,
    pub row: Same,
    pub position: usize,
    pub exercise: usize,
    /// The positions of the students before and after.
    pub neighbours: [Option<usize>; 2],
}

#[function_component]
pub fn Answer(
    &Props { ref ui, ref sheet, row: Same(ref row), position, exercise, neighbours }: &Props,
) -> Html {
    let (paper, refused, place) = (use_state(|| None), use_state(|| None), (position, exercise));
    let (pen, cell) = (Pen::new(ui, None), &row.cells[exercise]);
    use_effect_with(place, {
        let work = Work { sheet: sheet.clone(), checked: [cell.name.clone()].into(), ..row.work.clone() };
        let (ui, paper) = (ui.clone(), paper.setter());
        move |_| {
            let submission = Submission { work, locale: ui.locale(), audience: Audience::Student };
            let reviewing = ui.client.errand::<Result<Review, Mistake>>(Errand::Review(submission));
            yew::platform::spawn_local(async move {
                let review = reviewing
                    .await
                    .map_err(Message::from)
                    .and_then(|review| review.map_err(|mistake| mistake.message));
                let blocks = review
                    .map_or_else(|reason| vec![reason.into()], |review| review.exercises[exercise].blocks());
                paper.set(Some((place, blocks)));
            });
        }
    });
    let (mark, worth, send, told) =
        (cell.by_hand.clone(), f64::from(cell.worth), ui.on(Event::Mark), refused.setter());
    let set_points = move |text: String| {
        let number = JsValue::from(text.replace(',', ".")).unchecked_into_f64();
        let points = Some(number).filter(|points| !text.trim().is_empty() && (0.0..=worth).contains(points));
        told.set((points.is_none() && !text.trim().is_empty()).then_some(place));
        send.emit(HandMark { points, out_of: Some(worth), ..mark.clone() });
    };
    let mark = cell.by_hand.clone();
    let neighbour = |key, other: Option<usize>| {
        html! {
            <button aria-disabled={other.is_none().to_string()} onclick={other.map(|other| ui.on(move |_| Event::Open(Some((other, exercise)))))}>{ui.word(key)}</button>
        }
    };
    let earned = Message::new("feedback-points")
        .with("status", Message::new(format!("status-{}", cell.status().name())))
        .with("score", words(&spelled(cell.points(), ui.locale())))
        .count("total", cell.worth);
    let blocks = paper.iter().filter(|(own, _)| *own == place).flat_map(|(_, blocks)| blocks);
    html! {
        <Modal ui={ui.clone()} title={row.label().to_string()} class={classes!("answer-dialog")} onclose={ui.on(|_| Event::Open(None))}>
            <div class="buttons">{neighbour("marking-previous-student", neighbours[0])}{neighbour("marking-next-student", neighbours[1])}</div>
            <div class="paper">{for blocks.map(|block| pen.block(block))}</div>
            <div class="feedback">
                <p class="mark" role="status">{sign(cell.status())}{" "}{ui.say(&earned)}</p>
                {for cell.feedback.iter().filter(|_| cell.is_attempted).map(|block| pen.block(block))}
            </div>
            <div class="fields">
                <label class="field" key={format!("points {position}")}>
                    <span>{ui.word("marking-points")}</span>
                    <Entry label={ui.word("marking-points")} value={cell.by_hand.points.map(|_| spelled(cell.points(), ui.locale())).unwrap_or_default()} oninput={set_points} />
                    <span class="alert" role="alert">{(*refused == Some(place)).then(|| ui.say(&Message::new("sheet-bad-points").count("limit", cell.worth)))}</span>
                </label>
                <label class="field is-wide" key={format!("comment {position}")}>
                    <span>{ui.word("marking-comment")}</span>
                    <Entry label={ui.word("marking-comment")} rows=2 value={cell.by_hand.comment.clone()} oninput={ui.on(move |comment| Event::Mark(HandMark { comment, ..mark.clone() }))} />
                </label>
            </div>
        </Modal>
    }
}
