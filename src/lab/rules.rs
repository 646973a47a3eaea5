//! The verb `rules`.

use super::response::Report;
use petitpas_notation::Block;
use serde_json::Value;

/// Each semantics by its name, with its rules.
pub fn report<const N: usize>(semantics: [(&str, Vec<Block>); N]) -> Report {
    let data = semantics.iter().map(|(name, blocks)| (*name, names(blocks))).collect();
    Report { is_good: true, data, blocks: semantics.map(|(_, blocks)| blocks).concat(), warnings: Vec::new() }
}

fn names(blocks: &[Block]) -> Value {
    let rules =
        blocks.iter().flat_map(|block| if let Block::Derivations(rules) = block { &rules[..] } else { &[] });
    rules.map(|rule| rule.rule.clone()).collect()
}
