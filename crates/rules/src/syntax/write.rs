//! Terms as `writeq` prints them, or with spaces and cut short, for people.

use super::Operators;
use super::tokens::{ESCAPES, is_letter, is_symbol, starts_variable};
use crate::prelude::*;

const ARGUMENT: u32 = 999;
/// A longer chain of `s` may be cyclic.
const MAX_NUMERAL: usize = 200_000;

#[derive(Clone, Copy)]
pub struct Style {
    pub is_spaced: bool,
    /// Whether atoms and strings get the quotation marks that reading them needs.
    pub is_quoted: bool,
    /// `s(s(0))` as 2, and `s(N)` as N+1.
    pub numerals: bool,
    /// Deeper parts, and later elements of a list, are written `…`.
    pub depth: usize,
    /// It stops after about so many bytes.
    pub room: usize,
}

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Variable(u32),
}

pub struct Writer<'a> {
    pub names: &'a Names,
    pub operators: &'a Operators,
    pub store: &'a Store,
    pub style: Style,
}

enum Task {
    Term {
        term: Term,
        highest: u32,
        depth: usize,
        is_operand: bool,
    },
    /// What follows so many elements of a list.
    Tail {
        list: Term,
        count: usize,
        depth: usize,
    },
    Mark(&'static str),
    Prefix(Name),
    Infix(Name, u32),
    Postfix(Name),
    /// Before a `{` that would otherwise make a dict of the name before it.
    Gap,
    /// After brackets that are a prefix operator.
    AfterBlock(Name),
}

#[derive(Default)]
struct Line {
    pieces: Vec<Piece>,
    length: usize,
    last: Option<char>,
    needs_space: bool,
    /// The prefix operator just written.
    prefix: Option<Name>,
}

impl Style {
    pub const WRITEQ: Self =
        Self { is_spaced: false, is_quoted: true, numerals: false, depth: usize::MAX, room: 8 << 20 };
}

impl Line {
    /// Adds a space if the next token would run into the last one, and says whether it did.
    fn separate(&mut self, first: char) -> bool {
        let would_merge = self.last.is_some_and(|last| {
            (is_letter(last) && is_letter(first))
                || (is_symbol(last) && is_symbol(first) && first != '…' && last != '…')
                || (first == '\'' && last.is_ascii_digit())
                || (first == last && matches!(first, '\'' | '"'))
        });
        let would_apply = self
            .prefix
            .take()
            .is_some_and(|name| matches!(first, '(' | '{') || name == Name::MINUS && first.is_ascii_digit());
        let is_needed = std::mem::take(&mut self.needs_space) || would_merge || would_apply;
        if is_needed {
            self.append(" ");
        }
        is_needed
    }

    fn append(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => last.push_str(text),
            _ => self.pieces.push(Piece::Text(text.into())),
        }
        (self.length, self.last) = (self.length + text.len(), text.chars().next_back());
    }

    fn token(&mut self, text: &str) -> bool {
        let Some(first) = text.chars().next() else { return false };
        let is_spaced = self.separate(first);
        self.append(text);
        is_spaced
    }

    fn variable(&mut self, number: u32) {
        self.separate('_');
        self.pieces.push(Piece::Variable(number));
        (self.length, self.last) = (self.length + 2, Some('_'));
    }
}

