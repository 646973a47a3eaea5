//! The names of atoms, each stored once.

use crate::prelude::*;
use std::cell::RefCell;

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
    POWER "**" CARET "^" GCD "gcd" SIGN "sign" XOR "xor" COMPLEMENT "\\" FINDALL "findall" DIF "dif" F "f"
    TRUNCATE "truncate" INTEGER "integer" FLOOR "floor" CEILING "ceiling" ROUND "round"
}

/// A search makes new atoms while it shares its program, so the table grows behind a shared reference.
pub struct Names {
    texts: RefCell<Vec<Rc<str>>>,
    by_text: RefCell<SortedMap<Rc<str>, Name>>,
}

impl Default for Names {
    fn default() -> Self {
        let texts: Vec<Rc<str>> = KNOWN.iter().map(|&text| text.into()).collect();
        // The empty list is not the atom '[]'.
        let by_text = texts.iter().cloned().zip((0..).map(Name)).skip(1).collect();
        Self { texts: RefCell::new(texts), by_text: RefCell::new(by_text) }
    }
}

impl Names {
    pub fn name(&self, text: &str) -> Name {
        let (mut texts, mut by_text) = (self.texts.borrow_mut(), self.by_text.borrow_mut());
        by_text.get(text).copied().unwrap_or_else(|| {
            let (name, text) = (Name(texts.len() as u32), Rc::<str>::from(text));
            texts.push(text.clone());
            by_text.insert(text, name);
            name
        })
    }

    pub fn text(&self, name: Name) -> Rc<str> {
        self.texts.borrow()[name.0 as usize].clone()
    }
}
