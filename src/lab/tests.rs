use super::scene::{Frame, Go, Lens, View, Viewpoint};
use super::*;
use petitpas_notation::{Catalogue, Locale, text};

const RECURSION: &str = include_str!("../../static/examples/recursion.imp");
const SUM: &str = include_str!("../../static/examples/sum.imp");

fn viewpoint(source: &str, step: u64) -> Viewpoint {
    let input = [("n", "3"), ("x", "3"), ("a", "3"), ("b", "2"), ("c", "1")]
        .map(|(name, value)| (name.into(), value.into()));
    let run = RunOptions { input: input.into(), seed: Some(1), fuel: 2_000, ..RunOptions::default() };
    let setup = Setup { source: source.into(), run, ..Setup::default() };
    Viewpoint {
        setup,
        step,
        views: Language::Imp.views().into(),
        wants_outline: true,
        ..Viewpoint::default()
    }
}

fn frame(viewpoint: &Viewpoint) -> Frame {
    Session::default().scene(viewpoint, || || true).frame.unwrap()
}

fn shown(frame: &Frame, view: View, catalogue: &Catalogue) -> String {
    let (_, sheet) = frame.sheets.iter().find(|(shown, _)| *shown == view).unwrap();
    petitpas_export::plain(&[sheet.body.clone(), sheet.footer.clone()].concat(), catalogue)
}

fn after(source: &str, step: u64, moves: &[Go]) -> u64 {
    frame(&Viewpoint { moves: moves.into(), ..viewpoint(source, step) }).step
}

/// A missing message or argument is a failed assertion in the catalogue.
#[test]
fn every_view_of_every_step_has_its_words_in_both_languages() {
    let catalogues = [Locale::En, Locale::Fr].map(crate::messages::catalogue);
    let examples = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/examples")).unwrap();
    let others = [
        "func f(k) do for 2 do do k > 0 -> while true do return 1 od od od od x := f(1); skip; if x = 1 -> assert x fi",
        "y := 0; while y > -5 do y := y - 1 od; if false -> skip fi",
        "var k : nat k := -1",
        "x := true + 1",
        "x := 1 = true",
        "x := -null",
        "func f() do skip od x := f()",
        "func make() do new c; return c od func f() do gc; return null od b := make() = f(); x.1 := b",
        "new x; x.2 := y; if x then skip fi",
        "x := 1; y := null; z := x = y",
        "assume false; while x do skip od",
        "while true do skip od",
        "x := 2; while true do x := x * x * x * x * x * x * x * x od",
    ];
    for source in examples
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().unwrap() == "imp")
        .map(|path| std::fs::read_to_string(path).unwrap())
        .chain(others.map(String::from))
    {
        let mut session = Session::default();
        let last_step =
            frame(&Viewpoint { views: Vec::new(), wants_outline: false, ..viewpoint(&source, 0) }).last_step;
        for step in (0..last_step.min(16)).chain([u64::MAX]) {
            let mut viewpoint = viewpoint(&source, step);
            viewpoint.lens = Lens {
                iterate: (step < 5).then_some(step as usize),
                expressions: step % 2 == 0,
                equation: (step % 4 != 0).then_some(step as usize),
                node: (step % 2 == 1).then_some(step as usize % 16),
                settings: [
                    ("typing", "on"),
                    ("iterates-of", ["", "wp", "denotation"][step as usize % 7 % 3]),
                ]
                .map(|(name, value)| (name.into(), value.into()))
                .into(),
                ..Lens::default()
            };
            viewpoint.setup.second = "x := 1".into();
            viewpoint.setup.analysis = AnalysisOptions {
                delay: 1,
                thresholds: "-3, 3".into(),
                max_iterates: 30,
                ..AnalysisOptions::default()
            };
            viewpoint.setup.run.semantics = (step % 3 == 0).then_some(Semantics::Machine);
            let scene = session.scene(&viewpoint, || || true);
            let (frame, outline) = (scene.frame.unwrap(), scene.outline.unwrap());
            for catalogue in &catalogues {
                assert!(
                    Language::Imp.views()[1..].iter().all(|&view| !shown(&frame, view, catalogue).is_empty())
                );
                let problems = outline
                    .warnings
                    .iter()
                    .chain(&outline.unmet)
                    .chain(&outline.dead_code)
                    .map(|problem| &problem.message);
                let others = outline
                    .invariants
                    .iter()
                    .map(|line| &line.full)
                    .chain(frame.choices.iter().map(|choice| &choice.prompt));
                let mut sentences =
                    problems.chain(others).chain(frame.ending.iter().map(|ending| &ending.sentence));
                assert!(sentences.all(|sentence| !text::message(sentence, catalogue).is_empty()));
            }
        }
    }
}

