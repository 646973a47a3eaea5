//! ⟦e⟧s within one small step, from left to right, up to the first call that has not returned yet.

use super::words::Words;
use super::{Config, Observer};
use crate::base::{Int, Span};
use crate::imp::Value;
use crate::imp::heap::Field;
use crate::imp::semantics::{Choice, Halt, Options, World, operators};
use crate::imp::syntax::{Expr, ExprId, Program, Var};

/// Why an expression has no value in this step.
pub enum Interrupt {
    /// This call comes first. Its arguments are the last operands computed.
    Call(ExprId),
    Halt(Box<Halt>),
}

impl From<Box<Halt>> for Interrupt {
    fn from(halt: Box<Halt>) -> Self {
        Self::Halt(halt)
    }
}

pub type Evaluated<T> = Result<T, Interrupt>;

/// One step under way. Only a statement that `CALLS` needs to remember its operands.
pub struct Step<'a, O, const CALLS: bool> {
    pub world: &'a World,
    pub program: &'a Program,
    pub config: &'a mut Config,
    pub observer: &'a mut O,
    /// The first of the configuration's computed operands that this step has not passed yet.
    next_computed: usize,
}

impl<'a, O: Observer, const CALLS: bool> Step<'a, O, CALLS> {
    #[inline(always)]
    pub fn new(world: &'a World, config: &'a mut Config, observer: &'a mut O) -> Self {
        let next_computed = if CALLS { config.callers_operands() } else { 0 };
        Self { world, program: &world.program, config, observer, next_computed }
    }

    #[inline(always)]
    pub fn forget_operands(&mut self) {
        if CALLS {
            self.config.computed.truncate(self.config.callers_operands());
        }
    }

    /// The value of a statement's own expression.
    #[inline(always)]
    pub fn value(&mut self, e: ExprId) -> Evaluated<Value> {
        let value = self.apart(|step| step.operand(e))?;
        self.observer.evaluated(&value);
        Ok(value)
    }

    #[inline(always)]
    pub fn holds(&mut self, b: ExprId) -> Evaluated<bool> {
        if !CALLS && let Some(holds) = Words(self.program, &self.config.store).comparison(b, self.observer) {
            self.observer.evaluated(&Value::Bool(holds));
            return Ok(holds);
        }
        let (program, value) = (self.program, self.value(b)?);
        Ok(operators::truth(&value, || program.expr_span(b))?)
    }

    /// s[x ↦ ⟦e⟧s]
    #[inline(always)]
    pub fn assign(&mut self, x: Var, e: ExprId, at: impl Fn() -> Span) -> Evaluated<()> {
        if !CALLS
            && let Some(n) = Words(self.program, &self.config.store).value(e, self.observer)
            && self.config.store.overwrite_word(x, n)
        {
            self.observer.evaluated(&Value::Int(n.into()));
            return Ok(());
        }
        let value = self.value(e)?;
        Ok(self.config.store.write(x, value, at)?)
    }

    /// Sets a field of the cell that x points to, once e has been evaluated.
    #[inline(never)]
    pub fn update(&mut self, x: Var, field: Field, e: ExprId, at: Span) -> Evaluated<()> {
        let value = self.value(e)?;
        let pointer = self.config.store.read(self.world, x, || at)?;
        Ok(self.config.store.update(&pointer, field, value, at)?)
    }

    /// Lends a copy of the step to code that is not inlined, so that this one can stay in registers.
    #[inline(always)]
    pub fn apart<T>(&mut self, work: impl FnOnce(&mut Step<O, CALLS>) -> T) -> T {
        let mut copy = Step { config: &mut *self.config, observer: &mut *self.observer, ..*self };
        let result = work(&mut copy);
        self.next_computed = copy.next_computed;
        result
    }

    pub fn choose(&mut self, options: Options, span: Span) -> Evaluated<Int> {
        let choice = Choice { position: self.config.choices_made, options, span };
        let picked = self.world.choices.make(&choice)?;
        self.config.choices_made += 1;
        self.observer.chose(&choice, &picked);
        Ok(picked)
    }

    #[inline(never)]
    fn evaluate(&mut self, e: ExprId) -> Evaluated<Value> {
        let program = self.program;
        let span = || program.expr_span(e);
        Ok(match program[e] {
            Expr::Literal(ref value) => operators::fitted(program, value.clone(), span)?,
            Expr::Var(x) => {
                let value = self.config.store.read(self.world, x, span)?;
                self.observer.read(x, &value);
                value
            }
            Expr::Arith(op, a, b) => {
                operators::arithmetic(program, op, &self.operand(a)?, &self.operand(b)?, span)?
            }
            Expr::Negate(a) => operators::negation(program, &self.operand(a)?, span)?,
            Expr::Select(a, field) => {
                let pointer = self.operand(a)?;
                self.config.store.select(&pointer, field, span)?
            }
            Expr::Compare(first, ref links) => {
                let mut left = self.operand(first)?;
                for &(relation, next) in links {
                    let right = self.operand(next)?;
                    if !operators::compare(relation, &left, &right, span)? {
                        return Ok(Value::Bool(false));
                    }
                    left = right;
                }
                Value::Bool(true)
            }
            Expr::Not(a) => Value::Bool(!self.condition(a)?),
            Expr::And(a, b) => Value::Bool(self.condition(a)? && self.condition(b)?),
            Expr::Or(a, b) => Value::Bool(self.condition(a)? || self.condition(b)?),
            Expr::Any => Value::Int(self.choose(Options::any(program), span())?),
            Expr::Coin => Value::Int(self.choose(Options::coin(), span())?),
            Expr::AnyBetween(a, b) => {
                let (low, high) = (self.operand(a)?, self.operand(b)?);
                let (low, high) = operators::integers(&low, &high, span)?;
                Value::Int(self.choose(Options::Between(low.clone(), high.clone()), span())?)
            }
            Expr::Call(_, ref arguments) => {
                for &argument in arguments {
                    self.operand(argument)?;
                }
                return Err(Interrupt::Call(e));
            }
        })
    }

    fn operand(&mut self, e: ExprId) -> Evaluated<Value> {
        if CALLS { self.remembered(e) } else { self.evaluate(e) }
    }

    fn condition(&mut self, b: ExprId) -> Evaluated<bool> {
        let value = self.operand(b)?;
        Ok(operators::truth(&value, || self.program.expr_span(b))?)
    }

    /// Takes the value that an earlier step put in the operand's place, or computes it and puts it there.
    fn remembered(&mut self, e: ExprId) -> Evaluated<Value> {
        let place = self.next_computed;
        let value = match self.config.computed.get(place) {
            Some((replaced, value)) if *replaced == e => value.clone(),
            _ => {
                let value = self.evaluate(e)?;
                self.config.computed.truncate(place);
                self.config.computed.push((e, value.clone()));
                value
            }
        };
        self.next_computed = place + 1;
        Ok(value)
    }
}

impl Config {
    /// How many of the computed operands belong to the callers.
    pub fn callers_operands(&self) -> usize {
        self.frames.last().map_or(0, |frame| frame.computed as usize)
    }
}
