//! ⟨S, s⟩ ⇓ s′. Each arm is one stage of a rule, whose general form is in `schemas.rs`.

use super::Move::{self, Conclude, Continue, Premise};
use super::{Phrase, Prover, Rule};
use crate::halt::Stepped;
use crate::{Fault, Halt, Options, operators};
use petitpas_core::Int;
use petitpas_imp_syntax::{ExprId, Field, Guard, Stmt, StmtId, Value};

impl Prover<'_> {
    pub(super) fn statement(&mut self, id: StmtId, stage: usize) -> Stepped<Move> {
        let program = self.program;
        let span = || program.span(id);
        let evaluate = |e| Premise(None, Phrase::Expr(e));
        let run = |rule, body| Premise(Some(rule), Phrase::Stmt(body));
        let has_returned = self.config.returned.is_some();
        // The command-list machine spends a step on each `;`, and none on unfolding or leaving a loop.
        let (split, unfold) = if self.world.is_command_list { (1, 0) } else { (0, 1) };
        Ok(match (&program[id], stage) {
            // skip
            (Stmt::Skip, _) => self.worth(1, Conclude(Rule::Skip)),

            // assign
            (&Stmt::Assign(_, e), 0) => Premise(Some(Rule::Assign), Phrase::Expr(e)),
            (&Stmt::Assign(x, _), _) => {
                let value = self.pop();
                self.config.store.write(x, value, span)?;
                self.in_new_state(Rule::Assign)
            }

            // seq, seq-return
            (&Stmt::Seq(s1, _), 0) => self.worth(split, run(Rule::Seq, s1)),
            (Stmt::Seq(..), 1) if has_returned => Conclude(Rule::SeqReturn),
            (&Stmt::Seq(_, s2), 1) if matches!(program[s2], Stmt::Seq(..)) => {
                Continue(Rule::Seq, Phrase::Stmt(s2))
            }
            (&Stmt::Seq(_, s2), 1) => run(Rule::Seq, s2),
            (Stmt::Seq(..), _) => Conclude(Rule::Seq),

            // if-true, if-false
            (&Stmt::If(b, ..), 0) => evaluate(b),
            (&Stmt::If(b, s1, _), 1) if self.held(b)? => self.worth(1, run(Rule::IfTrue, s1)),
            (&Stmt::If(_, _, s2), 1) => {
                self.skip_stage();
                self.worth(1, run(Rule::IfFalse, s2))
            }
            (Stmt::If(..), 2) => Conclude(Rule::IfTrue),
            (Stmt::If(..), _) => Conclude(Rule::IfFalse),

            // while-true, while-false, while-return
            (&Stmt::While(b, _), 0) => self.worth(unfold, evaluate(b)),
            (&Stmt::While(b, body), 1) if self.held(b)? => self.worth(1, run(Rule::WhileTrue, body)),
            (Stmt::While(..), 1) => self.worth(1 + unfold, Conclude(Rule::WhileFalse)),
            (Stmt::While(..), _) if has_returned => Conclude(Rule::WhileReturn),
            (Stmt::While(..), _) => Continue(Rule::WhileTrue, Phrase::Stmt(id)),

            // for-next, for-done, for-return
            (&Stmt::For(e, _), 0) => evaluate(e),
            (&Stmt::For(e, body), 1) => match operators::integer(&self.pop(), || program.expr_span(e))? {
                turns if *turns > Int::ZERO => {
                    self.config.values.push(Value::Int(turns - &Int::ONE));
                    self.worth(1, run(Rule::ForNext, body))
                }
                _ => self.worth(1, Conclude(Rule::ForDone)),
            },
            (Stmt::For(..), _) if has_returned => {
                self.pop();
                Conclude(Rule::ForReturn)
            }
            (Stmt::For(..), _) => Continue(Rule::ForNext, Phrase::Repeat(id)),

            // Both guarded commands first evaluate every guard.
            (Stmt::GuardedIf(guards) | Stmt::GuardedDo(guards), _) if stage < guards.len() => {
                if let Some(previous) = stage.checked_sub(1) {
                    let held = self.held(guards[previous].condition)?;
                    self.config.values.push(Value::Bool(held));
                }
                evaluate(guards[stage].condition)
            }

            // if-guard
            (Stmt::GuardedIf(guards), _) if stage == guards.len() => match self.true_guard(guards, id)? {
                Some(body) => self.worth(1, run(Rule::IfGuard, body)),
                None => return Err(Fault::NoGuard.at(span())),
            },
            (Stmt::GuardedIf(_), _) => Conclude(Rule::IfGuard),

            // do-guard, do-done, do-return
            (Stmt::GuardedDo(guards), _) if stage == guards.len() => match self.true_guard(guards, id)? {
                Some(body) => self.worth(1, run(Rule::DoGuard, body)),
                None => self.worth(1, Conclude(Rule::DoDone)),
            },
            (Stmt::GuardedDo(_), _) if has_returned => Conclude(Rule::DoReturn),
            (Stmt::GuardedDo(_), _) => Continue(Rule::DoGuard, Phrase::Stmt(id)),

            // assume, assert
            (&(Stmt::Assume(b) | Stmt::Assert(b)), 0) => evaluate(b),
            (&Stmt::Assume(b), _) if self.held(b)? => self.worth(1, Conclude(Rule::Assume)),
            (Stmt::Assume(_), _) => return Err(Box::new(Halt::Blocked(span()))),
            (&Stmt::Assert(b), _) if self.held(b)? => self.worth(1, Conclude(Rule::Assert)),
            (Stmt::Assert(_), _) => return Err(Fault::Assertion.at(span())),

            // new
            (&Stmt::New(x), _) => {
                self.config.store.allocate(x, span)?;
                self.in_new_state(Rule::New)
            }

            // set-first, set-second
            (&Stmt::Update(x, field, e), _) => {
                let rule = if field == Field::First { Rule::SetFirst } else { Rule::SetSecond };
                if stage == 0 {
                    return Ok(Premise(Some(rule), Phrase::Expr(e)));
                }
                let (value, pointer) = (self.pop(), self.config.store.read(self.world, x, span)?);
                self.config.store.update(&pointer, field, value, span)?;
                self.in_new_state(rule)
            }

            // gc
            (Stmt::Gc, _) => {
                self.config.store.collect(self.world.collector, self.config.values.iter());
                self.in_new_state(Rule::Gc)
            }

            // return
            (&Stmt::Return(e), 0) => Premise(Some(Rule::Return), Phrase::Expr(e)),
            (Stmt::Return(_), _) => {
                self.config.returned = Some(self.pop());
                self.worth(1, Conclude(Rule::Return))
            }
        })
    }

    /// Concludes by an axiom that has changed the state.
    fn in_new_state(&mut self, rule: Rule) -> Move {
        self.config.ledger.state_number += 1;
        self.worth(1, Conclude(rule))
    }

    /// Whether the condition just proved is true.
    pub(super) fn held(&mut self, b: ExprId) -> Stepped<bool> {
        operators::truth(&self.pop(), || self.program.expr_span(b))
    }

    fn skip_stage(&mut self) {
        if let Some(goal) = self.config.goals.last_mut() {
            goal.stage += 1;
        }
    }

    fn true_guard(&mut self, guards: &[Guard], id: StmtId) -> Stepped<Option<StmtId>> {
        let mut numbers = Vec::new();
        for (number, guard) in guards.iter().enumerate().rev() {
            if self.held(guard.condition)? {
                numbers.push(number);
            }
        }
        numbers.reverse();
        let number = match numbers[..] {
            [] => return Ok(None),
            [only] => only,
            _ => self.choose(Options::Guards(numbers), self.program.span(id))?.to_i64().unwrap_or(0) as usize,
        };
        Ok(Some(guards[number].body))
    }
}
