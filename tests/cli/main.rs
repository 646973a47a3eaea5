//! The command line and the library, as their users call them. One program, since each takes a while to link.

mod cases;
mod export;
mod fuzzed;
mod grade;
mod held_integers;
mod prolog_export;
mod terminal;
mod verbs;
