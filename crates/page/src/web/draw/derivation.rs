//! Proof trees, with the premises over an inference bar.

use super::{Pen, Trees};
use crate::state::parts::{self, Part, label_room};
use crate::web::prelude::*;
use petitpas_notation::{Derivation, Extent};

/// The parts of one tree, and the number in the name of the second.
#[derive(Clone, Copy, Default)]
struct Named<'a>(&'a [Part<'a>], usize);

impl Named<'_> {
    fn name_of(self, node: &Derivation) -> Option<Formula> {
        let position = self.0.iter().skip(1).position(|part| std::ptr::eq(part.root, node))?;
        Some(Formula::indexed("T", self.1 + position))
    }
}

impl Pen<'_> {
    pub(super) fn derivations(self, trees: &[Derivation]) -> Html {
        let room = match self.trees {
            Trees::Cut(room) if trees.iter().any(parts::is_large) => room,
            Trees::Outlined if trees.iter().any(parts::is_large) => return self.outline(trees),
            _ => {
                return html! { <div class="derivations">{for trees.iter().map(|tree| self.node(tree, Named::default(), true))}</div> };
            }
        };
        let (mut drawn, mut first_number) = (Vec::new(), 1);
        for tree in trees {
            let parts = parts::cut(tree, room, &self.ui.catalogue);
            let named = Named(&parts, first_number);
            drawn.extend(parts.iter().map(|&Part { root, is_too_wide }| html! {
                <div class={classes!("part", is_too_wide.then_some("wraps"))}>
                    {named.name_of(root).map(|name| html! { <span class="part-title">{self.part_name(&name)}{" ="}</span> }).unwrap_or_default()}
                    {self.node(root, named, false)}
                </div>
            }));
            first_number += parts.len() - 1;
        }
        html! { <div class="derivations parts">{for drawn}</div> }
    }

    fn part_name(self, name: &Formula) -> Html {
        html! { <span class="part-name" title={self.ui.word("tree-part")}>{self.formula(name)}</span> }
    }

    /// The label of a last premise `hangs` over its parent's.
    fn node(self, node: &Derivation, named: Named, hangs: bool) -> Html {
        let pen = self.reachable_if(node.is_current);
        let premise = |(position, premise): (usize, &Derivation)| match named.name_of(premise) {
            Some(name) => self.part_name(&name),
            None => self.node(premise, named, position + 1 == node.premises.len()),
        };
        let premises = || node.premises.iter().enumerate().map(premise).collect::<Html>();
        // In a large tree, side conditions go under the bar, where a wide node has room to spare.
        let is_compact = parts::is_large(node);
        let conclusion = html! { <div class="conclusion">{pen.formula(&node.conclusion)}{is_compact.then(|| pen.conditions(node))}</div> };
        let style = (!named.0.is_empty()).then(|| {
            if hangs { "width: 0".into() } else { format!("min-width: {:.1}em", label_room(node) / 0.9) }
        });
        let id = node.id.map(|id| id.to_string());
        match &node.extent {
            Extent::Folded(_) => self.folded(node),
            Extent::Abridged(between) => html! {
                <div class="node is-abridged" data-node={id}>
                    <div class="premises">{premises()}</div>
                    {self.between(node, between)}
                    {conclusion}
                    <div class="label" {style} />
                </div>
            },
            extent => {
                let has_bar =
                    node.rule.is_some() || matches!(extent, Extent::Stuck(_)) || !node.premises.is_empty();
                html! {
                    <div class={classes!("node", has_bar.then_some("has-bar"), node.is_current.then_some("is-now"))} aria-current={node.is_current.then_some("step")} data-node={id}>
                        <div class="premises">{premises()}{pen.stuck(node)}</div>
                        {conclusion}
                        if has_bar {
                            <div class="label" {style}>
                                {pen.label(node)}
                                {for node.conditions.iter().filter(|_| !is_compact).map(|condition| pen.formula(condition))}
                            </div>
                        }
                    </div>
                }
            }
        }
    }

    fn toggle(self, id: u64) -> Callback<MouseEvent> {
        self.ui.on(move |_| Command::Act(Action::Unfold(id)))
    }

    pub(super) fn folded(self, node: &Derivation) -> Html {
        let (ui, id) = (self.ui, node.id.unwrap_or_default());
        let label = if let Extent::Folded(Some(summary)) = &node.extent {
            ui.say(summary)
        } else {
            node.rule.clone().unwrap_or_default()
        };
        let title = format!("{}\n{}", ui.read_aloud(&node.conclusion), ui.word("tree-open"));
        // With no key, the next folded node would take over this button, and the focus with it.
        html! { <button key={id} class="folded" aria-expanded="false" {title} data-node={id.to_string()} data-toggles={id.to_string()} onclick={self.toggle(id)}>{label}</button> }
    }

    pub(super) fn between(self, node: &Derivation, between: &Message) -> Html {
        let words = html! { <>{"⋮ "}{self.message(between)}</> };
        match node.id {
            Some(id) => {
                html! { <button key={id} class="between" title={self.ui.word("tree-open-gap")} data-toggles={id.to_string()} onclick={self.toggle(id)}>{words}</button> }
            }
            None => html! { <div class="between">{words}</div> },
        }
    }

    pub(super) fn stuck(self, node: &Derivation) -> Option<Html> {
        let Extent::Stuck(reason) = &node.extent else { return None };
        Some(html! { <span class="stuck">{"✗ "}{self.message(reason)}</span> })
    }

    pub(super) fn conditions(self, node: &Derivation) -> Html {
        html! {
            if !node.conditions.is_empty() && !matches!(node.extent, Extent::Abridged(_)) {
                <span class="conditions">{self.ui.word("side-condition")}{for node.conditions.iter().map(|condition| self.formula(condition))}</span>
            }
        }
    }

    /// The rule's name, and a button that folds the node if the user opened it.
    pub(super) fn label(self, node: &Derivation) -> Html {
        let (fold, name) = (
            self.ui.word("tree-fold"),
            node.rule.as_deref().filter(|_| matches!(node.extent, Extent::Whole | Extent::Opened)),
        );
        html! {
            <span class="formula">
                {name.map(|name| self.rule(name))}
                if let Some(id) = node.id.filter(|_| node.extent == Extent::Opened) {
                    <button class="quiet" aria-label={fold.clone()} title={fold} data-toggles={id.to_string()} onclick={self.toggle(id)}>{"−"}</button>
                }
            </span>
        }
    }
}
