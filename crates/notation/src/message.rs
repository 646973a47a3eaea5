use super::{Action, Atom, Formula};
use crate::{Catalogue, Piece};
use serde::{Deserialize, Serialize};

/// A sentence before it is put in the reader's language: a catalogue key and its arguments.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Message {
    key: String,
    arguments: Vec<(String, Argument)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Argument {
    Count(u64),
    Formula(Formula),
}

/// Part of a translated message.
pub enum Part<'a> {
    Words(String),
    Formula(&'a Formula),
}

impl Message {
    pub fn new(key: impl Into<String>) -> Self {
        Self { key: key.into(), arguments: Vec::new() }
    }

    /// An abstract domain, by its name on the command line.
    pub fn domain(name: &str) -> Self {
        Self::new(format!("domain-name-{}", name.replace('+', "-")))
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn count(mut self, name: &str, count: impl TryInto<u64>) -> Self {
        self.arguments.push((name.into(), Argument::Count(count.try_into().unwrap_or(u64::MAX))));
        self
    }

    pub fn with(mut self, name: &str, formula: impl Into<Formula>) -> Self {
        self.arguments.push((name.into(), Argument::Formula(formula.into())));
        self
    }

    pub fn code(self, name: &str, text: &str) -> Self {
        self.with(name, Formula::code(text))
    }

    /// This sentence, and then another.
    pub fn then(self, next: Self) -> Self {
        Self::new("two-sentences").with("first", self).with("second", next)
    }

    /// A button, to stand among sentences.
    pub fn button(action: Action, label: Self) -> Self {
        Self::new("verdict-button").with("button", Atom::Button(action, String::new(), label))
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.arguments.iter().filter_map(|(_, argument)| argument.formula())
    }

    pub fn parts(&self, catalogue: &Catalogue) -> Vec<Part<'_>> {
        let arguments = self.arguments.iter().map(|(name, argument)| match argument {
            Argument::Count(count) => (name.as_str(), Some(*count)),
            Argument::Formula(_) => (name.as_str(), None),
        });
        let part = |piece| match piece {
            Piece::Words(words) => Some(Part::Words(words)),
            Piece::Slot(index) => self.arguments.get(index)?.1.formula().map(Part::Formula),
        };
        catalogue.pieces(&self.key, arguments).into_iter().filter_map(part).collect()
    }
}

impl Argument {
    fn formula(&self) -> Option<&Formula> {
        match self {
            Self::Count(_) => None,
            Self::Formula(formula) => Some(formula),
        }
    }
}
