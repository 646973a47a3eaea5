//! The predicates that take terms apart, build them and count.

use crate::prelude::*;

impl Search {
    /// One of endlessly many solutions. A fair search counts each as one higher than the last.
    fn enumerate(
        &self,
        config: &mut Config,
        solve: impl FnOnce(&mut Store, u32) -> bool,
    ) -> Result<Event, Fault> {
        let attempt = config.attempt;
        if self.is_too_high(config, attempt) {
            return Ok(Event::TooHigh);
        }
        config.keep_choice(attempt + 1);
        if !config.is_in_test() {
            config.height = config.height.max(config.frame(config.at.frame).depth + attempt);
        }
        let holds = solve(&mut config.store, attempt);
        Self::conclude(config, holds)
    }

    pub(super) fn length(&self, config: &mut Config, list: Term, length: Term) -> Result<Event, Fault> {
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
                unify_with(store, length, TermNode::Int(known.into()))
            }
            (Shape::Var(_), Shape::Int(n)) => {
                let more = size(n)?.checked_sub(elements.len());
                more.is_some_and(|more| extend(store, more))
            }
            (Shape::Var(end), Shape::Var(count)) if end != count => {
                let solve = |store: &mut Store, more: u32| {
                    extend(store, more as usize)
                        && unify_with(store, length, TermNode::Int((known + i64::from(more)).into()))
                };
                return self.enumerate(config, solve);
            }
            _ => return Err(Fault::BadArgument),
        };
        Self::conclude(config, holds)
    }

    pub(super) fn between(
        &self,
        config: &mut Config,
        low: Term,
        high: Term,
        x: Term,
    ) -> Result<Event, Fault> {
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
            None => return self.enumerate(config, |store, _| unify_with(store, x, TermNode::Int(next))),
            Some(high) => {
                if next < high {
                    config.keep_choice(config.attempt.checked_add(1).ok_or(Fault::TooLarge)?);
                }
                next <= high && unify_with(&mut config.store, x, TermNode::Int(next))
            }
        };
        Self::conclude(config, holds)
    }
}

pub fn is_unbound(store: &Store, term: Term) -> bool {
    matches!(store.shape(term), Shape::Var(_))
}

pub fn unify_with(store: &mut Store, term: Term, constant: TermNode) -> bool {
    let constant = store.add(constant);
    store.unify(term, constant)
}

pub fn integer(store: &Store, term: Term) -> Result<Int, Fault> {
    match store.shape(term) {
        Shape::Int(n) => Ok(n.clone()),
        Shape::Var(_) => Err(Fault::Unbound),
        _ => Err(Fault::BadArgument),
    }
}

/// Of a list that ends in `[]`.
pub fn elements(store: &mut Store, list: Term) -> Result<Vec<Term>, Fault> {
    let (elements, tail) = store.elements(list).ok_or(Fault::Cyclic)?;
    store.work += elements.len() as u64;
    match store.shape(tail) {
        Shape::Atom(Name::NIL) => Ok(elements),
        Shape::Var(_) => Err(Fault::Unbound),
        _ => Err(Fault::BadArgument),
    }
}

pub fn unify_with_list(store: &mut Store, term: Term, elements: &[Term]) -> bool {
    store.work += 4 * elements.len() as u64;
    let list = store.list(elements, None);
    store.unify(term, list)
}

/// With fresh variables.
pub fn copied(store: &mut Store, term: Term) -> Result<Term, Fault> {
    let (copy, roots) = store.export(&[term]).ok_or(Fault::Cyclic)?;
    Ok(store.import(&copy, &roots).ok_or(Fault::Cyclic)?[0])
}

/// `=@=`: whether they differ only in the names of their variables.
pub fn are_variants(store: &mut Store, a: Term, b: Term) -> Result<bool, Fault> {
    let (mark, copies) = (store.mark(), [copied(store, a)?, copied(store, b)?]);
    if store.mark().has_more_constraints_than(mark) {
        return Err(Fault::Unsupported);
    }
    let [xs, ys] = copies.map(|copy| store.variables_of(copy));
    let are_variants =
        xs.into_iter().zip(ys).all(|(x, y)| store.unify(x, y)) && store.are_identical(copies[0], copies[1]);
    store.undo(mark);
    Ok(are_variants)
}

pub fn size(n: &Int) -> Result<usize, Fault> {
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
fn disassembled(store: &mut Store, term: Term) -> Result<Vec<Term>, Fault> {
    let Shape::Compound(name, arguments) = store.shape(term) else { return Ok(vec![term]) };
    if arguments.arity == 0 {
        return Err(Fault::BadArgument);
    }
    store.work += u64::from(arguments.arity);
    Ok([store.add(TermNode::Atom(name))].into_iter().chain(arguments.all()).collect())
}

pub fn univ(store: &mut Store, term: Term, list: Term) -> Result<bool, Fault> {
    if !is_unbound(store, term) {
        let parts = disassembled(store, term)?;
        let parts = store.list(&parts, None);
        return Ok(store.unify(list, parts));
    }
    let parts = elements(store, list)?;
    let (&name, arguments) = parts.split_first().ok_or(Fault::BadArgument)?;
    assembled(store, name, arguments).map(|whole| store.unify(term, whole))
}

pub fn functor(store: &mut Store, term: Term, name: Term, arity: Term) -> Result<bool, Fault> {
    if !is_unbound(store, term) {
        let parts = disassembled(store, term)?;
        return Ok(store.unify(name, parts[0])
            && unify_with(store, arity, TermNode::Int((parts.len() as i64 - 1).into())));
    }
    let arguments = variables(store, size(&integer(store, arity)?)?);
    assembled(store, name, &arguments).map(|whole| store.unify(term, whole))
}

pub fn arg(config: &mut Config, position: Term, term: Term, argument: Term) -> Result<bool, Fault> {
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
        && unify_with(store, position, TermNode::Int(number.into())))
}
