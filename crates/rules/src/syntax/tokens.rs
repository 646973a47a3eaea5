//! Cuts Prolog text into tokens.

use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Name(String),
    /// `'name'`, `"text"` or `` `codes` ``, with its quotation mark.
    Quoted(char, String),
    Variable(String),
    Int(Int),
    /// One of `( ) [ ] { } , |`
    Mark(char),
    FullStop,
    End,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

pub fn is_symbol(character: char) -> bool {
    r"+-*/\^<>=~:.?@#&$".contains(character)
        || !(character.is_ascii()
            || is_letter(character)
            || character.is_whitespace()
            || character.is_control())
}

/// With the accents that some systems store apart from their letter.
pub fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36f}')
}

pub fn starts_variable(character: char) -> bool {
    character.is_uppercase() || character == '_'
}

/// `None` unless the whole text is a number. It is an error if that number is not an integer.
pub fn signed_integer(text: &str) -> Result<Option<Int>, Diagnostic> {
    let mut tokens = Tokens::new(text, usize::from(text.starts_with(['+', '-'])));
    if !tokens.rest().starts_with(|first: char| first.is_ascii_digit()) {
        return Ok(None);
    }
    let n = tokens.number()?;
    // SWI-Prolog reads 1r3 as a fraction, and 1 000 as one number.
    if tokens
        .rest()
        .strip_prefix(['r', ' '])
        .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
    {
        return Err(tokens.error(0, "pl-no-floats"));
    }
    Ok(tokens.rest().is_empty().then(|| if text.starts_with('-') { -&n } else { n }))
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The very next character, even if it is a space.
    pub fn adjacent(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn take(&mut self) -> Option<char> {
        self.adjacent().inspect(|character| self.at += character.len_utf8())
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn error(&self, start: usize, key: &str) -> Diagnostic {
        Diagnostic::at(Span::new(start, self.at), Message::new(key))
    }

    /// Skips spaces and comments. The text of each `%` comment goes to `comments`.
    pub fn skip_layout(&mut self, comments: &mut Vec<Span>) -> Result<(), Diagnostic> {
        loop {
            self.take_while(char::is_whitespace);
            let start = self.at;
            if self.skip("%") || (start == 0 && self.skip("#!")) {
                self.take_while(|character| character == '%' || character == ' ' || character == '\t');
                let start = self.at;
                comments.push(Span::new(
                    start,
                    start + self.take_while(|character| character != '\n').trim_end().len(),
                ));
            } else if self.skip("/*") {
                self.at += self.rest().find("*/").ok_or_else(|| self.error(start, "pl-open-comment"))? + 2;
            } else {
                return Ok(());
            }
        }
    }

    pub fn next(&mut self, comments: &mut Vec<Span>) -> Result<(Token, Span), Diagnostic> {
        self.skip_layout(comments)?;
        let start = self.at;
        let token = match self.adjacent() {
            None => Token::End,
            Some('0'..='9') => Token::Int(self.number()?),
            Some(first) if starts_variable(first) => Token::Variable(self.take_while(is_letter).into()),
            Some(first) if is_letter(first) => Token::Name(self.take_while(is_letter).into()),
            Some('‘' | '’' | '“' | '”') => {
                self.take();
                return Err(self.error(start, "pl-curly-quote"));
            }
            Some(first) if is_symbol(first) => match self.take_while(is_symbol) {
                "." if self.adjacent().is_none_or(|next| next.is_whitespace() || next == '%') => {
                    Token::FullStop
                }
                name => Token::Name(name.into()),
            },
            Some(first) => {
                self.take();
                match first {
                    '\'' | '"' | '`' => Token::Quoted(first, self.quoted(first)?),
                    '!' | ';' => Token::Name(first.into()),
                    '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|' => Token::Mark(first),
                    _ => return Err(self.error(start, "pl-bad-character")),
                }
            }
        };
        Ok((token, Span::new(start, self.at)))
    }

    fn number(&mut self) -> Result<Int, Diagnostic> {
        let start = self.at;
        if self.skip("0'") {
            let character = match self.take() {
                Some('\\') => self.escape()?,
                Some('\'') => self.skip("'").then_some('\''),
                other => other,
            };
            return character
                .map(|character| i64::from(u32::from(character)).into())
                .ok_or_else(|| self.error(start, "pl-bad-escape"));
        }
        let starts_with_digit =
            |text: &str, radix: u32| text.starts_with(|first: char| first.is_digit(radix));
        let mut digits = self.take_while(|character| character.is_ascii_digit()).to_string();
        let radix = match (digits.as_str(), self.adjacent()) {
            ("0", Some('x')) => Some(16),
            ("0", Some('o')) => Some(8),
            ("0", Some('b')) => Some(2),
            (_, Some('\'')) => digits.parse().ok().filter(|radix| (2..=36).contains(radix)),
            _ => None,
        };
        let radix = radix.filter(|&radix| starts_with_digit(&self.rest()[1..], radix));
        if let Some(radix) = radix {
            self.take();
            digits = self.take_while(|character| character.is_digit(radix)).into();
        }
        while self.rest().strip_prefix('_').is_some_and(|rest| starts_with_digit(rest, 10)) {
            digits.extend(
                self.take_while(|character| character == '_' || character.is_ascii_digit()).split('_'),
            );
        }
        let fraction = self
            .rest()
            .strip_prefix('.')
            .or(self.rest().strip_prefix(['e', 'E']).map(|rest| rest.trim_start_matches(['+', '-'])));
        if fraction.is_some_and(|rest| starts_with_digit(rest, 10)) {
            self.take();
            self.take_while(is_letter);
            return Err(self.error(start, "pl-no-floats"));
        }
        Int::from_digits(&digits, radix.unwrap_or(10)).ok_or_else(|| self.error(start, "pl-fault-too-large"))
    }

    fn quoted(&mut self, quote: char) -> Result<String, Diagnostic> {
        let (start, mut text) = (self.at - 1, String::new());
        loop {
            match self.take() {
                None => {
                    return Err(Diagnostic::at(Span::new(start, start + 1), Message::new("pl-open-quote")));
                }
                Some('\\') => text.extend(self.escape()?),
                Some(character) if character == quote && !self.skip(&quote.to_string()) => return Ok(text),
                Some(character) => text.push(character),
            }
        }
    }

    /// After a backslash. A line break there stands for nothing.
    fn escape(&mut self) -> Result<Option<char>, Diagnostic> {
        let start = self.at - 1;
        let code = |tokens: &mut Self, radix: u32| {
            let digits = tokens.take_while(|character| character.is_digit(radix));
            tokens.skip("\\");
            u32::from_str_radix(digits, radix).ok().and_then(char::from_u32)
        };
        let character = match self.adjacent() {
            Some('0'..='7') => code(self, 8),
            _ => match self.take() {
                Some('\n') => return Ok(None),
                Some('x') => code(self, 16),
                Some('u') => self.rest().get(..4).and_then(|digits| {
                    self.at += 4;
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
                }),
                letter => ESCAPES.iter().find(|(own, _)| Some(*own) == letter).map(|(_, meaning)| *meaning),
            },
        };
        character.map(Some).ok_or_else(|| self.error(start, "pl-bad-escape"))
    }
}

/// The first eight are also written so.
pub const ESCAPES: [(char, char); 13] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0b'),
    ('f', '\x0c'),
    ('r', '\r'),
    ('\\', '\\'),
    ('e', '\x1b'),
    ('s', ' '),
    ('\'', '\''),
    ('"', '"'),
    ('`', '`'),
];
