//! A derivation in Hoare logic, as numbered lines that cite earlier ones.

mod build;
mod frames;

pub use build::build;

use super::Id;
use petitpas_notation::Schema;
use petitpas_solver::Prop;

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    Skip,
    Assign,
    Seq,
    If,
    While,
    Consequence,
    Variant,
    Counting,
    Guards,
    Any,
    Assume,
    Assert,
    Call,
    Body,
    Return,
    Arithmetic,
}

impl Line {
    pub fn triple(&self) -> Option<&Triple> {
        if let Claim::Triple(triple) = &self.claim { Some(triple) } else { None }
    }
}

impl Rule {
    #[rustfmt::skip]
    pub const ALL: [Self; 16] = {
        use Rule::*;
        [Skip, Assign, Seq, If, While, Consequence, Variant, Counting, Guards, Any, Assume, Assert, Call, Body, Return, Arithmetic]
    };

    #[rustfmt::skip]
    pub fn schema(self) -> Schema {
        let rule = Schema::axiom;
        match self {
            Self::Skip => rule("skip", "{P}` skip `{P}"),
            Self::Assign => rule("assign", "{Q[e/x]}` `x` := `e` `{Q}"),
            Self::Seq => rule("seq", "{P}` `S₁`; `S₂` `{Q}").given(&["{P}` `S₁` `{R}", "{R}` `S₂` `{Q}"]),
            Self::If => rule("if", "{P}` if `b` then `S₁` else `S₂` fi `{Q}").given(&["{P ∧ b}` `S₁` `{Q}", "{P ∧ ¬b}` `S₂` `{Q}"]),
            Self::While => rule("while", "{I}` while `b` do `S` od `{I ∧ ¬b}").given(&["{I ∧ b}` `S` `{I}"]),
            Self::Consequence => rule("conseq", "{P}` `S` `{Q}").given(&["P ⇒ P′", "{P′}` `S` `{Q′}", "Q′ ⇒ Q"]),
            Self::Variant => rule("variant", "[I]` while `b` do `S` od `[I ∧ ¬b]").given(&["[I ∧ b ∧ e = v]` `S` `[I ∧ e < v]", "I ∧ b ⇒ e ≥ 0"]),
            Self::Counting => rule("counting", "[∃n ∈ ℕ.` `P(n)]` while `b` do `S` od `[P(0)]").given(&["[P(n + 1)]` `S` `[P(n)]", "P(n + 1) ⇒ b", "P(0) ⇒ ¬b"]).when(&["n ∈ ℕ"]),
            Self::Guards => rule("guards", "{P}` if `…bᵢ` -> `Sᵢ…` fi `{Q}").given(&["{P ∧ bᵢ}` `Sᵢ` `{Q}"]),
            Self::Any => rule("any", "{∀c.` `a ≤ c ≤ b ⇒ Q[c/x]}` `x` := any`(a, b)` `{Q}"),
            Self::Assume => rule("assume", "{b ⇒ Q}` assume `b` `{Q}"),
            Self::Assert => rule("assert", "{b ∧ Q}` assert `b` `{Q}"),
            Self::Call => rule("call", "{∀r.` `E(e, r) ⇒ Q[r/x]}` `x` := `f(e)` `{Q}").when(&["f(p)` ensures `E(p, `result`)"]),
            Self::Body => rule("body", "{P}` begin `S` end `{R}").given(&["{P}` `S` `{R}"]),
            Self::Return => rule("exit", "{R}` exit `{Q}"),
            Self::Arithmetic => rule("arith", "P ⇒ Q").when(&["ℤ ⊨ P ⇒ Q"]),
        }
    }
}
