//! What names such as W and σ₃ stand for, since a document cannot be hovered over.

use petitpas_notation::legend::{Folded, definitions, in_order};
use petitpas_notation::{Block, Catalogue, Formula, text};
use std::collections::HashMap;

/// Blocks from one heading to the next, and the definitions that they call for.
pub struct Section<'a> {
    pub blocks: &'a [Block],
    pub legend: Vec<Formula>,
}

/// A name is defined where it first appears, and again wherever it means something else.
pub fn sections<'a>(blocks: &'a [Block], catalogue: &Catalogue) -> Vec<Section<'a>> {
    let mut in_force = HashMap::new();
    let section = |blocks| {
        let mut legend = Vec::new();
        for (name, definition) in definitions(blocks, Folded::Shown, catalogue) {
            let spelled = text::formula(&definition, catalogue);
            if in_force.insert(name.clone(), spelled.clone()) != Some(spelled) {
                legend.push((name, definition));
            }
        }
        in_order(&mut legend);
        Section { blocks, legend: legend.into_iter().map(|(_, definition)| definition).collect() }
    };
    blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_))).map(section).collect()
}
