//! The names that most components use.

pub(super) use super::app::App;
pub(super) use super::draw::Pen;
pub(super) use super::services::Services;
pub(super) use super::ui::{Theme, Ui};
pub(super) use super::worksheet::Worksheet;
pub(super) use crate::state::languages;
pub(super) use crate::state::model::{Command, Failure, Model};
pub(super) use gloo::events::EventListener;
pub(super) use gloo::timers::callback::Timeout;
pub(super) use itertools::Itertools;
pub(super) use petitpas_notation::{Action, Formula, Locale, Message, Row, text};
pub(super) use petitpas_protocol::conversation::{Errand, Subject};
pub(super) use petitpas_protocol::options::ASK_THE_ROOM;
pub(super) use petitpas_protocol::worksheet::Verdict;
pub(super) use petitpas_protocol::{Content, Description, Document, Go, OptionRow, Outline, Shows, pane};
pub(super) use serde::{Deserialize, Serialize};
pub(super) use std::rc::Rc;
pub(super) use wasm_bindgen::{JsCast, JsValue};
pub(super) use web_sys::{Element, HtmlElement, HtmlInputElement};
pub(super) use yew::prelude::*;
