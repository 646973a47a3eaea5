//! The names that most files of this crate use.

pub(crate) use crate::values::Values;
pub(crate) use crate::{Bound, Domain, Fact, Interval, Renaming, State, Term};
pub(crate) use itertools::Itertools;
pub(crate) use petitpas_core::fixpoint::Lattice;
pub(crate) use petitpas_core::{Arith, Budget, Exhausted, Int, Relation, Sorting};
pub(crate) use petitpas_notation::{Formula, Mark, Message};
pub(crate) use petitpas_solver::Linear;
pub(crate) use std::rc::Rc;
