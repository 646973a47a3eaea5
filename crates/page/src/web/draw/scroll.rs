//! Keeps what is under the cursor in view, by scrolling its pane and nothing else.

use crate::web::prelude::*;

/// A tree shrinks this far at most to fit its pane, which keeps presenter mode's 28 px above 24.
const SMALLEST_ZOOM: f64 = 0.86;

pub fn reveal_cursor(body: &HtmlElement) {
    let find = |selector| body.query_selector(selector).ok().flatten();
    if let Some(tree) = find(".derivations:only-child, .diagrams:only-child, .view-domains table") {
        fit(&tree, body);
    }
    // The later one wins where there is no room for all: the root of a tree, the next line, the cursor, a changed variable.
    let wanted = [
        find(".derivations:only-child > .node:last-child > .conclusion"),
        find("table:first-of-type tr.is-now + tr"),
        find("table:first-of-type tr.is-now, .is-now > .conclusion, .diagram .is-now"),
        find(".view-state table:first-of-type tr:has(.changed)"),
    ];
    let frame = body.get_bounding_client_rect();
    // A slide deck may scale its content: rectangles are scaled, and scrolling is not.
    let scale = frame.height() / f64::from(body.offset_height().max(1));
    let top = frame.top() + find("thead").map_or(0.0, |head| head.get_bounding_client_rect().height());
    let bottom = frame.top() + f64::from(body.client_height()) * scale;
    for element in wanted.iter().flatten() {
        let target = element.get_bounding_client_rect();
        let is_row = element.tag_name() == "TR";
        // A node's label stands half a line above its bar.
        let margin = if is_row { 0.0 } else { target.height() / 2.0 };
        let down = (target.bottom() + margin - bottom).max(0.0).min(target.top() - margin - top);
        body.set_scroll_top(body.scroll_top() + (down / scale).ceil() as i32);
        if element.tag_name() == "DIV" {
            let to_centre = target.left() + target.width() / 2.0 - (frame.left() + 0.33 * frame.width());
            body.set_scroll_left(
                body.scroll_left() + (to_centre.min(target.left() - frame.left()) / scale) as i32,
            );
        }
    }
}

fn fit(tree: &Element, body: &HtmlElement) {
    let style = |zoom: f64| format!("zoom: {zoom}");
    // Each change of zoom lays the whole tree out again.
    if tree.get_attribute("style") == Some(style(SMALLEST_ZOOM)) && body.scroll_width() > body.client_width()
    {
        return;
    }
    _ = tree.remove_attribute("style");
    let zoom = f64::from(body.client_width()) / f64::from(body.scroll_width().max(1));
    if zoom < 1.0 {
        _ = tree.set_attribute("style", &style(zoom.max(SMALLEST_ZOOM)));
    }
}
