//! No verdict stands without the warnings of its text, or without saying what it has not checked.

use super::{margin, said, scene, viewpoint};
use crate::lab::scene::View;
use crate::lab::{Response, answer};
use serde_json::{Value, json};

const SUSPECT: &str = "ensures total >= 0\ntotal := 1;\ny := totel";
const ENDLESS: &str =
    "requires b >= 0 ensures r <= 1\nr := 1;\nwhile r >= b invariant r <= 1 variant r do r := r - b od";

fn ask(verb: &str, source: &str, mut request: Value) -> Response {
    (request["verb"], request["source"]) = (verb.into(), source.into());
    answer(&serde_json::from_value(request).unwrap())
}

#[test]
fn each_verdict_repeats_the_warnings_of_the_text() {
    use View::*;
    for view in
        [Conditions, Proof, Wp, Laws, Equivalence, Paths, Findings, Versus, Backward, Equations, Typing]
    {
        assert!(said(&viewpoint(SUSPECT, 0, &[view])).contains("Warning on line 3"), "{view:?}");
        assert!(!said(&viewpoint("x := 1", 0, &[view])).contains("Warning"), "{view:?}");
    }
    for verb in ["verify", "wp", "equiv", "paths", "analyze", "types"] {
        assert!(ask(verb, SUSPECT, json!({ "text": true })).text().contains("Warning on line 3"), "{verb}");
        assert_eq!(ask(verb, SUSPECT, json!({})).json()["warnings"][0]["line"], 3, "{verb}");
    }
}

#[test]
fn so_does_an_equivalence_for_its_second_program() {
    let (mut viewpoint, wanted) = (viewpoint("skip", 0, &[View::Equivalence]), "Second program, line 3");
    viewpoint.setup.second = SUSPECT.into();
    let response = ask("equiv", "skip", json!({ "text": true, "second": SUSPECT }));
    for shown in [said(&viewpoint), response.text(), response.json()["warnings"].to_string()] {
        assert!(shown.contains(wanted), "{shown}");
    }
}

#[test]
fn a_variant_is_checked_or_said_not_to_be() {
    let recursive =
        "func f(n) requires n >= 0 variant n do if n = 0 then return 0 fi; return f(n - 1) od x := f(2)";
    for (source, is_checked_if_total) in [
        (ENDLESS, true),
        ("do variant x x > 0 -> x := x - 1 od", true),
        (recursive, true),
        ("func f(n) variant 0 - 1 do return n od x := f(2)", false),
        ("func f(n) do while true variant n do skip od; return n od skip", false),
        ("requires x >= 0 while x > 0 variant 0 - 1 counting n. x = n do x := x - 1 od", false),
    ] {
        for is_total in [false, true] {
            let verified = |more: Value| {
                let mut request = json!({ "total": is_total });
                request.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
                ask("verify", source, request)
            };
            let mut shown = vec![
                verified(json!({})).json()["warnings"].to_string(),
                verified(json!({ "infer": true })).json()["warnings"].to_string(),
                verified(json!({ "text": true })).text(),
                verified(json!({ "smtlib": true })).text(),
            ];
            for view in [View::Conditions, View::Proof] {
                let mut viewpoint = viewpoint(source, 0, &[view]);
                viewpoint.setup.analysis.total = is_total;
                let warned = scene(&viewpoint).outline.unwrap().warnings.len();
                assert_eq!(warned, usize::from(!(is_total && is_checked_if_total)), "{source}");
                shown.push(said(&viewpoint));
            }
            for shown in shown {
                assert_eq!(
                    shown.contains("is not checked"),
                    !(is_total && is_checked_if_total),
                    "{source}\n{shown}"
                );
            }
        }
        assert!(said(&viewpoint(source, 0, &[View::Wp])).contains("is not checked"));
        assert!(ask("wp", source, json!({})).json()["warnings"].to_string().contains("is not checked"));
    }
    assert_eq!(margin(ENDLESS, 3)[0], "?");
}

#[test]
fn a_lone_annotation_is_not_called_valid() {
    for is_total in [false, true] {
        let mut viewpoint = viewpoint("{ z = 1 }", 0, &[View::Conditions]);
        viewpoint.setup.analysis.total = is_total;
        let said = said(&viewpoint);
        assert!(!said.contains("Valid") && said.contains("assumed and not proved"), "{said}");
        assert_eq!(scene(&viewpoint).outline.unwrap().verdict.unwrap(), "nothing");
    }
}

#[test]
fn a_run_ends_with_the_variables_that_only_the_contract_has() {
    let words = said(&viewpoint("requires x = 1 ensures x = 2 y := 3", 0, &[View::Conditions]));
    assert!(words.contains("from {x ↦ 1}, the run ends in {x ↦ 1, y ↦ 3}"), "{words}");
}
