//! A short cut for the common case: integers that fit in a machine word, and nothing going wrong.
//!
//! It changes nothing in the configuration, so when it gives `None`, `evaluate.rs` starts afresh.

use super::Observer;
use crate::base::Int;
use crate::imp::Value;
use crate::imp::semantics::Store;
use crate::imp::syntax::{Expr, ExprId, Program};

#[derive(Clone, Copy)]
pub struct Words<'a>(pub &'a Program, pub &'a Store);

impl Words<'_> {
    #[inline(always)]
    pub fn value(self, e: ExprId, observer: &mut impl Observer) -> Option<i64> {
        match self.0[e] {
            Expr::Arith(op, a, b) => op.on_words(self.operand(a, observer)?, self.operand(b, observer)?),
            Expr::Literal(_) | Expr::Var(_) => self.operand(e, observer),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn comparison(self, b: ExprId, observer: &mut impl Observer) -> Option<bool> {
        let Expr::Compare(left, ref links) = self.0[b] else { return None };
        let [(relation, right)] = links[..] else { return None };
        Some(relation.holds(self.operand(left, observer)?.cmp(&self.operand(right, observer)?)))
    }

    /// Leaves are most operands, so they are read in place, with no recursive call.
    #[inline(always)]
    fn operand(self, e: ExprId, observer: &mut impl Observer) -> Option<i64> {
        let value = match self.0[e] {
            Expr::Var(x) => self.1.get(x).inspect(|value| observer.read(x, value))?,
            Expr::Literal(ref value) => value,
            _ => return self.nested(e, observer),
        };
        if let Value::Int(Int::Small(n)) = value { Some(*n) } else { None }
    }

    #[inline(never)]
    fn nested(self, e: ExprId, observer: &mut impl Observer) -> Option<i64> {
        self.value(e, observer)
    }
}
