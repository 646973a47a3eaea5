//! What a search writes, and the predicates that write.

use super::arithmetic::value;
use super::characters::only;
use super::format::{Formatter, repeated};
use super::text::{Form, Texts};
use crate::prelude::*;

/// In characters.
pub const MAX_OUTPUT: usize = 100_000;

#[derive(Clone, Debug, Default)]
pub struct Output {
    text: String,
    characters: usize,
    /// Each step that wrote something, and the byte where that starts.
    writes: Vec<(u64, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Print {
    Plain,
    Line,
    Quoted,
    Newline,
    Spaces,
    Character,
    Format,
    /// `format/3`, to the output or into a term.
    FormatTo,
}

impl Output {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The last step that wrote something, and the byte where that starts.
    pub fn last_write(&self) -> Option<(u64, usize)> {
        self.writes.last().copied()
    }

    /// The step that wrote this byte.
    pub fn step_of(&self, byte: usize) -> u64 {
        self.writes[self.writes.partition_point(|&(_, start)| start <= byte) - 1].0
    }

    pub fn write(&mut self, step: u64, text: &str) -> Result<(), Halt> {
        let characters = self.characters + text.chars().count();
        if characters > MAX_OUTPUT {
            return Err(Halt::OutputFull);
        }
        self.writes.extend((!text.is_empty()).then_some((step, self.text.len())));
        self.text.push_str(text);
        self.characters = characters;
        Ok(())
    }

    #[inline]
    pub fn weight(&self) -> usize {
        self.text.len() + size_of_val(&self.writes[..])
    }
}

impl Search {
    pub(super) fn print(
        &self,
        config: &mut Config,
        print: Print,
        arguments: Arguments,
    ) -> Result<Event, Halt> {
        let (program, first) = (&*self.program, arguments.at(0));
        let text = match print {
            Print::Plain => self.written(&mut config.store, first, false)?,
            Print::Line => self.written(&mut config.store, first, false)? + "\n",
            Print::Quoted => self.written(&mut config.store, first, true)?,
            Print::Newline => "\n".into(),
            Print::Spaces => {
                repeated(' ', value(&mut config.store, first)?.to_i64().ok_or(Fault::TooLarge)?)?
            }
            Print::Character => program
                .word(&config.store, first)
                .and_then(|word| only(&word))
                .ok_or(Fault::BadArgument)?
                .into(),
            Print::Format => {
                self.formatted(config, first, (arguments.arity == 2).then(|| arguments.at(1)), true)?
            }
            Print::FormatTo => {
                let (name, sink) = config.store.functor(first).ok_or(Fault::Unsupported)?;
                let form = match (&*program.names.text(name), sink.arity) {
                    ("user_output" | "user_error", 0) => None,
                    ("atom", 1) => Some(Form::Atom),
                    ("string", 1) => Some(Form::String),
                    ("codes", 1) => Some(Form::Codes),
                    ("chars", 1) => Some(Form::Chars),
                    _ => return Err(Fault::Unsupported.into()),
                };
                let text = self.formatted(config, arguments.at(1), Some(arguments.at(2)), form.is_none())?;
                if let Some(form) = form {
                    let holds = Texts { names: &program.names, config }.give(sink.at(0), form, &text)?;
                    return Ok(Self::conclude(config, holds)?);
                }
                text
            }
        };
        config.output.write(config.steps + 1, &text)?;
        Ok(Self::holds(config, Event::Write))
    }

    /// As `write` or `writeq` prints it.
    pub(super) fn written(&self, store: &mut Store, term: Term, is_quoted: bool) -> Result<String, Halt> {
        let style = Style { is_quoted, room: 4 * MAX_OUTPUT, ..Style::WRITEQ };
        let text = self.program.writer(store, style).whole(term);
        store.work += text.as_ref().map_or(0, |text| 4 * text.len() as u64);
        text.ok_or_else(|| if store.is_cyclic(term) { Fault::Cyclic.into() } else { Halt::OutputFull })
    }

    /// In the output, columns count from the start of the line that is being written.
    fn formatted(
        &self,
        config: &mut Config,
        template: Term,
        arguments: Option<Term>,
        is_output: bool,
    ) -> Result<String, Halt> {
        let line = config.output.text.rsplit('\n').next().filter(|_| is_output).unwrap_or_default();
        let column = line.chars().count();
        Formatter::run(self, Texts { names: &self.program.names, config }, column, template, arguments)
    }
}
