//! Tables whose cells are one line each. A long cell goes on in extra rows, between which a page may end.

use super::{Face, Item, Line, Paper};
use petitpas_notation::{Formula, Table, Tense};

/// Columns are not squeezed below this. A table that is still too wide is scaled down.
const NARROWEST: f32 = 11.0;
/// A table with more rows may run over several pages.
const ROWS_KEPT_TOGETHER: usize = 20;

pub struct Grid {
    pub widths: Vec<f32>,
    /// Titles over several columns, each with how many it covers.
    pub groups: Vec<(Line, usize)>,
    pub head: Vec<GridRow>,
    pub rows: Vec<GridRow>,
    /// Whether it fits across the page and is long, so that it must be broken rather than scaled.
    pub is_long: bool,
}

pub struct GridRow {
    /// One for each column.
    pub cells: Vec<Line>,
    pub is_now: bool,
}

impl Grid {
    pub const GAP: f32 = 1.0;
}

impl Paper<'_> {
    pub(super) fn table(&mut self, table: &Table) {
        let columns = table.printed_columns();
        if columns == 0 {
            return;
        }
        let spell = |cells: &[Formula]| cells.iter().map(|cell| self.line(cell.clone())).collect::<Vec<_>>();
        let rows: Vec<Vec<Line>> = table.rows.iter().map(|row| spell(&row.cells)).collect();
        let head = spell(&table.head);
        let widest = |column| {
            rows.iter()
                .chain([&head])
                .filter_map(|cells| cells.get(column))
                .map(Line::width)
                .fold(0.0, f32::max)
        };
        let mut widths: Vec<f32> = (0..columns).map(widest).collect();
        let fits = squeeze(&mut widths, self.width - Grid::GAP * columns as f32);
        let rows: Vec<GridRow> = (rows.iter().zip(&table.rows))
            .flat_map(|(cells, row)| wrap(cells, &widths, row.tense == Tense::Now))
            .collect();
        self.items.push(Item::Grid(Grid {
            groups: table.groups.iter().map(|(title, span)| (self.line(title.clone()), *span)).collect(),
            head: if head.is_empty() { Vec::new() } else { wrap(&head, &widths, false) },
            is_long: fits && rows.len() > ROWS_KEPT_TOGETHER,
            rows,
            widths,
        }));
    }
}

/// Narrows the widest columns until all fit in `room`, and says whether they do.
fn squeeze(widths: &mut [f32], room: f32) -> bool {
    let fits = |limit: f32| widths.iter().map(|width| width.min(limit)).sum::<f32>() <= room;
    let limit =
        (NARROWEST as usize..=room as usize).rev().map(|limit| limit as f32).find(|&limit| fits(limit));
    widths.iter_mut().for_each(|width| *width = width.min(limit.unwrap_or(NARROWEST)));
    limit.is_some()
}

fn wrap(cells: &[Line], widths: &[f32], is_now: bool) -> Vec<GridRow> {
    let indent = Line::default().then(Face::Code, "  ");
    let lines = |(column, &width): (usize, &f32)| match cells.get(column) {
        Some(cell) if cell.width() > width => {
            let mut lines = cell.wrapped(width - indent.width());
            lines[1..].iter_mut().for_each(|line| *line = indent.clone().followed_by(std::mem::take(line)));
            lines
        }
        cell => Vec::from_iter(cell.cloned()),
    };
    let columns: Vec<Vec<Line>> = widths.iter().enumerate().map(lines).collect();
    let row = |index| GridRow {
        cells: columns.iter().map(|lines| lines.get(index).cloned().unwrap_or_default()).collect(),
        is_now,
    };
    (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect()
}
