//! A document as drafts and links store it, for `#[serde(with)]`. This is format 1: a field may be added with a
//! default, but none may go or change its meaning.

use crate::{Bookmark, Document, Layout, Options, Selection};
use petitpas_core::SortedMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

/// The options that have a field in `setup`, each with its default. No more join them: any other goes in `lens.settings`.
#[rustfmt::skip]
const OF_SETUP: [(&str, &str); 21] = [
    ("ignore-case", "off"), ("int-bits", ""), ("overflow", "fault"), ("stack", ""), ("seed", ""),
    ("fuel", "10000000"), ("unset", "zero"), ("semantics", ""), ("gc", "max"), ("query", ""), ("answers", ""),
    ("search", "depth"), ("domain", ""), ("widening", "on"), ("delay", "0"), ("unroll", "0"), ("thresholds", ""),
    ("narrowing", "on"), ("max-iterates", "1000"), ("partition", "off"), ("total", "off"),
];
const NUMBERS: [&str; 5] = ["seed", "fuel", "delay", "unroll", "max-iterates"];
/// Likewise in `lens`. All are switches.
const OF_LENS: [&str; 4] = ["hide-bookkeeping", "ask-the-room", "expressions", "whole-tree"];
const USUAL_PANES: [&str; 6] = ["program", "state", "steps", "tree", "iterates", "table"];

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored {
    setup: Setup,
    panes: Option<Vec<String>>,
    presented: Vec<String>,
    #[serde(skip_serializing_if = "Layout::is_default")]
    layout: Layout,
    step: u64,
    lens: Lens,
    bookmarks: Vec<Bookmark>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Setup {
    source: String,
    language: Option<String>,
    second: String,
    input: SortedMap<String, String>,
    picks: Vec<(u64, String)>,
    #[serde(flatten)]
    options: SortedMap<String, Value>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Lens {
    opened: Vec<u64>,
    chosen_loop: Option<usize>,
    variable: Option<String>,
    rule: Option<(String, String)>,
    settings: Options,
    #[serde(flatten)]
    switches_and_cursors: SortedMap<String, Value>,
}

/// The value of an option that JSON gives, as it would be typed.
pub fn typed(value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::Bool(is_on) => Some(if *is_on { "on" } else { "off" }.into()),
        Value::Number(number) => Some(number.as_u64()?.to_string()),
        Value::String(text) => Some(text.clone()),
        Value::Array(_) | Value::Object(_) => None,
    }
}

pub fn serialize<S: Serializer>(document: &Document, serializer: S) -> Result<S::Ok, S::Error> {
    let Document { language, source, second, input, picks, options, selection, .. } = document.clone();
    let Selection { opened, chosen_loop, variable, cursors, rule } = selection;
    let mut setup =
        Setup { source, language: Some(language), second, input, picks, options: SortedMap::new() };
    let switches_and_cursors = cursors.into_iter().map(|(name, index)| (name, index.into())).collect();
    let mut lens =
        Lens { opened, chosen_loop, variable, rule, settings: Options::default(), switches_and_cursors };
    for (name, value) in options.0 {
        let field = name.replace('-', "_");
        match OF_SETUP.into_iter().find(|(own, _)| *own == name) {
            Some((_, "on" | "off")) => setup.options.insert(field, (value == "on").into()),
            Some((own, _)) if NUMBERS.contains(&own) => {
                setup.options.insert(field, value.parse::<u64>().ok().into())
            }
            Some(_) => setup.options.insert(field, value.into()),
            None if OF_LENS.contains(&&*name) => lens.switches_and_cursors.insert(field, true.into()),
            None => lens.settings.0.insert(name, value).map(Value::from),
        };
    }
    let Document { panes, presented, layout, step, bookmarks, .. } = document.clone();
    Stored { setup, panes: Some(panes), presented, layout, step, lens, bookmarks }.serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Document, D::Error> {
    let Stored { setup, panes, presented, layout, step, lens, bookmarks } =
        Stored::deserialize(deserializer)?;
    let Lens { opened, chosen_loop, variable, rule, settings: mut options, switches_and_cursors } = lens;
    for (name, usual) in OF_SETUP {
        let value = setup.options.get(&name.replace('-', "_")).and_then(typed).filter(|value| value != usual);
        options.put(name, &value.unwrap_or_default());
    }
    let mut cursors = SortedMap::new();
    for (field, value) in switches_and_cursors {
        match value.as_u64() {
            Some(index) => drop(cursors.insert(field, index.try_into().unwrap_or(usize::MAX))),
            None if value == true => options.put(&field.replace('_', "-"), "on"),
            None => {}
        }
    }
    let Setup { source, language, second, input, picks, .. } = setup;
    let language = language.unwrap_or("imp".into());
    let panes = panes.unwrap_or(USUAL_PANES.map(String::from).into());
    let selection = Selection { opened, chosen_loop, variable, cursors, rule };
    Ok(Document {
        language,
        source,
        second,
        input,
        picks,
        options,
        panes,
        presented,
        layout,
        step,
        selection,
        bookmarks,
    })
}
