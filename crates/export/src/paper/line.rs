//! A formula or a sentence as a flat row of styled text, which can be measured and cut.

use petitpas_notation::{Atom, Catalogue, Formula, Mark, Part};

/// A longer name is cut short, so that titles and labels stay on the page.
const LONGEST_NAME: usize = 80;

#[derive(Clone, Default)]
pub struct Line(pub Vec<Run>);

#[derive(Clone)]
pub struct Run {
    pub face: Face,
    pub text: String,
    pub mark: Option<Mark>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Face {
    Words,
    Code,
    Keyword,
    Rule,
    Letter,
    /// The subscript of the letter before it.
    Index,
    Number,
    Glyph,
    Infix,
    Comma,
}

impl Line {
    pub fn new(formula: &Formula, catalogue: &Catalogue) -> Self {
        let mut line = Self::default();
        line.spell(formula, None, catalogue);
        line
    }

    fn spell(&mut self, formula: &Formula, mark: Option<Mark>, catalogue: &Catalogue) {
        for atom in &formula.0 {
            match atom {
                Atom::Code(text) => self.push(Face::Code, text, mark),
                Atom::Keyword(text) => self.push(Face::Keyword, text, mark),
                Atom::Rule(text) => self.push(Face::Rule, text, mark),
                Atom::Number(text) => self.push(Face::Number, &text.replace('-', "−"), mark),
                Atom::Glyph(text) => self.push(Face::Glyph, text, mark),
                Atom::Infix(text) => self.push(Face::Infix, text, mark),
                Atom::Comma => self.push(Face::Comma, ",", mark),
                Atom::Letter(name, index) => {
                    let stem = name.strip_suffix(['′', '″']).unwrap_or(name);
                    match stem.char_indices().nth(LONGEST_NAME) {
                        Some((cut, _)) => self.push(Face::Letter, &format!("{}…", &stem[..cut]), mark),
                        None => self.push(Face::Letter, stem, mark),
                    }
                    self.push(Face::Glyph, &name[stem.len()..], mark);
                    self.push(Face::Index, index, mark);
                }
                Atom::Named(shown, _)
                | Atom::Marked(
                    Mark::Group | Mark::Boxed | Mark::Good | Mark::Emphasis | Mark::Strong,
                    shown,
                ) => self.spell(shown, mark, catalogue),
                Atom::Marked(inner, shown) => self.spell(shown, Some(*inner), catalogue),
                Atom::Prose(words) => self.push(Face::Words, words, mark),
                Atom::Words(message) => {
                    for part in message.parts(catalogue) {
                        match part {
                            Part::Words(words) => self.push(Face::Words, &words, mark),
                            Part::Formula(argument) => self.spell(argument, mark, catalogue),
                        }
                    }
                }
                Atom::Button(..) => {}
            }
        }
    }

    fn push(&mut self, face: Face, text: &str, mark: Option<Mark>) {
        if !text.is_empty() {
            self.0.push(Run { face, text: text.chars().map(printable).collect(), mark });
        }
    }

    pub fn then(mut self, face: Face, text: &str) -> Self {
        self.push(face, text, None);
        self
    }

    pub fn followed_by(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// An estimate: the fonts are the reader's.
    pub fn width(&self) -> f32 {
        self.0.iter().flat_map(|run| run.text.chars().map(|character| run.face.width(character))).sum()
    }

    /// Runs of prose and runs of mathematics in turn, each with whether it is prose.
    pub fn passages(&self) -> impl Iterator<Item = (bool, &[Run])> {
        let is_prose = |run: &Run| run.face == Face::Words && run.mark.is_none();
        self.0.chunk_by(move |a, b| is_prose(a) == is_prose(b)).map(move |runs| (is_prose(&runs[0]), runs))
    }

    /// Lines no wider than `room`, cut between phrases or else between words. At least one line.
    pub fn wrapped(&self, room: f32) -> Vec<Self> {
        let characters: Vec<(usize, char)> = (self.0.iter().enumerate())
            .flat_map(|(index, run)| run.text.chars().map(move |character| (index, character)))
            .collect();
        let face = |at: usize| self.0[characters[at].0].face;
        let (mut lines, mut start) = (Vec::new(), 0);
        loop {
            let mut width = 0.0;
            let overflow = (start..characters.len()).find(|&at| {
                width += face(at).width(characters[at].1);
                // The slack absorbs rounding, so that a line always fits in its own width.
                width > room + 0.01 && at > start && face(at) != Face::Index
            });
            let Some(overflow) = overflow else { break };
            let is_space = |at: usize| characters[at].1 == ' ';
            let ends_phrase = |&at: &usize| {
                face(at) == Face::Comma || (is_space(at) && at > 0 && characters[at - 1].1 == ';')
            };
            let ends_word = |&at: &usize| is_space(at) || matches!(face(at), Face::Infix | Face::Comma);
            let late = ((start + overflow) / 2..overflow).rfind(ends_phrase);
            let pause = late.or_else(|| (start..overflow).rfind(ends_word));
            let end = pause.map_or(overflow, |at| at + 1);
            lines.push(self.excerpt(&characters[start..end]));
            start = end;
        }
        lines.push(self.excerpt(&characters[start..]));
        lines
    }

    fn excerpt(&self, characters: &[(usize, char)]) -> Self {
        let run = |part: &[(usize, char)]| {
            let Run { face, mark, .. } = self.0[part[0].0];
            Run { face, mark, text: part.iter().map(|(_, character)| character).collect() }
        };
        Self(characters.chunk_by(|a, b| a.0 == b.0).map(run).collect())
    }
}

impl Run {
    /// A typesetter drops the space after a sign that ends a formula, but words may follow it.
    pub fn gap_after(runs: &[Self]) -> &'static str {
        if runs.last().is_some_and(|run| run.face == Face::Infix) { " " } else { "" }
    }
}

impl Face {
    fn width(self, character: char) -> f32 {
        let natural = match character {
            '\u{2e80}'.. | '←'..='⇿' | '∞' | '…' | '⋯' => 1.0,
            _ if matches!(self, Self::Code | Self::Keyword) => 0.54,
            ' ' | ',' | '.' | ':' | '′' | '’' | 'i' | 'l' | 'j' => 0.29,
            '(' | ')' | '[' | ']' | '-' | 'f' | 'r' | 't' => 0.37,
            '⟨' | '⟩' | '⟦' | '⟧' => 0.42,
            'm' | 'w' | 'A'..='Z' | '+' | '=' | '<' | '>' | '∀'..='⟿' => 0.78,
            _ => 0.5,
        };
        match self {
            Self::Infix => natural + 0.56,
            Self::Comma => natural + 0.22,
            Self::Index => natural * 0.8,
            Self::Letter | Self::Rule => natural * 1.08,
            _ => natural,
        }
    }
}

/// No format can hold control characters, and those that turn the writing direction would garble the rest.
fn printable(character: char) -> char {
    match character {
        '\t' | '\n' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    }
}
