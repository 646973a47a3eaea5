//! The verbs `view` and `link`: any panes of the page, at any step, in any language.

use crate::{LANGUAGES, registry};
use petitpas_core::{Source, limits};
use petitpas_export::Format;
use petitpas_notation::{Block, Formula, Message, listing};
use petitpas_protocol::options::{BASE, FORMAT, ITERATE, SEED};
use petitpas_protocol::verb::VerbInfo;
use petitpas_protocol::{Clock, Content, Document, Question, Report, Scope, Session, Viewpoint, pane};
use serde::Serialize;

pub const ALL: [VerbInfo; 2] =
    [VerbInfo::new("view"), VerbInfo { formats: "text json", ..VerbInfo::new("link") }];

/// `checked` has the language's warnings. It has refused what the page would refuse.
pub fn answer(question: &Question, checked: Report) -> Result<Report, Message> {
    let (mut document, registry) = (question.document.clone(), registry());
    registry.check_panes(&document)?;
    document.source = Source::new(&document.source).text().into();
    if document.panes.is_empty() {
        document.panes = Document::new(registry.of(&document)).panes;
    }
    // One flag stops the iterates of every pane.
    let iterate = document.options.text(ITERATE).trim().parse().ok();
    document.selection.cursors.extend(iterate.map(|index| (ITERATE.name.into(), index)));
    for row in registry.options(&document.language).into_iter().filter(|row| row.scope == Scope::Verb) {
        document.options.put(row.name, "");
    }
    if question.verb == "link" {
        link(question, &document, checked)
    } else {
        view(question, document, checked)
    }
}

fn link(question: &Question, document: &Document, checked: Report) -> Result<Report, Message> {
    #[derive(Serialize)]
    struct Link {
        url: String,
    }
    if document.largest_count() > limits::MAX_EXACT {
        return Err(Message::new("link-count-too-large").count("limit", limits::MAX_EXACT));
    }
    let url = format!(
        "{}#{}",
        question.options().text(BASE).split('#').next().unwrap_or_default(),
        document.to_fragment()
    );
    let blocks = vec![Message::new("cli-verbatim").with("text", Formula::code(&url)).into()];
    Ok(Report { blocks, ..checked }.and(Link { url }))
}

fn view(question: &Question, mut document: Document, checked: Report) -> Result<Report, Message> {
    #[derive(Serialize)]
    struct Position {
        step: u64,
        steps: u64,
    }
    document.options.0.entry(SEED.name.into()).or_insert("0".into());
    let viewpoint = Viewpoint { document, wants_outline: true, ..Viewpoint::default() };
    let scene = Session::default().scene(LANGUAGES, &viewpoint, Clock::unlimited()).unwrap_or_default();
    let frame =
        scene.frame.ok_or(scene.problem.map_or(Message::new("unknown"), |problem| problem.message))?;
    let invariants = scene.outline.map(|outline| outline.invariants).unwrap_or_default();
    let listing = || {
        Block::Table(listing::with_invariants(
            &Source::new(&viewpoint.document.source),
            &invariants,
            usize::MAX,
        ))
    };
    let mut blocks =
        vec![Message::new("step-of").count("step", frame.step).count("last", frame.last_step).into()];
    for (name, Content { mut sheet, .. }) in frame.panes {
        sheet.body.extend((name == pane::PROGRAM).then(listing));
        blocks.extend(sheet.titled(&format!("view-{name}")));
    }
    let format = Format::named(question.options().text(FORMAT));
    let document =
        (!question.wants_text()).then(|| petitpas_export::render(&blocks, format, &question.catalogue()));
    Ok(Report { blocks, document, ..checked }.and(Position { step: frame.step, steps: frame.last_step }))
}
