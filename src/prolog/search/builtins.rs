//! The predicates that no clause defines.

use super::arithmetic::value;
use super::{By, Config, Event, Fault, Place, Search};
use crate::base::{Int, Relation, limits};
use crate::prolog::compile::{Compiler, Flaw, Op};
use crate::prolog::syntax::grammar::{Translator, extended};
use crate::prolog::term::{Name, Node, Shape, Store, Term};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Builtin {
    True,
    Fail,
    Unify,
    UnifyFinitely,
    NotUnify,
    Identical,
    NotIdentical,
    Univ,
    Is,
    Compare(Relation),
    Var,
    NonVar,
    Atom,
    Integer,
    Atomic,
    Compound,
    Functor,
    Arg,
    Length,
    Between,
    Call,
    /// A variable that stands as a goal.
    Variable,
    Phrase,
    Absent(Reason),
}

/// Why the lab lacks a predicate that Prolog has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    InputOutput,
    Database,
    Other,
}

const ABSENT: [(Reason, &str); 3] = [
    (
        Reason::InputOutput,
        "write writeq writeln write_canonical write_term print nl tab put_char get_char format read read_term display portray_clause open close see seen tell told listing consult halt",
    ),
    (Reason::Database, "assert asserta assertz retract retractall abolish"),
    (
        Reason::Other,
        "findall bagof setof catch throw atom_codes atom_chars atom_length atom_concat number_codes copy_term msort sort maplist nb_setval nb_getval dif *-> @< @> @=< @>=",
    ),
];

impl Reason {
    pub fn key(self) -> &'static str {
        match self {
            Self::InputOutput => "pl-no-input-output",
            Self::Database => "pl-no-database",
            Self::Other => "pl-not-in-subset",
        }
    }
}

impl Builtin {
    pub fn all() -> impl Iterator<Item = (&'static str, u32, Self)> {
        use Builtin::*;
        #[rustfmt::skip]
        let table = [
            ("true", 0, True), ("fail", 0, Fail), ("false", 0, Fail),
            ("=", 2, Unify), ("\\=", 2, NotUnify), ("unify_with_occurs_check", 2, UnifyFinitely),
            ("==", 2, Identical), ("\\==", 2, NotIdentical), ("=..", 2, Univ), ("is", 2, Is),
            ("<", 2, Compare(Relation::Lt)), ("=<", 2, Compare(Relation::Le)), ("=:=", 2, Compare(Relation::Eq)),
            (">", 2, Compare(Relation::Gt)), (">=", 2, Compare(Relation::Ge)), ("=\\=", 2, Compare(Relation::Ne)),
            ("var", 1, Var), ("nonvar", 1, NonVar), ("atom", 1, Atom), ("integer", 1, Integer), ("number", 1, Integer),
            ("atomic", 1, Atomic), ("compound", 1, Compound), ("functor", 3, Functor), ("arg", 3, Arg),
            ("length", 2, Length), ("between", 3, Between), ("phrase", 2, Phrase), ("phrase", 3, Phrase),
        ];
        let absent = ABSENT.into_iter().flat_map(|(reason, names)| {
            names.split(' ').flat_map(move |name| (0..=4).map(move |arity| (name, arity, Absent(reason))))
        });
        table.into_iter().chain((1..=8).map(|arity| ("call", arity, Call))).chain(absent)
    }
}

impl From<Flaw> for Fault {
    fn from(flaw: Flaw) -> Self {
        match flaw {
            Flaw::NotAGoal(_) => Self::BadArgument,
            Flaw::TooDeep(_) => Self::TooLarge,
        }
    }
}

