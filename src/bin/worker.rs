//! The engines' Wasm module. `static/js/generated.d.ts` gives the types of what it exports.

#[cfg(target_arch = "wasm32")]
mod exports {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    pub fn respond(question: JsValue) -> Result<JsValue, JsError> {
        Ok(petitpas::web::respond(question)?)
    }

    #[wasm_bindgen]
    pub fn ask(request: JsValue) -> Result<JsValue, JsError> {
        Ok(petitpas::web::ask(request)?)
    }
}

fn main() {}
