//! The English and French catalogues say the same things, and all that the code asks of them.

#![cfg(not(target_arch = "wasm32"))]

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

fn texts_under(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                texts_under(&path)
            } else {
                std::fs::read_to_string(path).into_iter().collect()
            }
        })
        .collect()
}

fn read(folder: &str) -> String {
    texts_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).concat()
}

/// Each message, with the names of its arguments.
fn catalogue(language: &str) -> BTreeMap<String, BTreeSet<String>> {
    let text = read(&format!("static/messages/{language}"));
    assert!(
        fluent_bundle::FluentResource::try_new(text.clone()).is_ok(),
        "the {language} catalogue is malformed"
    );
    let (mut messages, mut key) = (BTreeMap::new(), String::new());
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        if line.starts_with(char::is_alphabetic) {
            key = line.split(' ').next().unwrap().to_string();
            assert!(messages.insert(key.clone(), BTreeSet::new()).is_none(), "{key} is defined twice");
        }
        for argument in line.split('$').skip(1) {
            messages.get_mut(&key).unwrap().insert(argument.split(' ').next().unwrap().to_string());
        }
    }
    messages
}

#[test]
fn both_languages_have_every_message_with_the_same_arguments() {
    let (english, french) = (catalogue("en"), catalogue("fr"));
    for key in english.keys().chain(french.keys()) {
        assert_eq!(english.get(key), french.get(key), "{key}");
    }
}

/// Keys that are built at run time are checked when the views are rendered, in the lab's tests.
#[test]
fn every_key_that_the_code_names_exists() {
    let (code, english) = (read("src") + &read("crates"), catalogue("en"));
    let mut count = 0;
    for opener in ["Message::new(\"", "ui.word(\"", "ui.button(\"", "ui.checkbox(\""] {
        for key in code.split(opener).skip(1).map(|rest| rest.split('"').next().unwrap()) {
            assert!(english.contains_key(key), "{key} is in no catalogue");
            count += 1;
        }
    }
    assert!(count > 100, "the search found only {count} keys");
}
