//! A button that opens a short menu. It is a popover, so the browser closes it on Escape or on a click elsewhere.

use crate::web::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: &'static str,
    pub label: Html,
    pub children: Html,
}

#[function_component]
pub fn Dropdown(Props { name, label, children }: &Props) -> Html {
    let (id, menu) = (format!("menu-{name}"), use_node_ref());
    let (placed, closed) = (menu.clone(), menu.clone());
    let place = move |_| {
        let Some(menu) = placed.cast::<Element>() else { return };
        let Some(corner) = menu.parent_element().map(|group| group.get_bounding_client_rect()) else {
            return;
        };
        _ = menu.set_attribute(
            "style",
            &format!("top: {:.0}px; --left: {:.0}px", corner.bottom(), corner.left()),
        );
    };
    html! {
        <div class="dropdown">
            <button class="opens" popovertarget={id.clone()} onclick={place}>{label.clone()}</button>
            <div {id} ref={menu} class="menu" popover="auto" onclick={move |_| _ = closed.cast::<HtmlElement>().map(|menu| menu.hide_popover())}>{children.clone()}</div>
        </div>
    }
}
