//! Boxes and arrows as SVG, under labels that are ordinary text.

use crate::web::prelude::*;
use petitpas_notation::diagram::{Anchor, Diagram, Figure, Point, Shade, arrowhead};

impl Pen<'_> {
    pub(super) fn diagram(self, diagram: &Diagram, is_titled: bool) -> Html {
        let label = |figure: &Figure| {
            let Figure::Text { at: (x, y), anchor, text } = figure else { return None };
            let shift = match anchor {
                Anchor::Start => 0,
                Anchor::Middle => -50,
                Anchor::End => -100,
            };
            let style = format!("left: {x:.2}em; top: {y:.2}em; translate: {shift}% -50%");
            Some(html! { <span {style}>{self.reachable_if(false).formula(text)}</span> })
        };
        let (width, height) = diagram.size;
        html! {
            <figure>
                <figcaption class={classes!((!is_titled).then_some("unseen"))}>{self.message(&diagram.title)}</figcaption>
                <div class="diagram" aria-hidden="true" style={format!("width: {width:.2}em; height: {height:.2}em")}>
                    <svg viewBox={format!("0 0 {width:.2} {height:.2}")}>{for diagram.figures.iter().filter_map(shape)}</svg>
                    {for diagram.figures.iter().filter_map(label)}
                </div>
                <div class="unseen">{self.reachable_if(false).table(&diagram.table)}</div>
            </figure>
        }
    }
}

fn shape(figure: &Figure) -> Option<Html> {
    let number = |length: f32| format!("{length:.2}");
    let listed = |points: &[Point]| points.iter().map(|(x, y)| format!("{x:.2},{y:.2} ")).collect::<String>();
    Some(match figure {
        &Figure::Box { corner: (x, y), size: (width, height), shade } => html! {
            <rect class={class(shade)} x={number(x)} y={number(y)} width={number(width)} height={number(height)} />
        },
        Figure::Arrow { points, shade } => html! {
            <g class={class(*shade)}><polyline points={listed(points)} /><polygon points={listed(&arrowhead(points))} /></g>
        },
        Figure::Line { points, shade } => {
            html! { <g class={class(*shade)}><polyline points={listed(points)} /></g> }
        }
        Figure::Text { .. } => return None,
    })
}

fn class(shade: Shade) -> String {
    format!("is-{}", <&str>::from(shade))
}
