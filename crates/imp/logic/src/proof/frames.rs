//! What is plainly known at each loop of the variables that it leaves alone. Users need not repeat it
//! in their invariants, but a derivation must.

use crate::prelude::*;

pub struct Frames<'a> {
    code: &'a Code,
    pub at_loops: SortedMap<Id, Vec<Prop>>,
}

impl<'a> Frames<'a> {
    pub fn of(code: &'a Code, body: Id, requires: &Prop) -> Self {
        let mut frames = Self { code, at_loops: SortedMap::new() };
        frames.after(body, requires.clone());
        frames
    }

    fn after(&mut self, id: Id, known: Prop) -> Prop {
        let changed = self.code.changed_by(id);
        let kept =
            Prop::all(known.conjuncts().iter().filter(|fact| fact.names().is_disjoint(&changed)).cloned());
        match &self.code[id] {
            Command::Assign(x, e) if !e.names().contains(x) => {
                return kept.and(&Term::var(x).is(Relation::Eq, e.clone()));
            }
            Command::Assume(b) | Command::Assert(_, b) => return known.and(b),
            Command::Seq(first, rest) => {
                let between = self.after(*first, known);
                return self.after(*rest, between);
            }
            Command::Annotated(annotation, inner) if annotation.is_after => {
                return self.after(*inner, known).and(&annotation.clause.formula);
            }
            Command::Annotated(annotation, inner) => {
                return self.after(*inner, known.and(&annotation.clause.formula));
            }
            Command::If(b, yes, no) => {
                _ = [self.after(*yes, known.and(b)), self.after(*no, known.and(&b.negated()))]
            }
            Command::Guarded(arms) => arms.iter().for_each(|(b, body)| _ = self.after(*body, known.and(b))),
            Command::Block(_, body) => _ = self.after(*body, known),
            Command::Loop(repeated) => {
                self.at_loops.insert(id, kept.conjuncts().into());
                let (at_head, b) = (kept.and(&repeated.invariant.formula), &repeated.condition);
                let start = match &repeated.progress {
                    Progress::Variant(descent) => descent.starts(),
                    _ => Prop::TRUE,
                };
                self.after(repeated.body, at_head.and(b).and(&start));
                return at_head.and(&b.negated());
            }
            _ => {}
        }
        kept
    }
}
