//! The predicates on atoms and strings.

use super::characters;
use super::terms::{elements, integer, is_unbound, unify_with, unify_with_list};
use crate::prelude::*;
use crate::syntax::{self, Reader};

/// The ways to hold a text in a term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Atom,
    String,
    Codes,
    Chars,
    Number,
    AtomOrNumber,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Text {
    /// The same text in two forms.
    Convert(Form, Form),
    AtomNumber,
    NumberString,
    Length,
    Code,
    Concat(Form),
    Part(Form),
    Join,
    Split,
    Upper(Form),
    Lower(Form),
    Term(Form),
    Class(Form),
    Gensym,
}

/// Reads texts from terms, and makes terms of texts.
pub struct Texts<'a> {
    pub names: &'a Names,
    pub config: &'a mut Config,
}

impl Text {
    /// Whether it can put an atom together, which may name a predicate that the file never spells.
    pub fn makes_atoms(self) -> bool {
        use Form::{Atom, AtomOrNumber};
        matches!(
            self,
            Self::Convert(Atom | AtomOrNumber, _)
                | Self::Convert(_, Atom)
                | Self::Concat(Atom)
                | Self::Part(Atom)
                | Self::Lower(Atom)
                | Self::Join
                | Self::Term(_)
        )
    }
}

impl Search {
    pub(super) fn text(&self, config: &mut Config, text: Text, arguments: Arguments) -> Result<bool, Fault> {
        let [a, b, c] = [0, 1, 2].map(|position| arguments.at(position));
        let mut texts = Texts { names: &self.program.names, config };
        match text {
            Text::Convert(left, right) => texts.convert((a, left), (b, right)),
            Text::AtomNumber if !texts.is_known(a) => texts.convert((b, Form::Number), (a, Form::Atom)),
            Text::AtomNumber if matches!(texts.config.store.shape(a), Shape::Int(_)) => {
                Err(Fault::BadArgument)
            }
            Text::AtomNumber => texts.atomic(a).and_then(|text| texts.give_if_number(b, &text)),
            Text::NumberString if !texts.is_known(b) => texts.convert((a, Form::Number), (b, Form::String)),
            Text::NumberString => {
                // The lab does not guess whether spaces around the number are meant to be skipped.
                let text =
                    Some(texts.listed(b)?).filter(|text| text.trim() == text).ok_or(Fault::Unsupported)?;
                if texts.is_known(a) {
                    integer(&texts.config.store, a)?;
                }
                texts.give_if_number(a, &text)
            }
            Text::Length => {
                texts.count(b)?;
                texts.atomic(a).map(|text| texts.give_count(b, text.chars().count()))
            }
            Text::Code if texts.is_known(a) => {
                texts.count(b)?;
                let character =
                    self.program.word(&texts.config.store, a).and_then(|word| characters::only(&word));
                Ok(texts.give_count(b, character.ok_or(Fault::BadArgument)? as usize))
            }
            Text::Code => {
                let character = characters::of_code(&integer(&texts.config.store, b)?)?;
                texts.give(a, Form::Atom, &character.to_string())
            }
            Text::Concat(form) => texts.concatenate(form, a, b, c),
            Text::Part(form) => texts.part(form, arguments),
            Text::Join if arguments.arity == 2 => texts.join(a, "", b),
            Text::Join => texts.atomic(b).and_then(|separator| texts.join(a, &separator, c)),
            Text::Split => texts.split(arguments),
            Text::Upper(form) => texts.recase(a, (b, form), characters::upper),
            Text::Lower(form) => texts.recase(a, (b, form), characters::lower),
            Text::Term(form) if !texts.is_known(b) => {
                let style = Style { room: limits::CELLS, ..Style::WRITEQ };
                let text = self.program.writer(&texts.config.store, style).whole(a).ok_or(Fault::TooLarge)?;
                texts.give(b, form, &text)
            }
            Text::Term(_) => {
                let (text, mut read) = (texts.any(b)?, Store::default());
                let mut reader = Reader::new(
                    (&text, 0),
                    texts.names,
                    &self.program.operators,
                    &mut read,
                    DoubleQuotes::Text,
                );
                let term = reader.sentence(true).ok().flatten().ok_or(Fault::BadArgument)?.term;
                let store = &mut texts.config.store;
                store.work += 16 * text.len() as u64;
                store.import(&read, &[term]).map(|copy| store.unify(a, copy[0])).ok_or(Fault::Cyclic)
            }
            Text::Class(form) => texts.classify(form, a, b),
            Text::Gensym => {
                let prefix = texts.atomic(a)?;
                let count = texts.config.symbols.entry(texts.names.name(&prefix)).or_default();
                *count += 1;
                let symbol = format!("{prefix}{count}");
                texts.give(b, Form::Atom, &symbol)
            }
        }
    }
}

