//! Students against exercises.

use super::{Event, Marking};
use crate::web::prelude::*;
use petitpas_core::SortedMap;
use petitpas_protocol::worksheet::Shown;
use petitpas_protocol::worksheet::marks::{Cell, Row, Status, Summary, spelled};

/// A row that is drawn again only once it is replaced.
#[derive(Clone)]
pub struct Same(pub Rc<Row>);

impl PartialEq for Same {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// So that no status is told by its colour alone.
pub fn sign(status: Status) -> Html {
    html! { <span class={classes!("sign", status.name())} aria-hidden="true">{["✓", "(✓)", "✗", "?", "–"][status as usize]}</span> }
}

pub fn view(ui: &Ui, marking: &Marking, exercises: &[Shown]) -> Html {
    let head = |(at, shown): (usize, &Shown)| {
        html! {
            <th scope="col">
                <button aria-pressed={(at == marking.examined).to_string()} title={ui.say(&shown.title)} aria-label={ui.say(&shown.title)} onclick={ui.on(move |_| Event::Examine(at))}>
                    {at + 1}<small>{Summary::of(marking.rows.iter().map(Rc::as_ref), at).rate()}{"%"}</small>
                </button>
            </th>
        }
    };
    let mut names = SortedMap::<&str, usize>::new();
    marking.rows.iter().filter_map(|row| student(row)).for_each(|name| *names.entry(name).or_default() += 1);
    let line = |(position, row): (usize, &Rc<Row>)| {
        html! {
            <Line key={position} ui={ui.clone()} row={Same(row.clone())} {position} width={exercises.len()} has_namesake={student(row).is_some_and(|name| names.get(name) > Some(&1))} />
        }
    };
    html! {
        <>
            <p class="aside">{ui.word("marking-table-note")}</p>
            <div class="marks" tabindex="0" role="group" aria-label={ui.word("marking")}>
                <table>
                    <thead><tr><th scope="col">{ui.word("marking-student")}</th><th scope="col">{ui.word("marking-score")}</th><>{for exercises.iter().enumerate().map(head)}</></tr></thead>
                    <tbody>{for marking.rows.iter().enumerate().map(line)}</tbody>
                </table>
            </div>
        </>
    }
}

fn student(row: &Row) -> Option<&str> {
    row.cells.first().map(|cell| cell.by_hand.student.as_str())
}

#[derive(PartialEq, Properties)]
struct LineProps {
    ui: Ui,
    row: Same,
    position: usize,
    /// The count of exercises.
    width: usize,
    has_namesake: bool,
}

#[function_component]
fn Line(&LineProps { ref ui, row: Same(ref row), position, width, has_namesake }: &LineProps) -> Html {
    let cell = |(at, cell): (usize, &Cell)| {
        let (status, points) = (cell.status(), spelled(cell.points(), ui.locale()));
        let label = format!(
            "{}, {}: {}, {points}",
            row.label(),
            at + 1,
            ui.word(&format!("status-{}", status.name()))
        );
        html! {
            <td class={classes!(status.name(), (!cell.by_hand.is_empty()).then_some("is-by-hand"))}>
                <button aria-label={label} aria-haspopup="dialog" onclick={ui.on(move |_| Event::Open(Some((position, at))))}>
                    {sign(status)}if status == Status::Partly { <small>{points}</small> }
                </button>
            </td>
        }
    };
    let remarks = row
        .remarks()
        .into_iter()
        .chain(has_namesake.then(|| Message::new("marking-namesake").code("file", &row.file)));
    let remarks = remarks.map(|remark| ui.say(&remark)).join(" ");
    html! {
        <>
            <tr class="student">
                <th scope="row" title={row.file.clone()}>{row.label()}</th>
                if row.flaw.is_some() {
                    <td class="remark alert" colspan={(width + 1).to_string()}><span>{&remarks}</span></td>
                } else {
                    <td class="total">{spelled(row.score(), ui.locale())}</td><>{for row.cells.iter().enumerate().map(cell)}</>
                }
            </tr>
            if row.flaw.is_none() && !remarks.is_empty() { <tr><td /><td class="remark" colspan={(width + 1).to_string()}><span>{remarks}</span></td></tr> }
        </>
    }
}
