//! The names that most files of this crate use.

pub(crate) use crate::form::{Effort, Form, FormNode};
pub(crate) use crate::kinds::Kind;
pub(crate) use crate::sheet::{Exercise, Sheet};
pub(crate) use crate::task::{Set, Task};
pub(crate) use itertools::Itertools;
pub(crate) use petitpas_core::timeline::{Machine, Timeline};
pub(crate) use petitpas_core::{Int, SortedMap, SortedSet, Source};
pub(crate) use petitpas_imp_panes::views::Printer;
pub(crate) use petitpas_imp_run::small::SmallSteps;
pub(crate) use petitpas_imp_syntax::contracts::stem;
pub(crate) use petitpas_imp_syntax::{Expr, Program, Stmt, StmtId, Value, Var};
pub(crate) use petitpas_notation::{Atom, Block, Derivation, Formula, Locale, Mark, Message};
pub(crate) use petitpas_protocol::OptionRow;
pub(crate) use petitpas_protocol::worksheet::{Answers, Control, Mistake, Verdict, Work};
pub(crate) use petitpas_solver::{Name, Prop, Term};
pub(crate) use std::rc::Rc;
