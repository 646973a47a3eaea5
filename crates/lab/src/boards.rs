//! The panes that a user has chosen, as slides or as a handout: for one run, or for a whole lecture.

use crate::LANGUAGES;
use petitpas_core::Source;
use petitpas_export::Board;
use petitpas_notation::{Block, Catalogue, Message, Tense, listing};
use petitpas_protocol::lecture::Lecture;
use petitpas_protocol::options::SEED;
use petitpas_protocol::worksheet::{verbatim, words};
use petitpas_protocol::{Clock, Content, Document, Frame, Session, Viewpoint, pane};

/// How many rows of a table a slide shows before the one under the cursor.
const ROWS_BEFORE: usize = 9;
const MAX_SLIDES: usize = 1_000;

/// The frame at the document's step, and each of its panes as a section of a document.
pub fn panes(session: &Session, mut document: Document) -> Result<(Frame, Vec<Vec<Block>>), Message> {
    document.options.0.entry(SEED.name.into()).or_insert("0".into());
    let viewpoint = Viewpoint { document, wants_outline: true, ..Viewpoint::default() };
    let scene = session.scene(LANGUAGES, &viewpoint, Clock::unlimited()).unwrap_or_default();
    let mut frame =
        scene.frame.ok_or(scene.problem.map_or(Message::new("unknown"), |problem| problem.message))?;
    let invariants = scene.outline.map(|outline| outline.invariants).unwrap_or_default();
    let listing = || {
        Block::Table(listing::with_invariants(
            &Source::new(&viewpoint.document.source),
            &invariants,
            usize::MAX,
        ))
    };
    let section = |(name, Content { mut sheet, .. }): (String, Content)| {
        sheet.body.extend((name == pane::PROGRAM).then(listing));
        sheet.titled(&format!("view-{name}"))
    };
    let sections = frame.panes.drain(..).map(section).collect();
    Ok((frame, sections))
}

pub fn position(frame: &Frame) -> Message {
    let key = if frame.is_asking { "step-alone" } else { "step-of" };
    Message::new(key).count("step", frame.step).count("last", frame.last_step)
}

/// With the line that runs next marked, and the caption of its bookmark, if it has one.
pub fn board(session: &Session, document: &Document, step: u64, title: &str) -> Result<Board, Message> {
    let (frame, mut columns) = panes(session, Document { step, ..document.clone() })?;
    let program =
        document.panes.iter().position(|name| name == pane::PROGRAM).map(|position| &mut columns[position]);
    if let (Some([.., Block::Table(listing)]), Some(place)) =
        (program.map(Vec::as_mut_slice), frame.marks.now)
    {
        listing.rows.iter_mut().skip(place.line - 1).take(1).for_each(|row| row.tense = Tense::Now);
    }
    let caption =
        document.bookmarks.iter().filter(|bookmark| bookmark.step == step && !bookmark.caption.is_empty());
    let title = match title.trim() {
        "" => position(&frame),
        title => Message::new("lecture-slide").with("title", words(title)).with("position", position(&frame)),
    };
    Ok(Board {
        title,
        columns,
        caption: caption.map(|bookmark| verbatim(words(&bookmark.caption)).into()).collect(),
    })
}

pub fn written(mut boards: Vec<Board>, title: &Message, as_slides: bool, catalogue: &Catalogue) -> String {
    // The title of each pane stands under that of the view.
    for block in boards.iter_mut().flat_map(|board| &mut board.columns).flatten() {
        if let Block::Heading(title) = block {
            *block = Block::aside(title.clone());
        }
    }
    if !as_slides {
        let section = |Board { title, columns, caption }| {
            [Block::Heading(title)].into_iter().chain(caption).chain(Vec::into_iter(columns).flatten())
        };
        return petitpas_export::handout(
            title,
            &boards.into_iter().flat_map(section).collect::<Vec<_>>(),
            catalogue,
        );
    }
    for block in boards.iter_mut().flat_map(|board| &mut board.columns).flatten() {
        if let Block::Table(table) = block {
            let now = table.rows.iter().position(|row| row.tense == Tense::Now).unwrap_or(0);
            table.rows.drain(..now.saturating_sub(ROWS_BEFORE));
        }
    }
    petitpas_export::boards(&boards, catalogue)
}

/// Each view at its own step and at each of its bookmarks.
pub fn lecture(text: &str, as_slides: bool, catalogue: &Catalogue) -> Result<String, Message> {
    let (Lecture { title, views, .. }, mut boards) = (Lecture::read(text, &crate::registry())?, Vec::new());
    for (number, view) in (1usize..).zip(views) {
        let (session, steps) = (Session::default(), view.stops());
        let document = Document { panes: view.document.projected(), ..view.document };
        for step in steps {
            if boards.len() == MAX_SLIDES {
                return Err(Message::new("lecture-too-many-slides").count("limit", MAX_SLIDES));
            }
            let refused =
                |reason| Message::new("lecture-view-refused").count("number", number).with("reason", reason);
            boards.push(board(&session, &document, step, &view.title).map_err(refused)?);
        }
    }
    let title = if title.trim().is_empty() { Message::new("lecture") } else { verbatim(words(&title)) };
    Ok(written(boards, &title, as_slides, catalogue))
}
