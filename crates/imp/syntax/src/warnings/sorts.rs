//! Guesses whether something stands for a number or for a truth value, from how the program uses it.

use super::*;
use crate::expressions::innermost;
use crate::headers::child;
use crate::{Expr, ExprId, Pair, Program, Stmt};

/// Where the uses of a name disagree, the later in this list wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Unknown,
    /// A variable that is set to 0 or 1, as C writes truth values.
    Flag,
    Truth,
    Number,
}

pub struct Sorts<'a> {
    sorts: SortedMap<&'a str, Sort>,
    /// The variables that some statement has for its whole condition.
    tested: SortedSet<&'a str>,
}

impl<'a> Sorts<'a> {
    pub fn of(program: &'a Program) -> Self {
        let mut sorts = SortedMap::new();
        let mut note = |var, sort: Sort| {
            let known = sorts.entry(program.name(var)).or_insert(sort);
            *known = sort.max(*known);
        };
        for var in program.variables(None).filter(|var| var.declared == Some(Type::Bool)) {
            note(var, Sort::Truth);
        }
        for id in program.statements() {
            if let Stmt::Assign(x, e) = program[id] {
                note(x, of_value(program, e));
            }
        }
        for id in program.expressions().filter(|&id| takes_numbers(&program[id])) {
            for operand in program[id].operands() {
                if let Expr::Var(x) = program[operand] {
                    note(x, Sort::Number);
                }
            }
        }
        let conditions = program
            .statements()
            .filter(|&id| program[id].has_conditions())
            .flat_map(|id| program[id].expressions());
        let tested = conditions
            .filter_map(|id| if let Expr::Var(x) = program[id] { Some(program.name(x)) } else { None });
        Self { sorts, tested: tested.collect() }
    }

    pub fn of_name(&self, name: &str) -> Sort {
        self.sorts.get(name).copied().unwrap_or(Sort::Unknown)
    }

    pub fn is_tested(&self, name: &str) -> bool {
        match self.of_name(name) {
            Sort::Truth => true,
            Sort::Number => false,
            Sort::Flag | Sort::Unknown => self.tested.contains(name),
        }
    }
}

fn of_value(program: &Program, id: ExprId) -> Sort {
    match &program[id] {
        Expr::Literal(Value::Int(n)) if [0, 1].into_iter().any(|bit| *n == Int::from(bit)) => Sort::Flag,
        Expr::Literal(Value::Int(_)) | Expr::Negate(_) | Expr::Arith(..) => Sort::Number,
        Expr::Literal(Value::Bool(_)) | Expr::Compare(..) | Expr::Not(_) | Expr::And(..) | Expr::Or(..) => {
            Sort::Truth
        }
        _ => Sort::Unknown,
    }
}

fn takes_numbers(expr: &Expr) -> bool {
    match expr {
        Expr::Compare(_, links) => links.iter().all(|link| !matches!(link.0, Relation::Eq | Relation::Ne)),
        _ => matches!(expr, Expr::Negate(_) | Expr::Arith(..)),
    }
}

impl Reading<'_> {
    pub(super) fn sort(&self, pair: &Pair) -> Sort {
        let pair = innermost(pair.clone());
        match pair.as_rule() {
            Rule::bracketed => self.sort(&child(&pair, Rule::expression)),
            Rule::name => self.sorts.of_name(pair.as_str()),
            Rule::old => self.sorts.of_name(child(&pair, Rule::name).as_str()),
            Rule::number | Rule::sum | Rule::product => Sort::Number,
            Rule::unary if self.first(&pair).is("-") => Sort::Number,
            Rule::constant if pair.as_str() != "null" => Sort::Truth,
            Rule::expression
            | Rule::disjunction
            | Rule::conjunction
            | Rule::negation
            | Rule::comparison
            | Rule::quantified => Sort::Truth,
            _ => Sort::Unknown,
        }
    }
}
