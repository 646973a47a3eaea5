//! What `is` and the comparisons compute.

use crate::prelude::*;
use petitpas_core::Arith;

/// Shared subterms can make a small term stand for a huge expression.
const MAX_WORK: u64 = 50_000_000;
/// An expression this deep is checked for a cycle.
const SUSPECT_DEPTH: usize = 1_000;

enum Task {
    Evaluate(Term),
    Unary(Name),
    Binary(Name),
}

#[inline]
pub fn value(store: &mut Store, term: Term) -> Result<Int, Fault> {
    match store.shape(term) {
        Shape::Int(n) => return Ok(n.clone()),
        Shape::Compound(name, operands) if operands.arity == 2 => {
            if let (Shape::Int(a @ Int::Small(_)), Shape::Int(b @ Int::Small(_))) =
                (store.shape(operands.at(0)), store.shape(operands.at(1)))
            {
                return binary(name, a, b).inspect(|n| store.work += n.long_bits() as u64 / 16);
            }
        }
        _ => {}
    }
    compound(store, term)
}

fn compound(store: &mut Store, term: Term) -> Result<Int, Fault> {
    let (mut tasks, mut values, mut work) = (vec![Task::Evaluate(term)], Vec::<Int>::new(), 0);
    let mut is_finite = false;
    while let Some(task) = tasks.pop() {
        if tasks.len() > SUSPECT_DEPTH && !std::mem::replace(&mut is_finite, true) && store.is_cyclic(term) {
            return Err(Fault::Cyclic);
        }
        let mut operand = || values.pop().expect("operands are evaluated first");
        let result = match task {
            Task::Evaluate(term) => match store.shape(term) {
                Shape::Int(n) => n.clone(),
                Shape::Var(_) => return Err(Fault::UnboundInArithmetic),
                Shape::Compound(name, operands) if matches!(operands.arity, 1 | 2) => {
                    tasks.push(if operands.arity == 1 { Task::Unary(name) } else { Task::Binary(name) });
                    tasks.extend(operands.all().rev().map(Task::Evaluate));
                    continue;
                }
                _ => return Err(Fault::NotANumber),
            },
            Task::Unary(Name::MINUS) => -&operand(),
            Task::Unary(
                Name::PLUS | Name::TRUNCATE | Name::INTEGER | Name::FLOOR | Name::CEILING | Name::ROUND,
            ) => operand(),
            Task::Unary(Name::SIGN) => Int::from(operand().cmp(&Int::ZERO) as i64),
            Task::Unary(Name::COMPLEMENT) => &-&operand() - &Int::ONE,
            Task::Unary(Name::ABS) => operand().magnitude(),
            Task::Unary(_) => return Err(Fault::NotANumber),
            Task::Binary(name) => {
                let (right, left) = (operand(), operand());
                binary(name, &left, &right)?
            }
        };
        work += 2 + result.long_bits() as u64 / 16;
        if work > MAX_WORK {
            return Err(Fault::TooLarge);
        }
        values.push(result);
    }
    store.work += work;
    values.pop().ok_or(Fault::NotANumber)
}

#[inline]
fn binary(name: Name, a: &Int, b: &Int) -> Result<Int, Fault> {
    let truncated = |op| a.apply(op, b).ok_or(Fault::DivisionByZero);
    // Whether truncating the quotient has rounded it up.
    let is_rounded_up =
        || truncated(Arith::Rem).map(|rest| !rest.is_zero() && rest.is_negative() != b.is_negative());
    let result = match name {
        Name::PLUS => a + b,
        Name::MINUS => a - b,
        Name::TIMES => a * b,
        Name::SLASH if !truncated(Arith::Rem)?.is_zero() => return Err(Fault::Inexact),
        Name::DIV if is_rounded_up()? => &truncated(Arith::Div)? - &Int::ONE,
        Name::SLASH | Name::QUOTIENT | Name::DIV => truncated(Arith::Div)?,
        Name::MOD if is_rounded_up()? => &truncated(Arith::Rem)? + b,
        Name::MOD | Name::REM => truncated(Arith::Rem)?,
        Name::MIN => a.min(b).clone(),
        Name::MAX => a.max(b).clone(),
        Name::LEFT => shifted(a, b),
        Name::RIGHT => shifted(a, &-b),
        Name::AND => a.common_bits(b),
        Name::OR => &(a + b) - &a.common_bits(b),
        Name::XOR => &(a + b) - &shifted(&a.common_bits(b), &Int::ONE),
        Name::GCD => a.gcd(b),
        Name::POWER | Name::CARET => power(a, b)?,
        _ => return Err(Fault::NotANumber),
    };
    Some(result).filter(Int::is_within_limit).ok_or(Fault::TooLarge)
}

/// By repeated squaring.
fn power(base: &Int, exponent: &Int) -> Result<Int, Fault> {
    let mut count = match exponent.to_i64() {
        _ if base.is_zero() && exponent.is_negative() => return Err(Fault::Inexact),
        // The powers of 0, 1 and -1 depend only on whether the exponent is zero, even or odd.
        _ if base.magnitude() <= Int::ONE && !exponent.is_zero() => {
            if exponent.common_bits(&Int::ONE).is_zero() { 2 } else { 1 }
        }
        _ if exponent.is_negative() => return Err(Fault::Inexact),
        count => count.ok_or(Fault::TooLarge)?,
    };
    let (mut result, mut square) = (Int::ONE, base.clone());
    while count > 0 {
        if count % 2 == 1 {
            result = binary(Name::TIMES, &result, &square)?;
        }
        count /= 2;
        if count > 0 {
            square = binary(Name::TIMES, &square, &square)?;
        }
    }
    Ok(result)
}

/// To the left, or to the right by a negative count.
fn shifted(n: &Int, count: &Int) -> Int {
    let most = limits::INTEGER_BITS as i64 + 1;
    let factor = Int::power_of_two(count.magnitude().to_i64().unwrap_or(most).min(if count.is_negative() {
        n.bits() as i64 + 1
    } else {
        most
    }) as usize);
    if count.is_negative() { n.floor_divided(&factor) } else { n * &factor }
}
