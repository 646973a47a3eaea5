//! A text field whose value comes back late, or tidied. It is never changed under the hands of someone typing.

use super::ui::typed;
use crate::web::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: String,
    pub value: String,
    pub oninput: Callback<String>,
    /// The least number of lines. With 0, it takes no line break.
    #[prop_or_default]
    pub rows: usize,
    #[prop_or_default]
    pub is_code: bool,
    #[prop_or_default]
    pub placeholder: Option<String>,
}

#[function_component]
pub fn Entry(Props { label, value, oninput, rows, is_code, placeholder }: &Props) -> Html {
    let node = use_node_ref();
    let (field, wanted) = (node.clone(), value.clone());
    use_effect(move || {
        if let Some(field) = field.cast::<Element>().filter(|field| field.matches(":focus") != Ok(true)) {
            _ = js_sys::Reflect::set(&field, &"value".into(), &wanted.into());
        }
    });
    let (class, spellcheck) = (classes!("entry", is_code.then_some("is-code")), (!is_code).to_string());
    if *rows == 0 {
        return html! {
            <input ref={node} type="text" {class} {spellcheck} aria-label={label.clone()} placeholder={placeholder.clone()} autocomplete="off" autocapitalize="off"
                oninput={oninput.reform(|event| typed(&event))} />
        };
    }
    html! {
        <textarea ref={node} {class} {spellcheck} aria-label={label.clone()} autocapitalize="off" rows={value.split('\n').count().clamp(*rows, 16).to_string()}
            oninput={oninput.reform(|event| super::ui::typed_lines(&event))} />
    }
}
