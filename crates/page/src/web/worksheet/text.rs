//! The TOML of a sheet, in CodeMirror.

use super::author::Event;
use crate::web::editor::Settings;
use crate::web::prelude::*;
use crate::web::services::{CodeMirror, to_js};
use petitpas_core::Source;
use std::cell::RefCell;
use wasm_bindgen::prelude::Closure;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub text: String,
    /// The text is put in the editor again when this changes.
    pub identity: String,
    /// The line of the sheet's mistake.
    pub faulty: Option<usize>,
}

#[function_component]
pub fn SheetText(Props { ui, text, identity, faulty }: &Props) -> Html {
    let (node, editor) = (use_node_ref(), use_memo((), |()| RefCell::new(None::<CodeMirror>)));
    let source = Source::new(text).text().to_string();
    use_effect_with(identity.clone(), {
        let (ui, node, editor, source) = (ui.clone(), node.clone(), editor.clone(), source.clone());
        move |identity: &String| {
            let edit = ui.on(Event::Write);
            let (on_edit, unheeded) =
                (Closure::new(move |text| edit.emit(text)), Closure::new(|_: usize| ()));
            let made = node
                .cast()
                .map(|parent| ui.client.services.create_editor(&parent, &on_edit, &unheeded, &unheeded));
            editor.replace(made.inspect(|view| view.open(&source, identity)));
            move || {
                editor.take().inspect(CodeMirror::destroy);
                drop((on_edit, unheeded));
            }
        }
    });
    use_effect_with((identity.clone(), ui.word("sheet-text")), {
        let editor = editor.clone();
        move |(_, label): &(String, String)| {
            let settings = Settings { label: label.clone(), language: "toml", ..Settings::default() };
            editor.borrow().iter().for_each(|view| view.configure(to_js(&settings)));
        }
    });
    use_effect_with((*faulty, identity.clone()), move |&(line, _)| {
        editor.borrow().iter().for_each(|view| view.mark_line(line))
    });
    html! { <div class="editor" ref={node} /> }
}
