//! Charts, laid out once as shapes that any renderer can draw.

use super::{Formula, Message};
use petitpas_core::{Sorting, limits};
use serde::{Deserialize, Serialize};

/// Shapes in the unit square, with the origin at the top left. Labels may stick out of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub description: Message,
    pub shapes: Vec<Shape>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Gridline {
        y: f32,
    },
    Bar {
        x: f32,
        width: f32,
        top: f32,
        bottom: f32,
        ink: Ink,
    },
    /// One square of a grid, by its middle.
    Cell {
        x: f32,
        y: f32,
        width: f32,
        height: f32,
        is_shaded: bool,
    },
    /// A convex polygon, which may be a mere segment or point.
    Region {
        corners: Vec<(f32, f32)>,
        ink: Ink,
    },
    Spot {
        x: f32,
        y: f32,
        kind: Spot,
    },
    /// The concrete run.
    Dot {
        x: f32,
        y: f32,
    },
    Label {
        x: f32,
        y: f32,
        side: Side,
        text: Formula,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    #[default]
    Neutral,
    Abstract,
    /// Abstract, but not the one in force.
    Pale,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Spot {
    /// Some other run.
    Point,
    /// The run so far.
    Ring,
    /// A counterexample.
    Cross,
}

impl Spot {
    pub fn glyph(self) -> &'static str {
        match self {
            Self::Point => "•",
            Self::Ring => "○",
            Self::Cross => "✗",
        }
    }
}

/// Where a label sits relative to its point.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Side {
    Left,
    Below,
    /// One line under `Below`.
    Caption,
}

/// Series of ranges, side by side on one vertical axis.
pub struct RangeChart {
    pub description: Message,
    pub series: Vec<Series>,
}

pub struct Series {
    pub caption: Message,
    pub bars: Vec<Bar>,
}

#[derive(Default)]
pub struct Bar {
    /// Either end may be infinite. `None` leaves the place empty.
    pub range: Option<(f64, f64)>,
    /// A part of the range that stands out.
    pub part: Option<(f64, f64)>,
    pub label: Option<Formula>,
    pub ink: Ink,
    /// Counts for the scale but is not drawn, so that the chart holds still while it fills in.
    pub is_hidden: bool,
    pub dot: Option<f64>,
}

/// The share of the height that stands for "and on to infinity".
const HEADROOM: f64 = 0.2;
const GAP: f32 = 0.06;
const WIDEST_BAR: f32 = 0.05;
/// Larger values are drawn at this height, so that the scale stays finite.
const LARGEST: f64 = 1e300;

impl RangeChart {
    pub fn picture(self) -> Picture {
        let axis = Axis::covering(self.series.iter().flat_map(|series| &series.bars));
        let mut shapes = axis.shapes();
        let share = (1.0 + GAP) / self.series.len() as f32;
        for (position, series) in self.series.into_iter().enumerate() {
            let (left, room) = (position as f32 * share, share - GAP);
            let pitch = room / series.bars.len() as f32;
            let width = (pitch * 0.7).min(WIDEST_BAR);
            shapes.push(Shape::Label {
                x: left + room / 2.0,
                y: 1.0,
                side: Side::Caption,
                text: series.caption.into(),
            });
            for (index, bar) in series.bars.into_iter().enumerate().filter(|(_, bar)| !bar.is_hidden) {
                let x = left + (index as f32 + 0.5) * pitch;
                for (range, ink) in [(bar.range, bar.ink), (bar.part, Ink::Abstract)] {
                    shapes.extend(range.map(|(low, high)| Shape::Bar {
                        x,
                        width,
                        top: axis.y(high),
                        bottom: axis.y(low),
                        ink,
                    }));
                }
                shapes.extend(bar.dot.map(|value| Shape::Dot { x, y: axis.y(value) }));
                shapes.extend(bar.label.map(|text| Shape::Label { x, y: 1.0, side: Side::Below, text }));
            }
        }
        // No later bar may cover a dot.
        shapes.order_by_key(|shape| matches!(shape, Shape::Dot { .. }));
        Picture { description: self.description, shapes }
    }
}

struct Axis {
    low: f64,
    high: f64,
    is_open_below: bool,
    is_open_above: bool,
}

