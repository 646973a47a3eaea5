//! The page's Wasm module.

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen(js_name = mountPage)]
pub fn mount_page(root: web_sys::Element, services: petitpas::web::Services) {
    petitpas::web::mount_page(root, services);
}

fn main() {}
