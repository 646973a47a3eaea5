//! In a text that assigns with `=`, a comparison can pass for an assignment, and the other way round.

use super::*;
use crate::Pair;
use crate::expressions::innermost;
use crate::headers::{child, items_of};

impl<'a> Reading<'a> {
    /// `y == 1;` does nothing in C.
    pub(super) fn comparison_as_statement(&self, assignment: &Pair) -> Option<Diagnostic> {
        let (name, sign) = (self.first(assignment), self.first(&child(assignment, Rule::becomes)));
        if !self.spells(sign, "==") {
            return None;
        }
        let warning =
            Diagnostic::at(sign.span, Message::new("warning-double-equals").code("name", name.text))
                .fixed_by(Fix::replace(sign.span, "="));
        let is_declared = self.scopes.declared.contains_key(&name.position);
        Some(if is_declared { warning } else { warning.fixed_by(Fix::insert(name.span.start, "assert ")) })
    }

    /// `x = y = 0` and `if (x = 0) { … }` assign in C.
    pub(super) fn assignment_inside(&self, statement: &Pair) -> Option<Diagnostic> {
        if !self.is_like_c {
            return None;
        }
        let expression = child(statement, Rule::expression);
        let leaves_out = |rule| {
            statement
                .clone()
                .into_inner()
                .any(|part| part.as_rule() == rule && self.spelling(self.span(&part)).is_empty())
        };
        let is_written_as_in_c = match statement.as_rule() {
            Rule::assignment => true,
            Rule::conditional => leaves_out(Rule::THEN),
            Rule::while_loop => leaves_out(Rule::DO),
            Rule::return_value => self.compares_with_two_signs,
            _ => self.compares_with_two_signs && self.first(&expression).is("("),
        };
        let follows_variable = |sign: &Token| {
            let (name, before) = (self.near(sign.position, -1), self.near(sign.position, -2));
            name.is_name() && (name.starts_line || !before.is_arithmetic())
        };
        let signs =
            self.tokens_of(&expression).filter(|&token| is_written_as_in_c && self.spells(token, "="));
        let signs: Vec<Token> = signs.filter(follows_variable).collect();
        let sign = signs.first()?;
        let message = Message::new("warning-single-equals").code("name", self.near(sign.position, -1).text);
        let mut warning = Diagnostic::at(sign.span, message);
        warning.fixes.extend(self.one_at_a_time(statement, &expression));
        if signs.len() > 1 && !warning.fixes.is_empty() {
            return Some(warning);
        }
        let doubled = signs.iter().map(|sign| (sign.span, "==".into())).collect();
        Some(warning.fixed_by(Fix::edits(Message::new("fix-replace").code("text", "=="), doubled)))
    }

    /// `x = y = 0` as `y = 0; x = y`.
    fn one_at_a_time(&self, statement: &Pair, value: &Pair) -> Option<Fix> {
        let (target, chain) = (self.first(statement), innermost(value.clone()));
        let is_plain = statement.as_rule() == Rule::assignment
            && self.spells(self.near(target.position, 1), "=")
            && !self.scopes.declared.contains_key(&target.position);
        let parts: Vec<&str> =
            chain.clone().into_inner().map(|part| self.spelling(self.span(&part))).collect();
        let are_names = chain
            .clone()
            .into_inner()
            .rev()
            .skip(2)
            .step_by(2)
            .all(|part| innermost(part).as_rule() == Rule::name);
        if !(is_plain
            && chain.as_rule() == Rule::comparison
            && are_names
            && parts.iter().skip(1).step_by(2).all(|&sign| sign == "="))
        {
            return None;
        }
        let sides: Vec<&str> = std::iter::once(target.text).chain(parts.into_iter().step_by(2)).collect();
        let text = sides.windows(2).rev().map(|pair| pair.join(" = ")).join("; ");
        Some(rewrite(
            self.span(statement),
            if self.has_room_before(target.position) { text } else { format!("{{ {text} }}") },
        ))
    }

    /// `do { x = x + 1 } od` has an annotation for its body.
    pub(super) fn bodies_that_look_like_assignments(&self, parts: &[Pair]) -> Vec<Diagnostic> {
        let annotations = self.tokens.iter().filter(|(_, token)| token.is("{")).count();
        let main = parts.iter().rfind(|part| part.as_rule() == Rule::sequence);
        let in_sequence = |sequence: Pair| {
            let (is_main, items) = (main == Some(&sequence), items_of(sequence));
            let is_whole_body =
                items.iter().all(|item| item.as_rule() == Rule::annotation) && (!is_main || items.len() == 1);
            let doubt = |(index, item): (usize, &Pair)| {
                let inside = self.as_assignment(item)?;
                let is_same = |token: &Token| self.spelling(token.span) == self.spelling(inside[0].span);
                let is_contract = is_main && (index == 0 || index + 1 == items.len());
                let is_doubtful = match inside[..] {
                    // As an annotation, `x = x + 1` never holds.
                    [_, _, x, sign, n]
                        if is_same(&x) && sign.is_any(&["+", "-"]) && n.kind == Kind::Number =>
                    {
                        true
                    }
                    _ if is_whole_body => self.assigns_with_equals || inside[1..].iter().any(is_same),
                    _ => self.is_like_c && self.compares_with_two_signs && annotations == 1 && !is_contract,
                };
                is_doubtful.then(|| self.annotation_as_statement(item, &inside))
            };
            items.iter().enumerate().filter_map(doubt).take(MAX_WARNINGS).collect_vec()
        };
        let sequences = everything_in(parts)
            .take_while(|_| annotations > 0)
            .filter(|pair| pair.as_rule() == Rule::sequence);
        sequences.flat_map(in_sequence).take(MAX_WARNINGS).collect()
    }

    /// What stands between the braces, if it could be an assignment.
    fn as_assignment(&self, item: &Pair) -> Option<Vec<Token<'a>>> {
        if item.as_rule() != Rule::annotation || !self.first(item).is("{") {
            return None;
        }
        let inside: Vec<Token> = self.tokens_of(&child(item, Rule::expression)).collect();
        let sign = inside.iter().skip(1).find(|token| !token.is(".") && token.kind != Kind::Number)?;
        let has_one_sign = inside.iter().filter(|&&token| self.spells(token, "=")).count() == 1;
        let is_of_formulas =
            inside.iter().any(|token| token.is_any(&["old", "=>", "if", "forall", "exists"]));
        (inside[0].is_name() && self.spells(*sign, "=") && has_one_sign && !is_of_formulas).then_some(inside)
    }

    fn annotation_as_statement(&self, annotation: &Pair, inside: &[Token]) -> Diagnostic {
        let span = self.span(annotation);
        let sign = inside.iter().find(|token| token.is("=")).map_or(span, |sign| sign.span);
        let written = self.spelling(inside[0].span.to(inside[inside.len() - 1].span));
        let statement = written.replacen('=', if self.assigns_with_equals { "=" } else { ":=" }, 1);
        let label = Message::new("fix-replace").code("text", &excerpt(&statement, MAX_QUOTED));
        let needs_separator =
            !self.near(inside[0].position, -2).is_any(&[";", "do", "then", "else", "->", "{", "("]);
        let separator = if needs_separator && inside[0].position > 1 { "; " } else { "" };
        Diagnostic::at(span, Message::new("warning-braces").code("name", inside[0].text))
            .fixed_by(Fix::edits(label, vec![(span, format!("{separator}{statement};"))]))
            .fixed_by(Fix::replace(sign, "=="))
    }
}
