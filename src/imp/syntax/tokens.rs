//! A flat pass over the text, for what must be known before pest runs or after it fails.

use super::{Grammar, Program, Rule};
use crate::base::Span;
use crate::notation::{Diagnostic, Message};
use pest::Parser;

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    pub span: Span,
    pub starts_line: bool,
}

pub struct Scan<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Each `//` comment that directly follows an operand on its line.
    trailing_comments: Vec<Token<'a>>,
}

const TWO_CHARACTER_SYMBOLS: [&str; 11] = [":=", "->", "=>", "<=", ">=", "!=", "[]", "==", "<>", "&&", "||"];

pub fn scan(text: &str) -> Result<Scan<'_>, Diagnostic> {
    let mut scan = Scan { tokens: Vec::new(), trailing_comments: Vec::new() };
    let (mut at, mut starts_line) = (0, true);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let token =
            |length: usize| Token { text: &rest[..length], span: Span::new(at, at + length), starts_line };
        let length = if first.is_whitespace() {
            starts_line |= first == '\n';
            first.len_utf8()
        } else if rest.starts_with("//") {
            let comment = token(rest.find('\n').unwrap_or(rest.len()));
            if !starts_line && scan.tokens.last().is_some_and(Token::ends_operand) {
                scan.trailing_comments.push(comment);
            }
            comment.text.len()
        } else if let Some(inside) = rest.strip_prefix("/*") {
            let unclosed = || Diagnostic::at(token(2).span, Message::new("syntax-open-comment"));
            let length = inside.find("*/").ok_or_else(unclosed)? + 4;
            starts_line |= rest[..length].contains('\n');
            length
        } else {
            let next = token(token_length(rest, first));
            scan.tokens.push(next);
            starts_line = false;
            next.text.len()
        };
        at += length;
    }
    Ok(scan)
}

fn token_length(rest: &str, first: char) -> usize {
    let is_combining_accent = |character| ('\u{300}'..='\u{36f}').contains(&character);
    let is_in_word =
        |character: char| character.is_alphanumeric() || character == '_' || is_combining_accent(character);
    if is_in_word(first) {
        rest.find(|character| !is_in_word(character)).unwrap_or(rest.len())
    } else if TWO_CHARACTER_SYMBOLS.iter().any(|symbol| rest.starts_with(symbol)) {
        2
    } else {
        first.len_utf8()
    }
}

impl Token<'_> {
    pub fn is_name(&self) -> bool {
        Grammar::parse(Rule::name, self.text).is_ok()
    }

    pub fn is_number(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub fn ends_operand(&self) -> bool {
        self.text == ")" || self.is_number() || self.is_name()
    }
}

impl Scan<'_> {
    /// Warns of `n // 2`, which divides in Python but is a comment here.
    pub fn floor_divisions(&self, program: &Program) -> Vec<Diagnostic> {
        let names: std::collections::BTreeSet<&str> =
            program.names.iter().map(|(name, _)| name.as_str()).collect();
        let reads_as_divisor = |comment: &&Token| {
            let Ok(Scan { tokens, .. }) =
                scan(comment.text.trim_start_matches('/').split("//").next().unwrap_or(""))
            else {
                return false;
            };
            let starts_operand =
                |token: &Token| token.is_number() || token.text == "(" || names.contains(token.text);
            let is_prose = tokens.windows(2).any(|pair| pair[0].ends_operand() && pair[1].is_name());
            let is_remark =
                tokens.get(1).is_some_and(|token| matches!(token.text, "=" | "<" | ">" | "<=" | ">=" | ":"));
            tokens.first().is_some_and(starts_operand) && !is_prose && (!is_remark || tokens[0].is_number())
        };
        let warning = |comment: &Token| Diagnostic::at(comment.span, Message::new("warning-floor-division"));
        self.trailing_comments.iter().filter(reads_as_divisor).map(warning).collect()
    }
}
