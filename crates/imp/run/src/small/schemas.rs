//! The small-step rules in general form. `rules.rs` runs them, under the same names.

use super::list;
use petitpas_notation::Schema;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Assign,
    Skip,
    SeqStep,
    SeqDone,
    IfTrue,
    IfFalse,
    While,
    ForNext,
    ForDone,
    IfGuard,
    DoGuard,
    DoDone,
    Assume,
    Assert,
    Call,
    Return,
    New,
    SetFirst,
    SetSecond,
    Gc,
    /// A rule of the command-list machine.
    Command(list::Rule),
}

impl Rule {
    pub const HEAP: [Self; 4] = [Self::New, Self::SetFirst, Self::SetSecond, Self::Gc];

    /// Those of IMP without a heap.
    pub const PLAIN: [Self; 16] = {
        use Rule::*;
        [
            Assign, Skip, SeqStep, SeqDone, IfTrue, IfFalse, While, ForNext, ForDone, IfGuard, DoGuard,
            DoDone, Assume, Assert, Call, Return,
        ]
    };

    pub fn name(self) -> &'static str {
        self.schema().name
    }

    /// For a rule of the command-list machine, the one here that does the same work, if there is one.
    pub fn in_sos(self) -> Self {
        if let Self::Command(rule) = self { rule.counterpart().unwrap_or(self) } else { self }
    }

    #[rustfmt::skip]
    pub fn schema(self) -> Schema {
        let rule = Schema::axiom;
        match self {
            Self::Assign => rule("assign", "⟨x` := `e, s⟩ → s[x ↦ ⟦e⟧s]"),
            Self::Skip => rule("skip", "⟨`skip`, s⟩ → s"),
            Self::SeqStep => rule("seq-step", "⟨S₁`; `S₂, s⟩ → ⟨S′₁`; `S₂, s′⟩").given(&["⟨S₁, s⟩ → ⟨S′₁, s′⟩"]),
            Self::SeqDone => rule("seq-done", "⟨S₁`; `S₂, s⟩ → ⟨S₂, s′⟩").given(&["⟨S₁, s⟩ → s′"]),
            Self::IfTrue => rule("if-true", "⟨`if `b` then `S₁` else `S₂` fi`, s⟩ → ⟨S₁, s⟩").when(&["⟦b⟧s = `true`"]),
            Self::IfFalse => rule("if-false", "⟨`if `b` then `S₁` else `S₂` fi`, s⟩ → ⟨S₂, s⟩").when(&["⟦b⟧s = `false`"]),
            Self::While => rule("while", "⟨`while `b` do `S` od`, s⟩ → ⟨`if `b` then `S`; ``while `b` do `S` od else skip fi`, s⟩"),
            Self::ForNext => rule("for-next", "⟨`for `e` do `S` od`, s⟩ → ⟨S`; ``for `n` do `S` od`, s⟩").when(&["⟦e⟧s = n + 1", "n ≥ 0"]),
            Self::ForDone => rule("for-done", "⟨`for `e` do `S` od`, s⟩ → s").when(&["⟦e⟧s ≤ 0"]),
            Self::IfGuard => rule("if-guard", "⟨`if `…bᵢ` -> `Sᵢ…` fi`, s⟩ → ⟨Sᵢ, s⟩").when(&["⟦bᵢ⟧s = `true`"]),
            Self::DoGuard => rule("do-guard", "⟨D, s⟩ → ⟨Sᵢ`; `D, s⟩").when(&["D = `do `…bᵢ` -> `Sᵢ…` od`", "⟦bᵢ⟧s = `true`"]),
            Self::DoDone => rule("do-done", "⟨`do `…bᵢ` -> `Sᵢ…` od`, s⟩ → s").when(&["∀i, ⟦bᵢ⟧s = `false`"]),
            Self::Assume => rule("assume", "⟨`assume `b, s⟩ → s").when(&["⟦b⟧s = `true`"]),
            Self::Assert => rule("assert", "⟨`assert `b, s⟩ → s").when(&["⟦b⟧s = `true`"]),
            Self::New => rule("new", "⟨`new `x, s⟩ → s[x ↦ a, a ↦ (`null`, `null`)]").when(&["a ∉ `dom `s"]),
            Self::SetFirst => rule("set-first", "⟨x`.1 := `e, s⟩ → s[s(x) ↦ (⟦e⟧s, v₂)]").when(&["s(s(x)) = (v₁, v₂)"]),
            Self::SetSecond => rule("set-second", "⟨x`.2 := `e, s⟩ → s[s(x) ↦ (v₁, ⟦e⟧s)]").when(&["s(s(x)) = (v₁, v₂)"]),
            Self::Gc => rule("gc", "⟨`gc`, s⟩ → `gc`(s)"),
            Self::Command(rule) => rule.schema(),
            Self::Call => rule("call", "⟨S[f(e)], s⟩ ∷ K → ⟨S₀, `globals`(s)[x ↦ ⟦e⟧s]⟩ ∷ ⟨S[□], s⟩ ∷ K").when(&["`func `f(x)` do `S₀` od`"]),
            Self::Return => rule("return", "⟨`return `e`; `…, s′⟩ ∷ ⟨S[□], s⟩ ∷ K → ⟨S[⟦e⟧s′], s[`globals`(s′)]⟩ ∷ K"),
        }
    }
}
