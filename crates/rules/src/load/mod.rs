//! Turns a file and a query into a program.

mod comments;
mod directives;
pub(super) mod library;
mod warnings;

use super::compile::{Compiler, MAX_NESTING};
use super::index::{Keys, Predicate};
use super::program::Clause;
use super::standard::PROTECTED;
use super::syntax::grammar::Translator;
use super::syntax::{Operators, Reader};
use crate::prelude::*;
use petitpas_core::Sorting;

/// SWI-Prolog reads clauses for these as something else: hooks, rules of another module, or rules that commit.
const SPECIAL: &str = "goal_expansion/24 portray/1 term_expansion/24 :/2 =>/2";
const CONTROL: [Signature; 8] = [
    (Name::COMMA, 2),
    (Name::SEMICOLON, 2),
    (Name::BAR, 2),
    (Name::THEN, 2),
    (Name::CUT, 0),
    (Name::NEGATION, 1),
    (Name::NOT, 1),
    (Name::FINDALL, 3),
];

struct Loader<'a> {
    program: Program,
    source: &'a Source,
    double_quotes: DoubleQuotes,
    /// The predicates of the text being loaded.
    own: SortedMap<Signature, u32>,
    comments: Vec<Span>,
    /// The directives that are goals.
    goals: Vec<Sentence>,
}

impl Program {
    /// A blank query stands for the first one that the file lists.
    pub fn load(source: &Source, query: &str) -> Result<Self, Diagnostic> {
        if source.text().len().max(query.len()) > limits::SOURCE_BYTES {
            return Err(Message::new("limit-source").into());
        }
        let mut loader = Loader {
            program: Self::empty(),
            source,
            double_quotes: DoubleQuotes::Text,
            own: SortedMap::new(),
            comments: Vec::new(),
            goals: Vec::new(),
        };
        loader.library(query)?;
        let first_instruction = loader.program.code.len();
        loader.clauses(source.text(), Origin::File).map_err(|error| loader.with_likely_cause(error))?;
        loader.structured_comments();
        loader.list_goals();
        loader.warn_of_unknown_goals(first_instruction, true);
        loader
            .typed_query(query)
            .map_err(|error| Message::new("pl-in-query").with("error", *error.message))?;
        let mut program = loader.program;
        program.store.end_clause();
        program.spans = program.store.spans.take().unwrap_or_default();
        program.warnings.order_by_key(|warning| warning.span);
        program.ignored.order_by_key(|ignored| ignored.span);
        Ok(program)
    }

    fn empty() -> Self {
        let (names, mut store) = (Names::default(), Store::default());
        store.spans = Some(Vec::new());
        let mut callees: SortedMap<Signature, Callee> =
            CONTROL.map(|signature| (signature, Callee::Control)).into();
        callees.extend(
            Builtin::all()
                .map(|(name, arity, builtin)| ((names.name(name), arity), Callee::Builtin(builtin))),
        );
        let (spans, clauses, code, predicates, rules, notations, transitions, listed, query, warnings) =
            Default::default();
        let operators = Operators::standard(&names);
        Self {
            names,
            operators,
            store,
            spans,
            clauses,
            code,
            predicates,
            callees,
            rules,
            notations,
            transitions,
            listed,
            query,
            warnings,
            ignored: Vec::new(),
        }
    }
}

