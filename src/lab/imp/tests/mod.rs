//! What IMP's panes say, where a student could not tell that it is wrong.

mod caveats;
mod letters;

use crate::lab::scene::{Scene, View, Viewpoint};
use crate::lab::{RunOptions, Session, Setup};
use petitpas_notation::{Locale, text};

fn viewpoint(source: &str, step: u64, views: &[View]) -> Viewpoint {
    let run = RunOptions { seed: Some(1), fuel: 2_000, ..RunOptions::default() };
    let setup = Setup { source: source.into(), run, ..Setup::default() };
    Viewpoint { setup, step, views: views.into(), wants_outline: true, ..Viewpoint::default() }
}

fn scene(viewpoint: &Viewpoint) -> Scene {
    Session::default().scene(viewpoint, || || true)
}

/// The first pane, as text.
fn said(viewpoint: &Viewpoint) -> String {
    let (_, sheet) = scene(viewpoint).frame.unwrap().sheets.remove(0);
    petitpas_export::plain(&[sheet.body, sheet.footer].concat(), &crate::messages::catalogue(Locale::En))
}

/// The note of one line, in brief and in full.
fn margin(source: &str, line: usize) -> [String; 2] {
    let (notes, catalogue) = (
        scene(&viewpoint(source, 0, &[])).outline.unwrap().invariants,
        crate::messages::catalogue(Locale::En),
    );
    let note = notes.iter().find(|note| note.line == line).unwrap();
    [text::formula(&note.brief, &catalogue), text::message(&note.full, &catalogue)]
}

#[test]
fn a_line_that_runs_reach_is_not_called_unreachable() {
    let factorial =
        "func fact(n) do\nif n <= 0 then return 1\nelse return n * fact(n - 1) fi\nod\nx := fact(3)";
    assert_eq!(margin(factorial, 3), ["n ∈ [1, 3]", "On reaching this “return”, in every run: n ∈ [1, 3]"]);
    assert_eq!(margin("assert false;\nx := 1", 1), ["after: ⊥", "No run gets to the end of this line."]);
    assert_eq!(margin("assert false;\nx := 1", 2), ["⊥", "No run gets this far."]);
}

#[test]
fn a_run_that_has_stopped_is_not_said_to_be_running() {
    for source in
        ["func f(n) do return n od x := f(1)", "func f(n) do return 1 / n od x := f(0)", "assume false"]
    {
        let at = |step| said(&viewpoint(source, step, &[View::Calls]));
        assert!(at(u64::MAX).contains("has stopped") && !at(u64::MAX).contains("running"), "{source}");
    }
    assert!(said(&viewpoint("while true do skip od", u64::MAX, &[View::Calls])).contains("is running"));
}

#[test]
fn a_formula_that_a_run_breaks_is_called_false() {
    for (source, sentence) in [
        ("x := 1; {x = 2} skip", "reaches the annotation on line 1 in {x ↦ 1}, where it is false"),
        ("y := any; {y != 1000} skip", "with the choices 1000"),
        (
            "i := 0; while i < 90 invariant i <= 50 do i := i + 1 od",
            "head in {i ↦ 51}, where the invariant on line 1",
        ),
        ("x := 1; {x > 0} skip; {x = 1} skip", "the annotation on line 1 does not follow"),
    ] {
        let said = said(&viewpoint(source, 0, &[View::Conditions]));
        assert!(said.contains(sentence), "{said}");
    }
}
