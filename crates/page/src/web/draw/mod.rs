//! Notation as HTML, MathML and SVG. It knows no programming language.

mod derivation;
mod diagram;
mod formula;
mod glance;
mod outline;
mod picture;
mod reuse;
mod scroll;
mod sheet;
mod table;

pub use formula::{Tip, TipView};
pub use sheet::{SheetView, has_large_tree};

use crate::web::prelude::*;
use petitpas_notation::Block;

#[derive(Clone, Copy)]
pub struct Pen<'a> {
    ui: &'a Ui,
    /// The pane where a rule's name opens its general form. Without one, the name is plain text.
    pane: Option<&'static str>,
    /// Only what is under the cursor takes a Tab stop, or a list of steps would have dozens.
    is_reachable: bool,
    trees: Trees,
}

/// How a tree that can be folded is drawn.
#[derive(Clone, Copy)]
enum Trees {
    Whole,
    /// In parts of at most this width, in em.
    Cut(f32),
    Outlined,
}

impl<'a> Pen<'a> {
    pub fn new(ui: &'a Ui, pane: Option<&'static str>) -> Self {
        Self { ui, pane, is_reachable: true, trees: Trees::Whole }
    }

    fn reachable_if(self, is_reachable: bool) -> Self {
        Self { is_reachable, ..self }
    }

    fn tabindex(self) -> &'static str {
        if self.is_reachable { "0" } else { "-1" }
    }

    pub fn block(self, block: &Block) -> Html {
        let paragraph = |class: &'static str, sentences: &[Message]| {
            html! { <p {class}>{for sentences.iter().map(|sentence| html! { <>{self.message(sentence)}{" "}</> })}</p> }
        };
        match block {
            Block::Heading(title) => html! { <h3>{self.message(title)}</h3> },
            Block::Paragraph(sentences) => paragraph("why", sentences),
            Block::Aside(sentences) => paragraph("aside", sentences),
            Block::Alert(sentences) => paragraph("alert", sentences),
            Block::Table(table) => self.table(table),
            Block::Derivations(trees) => self.derivations(trees),
            Block::Diagrams(all) => {
                html! { <div class="diagrams">{for all.iter().map(|diagram| self.diagram(diagram, all.len() > 1))}</div> }
            }
            Block::Picture(picture) => self.picture(picture),
        }
    }
}
