//! A region of a grid, with some of its squares marked.

use super::chart::{Shape, Side, Spot};
use super::{Formula, Message, Picture};

/// A column and a row, from the bottom left.
type Square = (usize, usize);

pub struct GridChart {
    pub description: Message,
    /// Under the columns: what the two axes are.
    pub caption: Message,
    pub columns: Vec<Formula>,
    pub rows: Vec<Formula>,
    pub region: Vec<Square>,
    pub spots: Vec<(Square, Spot)>,
    /// The concrete run.
    pub dot: Option<Square>,
}

/// The share of a square that is drawn, so that a gap parts it from the next.
const FILL: f32 = 0.92;

impl GridChart {
    pub fn picture(self) -> Picture {
        let (width, height) = (1.0 / self.columns.len() as f32, 1.0 / self.rows.len() as f32);
        let middle =
            |(column, row): Square| ((column as f32 + 0.5) * width, 1.0 - (row as f32 + 0.5) * height);
        let squares =
            (0..self.columns.len()).flat_map(|column| (0..self.rows.len()).map(move |row| (column, row)));
        let cell = |square| {
            let (x, y) = middle(square);
            Shape::Cell {
                x,
                y,
                width: width * FILL,
                height: height * FILL,
                is_shaded: self.region.contains(&square),
            }
        };
        let mut shapes: Vec<Shape> = squares.map(cell).collect();
        for (column, text) in self.columns.into_iter().enumerate() {
            shapes.push(Shape::Label { x: middle((column, 0)).0, y: 1.0, side: Side::Below, text });
        }
        for (row, text) in self.rows.into_iter().enumerate() {
            shapes.push(Shape::Label { x: 0.0, y: middle((0, row)).1, side: Side::Left, text });
        }
        shapes.push(Shape::Label { x: 0.5, y: 1.0, side: Side::Caption, text: self.caption.into() });
        for (square, kind) in self.spots {
            let (x, y) = middle(square);
            shapes.push(Shape::Spot { x, y, kind });
        }
        shapes.extend(self.dot.map(middle).map(|(x, y)| Shape::Dot { x, y }));
        Picture { description: self.description, shapes }
    }
}
