//! Whether formulas are instances of the parts of a rule in general form, as a reader would check it.

use petitpas_notation::{Atom, Formula};

/// The phrase that each metavariable stands for.
#[derive(Default)]
pub struct Bindings<'a>(Vec<(&'a str, &'a [String])>);

impl<'a> Bindings<'a> {
    pub fn get(&self, metavariable: &str) -> Option<&'a [String]> {
        self.0.iter().find(|(name, _)| *name == metavariable).map(|(_, phrase)| *phrase)
    }

    pub fn integer(&self, metavariable: &str) -> Option<i128> {
        self.get(metavariable)?.concat().parse().ok()
    }
}

/// How to read the general forms of one language. Parentheses never count, since instances add and omit them.
pub struct Conventions {
    /// What is read as one metavariable, besides a letter and the like of s[x ↦ v]. Each `…` is a new one.
    pub terms: &'static [&'static str],
    /// The signs that build a list, which an instance omits where the list is empty.
    pub separators: &'static [&'static str],
    /// Whether a metavariable may stand for this phrase, given those to its left.
    pub allows: fn(&str, &[String], &Bindings) -> bool,
}

enum Symbol {
    Word(String),
    Metavariable(String),
}

/// Ends each formula, so that no phrase runs into the next.
const END: &str = "\n";

/// A capital letter that names a statement or an assertion is written out, and so is what dots leave out.
pub fn words(formula: &Formula) -> Vec<String> {
    let is_written_out = |name: &Formula| match &name.0[..] {
        [Atom::Letter(letter, _)] => letter != "K" && letter.starts_with(char::is_uppercase),
        _ => *name == Formula::glyph("…"),
    };
    let of_atom = |atom: &Atom| match atom {
        Atom::Named(name, meaning) => words(if is_written_out(name) { meaning } else { name }),
        Atom::Marked(_, inner) => words(inner),
        Atom::Letter(name, index) => vec![format!("{name}{index}")],
        Atom::Comma => vec![",".into()],
        Atom::Code(text)
        | Atom::Keyword(text)
        | Atom::Number(text)
        | Atom::Infix(text)
        | Atom::Glyph(text) => {
            let spaced = |sign: char| match sign {
                '(' | ')' => " ".into(),
                // Triples of partial and of total correctness have the same rules.
                '{' => " [ ".into(),
                '}' => " ] ".into(),
                '−' => " - ".into(),
                _ if sign.is_alphanumeric() => sign.to_string(),
                _ => format!(" {sign} "),
            };
            text.chars().map(spaced).collect::<String>().split_whitespace().map(String::from).collect()
        }
        other => panic!("no judgement holds {other:?}"),
    };
    formula.0.iter().flat_map(of_atom).collect()
}

/// The first update, substitution or context in a text, such as s[x ↦ v], Q[e/x] or S[□].
fn bracketed_term(text: &str) -> Option<&str> {
    let follows_a_term = |&at: &usize| text[..at].ends_with(|last: char| last.is_alphabetic() || last == ')');
    let open = text.match_indices('[').map(|(at, _)| at).find(follows_a_term)?;
    let head = text[..open].rsplit([' ', '⟨', '{', '[']).next()?.trim_start_matches('(');
    Some(&text[open - head.len()..=open + text[open..].find(']')?])
}

impl Conventions {
    /// Whether one choice of phrases turns each general form into the formula beside it.
    pub fn matches(&self, parts: &[(&str, &Formula)]) -> bool {
        let (mut pattern, mut text) = (Vec::new(), Vec::new());
        for (general, instance) in parts {
            pattern.extend(self.symbols(general).into_iter().chain([Symbol::Word(END.into())]));
            text.extend(self.significant_words(instance).chain([END.into()]));
        }
        self.search(&pattern, &text, &mut Bindings::default())
    }

    fn significant_words(&self, formula: &Formula) -> impl Iterator<Item = String> {
        words(formula).into_iter().filter(|word| !self.separators.contains(&word.as_str()))
    }

    fn symbols(&self, text: &str) -> Vec<Symbol> {
        let listed = || self.terms.iter().copied().find(|term| text.contains(term));
        if let Some(term) = bracketed_term(text).or_else(listed) {
            let (before, after) = text.split_once(term).unwrap();
            let parts = [self.symbols(before), vec![Symbol::Metavariable(term.into())], self.symbols(after)];
            return parts.into_iter().flatten().collect();
        }
        let of_atom = |atom: Atom| {
            let symbol = if let Atom::Letter(..) = atom { Symbol::Metavariable } else { Symbol::Word };
            self.significant_words(&atom.into()).map(symbol).collect::<Vec<_>>()
        };
        Formula::textbook(text).0.into_iter().flat_map(of_atom).collect()
    }

    fn search<'a>(&self, pattern: &'a [Symbol], text: &'a [String], bindings: &mut Bindings<'a>) -> bool {
        let (name, rest) = match pattern {
            [] => return text.is_empty(),
            [Symbol::Word(word), rest @ ..] => {
                return *word == text[0] && self.search(rest, &text[1..], bindings);
            }
            [Symbol::Metavariable(name), rest @ ..] => (name, rest),
        };
        if let Some(phrase) = bindings.get(name).filter(|_| name != "…") {
            return text.strip_prefix(phrase).is_some_and(|text| self.search(rest, text, bindings));
        }
        (0..=text.iter().position(|word| word == END).unwrap()).any(|length| {
            let (phrase, text) = text.split_at(length);
            let can_go_on = !matches!(&rest[0], Symbol::Word(next) if *next != text[0]);
            can_go_on && (self.allows)(name, phrase, bindings) && {
                bindings.0.push((name, phrase));
                let is_found = self.search(rest, text, bindings);
                bindings.0.pop();
                is_found
            }
        })
    }
}
