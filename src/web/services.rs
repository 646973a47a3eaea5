//! What the scripts in `static/js` lend to the page.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone, PartialEq)]
    pub type Services;

    #[wasm_bindgen(method, catch, js_name = spawnWorker)]
    pub(super) fn spawn_worker(this: &Services) -> Result<web_sys::Worker, JsValue>;

    #[wasm_bindgen(method, js_name = createEditor)]
    pub(super) fn create_editor(
        this: &Services,
        parent: &web_sys::Element,
        on_edit: &Closure<dyn Fn(String)>,
        on_caret: &Closure<dyn Fn(usize)>,
        on_line_number: &Closure<dyn Fn(usize)>,
    ) -> CodeMirror;

    pub(super) type CodeMirror;

    #[wasm_bindgen(method)]
    pub(super) fn open(this: &CodeMirror, text: &str);

    #[wasm_bindgen(method)]
    pub(super) fn configure(this: &CodeMirror, settings: JsValue);

    #[wasm_bindgen(method)]
    pub(super) fn mark(this: &CodeMirror, text: &str, marks: JsValue);

    #[wasm_bindgen(method, js_name = markNow)]
    pub(super) fn mark_now(this: &CodeMirror, text: &str, now: JsValue);

    #[wasm_bindgen(method)]
    pub(super) fn destroy(this: &CodeMirror);
}

pub fn to_js(value: &impl serde::Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or(JsValue::UNDEFINED)
}
