//! What names such as W and σ₃ stand for, since a document cannot be hovered over.

use petitpas_core::Sorting;
use petitpas_notation::{Atom, Block, Catalogue, Derivation, Extent, Formula, Message, text};
use std::collections::{HashMap, HashSet};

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
        for (name, definition) in definitions(blocks, catalogue) {
            let spelled = text::formula(&definition, catalogue);
            if in_force.insert(name.clone(), spelled.clone()) != Some(spelled) {
                legend.push((name, definition));
            }
        }
        // Shorter first, so that σ₂ comes before σ₁₀.
        legend.order_by_key(|(name, _)| (name.chars().next(), name.chars().count(), name.clone()));
        Section { blocks, legend: legend.into_iter().map(|(_, definition)| definition).collect() }
    };
    blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_))).map(section).collect()
}

/// Each name with its equation: those in the blocks, then those in the equations.
pub fn definitions(blocks: &[Block], catalogue: &Catalogue) -> Vec<(String, Formula)> {
    let mut names = Names::default();
    blocks.iter().for_each(|block| names.block(block));
    let (mut seen, mut definitions, mut next) = (HashSet::new(), Vec::new(), 0);
    while let Some(&(name, meaning)) = names.0.get(next) {
        next += 1;
        let spelled = text::formula(name, catalogue);
        if seen.insert(spelled.clone()) {
            names.formula(meaning);
            definitions.push((spelled, name.clone().infix("=", meaning.clone())));
        }
    }
    definitions
}

#[derive(Default)]
struct Names<'a>(Vec<(&'a Formula, &'a Formula)>);

impl<'a> Names<'a> {
    fn block(&mut self, block: &'a Block) {
        match block {
            Block::Heading(title) => self.message(title),
            Block::Paragraph(sentences) | Block::Aside(sentences) | Block::Alert(sentences) => {
                sentences.iter().for_each(|sentence| self.message(sentence));
            }
            Block::Diagrams(diagrams) => diagrams.iter().for_each(|diagram| self.message(&diagram.title)),
            Block::Table(table) => {
                let cells = table.rows.iter().flat_map(|row| &row.cells);
                table.head.iter().chain(cells).for_each(|cell| self.formula(cell));
            }
            Block::Derivations(trees) => trees.iter().for_each(|tree| self.derivation(tree)),
            Block::Picture(picture) => self.message(&picture.description),
        }
    }

    fn derivation(&mut self, node: &'a Derivation) {
        self.formula(&node.conclusion);
        node.conditions.iter().for_each(|condition| self.formula(condition));
        if let Extent::Folded(Some(note)) | Extent::Abridged(note) | Extent::Stuck(note) = &node.extent {
            self.message(note);
        }
        node.premises.iter().for_each(|premise| self.derivation(premise));
    }

    fn message(&mut self, sentence: &'a Message) {
        sentence.formulas().for_each(|argument| self.formula(argument));
    }

    fn formula(&mut self, whole: &'a Formula) {
        for atom in &whole.0 {
            match atom {
                Atom::Named(name, meaning) if matches!(name.0[..], [Atom::Letter(..)]) => {
                    self.0.push((name, meaning));
                }
                Atom::Marked(_, inner) => self.formula(inner),
                Atom::Words(words) => self.message(words),
                _ => {}
            }
        }
    }
}
