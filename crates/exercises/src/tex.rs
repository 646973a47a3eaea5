//! A formula of TeX as notation. What has no place on one line of notation is refused, and never guessed.

use crate::prelude::*;
use petitpas_notation::text;
use petitpas_protocol::worksheet::words;
use pulldown_latex::event::{Content, Event, Font, Grouping, ScriptType, StateChange, Visual};
use pulldown_latex::{Parser, Storage};

const MAX_BYTES: usize = 2_000;
const MAX_DEPTH: usize = 24;
/// Those of the package stmaryrd that every course uses.
const MACROS: &str = r"\def\llbracket{⟦}\def\rrbracket{⟧}";
const RAISED: (&str, &str) = ("0123456789+−n∗′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ*′");
const DOUBLE_STRUCK: (&str, &str) = ("BCNQRZ", "𝔹ℂℕℚℝℤ");

/// The structure of a formula.
enum Piece {
    Line(Formula),
    Group(Vec<Piece>),
    /// A space of at least an em, which parts the premises of a rule.
    Gap,
    Fraction(Box<[Piece; 2]>),
}

pub fn formula(source: &str) -> Result<Formula, Message> {
    let refusal = || Message::new("sheet-bad-formula").code("text", &petitpas_core::excerpt(source, 40));
    read(source).map(|piece| piece.line()).ok_or_else(refusal)
}

/// A fraction that stands alone is a rule, and its premises may be rules too.
pub fn inference(source: &str) -> Option<Derivation> {
    read(source).map(|piece| piece.tree()).filter(|tree| tree.rule.is_some())
}

fn read(source: &str) -> Option<Piece> {
    let (storage, source) =
        (Storage::new(), format!("{MACROS}{}", Some(source).filter(|own| own.len() <= MAX_BYTES)?));
    let events = Parser::new(&source, &storage).take(MAX_BYTES).collect::<Result<Vec<_>, _>>().ok()?;
    (events.len() < MAX_BYTES).then_some(())?;
    Reader { events: events.into_iter().peekable(), font: None }.group(0)
}

struct Reader<'a> {
    events: std::iter::Peekable<std::vec::IntoIter<Event<'a>>>,
    font: Option<Font>,
}

impl Reader<'_> {
    fn group(&mut self, depth: usize) -> Option<Piece> {
        let (font, mut pieces) = (self.font, Vec::new());
        while self.events.peek().is_some() && self.events.next_if_eq(&Event::End).is_none() {
            pieces.push(self.piece(depth + 1)?);
        }
        self.font = font;
        Some(Piece::Group(pieces))
    }

    fn piece(&mut self, depth: usize) -> Option<Piece> {
        let glyph =
            |sign: Option<char>| sign.map(|sign| Formula::glyph(&sign.to_string())).unwrap_or_default();
        Some(Piece::Line(match self.events.next().filter(|_| depth < MAX_DEPTH)? {
            Event::Content(content) => self.content(content),
            Event::Begin(Grouping::Normal) => return self.group(depth),
            Event::Begin(Grouping::LeftRight(open, close)) => {
                glyph(open).then(self.group(depth)?.line()).then(glyph(close))
            }
            Event::Visual(Visual::Fraction(_)) => {
                return Some(Piece::Fraction([self.piece(depth + 1)?, self.piece(depth + 1)?].into()));
            }
            Event::Visual(Visual::SquareRoot) => {
                Formula::glyph("√").then(tight(self.piece(depth + 1)?.line()))
            }
            Event::Visual(Visual::Negation) => match &self.piece(depth + 1)?.line().0[..] {
                [Atom::Infix(sign)] => Atom::Infix(
                    unicode_normalization::UnicodeNormalization::nfc(&*format!("{sign}\u{338}")).collect(),
                )
                .into(),
                _ => return None,
            },
            Event::Script { ty, .. } => {
                let mut line = self.piece(depth + 1)?.line();
                if ty != ScriptType::Superscript {
                    line = lowered(line, self.piece(depth + 1)?.line());
                }
                if ty != ScriptType::Subscript {
                    line = raised(line, self.piece(depth + 1)?.line());
                }
                line
            }
            Event::Space { width: Some(width), .. }
                if width.value >= 1.0 && width.unit == pulldown_latex::event::DimensionUnit::Em =>
            {
                return Some(Piece::Gap);
            }
            Event::Space { .. } => words(" "),
            Event::StateChange(change) => {
                if let StateChange::Font(font) = change {
                    self.font = font;
                }
                Formula::new()
            }
            _ => return None,
        }))
    }

    fn content(&self, content: Content) -> Formula {
        match content {
            // The parser gives `~` and `\ ` as HTML.
            Content::Text("&nbsp;") => words("\u{a0}"),
            Content::Text(text) if self.font == Some(Font::Monospace) => Formula::code(text),
            Content::Text(text) => words(text),
            Content::Number(digits) => Formula::count(digits),
            Content::Function(name) => words(&format!("{name}\u{202f}")),
            Content::Ordinary { content, .. } if content.is_alphabetic() => match self.font {
                Some(Font::Monospace) => Formula::code(content),
                Some(Font::UpRight | Font::SansSerif) => words(&content.to_string()),
                Some(Font::Bold) => words(&content.to_string()).marked(Mark::Strong),
                Some(Font::DoubleStruck) => {
                    Formula::glyph(&swapped(content, DOUBLE_STRUCK).unwrap_or(content).to_string())
                }
                _ => Formula::letter(&content.to_string()),
            },
            Content::Punctuation(',') => Atom::Comma.into(),
            Content::Punctuation(';') => Formula::glyph(";").then(words(" ")),
            Content::BinaryOp { content, .. } => Atom::Infix(content.into()).into(),
            Content::Relation { content, .. } => {
                Atom::Infix(String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])).into()).into()
            }
            Content::Ordinary { content, .. }
            | Content::LargeOp { content, .. }
            | Content::Delimiter { content, .. }
            | Content::Punctuation(content) => Formula::glyph(&content.to_string()),
        }
    }
}

