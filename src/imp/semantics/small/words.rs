//! A short cut for the common case: values that fit in a machine word, and nothing going wrong.
//!
//! It changes nothing in the configuration, so when it gives `None`, `evaluate.rs` starts afresh.

use super::Observer;
use crate::base::Int;
use crate::imp::Value;
use crate::imp::semantics::Store;
use crate::imp::syntax::{ExprId, Operand, Program, Shortcut, Var};

#[derive(Clone, Copy)]
pub struct Words<'a>(pub &'a Program, pub &'a Store);

impl<'a> Words<'a> {
    #[inline(always)]
    pub fn integer(self, e: ExprId, observer: &mut impl Observer) -> Option<i64> {
        let shortcut = self.0.shortcut(e);
        if let Shortcut::Arith(op, a, b) = shortcut {
            op.on_words(self.operand(a, observer)?, self.operand(b, observer)?)
        } else if let Shortcut::Leaf(a) = shortcut {
            self.operand(a, observer)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn truth(self, b: ExprId, observer: &mut impl Observer) -> Option<bool> {
        match self.0.shortcut(b) {
            Shortcut::Compare(relation, a, b) => {
                Some(relation.holds(self.operand(a, observer)?.cmp(&self.operand(b, observer)?)))
            }
            &Shortcut::IsNull(x, is_wanted) => match self.read(x, observer)? {
                Value::Null => Some(is_wanted),
                Value::Address(_) => Some(!is_wanted),
                Value::Int(_) | Value::Bool(_) => None,
            },
            _ => None,
        }
    }

    /// What a variable holds, or a field of the cell that it points to.
    #[inline(always)]
    pub fn stored(self, e: ExprId, observer: &mut impl Observer) -> Option<&'a Value> {
        match *self.0.shortcut(e) {
            Shortcut::Leaf(Operand::Var(x)) => self.read(x, observer),
            Shortcut::Select(x, field) => {
                Some(&self.1.memory.get(self.read(x, observer)?)?.fields[field as usize])
            }
            _ => None,
        }
    }

    /// Leaves are most operands, so they are read in place, with no recursive call.
    #[inline(always)]
    fn operand(self, operand: &Operand, observer: &mut impl Observer) -> Option<i64> {
        match *operand {
            Operand::Var(x) => word(self.read(x, observer)?),
            Operand::Word(n) => Some(n),
            Operand::Nested(e) => self.nested(e, observer),
        }
    }

    #[inline(never)]
    pub fn nested(self, e: ExprId, observer: &mut impl Observer) -> Option<i64> {
        match self.0.shortcut(e) {
            Shortcut::Select(..) => word(self.stored(e, observer)?),
            _ => self.integer(e, observer),
        }
    }

    #[inline(always)]
    fn read(self, x: Var, observer: &mut impl Observer) -> Option<&'a Value> {
        let value = self.1.get(x)?;
        observer.read(x, value);
        Some(value)
    }
}

#[inline(always)]
fn word(value: &Value) -> Option<i64> {
    if let Value::Int(Int::Small(n)) = value { Some(*n) } else { None }
}
