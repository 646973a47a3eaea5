//! The rules in general form.

use crate::prelude::*;
use petitpas_imp_logic::proof;
use petitpas_imp_run::small::list;
use petitpas_imp_run::{big, small};
use petitpas_notation::Schema;

/// A set of rules, whose names may also be those of another set.
#[derive(Clone, Copy, PartialEq)]
pub enum System {
    SmallSteps,
    CommandList,
    BigSteps,
    Typing,
    Hoare,
}

impl System {
    /// Each section with its title.
    fn sections(self, with_heap: bool) -> Vec<(&'static str, Vec<Schema>)> {
        let small = |rules: &[small::Rule]| rules.iter().map(|rule| rule.schema()).collect();
        let big = |rules: &[big::Rule]| rules.iter().map(|rule| rule.schema()).collect();
        let mut sections = match self {
            Self::SmallSteps => {
                vec![("rules-small", small(&small::Rule::PLAIN)), ("rules-heap", small(&small::Rule::HEAP))]
            }
            Self::CommandList => {
                vec![("option-semantics-machine", list::Rule::ALL.map(list::Rule::schema).into())]
            }
            Self::BigSteps => vec![
                ("rules-big", big(&[&big::Rule::PLAIN[..], &big::Rule::CALLS].concat())),
                ("rules-expressions", big(&big::Rule::EXPRESSIONS)),
                ("rules-heap", big(&big::Rule::HEAP)),
            ],
            Self::Hoare => vec![("rules-hoare", proof::Rule::ALL.map(proof::Rule::schema).into())],
            Self::Typing => vec![("rules-typing", types::Rule::ALL.map(types::Rule::schema).into())],
        };
        sections.retain(|(title, _)| with_heap || *title != "rules-heap");
        sections
    }

    pub fn blocks(self, in_use: Option<&str>, with_heap: bool, alphabet: Alphabet) -> Vec<Block> {
        let rule = |schema: &Schema| Derivation {
            is_current: in_use == Some(schema.name),
            ..schema.written_in(alphabet)
        };
        let section = |(title, schemas): (&str, Vec<Schema>)| {
            [Block::heading(title), Block::Derivations(schemas.iter().map(rule).collect())]
        };
        let notes: &[&str] = match self {
            Self::SmallSteps => &["conditions", "calls", "heap"],
            Self::CommandList => &["machine", "calls"],
            Self::BigSteps => &["conditions", "return", "effects", "heap"],
            Self::Typing => &["typing"],
            Self::Hoare => &["hoare"],
        };
        let with_letter = |note: Message, usual: char| note.with(&usual.to_string(), alphabet.letter(usual));
        let notes = notes
            .iter()
            .filter(|&&note| with_heap || note != "heap")
            .map(|note| "CKRsv".chars().fold(Message::new(format!("rules-note-{note}")), with_letter));
        self.sections(with_heap)
            .into_iter()
            .flat_map(section)
            .chain([Block::Aside(notes.collect())])
            .collect()
    }

    pub fn general_form(self, name: &str, alphabet: Alphabet) -> Option<Derivation> {
        self.sections(true)
            .iter()
            .flat_map(|(_, schemas)| schemas)
            .find(|schema| schema.name == name)
            .map(|schema| schema.written_in(alphabet))
    }
}
