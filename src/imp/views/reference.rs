//! The rules in general form.

use crate::imp::semantics::{big, small};
use crate::notation::{Block, Derivation, Message, Schema};

fn section(title: &str, schemas: impl IntoIterator<Item = Schema>, in_use: Option<&str>) -> [Block; 2] {
    let rule = |schema: Schema| Derivation { is_current: in_use == Some(schema.name), ..schema.derivation() };
    [Block::Heading(Message::new(title)), Block::Derivations(schemas.into_iter().map(rule).collect())]
}

pub fn small_steps(in_use: Option<small::Rule>) -> Vec<Block> {
    let rules =
        section("rules-small", small::Rule::ALL.map(small::Rule::schema), in_use.map(small::Rule::name));
    rules
        .into_iter()
        .chain([Block::Aside(vec![Message::new("rules-note-conditions"), Message::new("rules-note-calls")])])
        .collect()
}

pub fn big_steps(in_use: Option<&str>) -> Vec<Block> {
    let statements = section("rules-big", big::Rule::STATEMENTS.map(big::Rule::schema), in_use);
    let expressions = section("rules-expressions", big::Rule::EXPRESSIONS.map(big::Rule::schema), in_use);
    let notes =
        ["rules-note-conditions", "rules-note-return", "rules-note-effects"].map(Message::new).to_vec();
    statements.into_iter().chain(expressions).chain([Block::Aside(notes)]).collect()
}

pub fn small_step_rule(name: &str) -> Option<Derivation> {
    small::Rule::ALL.iter().find(|rule| rule.name() == name).map(|rule| rule.schema().derivation())
}

pub fn big_step_rule(name: &str) -> Option<Derivation> {
    let mut rules = big::Rule::STATEMENTS.iter().chain(&big::Rule::EXPRESSIONS);
    rules.find(|rule| rule.name() == name).map(|rule| rule.schema().derivation())
}
