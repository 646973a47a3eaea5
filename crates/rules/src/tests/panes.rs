//! Every pane, at the cursor.

use crate::RuleLab;
use petitpas_notation::{Catalogue, Locale, text};
use petitpas_protocol::{Content, Frame, Go, Viewpoint};
use petitpas_trials::{Trial, catalogue};

const ADD: &str = "% notation: add(M, N, K) as M + N = K\nadd(0, N, N). % rule: zero\nadd(s(M), N, s(K)) :- add(M, N, K). % rule: successor";
const COINS: &str = "% transition: step/2\nstep(N, M) :- N > 0, M is N - 1. % rule: one\nstep(N, M) :- N > 1, M is N - 2. % rule: two";

fn viewpoint(source: &str, query: &str, search: &str, step: u64) -> Viewpoint {
    Trial::new(&RuleLab).viewpoint(source, step, &[("query", query), ("search", search), ("fuel", "50000")])
}

fn only(panes: &str, viewpoint: Viewpoint) -> Viewpoint {
    Trial::new(&RuleLab).with(viewpoint, &[("panes", panes)])
}

fn frame(viewpoint: &Viewpoint) -> Frame {
    Trial::new(&RuleLab).frame(viewpoint)
}

fn shown(frame: &Frame, catalogue: &Catalogue) -> Vec<String> {
    let titled = |(name, content): &(String, Content)| content.sheet.clone().titled(&format!("view-{name}"));
    frame.panes.iter().map(|pane| petitpas_export::plain(&titled(pane), catalogue)).collect()
}

#[test]
fn one_cursor_moves_every_view() {
    let mut after_pick = viewpoint(COINS, "step(3, _)", "trace", 1);
    after_pick.document.picks.push((0, "1".into()));
    let failed = only("answers,deduction", viewpoint(ADD, "add(s(s(0)), X, s(0))", "depth", 9));
    let all = [viewpoint(ADD, "add(X, Y, s(s(0)))", "depth", 4), failed, after_pick];
    insta::assert_snapshot!(
        all.map(|viewpoint| shown(&frame(&viewpoint), &catalogue(Locale::En)).join("\n"))
            .join("\n========\n")
    );
}

/// A missing message or argument is a failed assertion in the catalogue.
#[test]
fn every_step_has_its_words_in_both_languages() {
    let control = "p(X) :- member(X, [1, 2, 3]), \\+ X = 1, (X > 2 -> ! ; call(q(X, X))). q(1, 2). q(A, f(A)). q(_, _) :- r(b). r(a). c(N, N).\n% transition: c/2";
    let effects = ":- set_prolog_flag(occurs_check, true).\n:- table t/0.\n% transition: c/2\nc(0, X) :- dif(X, a), writeln(b).\n\
        p(L) :- dif(X, 1), findall(X, (member(X, [1, 2]), write(X), nl), L), \\+ Y = f(Y), catch(throw(a), a, true).";
    let cases = [
        (control, "p(X)", "depth"),
        (control, "c(0, X)", "trace"),
        (ADD, "add(X, Y, s(0))", "fair"),
        (effects, "p(L)", "depth"),
        (effects, "p(L)", "fair"),
        (effects, "c(0, X)", "trace"),
        (ADD, "", "depth"),
        (COINS, "step(X, _)", "trace"),
        (COINS, "step(900000, _)", "trace"),
    ];
    let catalogues = [Locale::En, Locale::Fr].map(catalogue);
    for (source, query, search) in cases {
        let trial = Trial::new(&RuleLab);
        for step in 0..40 {
            let frame = trial.frame(&viewpoint(source, query, search, step));
            let [english, french] = [0, 1].map(|side| {
                (
                    shown(&frame, &catalogues[side]),
                    text::message(&frame.ending.as_ref().unwrap().sentence, &catalogues[side]),
                )
            });
            assert!(
                english.1 != french.1 && english.0.iter().zip(&french.0).all(|(one, other)| one != other)
            );
        }
    }
}

#[test]
fn the_output_follows_the_cursor() {
    let source = "p :- member(X, [a, b]), write(X), write('\\t\\e!'), nl, fail.";
    let at = |step| only("output", viewpoint(source, "p", "depth", step));
    let shown = |step| shown(&frame(&at(step)), &catalogue(Locale::En)).concat();
    insta::assert_snapshot!([0, 3, 5, 6, 9, 99].map(shown).join("\n"));
}

#[test]
fn a_directive_that_is_not_run_is_named_in_every_view() {
    let source = format!(":- table step/2.\n{COINS}");
    for search in ["depth", "trace"] {
        for view in shown(&frame(&viewpoint(&source, "step(3, _)", search, 1)), &catalogue(Locale::En)) {
            assert_eq!(view.matches("table step/2 on line 1 is not run").count(), 1, "{view}");
        }
    }
}

#[test]
fn moves_to_the_next_answer_and_over_a_goal() {
    let after = |query, step, moves: &[Go]| {
        frame(&Viewpoint { moves: moves.into(), ..viewpoint(ADD, query, "depth", step) }).step
    };
    assert_eq!(after("add(X, Y, s(s(0)))", 0, &[Go::NextTurn, Go::NextTurn]), 6);
    assert_eq!(after("add(s(s(0)), 0, X), add(X, X, Y)", 0, &[Go::Over]), 3);
    assert_eq!(after("add(s(s(0)), 0, X)", 0, &[Go::End, Go::Back]), 3);
}