impl Piece {
    fn line(&self) -> Formula {
        match self {
            Self::Line(line) => line.clone(),
            Self::Group(pieces) => joined(pieces),
            Self::Gap => words("\u{2003}"),
            Self::Fraction(parts) => {
                tight(parts[0].line()).then(Formula::glyph("/")).then(tight(parts[1].line())).fenced("(", ")")
            }
        }
    }

    fn tree(&self) -> Derivation {
        match self {
            Self::Group(pieces) => tree_of(pieces),
            Self::Fraction(parts) => {
                let above = if let Self::Group(pieces) = &parts[0] { &pieces[..] } else { &parts[..1] };
                let premises =
                    above.split(|piece| matches!(piece, Self::Gap)).filter(|pieces| !pieces.is_empty());
                Derivation {
                    rule: Some(String::new()),
                    conclusion: parts[1].line(),
                    premises: premises.map(tree_of).collect(),
                    ..Derivation::default()
                }
            }
            _ => Derivation { conclusion: self.line(), ..Derivation::default() },
        }
    }
}

fn tree_of(pieces: &[Piece]) -> Derivation {
    if let [only] = pieces {
        only.tree()
    } else {
        Derivation { conclusion: joined(pieces), ..Derivation::default() }
    }
}

/// `:=` is one sign, and a minus with nothing before it has no spaces.
fn joined(pieces: &[Piece]) -> Formula {
    let mut line = Formula::new();
    for atom in pieces.iter().flat_map(|piece| piece.line().0) {
        match (line.0.last_mut(), atom) {
            (Some(Atom::Infix(sign)), Atom::Infix(next))
                if sign.ends_with(':') && matches!(&*next, "=" | ":") =>
            {
                sign.push_str(&next)
            }
            (None | Some(Atom::Infix(_) | Atom::Comma), Atom::Infix(sign)) if matches!(&*sign, "−" | "+") => {
                line.push(Formula::glyph(&sign))
            }
            (_, atom) => line.push(atom),
        }
    }
    line
}

fn swapped(letter: char, (plain, other): (&str, &str)) -> Option<char> {
    plain.chars().zip(other.chars()).find(|pair| pair.0 == letter).map(|pair| pair.1)
}

fn spelled(line: &Formula) -> String {
    text::formula(line, &petitpas_notation::Catalogue::wordless()).replace(' ', "")
}

fn tight(line: Formula) -> Formula {
    if line.0.len() > 1 { line.fenced("(", ")") } else { line }
}

fn lowered(mut base: Formula, script: Formula) -> Formula {
    match base.0.last_mut() {
        Some(Atom::Letter(_, index)) if index.is_empty() => *index = spelled(&script),
        Some(Atom::Infix(sign)) => sign.push_str(&text::subscript(&spelled(&script))),
        _ => base.push(Formula::glyph(&text::subscript(&spelled(&script)))),
    }
    base
}

fn raised(mut base: Formula, script: Formula) -> Formula {
    match (
        spelled(&script).chars().map(|sign| swapped(sign, RAISED)).collect::<Option<String>>(),
        base.0.last_mut(),
    ) {
        (Some(signs), Some(Atom::Infix(arrow))) => arrow.push_str(&signs),
        (Some(signs), _) => base.push(Formula::glyph(&signs)),
        (None, _) => base.push(Formula::glyph("^").then(tight(script))),
    }
    base
}
