//! Constructs that are left open, closed with the wrong word, or laid out to mean something else.

use super::*;
use crate::dialect::Opener;

fn ends_a_body(token: Token) -> bool {
    token.has(Role::Closer) || token.is_any(&[")", "}", "]", "else", "[]"])
}

impl Failure<'_> {
    pub(super) fn structure(&self) -> Option<Diagnostic> {
        // Pest may have failed before the rewriting did, inside a construct that was closed since.
        let is_where_rewriting_stopped =
            self.canonical.tokens.last().is_some_and(|(_, last)| last.position == self.at);
        if self.expects_operand() || self.stray_word().is_some() || !is_where_rewriting_stopped {
            return None;
        }
        let (found, innermost) = (self.token(0), self.canonical.open.last().copied());
        let is_ending = found.kind == Kind::End || ends_a_body(found);
        match innermost.and_then(Opener::awaited) {
            _ if found.is("else") && !self.canonical.has_closers => {
                Some(Diagnostic::at(found.span, Message::new("mistake-lonely-else")))
            }
            Some((opener, keyword @ ("then" | "do"))) => Some(self.missing_keyword(opener, keyword)),
            Some((opener, _)) if self.expects(Rule::arrow) => Some(self.missing_keyword(opener, "->")),
            Some((opener, closer)) if is_ending || !self.expects(Rule::semicolon) => {
                Some(self.unclosed(opener, closer))
            }
            None if innermost.is_none() && ends_a_body(found) => {
                let message = Message::new("mistake-closes-nothing").code("word", self.spelling(found));
                Some(Diagnostic::at(found.span, message).fixed_by(Fix::remove(vec![found.span])))
            }
            _ => None,
        }
    }

    fn awaiting(&self, opener: usize, closer: &str) -> Diagnostic {
        let opener = self.canonical.written[opener];
        let note =
            Message::new("syntax-unclosed").code("opener", self.spelling(opener)).code("closer", closer);
        self.expected_here(quoted(closer)).see(opener.span, note.count("line", self.source.line(opener.span)))
    }

    fn missing_keyword(&self, opener: usize, keyword: &str) -> Diagnostic {
        let found = self.token(0);
        self.awaiting(opener, keyword).fixed_by(match found.has(Role::StartsBody) {
            true => Fix::replace(found.span, keyword),
            false => Fix::insert(self.token(-1).span.end, &format!(" {keyword}")),
        })
    }

    fn unclosed(&self, opener: usize, closer: &'static str) -> Diagnostic {
        let (found, written) = (self.token(0), &self.canonical.written);
        let is_word = closer.starts_with(char::is_alphabetic);
        let suspect = self
            .canonical
            .suspect
            .and_then(Opener::awaited)
            .filter(|&(inner, own)| inner > opener && own == closer);
        let (opener, closer) = suspect.unwrap_or((opener, closer));
        let is_meant_for_an_outer_one = self
            .canonical
            .open
            .iter()
            .any(|outer| outer.awaited().is_some_and(|(_, awaited)| found.is(awaited)));
        let is_lined_up = found.indent == written[opener].indent && self.canonical.open.len() == 1;
        let fix = if is_word
            && found.is_any(&["fi", "od"])
            && (!is_meant_for_an_outer_one || is_lined_up)
            && suspect.is_none()
        {
            Fix::replace(found.span, closer)
        } else if is_word || closer == "}" && self.expects(Rule::semicolon) {
            return self.missing_closer(opener, closer);
        } else if closer == "}"
            && written[self.at..]
                .iter()
                .find(|token| token.is_any(&["{", "}"]))
                .is_some_and(|brace| brace.is("}"))
        {
            // The brace is there: what is inside is at fault.
            return Diagnostic::at(
                found.span,
                Message::new("mistake-not-a-formula").with("found", self.found()),
            );
        } else {
            Fix::insert(self.token(-1).span.end, closer)
        };
        self.awaiting(opener, closer).fixed_by(fix)
    }

    /// The error stands where the closer belongs, which may be well before the place where reading failed.
    fn missing_closer(&self, opener: usize, closer: &str) -> Diagnostic {
        let written = &self.canonical.written;
        let last = end_of_body(&written[opener..self.at]);
        let is_one_line = self.source.line(last.span) == self.source.line(written[opener].span);
        let separator =
            if is_one_line { " ".into() } else { format!("\n{}", " ".repeat(written[opener].indent)) };
        // A `;` that ends the body's last line is not at fault, and as in C it stays inside braces.
        let next = written[last.position + 1];
        let end = if next.is(";") && !next.starts_line && !is_one_line { next } else { last };
        let fix =
            Fix::insert(if closer == "}" { end } else { last }.span.end, &format!("{separator}{closer}"));
        Failure { at: end.position + 1, ..*self }.awaiting(opener, closer).fixed_by(fix)
    }
}

