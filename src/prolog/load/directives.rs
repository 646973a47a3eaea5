//! What follows `:-` at the start of a clause.

use super::Loader;
use crate::notation::{Diagnostic, Message};
use crate::prolog::program::Signature;
use crate::prolog::syntax::DoubleQuotes;
use crate::prolog::term::{Name, Shape, Term};

impl Loader<'_> {
    pub(super) fn directive(&mut self, directive: Term) -> Result<(), Diagnostic> {
        let (store, span) = (&self.program.store, self.program.store.span(directive));
        let (name, arguments) =
            store.functor(directive).ok_or(Diagnostic::at(span, Message::new("pl-not-a-goal")))?;
        let arguments: Vec<Term> = arguments.all().collect();
        match (self.program.names.text(name), &arguments[..]) {
            ("op", &[priority, kind, names]) => {
                self.declare(priority, kind, names).ok_or(Diagnostic::at(span, Message::new("pl-bad-op")))?
            }
            ("module", &[_, exports]) => {
                let op = self.program.names.name("op");
                for export in self.several(exports) {
                    self.program.store.parts::<3>(export, op).map_or(Ok(()), |_| self.directive(export))?;
                }
            }
            ("dynamic", &[signatures]) => {
                for signature in self.several(signatures) {
                    self.signature(signature).map_or(Ok(0), |signature| self.define(signature, span))?;
                }
            }
            ("set_prolog_flag", &[flag, value]) if self.word(flag) == Some("double_quotes") => {
                self.double_quotes = match self.word(value) {
                    Some("codes") => DoubleQuotes::Codes,
                    Some("chars") => DoubleQuotes::Chars,
                    Some("atom") => DoubleQuotes::Atom,
                    _ => DoubleQuotes::Text,
                }
            }
            ("set_prolog_flag", &[flag, _]) if self.word(flag) != Some("occurs_check") => {}
            ("use_module" | "ensure_loaded", &[file, ..])
                if matches!(store.shape(file), Shape::Compound(..)) => {}
            ("discontiguous" | "multifile" | "style_check" | "encoding" | "initialization", _) => {}
            ("table", _) => self.warn(directive, Message::new("pl-no-tabling")),
            _ => self.warn(directive, Message::new("pl-directive-ignored")),
        }
        Ok(())
    }

    fn word(&self, term: Term) -> Option<&str> {
        if let Shape::Atom(name) = self.program.store.shape(term) {
            Some(self.program.names.text(name))
        } else {
            None
        }
    }

    fn number(&self, term: Term) -> Option<u32> {
        if let Shape::Int(n) = self.program.store.shape(term) { n.to_i64()?.try_into().ok() } else { None }
    }

    /// `[a, b]` or `a, b`
    fn several(&self, term: Term) -> Vec<Term> {
        let list = self.program.store.elements(term).filter(|(elements, _)| !elements.is_empty());
        list.map_or_else(|| self.program.store.conjuncts(term), |(elements, _)| elements)
    }

    /// `name/2`
    pub(super) fn signature(&self, term: Term) -> Option<Signature> {
        let [name, arity] = self.program.store.parts(term, Name::SLASH)?;
        Some((self.program.store.functor(name)?.0, self.number(arity)?))
    }

    fn declare(&mut self, priority: Term, kind: Term, names: Term) -> Option<()> {
        let (priority, kind) =
            (self.number(priority).filter(|&priority| priority <= 1200)?, self.word(kind)?.to_string());
        self.several(names).into_iter().try_for_each(|name| match self.program.store.shape(name) {
            Shape::Atom(name) if !matches!(name, Name::COMMA | Name::NIL | Name::CURLY) => {
                self.program.operators.declare(priority, &kind, name)
            }
            _ => None,
        })
    }
}
