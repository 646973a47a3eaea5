//! What names such as W and σ₃ stand for.

use crate::{Atom, Block, Catalogue, Derivation, Extent, Formula, Message, text};
use petitpas_core::{SortedSet, Sorting};

/// Whether the conclusion of a folded premise is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Folded {
    Shown,
    Hidden,
}

/// Each name with its equation: those in the blocks, then those in the equations.
pub fn definitions<'a>(
    blocks: impl IntoIterator<Item = &'a Block>,
    folded: Folded,
    catalogue: &Catalogue,
) -> Vec<(String, Formula)> {
    let mut names = Names(Vec::new(), folded);
    blocks.into_iter().for_each(|block| names.block(block));
    let (mut seen, mut definitions, mut next) = (SortedSet::new(), Vec::new(), 0);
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

/// Shorter first, so that σ₂ comes before σ₁₀.
pub fn in_order(definitions: &mut [(String, Formula)]) {
    definitions.order_by_key(|(name, _)| (name.chars().next(), name.chars().count(), name.clone()));
}

struct Names<'a>(Vec<(&'a Formula, &'a Formula)>, Folded);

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
        if self.1 == Folded::Hidden && matches!(node.extent, Extent::Folded(_)) {
            return;
        }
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
