//! What is said of a mistake, a failure or a trap.

use super::ask;
use serde_json::json;

const CASES: [(&str, &str); 49] = [
    ("p(a)\nq(b).", "p(X)"),
    ("p(a) :- q(b.", "p(X)"),
    ("p :- q (b).", "p"),
    ("p(X) :- X <= 3.", "p(1)"),
    ("p(X) :- X = a = b.", "p(X)"),
    ("p(1.5).", "p(X)"),
    ("p('a).", "p(X)"),
    ("p(‘a’).", "p(X)"),
    ("p(a).q(b).", "p(X)"),
    ("/* p(a).", "p(X)"),
    ("P(a).", "p(X)"),
    ("p(X) :- q(X).\n  X > 0.", "p(X)"),
    ("p :- 3.", "p"),
    (":- op(7000, xfx, a).", "true"),
    ("p(a).", "p(X"),
    ("p(a).", "p(X). p(Y)."),
    ("p(State) :- q(Stat). q(_G12).", "p(1)"),
    ("eval(1). p :- evl(1).", "p"),
    ("eval(1).", "eval(1, 2)"),
    ("p :- read(X), write(X).", "p"),
    ("p :- assert(q).", "p"),
    ("% notation: q(X) as X\n% transition: p/1\np(a).", "p(a)"),
    ("p(X, Y) :- X is Y + 1.", "p(3, Y)"),
    ("", "X is 7 / 2"),
    ("", "X is 1 << 2000000"),
    ("", "X = f(X)"),
    ("", "X = X + 1, Y is X"),
    ("", "G = (true, G), G"),
    ("p :- p.", "p"),
    ("p :- between(1, inf, _), fail.", "p"),
    ("odd(X) :- \\+ member(X, [0, 2]).", "odd(X), X = 1"),
    ("% rule: first\nmax(X, Y, X) :- X >= Y.\nmax(X, Y, Y) :- X =< Y. % rule: second", "max(1, 1, M)"),
    (
        "e(n(N), N). e(v(X), N) :- get(X, [y-1], N). e(A+B, N) :- e(A, P), e(B, Q), N is P+Q.\nget(X, L, N) :- member(X-N, L).",
        "e(v(y) + (n(1) + (n(2) * n(3))), N)",
    ),
    (
        "deep(0) :- fail. deep(s(N)) :- deep(N). p :- \\+ deep(s(s(0))), (deep(s(0)) -> true ; true), q(1). q(2).",
        "p",
    ),
    ("deep(0) :- fail. deep(s(N)) :- deep(N). r :- deep(s(s(0))). r. p :- r, q(1). q(2).", "p"),
    ("member(X, [X|_]). length(_, mine).", "member(X, [a, b]), length([], N), memberchk(b, [a, b])"),
    ("p :- freeze(_, true).", "p"),
    ("compare(mine, _, _).", "compare(X, 1, 2)"),
    (":- table p/0.\n:- p.\nterm_expansion(a, b).\np.", "p"),
    (":- use_module(library(clpfd)).\np(X) :- X #= 1.", "p(X)"),
    (":- op(200, xfy, '|').\np(a '+' b, -{c}, x₁, dynamic = d).", "true"),
    (":- set_prolog_flag(occurs_check, error).", "X = f(X)"),
    ("p :- catch(throw(oops(1)), other, true).", "p"),
    ("p :- throw(oops(_)).", "p"),
    ("", "format('~w and ~w', [a])"),
    ("", "char_type(X, upper)"),
    ("p(X) :- nth0(a, [1], X).", "p(X)"),
    ("", "repeat, tab(99), fail"),
    ("", "halt"),
];

#[test]
fn each_is_explained_at_its_place_in_both_languages() {
    let said = |(source, query): (&str, &str), locale: &str| {
        let request = json!({ "verb": "query", "language": "pl", "source": source, "query": query, "locale": locale, "fuel": 100_000 });
        ask(request).json()
    };
    let entry = |case: (&str, &str)| {
        let english = said(case, "en");
        assert_ne!(english, said(case, "fr"));
        let fields = ["error", "warnings", "answers", "message", "fault", "unproved", "traps", "ignored"]
            .map(|field| &english[field]);
        let lines: Vec<String> = fields
            .iter()
            .filter(|value| !value.is_null() && **value != &json!([]))
            .map(|value| format!("    {value}\n"))
            .collect();
        format!("{}\n?- {}\n{}", case.0, case.1, lines.concat())
    };
    insta::assert_snapshot!(CASES.map(entry).join("\n"));
}
