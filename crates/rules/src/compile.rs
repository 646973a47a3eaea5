//! Lays a clause's body out as a list of instructions, so that a position in it is one number.

use crate::prelude::*;

pub const MAX_NESTING: usize = 500;
const MAX_INSTRUCTIONS: usize = 1_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub op: Op,
    /// The part of the body that it comes from.
    pub goal: Term,
    /// It is under a negation or a `findall`, in a condition or before a cut, where failing for lack of height would change the answer.
    pub is_test: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Prove(Callee),
    /// `!`. In a condition, it reaches back to that `Either` only.
    Cut {
        within: Option<u32>,
    },
    /// Goes on, and comes back to `otherwise` if that fails.
    Either {
        otherwise: u32,
        is_condition: bool,
    },
    /// The `->` after a condition that holds.
    Commit {
        either: u32,
    },
    /// The goal under `\+` has been proved.
    Refute {
        either: u32,
    },
    /// The goal under `\+` has failed.
    Negate,
    /// The goal under `findall` has a solution, which is kept before the search goes back for more.
    Collect {
        either: u32,
    },
    /// The goal under `findall` has no other solution.
    Gather,
    Jump(u32),
    /// The end of a clause.
    Conclude,
    /// The end of a query.
    Answer,
}

pub enum Flaw {
    NotAGoal(Term),
    TooDeep(Term),
}

pub struct Compiler<'a> {
    pub callees: &'a SortedMap<Signature, Callee>,
    pub store: &'a Store,
    pub code: &'a mut Vec<Instruction>,
}

impl Compiler<'_> {
    /// Gives the position where it starts.
    pub fn body(&mut self, body: Option<Term>, (last, whole): (Op, Term)) -> Result<u32, Flaw> {
        let start = self.code.len();
        body.map_or(Ok(()), |body| self.goals(body, None, 0))?;
        let before_cut =
            self.code[start..].iter().rposition(|instruction| instruction.op == Op::Cut { within: None });
        self.code[start..][..before_cut.unwrap_or(0)]
            .iter_mut()
            .for_each(|instruction| instruction.is_test = true);
        self.emit(last, whole, None);
        Ok(start as u32)
    }

    fn emit(&mut self, op: Op, goal: Term, condition: Option<u32>) -> u32 {
        self.code.push(Instruction { op, goal, is_test: condition.is_some() });
        self.code.len() as u32 - 1
    }

    /// Makes an earlier instruction lead to the next one.
    fn land(&mut self, from: u32) {
        let here = self.code.len() as u32;
        if let Op::Either { otherwise: target, .. } | Op::Jump(target) = &mut self.code[from as usize].op {
            *target = here;
        }
    }

    /// `within` is the `Either` whose condition this is part of.
    fn goals(&mut self, mut goal: Term, within: Option<u32>, depth: usize) -> Result<(), Flaw> {
        loop {
            if depth > MAX_NESTING || self.code.len() > MAX_INSTRUCTIONS {
                return Err(Flaw::TooDeep(goal));
            }
            let Some([first, rest]) = self.store.parts(goal, Name::COMMA) else {
                return self.goal(goal, within, depth + 1);
            };
            self.goals(first, within, depth + 1)?;
            goal = rest;
        }
    }

    fn goal(&mut self, goal: Term, within: Option<u32>, depth: usize) -> Result<(), Flaw> {
        if let Shape::Var(_) = self.store.shape(goal) {
            self.emit(Op::Prove(Callee::Builtin(Builtin::Variable)), goal, within);
            return Ok(());
        }
        let (name, parts) = self.store.functor(goal).ok_or(Flaw::NotAGoal(goal))?;
        let callee = self.callees.get(&(name, parts.arity)).copied().unwrap_or(Callee::Unknown);
        match (name, callee) {
            (Name::CUT, Callee::Control) => _ = self.emit(Op::Cut { within }, goal, within),
            (Name::THEN, Callee::Control) => self.branches(goal, goal, None, within, depth)?,
            (Name::SEMICOLON | Name::BAR, Callee::Control) => {
                self.branches(goal, parts.at(0), Some(parts.at(1)), within, depth)?
            }
            (Name::NEGATION | Name::NOT, Callee::Control) => {
                let either = self.emit(Op::Either { otherwise: 0, is_condition: true }, goal, within);
                self.goals(parts.at(0), Some(either), depth)?;
                self.emit(Op::Refute { either }, goal, within);
                self.land(either);
                self.emit(Op::Negate, goal, within);
            }
            (Name::FINDALL, Callee::Control) => {
                let either = self.emit(Op::Either { otherwise: 0, is_condition: true }, goal, within);
                self.goals(parts.at(1), Some(either), depth)?;
                self.emit(Op::Collect { either }, goal, within);
                self.land(either);
                self.emit(Op::Gather, goal, within);
            }
            _ => _ = self.emit(Op::Prove(callee), goal, within),
        }
        Ok(())
    }

    /// `A ; B`, `C -> A ; B` and `C -> A`
    fn branches(
        &mut self,
        whole: Term,
        first: Term,
        second: Option<Term>,
        within: Option<u32>,
        depth: usize,
    ) -> Result<(), Flaw> {
        let conditional = self.store.parts(first, Name::THEN);
        let either =
            self.emit(Op::Either { otherwise: 0, is_condition: conditional.is_some() }, whole, within);
        if let Some([condition, _]) = conditional {
            self.goals(condition, Some(either), depth)?;
            self.emit(Op::Commit { either }, condition, within);
        }
        self.goals(conditional.map_or(first, |[_, then]| then), within, depth)?;
        let jump = self.emit(Op::Jump(0), whole, within);
        self.land(either);
        match second {
            Some(second) => self.goals(second, within, depth)?,
            None => _ = self.emit(Op::Prove(Callee::Builtin(Builtin::Fail)), whole, within),
        }
        self.land(jump);
        Ok(())
    }
}
