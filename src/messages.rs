//! The catalogues, carried inside the program. No other crate is compiled when a sentence changes.

use petitpas_notation::{Catalogue, Locale};

macro_rules! messages {
    ($($part:literal),*) => { [messages!("en": $($part),*), messages!("fr": $($part),*)] };
    ($locale:literal: $($part:literal),*) => {
        concat!($(include_str!(concat!("../static/messages/", $locale, "/", $part, ".ftl"))),*)
    };
}

#[rustfmt::skip]
const MESSAGES: [&str; 2] = messages!(
    "syntax", "semantics", "analysis", "domains", "heap", "proofs", "meanings", "stack", "rules", "exercises",
    "examples", "page", "cli", "export"
);

pub fn catalogue(locale: Locale) -> Catalogue {
    Catalogue::new(locale, MESSAGES[locale as usize].into())
}
