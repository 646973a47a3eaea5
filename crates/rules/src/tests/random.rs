//! Random programs and terms.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

pub const QUERIES: [&str; 4] = ["p(X, Y)", "q(X, X)", "p(a, X), r(X)", "q(f(X), [Y|Z])"];

pub const OPERATORS: &str = ":- op(700, xfx, ==>). :-op(200, xfy, [to, ::]). :- op(650, yfx, @). :- op(150, xf, !). :- op(300, fy, neg). :- op(900, fx, ~).";

fn term() -> impl Strategy<Value = String> {
    let leaf = select(&["X", "Y", "Z", "X", "Y", "_", "a", "b", "0", "[]"][..]).prop_map(String::from);
    leaf.prop_recursive(2, 2, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|a| format!("f({a})")),
            (inner.clone(), inner).prop_map(|(a, b)| format!("[{a}|{b}]"))
        ]
    })
}

fn goal() -> impl Strategy<Value = String> {
    (select(&["p", "q", "r"][..]), term(), term())
        .prop_map(|(name, a, b)| if name == "r" { format!("r({a})") } else { format!("{name}({a}, {b})") })
}

/// A pure one has no cut, negation or condition.
pub fn program(has_control: bool) -> impl Strategy<Value = String> {
    let relations: &[&str] = if has_control { &["=", "\\=", "==", "\\=="] } else { &["="] };
    let simple = prop_oneof![
        5 => goal(),
        2 => (term(), select(relations), term()).prop_map(|(a, relation, b)| format!("{a} {relation} {b}")),
        1 => Just(if has_control { "!" } else { "true" }.to_string()),
    ];
    let forms: &[&str] = if has_control {
        &["(A, B)", "(A, B)", "(A ; B)", "(A -> B ; C)", "(A -> B)", "\\+ A", "call((A, B))", "(A, !)"]
    } else {
        &["(A, B)", "(A ; B)"]
    };
    let body = simple.prop_recursive(3, 4, 2, move |inner| {
        (select(forms), inner.clone(), inner.clone(), inner)
            .prop_map(|(form, a, b, c)| form.replace('A', &a).replace('B', &b).replace('C', &c))
    });
    let clause = (goal(), prop::option::weighted(0.45, body))
        .prop_map(|(head, body)| body.map_or(format!("{head}.\n"), |body| format!("{head} :- {body}.\n")))
        .boxed();
    // Past a dozen clauses, a predicate is indexed.
    prop_oneof![4 => vec(clause.clone(), 4..12), 1 => vec(clause, 40..50)].prop_map(|clauses| {
        format!(":- dynamic p/2, q/2, r/1.\n:- discontiguous p/2, q/2, r/1.\n{}", clauses.concat())
    })
}

/// With no operator syntax.
pub fn operator_term() -> impl Strategy<Value = String> {
    let leaf = select(
        &["a", "b", "1", "0", "-1", "[]", "'A b'", "(-)", "(*)", "(mod)", "(\\+)", "{}", "\"s\"", "(;)", "é"]
            [..],
    )
    .prop_map(String::from);
    let unary = &["-", "+", "\\", "\\+", "neg", "~", "!", "f", "{}", ":-", "dynamic"][..];
    let binary = &[
        "+", "-", "*", "//", "mod", "^", "**", "=", ":=", ":", "is", "','", ";", "->", ":-", "'|'", "'[|]'",
        "==>", "to", "::", "@", "f",
    ][..];
    leaf.prop_recursive(5, 16, 2, move |inner| {
        prop_oneof![
            1 => (select(unary), inner.clone()).prop_map(|(name, a)| format!("{name}({a})")),
            2 => (select(binary), inner.clone(), inner).prop_map(|(name, a, b)| format!("{name}({a}, {b})")),
        ]
    })
}

pub fn arithmetic() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![6 => (-9..10).prop_map(|n: i32| n.to_string()), 1 => select(&["9223372036854775807", "-9223372036854775808", "36893488147419103233"][..]).prop_map(String::from)];
    leaf.prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            1 => (select(&["-", "abs"][..]), inner.clone()).prop_map(|(name, a)| format!("{name}({a})")),
            1 => (select(&["<<", ">>"][..]), inner.clone(), 0..60).prop_map(|(name, a, count): (_, _, i32)| format!("{name}({a}, {count})")),
            6 => (select(&["+", "-", "*", "//", "div", "mod", "rem", "min", "max", "/\\", "\\/"][..]), inner.clone(), inner).prop_map(|(name, a, b)| format!("{name}({a}, {b})")),
        ]
    })
}
