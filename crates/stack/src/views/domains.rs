//! The four domains side by side, with the instruction at which each one loses precision.

use super::Printer;
use crate::prelude::*;

const MAX_SENTENCES: usize = 3;

/// A cause, and the domain that suffers from it.
type Loss = (&'static str, Domain);

pub fn sheet(printer: Printer, study: &Study, page: Range<Id>, cursor: Code) -> Sheet {
    let program = printer.program;
    let row = |id: Id| {
        let cell = |domain| {
            let effect = Effects { printer, study, domain, assumed: None }.onward(Some(id));
            if loss(study, domain, id).is_some() {
                effect.then(Formula::glyph("↑")).marked(Mark::Changed)
            } else {
                effect
            }
        };
        let label = printer.indent(program[id].parent).then(printer.word(id));
        let starts_otherwise =
            program[id].parent.is_some_and(|parent| program[parent].op.parts().get(1) == Some(&Some(id)));
        let bar = || {
            printer
                .indent(program[id].parent.and_then(|parent| program[parent].parent))
                .then(Formula::code("|\u{a0}"))
        };
        let label = if starts_otherwise { bar().then(printer.word(id)) } else { label };
        let cells = [label].into_iter().chain(Domain::COMPOSITIONAL.map(cell)).collect();
        Row::new(cells, Tense::now_if(cursor == Some(id)))
    };
    let head = [Message::new("domains-from").into()]
        .into_iter()
        .chain(Domain::COMPOSITIONAL.map(|domain| Message::domain(domain.name()).into()));
    let table = Table::new(head.collect(), page.clone().map(row).collect());
    let mut lost: Vec<(Id, Vec<Loss>)> = page.clone().rev().map(|id| (id, losses(study, id))).collect();
    lost.retain(|(_, losses)| !losses.is_empty());
    // The same cause is told once, where it first strikes.
    lost.dedup_by(|(_, later), (_, first)| later == first);
    let told = lost
        .iter()
        .flat_map(|(id, losses)| losses.chunk_by(|a, b| a.0 == b.0).map(|same| sentence(printer, *id, same)));
    let mut sentences: Vec<Message> = told.take(MAX_SENTENCES).collect();
    let doubts =
        Domain::COMPOSITIONAL.into_iter().filter(|&domain| study.effect(domain, program.start()).is_none());
    sentences.extend(doubts.take(1).map(|domain| {
        Message::new("domains-doubt")
            .with("domain", Message::domain(domain.name()))
            .with("doubt", Effects { printer, study, domain, assumed: None }.doubt())
    }));
    if sentences.is_empty() {
        sentences.push(Message::new("domains-no-loss"));
    }
    let has_bound = page.clone().any(|id| !study.best(Some(id)).is_exact());
    let notes =
        [Message::new("domains-legend")].into_iter().chain(has_bound.then(|| Message::new("domains-bound")));
    let notes = notes.chain(printer.page_note(&page)).collect();
    Sheet::of_table(table, sentences.into_iter().map(Block::from).chain([Block::Aside(notes)]).collect())
}

/// If the domain falls behind `best` here, though it matches it on all that this is made of: why.
fn loss(study: &Study, domain: Domain, id: Id) -> Option<&'static str> {
    let (program, instruction) = (&study.program, &study.program[id]);
    // An interval domain is measured against the best itself, and against the best that intervals can say.
    let matches = |code: Code, is_convex: bool| {
        Some(study.effect(domain, code)?.is_equivalent(&study.best(code).at_most.hull_if(is_convex)))
    };
    let reach = study.analysis(domain).literal_index(id).map_or(id, |(_, reach)| reach);
    let is_hull = domain != Domain::Sets && matches(Some(id), true)?;
    let is_convex = domain != Domain::Sets && !is_hull;
    let mut parts = instruction.op.parts().into_iter().chain([program[reach].sibling]);
    if domain == Domain::Best
        || matches(Some(id), false)?
        || !parts.all(|part| matches(part, is_convex) == Some(true))
    {
        return None;
    }
    let is_index = instruction.sibling.is_some_and(|next| matches!(program[next].op, Op::Pick | Op::Roll));
    let is_kleene_better = || {
        let comparison = study.compare(domain, id)?;
        Some(
            comparison.kleene.converged && !comparison.kleene.last().is_equivalent(comparison.widened.last()),
        )
    };
    Some(match instruction.op {
        Op::Push(_) if is_index && reach == id => "index",
        // A hole in a mere bound may not be one in the best abstraction.
        _ if is_hull && !study.best(Some(id)).is_exact() => return None,
        _ if is_hull => "hull",
        Op::While(_) if domain != Domain::Sets && is_kleene_better() == Some(true) => "widening",
        _ => "values",
    })
}

fn losses(study: &Study, id: Id) -> Vec<Loss> {
    Domain::COMPOSITIONAL.into_iter().filter_map(|domain| Some((loss(study, domain, id)?, domain))).collect()
}

fn sentence(printer: Printer, id: Id, same_cause: &[Loss]) -> Message {
    Message::new(format!("domains-loss-{}", same_cause[0].0))
        .with(
            "domains",
            Formula::list(same_cause.iter().map(|(_, domain)| Message::domain(domain.name()).into())),
        )
        .with("word", printer.word(id))
        .count("line", printer.line(id))
}
