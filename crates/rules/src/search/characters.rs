//! `char_type` and `code_type`.

use super::text::{Form, Texts};
use crate::prelude::*;

pub fn only(text: &str) -> Option<char> {
    text.chars().next().filter(|first| first.len_utf8() == text.len())
}

pub fn of_code(code: &Int) -> Result<char, Fault> {
    code.to_i64().and_then(|code| char::from_u32(code.try_into().ok()?)).ok_or(Fault::BadArgument)
}

/// A letter whose capital is two letters, as that of ß is, stays as it is.
pub fn upper(character: char) -> char {
    only(&character.to_uppercase().to_string()).unwrap_or(character)
}

pub fn lower(character: char) -> char {
    only(&character.to_lowercase().to_string()).unwrap_or(character)
}

/// `None` for a class that the lab lacks.
fn is_in(class: &str, character: char) -> Option<bool> {
    Some(match class {
        "alnum" => character.is_alphanumeric(),
        "alpha" => character.is_alphabetic(),
        "csym" => character.is_alphanumeric() || character == '_',
        "csymf" => character.is_alphabetic() || character == '_',
        "digit" => character.is_ascii_digit(),
        "upper" => character.is_uppercase(),
        "lower" => character.is_lowercase(),
        "ascii" => character.is_ascii(),
        "white" => matches!(character, ' ' | '\t'),
        "space" => character.is_whitespace(),
        "end_of_line" => matches!(character, '\n'..='\r'),
        "newline" => character == '\n',
        "cntrl" => character.is_control(),
        "graph" => !character.is_control() && !character.is_whitespace(),
        "punct" => !character.is_control() && !character.is_whitespace() && !character.is_alphanumeric(),
        "period" => ".?!".contains(character),
        "quote" => "'\"`".contains(character),
        _ => return None,
    })
}

impl Texts<'_> {
    /// The form says whether a character that it finds is given as a code.
    pub fn classify(&mut self, form: Form, subject: Term, class: Term) -> Result<bool, Fault> {
        let (name, arguments) = self.config.store.functor(class).ok_or(Fault::Unsupported)?;
        let (class, argument) = (self.names.text(name), arguments.at(0));
        let character = match &*class {
            _ if self.is_known(subject) => self.character(subject)?,
            "digit" => {
                let digit = self.config.next_among('0'..='9').ok_or(Fault::Unsupported)?;
                let made = self.make_character(form, digit);
                if !self.config.store.unify(subject, made) {
                    return Ok(false);
                }
                digit
            }
            // The other classes would run through all of Unicode.
            _ => return Err(Fault::Unsupported),
        };
        let other_case = match (&*class, arguments.arity) {
            (_, 0) => return is_in(&class, character).ok_or(Fault::Unsupported),
            ("digit" | "xdigit", 1) => {
                let weight = character.to_digit(if &*class == "digit" { 10 } else { 16 });
                return Ok(weight.is_some_and(|weight| self.give_count(argument, weight as usize)));
            }
            ("upper", 1) => lower(character),
            ("lower", 1) => upper(character),
            _ => return Err(Fault::Unsupported),
        };
        if other_case == character || self.is_known(argument) {
            return Ok(other_case != character && self.character(argument)? == other_case);
        }
        let made = self.make_character(form, other_case);
        Ok(self.config.store.unify(argument, made))
    }
}
