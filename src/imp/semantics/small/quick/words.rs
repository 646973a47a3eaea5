//! Expressions whose values fit in a machine word. Each gives `None` on anything else, and on any fault.

use crate::base::{Arith, Int, Relation};
use crate::imp::Value;
use crate::imp::heap::{Address, Field};
use crate::imp::semantics::Store;
pub use crate::imp::semantics::store::Slot;
use crate::imp::syntax::{Expr, ExprId, Program};

#[repr(u8)]
pub enum Term {
    Variable(Slot),
    Integer(i64),
    Arith(Box<(Arith, Term, Term)>),
    Select(Slot, Field),
    Null,
}

#[repr(u8)]
pub enum Condition {
    Compare(Relation, Term, Term),
    IsNull(Term),
    Constant(bool),
    Not(Box<Condition>),
    And(Box<[Condition; 2]>),
    Or(Box<[Condition; 2]>),
}

/// A value that is copied and dropped at no cost.
#[derive(Clone, Copy)]
pub enum Word {
    Integer(i64),
    Address(u64),
    Null,
}

impl Word {
    #[inline(always)]
    pub fn of(value: &Value) -> Option<Self> {
        integer(value).map(Self::Integer).or_else(|| Self::pointer(value))
    }

    /// Apart, so that an integer is told by one test.
    #[inline(never)]
    fn pointer(value: &Value) -> Option<Self> {
        match *value {
            Value::Address(Address(address)) => Some(Self::Address(address)),
            Value::Null => Some(Self::Null),
            Value::Int(_) | Value::Bool(_) => None,
        }
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        match self {
            Self::Integer(n) => Value::Int(Int::Small(n)),
            Self::Address(address) => Value::Address(Address(address)),
            Self::Null => Value::Null,
        }
    }
}

#[inline(always)]
pub fn integer(value: &Value) -> Option<i64> {
    if let Value::Int(Int::Small(n)) = value { Some(*n) } else { None }
}

#[inline(always)]
fn arithmetic((op, a, b): &(Arith, Term, Term), store: &Store) -> Option<i64> {
    op.on_words(a.integer(store)?, b.integer(store)?)
}

impl Term {
    pub fn of(program: &Program, e: ExprId) -> Option<Self> {
        let arithmetic = |op, a, b| Some(Self::Arith(Box::new((op, a, Self::of(program, b)?))));
        match program[e] {
            _ if program.integers.is_some() || program.expr_calls(e) => None,
            Expr::Var(x) => Some(Self::Variable(x.into())),
            Expr::Literal(Value::Null) => Some(Self::Null),
            Expr::Literal(ref value) => integer(value).map(Self::Integer),
            Expr::Arith(op, a, b) => arithmetic(op, Self::of(program, a)?, b),
            Expr::Negate(b) => arithmetic(Arith::Sub, Self::Integer(0), b),
            Expr::Select(a, field) => match program[a] {
                Expr::Var(x) => Some(Self::Select(x.into(), field)),
                _ => None,
            },
            _ => None,
        }
    }

    /// Leaves are most operands, so they are read in place, with no recursive call.
    #[inline(always)]
    pub fn integer(&self, store: &Store) -> Option<i64> {
        match *self {
            Self::Variable(x) => integer(store.at(x)?),
            Self::Integer(n) => Some(n),
            _ => self.compound_integer(store),
        }
    }

    #[inline(never)]
    fn compound_integer(&self, store: &Store) -> Option<i64> {
        match self {
            Self::Arith(parts) => arithmetic(parts, store),
            _ => integer(self.selected(store)?),
        }
    }

    #[inline(always)]
    pub fn word(&self, store: &Store) -> Option<Word> {
        match *self {
            Self::Variable(x) => Word::of(store.at(x)?),
            Self::Select(..) => Word::of(self.selected(store)?),
            Self::Null => Some(Word::Null),
            Self::Integer(n) => Some(Word::Integer(n)),
            Self::Arith(ref parts) => arithmetic(parts, store).map(Word::Integer),
        }
    }

    fn selected<'a>(&self, store: &'a Store) -> Option<&'a Value> {
        let Self::Select(x, field) = *self else { return None };
        Some(&store.memory.get(store.at(x)?)?.fields[field as usize])
    }
}

impl Condition {
    pub fn of(program: &Program, b: ExprId) -> Option<Self> {
        let both = |a, b| Some(Box::new([Self::of(program, a)?, Self::of(program, b)?]));
        Some(match program[b] {
            Expr::Compare(first, ref links) if links.len() == 1 => {
                match (Term::of(program, first)?, links[0].0, Term::of(program, links[0].1)?) {
                    (a, Relation::Eq, Term::Null) => Self::IsNull(a),
                    (a, Relation::Ne, Term::Null) => Self::Not(Self::IsNull(a).into()),
                    (a, relation, b) => Self::Compare(relation, a, b),
                }
            }
            Expr::Literal(Value::Bool(holds)) => Self::Constant(holds),
            Expr::Not(a) => Self::Not(Self::of(program, a)?.into()),
            Expr::And(a, b) => Self::And(both(a, b)?),
            Expr::Or(a, b) => Self::Or(both(a, b)?),
            _ => return None,
        })
    }

    #[inline(always)]
    pub fn holds(&self, store: &Store) -> Option<bool> {
        match self {
            Self::Compare(relation, a, b) => Some(relation.on_words(a.integer(store)?, b.integer(store)?)),
            _ => self.compound_holds(store),
        }
    }

    #[inline(never)]
    fn compound_holds(&self, store: &Store) -> Option<bool> {
        Some(match self {
            Self::Compare(..) => self.holds(store)?,
            Self::IsNull(a) => match a.word(store)? {
                Word::Null => true,
                Word::Address(_) => false,
                Word::Integer(_) => return None,
            },
            Self::Constant(holds) => *holds,
            Self::Not(a) => !a.compound_holds(store)?,
            Self::And(both) => both[0].compound_holds(store)? && both[1].compound_holds(store)?,
            Self::Or(both) => both[0].compound_holds(store)? || both[1].compound_holds(store)?,
        })
    }
}
