//! A modal dialog. It is drawn over any pane's edges, holds the focus, and gives it back. A button of the
//! class `closes` closes it.

use super::ui::Ui;
use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub title: String,
    #[prop_or_default]
    pub class: Classes,
    pub onclose: Callback<yew::Event>,
    pub children: Html,
}

#[function_component]
pub fn Modal(Props { ui, title, class, onclose, children }: &Props) -> Html {
    let node = use_node_ref();
    let (opened, closed) = (node.clone(), node.clone());
    use_effect_with((), move |()| _ = opened.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal()));
    // Closing it, rather than removing it, gives the focus back to the button that opened it.
    let onclick = move |click: MouseEvent| {
        // The content covers the dialog, so a click on the dialog itself is on its backdrop.
        let is_closing = |target: Element| {
            target.tag_name() == "DIALOG" || target.closest(".closes").is_ok_and(|button| button.is_some())
        };
        if click.target_dyn_into().is_some_and(is_closing) {
            closed.cast().iter().for_each(HtmlDialogElement::close);
        }
    };
    html! {
        <dialog ref={node} class={class.clone()} aria-label={title.clone()} {onclose} {onclick}>
            <div class="content">{children.clone()}</div>
            // It is drawn on top, but comes last, so that the first control of the content takes the focus.
            <div class="dialog-bar"><h2>{title}</h2><button class="closes">{ui.word("close")}</button></div>
        </dialog>
    }
}
