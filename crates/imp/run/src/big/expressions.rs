//! s ⊢ e ⇒ v. Each arm is one stage of a rule, whose general form is in `schemas.rs`.

use super::Move::{self, Conclude, Premise};
use super::{Phrase, Prover, Rule};
use crate::halt::Stepped;
use crate::store::check_operands;
use crate::{Fault, Options, operators};
use petitpas_imp_syntax::{Expr, ExprId, Value};

impl Prover<'_> {
    pub(super) fn expression(&mut self, id: ExprId, stage: usize) -> Stepped<Move> {
        let program = self.program;
        let span = || program.expr_span(id);
        let evaluate = |rule, e| Ok(Premise(Some(rule), Phrase::Expr(e)));
        let (rule, value) = match (&program[id], stage) {
            // const, var
            (Expr::Literal(value), _) => (Rule::Const, operators::fitted(program, value.clone(), span)?),
            (&Expr::Var(x), _) => (Rule::Var, self.config.store.read(self.world, x, span)?),

            // neg
            (&Expr::Negate(e), 0) => return evaluate(Rule::Neg, e),
            (Expr::Negate(_), _) => (Rule::Neg, operators::negation(program, &self.pop(), span)?),

            // arith
            (&Expr::Arith(_, e, _), 0) | (&Expr::Arith(_, _, e), 1) => return evaluate(Rule::Arith, e),
            (&Expr::Arith(op, ..), _) => {
                let (right, left) = (self.pop(), self.pop());
                (Rule::Arith, operators::arithmetic(program, op, &left, &right, span)?)
            }

            // compare: a chain stops at its first false link
            (&Expr::Compare(e, _), 0) => return evaluate(Rule::Compare, e),
            (Expr::Compare(_, links), 1) => return evaluate(Rule::Compare, links[0].1),
            (Expr::Compare(_, links), _) => {
                // Every operand stays until the end, since a collection in a later one must spare it.
                let values = &mut self.config.values;
                let (left, right) = (&values[values.len() - 2], &values[values.len() - 1]);
                match (operators::compare(links[stage - 2].0, left, right, span)?, links.get(stage - 1)) {
                    (true, Some(&(_, next))) => return evaluate(Rule::Compare, next),
                    (holds, _) => {
                        values.truncate(values.len() - stage);
                        (Rule::Compare, Value::Bool(holds))
                    }
                }
            }

            // select
            (&Expr::Select(e, _), 0) => return evaluate(Rule::Select, e),
            (&Expr::Select(_, field), _) => {
                let pointer = self.pop();
                (Rule::Select, self.config.store.select(&pointer, field, span)?)
            }

            // not
            (&Expr::Not(b), 0) => return evaluate(Rule::Not, b),
            (&Expr::Not(b), _) => (Rule::Not, Value::Bool(!self.held(b)?)),

            // and-true, and-false, or-true, or-false: named after the left operand
            (&(Expr::And(b1, _) | Expr::Or(b1, _)), 0) => return Ok(Premise(None, Phrase::Expr(b1))),
            (&Expr::And(b1, b2), 1) if self.held(b1)? => return evaluate(Rule::AndTrue, b2),
            (Expr::And(..), 1) => (Rule::AndFalse, Value::Bool(false)),
            (&Expr::And(_, b2), _) => (Rule::AndTrue, Value::Bool(self.held(b2)?)),
            (&Expr::Or(b1, _), 1) if self.held(b1)? => (Rule::OrTrue, Value::Bool(true)),
            (&Expr::Or(_, b2), 1) => return evaluate(Rule::OrFalse, b2),
            (&Expr::Or(_, b2), _) => (Rule::OrFalse, Value::Bool(self.held(b2)?)),

            // any, any-between
            (Expr::Any, _) => (Rule::Any, Value::Int(self.choose(Options::any(program), span())?)),
            (Expr::Coin, _) => (Rule::Any, Value::Int(self.choose(Options::coin(), span())?)),
            (&Expr::AnyBetween(e, _), 0) | (&Expr::AnyBetween(_, e), 1) => {
                return evaluate(Rule::AnyBetween, e);
            }
            (Expr::AnyBetween(..), _) => {
                let (high, low) = (self.pop(), self.pop());
                let (low, high) = operators::integers(&low, &high, span)?;
                (
                    Rule::AnyBetween,
                    Value::Int(self.choose(Options::Between(low.clone(), high.clone()), span())?),
                )
            }

            // call: the arguments, then the body
            (Expr::Call(_, arguments), _) if stage < arguments.len() => {
                return evaluate(Rule::Call, arguments[stage]);
            }
            (&Expr::Call(function, ref arguments), _) if stage == arguments.len() => {
                let values = &mut self.config.values;
                self.config.store.enter_with(self.world, &program[function], values, span)?;
                self.config.ledger.state_number += 1;
                return Ok(self.worth(1, Premise(Some(Rule::Call), Phrase::Stmt(program[function].body))));
            }
            (&Expr::Call(function, _), _) => {
                let value = self
                    .config
                    .returned
                    .take()
                    .ok_or_else(|| Fault::NoReturn(function).at(program[function].end))?;
                self.config.store.leave(self.world);
                self.config.ledger.state_number += 1;
                (Rule::Call, value)
            }
        };
        self.config.values.push(value);
        check_operands(&self.config.values, span)?;
        Ok(Conclude(rule))
    }
}
