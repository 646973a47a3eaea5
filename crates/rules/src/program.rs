//! A file of rules, with its queries.

use super::compile::Instruction;
use super::index::Predicate;
use super::syntax::{Operators, Writer};
use crate::prelude::*;
use std::ops::Index;

/// A predicate's name and arity.
pub type Signature = (Name, u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseId(pub(super) u32);

/// What a goal is proved by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callee {
    Clauses(u32),
    Builtin(Builtin),
    /// `,`, `;`, `->`, `!`, `\+` and `findall`, which become instructions.
    Control,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Library,
    File,
    /// A query that is not in the file.
    Typed,
}

/// A rule. A query is one whose head is its body.
pub struct Clause {
    pub name: String,
    pub head: Term,
    pub body: Option<Term>,
    pub variables: Vec<String>,
    pub origin: Origin,
    pub span: Span,
    /// Its first instruction.
    pub(super) start: u32,
}

/// `% notation: eval(S, E, N) as S ⊢ E ⇒ N`
pub struct Notation {
    pub pattern: Term,
    pub variables: Vec<String>,
    pub template: String,
}

/// A part of the file that the lab does not honour, and that may change the answers of SWI-Prolog.
pub struct Ignored {
    /// Of the sentence that names it.
    pub key: &'static str,
    pub text: String,
    pub span: Span,
    pub line: usize,
}

pub struct Program {
    pub names: Names,
    pub operators: Operators,
    /// The terms of the clauses. Their variables are numbered from 0 in each.
    pub store: Store,
    pub(super) spans: Vec<Span>,
    pub(super) clauses: Vec<Clause>,
    pub(super) code: Vec<Instruction>,
    pub(super) predicates: Vec<Predicate>,
    pub(super) callees: SortedMap<Signature, Callee>,
    /// The user's clauses, in the order of the file.
    pub rules: Vec<ClauseId>,
    pub notations: SortedMap<Signature, Vec<Notation>>,
    /// For each relation that is marked as a transition, a query with a variable for each argument.
    pub transitions: SortedMap<Signature, ClauseId>,
    /// The queries that the file lists, each with its text.
    pub listed: Vec<(String, ClauseId)>,
    /// The one that was typed, or else the first one listed.
    pub query: Option<ClauseId>,
    pub warnings: Vec<Diagnostic>,
    pub ignored: Vec<Ignored>,
}

impl Program {
    pub fn signature(store: &Store, goal: Term) -> Option<Signature> {
        store.functor(goal).map(|(name, arguments)| (name, arguments.arity))
    }

    /// The text of an atom.
    pub fn word(&self, store: &Store, term: Term) -> Option<Rc<str>> {
        if let Shape::Atom(name) = store.shape(term) { Some(self.names.text(name)) } else { None }
    }

    /// `name/2`
    pub fn spelled(&self, (name, arity): Signature) -> String {
        format!("{}/{arity}", self.writer(&self.store, Style::WRITEQ).atom(name))
    }

    pub fn writer<'a>(&'a self, store: &'a Store, style: Style) -> Writer<'a> {
        Writer { names: &self.names, operators: &self.operators, store, style }
    }

    /// The clauses that define a goal's predicate.
    pub fn clauses_for(&self, store: &Store, goal: Term) -> Vec<ClauseId> {
        match Self::signature(store, goal).and_then(|signature| self.callees.get(&signature)) {
            Some(&Callee::Clauses(predicate)) => {
                self.predicates[predicate as usize].clauses.iter().map(|clause| clause.0).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether the file defines its predicate. Such a goal is a premise, and any other is a side condition.
    pub fn is_judgement(&self, store: &Store, goal: Term) -> bool {
        let Some(&Callee::Clauses(predicate)) =
            Self::signature(store, goal).and_then(|signature| self.callees.get(&signature))
        else {
            return false;
        };
        self.predicates[predicate as usize]
            .clauses
            .first()
            .is_none_or(|&(id, _)| self[id].origin == Origin::File)
    }

    pub fn rule_named(&self, name: &str) -> Option<ClauseId> {
        let library =
            (0..self.clauses.len() as u32).map(ClauseId).filter(|&id| self[id].origin == Origin::Library);
        self.rules.iter().copied().chain(library).find(|&id| self[id].name == name)
    }

    /// Where a term is in the file.
    pub fn span(&self, term: Term) -> Option<Span> {
        self.spans.get(term.node as usize).copied().filter(|span| span.end > 0)
    }
}

impl Clause {
    /// Unifies its conclusion with a goal of its predicate. Its variables are the fresh ones from `base` on.
    #[inline]
    pub fn concludes(&self, store: &mut Store, base: u32, goal: Term) -> bool {
        // As goals, `p` and `p()` are the same.
        store.unify_head(self.head.renamed(base), goal, base)
            || store.functor(goal).is_some_and(|(_, arguments)| arguments.arity == 0)
    }

    /// The variables that an answer reports, with their numbers.
    pub fn reported(&self) -> impl Iterator<Item = (u32, &str)> {
        (0..).zip(self.variables.iter().map(String::as_str)).filter(|(_, name)| !name.starts_with('_'))
    }
}

impl Index<ClauseId> for Program {
    type Output = Clause;
    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.0 as usize]
    }
}
