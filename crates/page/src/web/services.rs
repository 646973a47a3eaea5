//! What the scripts in `static/js` lend to the page.

use petitpas_notation::Locale;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone, PartialEq)]
    pub type Services;

    #[wasm_bindgen(method, catch, js_name = spawnWorker)]
    pub(super) fn spawn_worker(this: &Services) -> Result<web_sys::Worker, JsValue>;

    /// From then on, a worker that is spawned is the full one.
    #[wasm_bindgen(method, catch, js_name = loadFullWorker)]
    pub(super) async fn load_full_worker(this: &Services) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch, js_name = messages)]
    async fn download_messages(this: &Services, locale: &str) -> Result<JsValue, JsValue>;

    /// A sentence that needs no catalogue.
    #[wasm_bindgen(method, getter, js_name = loadFailure)]
    pub(super) fn load_failure(this: &Services) -> String;

    /// The folder where Petitpas is served, with its last slash.
    #[wasm_bindgen(method, getter)]
    pub(super) fn home(this: &Services) -> String;

    /// The page that a link should open.
    #[wasm_bindgen(method, getter)]
    pub(super) fn address(this: &Services) -> String;

    /// Whether this is `embed.html`, which has the full page beside it.
    #[wasm_bindgen(method, getter, js_name = isInFrame)]
    pub(super) fn is_in_frame(this: &Services) -> bool;

    #[wasm_bindgen(method, js_name = setFullScreen)]
    pub(super) fn set_full_screen(this: &Services, is_on: bool);

    #[wasm_bindgen(method, catch, js_name = readText)]
    pub(super) async fn read_text(this: &Services, file: &web_sys::Blob) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch, js_name = singleFile)]
    pub(super) async fn single_file(this: &Services, fragment: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch, js_name = classicScript)]
    pub(super) async fn classic_script(this: &Services) -> Result<JsValue, JsValue>;

    /// Gives pairs of a path and a file.
    #[wasm_bindgen(method, js_name = filesOf)]
    pub(super) fn files_of(this: &Services, source: &JsValue) -> js_sys::Promise;

    /// The height in pixels that the embed of a link needs.
    #[wasm_bindgen(method, catch, js_name = measureEmbed)]
    pub(super) async fn measure_embed(
        this: &Services,
        fragment: &str,
        locale: &str,
    ) -> Result<JsValue, JsValue>;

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
    pub(super) fn open(this: &CodeMirror, text: &str, identity: &str);

    #[wasm_bindgen(method)]
    pub(super) fn edit(this: &CodeMirror, text: &str, edits: JsValue);

    #[wasm_bindgen(method)]
    pub(super) fn configure(this: &CodeMirror, settings: JsValue);

    #[wasm_bindgen(method)]
    pub(super) fn mark(this: &CodeMirror, text: &str, marks: JsValue);

    #[wasm_bindgen(method, js_name = markNow)]
    pub(super) fn mark_now(this: &CodeMirror, text: &str, now: JsValue, pointed: JsValue, lights: JsValue);

    #[wasm_bindgen(method, js_name = markLine)]
    pub(super) fn mark_line(this: &CodeMirror, line: Option<usize>);

    #[wasm_bindgen(method)]
    pub(super) fn destroy(this: &CodeMirror);
}

impl Services {
    pub(super) async fn messages(&self, locale: Locale) -> Option<String> {
        self.download_messages(locale.tag()).await.ok()?.as_string()
    }
}

pub fn to_js(value: &impl serde::Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or(JsValue::UNDEFINED)
}
