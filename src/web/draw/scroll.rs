//! Keeps what is under the cursor in view, by scrolling its pane and nothing else.

use web_sys::Element;

pub fn reveal_cursor(body: &Element) {
    let find = |selector| body.query_selector(selector).ok().flatten();
    // The later one wins where there is no room for all: the root of a tree, the next line, the cursor.
    let wanted = [
        find(".derivations:only-child > .node > .conclusion"),
        find("tr.is-now + tr"),
        find("tr.is-now, .is-now > .conclusion"),
    ];
    let header = find("thead").map_or(0.0, |head| head.get_bounding_client_rect().height());
    for element in wanted.iter().flatten() {
        let (frame, target) = (body.get_bounding_client_rect(), element.get_bounding_client_rect());
        let is_row = element.tag_name() == "TR";
        let margin = if is_row { 0.0 } else { target.height() };
        let (top, bottom) = (frame.top() + header, frame.top() + f64::from(body.client_height()));
        body.set_scroll_top(
            body.scroll_top() + shift((target.top() - margin, target.bottom() + margin / 2.0), (top, bottom)),
        );
        if !is_row {
            let right = frame.left() + f64::from(body.client_width());
            body.set_scroll_left(
                body.scroll_left()
                    + shift(
                        (target.left() - margin / 2.0, target.right() + 3.0 * margin),
                        (frame.left(), right),
                    ),
            );
        }
    }
}

/// The least scrolling that brings a range into the window, its start first.
fn shift((start, end): (f64, f64), (low, high): (f64, f64)) -> i32 {
    (end - high).max(0.0).min(start - low).ceil() as i32
}
