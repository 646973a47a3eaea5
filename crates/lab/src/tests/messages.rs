//! The English and French catalogues say the same things, and all that the code asks of them.

use petitpas_protocol::{Kind, Scope};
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
    texts_under(&petitpas_trials::path(folder)).concat()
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
        for argument in line.split("{ $").skip(1) {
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

/// Other keys that are built at run time are checked as each language's tests render its panes.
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

#[test]
fn every_language_pane_verb_and_option_has_its_words() {
    let (registry, english, mut keys) = (crate::registry(), catalogue("en"), Vec::new());
    keys.extend(crate::verbs(&registry).iter().map(|verb| format!("verb-{}", verb.name)));
    let flags =
        registry.options("").into_iter().filter(|row| !row.verbs.is_empty() || row.scope != Scope::Verb);
    keys.extend(flags.map(|row| format!("cli-{}", row.name)));
    for language in &registry.0 {
        keys.extend(["language", "editor-placeholder"].map(|kind| format!("{kind}-{}", language.name)));
        keys.extend(language.panes.iter().map(|pane| format!("view-{}", pane.name)));
        keys.extend(language.panes.iter().map(|pane| format!("view-{}-note", pane.name)));
        keys.extend(language.topics.iter().map(|topic| format!("topic-{}", topic.name)));
        for pane in language.panes.iter().filter(|pane| !pane.topic.is_empty()) {
            assert!(
                language.topics.iter().any(|topic| topic.name == pane.topic),
                "{} is in no menu",
                pane.name
            );
        }
        for name in language.topics.iter().flat_map(|topic| topic.panes.split_whitespace()) {
            assert!(language.panes.iter().any(|pane| pane.name == name), "no pane is called {name}");
        }
        keys.extend(language.input.map(|field| field.label.into()));
        keys.extend(language.translation.map(|(_, button)| button.into()));
        let in_panes = language
            .panes
            .iter()
            .flat_map(|pane| &pane.options)
            .map(|name| registry.option(language.name, name).unwrap());
        for row in in_panes.chain(language.options.iter().copied().filter(|row| !row.group.is_empty())) {
            keys.push(format!("option-{}", row.name));
            keys.extend((!row.group.is_empty()).then(|| format!("options-{}", row.group)));
            match row.kind {
                Kind::Menu(_) => {
                    keys.extend(row.menu().iter().map(|value| format!("option-{}-{value}", row.name)))
                }
                Kind::Domains(_) => keys.extend(
                    row.menu().iter().map(|name| petitpas_notation::Message::domain(name).key().into()),
                ),
                Kind::Number(None) => keys.push(format!("option-{}-on", row.name)),
                _ => {}
            }
        }
        for row in language.options.iter().filter(|row| matches!(row.kind, Kind::Cursor(_))) {
            keys.extend(
                ["previous", "next", "next-short", "all", "all-hint"]
                    .map(|part| format!("{}-{part}", row.name)),
            );
        }
    }
    keys.retain(|key| !english.contains_key(key));
    assert_eq!(keys, [""; 0]);
}

#[test]
fn a_message_that_names_a_button_takes_the_name_from_the_catalogue() {
    for (language, verbs) in [("en", ["ress “", "ick “"]), ("fr", ["ppuyez sur «\u{a0}", "ochez «\u{a0}"])]
    {
        let (text, known) = (read(&format!("static/messages/{language}")), catalogue(language));
        for quoted in verbs.into_iter().flat_map(|verb| text.split(verb).skip(1)) {
            assert!(quoted.starts_with("{ "), "{}", quoted.lines().next().unwrap());
        }
        let placed = text.split("{ ").skip(1).filter_map(|rest| Some(rest.split_once(" }")?.0));
        for key in placed.filter(|key| key.starts_with(char::is_alphabetic) && !key.contains([' ', '('])) {
            assert!(known.contains_key(key), "{key}");
        }
    }
}
