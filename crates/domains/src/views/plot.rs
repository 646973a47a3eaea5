//! Two variables in the plane: concrete states as dots, inside the regions of abstract states.

use crate::prelude::*;
use petitpas_notation::chart::{Shape, Side, Spot, tick_label};
use petitpas_notation::{Ink, Picture};

type Point = (f64, f64);

/// Beyond it, doubles would misplace a dot against its region.
const LARGEST: f64 = 1e12;

/// The states speak of the variables 0, across, and 1, upwards.
pub struct Plot<'a> {
    pub caption: Message,
    /// Each is drawn over those before it.
    pub regions: Vec<(Ink, &'a State)>,
    /// They count for the scale but are not drawn, so that the plot holds still from one iterate to the next.
    pub others: Vec<&'a State>,
    pub dots: &'a [[Int; 2]],
    pub run: Option<[Int; 2]>,
}

/// The part of a convex polygon where the form is at least 0.
fn clipped(polygon: Vec<Point>, form: &Linear) -> Vec<Point> {
    let [a, b, c] =
        [form.coefficient(0), form.coefficient(1), form.constant.clone()].map(|n| Bound::Finite(n).to_f64());
    // Rounding must not empty a region that is a mere segment.
    let side = |(x, y): Point| a * x + b * y + c + 1e-9 * ((a * x).abs() + (b * y).abs() + 1.0);
    let mut kept = Vec::new();
    for (at, &from) in polygon.iter().enumerate() {
        let to = polygon[(at + 1) % polygon.len()];
        kept.extend((side(from) >= 0.0).then_some(from));
        let share = side(from) / (side(from) - side(to));
        kept.extend(
            ((side(from) >= 0.0) != (side(to) >= 0.0))
                .then_some((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))),
        );
    }
    kept
}

impl Plot<'_> {
    /// The least and the greatest value worth showing.
    fn extent(&self, axis: usize) -> Point {
        let states = self.regions.iter().map(|(_, state)| *state).chain(self.others.iter().copied());
        let ends = states
            .map(|state| state.bounds(&Term::Variable(axis)))
            .flat_map(|range| [range.low().to_f64(), range.high().to_f64()]);
        let values = ends
            .chain(self.dots.iter().chain(&self.run).map(|dot| dot[axis].to_f64()))
            .filter(|value| value.abs() < LARGEST);
        values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 0.0))
    }

    pub fn picture(self) -> Picture {
        let extents = [0, 1].map(|axis| self.extent(axis));
        let [(left, right), (bottom, top)] = extents.map(|(low, high)| {
            let margin = ((high - low) * 0.1).max(0.6);
            (low - margin, high + margin)
        });
        let placed =
            |(x, y): Point| (((x - left) / (right - left)) as f32, ((top - y) / (top - bottom)) as f32);
        let ticks = |(low, high): Point| {
            let mut ticks = vec![low, ((low + high) / 2.0).round(), high];
            ticks.dedup();
            ticks
        };
        let mut shapes = Vec::new();
        for value in ticks(extents[1]) {
            let y = placed((0.0, value)).1;
            shapes.extend([
                Shape::Gridline { y },
                Shape::Label { x: 0.0, y, side: Side::Left, text: tick_label(value) },
            ]);
        }
        for value in ticks(extents[0]) {
            shapes.push(Shape::Label {
                x: placed((value, 0.0)).0,
                y: 1.0,
                side: Side::Below,
                text: tick_label(value),
            });
        }
        shapes.push(Shape::Label { x: 0.5, y: 1.0, side: Side::Caption, text: self.caption.clone().into() });
        for (ink, part) in self.regions.iter().flat_map(|(ink, state)| state.parts().map(|part| (*ink, part)))
        {
            let window = vec![(left, bottom), (right, bottom), (right, top), (left, top)];
            let polygon = part
                .facts(&[0, 1])
                .iter()
                .flat_map(Fact::half_planes)
                .fold(window, |polygon, form| clipped(polygon, &form));
            shapes.extend(
                (!polygon.is_empty())
                    .then(|| Shape::Region { corners: polygon.into_iter().map(placed).collect(), ink }),
            );
        }
        let dot = |[x, y]: &[Int; 2]| {
            Some((x.to_f64(), y.to_f64())).filter(|(x, y)| x.abs().max(y.abs()) < LARGEST).map(placed)
        };
        shapes.extend(self.dots.iter().filter_map(dot).map(|(x, y)| Shape::Spot { x, y, kind: Spot::Point }));
        shapes.extend(self.run.as_ref().and_then(dot).map(|(x, y)| Shape::Dot { x, y }));
        Picture { description: Message::new("plot-description").with("axes", self.caption), shapes }
    }
}
