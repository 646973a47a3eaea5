//! The rules of ⟨S, s⟩ ⇓ s′, one arm each. `schemas.rs` has their general forms.
//!
//! Each premise starts in the state that the one before it ends in, and the last gives the final state.

use super::*;
use crate::{Fault, Halt};

/// A rule applied to a statement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Instance {
    pub rule: Rule,
    pub premises: [Option<Phrase>; 2],
}

impl Rule {
    fn from<const N: usize>(self, premises: [impl Into<Phrase>; N]) -> Instance {
        let mut premises = premises.into_iter().map(Into::into);
        Instance { rule: self, premises: [premises.next(), premises.next()] }
    }

    pub(super) fn axiom(self) -> Instance {
        Instance { rule: self, premises: [None; 2] }
    }
}

/// What a rule can ask of the state.
pub trait State {
    fn holds(&mut self, b: ExprId) -> Proved<bool>;

    /// Whether the `for` has a turn left, which is then counted.
    fn takes_turn(&mut self, count: ExprId) -> Proved<bool>;

    /// The body of a true guard.
    fn true_guard(&mut self, guards: &[Guard], span: Span) -> Proved<Option<StmtId>>;

    /// Concludes by an axiom, which has this effect on the state.
    fn apply(&mut self, rule: Rule, effect: impl FnOnce(&mut Prover) -> Proved<()>) -> Proved<Instance>;
}