/// Among an opener and the tokens read since, where the layout says that its body ends, or else the last one.
pub(super) fn end_of_body<'a>(tokens: &[Token<'a>]) -> Token<'a> {
    let opener = tokens[0];
    // After a loop's clauses or a function's contract, `do` is lined up with the opener.
    let has_head = opener.is_any(&["while", "for", "func"]);
    let body = &tokens[tokens.iter().position(|token| has_head && token.is("do")).unwrap_or(0)..];
    let is_flat = body.windows(2).find(|pair| pair[1].starts_line).is_none_or(|pair| {
        let starts_body = pair[0].has(Role::StartsBody) || pair[0].is_any(&["->", "{", "begin"]);
        starts_body && pair[1].indent <= opener.indent
    });
    if is_flat { tokens[tokens.len() - 1] } else { last_indented(body, opener) }
}

/// The last of these tokens before a line that is indented no deeper than the opener.
fn last_indented<'a>(tokens: &[Token<'a>], opener: Token) -> Token<'a> {
    let is_outside = |token: &Token| {
        token.starts_line && token.indent <= opener.indent && !token.is_any(&["then", "else", "[]"])
    };
    let inside = tokens[1..].iter().take_while(|token| token.kind != Kind::End && !is_outside(token));
    inside.filter(|token| !token.is(";")).last().copied().unwrap_or(tokens[0])
}

/// `next` follows a body of one bare statement, which starts at `body`, but is indented as if it were part of it.
pub fn misleading_indentation(
    source: &Source,
    written: &[Token],
    opener: Token,
    body: usize,
    next: Token,
) -> Diagnostic {
    let last = last_indented(&written[next.position..], opener);
    let closer = format!("\n{}}}", " ".repeat(opener.indent));
    let edits = vec![insertion(written[body - 1].span.end, " {"), insertion(last.span.end, closer)];
    let outdent = |token: &Token| {
        let blanks = source.text()[..token.span.start as usize]
            .trim_end_matches(|blank: char| blank.is_whitespace() && blank != '\n');
        (
            Span::new(blanks.len(), token.span.start as usize),
            " ".repeat(opener.indent + token.indent.saturating_sub(next.indent)),
        )
    };
    let lines = written[next.position..=last.position].iter().filter(|token| token.starts_line);
    let example = if opener.is("if") { "if b then { S₁; S₂ }" } else { "while b do { S₁; S₂ }" };
    let message = Message::new("mistake-indentation").code("opener", opener.text).code("example", example);
    let note = Message::new("mistake-indentation-note")
        .code("opener", opener.text)
        .count("line", source.line(opener.span));
    Diagnostic::at(next.span, message)
        .see(opener.span, note.code("closer", if opener.is("if") { "fi" } else { "od" }))
        .fixed_by(Fix::edits(Message::new("fix-inside"), edits))
        .fixed_by(Fix::edits(Message::new("fix-outside"), lines.map(outdent).collect()))
}
