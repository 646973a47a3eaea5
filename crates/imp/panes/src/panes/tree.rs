//! The big-step derivation, open around the cursor.

use crate::options::EXPRESSIONS;
use crate::prelude::*;
use crate::views::outcome;
use crate::views::tree::{self, Expressions, Tree, Unfolding};
use crate::{Drawn, Pane};
use petitpas_protocol::options::WHOLE_TREE;

/// "Open all" stops at this depth and this many nodes.
const LARGEST: (usize, usize) = (40, 150);
/// The tree of a run of at most so many small steps is shown whole.
const SHORT_RUN: u64 = 24;
/// In a tree that is shown whole, up to so many earlier turns are not abridged.
const TURNS_IN_WHOLE: u64 = 12;

pub const TREE: Pane =
    Pane::new("tree", draw).with(&[WHOLE_TREE, EXPRESSIONS]).under("tree").wide(20).discreet();

fn draw(cursor: &Cursor) -> Drawn {
    let Some(tree) = &*shown(cursor) else { return Ok(Message::new("tree-working").into()) };
    Ok(Sheet { general_form: cursor.general_form(&TREE, System::BigSteps), ..tree.sheet(cursor.is_at_end()) }
        .into())
}

/// It is explored only by the panes that ask for it.
pub fn prover(cursor: &Cursor) -> Rc<RefCell<Timeline<BigSteps>>> {
    cursor
        .of_run
        .get((), || RefCell::new(Timeline::new(BigSteps(cursor.world().clone()), cursor.options.fuel())))
}

/// `None` until the prover has reached the cursor.
pub fn shown(cursor: &Cursor) -> Rc<Option<Tree>> {
    cursor.of_step.get((), || read(cursor, &cursor.clock.explore(&prover(cursor))))
}

fn read(cursor: &Cursor, big: &Timeline<BigSteps>) -> Option<Tree> {
    if big.ending().is_none() && big.at(u64::MAX).config.ledger.small_steps <= cursor.step {
        return None;
    }
    let failure = big.ending().and_then(outcome::failure).filter(|_| !cursor.is_asking());
    let is_short =
        cursor.run.ending().is_some() && cursor.run.last_step() <= SHORT_RUN && !cursor.is_asking();
    let is_whole = cursor.options.is_on(WHOLE_TREE) || is_short;
    let (depth, max_nodes) = match () {
        () if is_whole => LARGEST,
        () if cursor.is_at_end() && failure.is_none() => (2, LARGEST.1),
        () => (0, 0),
    };
    let expressions = if cursor.options.is_on(EXPRESSIONS) { Expressions::All } else { Expressions::Calls };
    let read = if cursor.is_asking() { tree::read_so_far } else { tree::read };
    Some(read(
        &cursor.printer,
        big,
        &Unfolding {
            cursor: Some(cursor.step),
            expressions,
            opened: &cursor.document.selection.opened,
            depth,
            max_nodes,
            turns_shown: if is_whole { TURNS_IN_WHOLE } else { 0 },
            failure,
        },
    ))
}
