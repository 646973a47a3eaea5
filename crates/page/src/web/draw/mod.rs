//! Notation as HTML, MathML and SVG. It knows no programming language.

mod derivation;
mod diagram;
mod formula;
mod glance;
mod picture;
mod reuse;
mod scroll;
mod table;

pub use formula::{Tip, TipView};

use super::ui::select;
use crate::web::prelude::*;
use petitpas_notation::Block;
use petitpas_protocol::Content;

#[derive(Clone, Copy)]
pub struct Pen<'a> {
    ui: &'a Ui,
    /// The pane where a rule's name opens its general form. Without one, the name is plain text.
    pane: Option<&'static str>,
    /// Only what is under the cursor takes a Tab stop, or a list of steps would have dozens.
    is_reachable: bool,
}

impl<'a> Pen<'a> {
    pub fn new(ui: &'a Ui, pane: Option<&'static str>) -> Self {
        Self { ui, pane, is_reachable: true }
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
            Block::Derivations(trees) => {
                html! { <div class="derivations">{for trees.iter().map(|tree| self.derivation(tree))}</div> }
            }
            Block::Diagrams(all) => {
                html! { <div class="diagrams">{for all.iter().map(|diagram| self.diagram(diagram, all.len() > 1))}</div> }
            }
            Block::Picture(picture) => self.picture(picture),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct SheetProps {
    pub ui: Ui,
    pub pane: &'static str,
    pub content: Rc<Content>,
    /// It is about an earlier text, so nothing in it can be pressed.
    pub is_stale: bool,
}

#[function_component]
pub fn SheetView(SheetProps { ui, pane, content, is_stale }: &SheetProps) -> Html {
    let body = use_node_ref();
    let scroller = body.clone();
    use_effect(move || scroller.cast().iter().for_each(scroll::reveal_cursor));
    let (pen, sheet) = (Pen::new(ui, Some(*pane).filter(|&pane| pane != pane::RULES)), &content.sheet);
    html! {
        <>
            <div class="body" ref={body} tabindex="0" inert={*is_stale}>{for sheet.body.iter().map(|block| pen.block(block))}</div>
            if let Some(rule) = &sheet.general_form {
                <aside class="general-form" aria-label={ui.word("general-form")}>
                    <div class="derivations">{Pen::new(ui, None).derivation(rule)}</div>
                    <button class="quiet" aria-label={ui.word("close")} onclick={ui.on(|_| select(|selection| selection.rule = None))}>{"×"}</button>
                </aside>
            }
            <div class="footer" inert={*is_stale}>{for sheet.footer.iter().map(|block| pen.block(block))}</div>
        </>
    }
}
