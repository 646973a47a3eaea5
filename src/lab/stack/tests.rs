use crate::lab::scene::{Frame, Go, View, Viewpoint};
use crate::lab::{Language, RunOptions, Session, Setup};
use petitpas_notation::{Catalogue, Locale, text};

const SUM_OF_TOP: &str = include_str!("../../../static/examples/sum-of-top.rpl");

fn viewpoint(source: &str, stack: &str, step: u64) -> Viewpoint {
    let run = RunOptions { stack: stack.into(), fuel: 2_000, ..RunOptions::default() };
    let mut setup = Setup { source: source.into(), language: Language::Rpl, run, ..Setup::default() };
    setup.analysis.max_iterates = 20;
    Viewpoint { setup, step, views: View::all()[1..].into(), ..Viewpoint::default() }
}

fn frame(viewpoint: &Viewpoint) -> Frame {
    Session::default().scene(viewpoint, || || true).frame.unwrap()
}

fn shown(frame: &Frame, view: View, catalogue: &Catalogue) -> String {
    let (_, sheet) = frame.sheets.iter().find(|(shown, _)| *shown == view).unwrap();
    petitpas_export::plain(&[sheet.body.clone(), sheet.footer.clone()].concat(), catalogue)
}

/// A missing message or argument is a failed assertion in the catalogue.
#[test]
fn every_view_of_every_step_has_its_words_in_both_languages() {
    let catalogues = [Locale::En, Locale::Fr].map(crate::messages::catalogue);
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/examples")).unwrap();
    let examples = files.map(|file| file.unwrap().path()).filter(|path| path.extension().unwrap() == "rpl");
    let others = [
        "",
        "0 pick",
        "9 roll",
        "1 while [ 1 ]",
        "1 while [ 1 1 1 ]",
        "1 while [ dup * 1 + dup ]",
        "while [ while [ 1 1 ] ]",
    ];
    let settings = [
        ("", ""),
        ("claim", "({0}, {0})"),
        ("claim", "(int, nat)"),
        ("claim", "(]"),
        ("assume", "depth > 5"),
        ("iterate", "0"),
    ];
    for source in examples.map(|path| std::fs::read_to_string(path).unwrap()).chain(others.map(String::from))
    {
        let mut session = Session::default();
        for (stack, step) in (0..12).chain([u64::MAX]).flat_map(|step| [("2 5 6 7", step), ("-1", step)]) {
            let mut viewpoint = viewpoint(&source, stack, step);
            let (name, value) = settings[(step % 6) as usize];
            viewpoint.lens.settings = [(name, value), ("working", ["on", ""][(step % 2) as usize])]
                .map(|(a, b)| (a.into(), b.into()))
                .into();
            (viewpoint.lens.iterate, viewpoint.lens.ask_the_room) =
                ((step < 4).then_some(step as usize), step == 5);
            viewpoint.setup.analysis.domain = Language::Rpl.domains()[(step / 3 % 4) as usize].into();
            let frame = session.scene(&viewpoint, || || true).frame.unwrap();
            for catalogue in &catalogues {
                assert!(View::all()[1..].iter().all(|&view| !shown(&frame, view, catalogue).is_empty()));
                assert!(!text::message(&frame.ending.as_ref().unwrap().sentence, catalogue).is_empty());
            }
        }
    }
}

#[test]
fn one_cursor_moves_every_view() {
    let (frame, catalogue) =
        (frame(&viewpoint(SUM_OF_TOP, "2 10 20 7", 17)), crate::messages::catalogue(Locale::En));
    let views = Language::Rpl.views()[1..]
        .iter()
        .map(|&view| format!("== {view:?}\n{}", shown(&frame, view, &catalogue)));
    insta::assert_snapshot!(views.collect::<Vec<_>>().join("\n"));
}

#[test]
fn each_loss_of_precision_is_given_its_cause() {
    let causes = [
        ("3 pick", "sets, intervals: the “3” on line 1 is forgotten"),
        ("if [ 1 1 | ]", "intervals, literals: at the “if” on line 1, the set has a hole"),
        ("0 if [ drop drop | ]", "sets, intervals, literals: composing at the “0”"),
        ("1 2 +", "No domain is seen to lose anything"),
    ];
    for (source, cause) in causes {
        let said =
            shown(&frame(&viewpoint(source, "", 0)), View::Domains, &crate::messages::catalogue(Locale::En));
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn moves_through_a_loop() {
    let after = |step, moves: &[Go]| {
        frame(&Viewpoint { moves: moves.into(), ..viewpoint(SUM_OF_TOP, "2 10 20 7", step) }).step
    };
    assert_eq!([0, 3, 15, 23].map(|step| after(step, &[Go::NextTurn])), [3, 13, 23, 24]);
    assert_eq!(
        [after(0, &[Go::Line(4), Go::Line(4)]), after(0, &[Go::Back, Go::End, Go::Forward, Go::Back])],
        [21, 24]
    );
}
