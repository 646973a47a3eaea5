//! The predicates that no clause defines: their table, and one step of each.

use super::arithmetic::value;
use super::output::Print;
use super::sorting::Sort;
use super::terms::{
    are_variants, arg, copied, elements, functor, is_unbound, unify_with, unify_with_list, univ,
};
use super::text::{Form, Text};
use crate::prelude::*;
use crate::syntax::grammar::{Translator, extended};
use petitpas_core::Relation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Builtin {
    True,
    Fail,
    Unify,
    UnifyFinitely,
    NotUnify,
    Dif,
    Identical,
    NotIdentical,
    Variant(bool),
    /// In the standard order of terms.
    Precedes(Relation),
    Order,
    Sort(Sort),
    Univ,
    Is,
    Compare(Relation),
    Var,
    NonVar,
    Atom,
    Integer,
    String,
    Atomic,
    Compound,
    Callable,
    List,
    Ground,
    Functor,
    Arg,
    Copy,
    Variables,
    Length,
    Between,
    Call,
    /// A variable that stands as a goal.
    Variable,
    Phrase,
    Catch,
    Throw,
    Halt,
    SetFlag,
    Text(Text),
    Print(Print),
    /// For the library, where it cannot go on.
    Refuse(Fault),
}

type Row = (&'static str, u32, Builtin);

impl Builtin {
    /// Those that a file cannot define. A clause for one of them is nearly always a misplaced full stop.
    #[rustfmt::skip]
    pub const CORE: &[Row] = { use Builtin::*; &[
        ("true", 0, True), ("fail", 0, Fail), ("false", 0, Fail),
        ("=", 2, Unify), ("\\=", 2, NotUnify), ("unify_with_occurs_check", 2, UnifyFinitely),
        ("==", 2, Identical), ("\\==", 2, NotIdentical), ("=..", 2, Univ), ("is", 2, Is),
        ("<", 2, Compare(Relation::Lt)), ("=<", 2, Compare(Relation::Le)), ("=:=", 2, Compare(Relation::Eq)),
        (">", 2, Compare(Relation::Gt)), (">=", 2, Compare(Relation::Ge)), ("=\\=", 2, Compare(Relation::Ne)),
        ("var", 1, Var), ("nonvar", 1, NonVar), ("atom", 1, Atom), ("integer", 1, Integer), ("number", 1, Integer),
        ("atomic", 1, Atomic), ("compound", 1, Compound), ("functor", 3, Functor), ("arg", 3, Arg),
        ("phrase", 2, Phrase), ("phrase", 3, Phrase), ("call", 1, Call), ("call", 2, Call), ("call", 3, Call),
        ("call", 4, Call), ("call", 5, Call), ("call", 6, Call), ("call", 7, Call), ("call", 8, Call),
    ] };

    /// Those that a file's own definition replaces.
    #[rustfmt::skip]
    pub const OTHERS: &[Row] = &[
        ("length", 2, Self::Length), ("between", 3, Self::Between), ("dif", 2, Self::Dif),
        ("=@=", 2, Self::Variant(true)), ("\\=@=", 2, Self::Variant(false)), ("compare", 3, Self::Order),
        ("@<", 2, Self::Precedes(Relation::Lt)), ("@=<", 2, Self::Precedes(Relation::Le)),
        ("@>", 2, Self::Precedes(Relation::Gt)), ("@>=", 2, Self::Precedes(Relation::Ge)),
        ("sort", 2, Self::Sort(Sort::Set)), ("msort", 2, Self::Sort(Sort::All)),
        ("keysort", 2, Self::Sort(Sort::Pairs)), ("sort", 4, Self::Sort(Sort::AsTold)),
        ("string", 1, Self::String), ("callable", 1, Self::Callable), ("is_list", 1, Self::List),
        ("ground", 1, Self::Ground), ("float", 1, Self::Fail), ("rational", 1, Self::Integer),
        ("copy_term", 2, Self::Copy), ("term_variables", 2, Self::Variables), ("free_variables", 2, Self::Variables),
        ("catch", 3, Self::Catch), ("throw", 1, Self::Throw), ("halt", 0, Self::Halt), ("halt", 1, Self::Halt),
        ("set_prolog_flag", 2, Self::SetFlag), ("flush_output", 0, Self::True), ("ttyflush", 0, Self::True),
        ("write", 1, Self::Print(Print::Plain)), ("writeln", 1, Self::Print(Print::Line)),
        ("writeq", 1, Self::Print(Print::Quoted)), ("print", 1, Self::Print(Print::Quoted)),
        ("nl", 0, Self::Print(Print::Newline)), ("tab", 1, Self::Print(Print::Spaces)),
        ("put_char", 1, Self::Print(Print::Character)), ("format", 1, Self::Print(Print::Format)),
        ("format", 2, Self::Print(Print::Format)), ("format", 3, Self::Print(Print::FormatTo)),
    ];

    /// Those that work on text, which a file's own definition replaces too.
    #[rustfmt::skip]
    pub const ON_TEXT: &[(&str, u32, Text)] = { use {Form::*, Text::*}; &[
        ("atom_codes", 2, Convert(Atom, Codes)), ("atom_chars", 2, Convert(Atom, Chars)),
        ("atom_string", 2, Convert(Atom, String)), ("name", 2, Convert(AtomOrNumber, Codes)),
        ("number_codes", 2, Convert(Number, Codes)), ("number_chars", 2, Convert(Number, Chars)),
        ("string_codes", 2, Convert(String, Codes)), ("string_chars", 2, Convert(String, Chars)),
        ("string_to_atom", 2, Convert(String, Atom)), ("atom_number", 2, AtomNumber), ("number_string", 2, NumberString),
        ("atom_length", 2, Length), ("string_length", 2, Length), ("char_code", 2, Code),
        ("atom_concat", 3, Concat(Atom)), ("string_concat", 3, Concat(String)),
        ("sub_atom", 5, Part(Atom)), ("sub_string", 5, Part(String)),
        ("atomic_list_concat", 2, Join), ("atomic_list_concat", 3, Join), ("split_string", 4, Split),
        ("upcase_atom", 2, Upper(Atom)), ("downcase_atom", 2, Lower(Atom)),
        ("string_upper", 2, Upper(String)), ("string_lower", 2, Lower(String)),
        ("term_to_atom", 2, Term(Atom)), ("term_string", 2, Term(String)),
        ("char_type", 2, Class(Chars)), ("code_type", 2, Class(Codes)), ("gensym", 2, Gensym),
    ] };

    /// Those that only the library can call.
    pub const PRIVATE: &[Row] = &[
        ("unsupported", 0, Self::Refuse(Fault::Unsupported)),
        ("bad_argument", 0, Self::Refuse(Fault::BadArgument)),
        ("unbound", 0, Self::Refuse(Fault::Unbound)),
    ];

    pub fn all() -> impl Iterator<Item = Row> {
        let on_text = Self::ON_TEXT.iter().map(|&(name, arity, text)| (name, arity, Self::Text(text)));
        [Self::CORE, Self::OTHERS, Self::PRIVATE].into_iter().flatten().copied().chain(on_text)
    }
}

impl Search {
    pub(super) fn builtin(&self, config: &mut Config, goal: Term, builtin: Builtin) -> Result<Event, Halt> {
        let (names, store) = (&self.program.names, &mut config.store);
        let arguments = store.functor(goal).map(|(_, arguments)| arguments).unwrap_or_default();
        let [a, b, c] = [0, 1, 2].map(|position| arguments.at(position));
        let holds = match builtin {
            Builtin::True => true,
            Builtin::Fail => false,
            Builtin::Unify => store.unify(a, b),
            Builtin::UnifyFinitely => {
                let holds = store.unify_finitely(a, b);
                return Ok(if holds { Self::holds(config, Event::Holds) } else { Event::Fails });
            }
            Builtin::NotUnify => {
                let mark = store.mark();
                let do_unify = store.unify(a, b);
                if do_unify {
                    self.watch_negation(config, mark);
                }
                config.store.undo(mark);
                !do_unify
            }
            Builtin::Dif => store.keep_apart(a, b),
            Builtin::Identical => store.are_identical(a, b),
            Builtin::NotIdentical => !store.are_identical(a, b),
            Builtin::Variant(expected) => are_variants(store, a, b)? == expected,
            Builtin::Precedes(relation) => relation.holds(store.compare(names, a, b)),
            Builtin::Order => self.order(store, a, b, c)?,
            Builtin::Sort(sort) => self.sort(store, sort, arguments)?,
            Builtin::Is => value(store, b).map(|n| unify_with(store, a, TermNode::Int(n)))?,
            Builtin::Compare(relation) => relation.holds(value(store, a)?.cmp(&value(store, b)?)),
            Builtin::Var => is_unbound(store, a),
            Builtin::NonVar => !is_unbound(store, a),
            Builtin::Atom => matches!(store.shape(a), Shape::Atom(name) if name != Name::NIL),
            Builtin::Integer => matches!(store.shape(a), Shape::Int(_)),
            Builtin::String => matches!(store.shape(a), Shape::Text(_)),
            Builtin::Atomic => !matches!(store.shape(a), Shape::Var(_) | Shape::Compound(..)),
            Builtin::Compound => matches!(store.shape(a), Shape::Compound(..)),
            Builtin::Callable => store.functor(a).is_some() && store.shape(a) != Shape::Atom(Name::NIL),
            Builtin::List => elements(store, a).is_ok(),
            Builtin::Ground => !store.has_variable(a, &mut |_, _| true),
            Builtin::Univ => univ(store, a, b)?,
            Builtin::Functor => functor(store, a, b, c)?,
            Builtin::Arg => arg(config, a, b, c)?,
            Builtin::Copy => copied(store, a).map(|copy| store.unify(b, copy))?,
            Builtin::Variables => {
                let variables = store.variables_of(a);
                unify_with_list(store, b, &variables)
            }
            Builtin::Length => return Ok(self.length(config, a, b)?),
            Builtin::Between => return Ok(self.between(config, a, b, c)?),
            Builtin::Variable => return Ok(self.call(config, goal)?),
            Builtin::Call | Builtin::Phrase if is_unbound(store, a) => return Err(Fault::Unbound.into()),
            Builtin::Call if arguments.arity == 1 => return Ok(self.call(config, a)?),
            Builtin::Call => {
                let goal = extended(store, a, &arguments.all().skip(1).collect_vec());
                return Ok(self.call(config, goal.map_err(Fault::from)?)?);
            }
            Builtin::Phrase => {
                let rest = if arguments.arity == 3 { c } else { store.list(&[], None) };
                let goal = Translator { store, names }.body(a, b, rest, 0);
                return Ok(self.call(config, goal.map_err(Fault::from)?)?);
            }
            Builtin::Catch => return Ok(self.catch(config, [a, b, c])?),
            Builtin::Throw => return Ok(Self::throw(config, a)?),
            Builtin::Halt => return Err(Halt::Stopped),
            Builtin::SetFlag => {
                let value = self.program.word(store, b).and_then(|value| OccursCheck::named(&value));
                let is_known = self.program.word(store, a).as_deref() == Some("occurs_check");
                store.occurs_check = value.filter(|_| is_known).ok_or(Fault::Unsupported)?;
                true
            }
            Builtin::Text(text) => self.text(config, text, arguments)?,
            Builtin::Print(print) => return self.print(config, print, arguments),
            Builtin::Refuse(fault) => return Err(fault.into()),
        };
        Ok(Self::conclude(config, holds)?)
    }
}
