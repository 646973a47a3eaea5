//! A proof tree as an indented outline: each conclusion, and then its premises.

use super::Pen;
use crate::web::prelude::*;
use petitpas_notation::{Derivation, Extent};

impl Pen<'_> {
    pub(super) fn outline(self, trees: &[Derivation]) -> Html {
        html! { <div class="derivations outline">{self.items(trees)}</div> }
    }

    fn items(self, nodes: &[Derivation]) -> Html {
        let item = |node: &Derivation| {
            let pen = self.reachable_if(node.is_current);
            if matches!(node.extent, Extent::Folded(_)) {
                return html! { <li>{self.folded(node)}</li> };
            }
            html! {
                <li class={classes!(node.is_current.then_some("is-now"))} aria-current={node.is_current.then_some("step")} data-node={node.id.map(|id| id.to_string())}>
                    <div class="conclusion">{pen.label(node)}{" "}{pen.formula(&node.conclusion)}{" "}{pen.conditions(node)}</div>
                    if let Extent::Abridged(between) = &node.extent { {self.between(node, between)} }
                    if !node.premises.is_empty() { {self.items(&node.premises)} }
                    {pen.stuck(node)}
                </li>
            }
        };
        html! { <ul>{for nodes.iter().map(item)}</ul> }
    }
}
