//! Local storage, which may be full, or denied as in a sandboxed frame.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Not gloo's wrapper, which throws where storage is denied.
fn storage() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok().flatten()
}

fn of_tab() -> Option<web_sys::Storage> {
    gloo::utils::window().session_storage().ok().flatten()
}

pub fn read<T: DeserializeOwned>(key: &str) -> Option<T> {
    read_from(storage()?, key)
}

pub fn read_of_tab<T: DeserializeOwned>(key: &str) -> Option<T> {
    read_from(of_tab()?, key)
}

/// Each value whose key starts so, with its key.
pub fn read_all<T: DeserializeOwned>(start: &str) -> Vec<(String, T)> {
    let keys = storage().into_iter().flat_map(|storage| {
        (0..storage.length().unwrap_or(0)).filter_map(move |index| storage.key(index).ok()?)
    });
    keys.filter(|key| key.starts_with(start)).filter_map(|key| read(&key).map(|value| (key, value))).collect()
}

fn read_from<T: DeserializeOwned>(storage: web_sys::Storage, key: &str) -> Option<T> {
    serde_json::from_slice(storage.get_item(key).ok()??.as_bytes()).ok()
}

pub fn remove(key: &str) {
    _ = storage().map(|storage| storage.remove_item(key));
}

/// Whether it was stored.
pub fn write(key: &str, value: &impl Serialize) -> bool {
    write_to(storage(), key, value)
}

pub fn write_of_tab(key: &str, value: &impl Serialize) {
    write_to(of_tab(), key, value);
}

fn write_to(storage: Option<web_sys::Storage>, key: &str, value: &impl Serialize) -> bool {
    storage
        .zip(serde_json::to_string(value).ok())
        .is_some_and(|(storage, json)| storage.set_item(key, &json).is_ok())
}
