//! The command-list machine: (C, ρ, μ) → (C′, ρ′, μ′) or WRONG. `schemas.rs` has the general forms.
//!
//! C is the `focus`, then what is `pending`. It shares expressions and calls with the other small steps.

mod schemas;

pub use schemas::Rule;

use super::evaluate::{Evaluated, Interrupt, Step};
use super::{Config, Observer, Task, rules};
use crate::base::Int;
use crate::imp::heap::Field;
use crate::imp::semantics::halt::Stepped;
use crate::imp::semantics::{Fault, Halt, World};
use crate::imp::syntax::{Stmt, StmtId};

#[inline(never)]
pub fn step(world: &World, config: &mut Config, observer: &mut impl Observer, id: StmtId) -> Stepped<Rule> {
    match Step::<_, false>::new(world, config, observer, id).command(id) {
        Ok(rule) => Ok(rule),
        Err(Interrupt::Call(site)) => {
            config.focus = Task::Run(rules::enter(world, config, site)?);
            Ok(Rule::Call)
        }
        Err(Interrupt::Halt(halt)) if matches!(*halt, Halt::Fault(Fault::Wrong(..), _)) => {
            config.computed.truncate(config.callers_operands());
            (config.focus, config.wrong) = (Task::Wrong, Some(halt));
            Ok(going_wrong(&world.program[id]))
        }
        Err(Interrupt::Halt(halt)) => Err(halt),
        Err(Interrupt::NotQuick) => unreachable!("this step is a full one"),
    }
}

/// The rule that leads from this first command to WRONG.
fn going_wrong(command: &Stmt) -> Rule {
    match command {
        Stmt::Assign(..) => Rule::AssignWrong,
        Stmt::If(..) => Rule::IfWrong,
        Stmt::While(..) => Rule::WhileWrong,
        Stmt::Update(_, Field::First, _) => Rule::FirstWrong,
        Stmt::Update(_, Field::Second, _) => Rule::SecondWrong,
        _ => Rule::Wrong,
    }
}

impl<O: Observer> Step<'_, O, false> {
    fn command(mut self, id: StmtId) -> Evaluated<Rule> {
        let (program, task) = (self.program, self.config.focus);
        let span = move || program.span(id);
        Ok(match program[id] {
            // 1: (x := e · C, ρ, μ) → (C, ρ[x ↦ v], μ)
            Stmt::Assign(x, e) => {
                self.assign(x, e, span)?;
                self.becomes(Rule::Assign, &[])
            }

            // 3: skip · C → C
            Stmt::Skip => self.becomes(Rule::Skip, &[]),

            // 4: (c₁; c₂) · C → c₁ · c₂ · C
            Stmt::Seq(c1, c2) => self.becomes(Rule::Seq, &[Task::Run(c1), Task::Run(c2)]),

            // 5, 6: if e then c₁ else c₂ · C → c₁ · C or c₂ · C
            Stmt::If(e, c1, c2) => match self.holds(e)? {
                true => self.becomes(Rule::IfTrue, &[Task::Run(c1)]),
                false => self.becomes(Rule::IfFalse, &[Task::Run(c2)]),
            },

            // 8, 9: while e do c · C → c · while e do c · C or C
            Stmt::While(e, c) => match self.holds(e)? {
                true => self.becomes(Rule::WhileTrue, &[Task::Run(c), task]),
                false => self.becomes(Rule::WhileFalse, &[]),
            },

            // 11: (new x · C, ρ, μ) → (C, ρ[x ↦ a], μ[a ↦ (NULL, NULL)])
            Stmt::New(x) => {
                self.config.store.allocate(x, span())?;
                self.becomes(Rule::New, &[])
            }

            // 12, 14: (x.i := e · C, ρ, μ) → (C, ρ, μ with field i of ρ(x) set to v)
            Stmt::Update(x, field, e) => {
                self.update(x, field, e, span())?;
                self.becomes(if field == Field::First { Rule::First } else { Rule::Second }, &[])
            }

            // 16: (gc · C, ρ, μ) → (C, ρ, gc(ρ, μ))
            Stmt::Gc => {
                self.config.collect(self.world);
                self.becomes(Rule::Gc, &[])
            }

            Stmt::For(e, c) => match self.turns(e, task)? {
                turns if turns > Int::ZERO => {
                    self.config.counters.push(&turns - &Int::ONE);
                    self.becomes(Rule::ForNext, &[Task::Run(c), Task::Repeat(id)])
                }
                _ => self.becomes(Rule::ForDone, &[]),
            },

            Stmt::GuardedIf(ref guards) => match self.true_guard(guards, id)? {
                Some(c) => self.becomes(Rule::IfGuard, &[Task::Run(c)]),
                None => return Err(Fault::NoGuard.at(span()).into()),
            },

            Stmt::GuardedDo(ref guards) => match self.true_guard(guards, id)? {
                Some(c) => self.becomes(Rule::DoGuard, &[Task::Run(c), task]),
                None => self.becomes(Rule::DoDone, &[]),
            },

            Stmt::Assume(e) => match self.holds(e)? {
                true => self.becomes(Rule::Assume, &[]),
                false => return Err(Box::new(Halt::Blocked(span())).into()),
            },

            Stmt::Assert(e) => match self.holds(e)? {
                true => self.becomes(Rule::Assert, &[]),
                false => return Err(Fault::Assertion.at(span()).into()),
            },

            Stmt::Return(e) => {
                let value = self.value(e)?;
                self.config.return_to_caller(self.world, value);
                Rule::Return
            }
        })
    }

    /// Puts these commands in the place of the first one.
    fn becomes(&mut self, rule: Rule, commands: &[Task]) -> Rule {
        self.forget_operands();
        self.config.pending.extend(commands.iter().rev());
        self.config.focus = self.config.next_pending();
        rule
    }
}
