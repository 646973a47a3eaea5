//! The postcondition on its way up the program, the laws of wp, and a loop's iterates.

use super::iterates::Layout;
use super::proofs::{ROOM, lights};
use crate::options::{LIBERAL, OTHER, POST, STATEMENT};
use crate::prelude::*;
use crate::views::caveats;
use crate::views::logic::wp::{Backwards, Focus};
use crate::{Drawn, Pane};

pub const WP: Pane = Pane::new("wp", preconditions).with(&[POST, LIBERAL]).under("prove").wide(15).discreet();
pub const LAWS: Pane = Pane::new("laws", laws).with(&[POST, OTHER]).under("prove");

fn preconditions(cursor @ &Cursor { printer, parsed, options, .. }: &Cursor) -> Drawn {
    let (logic, post) = (parsed.logic(), options.text(POST));
    cursor.with_caveats(&parsed.memo.get(post.to_string(), || caveats::of_wp(printer.program, post)), || {
        let of = logic.preconditions(post)?;
        let backwards = logic.backwards(printer, &of, options.is_on(LIBERAL))?;
        let passed = cursor.document.cursor(STATEMENT).or(cursor.is_asking().then_some(0));
        let sheet = backwards.sheet(passed.map_or_else(|| focus(cursor, &backwards), Focus::Passed), ROOM.1);
        let content = Content::from(Sheet { attachment: Some(backwards.smtlib()), ..sheet });
        Ok(content.with_stepper(STATEMENT, backwards.result.steps.len() + 1))
    })
}

fn laws(cursor @ Cursor { parsed, options, .. }: &Cursor) -> Drawn {
    let (logic, texts @ [post, other]) = (parsed.logic(), [POST, OTHER].map(|row| options.text(row)));
    let caveats = parsed.memo.get(texts.map(String::from), || caveats::of_formulas(&parsed.program, &texts));
    cursor.with_caveats(&caveats, || Ok(logic.laws(&*logic.preconditions(post)?, other)?.into()))
}

pub fn iterates(cursor @ &Cursor { printer, .. }: &Cursor, layout: Layout) -> Drawn {
    let (logic, program) = (cursor.parsed.logic(), printer.program);
    let of = logic.preconditions(cursor.options.text(POST))?;
    let Some((position, id)) = cursor.shown_loop() else {
        return Ok(Message::new("iterates-no-loop").into());
    };
    let Some(iterates) = logic.iterates(printer, &of, id, cursor.iterate())? else {
        return Ok(Content::from(Message::new("wp-no-iterates")).with_loops(Some(position)));
    };
    let run_value = |name: &str| cursor.value_at_head(id, program.variable_named(program.scope(id), name)?);
    let sheet = if layout == Layout::Table { iterates.table() } else { iterates.regions(run_value) };
    Ok(Content::from(sheet).with_loops(Some(position)).with_stepper(ITERATE, iterates.count()))
}

/// The command that the main program is about to do. The body of a `for` may be there several times.
fn focus(cursor: &Cursor, backwards: &Backwards) -> Focus {
    let (program, code) = (cursor.printer.program, backwards.commands.code);
    let (Task::Run(statement) | Task::Unfolded(statement), []) =
        (cursor.config.focus, &cursor.config.frames[..])
    else {
        return Focus::None;
    };
    let Some(id) = backwards.commands.first_of(code.procedures[0].body, statement) else {
        return Focus::None;
    };
    let is_plain = cursor.config.computed.is_empty()
        && cursor
            .config
            .enclosing_loops(program)
            .iter()
            .all(|&outer| !matches!(program[outer], Stmt::For(..)));
    let step = backwards.result.steps.get(&id).filter(|_| is_plain && backwards.result.are_steps_exact);
    Focus::Run(id, step.and_then(|step| lights(cursor).truth(&step.simplified)))
}
