//! Builds statements from what pest read. Contracts and annotations take no step, so they leave no node.

use super::Pair;
use super::ast::{Guard, Stmt, StmtId, StmtNode};
use super::control::Links;
use super::expressions::field;
use super::headers::{child, items_of};
use crate::prelude::*;

impl<'a> Builder<'a> {
    pub fn sequence(&mut self, sequence: Pair<'a>) -> Built<StmtId> {
        self.annotated_sequence(sequence, false)
    }

    pub fn annotated_sequence(&mut self, sequence: Pair<'a>, is_main: bool) -> Built<StmtId> {
        let (start, items) = (self.text.span(&sequence).start, items_of(sequence));
        // `begin … end` around the whole program leaves its first and last annotations its contract.
        if let (true, [only]) = (is_main, &items[..])
            && only.as_rule() == Rule::group
        {
            return self.annotated_sequence(child(only, Rule::sequence), true);
        }
        let (mut statements, mut annotations) = (Vec::new(), Vec::new());
        for item in items {
            match item.as_rule() {
                Rule::annotation => annotations.push((statements.len(), item)),
                _ => statements.push(self.statement(item)?),
            }
        }
        if statements.is_empty() {
            statements.push(self.implicit_skip(Span { start, end: start }));
        }
        self.annotate(&statements, annotations, is_main);
        let grouped_right = statements.into_iter().rev().reduce(|rest, first| {
            self.add_statement(Stmt::Seq(first, rest), self.program.span(first).to(self.program.span(rest)))
        });
        Ok(grouped_right.expect("an empty sequence has a `skip`"))
    }

    fn statement(&mut self, pair: Pair<'a>) -> Built<StmtId> {
        let span = self.text.span(&pair);
        let closer = pair.clone().into_inner().next_back().map(|last| self.text.span(&last));
        let has = |rule| pair.clone().into_inner().any(|part| part.as_rule() == rule);
        let (expression, body) = (|| child(&pair, Rule::expression), || child(&pair, Rule::sequence));
        let stmt = match pair.as_rule() {
            Rule::SKIP => Stmt::Skip,
            Rule::group => return self.sequence(body()),
            Rule::assignment if !has(Rule::selector) => {
                Stmt::Assign(self.resolve(&child(&pair, Rule::name)), self.expression(expression())?)
            }
            Rule::assignment => {
                let (x, field) =
                    (self.resolve(&child(&pair, Rule::name)), field(&child(&pair, Rule::selector)));
                Stmt::Update(x, field, self.expression(expression())?)
            }
            Rule::allocation => Stmt::New(self.resolve(&child(&pair, Rule::name))),
            Rule::GC => Stmt::Gc,
            Rule::conditional if has(Rule::arrow) => Stmt::GuardedIf(self.guards(pair.clone())?),
            Rule::conditional => self.conditional(pair.clone())?,
            Rule::while_loop => Stmt::While(self.condition(expression())?, self.sequence(body())?),
            Rule::for_loop => Stmt::For(self.expression(expression())?, self.sequence(body())?),
            Rule::guarded_loop => Stmt::GuardedDo(self.guards(pair.clone())?),
            Rule::assume => Stmt::Assume(self.condition(expression())?),
            Rule::assert => Stmt::Assert(self.condition(expression())?),
            Rule::return_value if self.scope.is_some() => Stmt::Return(self.expression(expression())?),
            _ => {
                return Err(Diagnostic::at(
                    self.text.span(&child(&pair, Rule::RETURN)),
                    Message::new("syntax-return-outside"),
                ));
            }
        };
        let id = self.add_statement(stmt, span);
        self.program.stmts[id.index()].closer = closer.unwrap_or_default();
        if self.program[id].is_loop() {
            self.add_loop_clauses(id, &pair.into_inner().collect_vec());
        }
        Ok(id)
    }

    fn conditional(&mut self, pair: Pair<'a>) -> Built<Stmt> {
        let condition = self.condition(child(&pair, Rule::expression))?;
        let then_branch = self.sequence(child(&pair, Rule::sequence))?;
        let closer = self.text.span(&child(&pair, Rule::FI));
        let else_branch = match pair.into_inner().filter(|part| part.as_rule() == Rule::sequence).nth(1) {
            Some(written) => self.sequence(written)?,
            None => self.implicit_skip(closer),
        };
        Ok(Stmt::If(condition, then_branch, else_branch))
    }

    fn guards(&mut self, pair: Pair<'a>) -> Built<Box<[Guard]>> {
        let of_kind = |rule| pair.clone().into_inner().filter(move |part| part.as_rule() == rule);
        of_kind(Rule::expression)
            .zip(of_kind(Rule::sequence))
            .map(|(condition, body)| {
                Ok(Guard { condition: self.condition(condition)?, body: self.sequence(body)? })
            })
            .collect()
    }

    fn implicit_skip(&mut self, span: Span) -> StmtId {
        let id = self.add_statement(Stmt::Skip, span);
        self.program.stmts[id.index()].is_implicit = true;
        id
    }

    fn add_statement(&mut self, stmt: Stmt, span: Span) -> StmtId {
        let calls = stmt.expressions().into_iter().any(|id| self.program.expr_calls(id));
        let id = StmtId(self.program.stmts.len() as u32);
        self.program.stmts.push(StmtNode {
            stmt,
            span,
            scope: self.scope,
            calls,
            is_implicit: false,
            closer: Span::default(),
            links: Links::alone(id),
        });
        id
    }
}