impl Writer<'_> {
    /// With `_G1` for the first variable.
    pub fn text(&self, term: Term) -> String {
        Self::joined(self.pieces(term, 1200).0)
    }

    /// `None` if it does not fit in the room.
    pub fn whole(&self, term: Term) -> Option<String> {
        let (pieces, fits) = self.pieces(term, 1200);
        fits.then(|| Self::joined(pieces))
    }

    fn joined(pieces: Vec<Piece>) -> String {
        let text = |piece| match piece {
            Piece::Text(text) => text,
            Piece::Variable(number) => format!("_G{}", number + 1),
        };
        pieces.into_iter().map(text).collect()
    }

    /// In brackets if its priority is above `highest`. With the pieces comes whether they fitted in the room.
    pub fn pieces(&self, term: Term, highest: u32) -> (Vec<Piece>, bool) {
        let (mut line, mut tasks) =
            (Line::default(), vec![Task::Term { term, highest, depth: 0, is_operand: false }]);
        while let Some(task) = tasks.pop() {
            // A cyclic term may go down its left operands for ever, with nothing written.
            if line.length.max(tasks.len() / 4) > self.style.room {
                line.append("…");
                return (line.pieces, false);
            }
            match task {
                Task::Term { term, highest, depth, is_operand } => {
                    tasks.extend(self.expand(&mut line, term, highest, depth, is_operand).into_iter().rev())
                }
                Task::Tail { list, count, depth } => {
                    tasks.extend(self.tail(list, count, depth).into_iter().rev())
                }
                Task::Mark(",") | Task::Infix(Name::COMMA, _) => {
                    line.append(if self.style.is_spaced { ", " } else { "," })
                }
                Task::Mark(mark) => _ = line.token(mark),
                Task::Prefix(name) => {
                    line.token(&self.atom(name));
                    line.prefix = Some(name);
                }
                Task::Infix(name, priority) => {
                    let is_loose = self.style.is_spaced && priority >= 700;
                    line.needs_space = is_loose && name != Name::SEMICOLON;
                    let text = if name == Name::BAR { "|".into() } else { self.atom(name) };
                    line.needs_space = line.token(&text) || is_loose;
                }
                Task::AfterBlock(name) => line.prefix = Some(name),
                Task::Gap => line.needs_space = line.last.is_some_and(is_letter),
                Task::Postfix(name) => _ = line.token(&self.atom(name)),
            }
        }
        (line.pieces, true)
    }

    /// Writes the start of a term, and gives what remains to be written.
    fn expand(&self, line: &mut Line, term: Term, highest: u32, depth: usize, is_operand: bool) -> Vec<Task> {
        let part = |term, highest, is_operand| Task::Term { term, highest, depth: depth + 1, is_operand };
        let text = match self.store.shape(term) {
            Shape::Var(number) => {
                line.variable(number);
                return Vec::new();
            }
            Shape::Int(n) if n.bits() / 4 > self.style.room => "…".into(),
            Shape::Int(n) => n.to_string(),
            Shape::Text(name) if self.style.is_quoted => quoted(&self.names.text(name), '"'),
            Shape::Text(name) => self.names.text(name).to_string(),
            Shape::Atom(name) if is_operand && self.operators.of(name).is_operator() => {
                format!("({})", self.atom(name))
            }
            Shape::Atom(name) => self.atom(name),
            Shape::Compound(name, arguments) => match self.numeral(term) {
                Some((Some(variable), count)) => {
                    let is_bracketed = highest < 500 || is_operand && highest < 600;
                    line.token(if is_bracketed { "(" } else { "" });
                    line.variable(variable);
                    format!(
                        "{}{count}{}",
                        if self.style.is_spaced { " + " } else { "+" },
                        if is_bracketed { ")" } else { "" }
                    )
                }
                Some((None, count)) => count.to_string(),
                None if depth >= self.style.depth => "…".into(),
                None => {
                    let (roles, first, second) = (self.operators.of(name), arguments.at(0), arguments.at(1));
                    let is_block = arguments.arity > 1
                        && match name {
                            Name::CURLY => self.store.parts::<1>(first, name).is_some(),
                            _ => name == Name::NIL && self.store.parts::<2>(first, Name::CONS).is_some(),
                        };
                    let (priority, tasks) =
                        match (name, arguments.arity, roles.prefix, roles.infix, roles.postfix) {
                            (Name::CONS, 2, ..) => (
                                0,
                                vec![
                                    Task::Mark("["),
                                    part(first, ARGUMENT, false),
                                    Task::Tail { list: second, count: 1, depth },
                                ],
                            ),
                            (Name::CURLY, 1, ..) => {
                                (0, vec![Task::Mark("{"), part(first, 1200, false), Task::Mark("}")])
                            }
                            (_, 2, Some(op), ..) if is_block => (
                                op.priority,
                                vec![
                                    part(first, 0, false),
                                    Task::AfterBlock(name),
                                    part(second, op.right, true),
                                ],
                            ),
                            (_, 2, _, _, Some(op)) if is_block => {
                                let gap = (name == Name::CURLY).then_some(Task::Gap);
                                let left = [part(second, op.left, true)].into_iter();
                                (op.priority, left.chain(gap).chain([part(first, 0, false)]).collect())
                            }
                            (_, 3, _, Some(op), _) if is_block => {
                                let right = part(arguments.at(2), op.right, true);
                                (op.priority, vec![part(second, op.left, true), part(first, 0, false), right])
                            }
                            (_, 1, Some(op), ..) => {
                                (op.priority, vec![Task::Prefix(name), part(first, op.right, true)])
                            }
                            (_, 1, _, _, Some(op)) => {
                                (op.priority, vec![part(first, op.left, true), Task::Postfix(name)])
                            }
                            (_, 2, _, Some(op), _) => (
                                op.priority,
                                vec![
                                    part(first, op.left, true),
                                    Task::Infix(name, op.priority),
                                    part(second, op.right, true),
                                ],
                            ),
                            _ => {
                                if let Some(letter) = self.numbered_variable(term) {
                                    line.token(&letter);
                                    return Vec::new();
                                }
                                line.token(&(self.atom(name) + "("));
                                let each = arguments
                                    .all()
                                    .take(self.style.room + 1)
                                    .flat_map(|term| [Task::Mark(","), part(term, ARGUMENT, false)]);
                                (0, each.skip(1).chain([Task::Mark(")")]).collect())
                            }
                        };
                    return if priority > highest {
                        [Task::Mark("(")].into_iter().chain(tasks).chain([Task::Mark(")")]).collect()
                    } else {
                        tasks
                    };
                }
            },
        };
        line.token(&text);
        Vec::new()
    }

    fn tail(&self, list: Term, count: usize, depth: usize) -> Vec<Task> {
        let element = |term| Task::Term { term, highest: ARGUMENT, depth: depth + 1, is_operand: false };
        match self.store.parts(list, Name::CONS) {
            Some(_) if count >= self.style.depth => vec![Task::Mark("|…]")],
            Some([first, list]) => {
                vec![Task::Mark(","), element(first), Task::Tail { list, count: count + 1, depth }]
            }
            None if self.store.shape(list) == Shape::Atom(Name::NIL) => vec![Task::Mark("]")],
            None => vec![Task::Mark("|"), element(list), Task::Mark("]")],
        }
    }

    /// So many `s` around 0, or around a variable.
    fn numeral(&self, mut term: Term) -> Option<(Option<u32>, usize)> {
        for count in (0..MAX_NUMERAL).take_while(|_| self.style.numerals) {
            match self.store.shape(term) {
                Shape::Var(number) => return Some((Some(number), count)),
                Shape::Int(n) if n.is_zero() => return Some((None, count)),
                _ => [term] = self.store.parts(term, Name::SUCCESSOR)?,
            }
        }
        None
    }

    /// `'$VAR'(1)` is written B.
    fn numbered_variable(&self, term: Term) -> Option<String> {
        let [number] = self.store.parts(term, Name::VARIABLE)?;
        let Shape::Int(number) = self.store.shape(number) else { return None };
        let number = u64::try_from(number.to_i64()?).ok()?;
        let letter = char::from(b'A' + (number % 26) as u8);
        Some(if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) })
    }

    pub fn atom(&self, name: Name) -> String {
        let text = &*self.names.text(name);
        let is_word = text.starts_with(|first: char| first.is_alphabetic() && !starts_variable(first))
            && text.chars().all(is_letter);
        let is_symbolic =
            !text.is_empty() && text.chars().all(is_symbol) && text != "." && !text.starts_with("/*");
        if !self.style.is_quoted
            || is_word
            || is_symbolic
            || matches!(name, Name::NIL | Name::CURLY | Name::CUT | Name::SEMICOLON)
        {
            text.into()
        } else {
            quoted(text, '\'')
        }
    }
}

fn quoted(text: &str, quote: char) -> String {
    let escaped = |character: char| match ESCAPES[..8].iter().find(|(_, meaning)| *meaning == character) {
        Some((letter, _)) => format!("\\{letter}"),
        None if character == quote => format!("\\{quote}"),
        None if character.is_control() => format!("\\x{:X}\\", u32::from(character)),
        None => character.into(),
    };
    format!("{quote}{}{quote}", text.chars().map(escaped).collect::<String>())
}