#[test]
fn one_cursor_moves_every_view() {
    let catalogue = crate::messages::catalogue(Locale::En);
    let views = |source, step, views: &[View]| {
        let frame = frame(&viewpoint(source, step));
        views
            .iter()
            .map(|&view| format!("== {view:?}, step {step}\n{}", shown(&frame, view, &catalogue)))
            .collect::<Vec<_>>()
    };
    let sum = views(
        SUM,
        5,
        &[View::Steps, View::Derivation, View::Tree, View::State, View::Iterates, View::Table, View::Rules],
    );
    let calls =
        [6, 13].map(|step| views(RECURSION, step, &[View::Derivation, View::Tree, View::Calls])).concat();
    insta::assert_snapshot!([sum, calls].concat().join("\n"));
}

#[test]
fn the_views_of_the_heap_follow_the_cursor() {
    let catalogue = crate::messages::catalogue(Locale::En);
    let views = |source, step, iterate, views: &[View]| {
        let mut viewpoint = viewpoint(source, step);
        viewpoint.setup.run.semantics = Some(Semantics::Machine);
        viewpoint.lens = Lens {
            iterate,
            equation: iterate,
            settings: [("typing".into(), "on".into())].into(),
            ..Lens::default()
        };
        let frame = frame(&viewpoint);
        views
            .iter()
            .map(|&view| format!("== {view:?}, step {step}\n{}", shown(&frame, view, &catalogue)))
            .collect::<Vec<_>>()
    };
    let cycle = include_str!("../../static/examples/cycle.imp");
    let all = [
        views(cycle, 26, Some(2), &[View::Heap, View::Table]),
        views(cycle, 27, None, &[View::Heap, View::Derivation, View::Collectors, View::Cells]),
        views("new x; y := x.1 + 1", 2, Some(3), &[View::Equations, View::Typing]),
        views("new x; y := x.1 + 1", 3, None, &[View::Steps]),
        views("new x;\nx.1 := x", 0, None, &[View::Equations]),
        views(
            "l := null; for 90 do new c; c.2 := l; l := c od; for 40 do l := l.2 od; new c",
            2_000,
            None,
            &[View::Heap],
        ),
    ];
    insta::assert_snapshot!(all.concat().join("\n"));
}

/// Some views of an example, as text.
fn views(name: &str, step: u64, settings: &[(&str, &str)], views: &[View]) -> Vec<String> {
    let catalogue = crate::messages::catalogue(Locale::En);
    let path = format!("{}/static/examples/{name}.imp", env!("CARGO_MANIFEST_DIR"));
    let mut viewpoint = viewpoint(&std::fs::read_to_string(&path).unwrap(), step);
    viewpoint.setup.second = std::fs::read_to_string(path.replace(".imp", ".second.imp")).unwrap_or_default();
    viewpoint.views = views.into();
    viewpoint.lens.settings = settings.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    let frame = frame(&viewpoint);
    let section = |&view| format!("== {name}, {view:?}, step {step}\n{}", shown(&frame, view, &catalogue));
    views.iter().map(section).collect()
}

#[test]
fn the_views_of_denotations_and_paths_follow_the_cursor() {
    let iterates = [("iterates-of", "denotation")];
    let all = [
        views("loop-meaning", 5, &iterates, &[View::Denotation, View::Table, View::Iterates, View::Cases]),
        views("recursive-meaning", 1, &iterates, &[View::Denotation, View::Table, View::Cases]),
        views("three-semantics", 3, &[], &[View::Agreement]),
        views("hoisting", 2, &[], &[View::Equivalence]),
        views("paths", 1, &[], &[View::Paths, View::Coverage, View::Findings]),
        views("root-domain", 0, &[], &[View::Function]),
        views("root-domain", 0, &[("of", "x % 2 = 0")], &[View::Function]),
        views("three-tools", 0, &[("tests", "x=5, y=3; x=0; x=2000")], &[View::Coverage, View::Findings]),
    ];
    insta::assert_snapshot!(all.concat().join("\n"));
}

