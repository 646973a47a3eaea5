//! Every word that a user reads, in English and French.

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Locale {
    #[default]
    En,
    Fr,
}

impl Locale {
    /// From a browser's `fr-CA` or a shell's `fr_FR.UTF-8`.
    pub fn from_tag(tag: &str) -> Self {
        let language = tag.split(['-', '_', '.']).next().unwrap_or_default();
        if language.eq_ignore_ascii_case("fr") { Self::Fr } else { Self::En }
    }

    pub fn tag(self) -> &'static str {
        match self {
            Self::En => "en",
            Self::Fr => "fr",
        }
    }
}

/// Part of a translated message.
#[derive(Debug, PartialEq)]
pub enum Piece {
    Words(String),
    /// Where the argument with this index goes. The caller renders it, so it is never read as a message.
    Slot(usize),
}

/// Brackets a slot's index in the formatted text. No catalogue contains it.
const SLOT: char = '\u{e000}';

pub struct Catalogue {
    locale: Locale,
    bundle: FluentBundle<FluentResource>,
}

impl Catalogue {
    /// `messages` are those of `static/messages`, in Fluent's syntax. A malformed one reads as its key.
    pub fn new(locale: Locale, messages: String) -> Self {
        let resource = FluentResource::try_new(messages).unwrap_or_else(|(readable, _)| readable);
        let mut bundle = FluentBundle::new(locale.tag().parse().into_iter().collect());
        bundle.set_use_isolating(false);
        bundle.set_formatter(Some(match locale {
            Locale::En => |value, _| grouped(value, ','),
            Locale::Fr => |value, _| grouped(value, '\u{202f}'),
        }));
        bundle.add_resource_overriding(resource);
        Self { locale, bundle }
    }

    /// For formulas, which have no words.
    pub fn wordless() -> Self {
        Self::new(Locale::En, String::new())
    }

    pub fn locale(&self) -> Locale {
        self.locale
    }

    pub fn has(&self, key: &str) -> bool {
        self.bundle.has_message(key)
    }

    /// A message with no argument. A page has hundreds in its menus, so plain text takes a short cut.
    pub fn word(&self, key: &str) -> String {
        self.format(key, None)
    }

    /// An argument with a count is written out and chooses plurals; one without becomes a slot.
    pub fn pieces<'a>(
        &self,
        key: &str,
        arguments: impl Iterator<Item = (&'a str, Option<u64>)>,
    ) -> Vec<Piece> {
        let mut values = FluentArgs::new();
        for (index, (name, count)) in arguments.enumerate() {
            values.set(name, count.map_or_else(|| format!("{SLOT}{index}{SLOT}").into(), FluentValue::from));
        }
        let text = self.format(key, Some(&values));
        let pieces = text.split(SLOT).enumerate();
        pieces
            .filter(|(_, piece)| !piece.is_empty())
            .map(|(position, piece)| match piece.parse() {
                Ok(index) if position % 2 == 1 => Piece::Slot(index),
                _ => Piece::Words(piece.into()),
            })
            .collect()
    }

    fn format(&self, key: &str, values: Option<&FluentArgs>) -> String {
        let pattern = self.bundle.get_message(key).and_then(|message| message.value());
        let mut errors = Vec::new();
        let text = pattern.map(|pattern| self.bundle.format_pattern(pattern, values, &mut errors));
        debug_assert!(text.is_some() && errors.is_empty(), "message {key} in {:?}: {errors:?}", self.locale);
        text.map_or_else(|| key.into(), String::from)
    }
}

impl PartialEq for Catalogue {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// Separates thousands from five digits on.
fn grouped(value: &FluentValue, separator: char) -> Option<String> {
    let FluentValue::Number(number) = value else { return None };
    let digits = (number.value as u64).to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if digits.len() > 4 && index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(separator);
        }
        text.push(digit);
    }
    Some(text)
}
