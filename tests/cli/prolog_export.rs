//! A program exported as Prolog runs in the rule lab as it does in SWI-Prolog.

use petitpas::lab::{Response, answer};
use serde_json::{Value, json};
use std::process::Command;

fn ask(request: Value) -> Response {
    answer(&serde_json::from_value(request).unwrap())
}

#[test]
fn an_exported_program_loads_with_no_warning() {
    let source = "y := 1; while y < 5 do y := 2 * y od";
    let text = ask(json!({ "verb": "export", "to": "prolog", "source": source })).text();
    let own = ask(json!({ "verb": "query", "language": "pl", "source": text, "query": "main" })).json();
    assert_eq!(
        (&own["warnings"], &own["output"], &own["answers"]),
        (&json!([]), &json!("y = 8\n"), &json!([{}]))
    );
    let file = tempfile::Builder::new().suffix(".pl").tempfile().unwrap();
    std::fs::write(&file, &text).unwrap();
    let swipl = Command::new("swipl").args(["-q", "-g", "main", "-t", "halt"]).arg(file.path()).output();
    let swipl = swipl.expect("scripts/test installs SWI-Prolog");
    assert_eq!((&swipl.stdout[..], &swipl.stderr[..]), (&b"y = 8\n"[..], &b""[..]));
}