impl Axis {
    fn covering<'a>(bars: impl Iterator<Item = &'a Bar>) -> Self {
        let values: Vec<f64> = bars
            .flat_map(|bar| [bar.range.map(|r| r.0), bar.range.map(|r| r.1), bar.dot])
            .flatten()
            .collect();
        let finite =
            || values.iter().filter(|value| value.is_finite()).map(|value| value.clamp(-LARGEST, LARGEST));
        let low = finite().reduce(f64::min).unwrap_or(0.0);
        let high = finite().reduce(f64::max).unwrap_or(0.0);
        let is_open = |end: f64| values.contains(&end);
        Self { low, high, is_open_below: is_open(f64::NEG_INFINITY), is_open_above: is_open(f64::INFINITY) }
    }

    fn y(&self, value: f64) -> f32 {
        let margin = |is_open: bool| if is_open { HEADROOM } else { 0.02 };
        let (top, bottom) = (margin(self.is_open_above), 1.0 - margin(self.is_open_below));
        let y = match value {
            f64::INFINITY => 0.0,
            f64::NEG_INFINITY => 1.0,
            _ if self.low == self.high => (top + bottom) / 2.0,
            _ => {
                bottom - (value.clamp(-LARGEST, LARGEST) - self.low) / (self.high - self.low) * (bottom - top)
            }
        };
        y as f32
    }

    fn shapes(&self) -> Vec<Shape> {
        let mut ticks = vec![self.low, self.high];
        let middle =
            if self.low < 0.0 && 0.0 < self.high { 0.0 } else { ((self.low + self.high) / 2.0).round() };
        if ticks.iter().all(|&tick| (self.y(tick) - self.y(middle)).abs() > 0.2) {
            ticks.push(middle);
        }
        ticks.dedup();
        ticks.extend(self.is_open_below.then_some(f64::NEG_INFINITY));
        ticks.extend(self.is_open_above.then_some(f64::INFINITY));
        let tick = |value: f64| {
            let y = self.y(value);
            [Shape::Gridline { y }, Shape::Label { x: 0.0, y, side: Side::Left, text: tick_label(value) }]
        };
        ticks.into_iter().flat_map(tick).collect()
    }
}

/// The edges of a region, but for those along the frame: there it goes on out of the picture.
pub fn boundary(corners: &[(f32, f32)]) -> impl Iterator<Item = [(f32, f32); 2]> {
    let is_on_frame = |a: f32, b: f32| a == b && (a == 0.0 || a == 1.0);
    let edges = corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to]);
    edges.filter(move |[from, to]| !is_on_frame(from.0, to.0) && !is_on_frame(from.1, to.1))
}

pub fn tick_label(value: f64) -> Formula {
    let sign = if value < 0.0 { "−" } else { "" };
    let size = value.abs();
    let exponent = size.log10().floor();
    match value {
        f64::INFINITY => Formula::glyph("+∞"),
        f64::NEG_INFINITY => Formula::glyph("−∞"),
        _ if size < 1e6 => Formula::count(format!("{sign}{}", size as u64)),
        _ => {
            let unit = 10f64.powf(exponent - 1.0);
            let tenths = (size / unit).round() as u64;
            let about =
                if tenths as f64 * unit == size && size < limits::MAX_EXACT as f64 { "" } else { "≈" };
            let (tenths, exponent) =
                if tenths == 100 { (10, exponent as u64 + 1) } else { (tenths, exponent as u64) };
            let decimal = if tenths % 10 == 0 { String::new() } else { format!(".{}", tenths % 10) };
            Formula::count(format!("{about}{sign}{}{decimal}e{exponent}", tenths / 10))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_tick_has_two_digits_and_says_whether_it_is_exact() {
        for (value, label) in [
            (1e6, "1e6"),
            (1_666_666.0, "≈1.7e6"),
            (-2.5e9, "−2.5e9"),
            (9_999_999.0, "≈1e7"),
            (1e30, "≈1e30"),
        ] {
            assert_eq!(tick_label(value), Formula::count(label));
        }
    }

    #[test]
    fn an_unbounded_side_has_no_edge() {
        let edges: Vec<_> = boundary(&[(0.1, 0.9), (1.0, 0.0), (0.1, 0.0)]).collect();
        assert_eq!(edges, [[(0.1, 0.9), (1.0, 0.0)], [(0.1, 0.0), (0.1, 0.9)]]);
    }
}
