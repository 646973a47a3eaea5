//! The iterates of the loop on show, as a chart or as a table.

use crate::panes::Drawn;
use crate::prelude::*;
use crate::views::{self, relational};
use petitpas_core::timeline::Direction;
use petitpas_protocol::Content;

/// Finding where the run entered a loop replays all its turns, at every move of the cursor.
const MAX_STEPS_TO_ENTRY: u64 = 200_000;

pub const CHART: Pane =
    Pane::new("iterates", |cursor| draw(cursor, true)).showing(Shows::Analysis).under("analyse").discreet();
pub const TABLE: Pane = Pane::new("table", |cursor| draw(cursor, false))
    .showing(Shows::Analysis)
    .under("analyse")
    .wide(11)
    .discreet();

fn draw(cursor: &Cursor, is_chart: bool) -> Drawn {
    let Some((position, id)) = cursor.shown_loop() else {
        return Ok(Message::new("iterates-no-loop").into());
    };
    Ok(super::effects::assuming(cursor, |effects, _| of_loop(cursor, effects, id, is_chart))
        .with_loops(Some(position)))
}

fn of_loop(cursor: &Cursor, effects: &Effects, id: Id, is_chart: bool) -> Content {
    let reached = cursor.document.cursor(ITERATE).or(cursor.is_asking().then_some(0));
    if let Some(found) = effects.relational()
        && let Some(sheet) = relational::iterates(found, id, reached)
    {
        return Content::from(sheet).with_stepper(ITERATE, found.loops[&id].0.iterates.len());
    }
    let Some(comparison) = &*cursor.analysed.memo.get(id, || effects.study.compare(effects.domain, id))
    else {
        return effects.doubt().into();
    };
    let mut shown = views::iterates::of(comparison, reached);
    shown.is_asking = cursor.is_asking();
    let content = match shown.measure(cursor.document.selection.variable.as_deref()).filter(|_| is_chart) {
        Some(measure) => {
            let mut sheet = shown.chart(measure, change_at_head(cursor, id).filter(|_| measure.name == "D"));
            sheet.footer.push(Block::aside(Message::new("effect-letters")));
            Content::from(sheet).with_variables(shown.names(), &measure.name)
        }
        None => shown.table().into(),
    };
    content.with_stepper(ITERATE, shown.count())
}

/// How much the turns that are over have changed the size, if the run is in this loop.
fn change_at_head(cursor: &Cursor, id: Id) -> Option<Int> {
    let program = cursor.printer.program;
    let size_when = |wanted: &dyn Fn(&Option<Id>, &Option<Id>) -> bool| {
        let step = cursor.run.find(cursor.step + 1, Direction::Backward, |config| config.code, wanted);
        cursor.run.at(step.unwrap_or(0)).config.stack.len() as i64
    };
    (program.is_within(cursor.config.code, id) && cursor.step <= MAX_STEPS_TO_ENTRY).then(|| {
        let on_entry = size_when(&|&before, &after| after == Some(id) && !program.is_within(before, id));
        (size_when(&|_, &after| after == Some(id)) - on_entry).into()
    })
}
