//! The verb `view`: any panes of the page, at any step.

use super::response::Report;
use super::scene::{View, Viewpoint};
use super::{Document, Request, Session, listing};
use petitpas_core::Source;
use petitpas_export::render;
use petitpas_notation::{Block, Diagnostic, Message, Sheet};
use serde_json::json;

/// The caller has refused what the page would refuse.
pub fn report(request: &Request, source: &Source, warnings: Vec<Diagnostic>) -> Result<Report, Diagnostic> {
    let Document { mut setup, panes, step, lens, .. } = request.document(source)?;
    setup.run.seed.get_or_insert(0);
    let viewpoint =
        Viewpoint { setup, step, views: panes, lens, wants_outline: true, ..Viewpoint::default() };
    let scene = Session::default().scene(&viewpoint, || || true);
    let Some(frame) = scene.frame else {
        return Err(scene.problem.map_or(Message::new("unknown"), |problem| problem.message).into());
    };
    let invariants = scene.outline.map(|outline| outline.invariants).unwrap_or_default();
    let section = |(view, mut sheet): (View, Sheet)| {
        sheet.body.extend(
            (view == View::Program)
                .then(|| Block::Table(listing::with_invariants(source, &invariants, usize::MAX))),
        );
        sheet.titled(&format!("view-{}", view.name()))
    };
    let counter = Message::new("step-of").count("step", frame.step).count("last", frame.last_step);
    let blocks: Vec<Block> =
        [counter.into()].into_iter().chain(frame.sheets.into_iter().flat_map(section)).collect();
    let mut data = json!({ "step": frame.step, "steps": frame.last_step });
    if !request.text {
        data["document"] =
            render(&blocks, request.format, &crate::messages::catalogue(request.locale)).into();
    }
    Ok(Report { is_good: true, data, blocks, warnings })
}
