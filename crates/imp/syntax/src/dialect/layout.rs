//! Without closers a body is one statement, and the layout of the text may suggest otherwise.

use super::*;
use crate::mistakes;

/// An `if` or a loop whose last body is one bare statement, which the next one might be meant to join.
/// Each field is a position among the written tokens.
#[derive(Clone, Copy)]
pub struct BareBody {
    pub opener: usize,
    pub first: usize,
    pub last: usize,
}

/// A warning that a statement may have been meant for the body before it.
#[derive(Clone, Copy)]
pub struct Doubt {
    /// Its position among the warnings.
    warning: usize,
    /// The position of the body's first token.
    start: usize,
    is_on_the_same_line: bool,
}

/// An `if` and the `else` that it took, by position.
#[derive(Clone, Copy)]
pub struct Alternative {
    pub opener: usize,
    pub keyword: usize,
}

impl Rewriter<'_, '_> {
    /// The next token starts the statement that follows this body. When it is indented as part of the body, the text is refused.
    pub(super) fn refuse_indented(&self, body: BareBody) -> Rewritten {
        let (opener, next) = (self.written[body.opener], self.peek());
        if !next.starts_line || next.indent <= opener.indent {
            return Ok(());
        }
        Err(Stop::Refused(mistakes::misleading_indentation(
            self.source,
            self.written,
            opener,
            body.first,
            next,
        )))
    }

    /// The statement that was just read, from `next` on, is the first after this body.
    pub(super) fn doubt_what_follows(&mut self, body: BareBody, next: Token) -> Option<Doubt> {
        let [opener, first, last] =
            [body.opener, body.first, body.last].map(|position| self.written[position]);
        let is_on_the_same_line = self.source.line(last.span) == self.source.line(next.span);
        // The body may itself end in a bare one, which is then the likelier to go on.
        let inner = (body.first..=body.last)
            .rev()
            .take_while(|&position| !self.written[position].is_any(&["else", "}", "end"]));
        let lined_up = inner.chain([body.first]).find(|&position| {
            let (before, token) = (self.written[position - 1], self.written[position]);
            let starts_body = position == body.first || before.has(Role::StartsBody) || before.is("else");
            starts_body
                && token.starts_line
                && token.indent <= next.indent
                && !token.is_any(&["{", "(", "begin"])
        });
        let is_indented = next.indent > opener.indent && next.starts_line;
        // Nothing can be meant to follow a `return` in its body.
        if first.is("return") || !(is_on_the_same_line || lined_up.is_some() || is_indented) {
            return None;
        }
        let start = lined_up.unwrap_or(body.first);
        let message = Message::new("warning-outside-body")
            .code("opener", opener.text)
            .code("closer", if opener.is("if") { "fi" } else { "od" })
            .count("line", self.source.line(opener.span));
        self.warnings.push(
            Diagnostic::at(next.span, message)
                .fixed_by(self.braces("fix-inside", start, self.at - 1))
                .fixed_by(self.braces("fix-outside", start, body.last)),
        );
        Some(Doubt { warning: self.warnings.len() - 1, start, is_on_the_same_line })
    }

    /// The statement that was just read, from `next` on, may be one more of those that were meant for the body.
    pub(super) fn extend_doubt(&mut self, doubt: Doubt, next: Token) -> Option<Doubt> {
        if next.follows_gap || (doubt.is_on_the_same_line && next.starts_line) {
            return None;
        }
        let all = self.braces("fix-all-inside", doubt.start, self.at - 1);
        let fixes = &mut self.warnings[doubt.warning].fixes;
        fixes.truncate(2);
        fixes.push(all);
        Some(doubt)
    }

    /// The `if` at `outer` has no `else`, but one in its body, which starts at `first`, may be lined up with it.
    /// So many alternatives were `known` before that body.
    pub(super) fn doubt_alternatives(&mut self, outer: usize, first: usize, known: usize) {
        let outer = self.written[outer];
        let is_lined_up = |alternative: &Alternative| {
            let (inner, keyword) = (self.written[alternative.opener], self.written[alternative.keyword]);
            let before = self.written[keyword.position - 1];
            let starts_line =
                keyword.starts_line || (before.starts_line && before.is_any(&["}", ")", "end"]));
            starts_line
                && keyword.indent <= outer.indent
                && (inner.indent > keyword.indent || !inner.starts_line)
        };
        let Some(found) = self.alternatives[known..].iter().position(is_lined_up) else { return };
        let Alternative { opener, keyword } = self.alternatives.remove(known + found);
        let message = Message::new("warning-dangling-else")
            .count("inner", self.source.line(self.written[opener].span))
            .count("outer", self.source.line(outer.span));
        self.warnings.push(
            Diagnostic::at(self.written[keyword].span, message)
                .fixed_by(self.braces("fix-outer-if", first, keyword - 1))
                .fixed_by(self.braces("fix-inner-if", first, self.at - 1)),
        );
    }

    fn braces(&self, label: &str, first: usize, last: usize) -> Fix {
        let [before, after] = [first - 1, last].map(|position| self.written[position].span.end);
        Fix::edits(Message::new(label), vec![insertion(before, " {"), insertion(after, " }")])
    }
}
