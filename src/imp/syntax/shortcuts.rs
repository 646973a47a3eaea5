//! The commonest expressions, laid out so that the small steps can compute them at a glance.

use super::{Expr, ExprId, Program, Var};
use crate::base::{Arith, Int, Relation};
use crate::imp::Value;
use crate::imp::heap::Field;

#[derive(Debug)]
#[repr(u8)]
pub enum Shortcut {
    Arith(Arith, Operand, Operand),
    Compare(Relation, Operand, Operand),
    Leaf(Operand),
    /// `x.1`, `x.2`
    Select(Var, Field),
    /// `x = null` if true, else `x != null`
    IsNull(Var, bool),
    None,
}

#[derive(Debug)]
#[repr(u8)]
pub enum Operand {
    Var(Var),
    Word(i64),
    Nested(ExprId),
}

impl Program {
    #[inline(always)]
    pub fn shortcut(&self, e: ExprId) -> &Shortcut {
        self.shortcuts.get(e.index()).unwrap_or(&Shortcut::None)
    }

    pub fn forget_shortcuts(&mut self) {
        self.shortcuts.clear();
    }

    pub(super) fn find_shortcuts(&mut self) {
        self.shortcuts = self.expressions().map(|e| self.shortcut_for(e)).collect();
    }

    fn shortcut_for(&self, e: ExprId) -> Shortcut {
        let operand = |e: ExprId| match self[e] {
            Expr::Var(x) => Operand::Var(x),
            Expr::Literal(Value::Int(Int::Small(n))) => Operand::Word(n),
            _ => Operand::Nested(e),
        };
        match (&self[e], &self[e].operands()[..]) {
            _ if self.expr_calls(e) => Shortcut::None,
            (Expr::Var(_) | Expr::Literal(Value::Int(Int::Small(_))), _) => Shortcut::Leaf(operand(e)),
            (&Expr::Arith(op, a, b), _) => Shortcut::Arith(op, operand(a), operand(b)),
            (&Expr::Select(a, field), _) => match self[a] {
                Expr::Var(x) => Shortcut::Select(x, field),
                _ => Shortcut::None,
            },
            (Expr::Compare(_, links), &[a, b]) => match (&self[a], links[0].0, &self[b]) {
                (&Expr::Var(x), Relation::Eq, Expr::Literal(Value::Null)) => Shortcut::IsNull(x, true),
                (&Expr::Var(x), Relation::Ne, Expr::Literal(Value::Null)) => Shortcut::IsNull(x, false),
                (_, relation, _) => Shortcut::Compare(relation, operand(a), operand(b)),
            },
            _ => Shortcut::None,
        }
    }
}
