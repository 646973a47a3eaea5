use super::glance::use_rows_out_of_sight;
use super::reuse::Keys;
use crate::web::prelude::*;
use petitpas_notation::{Table, Tense};

/// What the rows of a table share.
#[derive(PartialEq)]
struct Columns {
    ui: Ui,
    pane: Option<&'static str>,
    count: usize,
    group_starts: Vec<usize>,
}

impl Columns {
    fn class(&self, column: usize) -> Option<&'static str> {
        self.group_starts.contains(&column).then_some("starts-group")
    }
}

impl Pen<'_> {
    pub(super) fn table(self, table: &Table) -> Html {
        let group_starts = table
            .groups
            .iter()
            .scan(0, |column, (_, span)| Some(std::mem::replace(column, *column + span)))
            .skip(1)
            .collect();
        let columns = Rc::new(Columns {
            ui: self.ui.clone(),
            pane: self.pane,
            count: table.head.len().max(1),
            group_starts,
        });
        let heading = |title: &Formula, class: Option<&'static str>, span: Option<usize>| match title.0[..] {
            [] => html! { <td {class} /> },
            _ => html! { <th {class} colspan={span.map(|span| span.to_string())}>{self.formula(title)}</th> },
        };
        let has_cursor = table.rows.iter().any(|row| row.tense == Tense::Now);
        let row = |row: &Row| RowProps {
            columns: columns.clone(),
            row: Rc::new(row.clone()),
            is_reachable: self.is_reachable && (row.tense == Tense::Now || !has_cursor),
        };
        html! {
            <table class={if table.head.is_empty() { "lines" } else { "grid" }}>
                if !table.head.is_empty() {
                    <thead>
                        if !table.groups.is_empty() {
                            <tr>{for table.groups.iter().enumerate().map(|(index, (title, span))| heading(title, (index > 0).then_some("starts-group"), Some(*span)))}</tr>
                        }
                        <tr>{for table.head.iter().enumerate().map(|(column, title)| heading(title, columns.class(column), None))}</tr>
                    </thead>
                }
                <Rows rows={table.rows.iter().map(row).collect_vec()} />
            </table>
        }
    }
}

#[derive(PartialEq, Properties)]
struct RowsProps {
    rows: Vec<RowProps>,
}

#[function_component]
fn Rows(RowsProps { rows }: &RowsProps) -> Html {
    let (body, keys) = (use_node_ref(), use_mut_ref(Keys::default));
    let left_out = use_rows_out_of_sight(body.clone(), rows.iter().map(|row| row.row.clone()).collect());
    let rows = &rows[left_out..];
    let first_key = keys.borrow_mut().first_for(rows.iter().map(|row| &*row.row));
    html! { <tbody ref={body}>{for (first_key..).zip(rows).map(|(key, row)| html! { <RowView {key} ..row.clone() /> })}</tbody> }
}

#[derive(Clone, PartialEq, Properties)]
struct RowProps {
    columns: Rc<Columns>,
    row: Rc<Row>,
    is_reachable: bool,
}

#[function_component]
fn RowView(RowProps { columns, row, is_reachable }: &RowProps) -> Html {
    let (ui, pen) = (&columns.ui, Pen::new(&columns.ui, columns.pane).reachable_if(*is_reachable));
    let cell = |(column, cell): (usize, &Formula)| match row.action.clone().filter(|_| column == 0) {
        Some(Action::Unfold(id)) => html! {
            <td colspan={columns.count.to_string()}><button class="between" data-toggles={id.to_string()}
                onclick={ui.on(move |_| Command::Act(Action::Unfold(id)))}>{"⋮ "}{pen.formula(cell)}</button></td>
        },
        // The transport and the iterates' own buttons do the same from the keyboard.
        Some(action) => html! {
            <td><button class="quiet" tabindex="-1" aria-label={ui.read_aloud(cell)}
                onclick={ui.on(move |_| Command::Act(action.clone()))}>{pen.formula(cell)}</button></td>
        },
        None => html! {
            <td class={columns.class(column)} colspan={(row.cells.len() == 1).then(|| columns.count.to_string())}>{pen.formula(cell)}</td>
        },
    };
    let tense = (row.tense != Tense::Plain).then(|| format!("is-{}", <&str>::from(row.tense)));
    html! { <tr class={tense} aria-current={(row.tense == Tense::Now).then_some("step")}>{for row.cells.iter().enumerate().map(cell)}</tr> }
}
