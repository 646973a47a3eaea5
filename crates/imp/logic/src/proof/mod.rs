//! A derivation in Hoare logic, as numbered lines that cite earlier ones.

mod build;
mod frames;

pub use build::build;

use crate::prelude::*;
use petitpas_notation::rules;

#[derive(Clone, Debug)]
pub struct Line {
    pub rule: Rule,
    pub claim: Claim,
    pub premises: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Claim {
    Triple(Triple),
    Implication(Prop, Prop),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Triple {
    pub pre: Prop,
    pub command: Id,
    pub post: Prop,
}

rules! {
    Skip("skip", "{P}` skip `{P}"),
    Assign("assign", "{Q[e/x]}` `x` := `e` `{Q}"),
    Seq("seq", "{P}` `S₁`; `S₂` `{Q}").given(&["{P}` `S₁` `{R}", "{R}` `S₂` `{Q}"]),
    If("if", "{P}` if `b` then `S₁` else `S₂` fi `{Q}").given(&["{P ∧ b}` `S₁` `{Q}", "{P ∧ ¬b}` `S₂` `{Q}"]),
    While("while", "{I}` while `b` do `S` od `{I ∧ ¬b}").given(&["{I ∧ b}` `S` `{I}"]),
    Consequence("conseq", "{P}` `S` `{Q}").given(&["P ⇒ P′", "{P′}` `S` `{Q′}", "Q′ ⇒ Q"]),
    Variant("variant", "[I]` while `b` do `S` od `[I ∧ ¬b]").given(&["[I ∧ b ∧ e = v]` `S` `[I ∧ e < v]", "I ∧ b ⇒ e ≥ 0"]),
    Counting("counting", "[∃n ∈ ℕ.` `P(n)]` while `b` do `S` od `[P(0)]").given(&["[P(n + 1)]` `S` `[P(n)]", "P(n + 1) ⇒ b", "P(0) ⇒ ¬b"]).when(&["n ∈ ℕ"]),
    Guards("guards", "{P}` if `…bᵢ` -> `Sᵢ…` fi `{Q}").given(&["{P ∧ bᵢ}` `Sᵢ` `{Q}"]),
    Any("any", "{∀c.` `a ≤ c ≤ b ⇒ Q[c/x]}` `x` := any`(a, b)` `{Q}"),
    Assume("assume", "{b ⇒ Q}` assume `b` `{Q}"),
    Assert("assert", "{b ∧ Q}` assert `b` `{Q}"),
    Call("call", "{∀r.` `E(e, r) ⇒ Q[r/x]}` `x` := `f(e)` `{Q}").when(&["f(p)` ensures `E(p, `result`)"]),
    Body("body", "{P}` begin `S` end `{R}").given(&["{P}` `S` `{R}"]),
    Return("exit", "{R}` exit `{Q}"),
    Arithmetic("arith", "P ⇒ Q").when(&["ℤ ⊨ P ⇒ Q"]),
}

impl Line {
    pub fn triple(&self) -> Option<&Triple> {
        if let Claim::Triple(triple) = &self.claim { Some(triple) } else { None }
    }
}
