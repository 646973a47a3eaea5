//! No verdict stands without the warnings of its text, or without saying what it has not checked.

use super::{margin, report, said, scene, viewpoint};
use petitpas_core::Source;
use petitpas_notation::{Locale, text};
use petitpas_trials::catalogue;

const SUSPECT: &str = "ensures total >= 0\ntotal := 1;\ny := totel";
const ENDLESS: &str =
    "requires b >= 0 ensures r <= 1\nr := 1;\nwhile r >= b invariant r <= 1 variant r do r := r - b od";

fn document(verb: &str, source: &str, options: &[(&str, &str)]) -> String {
    let report = report(verb, source, &[options, &[("text", "on")]].concat());
    report.document.unwrap_or(petitpas_export::plain(&report.blocks, &catalogue(Locale::En)))
}

fn warnings(verb: &str, source: &str, options: &[(&str, &str)]) -> String {
    let (report, english) = (report(verb, source, options), catalogue(Locale::En));
    report.warnings.iter().map(|warning| text::message(&warning.message, &english)).collect()
}

#[test]
fn each_verdict_repeats_the_warnings_of_the_text() {
    for view in
        "conditions proof wp laws equivalence paths findings versus backward equations typing".split(' ')
    {
        assert!(said(&viewpoint(SUSPECT, 0, &[view])).contains("Warning on line 3"), "{view}");
        assert!(!said(&viewpoint("x := 1", 0, &[view])).contains("Warning"), "{view}");
    }
    for verb in ["verify", "wp", "equiv", "paths", "analyze", "types"] {
        assert!(document(verb, SUSPECT, &[]).contains("Warning on line 3"), "{verb}");
        assert_eq!(
            Source::new(SUSPECT).line(report(verb, SUSPECT, &[]).warnings[0].span.unwrap()),
            3,
            "{verb}"
        );
    }
}

#[test]
fn so_does_an_equivalence_for_its_second_program() {
    let (mut viewpoint, wanted) = (viewpoint("skip", 0, &["equivalence"]), "Second program, line 3");
    viewpoint.document.second = SUSPECT.into();
    let second = &[("second", SUSPECT)];
    for shown in [said(&viewpoint), document("equiv", "skip", second), warnings("equiv", "skip", second)] {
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
            let total = ("total", if is_total { "on" } else { "" });
            let mut shown = vec![
                warnings("verify", source, &[total]),
                warnings("verify", source, &[total, ("infer", "on")]),
                document("verify", source, &[total]),
                document("verify", source, &[total, ("smtlib", "on")]),
            ];
            for view in ["conditions", "proof"] {
                let mut viewpoint = viewpoint(source, 0, &[view]);
                viewpoint.document.options.put("total", if is_total { "on" } else { "" });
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
        assert!(said(&viewpoint(source, 0, &["wp"])).contains("is not checked"));
        assert!(warnings("wp", source, &[]).contains("is not checked"));
    }
    assert_eq!(margin(ENDLESS, 3)[0], "?");
}

#[test]
fn a_lone_annotation_is_not_called_valid() {
    for is_total in [false, true] {
        let mut viewpoint = viewpoint("{ z = 1 }", 0, &["conditions"]);
        viewpoint.document.options.put("total", if is_total { "on" } else { "" });
        let said = said(&viewpoint);
        assert!(!said.contains("Valid") && said.contains("assumed and not proved"), "{said}");
        assert_eq!(scene(&viewpoint).outline.unwrap().verdict.unwrap(), "nothing");
    }
}

#[test]
fn a_run_ends_with_the_variables_that_only_the_contract_has() {
    let words = said(&viewpoint("requires x = 1 ensures x = 2 y := 3", 0, &["conditions"]));
    assert!(words.contains("from {x ↦ 1}, the run ends in {x ↦ 1, y ↦ 3}"), "{words}");
}
