//! The typing rules in general form, and which one a phrase uses. `equations.rs` writes down what they ask.

use super::equations::is_equality;
use petitpas_imp_syntax::{Expr, ExprId, Field, Program, Stmt, StmtId, Value};
use petitpas_notation::Schema;

/// The subject of Γ ⊢ c OK, or of Γ ⊢ e : τ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phrase {
    Stmt(StmtId),
    Expr(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    Int,
    Bool,
    Null,
    Var,
    Arith,
    Order,
    Equal,
    Logic,
    First,
    Second,
    Call,
    Assign,
    New,
    SetFirst,
    SetSecond,
    Skip,
    Gc,
    Seq,
    If,
    While,
    For,
    Guards,
    Check,
    Return,
}

impl Phrase {
    pub fn premises(self, program: &Program) -> Vec<Self> {
        let (expressions, parts) = match self {
            Self::Stmt(id) => (program[id].expressions(), program[id].parts()),
            Self::Expr(id) => (program[id].operands(), Vec::new()),
        };
        expressions.into_iter().map(Self::Expr).chain(parts.into_iter().map(Self::Stmt)).collect()
    }

    pub fn rule(self, program: &Program) -> Rule {
        match self {
            Self::Expr(id) => match &program[id] {
                Expr::Literal(Value::Int(_)) => Rule::Int,
                Expr::Literal(Value::Bool(_)) => Rule::Bool,
                Expr::Literal(Value::Null | Value::Address(_)) => Rule::Null,
                Expr::Var(_) => Rule::Var,
                Expr::Any | Expr::Coin | Expr::AnyBetween(..) | Expr::Negate(_) | Expr::Arith(..) => {
                    Rule::Arith
                }
                Expr::Compare(_, links) if is_equality(links) => Rule::Equal,
                Expr::Compare(..) => Rule::Order,
                Expr::Not(_) | Expr::And(..) | Expr::Or(..) => Rule::Logic,
                Expr::Select(_, Field::First) => Rule::First,
                Expr::Select(_, Field::Second) => Rule::Second,
                Expr::Call(..) => Rule::Call,
            },
            Self::Stmt(id) => match program[id] {
                Stmt::Assign(..) => Rule::Assign,
                Stmt::New(_) => Rule::New,
                Stmt::Update(_, Field::First, _) => Rule::SetFirst,
                Stmt::Update(_, Field::Second, _) => Rule::SetSecond,
                Stmt::Skip => Rule::Skip,
                Stmt::Gc => Rule::Gc,
                Stmt::Seq(..) => Rule::Seq,
                Stmt::If(..) => Rule::If,
                Stmt::While(..) => Rule::While,
                Stmt::For(..) => Rule::For,
                Stmt::GuardedIf(_) | Stmt::GuardedDo(_) => Rule::Guards,
                Stmt::Assume(_) | Stmt::Assert(_) => Rule::Check,
                Stmt::Return(_) => Rule::Return,
            },
        }
    }
}

impl Rule {
    #[rustfmt::skip]
    pub const ALL: [Self; 24] = {
        use Rule::*;
        [
            Int, Bool, Null, Var, Arith, Order, Equal, Logic, First, Second, Call, Assign, New, SetFirst, SetSecond,
            Skip, Gc, Seq, If, While, For, Guards, Check, Return,
        ]
    };

    #[rustfmt::skip]
    pub fn schema(self) -> Schema {
        const CONDITION: &[&str] = &["τ ∈ {`int`, `bool`}"];
        let rule = Schema::axiom;
        match self {
            Self::Int => rule("t-int", "Γ ⊢ n : `int`"),
            Self::Bool => rule("t-bool", "Γ ⊢ t : `bool`").when(&["t ∈ {`true`, `false`}"]),
            Self::Null => rule("t-null", "Γ ⊢ `null` : `list`(τ)"),
            Self::Var => rule("t-var", "Γ ⊢ x : Γ(x)"),
            Self::Arith => rule("t-arith", "Γ ⊢ e₁ ⊕ e₂ : `int`").given(&["Γ ⊢ e₁ : `int`", "Γ ⊢ e₂ : `int`"]),
            Self::Order => rule("t-order", "Γ ⊢ e₁` < `e₂ : `bool`").given(&["Γ ⊢ e₁ : `int`", "Γ ⊢ e₂ : `int`"]),
            Self::Equal => rule("t-equal", "Γ ⊢ e₁` = `e₂ : `bool`").given(&["Γ ⊢ e₁ : τ", "Γ ⊢ e₂ : τ"]),
            Self::Logic => rule("t-logic", "Γ ⊢ e₁` and `e₂ : `bool`").given(&["Γ ⊢ e₁ : τ₁", "Γ ⊢ e₂ : τ₂"]).when(&["τᵢ ∈ {`int`, `bool`}"]),
            Self::First => rule("t-first", "Γ ⊢ e`.1` : τ").given(&["Γ ⊢ e : `list`(τ)"]),
            Self::Second => rule("t-second", "Γ ⊢ e`.2` : `list`(τ)").given(&["Γ ⊢ e : `list`(τ)"]),
            Self::Call => rule("t-call", "Γ ⊢ f(e) : τ′").given(&["Γ ⊢ e : τ"]).when(&["Γ(f) = τ → τ′"]),
            Self::Assign => rule("t-assign", "Γ ⊢ x` := `e` OK`").given(&["Γ ⊢ e : τ"]).when(&["Γ(x) = τ"]),
            Self::New => rule("t-new", "Γ ⊢ `new `x` OK`").when(&["Γ(x) = `list`(τ)"]),
            Self::SetFirst => rule("t-set-first", "Γ ⊢ x`.1 := `e` OK`").given(&["Γ ⊢ e : τ"]).when(&["Γ(x) = `list`(τ)"]),
            Self::SetSecond => rule("t-set-second", "Γ ⊢ x`.2 := `e` OK`").given(&["Γ ⊢ e : `list`(τ)"]).when(&["Γ(x) = `list`(τ)"]),
            Self::Skip => rule("t-skip", "Γ ⊢ `skip OK`"),
            Self::Gc => rule("t-gc", "Γ ⊢ `gc OK`"),
            Self::Seq => rule("t-seq", "Γ ⊢ c₁`; `c₂` OK`").given(&["Γ ⊢ c₁` OK`", "Γ ⊢ c₂` OK`"]),
            Self::If => rule("t-if", "Γ ⊢ `if `e` then `c₁` else `c₂` fi OK`").given(&["Γ ⊢ e : τ", "Γ ⊢ c₁` OK`", "Γ ⊢ c₂` OK`"]).when(CONDITION),
            Self::While => rule("t-while", "Γ ⊢ `while `e` do `c` od OK`").given(&["Γ ⊢ e : τ", "Γ ⊢ c` OK`"]).when(CONDITION),
            Self::For => rule("t-for", "Γ ⊢ `for `e` do `c` od OK`").given(&["Γ ⊢ e : `int`", "Γ ⊢ c` OK`"]),
            Self::Guards => rule("t-guards", "Γ ⊢ `do `…eᵢ` -> `cᵢ…` od OK`").given(&["Γ ⊢ eᵢ : τᵢ", "Γ ⊢ cᵢ` OK`"]).when(&["τᵢ ∈ {`int`, `bool`}"]),
            Self::Check => rule("t-check", "Γ ⊢ `assert `e` OK`").given(&["Γ ⊢ e : τ"]).when(CONDITION),
            Self::Return => rule("t-return", "Γ ⊢ `return `e` OK`").given(&["Γ ⊢ e : τ′"]).when(&["Γ(f) = τ → τ′"]),
        }
    }
}
