//! A chart drawn with characters.

use petitpas_notation::chart::{Ink, Picture, Shape, Side};
use petitpas_notation::{Catalogue, text};

const COLUMNS: usize = 64;
const ROWS: usize = 9;
/// Columns on the left, for the figures of the axis.
const MARGIN: usize = 10;

pub fn lines(picture: &Picture, catalogue: &Catalogue) -> Vec<String> {
    let column = |x: f32| MARGIN + (x * COLUMNS as f32) as usize;
    let row = |y: f32| (y * (ROWS - 1) as f32).round() as usize;
    // Two more rows hold the names of the bars and the captions.
    let mut canvas = vec![Vec::new(); ROWS + 2];
    let mut write = |row: usize, column: usize, text: &str| {
        let (line, end) = (&mut canvas[row], column + text.chars().count());
        line.resize(line.len().max(end), ' ');
        line.splice(column..end, text.chars());
    };
    for shape in &picture.shapes {
        match shape {
            Shape::Gridline { y } => write(row(*y), MARGIN, &"·".repeat(COLUMNS)),
            Shape::Bar { x, top, bottom, ink, .. } => {
                let shade = if *ink == Ink::Abstract { "█" } else { "▒" };
                (row(*top)..=row(*bottom)).for_each(|row| write(row, column(*x), shade));
            }
            Shape::Cell { x, y, is_shaded, .. } => {
                write(row(*y), column(*x) - 2, if *is_shaded { "▒▒▒▒▒" } else { "  ·  " })
            }
            Shape::Region { corners, ink } => {
                let shade = ["░", "█", "▒"][*ink as usize];
                let edges = corners.iter().zip(corners.iter().cycle().skip(1));
                let along = |(a, b): (&(f32, f32), &(f32, f32))| {
                    let shares = (0..=COLUMNS).map(|step| step as f32 / COLUMNS as f32);
                    shares
                        .map(|share| (row(a.1 + share * (b.1 - a.1)), column(a.0 + share * (b.0 - a.0))))
                        .collect::<Vec<_>>()
                };
                let outline: Vec<(usize, usize)> = edges.flat_map(along).collect();
                for row in 0..ROWS {
                    let columns = || outline.iter().filter(|(own, _)| *own == row).map(|(_, column)| *column);
                    columns()
                        .min()
                        .zip(columns().max())
                        .into_iter()
                        .for_each(|(first, last)| write(row, first, &shade.repeat(last + 1 - first)));
                }
            }
            Shape::Spot { x, y, kind } => write(row(*y), column(*x), kind.glyph()),
            Shape::Dot { x, y } => write(row(*y), column(*x), "●"),
            Shape::Label { x, y, side, text } => {
                let label = text::formula(text, catalogue);
                let width = label.chars().count();
                let (row, shift) = match side {
                    Side::Left => (row(*y), width + 1),
                    Side::Below => (ROWS, width.saturating_sub(1) / 2),
                    Side::Caption => (ROWS + 1, width / 2),
                };
                write(row, column(*x).saturating_sub(shift), &label);
            }
        }
    }
    let title = text::message(&picture.description, catalogue);
    std::iter::once(title).chain(canvas.into_iter().map(String::from_iter)).collect()
}
