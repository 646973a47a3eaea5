//! The big-step rules in general form. `statements.rs` and `expressions.rs` run them, under the same names.

use petitpas_notation::Schema;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Assign,
    Skip,
    Seq,
    IfTrue,
    IfFalse,
    WhileTrue,
    WhileFalse,
    ForNext,
    ForDone,
    IfGuard,
    DoGuard,
    DoDone,
    Assume,
    Assert,
    Call,
    Return,
    SeqReturn,
    WhileReturn,
    ForReturn,
    DoReturn,
    Const,
    Var,
    Neg,
    Arith,
    Compare,
    Not,
    AndTrue,
    AndFalse,
    OrTrue,
    OrFalse,
    Any,
    AnyBetween,
    New,
    SetFirst,
    SetSecond,
    Gc,
    Select,
}

impl Rule {
    /// Those of statements, without calls or a heap.
    pub const PLAIN: [Self; 14] = {
        use Rule::*;
        [
            Assign, Skip, Seq, IfTrue, IfFalse, WhileTrue, WhileFalse, ForNext, ForDone, IfGuard, DoGuard,
            DoDone, Assume, Assert,
        ]
    };

    pub const CALLS: [Self; 6] =
        [Self::Call, Self::Return, Self::SeqReturn, Self::WhileReturn, Self::ForReturn, Self::DoReturn];

    pub const HEAP: [Self; 5] = [Self::New, Self::SetFirst, Self::SetSecond, Self::Gc, Self::Select];

    pub const EXPRESSIONS: [Self; 12] = {
        use Rule::*;
        [Const, Var, Neg, Arith, Compare, Not, AndTrue, AndFalse, OrTrue, OrFalse, Any, AnyBetween]
    };

