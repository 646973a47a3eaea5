//! The small-step rules, one arm each. `schemas.rs` has their general forms.

use super::evaluate::{Evaluated, Interrupt, Step};
use super::{Config, Frame, Observer, Rule, Task, list};
use crate::base::Int;
use crate::imp::Value;
use crate::imp::heap::Field;
use crate::imp::semantics::halt::Stepped;
use crate::imp::semantics::{Fault, Halt, Options, World, operators};
use crate::imp::syntax::{Expr, ExprId, Guard, Program, Stmt, StmtId};

/// Takes the step if machine words are enough for it, as they are for most.
#[inline(always)]
pub fn quick_step(world: &World, config: &mut Config) -> Option<Rule> {
    if config.is_command_list {
        return None;
    }
    let id = config.focus.origin()?;
    Step::<_, true>::new(world, config, &mut (), id).axiom(id).ok()
}

#[inline(always)]
pub fn step(world: &World, config: &mut Config, observer: &mut impl Observer) -> Stepped<Rule> {
    let Some(id) = config.focus.origin() else { return Err(stuck(world, config)) };
    if config.is_command_list {
        return list::step(world, config, observer, id).map(Rule::Command);
    }
    match Step::<_, false>::new(world, config, observer, id).axiom(id) {
        Ok(rule) => Ok(rule),
        // ⟨S[f(e)], s⟩ ∷ K → ⟨S₀, globals(s)[x ↦ ⟦e⟧s]⟩ ∷ ⟨S[□], s⟩ ∷ K
        Err(Interrupt::Call(site)) => {
            let body = enter(world, config, site)?;
            config.focus_on(&world.program, Task::Run(body));
            Ok(Rule::Call)
        }
        Err(Interrupt::Halt(halt)) => Err(halt),
        Err(Interrupt::NotQuick) => unreachable!("this step is a full one"),
    }
}

impl<O: Observer, const QUICK: bool> Step<'_, O, QUICK> {
    #[inline(always)]
    fn axiom(mut self, id: StmtId) -> Evaluated<Rule> {
        let program = self.program;
        let span = move || program.span(id);
        Ok(match (&program[id], self.config.focus) {
            // ⟨x := e, s⟩ → s[x ↦ ⟦e⟧s]
            (&Stmt::Assign(x, e), _) => {
                self.assign(x, e, span)?;
                self.finish(Rule::Assign)
            }

            // ⟨skip, s⟩ → s
            (Stmt::Skip, _) | (Stmt::While(..), Task::Leave(_)) => self.finish(Rule::Skip),

            // ⟨if b then S₁ else S₂ fi, s⟩ → ⟨S₁, s⟩ or ⟨S₂, s⟩
            (&Stmt::If(b, s1, s2), _) => match self.holds(b)? {
                true => self.continue_with(Rule::IfTrue, Task::Run(s1)),
                false => self.continue_with(Rule::IfFalse, Task::Run(s2)),
            },

            // ⟨while b do S od, s⟩ → ⟨if b then S; while b do S od else skip fi, s⟩
            (Stmt::While(..), Task::Run(_)) => self.continue_with(Rule::While, Task::Unfolded(id)),

            // The two `if` rules, on the statement that `while` built.
            (&Stmt::While(b, body), _) => match self.holds(b)? {
                true => self.continue_with_both(Rule::IfTrue, body, Task::Run(id)),
                false => self.continue_with(Rule::IfFalse, Task::Leave(id)),
            },

            // ⟨for e do S od, s⟩ → ⟨S; for n do S od, s⟩ if ⟦e⟧s = n + 1 > 0, and → s otherwise
            (&Stmt::For(e, body), task) => match self.in_full()?.turns(e, task)? {
                turns if turns > Int::ZERO => {
                    self.config.counters.push(&turns - &Int::ONE);
                    self.continue_with_both(Rule::ForNext, body, Task::Repeat(id))
                }
                _ => self.finish(Rule::ForDone),
            },

            // ⟨if … bᵢ -> Sᵢ … fi, s⟩ → ⟨Sᵢ, s⟩ for a true bᵢ
            (Stmt::GuardedIf(guards), _) => match self.in_full()?.true_guard(guards, id)? {
                Some(body) => self.continue_with(Rule::IfGuard, Task::Run(body)),
                None => return Err(Fault::NoGuard.at(span()).into()),
            },

            // ⟨do … bᵢ -> Sᵢ … od, s⟩ → ⟨Sᵢ; do … od, s⟩ for a true bᵢ, and → s if there is none
            (Stmt::GuardedDo(guards), _) => match self.in_full()?.true_guard(guards, id)? {
                Some(body) => self.continue_with_both(Rule::DoGuard, body, Task::Run(id)),
                None => self.finish(Rule::DoDone),
            },

            // ⟨assume b, s⟩ → s if b holds
            (&Stmt::Assume(b), _) => match self.holds(b)? {
                true => self.finish(Rule::Assume),
                false => return Err(Box::new(Halt::Blocked(span())).into()),
            },

            // ⟨assert b, s⟩ → s if b holds
            (&Stmt::Assert(b), _) => match self.holds(b)? {
                true => self.finish(Rule::Assert),
                false => return Err(Fault::Assertion.at(span()).into()),
            },

            // ⟨return e; …, s′⟩ ∷ ⟨S[□], s⟩ ∷ K → ⟨S[⟦e⟧s′], s[globals(s′)]⟩ ∷ K
            (&Stmt::Return(e), _) => {
                let value = self.value(e)?;
                self.config.return_to_caller(self.world, value);
                Rule::Return
            }

            // ⟨new x, s⟩ → s[x ↦ a, a ↦ (null, null)] for a fresh a
            (&Stmt::New(x), _) => {
                self.in_full()?.config.store.allocate(x, span())?;
                self.finish(Rule::New)
            }

            // ⟨x.1 := e, s⟩ → s[s(x) ↦ (⟦e⟧s, v₂)], and likewise for the second field
            (&Stmt::Update(x, field, e), _) => {
                self.in_full()?.update(x, field, e, span())?;
                self.finish(if field == Field::First { Rule::SetFirst } else { Rule::SetSecond })
            }

            // ⟨gc, s⟩ → gc(s)
            (Stmt::Gc, _) => {
                let world = self.world;
                self.in_full()?.config.collect(world);
                self.finish(Rule::Gc)
            }

            (Stmt::Seq(..), _) => unreachable!("the focus is always to the left of every `;`"),
        })
    }

    /// The axiom led to ⟨S′, s′⟩. Around it, `seq-step` leaves what is pending alone.
    #[inline(always)]
    fn continue_with(&mut self, rule: Rule, next: Task) -> Rule {
        self.forget_operands();
        self.config.focus_on(self.program, next);
        rule
    }

    /// The axiom led to ⟨S₁; S₂, s′⟩.
    #[inline(always)]
    fn continue_with_both(&mut self, rule: Rule, first: StmtId, second: Task) -> Rule {
        self.config.pending.push(second);
        self.continue_with(rule, Task::Run(first))
    }

    /// The axiom led to a final state. By `seq-done`, ⟨S₁; S₂, s⟩ → ⟨S₂, s′⟩.
    #[inline(always)]
    fn finish(&mut self, rule: Rule) -> Rule {
        self.observer.finished();
        let next = self.config.next_pending();
        self.continue_with(rule, next)
    }

    pub(super) fn turns(&mut self, count: ExprId, task: Task) -> Evaluated<Int> {
        let value = match task {
            Task::Repeat(_) => Value::Int(self.config.counters.pop().unwrap_or(Int::ZERO)),
            _ => self.value(count)?,
        };
        self.observer.evaluated(&value);
        Ok(operators::integer(&value, || self.program.expr_span(count))?.clone())
    }

    /// Evaluates every guard. There is a choice only when several are true.
    pub(super) fn true_guard(&mut self, guards: &[Guard], id: StmtId) -> Evaluated<Option<StmtId>> {
        let (mut first, mut others) = (None, Vec::new());
        for (number, guard) in guards.iter().enumerate() {
            match (self.guard_holds(guard.condition)?, first) {
                (true, None) => first = Some(number),
                (true, Some(_)) => others.push(number),
                (false, _) => {}
            }
        }
        let Some(mut number) = first else { return Ok(None) };
        if !others.is_empty() {
            others.insert(0, number);
            number =
                self.choose(Options::Guards(others), self.program.span(id))?.to_i64().unwrap_or(0) as usize;
        }
        self.observer.took(number);
        Ok(Some(guards[number].body))
    }
}

