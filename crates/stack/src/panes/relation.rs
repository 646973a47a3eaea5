//! The program as a relation between stacks, and the frame property.

use crate::options::{self, BELOW};
use crate::panes::Drawn;
use crate::prelude::*;
use crate::views::relation;

pub const SYMBOLIC: Pane =
    Pane::new("symbolic", symbolic).with(&[ITERATE]).under("meanings").wide(15).discreet();
pub const RELATION: Pane = Pane::new("relation", cases).with(&[ITERATE]).under("meanings").wide(15);
pub const FRAME: Pane = Pane::new("frame", frame).with(&[BELOW]).under("meanings").wide(15).discreet();

fn position<'a>(cursor: &'a Cursor) -> relation::Cursor<'a> {
    relation::Cursor {
        initial: &cursor.run.machine().initial,
        step: cursor.step,
        is_omega: cursor.config.is_omega,
    }
}

fn symbolic(cursor: &Cursor) -> Drawn {
    let (known, _) = cursor.parsed.relation(cursor.options)?;
    Ok(relation::step_by_step(&cursor.printer, &known, Some(position(cursor)), cursor.is_asking()).into())
}

fn cases(cursor @ Cursor { printer, .. }: &Cursor) -> Drawn {
    let (known, iterate) = cursor.parsed.relation(cursor.options)?;
    let mut sheet = relation::cases(printer, &known, Some(position(cursor)));
    sheet.body.extend(
        cursor.shown_loop().into_iter().flat_map(|(_, id)| relation::loop_iterates(printer, id, iterate)),
    );
    Ok(sheet.into())
}

fn frame(cursor @ Cursor { run, options, .. }: &Cursor) -> Drawn {
    let below = options.text(BELOW).to_string();
    let neighbours = cursor.of_run.try_get(below, || options::neighbours(run, options).map(RefCell::new))?;
    let mut neighbours = neighbours.borrow_mut();
    cursor.clock.spend(|goes_on| {
        neighbours.explore(goes_on);
        neighbours.is_complete()
    });
    Ok(neighbours.sheet(run, cursor.step, !cursor.is_asking()).into())
}
