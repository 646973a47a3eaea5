//! The syntax, by examples that Help can insert in a program.

use petitpas_protocol::Phrase;

pub const ALL: &[Phrase] = &[
    Phrase::new("push", "3 4"),
    Phrase::new("arithmetic", "3 4 + 2 * 1 - neg"),
    Phrase::new("shuffle", "1 2 swap dup drop"),
    Phrase::new("reach", "10 20 30 3 pick 4 roll"),
    Phrase::new("depth", "depth"),
    Phrase::new("if", "1 if [ 10 | 20 ]"),
    Phrase::new("while", "3 dup while [ 1 - dup ]"),
];
