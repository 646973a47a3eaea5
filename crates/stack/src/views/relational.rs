//! The polyhedron before each instruction, and the relation that keeps a loop safe.

use super::Printer;
use crate::abstraction::relational::{INITIAL_SIZE, Relational, SIZE, TRACKED};
use crate::prelude::*;
use petitpas_domains::Fact;
use petitpas_domains::views::Names;

const MAX_RELATIONS: usize = 3;
const MAX_ROWS: usize = 10;

fn names() -> Names {
    let sizes = [(SIZE, Formula::letter("size")), (INITIAL_SIZE, Formula::indexed("size", 0))];
    let values = (0..TRACKED).map(|position| (position, Formula::indexed("t", position + 1)));
    Names { domain: Kind::Polyhedra, variables: sizes.into_iter().chain(values).collect() }
}

pub fn table(printer: Printer, found: &Relational, page: Range<Id>, cursor: Code) -> Sheet {
    let (note, names) = (printer.page_note(&page), names());
    let row = |id: Id| {
        let word = printer.indent(printer.program[id].parent).then(printer.word(id));
        let word = if found.errors.contains_key(&id) {
            word.then(Formula::glyph("\u{a0}Ω?").marked(Mark::Bad))
        } else {
            word
        };
        let mut facts = found.before.get(&id).map(|state| names.facts(state)).unwrap_or_default();
        // The initial size matters to the result, and only crowds the way there.
        facts.retain(|fact| !fact.variables().contains(&INITIAL_SIZE));
        let is_reached = found.before.get(&id).is_some_and(|state| !state.is_bottom());
        let known = if is_reached { names.list(&facts, 8) } else { Formula::glyph("⊥") };
        let tense = Tense::now_if(cursor == Some(id));
        Row::new(vec![word, known.marked(Mark::Abstract)], tense)
    };
    let head = ["effects-instruction", "relational-before"].map(|key| Message::new(key).into()).into();
    let shown = printer.program.loop_around(cursor).or(printer.program.loops.first().copied());
    let relation = shown.and_then(|id| {
        let is_telling = |fact: &Fact| fact.variables().contains(&SIZE) && fact.variables()[0] < TRACKED;
        let facts: Vec<Fact> = names.facts(found.before.get(&id)?).into_iter().filter(is_telling).collect();
        let key = if facts.is_empty() { "relational-no-relation" } else { "relational-relation" };
        Some(
            Message::new(key)
                .count("line", printer.line(id))
                .with("facts", names.list(&facts, MAX_RELATIONS).marked(Mark::Changed))
                .into(),
        )
    });
    let legend = Block::Aside([Message::new("relational-legend")].into_iter().chain(note).collect());
    Sheet::of_table(Table::new(head, page.map(row).collect()), relation.into_iter().chain([legend]).collect())
}

pub fn iterates(found: &Relational, id: Id, cursor: Option<usize>) -> Option<Sheet> {
    let ((history, _), wording) = (found.loops.get(&id)?, names().wording());
    let last = history.iterates.len() - 1;
    let row = |index: usize| {
        let iterate = &history.iterates[index];
        let cells = vec![
            Formula::indexed("X", index),
            Message::new(format!("op-{}", iterate.op.name())).into(),
            (wording.state)(&iterate.value).marked(Mark::Abstract),
        ];
        let tense = cursor.map_or(Tense::Plain, |cursor| Tense::of(index, cursor.min(last)));
        Row::new(cells, tense).on_press(Action::Iterate(index))
    };
    let near = cursor.unwrap_or(last).min(last);
    let rows = (near.saturating_sub(MAX_ROWS)..=last).take(2 * MAX_ROWS).map(row).collect();
    let head =
        vec![Formula::new(), Message::new("table-by").into(), Message::new("relational-at-test").into()];
    let why = wording
        .reason(history, near, Formula::indexed("X", near))
        .unwrap_or(Message::new("iterate-start").with("name", Formula::indexed("X", 0)));
    Some(Sheet::of_table(
        Table::new(head, rows),
        vec![why.into(), Block::aside(Message::new("relational-legend"))],
    ))
}