    pub fn name(self) -> &'static str {
        self.schema().name
    }

    #[rustfmt::skip]
    pub fn schema(self) -> Schema {
        let rule = Schema::axiom;
        match self {
            Self::Assign => rule("assign", "⟨x` := `e, s⟩ ⇓ s[x ↦ ⟦e⟧s]"),
            Self::Skip => rule("skip", "⟨`skip`, s⟩ ⇓ s"),
            Self::Seq => rule("seq", "⟨S₁`; `S₂, s⟩ ⇓ s″").given(&["⟨S₁, s⟩ ⇓ s′", "⟨S₂, s′⟩ ⇓ s″"]),
            Self::IfTrue => rule("if-true", "⟨`if `b` then `S₁` else `S₂` fi`, s⟩ ⇓ s′").given(&["⟨S₁, s⟩ ⇓ s′"]).when(&["⟦b⟧s = `true`"]),
            Self::IfFalse => rule("if-false", "⟨`if `b` then `S₁` else `S₂` fi`, s⟩ ⇓ s′").given(&["⟨S₂, s⟩ ⇓ s′"]).when(&["⟦b⟧s = `false`"]),
            Self::WhileTrue => rule("while-true", "⟨`while `b` do `S` od`, s⟩ ⇓ s″").given(&["⟨S, s⟩ ⇓ s′", "⟨`while `b` do `S` od`, s′⟩ ⇓ s″"]).when(&["⟦b⟧s = `true`"]),
            Self::WhileFalse => rule("while-false", "⟨`while `b` do `S` od`, s⟩ ⇓ s").when(&["⟦b⟧s = `false`"]),
            Self::ForNext => rule("for-next", "⟨`for `e` do `S` od`, s⟩ ⇓ s″").given(&["⟨S, s⟩ ⇓ s′", "⟨`for `n` do `S` od`, s′⟩ ⇓ s″"]).when(&["⟦e⟧s = n + 1", "n ≥ 0"]),
            Self::ForDone => rule("for-done", "⟨`for `e` do `S` od`, s⟩ ⇓ s").when(&["⟦e⟧s ≤ 0"]),
            Self::IfGuard => rule("if-guard", "⟨`if `…bᵢ` -> `Sᵢ…` fi`, s⟩ ⇓ s′").given(&["⟨Sᵢ, s⟩ ⇓ s′"]).when(&["⟦bᵢ⟧s = `true`"]),
            Self::DoGuard => rule("do-guard", "⟨D, s⟩ ⇓ s″").given(&["⟨Sᵢ, s⟩ ⇓ s′", "⟨D, s′⟩ ⇓ s″"]).when(&["D = `do `…bᵢ` -> `Sᵢ…` od`", "⟦bᵢ⟧s = `true`"]),
            Self::DoDone => rule("do-done", "⟨`do `…bᵢ` -> `Sᵢ…` od`, s⟩ ⇓ s").when(&["∀i, ⟦bᵢ⟧s = `false`"]),
            Self::Assume => rule("assume", "⟨`assume `b, s⟩ ⇓ s").when(&["⟦b⟧s = `true`"]),
            Self::Assert => rule("assert", "⟨`assert `b, s⟩ ⇓ s").when(&["⟦b⟧s = `true`"]),
            Self::Call => rule("call", "s ⊢ f(e) ⇒ v, s[`globals`(s′)]").given(&["⟨S, `globals`(s)[x ↦ ⟦e⟧s]⟩ ⇓ (v, s′)"]).when(&["`func `f(x)` do `S` od`"]),
            Self::Return => rule("return", "⟨`return `e, s⟩ ⇓ (⟦e⟧s, s)"),
            Self::SeqReturn => rule("seq-return", "⟨S₁`; `S₂, s⟩ ⇓ (v, s′)").given(&["⟨S₁, s⟩ ⇓ (v, s′)"]),
            Self::WhileReturn => rule("while-return", "⟨`while `b` do `S` od`, s⟩ ⇓ (v, s′)").given(&["⟨S, s⟩ ⇓ (v, s′)"]).when(&["⟦b⟧s = `true`"]),
            Self::ForReturn => rule("for-return", "⟨`for `e` do `S` od`, s⟩ ⇓ (v, s′)").given(&["⟨S, s⟩ ⇓ (v, s′)"]).when(&["⟦e⟧s > 0"]),
            Self::DoReturn => rule("do-return", "⟨`do `…bᵢ` -> `Sᵢ…` od`, s⟩ ⇓ (v, s′)").given(&["⟨Sᵢ, s⟩ ⇓ (v, s′)"]).when(&["⟦bᵢ⟧s = `true`"]),
            Self::New => rule("new", "⟨`new `x, s⟩ ⇓ s[x ↦ a, a ↦ (`null`, `null`)]").when(&["a ∉ `dom `s"]),
            Self::SetFirst => rule("set-first", "⟨x`.1 := `e, s⟩ ⇓ s[s(x) ↦ (⟦e⟧s, v₂)]").when(&["s(s(x)) = (v₁, v₂)"]),
            Self::SetSecond => rule("set-second", "⟨x`.2 := `e, s⟩ ⇓ s[s(x) ↦ (v₁, ⟦e⟧s)]").when(&["s(s(x)) = (v₁, v₂)"]),
            Self::Gc => rule("gc", "⟨`gc`, s⟩ ⇓ `gc`(s)"),

            Self::Select => rule("select", "s ⊢ e.i ⇒ vᵢ").given(&["s ⊢ e ⇒ a"]).when(&["s(a) = (v₁, v₂)"]),
            Self::Const => rule("const", "s ⊢ v ⇒ v"),
            Self::Var => rule("var", "s ⊢ x ⇒ s(x)"),
            Self::Neg => rule("neg", "s ⊢ `-`e ⇒ −n").given(&["s ⊢ e ⇒ n"]),
            Self::Arith => rule("arith", "s ⊢ e₁ ⊕ e₂ ⇒ n").given(&["s ⊢ e₁ ⇒ n₁", "s ⊢ e₂ ⇒ n₂"]).when(&["n = n₁ ⊕ n₂"]),
            Self::Compare => rule("compare", "s ⊢ e₁ ⋈ e₂ ⇒ t").given(&["s ⊢ e₁ ⇒ v₁", "s ⊢ e₂ ⇒ v₂"]).when(&["t = (v₁ ⋈ v₂)"]),
            Self::Not => rule("not", "s ⊢ `not `b ⇒ ¬t").given(&["s ⊢ b ⇒ t"]),
            Self::AndTrue => rule("and-true", "s ⊢ b₁` and `b₂ ⇒ t").given(&["s ⊢ b₁ ⇒ `true`", "s ⊢ b₂ ⇒ t"]),
            Self::AndFalse => rule("and-false", "s ⊢ b₁` and `b₂ ⇒ `false`").given(&["s ⊢ b₁ ⇒ `false`"]),
            Self::OrTrue => rule("or-true", "s ⊢ b₁` or `b₂ ⇒ `true`").given(&["s ⊢ b₁ ⇒ `true`"]),
            Self::OrFalse => rule("or-false", "s ⊢ b₁` or `b₂ ⇒ t").given(&["s ⊢ b₁ ⇒ `false`", "s ⊢ b₂ ⇒ t"]),
            Self::Any => rule("any", "s ⊢ `any` ⇒ n"),
            Self::AnyBetween => rule("any-between", "s ⊢ `any`(e₁, e₂) ⇒ n").given(&["s ⊢ e₁ ⇒ n₁", "s ⊢ e₂ ⇒ n₂"]).when(&["n₁ ≤ n ≤ n₂"]),
        }
    }
}