#[test]
fn the_views_of_proofs_follow_the_cursor() {
    let all = [
        views("swap", 1, &[("form", "tree")], &[View::Wp, View::Proof]),
        views("countdown", 2, &[("iterates-of", "wp")], &[View::Table, View::Iterates, View::Proof]),
        views("coin", 0, &[("form", "list")], &[View::Laws, View::Conditions, View::Proof]),
        views("weak-invariant", 0, &[], &[View::Conditions, View::Proof]),
        views("twice", 3, &[], &[View::Conditions, View::Proof]),
    ];
    insta::assert_snapshot!(all.concat().join("\n"));
}

#[test]
fn a_tower_of_types_is_neither_walked_by_recursion_nor_written_out() {
    let source: String = (0..40_000).map(|n| format!("x{}.1 := x{n};", n + 1)).collect();
    let request =
        Request { verb: Verb::Types, setup: Setup { source, ..Setup::default() }, ..Request::default() };
    let data = answer(&request).json();
    assert_eq!(
        (&data["context"]["x2"], &data["context"]["x40000"]),
        (&"list(list('a))".into(), &"list^40000('a)".into())
    );
}

#[test]
fn no_view_claims_more_than_it_covers() {
    let catalogue = crate::messages::catalogue(Locale::En);
    let said = |source, step, view| shown(&frame(&viewpoint(source, step)), view, &catalogue);
    let two_calls = "func f(k) do i := 0; while i < k do i := i + 1 od; return i od p := f(8); q := f(2)";
    assert!(
        said(two_calls, 20, View::Iterates).contains("the last call analysed")
            && !said(SUM, 9, View::Iterates).contains("last call")
    );
    assert!(said("func f(k) do return f(k) od p := f(1)", 2, View::Tree).contains("has not been found"));
    let outline = Session::default()
        .scene(&viewpoint("if x > 0\nthen y := 1;\n\nwhile y > 0 do\n  y := y - 1", 0), || || true)
        .outline
        .unwrap();
    let margin: Vec<_> =
        outline.invariants.iter().map(|line| text::formula(&line.brief, &catalogue)).collect();
    assert_eq!([&margin[0], &margin[3]], ["if true: x ∈ [1, +∞]", "y ∈ [0, +∞]"]);
}

#[test]
fn a_proof_owns_up_to_what_the_verifier_adds() {
    let said = |source, view| {
        shown(&frame(&viewpoint(source, 0)), view, &crate::messages::catalogue(Locale::En)).replace('\n', " ")
    };
    let counted = "requires n >= 0 ensures s = n s := 0; for n invariant s != -1 do s := s + 1 od";
    assert!(said(counted, View::Conditions).contains("the invariant and the count of turns give"));
    for view in [View::Conditions, View::Proof] {
        assert!(
            said(counted, view).contains("k counts the turns")
                && said(counted, view).contains("that s will have")
        );
    }
    let bare = said("ensures i = 9 i := 0; while i < 9 do i := i + 1 od", View::Conditions);
    assert!(bare.contains("the postcondition holds at the end") && !bare.contains("the invariant gives"));
}

#[test]
fn the_margin_does_not_pass_one_branch_off_as_the_whole_line() {
    let first_line = |source| {
        let outline = Session::default().scene(&viewpoint(source, 0), || || true).outline.unwrap();
        text::formula(&outline.invariants[0].brief, &crate::messages::catalogue(Locale::En))
    };
    for (source, margin) in [
        ("if x > 0 then y := 1 else y := 2", "y ∈ [1, 2]"),
        ("m := 3; if m > 7 then m := 0", "m = 3"),
        ("i := 0; while i < 3 do i := i + 1", "after: i = 3"),
        ("if any then y := 1\nelse y := 2 fi", "if true: y = 1"),
        ("if any then y := 1 else y := 2;\ny := 3 fi", "if false: y = 2"),
        ("if any then y := 1 else if any then y := 2\nelse y := 3 fi fi", "if true: y = 2"),
        ("if true -> y := 1\n[] true -> y := 2 fi", "if true: y = 1"),
        ("i := 0; while i < 3 do i := i + 1;\nskip od", "i ∈ [0, 3]"),
    ] {
        assert_eq!(first_line(source), margin, "{source}");
    }
}

