//! The line between two columns, or two panes of a column. It is dragged, or moved by the arrow keys.

use crate::state::arrangement::{Change, LEAST_SHARE};
use crate::web::prelude::*;

/// In per cent of the two sides together.
const KEY_STEP: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Between {
    /// This column and the next.
    Columns(usize),
    PanesOf(usize),
}

/// `share` is what the first side has, in per cent of the two.
pub fn view(ui: &Ui, between: Between, share: u32) -> Html {
    let is_upright = matches!(between, Between::Columns(_));
    let moved = move |divider: Element, to: &dyn Fn(f64, f64, f64) -> f64| {
        let extent = |side: Element| {
            let own = side.get_bounding_client_rect();
            if is_upright { (own.left(), own.width()) } else { (own.top(), own.height()) }
        };
        let ((start, first), (_, second)) =
            (extent(divider.previous_element_sibling()?), extent(divider.next_element_sibling()?));
        let least = f64::from(LEAST_SHARE);
        let share = to(start, first, first + second).clamp(least, 100.0 - least);
        Some(
            Command::Arrange(match between {
                Between::PanesOf(column) => Change::Split { column, share: share.round() as u8 },
                Between::Columns(column) => {
                    let all = std::iter::successors(
                        divider.parent_element()?.first_element_child(),
                        Element::next_element_sibling,
                    );
                    let mut widths = all.step_by(2).map(|column| extent(column).1).collect_vec();
                    (widths[column], widths[column + 1]) =
                        ((first + second) * share / 100.0, (first + second) * (1.0 - share / 100.0));
                    Change::Widths(widths.into_iter().map(|width| width as u16).collect())
                }
            })
            .into(),
        )
    };
    let onpointerdown = |pointer: PointerEvent| {
        _ = pointer.target_unchecked_into::<Element>().set_pointer_capture(pointer.pointer_id())
    };
    let drag = ui.send.filter_reform(move |pointer: PointerEvent| {
        let divider = pointer
            .target_dyn_into::<Element>()
            .filter(|divider| divider.has_pointer_capture(pointer.pointer_id()))?;
        let position = f64::from(if is_upright { pointer.client_x() } else { pointer.client_y() });
        moved(divider, &|start, _, both| 100.0 * (position - start) / both)
    });
    let press = ui.send.filter_reform(move |key: KeyboardEvent| {
        let step = match (is_upright, &*key.key()) {
            (true, "ArrowLeft") | (false, "ArrowUp") => -KEY_STEP,
            (true, "ArrowRight") | (false, "ArrowDown") => KEY_STEP,
            _ => return None,
        };
        key.prevent_default();
        moved(key.target_dyn_into()?, &|_, first, both| 100.0 * first / both + step)
    });
    let label = ui.word(if is_upright { "divider-columns" } else { "divider-panes" });
    html! {
        <div key={format!("divider {}", match between { Between::Columns(column) | Between::PanesOf(column) => column })} class="divider" role="separator" tabindex="0"
            aria-orientation={if is_upright { "vertical" } else { "horizontal" }} aria-label={label.clone()} title={label} aria-valuenow={share.to_string()}
            {onpointerdown} onpointermove={move |pointer| _ = drag.emit(pointer)} onkeydown={move |key| _ = press.emit(key)} />
    }
}
