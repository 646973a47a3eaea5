//! The names that most files of this crate use.

pub(crate) use crate::Point;
pub(crate) use crate::analyser::{Analysed, Analyser};
pub(crate) use petitpas_core::fixpoint::{History, Lattice, Strategy};
pub(crate) use petitpas_core::{Relation, SortedSet, Span};
pub(crate) use petitpas_domains::{Interval, State, Term};
pub(crate) use petitpas_imp_syntax::{
    Expr, ExprId, Field, FunctionId, Program, Scope, Stmt, StmtId, Value, Var,
};
