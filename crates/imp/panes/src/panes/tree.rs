//! The big-step derivation, open around the cursor.

use crate::options::EXPRESSIONS;
use crate::prelude::*;
use crate::views::outcome;
use crate::views::tree::{self, Expressions, Tree, Unfolding};
use crate::{Drawn, Pane};
use petitpas_protocol::options::WHOLE_TREE;

/// "Open all" stops at this depth and this many nodes.
const LARGEST: (usize, usize) = (40, 150);

pub const TREE: Pane = Pane::new("tree", draw).with(&[WHOLE_TREE, EXPRESSIONS]);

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
    let (depth, max_nodes) = match () {
        () if cursor.options.is_on(WHOLE_TREE) => LARGEST,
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
            failure,
        },
    ))
}
