//! Local storage, which may be full, or denied as in a sandboxed frame.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Not gloo's wrapper, which throws where storage is denied.
fn storage() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok().flatten()
}

pub fn read<T: DeserializeOwned>(key: &str) -> Option<T> {
    serde_json::from_slice(storage()?.get_item(key).ok()??.as_bytes()).ok()
}

pub fn remove(key: &str) {
    _ = storage().map(|storage| storage.remove_item(key));
}

/// Whether it was stored.
pub fn write(key: &str, value: &impl Serialize) -> bool {
    storage()
        .zip(serde_json::to_string(value).ok())
        .is_some_and(|(storage, json)| storage.set_item(key, &json).is_ok())
}
