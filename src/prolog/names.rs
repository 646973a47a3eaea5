//! The names of atoms, each stored once.

use crate::base::SortedMap;
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(pub(super) u32);

macro_rules! known_names {
    ($($constant:ident $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant),* }
        impl Name { $(pub const $constant: Self = Self(Position::$constant as u32);)* }
        const KNOWN: &[&str] = &[$($text),*];
    };
}

known_names! {
    NIL "[]" CONS "[|]" CURLY "{}" COMMA "," SEMICOLON ";" BAR "|" THEN "->" CUT "!" NEGATION "\\+" NOT "not"
    NECK ":-" QUESTION "?-" GRAMMAR "-->" EQUAL "=" PHRASE "phrase" SUCCESSOR "s" VARIABLE "$VAR"
    PLUS "+" MINUS "-" TIMES "*" SLASH "/" QUOTIENT "//" DIV "div" MOD "mod" REM "rem" MIN "min" MAX "max" ABS "abs"
    LEFT "<<" RIGHT ">>" AND "/\\" OR "\\/" INF "inf" INFINITE "infinite"
}

pub struct Names {
    texts: Vec<String>,
    by_text: SortedMap<String, Name>,
}

impl Default for Names {
    fn default() -> Self {
        let texts: Vec<String> = KNOWN.iter().map(|text| text.to_string()).collect();
        // The empty list is not the atom '[]'.
        let by_text = texts.iter().cloned().zip((0..).map(Name)).skip(1).collect();
        Self { texts, by_text }
    }
}

impl Names {
    pub fn name(&mut self, text: &str) -> Name {
        self.by_text.get(text).copied().unwrap_or_else(|| {
            let name = Name(self.texts.len() as u32);
            self.texts.push(text.into());
            self.by_text.insert(text.into(), name);
            name
        })
    }

    pub fn text(&self, name: Name) -> &str {
        &self.texts[name.0 as usize]
    }
}
