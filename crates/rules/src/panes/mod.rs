//! The rule lab's panes. Each is a function of the cursor, in a search or in a trace of transitions.

mod answers;
mod deduction;
mod output;
mod steps;

use crate::options::QUERY;
use crate::prelude::*;
use crate::views::answers::caveats;
use crate::views::graph::Graph;
use crate::views::queries::Coverage;
use crate::views::rules;
use petitpas_protocol::{Content, Topic, pane};

/// `None` for a pane that waits for a query.
pub type Pane = petitpas_protocol::Pane<fn(&Cursor) -> Option<Sheet>>;

const PROGRAM: Pane = Pane::new(pane::PROGRAM, |_| Some(Sheet::default())).wide(13).discreet();
const RULES: Pane = Pane::new(pane::RULES, |cursor| {
    Some(Sheet::new(rules::all(cursor.program, cursor.rule, cursor.look), Vec::new()))
})
.wide(15)
.discreet();
const QUERIES: Pane = Pane::new("queries", queries).under("transitions");
const REACHABLE: Pane = Pane::new("reachable", reachable).under("transitions").wide(12);

/// In the order of the menu.
pub const ALL: &[Pane] = &[
    PROGRAM,
    RULES,
    answers::ANSWERS,
    deduction::DEDUCTION,
    steps::STEPS,
    steps::GOALS,
    QUERIES,
    REACHABLE,
    output::OUTPUT,
];

/// In the order of their buttons, and of the menu of views.
pub const TOPICS: &[Topic] = &[
    Topic { name: "overview", panes: "program answers rules deduction" },
    Topic { name: "tree", panes: "program deduction" },
    Topic { name: "search", panes: "program answers steps goals" },
    Topic { name: "transitions", panes: "program queries reachable steps" },
];

pub fn draw(cursor @ &Cursor { program, document, look, .. }: &Cursor) -> Vec<(String, Content)> {
    pane::draw_all(&document.panes, ALL, cursor.is_asking, |pane| {
        let mut sheet = (pane.draw)(cursor).unwrap_or_else(|| Sheet::saying(cursor.why.clone()));
        // The rules have them already.
        let has_results = cursor.run.is_some() && ![PROGRAM.name, RULES.name].contains(&pane.name);
        sheet.footer.extend(caveats(program).filter(|_| has_results));
        let opened = document.open_rule(pane.name).and_then(|name| program.rule_named(name));
        Sheet { general_form: opened.map(|id| rules::general_form(program, id, look)), ..sheet }.into()
    })
}

fn queries(cursor: &Cursor) -> Option<Sheet> {
    let (search, _) = cursor.run?;
    Some(
        cursor
            .of_run
            .get((), || Coverage::of(search))
            .sheet(cursor.program, cursor.document.options.text(QUERY)),
    )
}

fn reachable(cursor: &Cursor) -> Option<Sheet> {
    let (search, at) = cursor.run?;
    let graph = cursor.of_run.get((), || {
        let machine = Transitions::of(cursor.program, search.query, search.fuel, Default::default())?;
        Some((Graph::of(&machine), machine))
    });
    Some(match (&*graph, at) {
        (None, _) => Sheet::saying(Message::new("pl-no-transition")),
        (Some((graph, machine)), At::Search(_)) => graph.sheet(machine, &machine.start, cursor.look),
        (Some((graph, machine)), At::Trace(at)) => graph.sheet(machine, &at.config.state, cursor.look),
    })
}
