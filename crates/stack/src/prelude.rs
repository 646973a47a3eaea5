//! The names that most files of this crate use.

pub(crate) use crate::abstraction::{Domain, Effect, Study, Verdict};
pub(crate) use crate::cursor::Cursor;
pub(crate) use crate::language::{Analysed, Parsed};
pub(crate) use crate::panes::Pane;
pub(crate) use crate::relation::{End, Guards, Horizon, Path};
pub(crate) use crate::semantics::{Config, Halt, StackMachine};
pub(crate) use crate::syntax::{Code, Id, Op, Program};
pub(crate) use crate::views::effects::Effects;
pub(crate) use crate::views::steps::Transition;
pub(crate) use itertools::Itertools;
pub(crate) use petitpas_core::fixpoint::{Lattice, Strategy};
pub(crate) use petitpas_core::timeline::{Ending, Timeline};
pub(crate) use petitpas_core::{Arith, Budget, Int, SortedMap, Source, Span, limits};
pub(crate) use petitpas_domains::{Bound, Interval, Kind, Set, State};
pub(crate) use petitpas_notation::{
    Action, Atom, Block, Diagnostic, Formula, Mark, Message, Row, Sheet, Table, Tense,
};
pub(crate) use petitpas_protocol::options::ITERATE;
pub(crate) use petitpas_protocol::{Options, Question, Report, Shows};
pub(crate) use serde::Serialize;
pub(crate) use std::cell::RefCell;
pub(crate) use std::ops::Range;
pub(crate) use std::rc::Rc;
pub(crate) use ts_rs::TS;
