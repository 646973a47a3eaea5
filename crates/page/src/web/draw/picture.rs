//! Charts. Coordinates are percentages and labels are ordinary text, so both follow the pane and its font.

use crate::web::prelude::*;
use petitpas_notation::Picture;
use petitpas_notation::chart::{Ink, Shape, Spot, boundary};

impl Pen<'_> {
    pub(super) fn picture(self, picture: &Picture) -> Html {
        let label = |shape: &Shape| {
            let Shape::Label { x, y, side, text } = shape else { return None };
            let side: &str = side.into();
            Some(
                html! { <span class={classes!("tag", side)} style={format!("left: {}; top: {}", percent(*x), percent(*y))}>{self.formula(text)}</span> },
            )
        };
        html! {
            <div class="picture" role="img" aria-label={self.ui.say(&picture.description)}>
                <svg>{for picture.shapes.iter().filter_map(figure)}</svg>
                {for picture.shapes.iter().filter_map(label)}
            </div>
        }
    }
}

fn figure(shape: &Shape) -> Option<Html> {
    Some(match *shape {
        Shape::Gridline { y } => {
            html! { <line class="gridline" x1="0" x2="100%" y1={percent(y)} y2={percent(y)} /> }
        }
        Shape::Bar { x, width, top, bottom, ink } => {
            // A single value has no height: the outline keeps it visible.
            let height = percent((bottom - top).max(0.015));
            html! { <rect class={classes!("bar", class(ink))} x={percent(x - width / 2.0)} y={percent(top)} width={percent(width)} {height} /> }
        }
        // A polygon takes no percentages, so an inner `svg` stretches the unit square.
        Shape::Region { ref corners, ink } => html! {
            <svg viewBox="0 0 1 1" preserveAspectRatio="none">
                <polygon class={classes!("region", class(ink))} points={corners.iter().map(|(x, y)| format!("{x:.4},{y:.4} ")).collect::<String>()} />
                <path class={classes!("boundary", class(ink))}
                    d={boundary(corners).map(|[(x, y), (to_x, to_y)]| format!("M{x:.4},{y:.4} {to_x:.4},{to_y:.4}")).collect::<String>()} />
            </svg>
        },
        Shape::Cell { x, y, width, height, is_shaded } => html! {
            <rect class={classes!("square", is_shaded.then_some("shaded"))} x={percent(x - width / 2.0)} y={percent(y - height / 2.0)}
                width={percent(width)} height={percent(height)} />
        },
        Shape::Spot { x, y, kind: Spot::Point } => {
            html! { <circle class="point" cx={percent(x)} cy={percent(y)} r="0.24em" /> }
        }
        Shape::Spot { x, y, kind: Spot::Ring } => {
            html! { <circle class="ring" cx={percent(x)} cy={percent(y)} r="0.56em" /> }
        }
        // An inner `svg` moves the origin to the point.
        Shape::Spot { x, y, kind: Spot::Cross } => html! {
            <svg x={percent(x)} y={percent(y)} class="cross">
                <line x1="-0.5em" y1="-0.5em" x2="0.5em" y2="0.5em" /><line x1="-0.5em" y1="0.5em" x2="0.5em" y2="-0.5em" />
            </svg>
        },
        Shape::Dot { x, y } => html! { <circle class="dot" cx={percent(x)} cy={percent(y)} r="0.42em" /> },
        Shape::Label { .. } => return None,
    })
}

fn class(ink: Ink) -> &'static str {
    match ink {
        Ink::Neutral => "neutral",
        Ink::Abstract => "strong",
        Ink::Pale => "pale",
    }
}

fn percent(fraction: f32) -> String {
    format!("{:.1}%", fraction * 100.0)
}
