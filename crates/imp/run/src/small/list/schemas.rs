//! The rules of the command-list machine in general form. The first sixteen go by their numbers.

use crate::small;
use petitpas_notation::Schema;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Assign,
    AssignWrong,
    Skip,
    Seq,
    IfTrue,
    IfFalse,
    IfWrong,
    WhileTrue,
    WhileFalse,
    WhileWrong,
    New,
    First,
    FirstWrong,
    Second,
    SecondWrong,
    Gc,
    ForNext,
    ForDone,
    IfGuard,
    DoGuard,
    DoDone,
    Assume,
    Assert,
    Call,
    Return,
    Wrong,
}

impl Rule {
    #[rustfmt::skip]
    pub const ALL: [Self; 26] = {
        use Rule::*;
        [
            Assign, AssignWrong, Skip, Seq, IfTrue, IfFalse, IfWrong, WhileTrue, WhileFalse, WhileWrong, New, First,
            FirstWrong, Second, SecondWrong, Gc, ForNext, ForDone, IfGuard, DoGuard, DoDone, Assume, Assert, Call,
            Return, Wrong,
        ]
    };

    #[rustfmt::skip]
    pub fn schema(self) -> Schema {
        let rule = Schema::axiom;
        match self {
            Self::Assign => rule("1", "(x` := `e · C, ρ, μ) → (C, ρ[x ↦ v], μ)").when(&["⟦e⟧ρμ = v"]),
            Self::AssignWrong => rule("2", "(x` := `e · C, ρ, μ) → `WRONG`").when(&["⟦e⟧ρμ = `Wrong`"]),
            Self::Skip => rule("3", "(`skip` · C, ρ, μ) → (C, ρ, μ)"),
            Self::Seq => rule("4", "((c₁`; `c₂) · C, ρ, μ) → (c₁ · c₂ · C, ρ, μ)"),
            Self::IfTrue => rule("5", "(`if `e` then `c₁` else `c₂` fi` · C, ρ, μ) → (c₁ · C, ρ, μ)").when(&["⟦e⟧ρμ = n ≠ 0"]),
            Self::IfFalse => rule("6", "(`if `e` then `c₁` else `c₂` fi` · C, ρ, μ) → (c₂ · C, ρ, μ)").when(&["⟦e⟧ρμ = 0"]),
            Self::IfWrong => rule("7", "(`if `e` then `c₁` else `c₂` fi` · C, ρ, μ) → `WRONG`").when(&["⟦e⟧ρμ ∉ ℤ"]),
            Self::WhileTrue => rule("8", "(`while `e` do `c` od` · C, ρ, μ) → (c · `while `e` do `c` od` · C, ρ, μ)").when(&["⟦e⟧ρμ = n ≠ 0"]),
            Self::WhileFalse => rule("9", "(`while `e` do `c` od` · C, ρ, μ) → (C, ρ, μ)").when(&["⟦e⟧ρμ = 0"]),
            Self::WhileWrong => rule("10", "(`while `e` do `c` od` · C, ρ, μ) → `WRONG`").when(&["⟦e⟧ρμ ∉ ℤ"]),
            Self::New => rule("11", "(`new `x · C, ρ, μ) → (C, ρ[x ↦ a], μ[a ↦ (`null`, `null`)])").when(&["a ∉ `dom `μ"]),
            Self::First => rule("12", "(x`.1 := `e · C, ρ, μ) → (C, ρ, μ[ρ(x) ↦ (v, v₂)])").when(&["μ(ρ(x)) = (v₁, v₂)", "⟦e⟧ρμ = v"]),
            Self::FirstWrong => rule("13", "(x`.1 := `e · C, ρ, μ) → `WRONG`").when(&["ρ(x) ∉ `dom `μ ∨ ⟦e⟧ρμ = `Wrong`"]),
            Self::Second => rule("14", "(x`.2 := `e · C, ρ, μ) → (C, ρ, μ[ρ(x) ↦ (v₁, v)])").when(&["μ(ρ(x)) = (v₁, v₂)", "⟦e⟧ρμ = v"]),
            Self::SecondWrong => rule("15", "(x`.2 := `e · C, ρ, μ) → `WRONG`").when(&["ρ(x) ∉ `dom `μ ∨ ⟦e⟧ρμ = `Wrong`"]),
            Self::Gc => rule("16", "(`gc` · C, ρ, μ) → (C, ρ, `gc`(ρ, μ))"),
            Self::ForNext => rule("for-next", "(`for `e` do `c` od` · C, ρ, μ) → (c · `for `n` do `c` od` · C, ρ, μ)").when(&["⟦e⟧ρμ = n + 1", "n ≥ 0"]),
            Self::ForDone => rule("for-done", "(`for `e` do `c` od` · C, ρ, μ) → (C, ρ, μ)").when(&["⟦e⟧ρμ ≤ 0"]),
            Self::IfGuard => rule("if-guard", "(`if `…eᵢ` -> `cᵢ…` fi` · C, ρ, μ) → (cᵢ · C, ρ, μ)").when(&["⟦eᵢ⟧ρμ = n ≠ 0"]),
            Self::DoGuard => rule("do-guard", "(D · C, ρ, μ) → (cᵢ · D · C, ρ, μ)").when(&["D = `do `…eᵢ` -> `cᵢ…` od`", "⟦eᵢ⟧ρμ = n ≠ 0"]),
            Self::DoDone => rule("do-done", "(`do `…eᵢ` -> `cᵢ…` od` · C, ρ, μ) → (C, ρ, μ)").when(&["∀i, ⟦eᵢ⟧ρμ = 0"]),
            Self::Assume => rule("assume", "(`assume `e · C, ρ, μ) → (C, ρ, μ)").when(&["⟦e⟧ρμ = n ≠ 0"]),
            Self::Assert => rule("assert", "(`assert `e · C, ρ, μ) → (C, ρ, μ)").when(&["⟦e⟧ρμ = n ≠ 0"]),
            Self::Call => rule("call", "(c[f(e)] · C, ρ, μ) ∷ K → (c₀, `globals`(ρ)[x ↦ ⟦e⟧ρμ], μ) ∷ (c[□] · C, ρ) ∷ K").when(&["`func `f(x)` do `c₀` od`"]),
            Self::Return => rule("return", "(`return `e · C′, ρ′, μ) ∷ (c[□] · C, ρ) ∷ K → (c[⟦e⟧ρ′μ] · C, ρ[`globals`(ρ′)], μ) ∷ K"),
            Self::Wrong => rule("wrong", "(c[e] · C, ρ, μ) → `WRONG`").when(&["⟦e⟧ρμ = `Wrong`"]),
        }
    }

    /// The rule of the other small steps that does the same work, so that one sentence explains both.
    pub fn counterpart(self) -> Option<small::Rule> {
        use small::Rule as Sos;
        Some(match self {
            Self::Assign => Sos::Assign,
            Self::Skip => Sos::Skip,
            Self::IfTrue | Self::WhileTrue => Sos::IfTrue,
            Self::IfFalse | Self::WhileFalse => Sos::IfFalse,
            Self::New => Sos::New,
            Self::First => Sos::SetFirst,
            Self::Second => Sos::SetSecond,
            Self::Gc => Sos::Gc,
            Self::ForNext => Sos::ForNext,
            Self::ForDone => Sos::ForDone,
            Self::IfGuard => Sos::IfGuard,
            Self::DoGuard => Sos::DoGuard,
            Self::DoDone => Sos::DoDone,
            Self::Assume => Sos::Assume,
            Self::Assert => Sos::Assert,
            Self::Call => Sos::Call,
            Self::Return => Sos::Return,
            Self::Seq | Self::AssignWrong | Self::IfWrong | Self::WhileWrong => return None,
            Self::FirstWrong | Self::SecondWrong | Self::Wrong => return None,
        })
    }
}
