//! ⟦e⟧s within one small step, from left to right, up to the first call that has not returned yet.

use super::words::Words;
use super::{Config, Observer};
use crate::base::{Int, Span};
use crate::imp::Value;
use crate::imp::heap::Field;
use crate::imp::semantics::{Choice, Halt, Options, World, operators};
use crate::imp::syntax::{Expr, ExprId, Program, Shortcut, StmtId, Var};

/// Why an expression has no value in this step.
pub enum Interrupt {
    /// This call comes first. Its arguments are the last operands computed.
    Call(ExprId),
    Halt(Box<Halt>),
    /// It takes more than machine words, and the step is a quick one. Nothing has changed.
    NotQuick,
}

impl From<Box<Halt>> for Interrupt {
    fn from(halt: Box<Halt>) -> Self {
        Self::Halt(halt)
    }
}

pub type Evaluated<T> = Result<T, Interrupt>;

/// One step under way. A `QUICK` one follows the same rules, but gives up where `words.rs` does.
pub struct Step<'a, O, const QUICK: bool> {
    pub world: &'a World,
    pub program: &'a Program,
    pub config: &'a mut Config,
    pub observer: &'a mut O,
    /// The first of the configuration's computed operands that this step has not passed yet.
    next_computed: usize,
    /// Only a statement that calls needs to remember its operands.
    calls: bool,
}

impl<'a, O: Observer, const QUICK: bool> Step<'a, O, QUICK> {
    #[inline(always)]
    pub fn new(world: &'a World, config: &'a mut Config, observer: &'a mut O, id: StmtId) -> Self {
        let calls = !QUICK && world.program.stmt_calls(id);
        let next_computed = if calls { config.callers_operands() } else { usize::MAX };
        Self { world, program: &world.program, config, observer, next_computed, calls }
    }

    /// What only a full step can do.
    #[inline(always)]
    pub fn in_full(&mut self) -> Evaluated<&mut Self> {
        if QUICK { Err(Interrupt::NotQuick) } else { Ok(self) }
    }

    #[inline(always)]
    pub fn forget_operands(&mut self) {
        if self.calls {
            self.config.computed.truncate(self.config.callers_operands());
        }
    }

    /// The value of a statement's only expression. Nothing comes after it, so it is not remembered.
    #[inline(always)]
    pub fn value(&mut self, e: ExprId) -> Evaluated<Value> {
        let value = match self.in_full()?.remembered(e) {
            Some(value) => value,
            None => self.afresh(e)?,
        };
        self.observer.evaluated(&value);
        Ok(value)
    }

    #[inline(always)]
    pub fn holds(&mut self, b: ExprId) -> Evaluated<bool> {
        if let Some(holds) = Words(self.program, &self.config.store).truth(b, self.observer) {
            self.observer.evaluated(&Value::Bool(holds));
            return Ok(holds);
        }
        let (program, value) = (self.program, self.value(b)?);
        Ok(operators::truth(&value, || program.expr_span(b))?)
    }

    /// A call in a later guard must not have this one evaluated again.
    pub fn guard_holds(&mut self, b: ExprId) -> Evaluated<bool> {
        let (program, value) = (self.program, self.operand(b)?);
        self.observer.evaluated(&value);
        Ok(operators::truth(&value, || program.expr_span(b))?)
    }

    /// s[x ↦ ⟦e⟧s]
    #[inline(always)]
    pub fn assign(&mut self, x: Var, e: ExprId, at: impl Fn() -> Span) -> Evaluated<()> {
        if QUICK
            && let Some(n) = Words(self.program, &self.config.store).integer(e, self.observer)
            && self.config.store.overwrite_word(x, n)
        {
            self.observer.evaluated(&Value::Int(n.into()));
            return Ok(());
        }
        let value = self.value(e)?;
        Ok(self.config.store.write(x, value, at)?)
    }

    /// Sets a field of the cell that x points to, once e has been evaluated.
    #[inline(always)]
    pub fn update(&mut self, x: Var, field: Field, e: ExprId, at: Span) -> Evaluated<()> {
        let value = self.value(e)?;
        let pointer = self.config.store.read(self.world, x, || at)?;
        Ok(self.config.store.update(&pointer, field, value, at)?)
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

    /// Takes the value that an earlier step put in the operand's place, or computes it and puts it there.
    #[inline(always)]
    fn operand(&mut self, e: ExprId) -> Evaluated<Value> {
        if !self.calls {
            return self.afresh(e);
        }
        let place = self.next_computed;
        let value = match self.remembered(e) {
            Some(value) => value,
            None => {
                let value = self.afresh(e)?;
                self.config.computed.truncate(place);
                self.config.computed.push((e, value.clone()));
                value
            }
        };
        self.next_computed = place + 1;
        Ok(value)
    }

    #[inline(always)]
    fn remembered(&self, e: ExprId) -> Option<Value> {
        let (replaced, value) = self.config.computed.get(self.next_computed)?;
        (*replaced == e).then(|| value.clone())
    }

    #[inline(always)]
    fn afresh(&mut self, e: ExprId) -> Evaluated<Value> {
        let words = Words(self.program, &self.config.store);
        let quick = match self.program.shortcut(e) {
            Shortcut::Arith(..) => words.nested(e, self.observer).map(|n| Value::Int(n.into())),
            Shortcut::None => None,
            _ => words.stored(e, self.observer).cloned(),
        };
        quick.map_or_else(|| self.evaluate(e), Ok)
    }

    fn condition(&mut self, b: ExprId) -> Evaluated<bool> {
        let value = self.operand(b)?;
        Ok(operators::truth(&value, || self.program.expr_span(b))?)
    }
}

impl Config {
    /// How many of the computed operands belong to the callers.
    pub fn callers_operands(&self) -> usize {
        self.frames.last().map_or(0, |frame| frame.computed as usize)
    }
}
