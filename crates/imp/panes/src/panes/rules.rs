//! The rules in general form, with those in use marked.

use crate::prelude::*;
use crate::{Drawn, Pane};

pub const RULES: Pane = Pane::new(pane::RULES, draw).showing(Shows::Why).wide(15).discreet();

fn draw(cursor: &Cursor) -> Drawn {
    let tree = cursor.document.shows(super::tree::TREE.name).then(|| super::tree::shown(cursor));
    let in_tree = tree.as_deref().and_then(|tree| tree.as_ref()?.current.as_ref()?.0.rule.as_deref());
    let (program, last) = (cursor.printer.program, cursor.last.as_ref().map(|last| last.rule.name()));
    let systems = [
        Some((cursor.system(), last)),
        Some((System::BigSteps, in_tree)),
        program.uses_heap.then_some((System::Typing, None)),
        (!program.contracts.is_empty()).then_some((System::Hoare, None)),
    ];
    let blocks =
        |(system, in_use): (System, _)| system.blocks(in_use, program.uses_heap, cursor.printer.alphabet);
    Ok(Sheet::new(systems.into_iter().flatten().flat_map(blocks).collect(), vec![cursor.why().into()]).into())
}
