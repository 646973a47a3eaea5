//! The page's Wasm module. `static/js/generated.d.ts` gives the types of what it exports.

use petitpas_page::web::{self, Embedded, Services};
use wasm_bindgen::prelude::*;
// For its allocator.
use petitpas_workers as _;
use web_sys::Element;

#[wasm_bindgen(js_name = mountPage)]
pub fn mount_page(root: Element, services: Services, link: Option<String>) {
    web::mount_page(root, services, link);
}

#[wasm_bindgen(js_name = learnLanguages)]
pub fn learn_languages(descriptions: Vec<u8>) -> Result<(), JsError> {
    Ok(web::learn_languages(descriptions)?)
}

#[wasm_bindgen(js_name = whenIdle)]
pub fn when_idle(callback: js_sys::Function) {
    web::when_idle(callback);
}

#[wasm_bindgen]
pub struct Stepper(Embedded);

#[wasm_bindgen]
impl Stepper {
    #[wasm_bindgen(constructor)]
    pub fn new(
        root: Element,
        services: Services,
        source: String,
        attributes: JsValue,
        listener: js_sys::Function,
    ) -> Self {
        Self(Embedded::mount(root, services, source, attributes, listener))
    }

    pub fn load(&self, source: String, attributes: JsValue) {
        self.0.load(source, attributes);
    }

    pub fn restyle(&self, attributes: JsValue) {
        self.0.restyle(attributes);
    }

    pub fn seek(&self, step: f64) {
        self.0.seek(step);
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

fn main() {}
