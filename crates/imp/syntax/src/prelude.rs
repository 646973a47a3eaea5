//! The names that most files of this crate use.

pub(crate) use crate::dialect::{Canonical, Kind, Role, Token};
pub(crate) use crate::headers::{Builder, Built};
pub(crate) use crate::{Rule, Type, Value};
pub(crate) use itertools::Itertools;
pub(crate) use petitpas_core::{
    Arith, Int, Relation, SortedMap, SortedSet, Sorting, Source, Span, excerpt, insertion, limits,
};
pub(crate) use petitpas_notation::{Diagnostic, Fix, Message};
pub(crate) use petitpas_solver::{Name, Prop, Term};
