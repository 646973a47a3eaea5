//! Boxes and arrows, laid out in em so that they scale with the text.

use super::{Formula, Message, Table};
use serde::{Deserialize, Serialize};

/// From the top left.
pub type Point = (f32, f32);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub title: Message,
    pub size: Point,
    pub figures: Vec<Figure>,
    /// The same content, for a terminal or a screen reader.
    pub table: Table,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    Box {
        corner: Point,
        size: Point,
        shade: Shade,
    },
    /// Its head is at the last point.
    Arrow {
        points: Vec<Point>,
        shade: Shade,
    },
    Line {
        points: Vec<Point>,
        shade: Shade,
    },
    /// `at` is level with the middle of the text.
    Text {
        at: Point,
        anchor: Anchor,
        text: Formula,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Shade {
    Plain,
    /// Changed by the last step or iterate.
    Now,
    /// In the iterate on show.
    Marked,
    Faint,
    /// Just removed.
    Gone,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// The triangle at the end of an arrow.
pub fn arrowhead(points: &[Point]) -> Vec<Point> {
    const LENGTH: f32 = 0.5;
    const HALF_WIDTH: f32 = 0.24;
    let [.., from, (x, y)] = *points else { return Vec::new() };
    let distance = (x - from.0).hypot(y - from.1);
    let (across, down) = ((x - from.0) / distance, (y - from.1) / distance);
    let corner = |side: f32| (x - across * LENGTH + down * side, y - down * LENGTH - across * side);
    vec![(x, y), corner(HALF_WIDTH), corner(-HALF_WIDTH)]
}