impl Search {
    pub(super) fn builtin(&self, config: &mut Config, goal: Term, builtin: Builtin) -> Result<Event, Fault> {
        let store = &mut config.store;
        let arguments = store.functor(goal).map(|(_, arguments)| arguments).unwrap_or_default();
        let [a, b, c] = [0, 1, 2].map(|position| arguments.at(position));
        let holds = match builtin {
            Builtin::True => true,
            Builtin::Fail => false,
            Builtin::Unify => store.unify(a, b),
            Builtin::UnifyFinitely => store.unify(a, b) && !store.is_cyclic(a),
            Builtin::NotUnify => {
                let mark = store.mark();
                let do_unify = store.unify(a, b);
                if do_unify {
                    self.watch_negation(config, mark);
                }
                config.store.undo(mark);
                !do_unify
            }
            Builtin::Identical => store.are_identical(a, b),
            Builtin::NotIdentical => !store.are_identical(a, b),
            Builtin::Is => value(store, b).map(|n| unify_with(store, a, Node::Int(n)))?,
            Builtin::Compare(relation) => relation.holds(value(store, a)?.cmp(&value(store, b)?)),
            Builtin::Var => is_unbound(store, a),
            Builtin::NonVar => !is_unbound(store, a),
            Builtin::Atom => matches!(store.shape(a), Shape::Atom(name) if name != Name::NIL),
            Builtin::Integer => matches!(store.shape(a), Shape::Int(_)),
            Builtin::Atomic => !matches!(store.shape(a), Shape::Var(_) | Shape::Compound(..)),
            Builtin::Compound => matches!(store.shape(a), Shape::Compound(..)),
            Builtin::Univ => univ(store, a, b)?,
            Builtin::Functor => functor(store, a, b, c)?,
            Builtin::Arg => arg(config, a, b, c)?,
            Builtin::Length => return self.length(config, a, b),
            Builtin::Between => return self.between(config, a, b, c),
            Builtin::Variable => return self.call(config, goal),
            Builtin::Call | Builtin::Phrase if is_unbound(store, a) => return Err(Fault::Unbound),
            Builtin::Call => {
                let goal = if arguments.arity == 1 {
                    a
                } else {
                    extended(store, a, &arguments.all().skip(1).collect::<Vec<_>>())?
                };
                return self.call(config, goal);
            }
            Builtin::Phrase => {
                let rest = if arguments.arity == 3 { c } else { store.list(&[], None) };
                let goal = Translator { store, names: &self.program.names }.body(a, b, rest, 0)?;
                return self.call(config, goal);
            }
            Builtin::Absent(reason) => return Err(Fault::Absent(reason)),
        };
        Ok(Self::conclude(config, holds))
    }

    fn conclude(config: &mut Config, holds: bool) -> Event {
        if holds { Self::holds(config, Event::Holds) } else { Event::Fails }
    }

    /// The goal becomes the body of a clause of its own, which confines its cuts.
    fn call(&self, config: &mut Config, goal: Term) -> Result<Event, Fault> {
        if is_unbound(&config.store, goal) {
            return Err(Fault::Unbound);
        }
        let mut compiler =
            Compiler { callees: &self.program.callees, store: &config.store, code: &mut config.code };
        let instruction = compiler.body(Some(goal), (Op::Conclude, goal))?;
        config.store.work += 4 * (config.code.len() as u64 - u64::from(instruction));
        let frame = config.push_frame(By::Call, config.store.mark().variables, config.choices.len());
        config.go_to(Place { frame, instruction });
        Ok(Event::Call)
    }

    /// One of endlessly many solutions. A fair search counts each as one higher than the last.
    fn enumerate(&self, config: &mut Config, solve: impl FnOnce(&mut Store, u32) -> bool) -> Event {
        let attempt = config.attempt;
        if self.is_too_high(config, attempt) {
            return Event::TooHigh;
        }
        config.keep_choice(attempt + 1);
        if !config.is_in_test() {
            config.height = config.height.max(config.frame(config.at.frame).depth + attempt);
        }
        let holds = solve(&mut config.store, attempt);
        Self::conclude(config, holds)
    }

    fn length(&self, config: &mut Config, list: Term, length: Term) -> Result<Event, Fault> {
        let store = &mut config.store;
        let (elements, tail) = store.elements(list).ok_or(Fault::Cyclic)?;
        let known = elements.len() as i64;
        store.work += known as u64;
        let extend = |store: &mut Store, more: usize| {
            let unknown = variables(store, more);
            let rest = store.list(&unknown, None);
            store.unify(tail, rest)
        };
        let holds = match (store.shape(tail), store.shape(length)) {
            (Shape::Atom(Name::NIL), Shape::Var(_) | Shape::Int(_)) => {
                unify_with(store, length, Node::Int(known.into()))
            }
            (Shape::Var(_), Shape::Int(n)) => {
                let more = size(n)?.checked_sub(elements.len());
                more.is_some_and(|more| extend(store, more))
            }
            (Shape::Var(end), Shape::Var(count)) if end != count => {
                let solve = |store: &mut Store, more: u32| {
                    extend(store, more as usize)
                        && unify_with(store, length, Node::Int((known + i64::from(more)).into()))
                };
                return Ok(self.enumerate(config, solve));
            }
            _ => return Err(Fault::BadArgument),
        };
        Ok(Self::conclude(config, holds))
    }

