//! A modal dialog. It is drawn over any pane's edges, holds the focus, and gives it back.

use super::ui::Ui;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub title: String,
    pub onclose: Callback<yew::Event>,
    pub children: Html,
}

#[function_component]
pub fn Modal(Props { ui, title, onclose, children }: &Props) -> Html {
    let node = use_node_ref();
    let (opened, closed) = (node.clone(), node.clone());
    use_effect_with((), move |()| _ = opened.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal()));
    // Closing it, rather than removing it, gives the focus back to the button that opened it.
    let close = Callback::from(move |_| closed.cast().iter().for_each(HtmlDialogElement::close));
    // The content covers the dialog, so a click on the dialog itself is on its backdrop.
    let is_outside = |click: &MouseEvent| click.target_dyn_into::<HtmlDialogElement>().is_some();
    let outside = close.filter_reform(move |click| Some(click).filter(is_outside));
    html! {
        <dialog ref={node} aria-label={title.clone()} {onclose} onclick={move |click| _ = outside.emit(click)}>
            <div class="content"><h2>{title}</h2>{children.clone()}<button onclick={close}>{ui.word("close")}</button></div>
        </dialog>
    }
}
