//! In formulas, `x₀` and `x_0` are `old(x)` and `x_f` is `x`, unless a statement uses that very name.

use crate::prelude::*;

pub fn rewrite_subscripts(tokens: Vec<Token>) -> Vec<Token> {
    let names = |is_in_formula| {
        tokens.iter().filter(move |token| token.is_name() && token.is_in_formula == is_in_formula)
    };
    let mut own: SortedSet<&str> = names(false).map(|token| token.text).collect();
    // Nor is a name that a quantifier binds, or that is inside `old` already.
    for (position, _) in
        tokens.iter().enumerate().filter(|(_, token)| token.is_any(&["forall", "exists", "old"]))
    {
        let list =
            tokens[position + 1..].iter().take_while(|token| token.is_name() || token.is_any(&[",", "("]));
        own.extend(list.map(|token| token.text));
    }
    let mut rewritten = Vec::with_capacity(tokens.len());
    for &token in &tokens {
        let stem = |suffix| {
            token
                .text
                .strip_suffix(suffix)
                .filter(|stem| !stem.is_empty() && token.is_name() && !own.contains(token.text))
        };
        let sign = |text| Token { text, kind: Kind::Symbol, ..token };
        match (stem("₀").or(stem("_0")), stem("_f")) {
            (Some(text), _) => rewritten.extend([sign("old"), sign("("), Token { text, ..token }, sign(")")]),
            (_, Some(text)) => rewritten.push(Token { text, ..token }),
            _ => rewritten.push(token),
        }
    }
    rewritten
}