impl Texts<'_> {
    pub fn is_known(&self, term: Term) -> bool {
        !is_unbound(&self.config.store, term)
    }

    /// Of an atom, a string or a number.
    pub fn atomic(&mut self, term: Term) -> Result<String, Fault> {
        let text = match self.config.store.shape(term) {
            // It is the empty text to some predicates, and no text to others.
            Shape::Atom(Name::NIL) => return Err(Fault::BadArgument),
            Shape::Atom(name) | Shape::Text(name) => self.names.text(name).to_string(),
            Shape::Int(n) => n.to_string(),
            Shape::Var(_) => return Err(Fault::Unbound),
            Shape::Compound(..) => return Err(Fault::BadArgument),
        };
        self.config.store.work += text.len() as u64;
        Ok(text)
    }

    /// The same, or of a list of codes or of characters.
    pub fn any(&mut self, term: Term) -> Result<String, Fault> {
        if !matches!(self.config.store.shape(term), Shape::Atom(Name::NIL) | Shape::Compound(..)) {
            return self.atomic(term);
        }
        elements(&mut self.config.store, term)?.into_iter().map(|element| self.character(element)).collect()
    }

    /// Of a list or a string only.
    fn listed(&mut self, term: Term) -> Result<String, Fault> {
        match self.config.store.shape(term) {
            Shape::Atom(name) if name != Name::NIL => Err(Fault::BadArgument),
            Shape::Int(_) => Err(Fault::BadArgument),
            _ => self.any(term),
        }
    }

    /// From its code, or from an atom of one character.
    pub fn character(&self, term: Term) -> Result<char, Fault> {
        match self.config.store.shape(term) {
            Shape::Int(code) => characters::of_code(code),
            Shape::Atom(name) => characters::only(&self.names.text(name)).ok_or(Fault::BadArgument),
            Shape::Var(_) => Err(Fault::Unbound),
            _ => Err(Fault::BadArgument),
        }
    }

    /// `None` for a variable.
    fn count(&self, term: Term) -> Result<Option<usize>, Fault> {
        let count = || {
            integer(&self.config.store, term)?
                .to_i64()
                .and_then(|n| n.try_into().ok())
                .ok_or(Fault::BadArgument)
        };
        self.is_known(term).then(count).transpose()
    }

    pub fn make(&mut self, form: Form, text: &str) -> Result<Term, Fault> {
        if text.len() > limits::CELLS {
            return Err(Fault::TooLarge);
        }
        self.config.store.work += 4 * text.len() as u64;
        let node = match form {
            Form::Codes | Form::Chars => {
                let all = text.chars().map(|character| self.make_character(form, character));
                let all = all.collect::<Vec<Term>>();
                return Ok(self.config.store.list(&all, None));
            }
            Form::Number => TermNode::Int(number(text.trim_start())?.ok_or(Fault::BadArgument)?),
            Form::AtomOrNumber => {
                number(text)?.map_or_else(|| TermNode::Atom(self.name(text)), TermNode::Int)
            }
            Form::Atom => TermNode::Atom(self.name(text)),
            Form::String => TermNode::Text(self.name(text)),
        };
        Ok(self.config.store.add(node))
    }

    /// As an element of a list in this form.
    pub fn make_character(&mut self, form: Form, character: char) -> Term {
        self.config.store.add(match form {
            Form::Codes => TermNode::Int(i64::from(u32::from(character)).into()),
            _ => TermNode::Atom(self.names.name(&character.to_string())),
        })
    }

    /// A name is never forgotten. It counts as memory even if it was there, so that a replay counts the same.
    fn name(&mut self, text: &str) -> Name {
        self.config.lasting_bytes += text.len() + 32;
        self.names.name(text)
    }

    /// Unifies the term with the text in this form.
    pub fn give(&mut self, term: Term, form: Form, text: &str) -> Result<bool, Fault> {
        self.make(form, text).map(|made| self.config.store.unify(term, made))
    }

    pub fn give_count(&mut self, term: Term, count: usize) -> bool {
        unify_with(&mut self.config.store, term, TermNode::Int((count as i64).into()))
    }

    fn give_if_number(&mut self, term: Term, text: &str) -> Result<bool, Fault> {
        Ok(number(text)?.is_some_and(|n| unify_with(&mut self.config.store, term, TermNode::Int(n))))
    }

    /// Like `give`, but a term that has a value need only have that text.
    fn give_or_compare(&mut self, term: Term, form: Form, text: &str) -> Result<bool, Fault> {
        if self.is_known(term) { Ok(self.atomic(term)? == text) } else { self.give(term, form, text) }
    }

    fn convert(&mut self, (a, left): (Term, Form), (b, right): (Term, Form)) -> Result<bool, Fault> {
        let read = if matches!(right, Form::Codes | Form::Chars) { Self::listed } else { Self::any };
        let text = match (left, self.config.store.shape(a)) {
            (_, Shape::Var(_)) => return read(self, b).and_then(|text| self.give(a, left, &text)),
            (Form::Number, Shape::Atom(_) | Shape::Text(_)) => return Err(Fault::BadArgument),
            (Form::String, _) => self.any(a)?,
            _ => self.atomic(a)?,
        };
        let mark = self.config.store.mark();
        if self.give(b, right, &text)? {
            return Ok(true);
        }
        self.config.store.undo(mark);
        let other = match read(self, b) {
            Err(Fault::Unbound) => return Ok(false),
            other => other?,
        };
        // Whether the same text in another form will do varies from one predicate to the next.
        let made = self.make(left, &other)?;
        if other == text || self.config.store.are_identical(a, made) {
            Err(Fault::Unsupported)
        } else {
            Ok(false)
        }
    }

    fn recase(
        &mut self,
        from: Term,
        (to, form): (Term, Form),
        change: fn(char) -> char,
    ) -> Result<bool, Fault> {
        let text: String = self.atomic(from)?.chars().map(change).collect();
        self.give_or_compare(to, form, &text)
    }

    fn concatenate(&mut self, form: Form, a: Term, b: Term, whole: Term) -> Result<bool, Fault> {
        let [start, end] = [a, b].map(|part| self.is_known(part).then(|| self.atomic(part)).transpose());
        let (start, end) = (start?, end?);
        if let (Some(start), Some(end)) = (&start, &end) {
            return self.give_or_compare(whole, form, &format!("{start}{end}"));
        }
        let whole = self.atomic(whole)?;
        let cut = match (start, end) {
            (Some(start), _) => whole.starts_with(&start).then_some(start.len()),
            (_, Some(end)) => whole.strip_suffix(&end).map(str::len),
            _ => self.config.next_among((0..=whole.len()).filter(|&cut| whole.is_char_boundary(cut))),
        };
        let Some((start, end)) = cut.map(|cut| whole.split_at(cut)) else { return Ok(false) };
        Ok(self.give_or_compare(a, form, start)? && self.give_or_compare(b, form, end)?)
    }

    /// `sub_atom(Whole, Before, Length, After, Part)`
    fn part(&mut self, form: Form, arguments: Arguments) -> Result<bool, Fault> {
        let whole: Vec<char> = self.atomic(arguments.at(0))?.chars().collect();
        let [before, length, after] = [1, 2, 3].map(|position| self.count(arguments.at(position)));
        let part = self.is_known(arguments.at(4)).then(|| self.atomic(arguments.at(4))).transpose()?;
        let part: Option<Vec<char>> = part.map(|part| part.chars().collect());
        let (size, length, after) = (whole.len(), length?.or(part.as_ref().map(Vec::len)), after?);
        let before = before?
            .or(length.zip(after).map(|(length, after)| size.saturating_sub(length.saturating_add(after))));
        let ends = |start: usize| {
            let end = length
                .map(|length| start.saturating_add(length))
                .or(after.map(|after| size.saturating_sub(after)));
            (end.unwrap_or(start).max(start)..=end.unwrap_or(size).min(size)).map(move |end| start..end)
        };
        let ranges = (before.unwrap_or(0)..=before.unwrap_or(size).min(size)).flat_map(ends);
        let fitting = ranges.filter(|range| part.as_ref().is_none_or(|part| whole[range.clone()] == **part));
        let Some(range) = self.config.next_among(fitting) else { return Ok(false) };
        let counts = [range.start, range.len(), size - range.end];
        Ok((1..).zip(counts).all(|(position, count)| self.give_count(arguments.at(position), count))
            && self.give_or_compare(arguments.at(4), form, &String::from_iter(&whole[range]))?)
    }

    /// `atomic_list_concat`, which splits the whole if a part is missing.
    fn join(&mut self, list: Term, separator: &str, whole: Term) -> Result<bool, Fault> {
        let joined = elements(&mut self.config.store, list).and_then(|parts| {
            let mut joined = String::new();
            for (position, part) in parts.into_iter().enumerate() {
                joined.extend([if position > 0 { separator } else { "" }, &self.atomic(part)?]);
                if joined.len() > limits::CELLS {
                    return Err(Fault::TooLarge);
                }
            }
            Ok(joined)
        });
        if joined != Err(Fault::Unbound) || separator.is_empty() {
            return self.give(whole, Form::Atom, &joined?);
        }
        let text = self.atomic(whole)?;
        self.give_all(list, Form::Atom, &mut text.split(separator))
    }

    /// `split_string(Whole, Separators, Padding, Parts)`. A separator that is padding too takes the padding after it along.
    fn split(&mut self, arguments: Arguments) -> Result<bool, Fault> {
        let [whole, separators, padding] = [0, 1, 2].map(|position| self.any(arguments.at(position)));
        let (whole, separators, padding) = (whole?, separators?, padding?);
        let is_padding = |character| padding.contains(character);
        let mut rest = Some(whole.trim_matches(is_padding));
        let mut parts = std::iter::from_fn(|| {
            let text = rest?;
            let cut = text.char_indices().find(|&(_, character)| separators.contains(character));
            rest = cut.map(|(at, separator)| match is_padding(separator) {
                true => text[at..].trim_start_matches(is_padding),
                false => &text[at + separator.len_utf8()..],
            });
            Some(cut.map_or(text, |(at, _)| &text[..at]).trim_matches(is_padding))
        });
        self.give_all(arguments.at(3), Form::String, &mut parts)
    }

    fn give_all(
        &mut self,
        list: Term,
        form: Form,
        texts: &mut dyn Iterator<Item = &str>,
    ) -> Result<bool, Fault> {
        let all = texts.map(|text| self.make(form, text)).collect::<Result<Vec<_>, _>>()?;
        Ok(unify_with_list(&mut self.config.store, list, &all))
    }
}

/// `None` if the text is no number. One that is not an integer is outside the lab.
fn number(text: &str) -> Result<Option<Int>, Fault> {
    syntax::signed_integer(text).map_err(|_| Fault::Unsupported)
}
