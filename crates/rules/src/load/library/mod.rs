//! The predicates that are written in Prolog. A file's own definition replaces any of them.
//!
//! Each paragraph starts with a comment that lists the names it offers. Its other predicates are private.
//! Every configuration of a search holds the program's terms, so only the paragraphs in use are loaded.

use crate::search::Builtin;

const FILES: [&str; 3] = [include_str!("lists.pl"), include_str!("goals.pl"), include_str!("terms.pl")];
/// Always there, so that a misspelling of one is recognised.
const USUAL: &str = "member append";

fn paragraphs() -> impl Iterator<Item = &'static str> {
    FILES.into_iter().flat_map(|file| file.split("\n\n"))
}

fn offered(paragraph: &str) -> impl Iterator<Item = &str> {
    paragraph.lines().take(1).flat_map(|line| line.split(' ').skip(1))
}

pub fn names() -> impl Iterator<Item = &'static str> {
    paragraphs().flat_map(offered)
}

/// Whether the name is there, and not as the start of a longer word.
fn mentions(text: &str, name: &str) -> bool {
    let joins = |neighbour: Option<char>| {
        name != ">>" && neighbour.is_some_and(|next| next == '_' || next.is_ascii_lowercase())
    };
    text.match_indices(name).any(|(at, _)| !joins(text[at + name.len()..].chars().next()))
}

/// The paragraphs that these texts may call, directly or not.
pub fn needed_by(texts: [&str; 2]) -> String {
    let makers =
        Builtin::ON_TEXT.iter().filter(|(.., text)| text.makes_atoms()).map(|(name, ..)| format!("{name}("));
    let mut calls = makers.chain(["format(atom(".into(), "concat_atom(".into()]);
    let makes_atoms = calls.any(|call| texts.iter().any(|text| text.contains(&call)));
    let (mut left, mut needed): (Vec<&str>, _) = (paragraphs().collect(), String::new());
    let mut waiting = vec![USUAL, texts[0], texts[1]];
    while let Some(text) = waiting.pop() {
        for paragraph in left
            .extract_if(.., |paragraph| makes_atoms || offered(paragraph).any(|name| mentions(text, name)))
        {
            needed.extend([paragraph, "\n"]);
            waiting.push(paragraph);
        }
    }
    needed
}
