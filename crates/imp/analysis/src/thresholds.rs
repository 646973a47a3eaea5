use crate::prelude::*;
use petitpas_core::Int;

/// The program's integer constants. A constant under `<=` or `>=` also brings its two neighbours,
/// since a counter stops one past it.
pub fn automatic_thresholds(program: &Program) -> Vec<Int> {
    let mut thresholds = Vec::new();
    for id in program.expressions() {
        thresholds.extend(constant(program, id));
        if let Expr::Compare(_, links) = &program[id]
            && links.iter().any(|(relation, _)| matches!(relation, Relation::Le | Relation::Ge))
        {
            let constants =
                program[id].operands().into_iter().filter_map(|operand| constant(program, operand));
            thresholds.extend(constants.flat_map(|n| [&n - &Int::ONE, &n + &Int::ONE]));
        }
    }
    thresholds
}

fn constant(program: &Program, id: ExprId) -> Option<Int> {
    let literal = |id| if let Expr::Literal(Value::Int(n)) = &program[id] { Some(n) } else { None };
    if let Expr::Negate(operand) = program[id] { literal(operand).map(|n| -n) } else { literal(id).cloned() }
}
