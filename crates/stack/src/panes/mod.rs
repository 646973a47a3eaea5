//! The stack machine's panes. Each is a function of the cursor.

mod effects;
pub mod iterates;
mod relation;
mod steps;

use crate::prelude::*;
use crate::semantics::Rule;
use petitpas_protocol::{Content, Topic, pane};

type Drawn = Result<Content, Message>;
pub type Pane = petitpas_protocol::Pane<fn(&Cursor) -> Drawn>;

/// In the order of the menu.
#[rustfmt::skip]
pub const ALL: &[Pane] = &[
    Pane::new(pane::PROGRAM, |_| Ok(Content::default())).discreet(), steps::STEPS, steps::DERIVATION, steps::STACK,
    relation::SYMBOLIC, relation::RELATION, relation::FRAME,
    effects::EFFECTS, effects::DOMAINS, effects::GALOIS, iterates::CHART, iterates::TABLE,
    steps::RULES,
];

/// In the order of their buttons, and of the menu of views.
pub const TOPICS: &[Topic] = &[
    Topic { name: "overview", panes: "program stack steps effects" },
    Topic { name: "run", panes: "program stack steps derivation" },
    Topic { name: "meanings", panes: "program symbolic relation" },
    Topic { name: "analyse", panes: "program effects iterates domains" },
];

pub fn draw(cursor: &Cursor) -> Vec<(String, Content)> {
    // An embed may ask for the state without minding its language.
    let panes = [ALL, &[Pane { name: "state", ..steps::STACK }]].concat();
    pane::draw_all(&cursor.document.panes, &panes, cursor.is_asking(), |pane| {
        let mut content = (pane.draw)(cursor).unwrap_or_else(|error| Content::refusal(vec![error]));
        let opened =
            Rule::ALL.into_iter().find(|rule| Some(rule.name()) == cursor.document.open_rule(pane.name));
        content.sheet.general_form = opened.map(|rule| rule.schema().derivation());
        content
    })
}
