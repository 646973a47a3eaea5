//! The names that most files of this crate use.

pub(crate) use crate::compile::{Flaw, Op};
pub(crate) use crate::cursor::{At, Cursor};
pub(crate) use crate::language::Loaded;
pub(crate) use crate::options::NUMERALS;
pub(crate) use crate::panes::Pane;
pub(crate) use crate::program::{Callee, ClauseId, Ignored, Origin, Program, Signature};
pub(crate) use crate::search::{Answer, Builtin, By, Config, Event, Fault, Halt, Output, Search};
pub(crate) use crate::syntax::{DoubleQuotes, Sentence, Style};
pub(crate) use crate::term::{Arguments, Name, Names, OccursCheck, Shape, Store, Term, TermNode};
pub(crate) use crate::transitions::{State, Transitions};
pub(crate) use crate::views::{Look, Printer};
pub(crate) use itertools::Itertools;
pub(crate) use petitpas_core::timeline::{Machine, Timeline};
pub(crate) use petitpas_core::{Int, SortedMap, SortedSet, Source, Span, limits};
pub(crate) use petitpas_notation::{
    Action, Atom, Block, Derivation, Diagnostic, Fix, Formula, Message, Row, Sheet, Table, Tense,
};
pub(crate) use petitpas_protocol::{Document, Question, Report};
pub(crate) use serde::Serialize;
pub(crate) use std::rc::Rc;
