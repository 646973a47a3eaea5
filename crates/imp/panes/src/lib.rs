//! IMP's panes and verbs.

pub mod views;

#[cfg(test)]
mod theorems;
