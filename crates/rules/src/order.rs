//! The standard order of terms, as SWI-Prolog has it.

use super::unify::Visits;
use crate::prelude::*;
use std::cmp::Ordering;

fn rank(shape: Shape) -> u8 {
    match shape {
        Shape::Var(_) => 0,
        Shape::Int(_) => 1,
        Shape::Text(_) => 2,
        Shape::Atom(Name::NIL) => 3,
        Shape::Atom(_) => 4,
        Shape::Compound(..) => 5,
    }
}

impl Store {
    /// Variables go by age, and compound terms by arity, then name, then arguments.
    pub fn compare(&mut self, names: &Names, a: Term, b: Term) -> Ordering {
        let (mut visits, mut waiting, mut next) = (Visits::new(), Vec::new(), Some((a, b)));
        // `[]` and `'[]'` are written alike, and yet differ.
        let by_text = |f, g| names.text(f).cmp(&names.text(g)).then(f.cmp(&g));
        let mut order = Ordering::Equal;
        while let Some((a, b)) = next.filter(|_| order.is_eq()) {
            order = match (self.shape(a), self.shape(b)) {
                (one, other) if one == other => Ordering::Equal,
                (one, other) if rank(one) != rank(other) => rank(one).cmp(&rank(other)),
                (Shape::Var(x), Shape::Var(y)) => x.cmp(&y),
                (Shape::Int(m), Shape::Int(n)) => m.cmp(n),
                (Shape::Atom(f), Shape::Atom(g)) | (Shape::Text(f), Shape::Text(g)) => by_text(f, g),
                (Shape::Compound(f, xs), Shape::Compound(g, ys)) if (f, xs.arity) == (g, ys.arity) => {
                    if visits.is_new((xs, ys)) {
                        waiting.extend(xs.all().zip(ys.all()).rev());
                    }
                    Ordering::Equal
                }
                (Shape::Compound(f, xs), Shape::Compound(g, ys)) => {
                    xs.arity.cmp(&ys.arity).then(by_text(f, g))
                }
                _ => unreachable!("terms of one rank have one shape"),
            };
            next = waiting.pop();
        }
        self.work += 1 + visits.work();
        order
    }
}
