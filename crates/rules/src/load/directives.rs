//! What follows `:-` at the start of a clause. Declarations are honoured, and goals are listed as queries.
//! Whatever else could change an answer is noted, to be named beside the answers.

use super::*;
use crate::standard::is_among;

/// Loading one of these changes neither the syntax nor the meaning of what the lab can run.
const PLAIN_LIBRARIES: &str =
    "aggregate apply assoc debug dif error gensym lists ordsets pairs readutil solution_sequences terms";
/// These flags change no answer.
const PLAIN_FLAGS: &str = "answer_write_options color_term debugger_write_options encoding generate_debug_info \
    last_call_optimisation optimise stack_limit toplevel_print_anon toplevel_print_options verbose verbose_load";
/// A goal that may reach one of these may leave something behind for the queries.
const LASTING: &str = "abolish assert asserta assertz consult dynamic ensure_loaded gensym load_files op retract \
    retractall set_prolog_flag table use_module";
/// In characters, of a directive that is quoted.
const MAX_QUOTED: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Honoured,
    Ignored,
    Goal,
}

impl Loader<'_> {
    /// After `:-`, or after `?-`, which SWI-Prolog reads alike.
    pub(super) fn directives(&mut self, sentence: Sentence, body: Term) -> Result<(), Diagnostic> {
        let is_query = self.program.store.parts::<1>(sentence.term, Name::QUESTION).is_some();
        let mut has_goal = false;
        for directive in self.program.store.conjuncts(body) {
            let reading = self.directive(directive);
            match if is_query { reading.unwrap_or(Reading::Goal) } else { reading? } {
                Reading::Honoured => {}
                Reading::Ignored => self.ignore(directive),
                Reading::Goal => has_goal = true,
            }
        }
        if has_goal {
            self.comments.extend(is_query.then_some(sentence.span));
            self.goals.push(sentence);
        }
        Ok(())
    }

    fn directive(&mut self, directive: Term) -> Result<Reading, Diagnostic> {
        let (store, span) = (&self.program.store, self.program.store.span(directive));
        let (name, arguments) =
            store.functor(directive).ok_or(Diagnostic::at(span, Message::new("pl-not-a-goal")))?;
        let arguments: Vec<Term> = arguments.all().collect();
        let is_honoured = match (&*self.program.names.text(name), &arguments[..]) {
            ("op", &[priority, kind, names]) => {
                self.declare(priority, kind, names).ok_or(Diagnostic::at(span, Message::new("pl-bad-op")))?;
                true
            }
            ("module", &[_, exports]) => {
                let op = self.program.names.name("op");
                for export in self.several(exports) {
                    if self.program.store.parts::<3>(export, op).is_some() {
                        self.directive(export)?;
                    }
                }
                true
            }
            ("dynamic", &[signatures]) => {
                for signature in self.several(signatures) {
                    self.signature(signature).map_or(Ok(0), |signature| self.define(signature, span))?;
                }
                true
            }
            ("set_prolog_flag", &[flag, value]) => self.set_flag(flag, value).is_some(),
            ("use_module" | "ensure_loaded", &[file, ..]) => store
                .parts(file, self.program.names.name("library"))
                .and_then(|[library]| self.program.word(store, library))
                .is_some_and(|library| is_among(PLAIN_LIBRARIES, &library)),
            ("discontiguous" | "multifile" | "style_check" | "encoding" | "meta_predicate", _) => true,
            ("table" | "[|]", _) => false,
            _ => return Ok(Reading::Goal),
        };
        Ok(if is_honoured { Reading::Honoured } else { Reading::Ignored })
    }

    fn set_flag(&mut self, flag: Term, value: Term) -> Option<()> {
        let [flag, value] = [flag, value].map(|term| self.program.word(&self.program.store, term));
        match &*flag? {
            "occurs_check" => self.program.store.occurs_check = OccursCheck::named(&value?)?,
            "double_quotes" => {
                self.double_quotes = match &*value? {
                    "codes" => DoubleQuotes::Codes,
                    "chars" => DoubleQuotes::Chars,
                    "atom" => DoubleQuotes::Atom,
                    "string" => DoubleQuotes::Text,
                    _ => return None,
                }
            }
            flag => return is_among(PLAIN_FLAGS, flag).then_some(()),
        }
        Some(())
    }

    fn ignore(&mut self, directive: Term) {
        let store = &self.program.store;
        let is_table = store.parts::<1>(directive, self.program.names.name("table")).is_some();
        let span = store.span(directive);
        self.warn(directive, Message::new(if is_table { "pl-no-tabling" } else { "pl-directive-ignored" }));
        let mut text = self.one_line(span);
        if let Some((cut, _)) = text.char_indices().nth(MAX_QUOTED) {
            text.replace_range(cut.., "…");
        }
        self.program.ignored.push(Ignored {
            key: "pl-ignored-directive",
            text,
            span,
            line: self.source.line(span),
        });
    }

    fn one_line(&self, span: Span) -> String {
        self.source.text()[span.range()].split_whitespace().join(" ")
    }

    /// The goals that SWI-Prolog would run as it loads the file. They come after the queries that the file lists.
    pub(super) fn list_goals(&mut self) {
        let mut harmless = SortedSet::new();
        for sentence in std::mem::take(&mut self.goals) {
            let Program { store, names, .. } = &self.program;
            let Some((neck, body)) = store.functor(sentence.term).map(|(neck, parts)| (neck, parts.at(0)))
            else {
                continue;
            };
            let later = store
                .functor(body)
                .filter(|&(name, parts)| name == names.name("initialization") && parts.arity > 0);
            let goal = later.map_or(body, |(_, parts)| parts.at(0));
            let is_defined = |goal| {
                Program::signature(store, goal)
                    .is_some_and(|signature| self.program.callees.contains_key(&signature))
            };
            // A query that names an unknown predicate gets its own warning.
            let is_known = neck == Name::QUESTION || store.conjuncts(goal).into_iter().all(is_defined);
            let is_halt = store.functor(goal).is_some_and(|(name, _)| name == names.name("halt"));
            if !is_known || self.may_last(goal, &mut harmless) {
                self.ignore(body);
            } else if neck == Name::NECK && later.is_none() && !is_halt {
                self.warn(body, Message::new("pl-directive-listed"));
            }
            if is_known && neck == Name::NECK && !is_halt {
                let written = &self.source.text()[self.program.store.span(goal).range()];
                // A comment must keep its line break.
                let text = if written.contains('%') { written.into() } else { written.replace('\n', " ") };
                let id = self.query(Sentence { term: goal, ..sentence }, Origin::File);
                self.program.listed.extend(id.map(|id| (text, id)));
            }
        }
    }

    /// Any name in a term may come to be called, with any arity. But one that a conclusion has, as in
    /// `exec(assert(B), S, S)`, belongs to the language that the rules define.
    /// `harmless` has the names that are known to reach nothing.
    fn may_last(&self, goal: Term, harmless: &mut SortedSet<Name>) -> bool {
        let (program, mut waiting) = (&self.program, vec![(goal, false)]);
        let (mut seen, mut concluded) = (SortedSet::new(), SortedSet::new());
        while let Some((term, is_in_head)) = waiting.pop() {
            let Some((name, arguments)) = program.store.functor(term) else { continue };
            waiting.extend(arguments.all().map(|argument| (argument, is_in_head)));
            concluded.extend(is_in_head.then_some(name));
            if harmless.contains(&name) || !seen.insert(name) {
                continue;
            }
            for (_, callee) in program.callees.range((name, 0)..(name, u32::MAX)) {
                let Callee::Clauses(predicate) = *callee else { continue };
                for &(id, _) in &program.predicates[predicate as usize].clauses {
                    waiting.extend(program[id].body.map(|body| (body, false)));
                    waiting.push((program[id].head, true));
                }
            }
        }
        let may_last = seen.difference(&concluded).any(|&name| is_among(LASTING, &program.names.text(name)));
        harmless.extend(seen.into_iter().filter(|_| !may_last));
        may_last
    }

    fn number(&self, term: Term) -> Option<u32> {
        if let Shape::Int(n) = self.program.store.shape(term) { n.to_i64()?.try_into().ok() } else { None }
    }

    /// `[a, b]` or `a, b`
    fn several(&self, term: Term) -> Vec<Term> {
        let list = self.program.store.elements(term).filter(|(elements, _)| !elements.is_empty());
        list.map_or_else(|| self.program.store.conjuncts(term), |(elements, _)| elements)
    }

    /// `name/2`
    pub(super) fn signature(&self, term: Term) -> Option<Signature> {
        let [name, arity] = self.program.store.parts(term, Name::SLASH)?;
        Some((self.program.store.functor(name)?.0, self.number(arity)?))
    }

    fn declare(&mut self, priority: Term, kind: Term, names: Term) -> Option<()> {
        let priority = self.number(priority).filter(|&priority| priority <= 1200)?;
        let kind = self.program.word(&self.program.store, kind)?;
        self.several(names).into_iter().try_for_each(|term| match self.program.store.shape(term) {
            Shape::Atom(name) if name != Name::COMMA => {
                if name == Name::BAR && (kind.len() < 3 || (1..=1000).contains(&priority)) {
                    self.warn(term, Message::new("pl-own-bar"));
                }
                self.program.operators.declare(priority, &kind, name)
            }
            _ => None,
        })
    }
}
