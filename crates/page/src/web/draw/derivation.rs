//! Proof trees, with the premises over an inference bar.

use crate::web::prelude::*;
use petitpas_notation::{Action, Derivation, Extent};

impl Pen<'_> {
    pub(super) fn derivation(self, node: &Derivation) -> Html {
        let (ui, id) = (self.ui, node.id.unwrap_or_default());
        let pen = self.reachable_if(node.is_current);
        let toggle = || ui.on(move |_| Command::Act(Action::Unfold(id)));
        let premises = || node.premises.iter().map(|premise| self.derivation(premise)).collect::<Html>();
        let conditions = || node.conditions.iter().map(|condition| pen.formula(condition)).collect::<Html>();
        // In a large tree, side conditions go under the bar, where a wide node has room to spare.
        let is_compact = node.id.is_some();
        let conclusion = || {
            html! {
                <div class="conclusion">
                    {pen.formula(&node.conclusion)}
                    if is_compact && !node.conditions.is_empty() && !matches!(node.extent, Extent::Abridged(_)) {
                        <span class="conditions">{ui.word("side-condition")}{conditions()}</span>
                    }
                </div>
            }
        };
        match &node.extent {
            Extent::Folded(summary) => {
                let label = summary
                    .as_ref()
                    .map_or_else(|| node.rule.clone().unwrap_or_default(), |summary| ui.say(summary));
                let title =
                    format!("{}\n{}", text::formula(&node.conclusion, &ui.catalogue), ui.word("tree-open"));
                html! { <button class="folded" aria-expanded="false" {title} onclick={toggle()}>{label}</button> }
            }
            Extent::Abridged(between) => html! {
                <div class="node is-abridged">
                    <div class="premises">{premises()}</div>
                    <div class="between">{"⋮ "}{pen.message(between)}</div>
                    {conclusion()}
                </div>
            },
            extent => {
                let reason = if let Extent::Stuck(reason) = extent { Some(reason) } else { None };
                let has_bar = node.rule.is_some() || reason.is_some() || !node.premises.is_empty();
                html! {
                    <div class={classes!("node", has_bar.then_some("has-bar"), node.is_current.then_some("is-now"))} aria-current={node.is_current.then_some("step")}>
                        <div class="premises">
                            {premises()}
                            {reason.map(|reason| html! { <span class="stuck">{"✗ "}{pen.message(reason)}</span> })}
                        </div>
                        {conclusion()}
                        if has_bar {
                            <div class="label">
                                <span class="formula">
                                    {node.rule.as_deref().filter(|_| reason.is_none()).map(|name| pen.rule(name))}
                                    if *extent == Extent::Opened {
                                        <button class="quiet" aria-label={ui.word("tree-fold")} title={ui.word("tree-fold")} onclick={toggle()}>{"−"}</button>
                                    }
                                </span>
                                {(!is_compact).then(conditions)}
                            </div>
                        }
                    </div>
                }
            }
        }
    }
}
