//! Why a text cannot be read, and what is read here but not by SWI-Prolog.

use super::*;

impl Reader<'_> {
    /// Of the token just read, which is an operand or a prefix operator.
    pub(super) fn warn_of_name(&mut self, token: &Token) {
        let (Token::Name(text) | Token::Variable(text) | Token::Quoted('\'', text)) = token else { return };
        if self.tokens.adjacent() == Some('{') {
            self.warnings.push(self.about_token("pl-own-dict"));
        }
        let is_raised_or_lowered =
            |next: char| next.is_numeric() && !next.is_ascii() && !next.is_alphabetic();
        if !matches!(token, Token::Quoted(..)) && text.contains(is_raised_or_lowered) {
            self.warnings.push(self.about_token("pl-own-name"));
        }
    }

    /// Of the token just read, which is used as this operator.
    pub(super) fn warn_if_quoted(&mut self, name: Name) {
        if self.text[self.span.range()].starts_with('\'') && !matches!(name, Name::COMMA | Name::BAR) {
            self.warnings.push(self.about_token("pl-own-quoted-operator"));
        }
    }

    /// Of the atom just read. SWI-Prolog takes a prefix operator for an atom only if the operator after it binds less tightly.
    pub(super) fn warn_if_prefix(&mut self, name: Name) -> Read<()> {
        let Some(prefix) = self.operators.of(name).prefix else { return Ok(()) };
        let next = self.as_operator(&self.peek()?.0).and_then(|(next, roles)| Some((next, roles.infix?)));
        if next.is_some_and(|(next, infix)| next == Name::BAR || prefix.priority > infix.left)
            && !self.text[self.span.range()].starts_with('\'')
        {
            self.warnings.push(self.about_token("pl-own-bare-operator"));
        }
        Ok(())
    }

    pub(super) fn about_token(&self, key: &str) -> Diagnostic {
        Diagnostic::at(
            self.span,
            Message::new(key)
                .code("text", &self.text[self.span.range()].chars().take(30).collect::<String>()),
        )
    }

    /// Why a token cannot follow a whole term.
    pub(super) fn unexpected_after(&mut self, before: Span, token: &Token) -> Diagnostic {
        let gap = &self.text[before.end as usize..self.span.start as usize];
        match token {
            _ if self.as_operator(token).is_some_and(|(_, roles)| roles.infix.is_some()) => {
                self.about_token("pl-priority-clash")
            }
            Token::Mark(')' | ']' | '}') => self.about_token("pl-stray-closer"),
            _ if *token == Token::End || gap.ends_with('\n') && self.context.separators.is_empty() => {
                Diagnostic::at(before, Message::new("pl-missing-stop")).fixed_by(Fix::insert(before.end, "."))
            }
            Token::Mark('(') if !gap.is_empty() && !gap.contains('\n') => self
                .about_token("pl-space-before-bracket")
                .fixed_by(Fix::remove(vec![Span { start: before.end, end: self.span.start }])),
            Token::Name(name) if name == "." => self.about_token("pl-stop-needs-space"),
            Token::Name(name) if name == "<=" => {
                self.about_token("pl-less-or-equal").fixed_by(Fix::replace(self.span, "=<"))
            }
            _ => self.about_token("pl-expected-operator"),
        }
    }
}
