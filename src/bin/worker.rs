//! The engines' Wasm module.

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn respond(request: wasm_bindgen::JsValue) -> Result<wasm_bindgen::JsValue, wasm_bindgen::JsError> {
    Ok(petitpas::web::respond(request)?)
}

fn main() {}