/// Pushes the frame of a call, and gives the body to run in it.
#[inline(always)]
pub(super) fn enter(world: &World, config: &mut Config, site: ExprId) -> Stepped<StmtId> {
    let program = &*world.program;
    let Expr::Call(function, ref arguments) = program[site] else { unreachable!("only a call interrupts") };
    let values =
        config.computed[config.computed.len() - arguments.len()..].iter().map(|(_, value)| value.clone());
    config.store.enter(world, &program[function], values, program.expr_span(site))?;
    config.frames.push(Frame {
        function,
        site,
        caller: config.focus,
        pending: config.pending.len() as u32,
        computed: config.computed.len() as u32,
        counters: config.counters.len() as u32,
    });
    Ok(program[function].body)
}

#[cold]
fn stuck(world: &World, config: &Config) -> Box<Halt> {
    match (&config.wrong, config.frames.last()) {
        (Some(fault), _) => fault.clone(),
        (_, Some(frame)) => Fault::NoReturn(frame.function).at(world.program[frame.function].end),
        _ => world.check_inputs().err().unwrap_or_else(|| Box::new(Halt::Done)),
    }
}

impl Config {
    /// Goes down the left of every `;`, to the statement where an axiom applies.
    #[inline(always)]
    pub(super) fn focus_on(&mut self, program: &Program, mut task: Task) {
        while let Task::Run(id) = task
            && let Stmt::Seq(first, second) = program[id]
        {
            self.pending.push(Task::Run(second));
            task = Task::Run(first);
        }
        self.focus = task;
    }

    /// What the innermost frame has to run next.
    #[inline(always)]
    pub(super) fn next_pending(&mut self) -> Task {
        let callers_share = self.frames.last().map_or(0, |frame| frame.pending as usize);
        let next = if self.pending.len() > callers_share { self.pending.pop() } else { None };
        next.unwrap_or(Task::Finished)
    }

    #[inline(always)]
    pub(super) fn return_to_caller(&mut self, world: &World, value: Value) {
        let frame = self.frames.pop().expect("`return` outside a function is refused before the run");
        self.store.leave(world);
        self.pending.truncate(frame.pending as usize);
        self.counters.truncate(frame.counters as usize);
        self.computed.truncate(frame.computed as usize - world.program[frame.function].arity);
        self.computed.push((frame.site, value));
        self.focus = frame.caller;
    }
}