#[test]
fn formatting_keeps_what_an_annotation_means() {
    let ask = |verb, source: &str| {
        super::answer(&serde_json::from_value(serde_json::json!({ "verb": verb, "source": source })).unwrap())
            .json()
    };
    for (source, verdict) in [
        ("begin {x = 1} y := x; assert y = 1 end", "valid"),
        ("({x = 1} y := x); assert y = 1", "invalid"),
        ("{x <= 5} ((x := 1); y := x + 1) {x >= 0}", "valid"),
        ("x := 1; (y := x {y = 2})", "unproved"),
        ("x := 0; (skip; {x <= 5}); while x < 5 do x := x + 1 od {x = 5}", "unproved"),
        ("x := 0; {x <= 5} (while x < 5 do x := x + 1 od; skip) {x = 5}", "unproved"),
    ] {
        let formatted = ask("fmt", source)["source"].as_str().unwrap().to_string();
        assert_eq!(ask("fmt", &formatted)["changed"], false, "{source}");
        assert_eq!(
            [&ask("verify", source)["verdict"], &ask("verify", &formatted)["verdict"]],
            [verdict; 2],
            "{source}"
        );
    }
}

#[test]
fn moves_through_a_loop() {
    assert_eq!(after(SUM, 0, &[Go::NextTurn]), 2);
    assert_eq!(after(SUM, 4, &[Go::NextTurn, Go::NextTurn]), 10);
    assert_eq!(after(SUM, 42, &[Go::NextTurn]), 45);
    assert_eq!(after(SUM, 0, &[Go::Line(4), Go::Line(4)]), 9);
    assert_eq!(after(SUM, 6, &[Go::NextChange("s".into())]), 10);
    assert_eq!(after(SUM, 9, &[Go::PreviousChange("i".into())]), 5);
    assert_eq!(after(SUM, 0, &[Go::Back, Go::End, Go::Forward, Go::Back]), 44);
    let stuck = frame(&Viewpoint { moves: vec![Go::Line(1)], ..viewpoint(SUM, 9) });
    assert!(stuck.step == 9 && stuck.notice.is_some());
}

#[test]
fn moves_over_and_out_of_calls() {
    let last = frame(&viewpoint(RECURSION, 0)).last_step;
    assert_eq!(after(RECURSION, 1, &[Go::Over]), last - 1);
    assert_eq!(after(RECURSION, 2, &[Go::Over]), 3);
    assert_eq!(after(RECURSION, 10, &[Go::Out]), 13);
}

#[test]
fn bookkeeping_steps_can_be_hidden() {
    let hidden = |step, go| {
        frame(&Viewpoint {
            moves: vec![go],
            lens: Lens { hide_bookkeeping: true, ..Lens::default() },
            ..viewpoint(SUM, step)
        })
        .step
    };
    assert_eq!(
        [hidden(2, Go::Forward), hidden(4, Go::Back), hidden(44, Go::Forward), hidden(45, Go::Back)],
        [4, 2, 45, 44]
    );
    assert_eq!(hidden(2, Go::Over), 4);
}

#[test]
fn a_move_waits_until_enough_of_the_run_is_known() {
    let mut session = Session::default();
    let asked =
        Viewpoint { moves: vec![Go::Forward, Go::End], ..viewpoint("while x < 300 do x := x + 1 od", 0) };
    let first = session.scene(&asked, || || false).frame.unwrap();
    assert_eq!((first.step, first.moves_made, first.is_partial, first.ending), (1, 1, true, None));
    let last = session.scene(&asked, || || true).frame.unwrap();
    assert_eq!((last.step, last.moves_made, last.is_partial), (297 * 3 + 3, 2, false));
}

#[test]
fn an_analysis_that_would_take_for_ever_is_coarse_and_sound() {
    let loops: String = (0..40).map(|n| format!("i{n} := 0; while i{n} < 9 do i{n} := i{n} + 1; ")).collect();
    let source = format!("k := 7; {loops} y := 1 / (i0 - 3) {}", " od".repeat(40));
    let request =
        Request { verb: Verb::Analyze, setup: Setup { source, ..Setup::default() }, ..Request::default() };
    let data = answer(&request).json();
    assert_eq!(
        (&data["coarse"], &data["exit"]["k"], &data["alarms"][0]["kind"]),
        (&true.into(), &"[7,7]".into(), &"division-by-zero".into())
    );
}

#[test]
fn a_run_out_of_fuel_is_called_endless_only_if_the_analysis_shows_it() {
    for (test, is_endless) in [("x >= 0", true), ("x < 1000000", false)] {
        let mut viewpoint = viewpoint(&format!("x := 0; while {test} do x := x + 1 od"), 0);
        viewpoint.setup.run.fuel = 100;
        let said = text::message(
            &frame(&viewpoint).ending.unwrap().sentence,
            &crate::messages::catalogue(Locale::En),
        );
        assert_eq!(
            (said.contains("no run reaches the end"), said.contains("unknown")),
            (is_endless, !is_endless)
        );
    }
}
