//! Runs the command line on every case in `tests/cases`, in this process.
//!
//! A case has a `command`, whose file `p.imp` or `p.rpl` holds `source` (saved in `encoding`). It may check the
//! `exit` status, `expect` a value at each JSON path, where `*` maps over a list, and have Z3 confirm that a field is
//! `equivalent` to an SMT-LIB term. A list may be said to have a value (`includes`) or not (`excludes`). `other` is the text of `q.imp`.

use serde_json::{Value, json};
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

fn at(value: &Value, path: &[&str]) -> Value {
    match (path, value) {
        // TOML has no null.
        ([], Value::Null) => json!("<null>"),
        ([], _) => value.clone(),
        (["*", rest @ ..], Value::Array(items)) => items.iter().map(|item| at(item, rest)).collect(),
        (["length"], Value::Array(items)) => items.len().into(),
        ([key, rest @ ..], _) => {
            let inner = key.parse::<usize>().map_or(value.get(key), |index| value.get(index));
            inner.map_or(json!("<missing>"), |inner| at(inner, rest))
        }
    }
}

fn encoded(source: &str, encoding: Option<&str>) -> Vec<u8> {
    match encoding {
        None => source.into(),
        Some("utf-8-sig") => format!("\u{feff}{source}").into(),
        Some("utf-16") => format!("\u{feff}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Some("cp1252") => encoding_rs::WINDOWS_1252.encode(source).0.into(),
        Some(other) => panic!("unknown encoding {other}"),
    }
}

/// `wanted` if the two terms are equivalent, and otherwise `got`. Their variables are single letters.
fn equivalent_to(got: &Value, wanted: &Value) -> Value {
    let declarations: String = ('a'..='z').map(|name| format!("(declare-const {name} Int)")).collect();
    let [a, b] = [got, wanted].map(|term| term.as_str().unwrap_or("missing"));
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&script, format!("{declarations}(assert (distinct {a} {b}))(check-sat)")).unwrap();
    let output = Command::new("z3")
        .args(["-smt2", "-T:60"])
        .arg(script.path())
        .output()
        .expect("scripts/test installs Z3");
    if output.stdout.trim_ascii() == b"unsat" { wanted } else { got }.clone()
}

fn faults(name: &str, case: &Value) -> Vec<String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    let words = shlex::split(case["command"].as_str().unwrap()).unwrap();
    let source = encoded(case["source"].as_str().unwrap(), case["encoding"].as_str());
    let file = words.iter().find(|word| word.starts_with("p."));
    file.into_iter().for_each(|file| std::fs::write(folder.join(file), &source).unwrap());
    case["other"].as_str().into_iter().for_each(|text| std::fs::write(folder.join("q.imp"), text).unwrap());
    let placed = |word: String| {
        if word.starts_with("p.") || word == "q.imp" { folder.join(word).into() } else { word.into() }
    };
    let (verb, mut out, mut errors) = (words[0].clone(), Vec::new(), Vec::new());
    let words =
        ["petitpas", &verb, "--locale", "en"].map(String::from).into_iter().chain(words.into_iter().skip(1));
    let words: Vec<OsString> = words.chain(["--format", "json"].map(String::from)).map(placed).collect();
    let exit = petitpas::cli::run(&words, &mut out, &mut errors);
    let Ok(answer) = serde_json::from_slice::<Value>(&out) else {
        return vec![format!("{name}: no JSON, but {}", String::from_utf8_lossy(&errors))];
    };
    let status = case.get("exit").map(|want| ("the exit status", json!(exit), want));
    let fields = case["expect"].as_object().into_iter().flatten();
    let checks: Vec<_> = fields
        .map(|(path, want)| (path.as_str(), at(&answer, &path.split('.').collect::<Vec<_>>()), want))
        .chain(status)
        .collect();
    let terms = case["equivalent"].as_object().into_iter().flatten();
    let proved: Vec<_> =
        terms.map(|(field, term)| (field.as_str(), equivalent_to(&answer[field], term), term)).collect();
    let members = [("includes", &Value::Bool(true)), ("excludes", &Value::Bool(false))].into_iter().flat_map(
        |(key, want)| {
            let has = |path: &str, item| {
                at(&answer, &path.split('.').collect::<Vec<_>>()).as_array().map(|list| list.contains(item))
            };
            let fields = case[key].as_object().into_iter().flatten();
            fields.map(|(path, item)| (path.as_str(), json!(has(path, item)), want)).collect::<Vec<_>>()
        },
    );
    let checks = [checks, proved, members.collect()].concat();
    assert!(!checks.is_empty(), "{name} checks nothing");
    checks
        .into_iter()
        .filter(|(_, got, want)| got != *want)
        .map(|(what, got, want)| format!("{name}: {what} is {got}, not {want}"))
        .collect()
}

#[test]
fn every_case_passes() {
    let mut found = Vec::new();
    for file in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")).unwrap() {
        let cases: Value = toml::from_str(&std::fs::read_to_string(file.unwrap().path()).unwrap()).unwrap();
        found.extend(cases.as_object().unwrap().iter().flat_map(|(name, case)| faults(name, case)));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