/// The rule that applies to `this` statement in the state `s`.
pub fn rule_for(program: &Program, this: StmtId, s: &mut impl State) -> Proved<Instance> {
    let span = || program.span(this);
    Ok(match program[this] {
        // ⟨x := e, s⟩ ⇓ s[x ↦ ⟦e⟧s]
        Stmt::Assign(x, e) => s.apply(Rule::Assign, |s| {
            let v = s.value(e)?;
            Ok(s.config.store.write(x, v, span)?)
        })?,

        // ⟨skip, s⟩ ⇓ s
        Stmt::Skip => Rule::Skip.axiom(),

        // ⟨S₁, s⟩ ⇓ s′   ⟨S₂, s′⟩ ⇓ s″
        // ────────────────────────────
        //       ⟨S₁; S₂, s⟩ ⇓ s″
        Stmt::Seq(s1, s2) => Rule::Seq.from([s1, s2]),

        //            ⟨S₁, s⟩ ⇓ s′
        // ───────────────────────────────── if ⟦b⟧s
        // ⟨if b then S₁ else S₂ fi, s⟩ ⇓ s′
        Stmt::If(b, s1, _) if s.holds(b)? => Rule::IfTrue.from([s1]),

        //            ⟨S₂, s⟩ ⇓ s′
        // ───────────────────────────────── otherwise
        // ⟨if b then S₁ else S₂ fi, s⟩ ⇓ s′
        Stmt::If(_, _, s2) => Rule::IfFalse.from([s2]),

        // ⟨S, s⟩ ⇓ s′   ⟨while b do S od, s′⟩ ⇓ s″
        // ──────────────────────────────────────── if ⟦b⟧s
        //        ⟨while b do S od, s⟩ ⇓ s″
        Stmt::While(b, body) if s.holds(b)? => Rule::WhileTrue.from([body, this]),

        // ⟨while b do S od, s⟩ ⇓ s otherwise
        Stmt::While(..) => Rule::WhileFalse.axiom(),

        // ⟨S, s⟩ ⇓ s′   ⟨for n do S od, s′⟩ ⇓ s″
        // ────────────────────────────────────── if ⟦e⟧s = n + 1 > 0
        //        ⟨for e do S od, s⟩ ⇓ s″
        Stmt::For(e, body) if s.takes_turn(e)? => Rule::ForNext.from([body.into(), Phrase::Repeat(this)]),

        // ⟨for e do S od, s⟩ ⇓ s otherwise
        Stmt::For(..) => Rule::ForDone.axiom(),

        //          ⟨Sᵢ, s⟩ ⇓ s′
        // ──────────────────────────── if ⟦bᵢ⟧s
        // ⟨if … bᵢ -> Sᵢ … fi, s⟩ ⇓ s′
        Stmt::GuardedIf(ref guards) => match s.true_guard(guards, span())? {
            Some(body) => Rule::IfGuard.from([body]),
            None => return Err(Fault::NoGuard.at(span()).into()),
        },

        // ⟨Sᵢ, s⟩ ⇓ s′   ⟨do … od, s′⟩ ⇓ s″
        // ───────────────────────────────── if ⟦bᵢ⟧s, and ⟨do … od, s⟩ ⇓ s if no guard is true
        //   ⟨do … bᵢ -> Sᵢ … od, s⟩ ⇓ s″
        Stmt::GuardedDo(ref guards) => match s.true_guard(guards, span())? {
            Some(body) => Rule::DoGuard.from([body, this]),
            None => Rule::DoDone.axiom(),
        },

        // ⟨assume b, s⟩ ⇓ s if ⟦b⟧s
        Stmt::Assume(b) if s.holds(b)? => Rule::Assume.axiom(),
        Stmt::Assume(_) => return Err(Box::new(Halt::Blocked(span())).into()),

        // ⟨assert b, s⟩ ⇓ s if ⟦b⟧s
        Stmt::Assert(b) if s.holds(b)? => Rule::Assert.axiom(),
        Stmt::Assert(_) => return Err(Fault::Assertion.at(span()).into()),

        // ⟨return e, s⟩ ⇓ (⟦e⟧s, s)
        Stmt::Return(e) => s.apply(Rule::Return, |s| s.value(e).map(|v| s.config.returned = Some(v)))?,

        // ⟨new x, s⟩ ⇓ s[x ↦ a, a ↦ (null, null)] for a fresh a
        Stmt::New(x) => s.apply(Rule::New, |s| Ok(s.config.store.allocate(x, span)?))?,

        // ⟨x.1 := e, s⟩ ⇓ s[s(x) ↦ (⟦e⟧s, v₂)], and likewise for the second field
        Stmt::Update(x, i, e) => {
            s.apply(if i == Field::First { Rule::SetFirst } else { Rule::SetSecond }, |s| {
                let (v, a) = (s.value(e)?, s.config.store.read(s.world, x, span)?);
                Ok(s.config.store.update(&a, i, v, span)?)
            })?
        }

        // ⟨gc, s⟩ ⇓ gc(s)
        Stmt::Gc => s.apply(Rule::Gc, |s| {
            s.config.store.collect(s.world.collector, s.config.values.iter());
            Ok(())
        })?,
    })
}

/// A first premise that ends in (v, s′) gives that to the conclusion, by a rule with no second premise.
pub fn rule_after_return(rule: Rule) -> Rule {
    match rule {
        Rule::Seq => Rule::SeqReturn,
        Rule::WhileTrue => Rule::WhileReturn,
        Rule::ForNext => Rule::ForReturn,
        Rule::DoGuard => Rule::DoReturn,
        _ => unreachable!("no other rule has two premises"),
    }
}

impl Instance {
    /// The rule for a statement if the test with this number passed, or if none did. No state is consulted.
    pub fn supposing(program: &Program, id: StmtId, passed: Option<usize>) -> Option<Self> {
        rule_for(program, id, &mut Supposition(passed)).ok()
    }
}

struct Supposition(Option<usize>);

impl State for Supposition {
    fn holds(&mut self, _: ExprId) -> Proved<bool> {
        Ok(self.0.is_some())
    }

    fn takes_turn(&mut self, count: ExprId) -> Proved<bool> {
        self.holds(count)
    }

    fn true_guard(&mut self, guards: &[Guard], _: Span) -> Proved<Option<StmtId>> {
        Ok(self.0.map(|number| guards[number].body))
    }

    fn apply(&mut self, rule: Rule, _: impl FnOnce(&mut Prover) -> Proved<()>) -> Proved<Instance> {
        Ok(rule.axiom())
    }
}
