//! SVG and HTML, which share their escaping and their styles. Neither has a script or loads anything.

pub mod handout;
pub mod svg;

use super::paper::{Face, Line, PALETTE, Run, Tone, style_of};
use petitpas_notation::text::subscript;

/// As text, or as the value of an attribute, in HTML or XML.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The runs of a line, each in a `span` or a `tspan` if it has a style.
fn spans(line: &Line, tag: &str) -> String {
    let span = |Run { face, text, mark }: &Run| {
        let (class, text) = match face {
            Face::Code => (Some("code"), text.clone()),
            Face::Keyword => (Some("code keyword"), text.clone()),
            Face::Rule => (Some("rule"), text.clone()),
            Face::Letter => (Some("letter"), text.clone()),
            Face::Index => (None, subscript(text)),
            Face::Infix => (None, format!(" {text} ")),
            Face::Comma => (None, ", ".into()),
            Face::Words | Face::Number | Face::Glyph => (None, text.clone()),
        };
        match class.into_iter().chain(mark.map(style_of)).collect::<Vec<_>>().join(" ") {
            classes if classes.is_empty() => escaped(&text),
            classes => format!("<{tag} class=\"{classes}\">{}</{tag}>", escaped(&text)),
        }
    };
    line.0.iter().map(span).collect()
}

fn class_of(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "plain",
        Tone::Aside => "faint",
        Tone::Alert => "alarm",
    }
}

/// Colours are written out, since drawing programs do not read CSS variables.
fn with_colours(styles: &str) -> String {
    PALETTE
        .iter()
        .fold(styles.into(), |css, (name, hex)| css.replace(&format!("var(--{name})"), &format!("#{hex}")))
}

const TEXT_STYLES: &str = include_str!("text.css");
