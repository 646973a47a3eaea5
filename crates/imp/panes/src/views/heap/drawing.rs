//! Lays out a heap with one cell in each row: the variables on its left, and on its right the lanes
//! of the pointers that do not go to the next row.

use crate::prelude::*;
use petitpas_notation::diagram::Point;

const PITCH: f32 = 2.5;
const HEIGHT: f32 = 1.55;
const LANE: f32 = 0.7;
const ARROW: f32 = 1.5;
/// Roughly the width of a character.
const CHARACTER: f32 = 0.58;

pub struct Line {
    /// The variables that point to it.
    pub holders: Formula,
    pub is_newly_held: bool,
    pub name: Formula,
    pub fields: [Slot; 2],
    pub notes: Formula,
    pub shade: Shade,
}

pub struct Slot {
    pub value: Formula,
    /// The row that it points to, in place of showing its value.
    pub target: Option<usize>,
    pub is_changed: bool,
}

/// The left edge of the boxes, and the width of a field.
#[derive(Clone, Copy)]
struct Columns(f32, f32);

/// `holders_room`, in characters, is the same at every step, so that no cell moves sideways.
pub fn draw(title: Message, lines: &[Option<Line>], holders_room: usize) -> Diagram {
    let rows = || lines.iter().enumerate().filter_map(|(row, line)| Some((row, line.as_ref()?)));
    let widest = |width: &dyn Fn(&Line) -> usize| {
        rows().map(|(_, line)| width(line)).max().unwrap_or(0) as f32 * CHARACTER
    };
    let written = |slot: &Slot| if slot.target.is_some() { 0 } else { slot.value.width() };
    let holders = holders_room as f32 * CHARACTER;
    let left = holders + ARROW + widest(&|line| line.name.width()).max(1.8) + 0.3;
    let columns =
        Columns(left, (widest(&|line| line.fields.iter().map(written).max().unwrap_or(0)) + 0.6).max(3.0));
    let lanes = lanes(lines);
    let notes =
        columns.right() + 0.7 + LANE * lanes.iter().flatten().max().map_or(0.0, |&last| last as f32 + 1.6);
    let (mut figures, mut arrows) = (Vec::new(), Vec::new());
    for (row, line) in rows() {
        let (y, is_faint) = (middle(row), matches!(line.shade, Shade::Faint | Shade::Gone));
        let text = |x, anchor, text: &Formula| Figure::Text {
            at: (x, y),
            anchor,
            text: text.clone().marked_if(is_faint, Mark::Faint),
        };
        let pointing = |is_changed| {
            if is_changed {
                Shade::Now
            } else if is_faint {
                Shade::Faint
            } else {
                Shade::Plain
            }
        };
        if !line.holders.0.is_empty() {
            figures.push(text(holders - 0.1, Anchor::End, &line.holders));
            arrows.push(Figure::Arrow {
                points: vec![(holders + 0.15, y), (holders + ARROW, y)],
                shade: pointing(line.is_newly_held),
            });
        }
        figures.extend([
            text(holders + ARROW + 0.2, Anchor::Start, &line.name),
            text(notes, Anchor::Start, &line.notes),
        ]);
        for (field, slot) in line.fields.iter().enumerate() {
            let corner = (left + field as f32 * columns.1, y - HEIGHT / 2.0);
            figures.push(Figure::Box {
                corner,
                size: (columns.1, HEIGHT),
                shade: if slot.is_changed { Shade::Now } else { line.shade },
            });
            let points = slot.target.map(|target| columns.route(row, field, target, lanes[target]));
            let (x, content) =
                points.as_ref().map_or((corner.0 + columns.1 / 2.0, slot.value.clone()), |points| {
                    (points[0].0, Formula::glyph("•"))
                });
            figures.push(text(x, Anchor::Middle, &content));
            arrows.extend(points.map(|points| Figure::Arrow { points, shade: pointing(slot.is_changed) }));
        }
    }
    figures.append(&mut arrows);
    let size = (notes + widest(&|line| line.notes.width()), PITCH * lines.len().max(1) as f32);
    Diagram { title, size, figures, table: table(rows().map(|(_, line)| line)) }
}

fn middle(row: usize) -> f32 {
    (row as f32 + 0.5) * PITCH
}

impl Columns {
    fn right(self) -> f32 {
        self.0 + 2.0 * self.1
    }

    /// From the dot in a field to the cell in the `target` row.
    fn route(self, row: usize, field: usize, target: usize, lane: Option<usize>) -> Vec<Point> {
        let (x, y, arrival) = (self.0 + (field as f32 + 0.5) * self.1, middle(row), middle(target));
        if row.abs_diff(target) == 1 {
            // Up and down are side by side, so that a cycle of two cells shows both its arrows.
            let down = if target > row { 1.0 } else { -1.0 };
            return vec![(x - 0.4 * down, y), (x - 0.4 * down, arrival - down * HEIGHT / 2.0)];
        }
        let lane = self.right() + 1.0 + LANE * lane.unwrap_or(0) as f32;
        // The first field's arrow passes under the second field.
        let start = if field == 0 { vec![(x, y), (x, y + HEIGHT / 2.0 + 0.3)] } else { vec![(x, y)] };
        let level = start[start.len() - 1].1;
        [start, vec![(lane, level), (lane, arrival - 0.5), (self.right(), arrival - 0.5)]].concat()
    }
}

/// For each row, the lane that all the far pointers to it share. Short stretches get the inner lanes.
fn lanes(lines: &[Option<Line>]) -> Vec<Option<usize>> {
    let stretch = |target: usize| {
        let points_there = |&row: &usize| {
            lines[row].iter().flat_map(|line| &line.fields).any(|slot| slot.target == Some(target))
        };
        let sources: Vec<usize> =
            (0..lines.len()).filter(|row| row.abs_diff(target) != 1 && points_there(row)).collect();
        Some((target, target.min(*sources.first()?)..=target.max(*sources.last()?)))
    };
    let mut stretches: Vec<_> = (0..lines.len()).filter_map(stretch).collect();
    stretches.order_by_key(|(_, rows)| rows.end() - rows.start());
    let mut lanes = vec![None; lines.len()];
    for (target, rows) in &stretches {
        let crossing =
            stretches.iter().filter(|(_, other)| other.start() <= rows.end() && rows.start() <= other.end());
        let taken: Vec<usize> = crossing.filter_map(|(other, _)| lanes[*other]).collect();
        lanes[*target] = (0..).find(|lane| !taken.contains(lane));
    }
    lanes
}

fn table<'a>(lines: impl Iterator<Item = &'a Line>) -> Table {
    let row = |line: &Line| -> Row {
        let holders = if line.holders.0.is_empty() {
            Formula::new()
        } else {
            line.holders.clone().infix("→", Formula::new())
        };
        let pair = Formula::list(line.fields.iter().map(|slot| slot.value.clone())).fenced("(", ")");
        vec![holders, line.name.clone().infix("↦", pair), line.notes.clone()].into()
    };
    Table::lines(lines.map(row).collect())
}
