//! Keeps what is under the cursor in view, by scrolling its pane and nothing else.

use crate::web::prelude::*;

/// A drawing shrinks this far at most to fit its pane, which keeps presenter mode's 28 px above 24.
const SMALLEST_ZOOM: f64 = 0.86;

pub fn reveal_cursor(body: &HtmlElement) {
    let find = |selector| body.query_selector(selector).ok().flatten();
    if let Some(drawing) = find(".diagrams:only-child, .view-domains table") {
        fit(&drawing, body);
    }
    // The later one wins where there is no room for all: the root of a tree, the next line, the cursor, a changed variable.
    let wanted = [
        find(
            ".derivations:only-child > .node:last-child > .conclusion, .parts:only-child > .part:first-child > .node > .conclusion",
        ),
        find("table:first-of-type tr.is-now + tr"),
        find("table:first-of-type tr.is-now, .is-now > .conclusion, .diagram .is-now"),
        find(".view-state table:first-of-type tr:has(.changed)"),
    ];
    wanted.iter().flatten().for_each(|element| reveal(body, element));
}

/// With its premises if they fit. It takes the focus if the button that was pressed is gone.
pub fn reveal_node(body: &HtmlElement, id: &str) {
    let find = |selector: String| body.query_selector(&selector).ok().flatten();
    let wanted = [find(format!("[data-node='{id}']")), find(format!("[data-node='{id}'] > .conclusion"))];
    wanted.iter().flatten().for_each(|element| reveal(body, element));
    if gloo::utils::document().active_element().is_none_or(|focused| focused.tag_name() == "BODY") {
        let options = web_sys::FocusOptions::new();
        options.set_prevent_scroll(true);
        let button =
            find(format!("[data-toggles='{id}']")).and_then(|button| button.dyn_into::<HtmlElement>().ok());
        _ = button.as_ref().unwrap_or(body).focus_with_options(&options);
    }
}

fn reveal(body: &HtmlElement, element: &Element) {
    let (frame, target) = (body.get_bounding_client_rect(), element.get_bounding_client_rect());
    // A slide deck may scale its content: rectangles are scaled, and scrolling is not.
    let scale = frame.height() / f64::from(body.offset_height().max(1));
    let head = body.query_selector("thead").ok().flatten();
    let top = frame.top() + head.map_or(0.0, |head| head.get_bounding_client_rect().height());
    let bottom = frame.top() + f64::from(body.client_height()) * scale;
    // A node's label stands half a line above its bar.
    let margin = if element.tag_name() == "TR" { 0.0 } else { (target.height() / 2.0).min(16.0 * scale) };
    let down = (target.bottom() + margin - bottom).max(0.0).min(target.top() - margin - top);
    body.set_scroll_top(body.scroll_top() + (down / scale).ceil() as i32);
    if element.tag_name() == "DIV" {
        let across = (target.right() - frame.right()).max(0.0).min(target.left() - frame.left());
        body.set_scroll_left(body.scroll_left() + (across / scale) as i32);
    }
}

fn fit(drawing: &Element, body: &HtmlElement) {
    let style = |zoom: f64| format!("zoom: {zoom}");
    // Each change of zoom lays the whole drawing out again.
    if drawing.get_attribute("style") == Some(style(SMALLEST_ZOOM))
        && body.scroll_width() > body.client_width()
    {
        return;
    }
    _ = drawing.remove_attribute("style");
    let zoom = f64::from(body.client_width()) / f64::from(body.scroll_width().max(1));
    if zoom < 1.0 {
        _ = drawing.set_attribute("style", &style(zoom.max(SMALLEST_ZOOM)));
    }
}
