//! The verb `rules`.

use super::response::Report;
use crate::imp::views::reference;
use crate::notation::Block;
use serde_json::{Value, json};

pub fn report() -> Report {
    let (small, big) = (reference::small_steps(None), reference::big_steps(None));
    let data = json!({ "sos": names(&small), "natural": names(&big) });
    Report { is_good: true, data, blocks: [small, big].concat(), warnings: Vec::new() }
}

fn names(blocks: &[Block]) -> Value {
    let rules =
        blocks.iter().flat_map(|block| if let Block::Derivations(rules) = block { &rules[..] } else { &[] });
    rules.map(|rule| rule.rule.clone()).collect()
}
