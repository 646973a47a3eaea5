//! Turns a file and a query into a program.

mod comments;
mod directives;
mod warnings;

use super::compile::{Compiler, Flaw, MAX_NESTING, Op};
use super::index::{Keys, Predicate};
use super::program::{Callee, Clause, ClauseId, Origin, Program, Signature};
use super::search::Builtin;
use super::syntax::grammar::Translator;
use super::syntax::{DoubleQuotes, Operators, Reader, Sentence};
use super::term::{Name, Names, Store, Term};
use crate::base::{SortedMap, Sorting, Source, Span, limits};
use crate::notation::{Diagnostic, Message};

const LIBRARY: &str = include_str!("library.pl");
const CONTROL: [Signature; 7] = [
    (Name::COMMA, 2),
    (Name::SEMICOLON, 2),
    (Name::BAR, 2),
    (Name::THEN, 2),
    (Name::CUT, 0),
    (Name::NEGATION, 1),
    (Name::NOT, 1),
];

struct Loader<'a> {
    program: Program,
    source: &'a Source,
    double_quotes: DoubleQuotes,
    /// The predicates of the text being loaded.
    own: SortedMap<Signature, u32>,
    comments: Vec<Span>,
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
        };
        loader.clauses(LIBRARY, Origin::Library)?;
        loader.program.callees.remove(&(loader.program.names.name("reversed"), 4));
        loader.forget_places_from(0);
        let first_instruction = loader.program.code.len();
        loader.clauses(source.text(), Origin::File)?;
        loader.structured_comments();
        loader.warn_of_unknown_goals(first_instruction, true);
        loader
            .typed_query(query)
            .map_err(|error| Message::new("pl-in-query").with("error", *error.message))?;
        let mut program = loader.program;
        program.store.end_clause();
        program.spans = program.store.spans.take().unwrap_or_default();
        program.warnings.order_by_key(|warning| warning.span);
        Ok(program)
    }

    fn empty() -> Self {
        let (mut names, mut store) = (Names::default(), Store::default());
        store.spans = Some(Vec::new());
        let mut callees: SortedMap<Signature, Callee> =
            CONTROL.map(|signature| (signature, Callee::Control)).into();
        callees.extend(
            Builtin::all()
                .map(|(name, arity, builtin)| ((names.name(name), arity), Callee::Builtin(builtin))),
        );
        let (spans, clauses, code, predicates, rules, notations, transitions, listed, query, warnings) =
            Default::default();
        let operators = Operators::standard(&mut names);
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
        }
    }
}

impl Loader<'_> {
    fn read(&mut self, text: &str, at: usize, is_query: bool) -> Result<Option<Sentence>, Diagnostic> {
        let Program { names, operators, store, .. } = &mut self.program;
        let mut reader = Reader::new((text, at), names, operators, store, self.double_quotes);
        let sentence = reader.sentence(is_query);
        self.comments.extend(reader.comments.into_iter().filter(|_| !is_query));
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
            if let Some([directives]) = self.program.store.parts(sentence.term, Name::NECK) {
                self.program
                    .store
                    .conjuncts(directives)
                    .into_iter()
                    .try_for_each(|directive| self.directive(directive))?;
            } else if self.program.store.parts::<1>(sentence.term, Name::QUESTION).is_some() {
                self.comments.push(sentence.span);
            } else {
                self.clause(sentence, origin)?;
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
        match self.program.callees.get(&signature) {
            Some(Callee::Control) if signature.0 == Name::COMMA => return Err(about("pl-comma-as-head")),
            Some(Callee::Builtin(Builtin::Length)) => self.program.warnings.push(about("pl-own-length")),
            Some(Callee::Builtin(Builtin::Between | Builtin::Absent(_))) => {}
            Some(Callee::Control | Callee::Builtin(_)) if signature.0 != Name::NOT => {
                return Err(about("pl-redefined"));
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
