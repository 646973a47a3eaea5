//! A sentence or a formula as plain text, for a terminal, a tooltip or a screen reader.

use super::{Atom, Catalogue, Formula, Message, Part};

pub fn message(message: &Message, catalogue: &Catalogue) -> String {
    let part = |part| match part {
        Part::Words(words) => words,
        Part::Formula(argument) => formula(argument, catalogue),
    };
    message.parts(catalogue).into_iter().map(part).collect()
}

pub fn formula(whole: &Formula, catalogue: &Catalogue) -> String {
    let mut text = String::new();
    for atom in &whole.0 {
        match atom {
            Atom::Code(part)
            | Atom::Keyword(part)
            | Atom::Number(part)
            | Atom::Glyph(part)
            | Atom::Prose(part)
            | Atom::Rule(part) => {
                text.push_str(part);
            }
            Atom::Letter(name, index) => text.extend([name.clone(), subscript(index)]),
            Atom::Infix(operator) => text.extend([if text.is_empty() { "" } else { " " }, operator, " "]),
            Atom::Comma => text.push_str(", "),
            Atom::Named(shown, _) | Atom::Marked(_, shown) => text.push_str(&formula(shown, catalogue)),
            Atom::Words(words) => text.push_str(&message(words, catalogue)),
            Atom::Button(..) => {}
        }
    }
    text
}

/// In lowered characters if Unicode has them all, and otherwise after an underscore.
pub fn subscript(index: &str) -> String {
    let lowered = |character| "₀₁₂₃₄₅₆₇₈₉₊ᵢₙₖⱼₘ".chars().nth("0123456789+inkjm".find(character)?);
    index.chars().map(lowered).collect::<Option<_>>().unwrap_or_else(|| format!("_{index}"))
}
