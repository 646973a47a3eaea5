//! While the cursor jumps about, a trace has only the rows that its pane can show. The earlier ones come when it rests.

use crate::web::prelude::*;
use petitpas_notation::Tense;

const REST_MS: u32 = 200;

#[derive(Default)]
struct Glance {
    steps: Vec<u64>,
    /// How many rows the pane has room for, from a jump until the cursor rests.
    room: Option<usize>,
    /// Kept when the earlier rows come, so that nothing in sight moves.
    distance_to_bottom: Option<i32>,
}

/// How many of the first rows to leave out of `tbody`.
#[hook]
pub fn use_rows_out_of_sight(tbody: NodeRef, rows: Vec<Rc<Row>>) -> usize {
    let (shared, redraw) = (use_mut_ref(Glance::default), use_force_update());
    let left_out = shared.borrow_mut().rows_to_leave_out(&tbody, &rows);
    use_effect(move || {
        let pane = pane_of(&tbody);
        if let Some((pane, distance)) = pane.as_ref().zip(shared.borrow_mut().distance_to_bottom.take()) {
            pane.set_scroll_top(pane.scroll_height() - distance);
        }
        let is_glancing = shared.borrow().room.is_some();
        let rest = move || {
            let mut glance = shared.borrow_mut();
            glance.room = None;
            glance.distance_to_bottom = pane.map(|pane| pane.scroll_height() - pane.scroll_top());
            redraw.force_update();
        };
        let timer = is_glancing.then(|| Timeout::new(REST_MS, rest));
        || drop(timer)
    });
    left_out
}

impl Glance {
    fn rows_to_leave_out(&mut self, tbody: &NodeRef, rows: &[Rc<Row>]) -> usize {
        let steps: Vec<u64> = rows.iter().filter_map(|row| row.step()).collect();
        let has_jumped = !steps.is_empty() && steps.iter().all(|step| !self.steps.contains(step));
        if has_jumped && self.room.is_none() {
            self.room = room(tbody);
        }
        self.steps = steps;
        let cursor = rows.iter().position(|row| row.tense == Tense::Now);
        cursor.zip(self.room).map_or(0, |(cursor, room)| cursor.saturating_sub(room))
    }
}

fn pane_of(tbody: &NodeRef) -> Option<Element> {
    tbody.cast::<Element>()?.closest(".body").ok()?
}

/// For rows as high as those on show.
fn room(tbody: &NodeRef) -> Option<usize> {
    let rows = tbody.cast::<Element>()?;
    let height = pane_of(tbody)?.client_height() as usize;
    (height * rows.child_element_count() as usize).checked_div(rows.client_height() as usize)
}
