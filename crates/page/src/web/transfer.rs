//! Hands text to the user, as a file or through the clipboard.

use crate::web::prelude::*;
use gloo::utils::{document, window};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Url};

/// The browser may ask where to save before it reads the file.
const KEPT_FOR_MS: u32 = 60_000;

pub fn save(name: &str, mime: &str, content: impl AsRef<[u8]>) {
    let bytes = js_sys::Uint8Array::from(content.as_ref());
    let download = || -> Result<(), JsValue> {
        let options = BlobPropertyBag::new();
        options.set_type(mime);
        let blob = Blob::new_with_u8_array_sequence_and_options(&js_sys::Array::of1(&bytes), &options)?;
        let address = Url::create_object_url_with_blob(&blob)?;
        let link = document().create_element("a")?;
        link.set_attribute("href", &address)?;
        link.set_attribute("download", name)?;
        link.unchecked_into::<HtmlElement>().click();
        Timeout::new(KEPT_FOR_MS, move || _ = Url::revoke_object_url(&address)).forget();
        Ok(())
    };
    // A browser that blocks a download tells the user so itself.
    _ = download();
}

/// Whether the clipboard took the text. Call it while handling the click, or the browser may refuse.
pub fn copy(text: &str) -> impl Future<Output = bool> + use<> {
    // A page served over plain HTTP has no clipboard at all.
    let clipboard = window().navigator().clipboard();
    let writing = (!clipboard.is_undefined()).then(|| JsFuture::from(clipboard.write_text(text)));
    async move {
        match writing {
            Some(writing) => writing.await.is_ok(),
            None => false,
        }
    }
}
