//! Code and stacks as formulas.

use crate::prelude::*;
use std::iter::successors;

/// How much of a loop its name opens to, in characters.
const LOOP_ROOM: usize = 200;
const MAX_INDENT: usize = 8;

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub program: &'a Program,
    pub source: &'a Source,
}

impl Printer<'_> {
    pub fn line(&self, id: Id) -> usize {
        self.source.line(self.program[id].span)
    }

    pub fn word(&self, id: Id) -> Formula {
        match &self.program[id].op {
            Op::Push(n) if n.to_i64().is_none() => Formula::integer(n),
            op @ (Op::Push(_) | Op::Arith(_)) => Formula::code(op.word()),
            op => Formula::keyword(&op.word()),
        }
    }

    /// Spaces for each `if` or `while` that the code is in.
    pub fn indent(&self, parent: Code) -> Formula {
        let depth = self.program.around(parent).take(MAX_INDENT).count();
        if depth == 0 { Formula::new() } else { Formula::code("\u{a0}\u{a0}".repeat(depth)) }
    }

    /// All that is left to run, with each loop under a name.
    pub fn remaining(&self, code: Code, is_now: bool, room: usize) -> Formula {
        let spelt = |id: Id, room| {
            let is_loop = matches!(self.program[id].op, Op::While(_));
            let formula = if is_loop { self.loop_name(id) } else { self.instruction(id, room) };
            formula.marked_if(is_now && Some(id) == code, Mark::Now)
        };
        spaced(successors(code, |&id| self.program[id].next), room, spelt)
    }

    pub fn loop_name(&self, id: Id) -> Formula {
        let number = self.program.loops.partition_point(|&other| other <= id);
        let name =
            if self.program.loops.len() == 1 { Formula::letter("W") } else { Formula::indexed("W", number) };
        name.naming(self.instruction(id, LOOP_ROOM))
    }

    fn instruction(&self, id: Id, room: usize) -> Formula {
        let parts = self.program[id].op.parts();
        let mut formula = self.word(id);
        for (&part, sign) in parts.iter().zip([" [", " |"]) {
            formula.push(Formula::code(sign));
            if part.is_some() {
                let ids = successors(part, |&id| self.program[id].sibling);
                let inner = spaced(ids, room.saturating_sub(formula.width() + 2), |id, room| {
                    self.instruction(id, room)
                });
                formula.push(Formula::code(" ").then(inner));
            }
        }
        if parts.is_empty() { formula } else { formula.then(Formula::code(" ]")) }
    }

    /// The instructions that a table lists at once. They turn page by page, so that rows stay where they are.
    pub fn page(&self, cursor: Code, length: usize) -> Range<Id> {
        let first = cursor.unwrap_or(0) / length * length;
        first..self.program.ids().end.min(first + length)
    }

    pub fn page_note(&self, page: &Range<Id>) -> Option<Message> {
        let note = Message::new("stack-page").count("first", page.start + 1).count("last", page.end);
        (*page != self.program.ids()).then(|| note.count("count", self.program.ids().len()))
    }
}

fn spaced(ids: impl Iterator<Item = Id>, room: usize, spelt: impl Fn(Id, usize) -> Formula) -> Formula {
    let mut formula = Formula::new();
    for id in ids {
        if !formula.0.is_empty() {
            formula.push(Formula::code(" "));
        }
        match room.saturating_sub(formula.width()) {
            0 => return formula.then(Formula::code("…")),
            left => formula.push(spelt(id, left)),
        }
    }
    formula
}

/// Top first. A long stack shows its `ends`, and the elements at some positions from the bottom have a mark.
pub fn stack_with(stack: &[Int], ends: (usize, usize), marked: Range<usize>, mark: Mark) -> Formula {
    let element = |position: usize| {
        let number = Formula::integer(&stack[position]);
        let number = if stack[position].is_negative() { number.fenced("(", ")") } else { number };
        number.marked_if(marked.contains(&position), mark)
    };
    let (top, bottom) = if stack.len() > ends.0 + ends.1 + 1 { ends } else { (stack.len(), 0) };
    let gap = (top + bottom < stack.len()).then(|| Formula::glyph("⋯"));
    let elements =
        (stack.len() - top..stack.len()).rev().map(element).chain(gap).chain((0..bottom).rev().map(element));
    Formula::joined(elements.chain([Formula::letter("ε")]), ":")
}

pub fn stack(stack: &[Int]) -> Formula {
    stack_with(stack, (40, 4), 0..0, Mark::Changed)
}

pub fn omega() -> Formula {
    Formula::glyph("Ω")
}

pub fn pair(code: Formula, stack: Formula) -> Formula {
    code.then(Atom::Comma).then(stack).fenced("⟨", "⟩")
}
