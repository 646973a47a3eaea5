use crate::lab::scene::{Frame, Go, View, Viewpoint};
use crate::lab::{Language, RunOptions, Session, Setup, Strategy};
use petitpas_notation::{Catalogue, Locale, text};

const ADD: &str = "% notation: add(M, N, K) as M + N = K\nadd(0, N, N). % rule: zero\nadd(s(M), N, s(K)) :- add(M, N, K). % rule: successor";
const COINS: &str = "% transition: step/2\nstep(N, M) :- N > 0, M is N - 1. % rule: one\nstep(N, M) :- N > 1, M is N - 2. % rule: two";

fn viewpoint(source: &str, query: &str, search: Strategy, step: u64) -> Viewpoint {
    let run = RunOptions { query: query.into(), search, fuel: 50_000, ..RunOptions::default() };
    let setup = Setup { source: source.into(), language: Language::Pl, run, ..Setup::default() };
    Viewpoint { setup, step, views: Language::Pl.views()[1..].into(), ..Viewpoint::default() }
}

fn frame(viewpoint: &Viewpoint) -> Frame {
    Session::default().scene(viewpoint, || || true).frame.unwrap()
}

fn shown(frame: &Frame, catalogue: &Catalogue) -> Vec<String> {
    frame
        .sheets
        .iter()
        .map(|(view, sheet)| {
            petitpas_export::plain(&sheet.clone().titled(&format!("view-{}", view.name())), catalogue)
        })
        .collect()
}

#[test]
fn one_cursor_moves_every_view() {
    let mut after_pick = viewpoint(COINS, "step(3, _)", Strategy::Trace, 1);
    after_pick.setup.run.picks.push((0, "1".into()));
    let failed = Viewpoint {
        views: vec![View::Answers, View::Deduction],
        ..viewpoint(ADD, "add(s(s(0)), X, s(0))", Strategy::Depth, 9)
    };
    let all = [viewpoint(ADD, "add(X, Y, s(s(0)))", Strategy::Depth, 4), failed, after_pick];
    insta::assert_snapshot!(
        all.map(|viewpoint| shown(&frame(&viewpoint), &crate::messages::catalogue(Locale::En)).join("\n"))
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
        (control, "p(X)", Strategy::Depth),
        (control, "c(0, X)", Strategy::Trace),
        (ADD, "add(X, Y, s(0))", Strategy::Fair),
        (effects, "p(L)", Strategy::Depth),
        (effects, "p(L)", Strategy::Fair),
        (effects, "c(0, X)", Strategy::Trace),
        (ADD, "", Strategy::Depth),
        (COINS, "step(X, _)", Strategy::Trace),
        (COINS, "step(900000, _)", Strategy::Trace),
    ];
    let catalogues = [Locale::En, Locale::Fr].map(crate::messages::catalogue);
    for (source, query, search) in cases {
        let mut session = Session::default();
        for step in 0..40 {
            let frame = session.scene(&viewpoint(source, query, search, step), || || true).frame.unwrap();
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
    let at = |step| Viewpoint { views: vec![View::Output], ..viewpoint(source, "p", Strategy::Depth, step) };
    let shown = |step| shown(&frame(&at(step)), &crate::messages::catalogue(Locale::En)).concat();
    insta::assert_snapshot!([0, 3, 5, 6, 9, 99].map(shown).join("\n"));
}

#[test]
fn a_directive_that_is_not_run_is_named_in_every_view() {
    let source = format!(":- table step/2.\n{COINS}");
    for search in [Strategy::Depth, Strategy::Trace] {
        for view in shown(
            &frame(&viewpoint(&source, "step(3, _)", search, 1)),
            &crate::messages::catalogue(Locale::En),
        ) {
            assert_eq!(view.matches("table step/2 on line 1 is not run").count(), 1, "{view}");
        }
    }
}

#[test]
fn moves_to_the_next_answer_and_over_a_goal() {
    let after = |query, step, moves: &[Go]| {
        frame(&Viewpoint { moves: moves.into(), ..viewpoint(ADD, query, Strategy::Depth, step) }).step
    };
    assert_eq!(after("add(X, Y, s(s(0)))", 0, &[Go::NextTurn, Go::NextTurn]), 6);
    assert_eq!(after("add(s(s(0)), 0, X), add(X, X, Y)", 0, &[Go::Over]), 3);
    assert_eq!(after("add(s(s(0)), 0, X)", 0, &[Go::End, Go::Back]), 3);
}
