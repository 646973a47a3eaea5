//! Text that has a meaning, but likely not the one intended.

use super::Program;
use super::dialect::{Canonical, Comment, KEYWORDS, Kind, Token, scan};
use crate::base::{SortedMap, SortedSet, Span};
use crate::notation::{Diagnostic, Fix, Message};

/// Each unwritten name is compared with every written one.
const MAX_COMPARED: usize = 50;

pub fn find(canonical: &Canonical, program: &Program) -> Vec<Diagnostic> {
    let mut warnings = canonical.warnings.clone();
    warnings.extend(floor_divisions(canonical));
    warnings.extend(case_pairs(canonical));
    warnings.extend(near_misses(canonical, program));
    warnings
}

/// `n // 2` divides in Python, but is a comment here.
fn floor_divisions(Canonical { written, comments, .. }: &Canonical) -> Vec<Diagnostic> {
    let names: SortedSet<&str> =
        written.iter().filter(|token| token.is_name()).map(|token| token.text).collect();
    let reads_as_divisor = |comment: &&Comment| {
        let before = &written[..written
            .partition_point(|token| token.span.start < comment.span.start && token.kind != Kind::End)];
        if comment.opener != "//" || comment.starts_line || !before.last().is_some_and(Token::ends_operand) {
            return false;
        }
        let Ok((tokens, _)) = scan(comment.body) else { return false };
        let is_word = |token: &Token| token.is_name() && !KEYWORDS.contains(&token.text);
        let is_prose = tokens
            .windows(2)
            .any(|pair| (is_word(&pair[0]) || pair[0].kind == Kind::Number) && is_word(&pair[1]));
        let is_remark = || tokens[1].is_any(&["=", "<", ">", "<=", ">=", ":"]);
        !is_prose
            && (tokens[0].kind == Kind::Number
                || tokens[0].is("(")
                || (names.contains(tokens[0].text) && !is_remark()))
    };
    let warning = |comment: &Comment| {
        let slashes = Span { end: comment.span.start + 2, ..comment.span };
        Diagnostic::at(comment.span, Message::new("warning-floor-division"))
            .fixed_by(Fix::replace(slashes, "/"))
    };
    comments.iter().filter(reads_as_divisor).map(warning).collect()
}

/// Some courses write X for a variable and x for its value; in others they are two variables.
fn case_pairs(canonical: &Canonical) -> Vec<Diagnostic> {
    let (mut first_spellings, mut reported) = (SortedMap::new(), SortedSet::new());
    let mut warnings = Vec::new();
    for token in canonical.written.iter().filter(|token| token.is_name()) {
        let first = *first_spellings.entry(token.text.to_lowercase()).or_insert(token.text);
        if first != token.text && reported.insert(token.text) {
            let message = Message::new("warning-case").code("name", token.text).code("other", first);
            warnings.push(Diagnostic::at(token.span, message).fixed_by(Fix::ignoring_case()));
        }
    }
    warnings
}

/// A name that is read but never written, one letter away from one that is written.
fn near_misses(canonical: &Canonical, program: &Program) -> Vec<Diagnostic> {
    let assigned = program.statements().filter_map(|id| program[id].target());
    let parameters =
        program.functions.iter().flat_map(|function| function.locals[..function.arity].iter().copied());
    let written: SortedSet<&str> = assigned.chain(parameters).map(|var| program.name(var)).collect();
    let mut seen = SortedSet::new();
    let is_suspect = |(name, _): &&(String, Span)| {
        (3..100).contains(&name.chars().count())
            && !written.contains(name.as_str())
            && seen.insert(name.clone())
    };
    let warning = |(name, span): &(String, Span)| {
        let is_near = |other: &&&str| {
            other.len().abs_diff(name.len()) <= 4
                && strsim::osa_distance(name, other) == 1
                && other.to_lowercase() != name.to_lowercase()
        };
        let meant = written.iter().find(is_near)?;
        let uses = canonical.written.iter().filter(|token| token.is_name() && token.text == name);
        let fix = Fix::edits(
            Message::new("fix-replace").code("text", meant),
            uses.map(|token| (token.span, meant.to_string())).collect(),
        );
        Some(
            Diagnostic::at(*span, Message::new("warning-near-miss").code("name", name).code("other", meant))
                .fixed_by(fix),
        )
    };
    program.names.iter().filter(is_suspect).take(MAX_COMPARED).filter_map(warning).collect()
}
