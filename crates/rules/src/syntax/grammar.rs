//! Grammar rules. A non-terminal gets two more arguments: the list before it, and what is left after it.

use crate::compile::MAX_NESTING;
use crate::prelude::*;

pub struct Translator<'a> {
    pub store: &'a mut Store,
    pub names: &'a Names,
}

/// With more arguments at the end.
pub fn extended(store: &mut Store, goal: Term, more: &[Term]) -> Result<Term, Flaw> {
    let (name, arguments) = store.functor(goal).ok_or(Flaw::NotAGoal(goal))?;
    let whole = store.build(name, &arguments.all().chain(more.iter().copied()).collect_vec());
    Ok(store.placed(whole, store.span(goal)))
}

impl Translator<'_> {
    /// The head and the body of the clause that `head --> body` stands for.
    pub fn rule(&mut self, head: Term, body: Term) -> Result<(Term, Term), Flaw> {
        let (before, after) = (self.store.variable(), self.store.variable());
        let Some([head, pushed_back]) = self.store.parts(head, Name::COMMA) else {
            return Ok((extended(self.store, head, &[before, after])?, self.body(body, before, after, 0)?));
        };
        let middle = self.store.variable();
        let goals = [self.body(body, before, middle, 0)?, self.body(pushed_back, after, middle, 0)?];
        Ok((extended(self.store, head, &[before, after])?, self.store.build(Name::COMMA, &goals)))
    }

    pub fn body(&mut self, body: Term, before: Term, after: Term, depth: usize) -> Result<Term, Flaw> {
        self.store.work += 64;
        if depth > MAX_NESTING || self.store.weight() > 1 << 29 {
            return Err(Flaw::TooDeep(body));
        }
        let reading_nothing = |store: &mut Store, goal: Term| {
            let same = store.build(Name::EQUAL, &[before, after]);
            let same = store.placed(same, store.span(body));
            store.build(Name::COMMA, &[goal, same])
        };
        let goal = match (
            self.store.shape(body),
            self.store.functor(body).map(|(name, parts)| (name, parts.arity, parts)),
        ) {
            (Shape::Var(_), _) => self.store.build(Name::PHRASE, &[body, before, after]),
            (Shape::Text(text), _) => {
                let code = |character| self.store.add(TermNode::Int(i64::from(u32::from(character)).into()));
                let codes: Vec<Term> = self.names.text(text).chars().map(code).collect();
                self.terminals(&codes, before, after)
            }
            (_, Some((Name::NIL, 0, _) | (Name::CONS, 2, _))) => {
                let list = self
                    .store
                    .elements(body)
                    .filter(|&(_, end)| self.store.shape(end) == Shape::Atom(Name::NIL));
                self.terminals(&list.ok_or(Flaw::NotAGoal(body))?.0, before, after)
            }
            (_, Some((name @ (Name::COMMA | Name::THEN), 2, parts))) => {
                let middle = self.store.variable();
                let goals = [
                    self.body(parts.at(0), before, middle, depth + 1)?,
                    self.body(parts.at(1), middle, after, depth + 1)?,
                ];
                self.store.build(name, &goals)
            }
            (_, Some((Name::SEMICOLON | Name::BAR, 2, parts))) => {
                let goals = [
                    self.body(parts.at(0), before, after, depth + 1)?,
                    self.body(parts.at(1), before, after, depth + 1)?,
                ];
                self.store.build(Name::SEMICOLON, &goals)
            }
            (_, Some((Name::NEGATION, 1, parts))) => {
                let anywhere = self.store.variable();
                let inner = self.body(parts.at(0), before, anywhere, depth + 1)?;
                let negation = self.store.build(Name::NEGATION, &[inner]);
                reading_nothing(self.store, negation)
            }
            (_, Some((Name::CURLY, 1, parts))) => reading_nothing(self.store, parts.at(0)),
            (_, Some((Name::CUT, 0, _))) => reading_nothing(self.store, body),
            _ => extended(self.store, body, &[before, after])?,
        };
        Ok(self.store.placed(goal, self.store.span(body)))
    }

    fn terminals(&mut self, elements: &[Term], before: Term, after: Term) -> Term {
        let list = self.store.list(elements, Some(after));
        self.store.build(Name::EQUAL, &[before, list])
    }
}