    fn between(&self, config: &mut Config, low: Term, high: Term, x: Term) -> Result<Event, Fault> {
        let is_endless = matches!(config.store.shape(high), Shape::Atom(Name::INF | Name::INFINITE));
        let (low, high) = (
            integer(&config.store, low)?,
            if is_endless { None } else { Some(integer(&config.store, high)?) },
        );
        let next = &low + &Int::from(i64::from(config.attempt));
        let holds = match high {
            _ if !is_unbound(&config.store, x) => {
                integer(&config.store, x).map(|x| low <= x && high.is_none_or(|high| x <= high))?
            }
            None => return Ok(self.enumerate(config, |store, _| unify_with(store, x, Node::Int(next)))),
            Some(high) => {
                if next < high {
                    config.keep_choice(config.attempt.checked_add(1).ok_or(Fault::TooLarge)?);
                }
                next <= high && unify_with(&mut config.store, x, Node::Int(next))
            }
        };
        Ok(Self::conclude(config, holds))
    }
}

fn is_unbound(store: &Store, term: Term) -> bool {
    matches!(store.shape(term), Shape::Var(_))
}

fn unify_with(store: &mut Store, term: Term, constant: Node) -> bool {
    let constant = store.add(constant);
    store.unify(term, constant)
}

fn integer(store: &Store, term: Term) -> Result<Int, Fault> {
    match store.shape(term) {
        Shape::Int(n) => Ok(n.clone()),
        Shape::Var(_) => Err(Fault::Unbound),
        _ => Err(Fault::BadArgument),
    }
}

fn size(n: &Int) -> Result<usize, Fault> {
    let fault = if n.is_negative() { Fault::BadArgument } else { Fault::TooLarge };
    n.to_i64().and_then(|n| usize::try_from(n).ok()).filter(|&n| n <= limits::CELLS).ok_or(fault)
}

fn variables(store: &mut Store, count: usize) -> Vec<Term> {
    store.work += 4 * count as u64;
    (0..count).map(|_| store.variable()).collect()
}

/// The term with this name and these arguments.
fn assembled(store: &mut Store, name: Term, arguments: &[Term]) -> Result<Term, Fault> {
    match store.shape(name) {
        Shape::Var(_) => Err(Fault::Unbound),
        Shape::Atom(name) => Ok(store.build(name, arguments)),
        Shape::Int(_) | Shape::Text(_) if arguments.is_empty() => Ok(name),
        _ => Err(Fault::BadArgument),
    }
}

/// The name of a term that is not a variable, then its arguments.
fn disassembled(store: &mut Store, term: Term) -> Vec<Term> {
    let Shape::Compound(name, arguments) = store.shape(term) else { return vec![term] };
    store.work += u64::from(arguments.arity);
    [store.add(Node::Atom(name))].into_iter().chain(arguments.all()).collect()
}

fn univ(store: &mut Store, term: Term, list: Term) -> Result<bool, Fault> {
    if !is_unbound(store, term) {
        let parts = disassembled(store, term);
        let parts = store.list(&parts, None);
        return Ok(store.unify(list, parts));
    }
    let (parts, tail) = store.elements(list).ok_or(Fault::Cyclic)?;
    store.work += parts.len() as u64;
    match (store.shape(tail), &parts[..]) {
        (Shape::Var(_), _) => Err(Fault::Unbound),
        (Shape::Atom(Name::NIL), [name, arguments @ ..]) => {
            assembled(store, *name, arguments).map(|whole| store.unify(term, whole))
        }
        _ => Err(Fault::BadArgument),
    }
}

fn functor(store: &mut Store, term: Term, name: Term, arity: Term) -> Result<bool, Fault> {
    if !is_unbound(store, term) {
        let parts = disassembled(store, term);
        return Ok(store.unify(name, parts[0])
            && unify_with(store, arity, Node::Int((parts.len() as i64 - 1).into())));
    }
    let arguments = variables(store, size(&integer(store, arity)?)?);
    assembled(store, name, &arguments).map(|whole| store.unify(term, whole))
}

fn arg(config: &mut Config, position: Term, term: Term, argument: Term) -> Result<bool, Fault> {
    let arguments = match config.store.shape(term) {
        Shape::Compound(_, arguments) => arguments,
        Shape::Var(_) => return Err(Fault::Unbound),
        _ => return Err(Fault::BadArgument),
    };
    let number = match is_unbound(&config.store, position) {
        true => {
            if config.attempt + 1 < arguments.arity {
                config.keep_choice(config.attempt + 1);
            }
            i64::from(config.attempt) + 1
        }
        false => integer(&config.store, position)?.to_i64().unwrap_or(0),
    };
    let store = &mut config.store;
    Ok((1..=i64::from(arguments.arity)).contains(&number)
        && store.unify(argument, arguments.at(number as u32 - 1))
        && unify_with(store, position, Node::Int(number.into())))
}
