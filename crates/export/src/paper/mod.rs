//! Blocks made ready for a page of fixed width: translated, cut to size, with their legend.
//! LaTeX, Typst, SVG and HTML all start from here, so each has only its own syntax to mind.

mod figures;
mod grid;
mod line;
mod tree;

pub use figures::{Chart, Stroke};
pub use grid::{Grid, GridRow};
pub use line::{Face, Line, Run};
pub use tree::{LABEL_GAP, LABEL_SCALE, ProofNode};

use super::legend;
use petitpas_notation::{Block, Catalogue, Formula, Mark, Message, Row, Table};

/// An A4 page between its margins. Every length here is in em.
pub const PAGE_WIDTH: f32 = 48.0;

pub enum Item {
    Heading(Line),
    /// Cut at the width of the page, for formats that do not break lines themselves.
    Paragraph(Tone, Vec<Line>),
    Grid(Grid),
    /// A proof tree, after the name by which another one refers to it, if any.
    Tree(Line, ProofNode),
    Chart(Chart),
}

#[derive(Clone, Copy)]
pub enum Tone {
    Plain,
    Aside,
    Alert,
}

/// A name, and six hexadecimal digits.
pub type Colour = (&'static str, &'static str);

const RULED: Colour = ("ruled", "DCD8CE");
const INK: Colour = ("black", "1F1D1A");
const NOW: Colour = ("now", "B85600");
const WASH: Colour = ("wash", "FDE9CC");
const GROUND: Colour = ("ground", "F4F2ED");
const NEUTRAL: Colour = ("neutral", "AAA497");
const ABSTRACT: Colour = ("abstract", "5B3FB5");
const PALE: Colour = ("pale", "B9ABE2");
/// The page's light theme, since paper is white.
pub const PALETTE: [Colour; 10] =
    [GROUND, RULED, NEUTRAL, ABSTRACT, PALE, INK, NOW, WASH, ("faint", "635F56"), ("alarm", "B3261E")];

pub fn lay_out(blocks: &[Block], catalogue: &Catalogue) -> Vec<Item> {
    let mut paper = Paper::new(catalogue, PAGE_WIDTH);
    for section in legend::sections(blocks, catalogue) {
        paper.add(section.blocks);
        paper.define(section.legend);
    }
    paper.items
}

pub struct Paper<'a> {
    catalogue: &'a Catalogue,
    width: f32,
    /// How many parts of trees, and how many long formulas in them, have been given a name.
    named_parts: usize,
    named_formulas: usize,
    pub items: Vec<Item>,
}

impl<'a> Paper<'a> {
    pub fn new(catalogue: &'a Catalogue, width: f32) -> Self {
        Self { catalogue, width, named_parts: 0, named_formulas: 0, items: Vec::new() }
    }

    pub fn add(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Heading(title) => self.items.push(Item::Heading(self.line(title.clone()))),
                Block::Paragraph(sentences) => self.paragraph(Tone::Plain, sentences),
                Block::Aside(sentences) => self.paragraph(Tone::Aside, sentences),
                Block::Alert(sentences) => {
                    sentences.chunks(1).for_each(|sentence| self.paragraph(Tone::Alert, sentence));
                }
                Block::Table(table) => self.table(table),
                Block::Derivations(trees) => trees.iter().for_each(|tree| self.derivation(tree)),
                Block::Diagrams(diagrams) => {
                    diagrams.iter().for_each(|diagram| self.items.push(Item::Chart(self.diagram(diagram))))
                }
                Block::Picture(picture) => self.items.push(Item::Chart(self.chart(picture))),
            }
        }
    }

    pub fn define(&mut self, equations: Vec<Formula>) {
        let rows = equations.into_iter().map(|equation| Row::from(vec![equation])).collect();
        self.table(&Table::lines(rows));
    }

    fn line(&self, formula: impl Into<Formula>) -> Line {
        Line::new(&formula.into(), self.catalogue)
    }

    fn paragraph(&mut self, tone: Tone, sentences: &[Message]) {
        let lines = sentences.iter().map(|sentence| self.line(sentence.clone()));
        let whole = lines.reduce(|all, next| all.then(Face::Words, " ").followed_by(next));
        self.items.extend(whole.map(|whole| Item::Paragraph(tone, whole.wrapped(self.width))));
    }
}

/// The macro, function or class that shows a mark.
pub fn style_of(mark: Mark) -> &'static str {
    match mark {
        Mark::Now => "now",
        Mark::Changed | Mark::Bad => "changed",
        Mark::Abstract => "approximate",
        Mark::Faint | Mark::Group | Mark::Boxed | Mark::Good | Mark::Emphasis | Mark::Strong => "faint",
    }
}
