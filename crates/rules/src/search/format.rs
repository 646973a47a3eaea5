//! The templates of `format`.

use super::MAX_OUTPUT;
use super::characters::of_code;
use super::terms::{elements, integer};
use super::text::Texts;
use crate::prelude::*;
use std::iter::Peekable;
use std::str::Chars;

pub struct Formatter<'a> {
    search: &'a Search,
    texts: Texts<'a>,
    arguments: std::vec::IntoIter<Term>,
    /// The text up to the last column stop, and after it.
    done: String,
    cell: String,
    /// The column where the cell starts, and that of the last stop.
    start: usize,
    stop: usize,
    /// Where `~t` asks for the cell to be padded, and with what.
    fills: Vec<(usize, char)>,
}

pub fn repeated(character: char, count: i64) -> Result<String, Halt> {
    if count > MAX_OUTPUT as i64 {
        Err(Halt::OutputFull)
    } else {
        Ok((0..count).map(|_| character).collect())
    }
}

impl<'a> Formatter<'a> {
    pub fn run(
        search: &'a Search,
        mut texts: Texts<'a>,
        column: usize,
        template: Term,
        arguments: Option<Term>,
    ) -> Result<String, Halt> {
        let template = texts.any(template)?;
        // What is not a list is a single argument.
        let arguments = arguments.map(|all| elements(&mut texts.config.store, all).unwrap_or(vec![all]));
        let (arguments, (done, cell, fills)) =
            (arguments.unwrap_or_default().into_iter(), Default::default());
        let mut formatter = Self { search, texts, arguments, done, cell, start: column, stop: 0, fills };
        let mut rest = template.chars().peekable();
        while let Some(character) = rest.next() {
            let text = if character == '~' { formatter.directive(&mut rest)? } else { character.into() };
            formatter.push(&text)?;
        }
        if formatter.arguments.len() > 0 {
            return Err(Fault::Format.into());
        }
        Ok(formatter.done + &formatter.cell)
    }

    fn push(&mut self, text: &str) -> Result<(), Halt> {
        self.cell.push_str(text);
        if let Some(end) = text.rfind('\n') {
            self.done.extend(self.cell.drain(..=self.cell.len() - text.len() + end));
            (self.start, self.stop, self.fills) = (0, 0, Vec::new());
        }
        if self.done.len() + self.cell.len() > 4 * MAX_OUTPUT { Err(Halt::OutputFull) } else { Ok(()) }
    }

    fn argument(&mut self) -> Result<Term, Fault> {
        self.arguments.next().ok_or(Fault::Format)
    }

    fn integer(&mut self) -> Result<Int, Fault> {
        let argument = self.argument()?;
        integer(&self.texts.config.store, argument).map_err(|_| Fault::BadArgument)
    }

    /// The number between `~` and the letter: digits, `*` for an argument, or a backquote and a character.
    fn number(&mut self, rest: &mut Peekable<Chars>) -> Result<Option<i64>, Fault> {
        if rest.next_if_eq(&'*').is_some() {
            return self.integer()?.to_i64().filter(|&n| n >= 0).map(Some).ok_or(Fault::BadArgument);
        } else if rest.next_if_eq(&'`').is_some() {
            return Ok(rest.next().map(|character| u32::from(character).into()));
        }
        let digits: String = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)).collect();
        (!digits.is_empty()).then(|| digits.parse().map_err(|_| Fault::TooLarge)).transpose()
    }

    /// The text that stands for what follows a `~`.
    fn directive(&mut self, rest: &mut Peekable<Chars>) -> Result<String, Halt> {
        let number = self.number(rest)?;
        let (count, column) = (number.unwrap_or(1), |cell: &str| self.start + cell.chars().count());
        let width = number.map(|number| number.min(4 * MAX_OUTPUT as i64) as usize);
        Ok(match rest.next().ok_or(Fault::Format)? {
            letter @ ('w' | 'p' | 'q') => {
                let term = self.argument()?;
                self.search.written(&mut self.texts.config.store, term, letter != 'w')?
            }
            'a' => self.argument().and_then(|term| self.texts.atomic(term))?,
            's' => self.argument().and_then(|term| self.texts.any(term))?,
            'd' if number.is_none() => self.integer()?.to_string(),
            'f' => {
                let zeros = repeated('0', number.unwrap_or(6))?;
                format!("{}{}{zeros}", self.integer()?, if zeros.is_empty() { "" } else { "." })
            }
            'c' => repeated(of_code(&self.integer()?)?, count)?,
            'i' => self.argument().map(|_| String::new())?,
            '~' => "~".into(),
            'n' => repeated('\n', count)?,
            'N' => if column(&self.cell) > 0 { "\n" } else { "" }.into(),
            't' => {
                self.fills.push((self.cell.len(), number.map_or(Ok(' '), |code| of_code(&code.into()))?));
                String::new()
            }
            '|' => self.pad(width.unwrap_or(column(&self.cell)))?,
            '+' => self.pad(self.stop + width.unwrap_or(8))?,
            _ => return Err(Fault::Unsupported.into()),
        })
    }

    /// Ends the cell at this column. The fills share the room, and the last ones get what is left over.
    fn pad(&mut self, column: usize) -> Result<String, Halt> {
        let reached = self.start + self.cell.chars().count();
        let (mut room, mut fills) = (column.saturating_sub(reached), std::mem::take(&mut self.fills));
        fills.extend(fills.is_empty().then_some((self.cell.len(), ' ')));
        while let Some((at, character)) = fills.pop() {
            let share = room.div_ceil(fills.len() + 1);
            self.cell.insert_str(at, &repeated(character, share as i64)?);
            room -= share;
        }
        self.done.push_str(&std::mem::take(&mut self.cell));
        (self.start, self.stop) = (column.max(reached), column.max(reached));
        Ok(String::new())
    }
}
