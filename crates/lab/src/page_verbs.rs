//! The verbs `view` and `link`, and `export` with panes: any panes of the page, at any step, in any language.

use crate::{boards, registry};
use petitpas_core::{Source, limits};
use petitpas_export::Format;
use petitpas_notation::{Formula, Message};
use petitpas_protocol::options::{BASE, FORMAT, ITERATE, TO};
use petitpas_protocol::verb::VerbInfo;
use petitpas_protocol::{Document, Excerpt, Question, Report, Scope, Session};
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
    match &*question.verb {
        "link" => link(question, &document, checked),
        "view" => view(question, document, checked),
        _ => export(question, &document, checked),
    }
}

pub fn takes(question: &Question) -> bool {
    let has_panes = !question.document.panes.is_empty() && question.options().choice(TO) != "prolog";
    question.is_for_page() || question.verb == "export" && has_panes
}

/// `usual` is the language's own export, whose document this replaces.
fn export(question: &Question, document: &Document, usual: Report) -> Result<Report, Message> {
    #[derive(Serialize)]
    struct Slides {
        slides: usize,
    }
    let (session, as_slides) = (Session::default(), question.options().choice(TO) == "beamer");
    let (last, _) = boards::panes(&session, Document { step: u64::MAX, ..document.clone() })?;
    let Excerpt { from, until, .. } = Excerpt::new(question, last.step);
    let first = if as_slides { (from + 1).min(until) } else { until };
    let all = (first..=until)
        .map(|step| boards::board(&session, document, step, ""))
        .collect::<Result<Vec<_>, _>>()?;
    let slides = as_slides.then_some(Slides { slides: all.len() });
    let document =
        Some(boards::written(all, &Message::new("export-title"), as_slides, &question.catalogue()));
    Ok(Report { document, ..usual }.and(slides))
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

fn view(question: &Question, document: Document, checked: Report) -> Result<Report, Message> {
    #[derive(Serialize)]
    struct Position {
        step: u64,
        steps: u64,
    }
    let (frame, sections) = boards::panes(&Session::default(), document)?;
    let blocks = [vec![boards::position(&frame).into()], sections.concat()].concat();
    let format = Format::named(question.options().text(FORMAT));
    let document =
        (!question.wants_text()).then(|| petitpas_export::render(&blocks, format, &question.catalogue()));
    Ok(Report { blocks, document, ..checked }.and(Position { step: frame.step, steps: frame.last_step }))
}
