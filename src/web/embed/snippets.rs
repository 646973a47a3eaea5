//! The HTML that the Embed dialog writes. `home` is the folder where Petitpas is served.

use super::attributes::Attributes;
use crate::lab::{Document, Language, RunOptions, Setting, Unset};

pub fn element(home: &str, document: &Document) -> String {
    let mut attributes = readable_attributes(document);
    let source = &document.setup.source;
    let read_back =
        Attributes(attributes.iter().map(|(name, value)| (name.to_string(), value.clone())).collect())
            .document(source.clone())
            .0;
    // Bookmarks and the like have no attribute of their own.
    if (&read_back.setup, &read_back.lens, &read_back.bookmarks)
        != (&document.setup, &document.lens, &document.bookmarks)
    {
        let mut rest = document.clone();
        rest.setup.source.clear();
        attributes.retain(|(name, _)| matches!(*name, "panes" | "step"));
        attributes.push(("link", rest.to_fragment()));
    }
    let attributes: String =
        attributes.iter().map(|(name, value)| format!(" {name}=\"{}\"", escaped(value))).collect();
    // A blank line would end the HTML block in Markdown, and without the `div` a paragraph would push the `pre` out.
    let text = escaped(source)
        .lines()
        .map(|line| if line.trim().is_empty() { "&#32;" } else { line })
        .collect::<Vec<_>>()
        .join("\n");
    format!(
        "<script type=\"module\" src=\"{}petitpas.js\"></script>\n<div><petit-pas{attributes}><pre>\n{text}\n</pre></petit-pas></div>",
        escaped(home)
    )
}

pub fn linked_element(home: &str, fragment: &str) -> String {
    format!(
        "<script type=\"module\" src=\"{}petitpas.js\"></script>\n<div><petit-pas link=\"{fragment}\"></petit-pas></div>",
        escaped(home)
    )
}

pub fn frame(home: &str, fragment: &str, is_tall: bool) -> String {
    let height = if is_tall { 680 } else { 420 };
    let address = format!("{}embed.html#{fragment}", escaped(home));
    // Answers are saved as a file.
    let allowed = if fragment.starts_with('s') { "allow-scripts allow-downloads" } else { "allow-scripts" };
    format!(
        "<iframe title=\"Petitpas\" sandbox=\"{allowed}\" width=\"100%\" height=\"{height}\" style=\"border: 0\" src=\"{address}\"></iframe>"
    )
}

/// Those that differ from their default.
fn readable_attributes(
    document @ Document { setup, panes, step, lens, .. }: &Document,
) -> Vec<(&'static str, String)> {
    let (run, analysis, usual) = (&setup.run, &setup.analysis, Document::default().setup.analysis);
    let joined = |items: Vec<String>| items.join(",");
    let settings = Setting::all().map(|setting| {
        (setting.name(), document.setting(setting).into(), !document.setting(setting).is_empty())
    });
    let candidates = [
        ("language", setup.language.name().into(), setup.language != Language::Imp),
        ("panes", joined(panes.iter().map(|view| view.name().into()).collect()), true),
        (
            "input",
            joined(run.given().map(|(name, value)| format!("{name}={value}")).collect()),
            run.given().next().is_some(),
        ),
        ("stack", run.stack.clone(), !run.stack.is_empty()),
        ("choices", joined(run.picks.iter().map(|(_, pick)| pick.clone()).collect()), !run.picks.is_empty()),
        ("seed", run.seed.unwrap_or(0).to_string(), run.seed.is_some()),
        ("fuel", run.fuel.to_string(), run.fuel != RunOptions::default().fuel),
        ("unset", "error".into(), run.unset == Unset::Error),
        ("widening", "off".into(), !analysis.widening),
        ("narrowing", "off".into(), !analysis.narrowing),
        ("delay", analysis.delay.to_string(), analysis.delay != usual.delay),
        ("unroll", analysis.unroll.to_string(), analysis.unroll != usual.unroll),
        ("thresholds", analysis.thresholds.clone(), !analysis.thresholds.is_empty()),
        ("max-iterates", analysis.max_iterates.to_string(), analysis.max_iterates != usual.max_iterates),
        ("hide-bookkeeping", "on".into(), lens.hide_bookkeeping),
        ("ignore-case", "on".into(), setup.ignore_case),
        ("expressions", "on".into(), lens.expressions),
        ("ask-the-room", "on".into(), lens.ask_the_room),
        ("step", step.to_string(), *step > 0),
    ];
    candidates
        .into_iter()
        .chain(settings)
        .filter(|(.., is_needed)| *is_needed)
        .map(|(name, value, _)| (name, value))
        .collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
