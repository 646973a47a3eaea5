//! `compare` and the sorts, by the standard order of terms.

use super::terms::{elements, integer, is_unbound, size, unify_with, unify_with_list};
use crate::prelude::*;
use petitpas_core::Sorting;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sort {
    /// `sort/2`
    Set,
    /// `msort`
    All,
    /// `keysort`
    Pairs,
    /// `sort/4`
    AsTold,
}

const SIGNS: [&str; 3] = ["<", "=", ">"];

impl Search {
    pub(super) fn order(&self, store: &mut Store, sign: Term, a: Term, b: Term) -> Result<bool, Fault> {
        let names = &self.program.names;
        if !is_unbound(store, sign)
            && !self.program.word(store, sign).is_some_and(|word| SIGNS.contains(&&*word))
        {
            return Err(Fault::BadArgument);
        }
        let found = SIGNS[(store.compare(names, a, b) as i8 + 1) as usize];
        Ok(unify_with(store, sign, TermNode::Atom(names.name(found))))
    }

    pub(super) fn sort(&self, store: &mut Store, sort: Sort, arguments: Arguments) -> Result<bool, Fault> {
        // The position of the key in each element, or 0 for all of it. A strict order keeps one element for each key.
        let (position, order) = match sort {
            Sort::Set => (0, "@<".into()),
            Sort::All => (0, "@=<".into()),
            Sort::Pairs => (1, "@=<".into()),
            Sort::AsTold => (
                size(&integer(store, arguments.at(0))?)? as u32,
                self.program.word(store, arguments.at(1)).ok_or(Fault::BadArgument)?,
            ),
        };
        let (is_descending, is_strict) = match order.trim_start_matches('@') {
            "<" => (false, true),
            "=<" => (false, false),
            ">" => (true, true),
            ">=" => (true, false),
            _ => return Err(Fault::BadArgument),
        };
        let (list, sorted) = (arguments.at(arguments.arity - 2), arguments.at(arguments.arity - 1));
        let all = elements(store, list)?;
        let keyed = |element: Term| match store.shape(element) {
            _ if position == 0 => Ok((element, element)),
            Shape::Var(_) => Err(Fault::Unbound),
            Shape::Compound(name, parts)
                if position <= parts.arity
                    && (sort != Sort::Pairs || (name, parts.arity) == (Name::MINUS, 2)) =>
            {
                Ok((parts.at(position - 1), element))
            }
            _ => Err(Fault::BadArgument),
        };
        let mut all = all.into_iter().map(keyed).collect::<Result<Vec<_>, _>>()?;
        // Cyclic terms have no total order.
        if store.is_cyclic(list) {
            return Err(Fault::Cyclic);
        }
        let names = &self.program.names;
        all.order_by(|a, b| {
            if is_descending { store.compare(names, b.0, a.0) } else { store.compare(names, a.0, b.0) }
        });
        all.dedup_by(|later, earlier| is_strict && store.are_identical(later.0, earlier.0));
        Ok(unify_with_list(store, sorted, &all.into_iter().map(|(_, element)| element).collect_vec()))
    }
}
