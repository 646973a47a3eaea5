//! Clauses as inference rules.

use super::answers;
use crate::prelude::*;

const MAX_RULES: usize = 120;
const MAX_PREMISES: usize = 24;
const ROOM: usize = 100;

/// The goals that the file defines are its premises, and the others its side conditions.
pub fn general_form(program: &Program, id: ClauseId, look: Look) -> Derivation {
    let (clause, store) = (&program[id], &program.store);
    let printer = Printer::of_clause(program, clause, look.with_room(ROOM));
    let goals = clause.body.map(|body| store.conjuncts(body)).unwrap_or_default();
    let is_premise = |goal: &_| {
        program.is_judgement(store, *goal)
            || Program::signature(store, *goal) == Program::signature(store, clause.head)
    };
    let (premises, conditions): (Vec<_>, Vec<_>) =
        goals.iter().copied().take(MAX_PREMISES).partition(is_premise);
    let judgement = |goal| Derivation { conclusion: printer.judgement(goal), ..Derivation::default() };
    let more = (goals.len() > MAX_PREMISES)
        .then(|| Message::new("pl-more").count("count", goals.len() - MAX_PREMISES).into());
    Derivation {
        rule: Some(clause.name.clone()),
        conditions: conditions.into_iter().map(|goal| printer.judgement(goal)).chain(more).collect(),
        premises: premises.into_iter().map(judgement).collect(),
        ..judgement(clause.head)
    }
}

/// Those of the file, or a page of them around the `current` one.
pub fn all(program: &Program, current: Option<ClauseId>, look: Look) -> Vec<Block> {
    let position = current.and_then(|id| program.rules.binary_search(&id).ok()).unwrap_or(0);
    let page = program.rules.chunks(MAX_RULES).nth(position / MAX_RULES).unwrap_or_default();
    let signature = |id: &ClauseId| Program::signature(&program.store, program[*id].head);
    let rule =
        |&id: &ClauseId| Derivation { is_current: current == Some(id), ..general_form(program, id, look) };
    let groups = page
        .chunk_by(|a, b| signature(a) == signature(b))
        .map(|group| Block::Derivations(group.iter().map(rule).collect()));
    let note = match program.rules.len() - page.len() {
        _ if page.is_empty() => Some(Message::new("pl-no-rules")),
        0 => None,
        hidden => Some(Message::new("pl-more").count("count", hidden)),
    };
    answers::caveats(program).into_iter().chain(groups).chain(note.map(Block::from)).collect()
}
