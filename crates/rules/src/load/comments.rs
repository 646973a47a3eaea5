//! The comments that the lab reads, and SWI-Prolog does not: `rule:`, `notation:`, `transition:` and `?-`.

use super::*;
use crate::program::Notation;
use crate::syntax::Variable;

const MAX_NAME: usize = 40;

impl Loader<'_> {
    pub(super) fn structured_comments(&mut self) {
        for span in std::mem::take(&mut self.comments) {
            let text = &self.source.text()[span.range()];
            let (key, value) = text.split_once(':').unwrap_or_default();
            let value = Span { start: span.end - value.trim_start().len() as u32, end: span.end };
            let (understood, complaint) = match key.trim_end().to_lowercase().as_str() {
                _ if text.starts_with("?-") => (self.list_query(span), None),
                "rule" => (self.name_rule(value), None),
                "notation" => (self.notation(value), Some("pl-bad-notation")),
                "transition" => (self.transition(value), Some("pl-bad-transition")),
                _ => continue,
            };
            let complaint = complaint.filter(|_| understood.is_none());
            self.program.warnings.extend(complaint.map(|key| Diagnostic::at(span, Message::new(key))));
        }
    }

    fn term_at(&mut self, span: Span) -> Option<Sentence> {
        self.read(&self.source.text()[..span.end as usize], span.start as usize, true).ok()?
    }

    fn list_query(&mut self, span: Span) -> Option<()> {
        let sentence = self.term_at(span)?;
        let text = self.source.text()[sentence.span.range()].trim_start_matches("?-").trim();
        let text = text.strip_suffix('.').unwrap_or(text).replace('\n', " ");
        let id = self.query(sentence, Origin::File).ok()?;
        self.program.listed.push((text, id));
        Some(())
    }

    /// It names the clause that it is in or whose line it ends, and otherwise the next one.
    fn name_rule(&mut self, span: Span) -> Option<()> {
        let (source, Program { rules, clauses, .. }) = (self.source, &mut self.program);
        let position =
            rules.partition_point(|id| source.line_at(clauses[id.0 as usize].span.end) < source.line(span));
        let name: String = source.text()[span.range()].chars().take(MAX_NAME).collect();
        let id = rules.get(position).filter(|_| !name.is_empty())?;
        clauses[id.0 as usize].name = name;
        Some(())
    }

    fn notation(&mut self, span: Span) -> Option<()> {
        let (pattern, template) = self.source.text()[span.range()].split_once(" as ")?;
        let Sentence { term, variables, .. } =
            self.term_at(Span { end: span.start + pattern.len() as u32, ..span })?;
        let signature = Program::signature(&self.program.store, term)
            .filter(|signature| self.own.contains_key(signature))?;
        let variables = variables.into_iter().map(|variable| variable.name).collect();
        self.program.notations.entry(signature).or_default().push(Notation {
            pattern: term,
            variables,
            template: template.trim().into(),
        });
        Some(())
    }

    fn transition(&mut self, span: Span) -> Option<()> {
        let written = self.term_at(span)?.term;
        let (name, arity) = self
            .signature(written)
            .filter(|signature| self.own.contains_key(signature) && signature.1 >= 2)?;
        let store = &mut self.program.store;
        store.end_clause();
        let arguments: Vec<Term> = (0..arity).map(|_| store.variable()).collect();
        let variables = (0..arity)
            .map(|number| Variable { name: format!("C{number}"), first: span, is_repeated: true })
            .collect();
        let term = store.build(name, &arguments);
        let query = self.query(Sentence { term, span, variables }, Origin::Typed).ok()?;
        self.program.transitions.insert((name, arity), query);
        Some(())
    }
}