impl Loader<'_> {
    fn library(&mut self, query: &str) -> Result<(), Diagnostic> {
        self.clauses(&library::needed_by([self.source.text(), query]), Origin::Library)?;
        let Program { names, callees, warnings, .. } = &mut self.program;
        let offered: Vec<&str> = library::names().collect();
        let private = self.own.keys().copied().filter(|&(name, _)| !offered.contains(&&*names.text(name)));
        for signature in
            private.chain(Builtin::PRIVATE.iter().map(|&(name, arity, _)| (names.name(name), arity)))
        {
            callees.remove(&signature);
        }
        // It defines predicates that a file should not.
        warnings.clear();
        self.forget_places_from(0);
        Ok(())
    }

    /// A file that loads another one may be unreadable for lack of that one's operators.
    fn with_likely_cause(&self, error: Diagnostic) -> Diagnostic {
        match self.program.ignored.last().filter(|_| error.message.key() == "pl-expected-operator") {
            Some(ignored) => error.see(ignored.span, Message::new("pl-directive-ignored")),
            None => error,
        }
    }

    fn read(&mut self, text: &str, at: usize, is_query: bool) -> Result<Option<Sentence>, Diagnostic> {
        let Program { names, operators, store, .. } = &mut self.program;
        let mut reader = Reader::new((text, at), names, operators, store, self.double_quotes);
        let sentence = reader.sentence(is_query);
        let Reader { comments, warnings, .. } = reader;
        if !is_query {
            self.comments.extend(comments);
            self.program.warnings.extend(warnings);
        }
        sentence
    }

    /// For terms that are not in the user's file.
    fn forget_places_from(&mut self, node: usize) {
        self.program.store.spans.iter_mut().for_each(|spans| spans[node..].fill(Span::default()));
    }

    /// Bodies are compiled last, since they may call what is defined further down.
    fn clauses(&mut self, text: &str, origin: Origin) -> Result<(), Diagnostic> {
        (self.own, self.comments) = Default::default();
        let (first, mut at) = (self.program.clauses.len(), 0);
        while let Some(sentence) = self.read(text, at, false)? {
            at = sentence.span.end as usize;
            match [Name::NECK, Name::QUESTION]
                .into_iter()
                .find_map(|neck| self.program.store.parts(sentence.term, neck))
            {
                Some([body]) => self.directives(sentence, body)?,
                None => self.clause(sentence, origin)?,
            }
        }
        (first..self.program.clauses.len()).try_for_each(|position| self.compile(position, Op::Conclude))
    }

    fn clause(&mut self, sentence: Sentence, origin: Origin) -> Result<(), Diagnostic> {
        self.warn_of_singletons(&sentence);
        let Program { store, names, .. } = &mut self.program;
        let (head, body) =
            match (store.parts(sentence.term, Name::NECK), store.parts(sentence.term, Name::GRAMMAR)) {
                (Some([head, body]), _) => (head, Some(body)),
                (_, Some([head, body])) => Translator { store, names }
                    .rule(head, body)
                    .map(|(head, body)| (head, Some(body)))
                    .map_err(|flaw| self.explain(flaw))?,
                _ => (sentence.term, None),
            };
        let span = self.program.store.span(head);
        let signature = Program::signature(&self.program.store, head)
            .ok_or(Diagnostic::at(span, Message::new("pl-bad-head")))?;
        let (predicate, id) = (self.define(signature, span)?, ClauseId(self.program.clauses.len() as u32));
        let Program { store, names, predicates, clauses, rules, .. } = &mut self.program;
        let predicate = &mut predicates[predicate as usize];
        predicate.add(id, Keys::of(store, head));
        let name = format!("{}-{}", names.text(signature.0), predicate.clauses.len());
        let written: Vec<String> = sentence.variables.into_iter().map(|variable| variable.name).collect();
        let for_lists = (0..).map(|number| format!("S{number}")).filter(|name| !written.contains(name));
        let variables = written.iter().cloned().chain(for_lists).take(store.end_clause()).collect();
        clauses.push(Clause { name, head, body, variables, origin, span: sentence.span, start: 0 });
        rules.extend((origin == Origin::File).then_some(id));
        Ok(())
    }

    /// The number of one of the text's own predicates. It replaces ours, unless Prolog itself rests on that one.
    fn define(&mut self, signature: Signature, span: Span) -> Result<u32, Diagnostic> {
        if let Some(&predicate) = self.own.get(&signature) {
            return Ok(predicate);
        }
        let about =
            |key| Diagnostic::at(span, Message::new(key).code("name", &self.program.spelled(signature)));
        let is_this =
            |&(name, arity, _): &(&str, u32, _)| (self.program.names.name(name), arity) == signature;
        match self.program.callees.get(&signature) {
            Some(Callee::Control) if signature.0 == Name::COMMA => return Err(about("pl-comma-as-head")),
            Some(Callee::Control) if !matches!(signature.0, Name::NOT | Name::FINDALL) => {
                return Err(about("pl-redefined"));
            }
            Some(Callee::Builtin(_)) if Builtin::CORE.iter().any(is_this) => {
                return Err(about("pl-redefined"));
            }
            _ if self.program.is_listed(PROTECTED, signature) => {
                self.program.warnings.push(about("pl-own-builtin"))
            }
            _ if self.program.is_listed(SPECIAL, signature) => {
                let (text, line) = (self.program.spelled(signature), self.source.line(span));
                self.program.warnings.push(about("pl-special-clauses"));
                self.program.ignored.push(Ignored { key: "pl-ignored-clauses", text, span, line });
            }
            _ => {}
        }
        let predicate = self.program.predicates.len() as u32;
        self.program.predicates.push(Predicate::default());
        self.program.callees.insert(signature, Callee::Clauses(predicate));
        self.own.insert(signature, predicate);
        Ok(predicate)
    }

    fn compile(&mut self, position: usize, last: Op) -> Result<(), Diagnostic> {
        let Program { callees, store, code, clauses, .. } = &mut self.program;
        let Clause { head, body, .. } = clauses[position];
        let start = Compiler { callees, store, code }.body(body, (last, head));
        self.program.clauses[position].start = start.map_err(|flaw| self.explain(flaw))?;
        Ok(())
    }

    fn explain(&self, flaw: Flaw) -> Diagnostic {
        match flaw {
            Flaw::NotAGoal(term) => {
                Diagnostic::at(self.program.store.span(term), Message::new("pl-not-a-goal"))
            }
            Flaw::TooDeep(term) => Diagnostic::at(
                self.program.store.span(term),
                Message::new("pl-too-deep").count("limit", MAX_NESTING),
            ),
        }
    }

    fn query(
        &mut self,
        Sentence { term, span, variables }: Sentence,
        origin: Origin,
    ) -> Result<ClauseId, Diagnostic> {
        let head = self.program.store.parts(term, Name::QUESTION).map_or(term, |[goal]| goal);
        let (variables, position) =
            (variables.into_iter().map(|variable| variable.name).collect(), self.program.clauses.len());
        self.program.clauses.push(Clause {
            name: "?-".into(),
            head,
            body: Some(head),
            variables,
            origin,
            span,
            start: 0,
        });
        self.compile(position, Op::Answer).map(|()| ClauseId(position as u32))
    }

    fn typed_query(&mut self, text: &str) -> Result<(), Diagnostic> {
        let (node, instruction) =
            (self.program.store.spans.as_ref().map_or(0, Vec::len), self.program.code.len());
        let Some(sentence) = self.read(text, 0, true)? else {
            self.program.query = self.program.listed.first().map(|&(_, id)| id);
            return Ok(());
        };
        let end = sentence.span.end as usize;
        self.program.query = Some(self.query(sentence, Origin::Typed)?);
        if self.read(text, end, true)?.is_some() {
            return Err(Message::new("pl-two-queries").into());
        }
        self.warn_of_unknown_goals(instruction, false);
        self.forget_places_from(node);
        Ok(())
    }

    fn warn(&mut self, term: Term, message: Message) {
        self.program.warnings.push(Diagnostic::at(self.program.store.span(term), message));
    }
}
