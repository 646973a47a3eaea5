//! Charts and diagrams as the few strokes that every format can draw.

use super::{ABSTRACT, Colour, GROUND, INK, Line, NEUTRAL, NOW, PALE, Paper, RULED, WASH};
use petitpas_core::Sorting;
use petitpas_notation::chart::{Ink, Shape, Side, boundary};
use petitpas_notation::diagram::{Anchor, Diagram, Figure, Point, Shade, arrowhead};
use petitpas_notation::{Formula, Picture};

const CHART_SIZE: Point = (36.0, 10.0);
const HALF_RULE: f32 = 0.035;

pub struct Chart {
    pub title: Line,
    pub size: Point,
    pub strokes: Vec<Stroke>,
}

/// Part of a chart, with the origin at the top left.
pub enum Stroke {
    Box {
        left: f32,
        top: f32,
        width: f32,
        height: f32,
        colour: Colour,
    },
    Dot {
        x: f32,
        y: f32,
    },
    Polygon {
        corners: Vec<Point>,
        colour: Colour,
    },
    /// `y` is the middle of the text.
    Text {
        x: f32,
        y: f32,
        anchor: Anchor,
        line: Line,
    },
}

impl Paper<'_> {
    pub(super) fn chart(&self, picture: &Picture) -> Chart {
        let (across, down) = CHART_SIZE;
        let region = |corners: &[Point], ink| {
            let scaled = |(x, y): Point| (x * across, y * down);
            let (outline, colour) = match ink {
                Ink::Neutral => (NEUTRAL, GROUND),
                Ink::Pale => (PALE, RULED),
                Ink::Abstract => (ABSTRACT, PALE),
            };
            let mut strokes =
                vec![Stroke::Polygon { corners: corners.iter().copied().map(scaled).collect(), colour }];
            boundary(corners).for_each(|edge| strokes.extend(rules(&edge.map(scaled), outline)));
            strokes
        };
        let strokes = |shape: &Shape| {
            vec![match *shape {
                Shape::Region { ref corners, ink } => return region(corners, ink),
                Shape::Gridline { y } => {
                    Stroke::Box { left: 0.0, top: y * down, width: across, height: 0.06, colour: RULED }
                }
                Shape::Bar { x, width, top, bottom, ink } => Stroke::Box {
                    left: (x - width / 2.0) * across,
                    // A single value has no height, so every bar gets a little more.
                    top: top * down - 0.1,
                    height: (bottom - top) * down + 0.2,
                    width: width * across,
                    colour: match ink {
                        Ink::Neutral => NEUTRAL,
                        Ink::Abstract => ABSTRACT,
                        Ink::Pale => PALE,
                    },
                },
                Shape::Cell { x, y, width, height, is_shaded } => Stroke::Box {
                    left: (x - width / 2.0) * across,
                    top: (y - height / 2.0) * down,
                    width: width * across,
                    height: height * down,
                    colour: if is_shaded { PALE } else { GROUND },
                },
                Shape::Spot { x, y, kind } => Stroke::Text {
                    x: x * across,
                    y: y * down,
                    anchor: Anchor::Middle,
                    line: self.line(Formula::glyph(kind.glyph())),
                },
                Shape::Dot { x, y } => Stroke::Dot { x: x * across, y: y * down },
                Shape::Label { x, y, side, ref text } => {
                    let (right, lower) = match side {
                        Side::Left => (-0.5, 0.0),
                        Side::Below => (0.0, 0.9),
                        Side::Caption => (0.0, 2.3),
                    };
                    let (x, y) = (x * across + right, y * down + lower);
                    Stroke::Text {
                        x,
                        y,
                        anchor: if side == Side::Left { Anchor::End } else { Anchor::Middle },
                        line: self.line(text.clone()),
                    }
                }
            }]
        };
        let title = self.line(picture.description.clone());
        Chart { title, size: CHART_SIZE, strokes: picture.shapes.iter().flat_map(strokes).collect() }
    }

    pub(super) fn diagram(&self, diagram: &Diagram) -> Chart {
        let mut strokes = Vec::new();
        for figure in &diagram.figures {
            match *figure {
                Figure::Box { corner: (left, top), size: (width, height), shade } => {
                    let (outline, fill) = colours(shade);
                    strokes.extend(fill.map(|colour| Stroke::Box { left, top, width, height, colour }));
                    let (right, bottom) = (left + width, top + height);
                    strokes.extend(rules(
                        &[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)],
                        outline,
                    ));
                }
                Figure::Arrow { ref points, shade } => {
                    strokes.extend(rules(points, colours(shade).0));
                    strokes.push(Stroke::Polygon { corners: arrowhead(points), colour: colours(shade).0 });
                }
                Figure::Line { ref points, shade } => strokes.extend(rules(points, colours(shade).0)),
                Figure::Text { ref text, .. } if text.width() == 0 => {}
                Figure::Text { at: (x, y), anchor, ref text } => {
                    strokes.push(Stroke::Text { x, y, anchor, line: self.line(text.clone()) })
                }
            }
        }
        // Text comes last, so that no box covers it.
        strokes.order_by_key(|stroke| matches!(stroke, Stroke::Text { .. }));
        Chart { title: self.line(diagram.title.clone()), size: diagram.size, strokes }
    }
}

/// Of the outline, and of the inside.
fn colours(shade: Shade) -> (Colour, Option<Colour>) {
    match shade {
        Shade::Plain => (INK, None),
        Shade::Now => (NOW, Some(WASH)),
        Shade::Marked => (ABSTRACT, Some(PALE)),
        Shade::Faint => (NEUTRAL, Some(GROUND)),
        Shade::Gone => (RULED, None),
    }
}

/// A path, as thin boxes where it is level or upright, and thin polygons elsewhere.
fn rules(points: &[Point], colour: Colour) -> impl Iterator<Item = Stroke> {
    points.windows(2).map(move |ends| {
        let ((x, y), (width, height)) = (ends[0], (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1));
        if width == 0.0 || height == 0.0 {
            let (left, top) = (x.min(x + width) - HALF_RULE, y.min(y + height) - HALF_RULE);
            let (width, height) = (width.abs() + 2.0 * HALF_RULE, height.abs() + 2.0 * HALF_RULE);
            return Stroke::Box { left, top, width, height, colour };
        }
        let scale = HALF_RULE / width.hypot(height);
        let corner = |((x, y), side): (Point, f32)| (x + side * height * scale, y - side * width * scale);
        Stroke::Polygon {
            corners: [(ends[0], 1.0), (ends[1], 1.0), (ends[1], -1.0), (ends[0], -1.0)].map(corner).into(),
            colour,
        }
    })
}
