//! Arithmetic on calls. The operands computed so far are a stack, and the last says what comes next.

use super::plan::{Position, position};
use super::words::{self, Term, Word};
use crate::base::Arith;
use crate::imp::semantics::World;
use crate::imp::semantics::small::Config;
use crate::imp::syntax::{Expr, ExprId, FunctionId};

/// An index into [`Calls::operations`].
pub type Next = u32;

#[repr(u8)]
enum Operation {
    /// An operand with no call in it.
    Compute(ExprId, Term),
    /// The same, for `a + b` and its like, which most arguments are.
    ComputeArith(ExprId, Arith, Term, Term),
    /// On the last two operands.
    Apply(ExprId, Arith),
    Call(Call),
    /// The last operand is the whole expression.
    End,
}

#[derive(Clone, Copy)]
pub struct Call {
    pub site: ExprId,
    pub function: FunctionId,
    /// Where its body starts.
    pub start: Position,
}

#[derive(Default)]
pub struct Calls {
    /// Each expression in postfix order.
    operations: Vec<Operation>,
    /// By expression: what follows it.
    sequels: Vec<Next>,
}

/// How far an expression gets in one step.
pub enum Reached {
    Word(Word),
    Call(Call),
}

impl Calls {
    /// Gives its first operation.
    pub fn add(&mut self, world: &World, e: ExprId) -> Option<Next> {
        let first = self.operations.len() as Next;
        self.add_operand(world, e)?;
        self.operations.push(Operation::End);
        Some(first)
    }

    fn add_operand(&mut self, world: &World, e: ExprId) -> Option<()> {
        let program = &*world.program;
        let operation = match program[e] {
            _ if program.integers.is_some() => return None,
            _ if !program.expr_calls(e) => match Term::of(program, e)? {
                Term::Arith(parts) => Operation::ComputeArith(e, parts.0, parts.1, parts.2),
                term => Operation::Compute(e, term),
            },
            Expr::Arith(op, ..) => Operation::Apply(e, op),
            Expr::Call(function, _) => Operation::Call(Call {
                site: e,
                function,
                start: position(world.start_of(program[function].body)),
            }),
            _ => return None,
        };
        if program.expr_calls(e) {
            program[e].operands().into_iter().try_for_each(|operand| self.add_operand(world, operand))?;
        }
        self.operations.push(operation);
        self.sequels.resize(self.sequels.len().max(e.index() + 1), 0);
        self.sequels[e.index()] = self.operations.len() as Next;
        Some(())
    }

    /// Where it gives up, it has only remembered operands that the full step would have.
    #[inline(always)]
    pub fn resume(&self, first: Next, config: &mut Config) -> Option<Reached> {
        let has_started = config.computed.len() > config.callers_operands();
        let computed = &mut config.computed;
        let mut next = if has_started { self.sequels[computed.last()?.0.index()] } else { first } as usize;
        loop {
            match self.operations[next] {
                Operation::Compute(e, ref term) => computed.push((e, term.word(&config.store)?.value())),
                Operation::ComputeArith(e, op, ref a, ref b) => {
                    let n = op.on_words(a.integer(&config.store)?, b.integer(&config.store)?)?;
                    computed.push((e, Word::Integer(n).value()));
                }
                Operation::Apply(e, op) => {
                    let [.., left, right] = &mut computed[..] else { return None };
                    let n = op.on_words(words::integer(&left.1)?, words::integer(&right.1)?)?;
                    *left = (e, Word::Integer(n).value());
                    computed.truncate(computed.len() - 1);
                }
                Operation::Call(call) => return Some(Reached::Call(call)),
                Operation::End => return Word::of(&computed.last()?.1).map(Reached::Word),
            }
            next += 1;
        }
    }
}
