//! The syntax, by examples that Help can insert in a program.

use petitpas_protocol::Phrase;

pub const ALL: &[Phrase] = &[
    Phrase::new("fact", "even(0)."),
    Phrase::new("rule", "even(s(s(N))) :- even(N)."),
    Phrase::new("condition", "positive(N) :- N > 0."),
    Phrase::new("arithmetic", "double(N, M) :- M is 2 * N."),
    Phrase::new("list", "first([X | _], X)."),
    Phrase::new("comment", "% A comment"),
];
