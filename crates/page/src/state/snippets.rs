//! The HTML that the Embed dialog writes. `home` is the folder where Petitpas is served.

use crate::state::attributes::Attributes;
use crate::state::languages;
use itertools::Itertools;
use petitpas_protocol::Document;
use petitpas_protocol::options::{CHOICES, INPUT, PANES, STEP};

pub fn element(home: &str, document: &Document) -> String {
    let mut attributes = readable_attributes(document);
    let source = &document.source;
    let read_back =
        Attributes(attributes.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect())
            .document(source.clone())
            .0;
    // Bookmarks and the like have no attribute of their own.
    if read_back != (Document { presented: Vec::new(), ..document.clone() }) {
        let mut rest = document.clone();
        rest.source.clear();
        attributes.retain(|(name, _)| matches!(*name, "panes" | "step"));
        attributes.push(("link", rest.to_fragment()));
    }
    let attributes: String =
        attributes.iter().map(|(name, value)| format!(" {name}=\"{}\"", escaped(value))).collect();
    // A blank line would end the HTML block in Markdown, and without the `div` a paragraph would push the `pre` out.
    let text =
        escaped(source).lines().map(|line| if line.trim().is_empty() { "&#32;" } else { line }).join("\n");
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
fn readable_attributes(document: &Document) -> Vec<(&str, String)> {
    let input: Vec<String> = document.given().map(|(name, value)| format!("{name}={value}")).collect();
    let picks: Vec<&str> = document.picks.iter().map(|(_, pick)| pick.as_str()).collect();
    let parts = [
        (
            "language",
            Some(document.language.clone()).filter(|name| name != languages().0[0].name).unwrap_or_default(),
        ),
        (PANES.name, document.panes.join(",")),
        (INPUT.name, input.join(",")),
        (CHOICES.name, picks.join(",")),
        (STEP.name, if document.step > 0 { document.step.to_string() } else { String::new() }),
    ];
    let options = document.options.0.iter().map(|(name, value)| (name.as_str(), value.clone()));
    parts.into_iter().chain(options).filter(|(_, value)| !value.is_empty()).collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
