//! Turns pest's failure into a sentence for a student.

use super::tokens::Token;
use super::{Rule, nesting};
use crate::base::{Source, Span};
use crate::notation::{Diagnostic, Formula, Message};
use pest::error::{Error, ErrorVariant, InputLocation};

/// The tokens around the place where reading failed.
struct Failure<'a> {
    expected: &'a [Rule],
    before: &'a [Token<'a>],
    /// Starts with the token that could not be read.
    after: &'a [Token<'a>],
}

pub fn explain(error: &Error<Rule>, tokens: &[Token], source: &Source) -> Diagnostic {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
    let (before, after) = tokens.split_at(tokens.partition_point(|token| token.span.end as usize <= offset));
    let ErrorVariant::ParsingError { positives: expected, .. } = &error.variant else {
        return Diagnostic::at(Span::new(offset, offset), Message::new("limit-reading"));
    };
    let failure = Failure { expected, before, after };
    failure.usual_mistake().unwrap_or_else(|| failure.in_general(source))
}

impl Failure<'_> {
    fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    fn usual_mistake(&self) -> Option<Diagnostic> {
        let (found, previous) = (self.after.first()?, self.before.last());
        let at_found = |message| Some(Diagnostic::at(found.span, message));
        if let [whole, point, fraction, ..] = self.after
            && whole.is_number()
            && point.text == "."
            && fraction.span.start == whole.span.end + 1
        {
            return Some(Diagnostic::at(whole.span.to(fraction.span), Message::new("syntax-decimal")));
        }
        let canonical = match found.text {
            "=" if self.expects(Rule::becomes) => return at_found(Message::new("syntax-equals-for-becomes")),
            ":=" if self.expects(Rule::relation) && (self.expects(Rule::THEN) || self.expects(Rule::DO)) => {
                return at_found(Message::new("syntax-becomes-for-equals"));
            }
            "==" => Some("="),
            "<>" | "≠" => Some("!="),
            "≤" => Some("<="),
            "≥" => Some(">="),
            "&&" | "∧" => Some("and"),
            "||" | "∨" => Some("or"),
            "!" | "¬" => Some("not"),
            "−" => Some("-"),
            "×" => Some("*"),
            "←" | "≔" => Some(":="),
            "#" => Some("//"),
            _ => None,
        };
        if let Some(canonical) = canonical {
            return at_found(
                Message::new("syntax-write-instead").code("found", found.text).code("instead", canonical),
            );
        }
        if found.text == ":="
            && previous.is_some_and(|word| word.text.starts_with(char::is_alphabetic) && !word.is_name())
        {
            return previous.map(|word| {
                Diagnostic::at(word.span, Message::new("syntax-reserved").code("word", word.text))
            });
        }
        None
    }

    fn in_general(&self, source: &Source) -> Diagnostic {
        let end = self.before.last().map_or(0, |token| token.span.end);
        let span = self.after.first().map_or(Span { start: end, end }, |token| token.span);
        let found: Formula = match self.after.first() {
            Some(token) => Message::new("syntax-token")
                .code("token", &token.text.chars().take(24).collect::<String>())
                .into(),
            None => Message::new("syntax-end-of-text").into(),
        };
        if let Some(name) = self.before.last().filter(|_| self.expects(Rule::becomes)) {
            // A stray word reads as the start of an assignment, so the word is the likelier culprit.
            let is_alone = self.after.first().is_none_or(|token| token.starts_line);
            let message = Message::new("syntax-stray-word").code("word", name.text).with("found", found);
            return Diagnostic::at(if is_alone { name.span } else { span }, message);
        }
        let message =
            Message::new("syntax-expected").with("expected", self.expectation()).with("found", found);
        let diagnostic = Diagnostic::at(span, message);
        let unclosed = nesting::open_after(self.before)
            .unwrap_or_default()
            .into_iter()
            .rfind(|opener| opener.closer.is_some());
        match unclosed.and_then(|opener| Some((opener.token, opener.closer?))) {
            Some((opener, closer)) if self.expected.iter().any(|&rule| spelling(rule) == Some(closer)) => {
                let note = Message::new("syntax-unclosed").code("opener", opener.text).code("closer", closer);
                diagnostic.see(opener.span, note.count("line", source.line(opener.span)))
            }
            _ => diagnostic,
        }
    }

    /// What would let reading go on. Operators and statements fit almost anywhere, so they come last.
    fn expectation(&self) -> Formula {
        let mut tokens: Vec<&str> = self.expected.iter().filter_map(|&rule| spelling(rule)).collect();
        tokens.dedup();
        let is_operand = [Rule::unary, Rule::negation, Rule::expression, Rule::number]
            .iter()
            .any(|&rule| self.expects(rule));
        if is_operand {
            return Message::new("syntax-an-expression").into();
        }
        if self.expects(Rule::semicolon) {
            // These two would only start another statement.
            tokens.retain(|token| !matches!(*token, "(" | "do"));
        }
        let quoted =
            tokens.into_iter().map(|token| Formula::from(Message::new("syntax-token").code("token", token)));
        let either =
            |first, second| Message::new("syntax-either").with("first", first).with("second", second).into();
        quoted.reduce(either).unwrap_or_else(|| {
            Message::new(match () {
                () if self.expects(Rule::type_name) => "syntax-a-type",
                () if self.expects(Rule::semicolon) || self.expects(Rule::program) => "syntax-a-statement",
                () => "syntax-a-name",
            })
            .into()
        })
    }
}

/// The tokens worth naming as expected.
fn spelling(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::THEN => "then",
        Rule::ELSE => "else",
        Rule::FI => "fi",
        Rule::DO => "do",
        Rule::OD => "od",
        Rule::arrow => "->",
        Rule::bar => "[]",
        Rule::colon => ":",
        Rule::comma => ",",
        Rule::dot => ".",
        Rule::equals => "=",
        Rule::open => "(",
        Rule::close => ")",
        Rule::close_brace => "}",
        _ => return None,
    })
}
