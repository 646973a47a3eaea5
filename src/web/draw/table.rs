use super::Pen;
use crate::notation::{Formula, Row, Table, Tense};
use crate::web::model::Command;
use yew::prelude::*;

impl Pen<'_> {
    pub(super) fn table(self, table: &Table) -> Html {
        let group_starts: Vec<usize> = table
            .groups
            .iter()
            .scan(0, |column, (_, span)| Some(std::mem::replace(column, *column + span)))
            .skip(1)
            .collect();
        let class = |column| group_starts.contains(&column).then_some("starts-group");
        let heading = |title: &Formula, class: Option<&'static str>, span: Option<usize>| match title.0[..] {
            [] => html! { <td {class} /> },
            _ => html! { <th {class} colspan={span.map(|span| span.to_string())}>{self.formula(title)}</th> },
        };
        let has_cursor = table.rows.iter().any(|row| row.tense == Tense::Now);
        let row = |row: &Row| {
            let pen = self.reachable_if(self.is_reachable && (row.tense == Tense::Now || !has_cursor));
            let cell = |(column, cell): (usize, &Formula)| match row.action.clone().filter(|_| column == 0) {
                // The transport and the iterates' own buttons do the same from the keyboard.
                Some(action) => html! {
                    <td><button class="quiet" tabindex="-1" aria-label={self.ui.read_aloud(cell)}
                        onclick={self.ui.on(move |_| Command::Act(action.clone()))}>{pen.formula(cell)}</button></td>
                },
                None => {
                    html! { <td class={class(column)} colspan={(row.cells.len() == 1).then(|| table.head.len().max(1).to_string())}>{pen.formula(cell)}</td> }
                }
            };
            let tense = match row.tense {
                Tense::Plain => None,
                Tense::Now => Some("is-now"),
                Tense::Future => Some("is-future"),
            };
            html! { <tr class={tense} aria-current={(row.tense == Tense::Now).then_some("step")}>{for row.cells.iter().enumerate().map(cell)}</tr> }
        };
        html! {
            <table class={if table.head.is_empty() { "lines" } else { "grid" }}>
                if !table.head.is_empty() {
                    <thead>
                        if !table.groups.is_empty() {
                            <tr>{for table.groups.iter().enumerate().map(|(index, (title, span))| heading(title, (index > 0).then_some("starts-group"), Some(*span)))}</tr>
                        }
                        <tr>{for table.head.iter().enumerate().map(|(column, title)| heading(title, class(column), None))}</tr>
                    </thead>
                }
                <tbody>{for table.rows.iter().map(row)}</tbody>
            </table>
        }
    }
}
