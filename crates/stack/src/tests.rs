//! Every pane, at the cursor.

use crate::StackLanguage;
use crate::abstraction::Domain;
use petitpas_notation::{Catalogue, Locale, text};
use petitpas_protocol::{Content, Frame, Go, Viewpoint};
use petitpas_trials::{Trial, catalogue};

const SUM_OF_TOP: &str = include_str!("../../../static/examples/sum-of-top.rpl");

fn viewpoint(source: &str, stack: &str, step: u64) -> Viewpoint {
    Trial::new(&StackLanguage).viewpoint(
        source,
        step,
        &[("stack", stack), ("fuel", "2000"), ("max-iterates", "20")],
    )
}

fn frame(viewpoint: &Viewpoint) -> Frame {
    Trial::new(&StackLanguage).frame(viewpoint)
}

fn shown(frame: &Frame, view: &str, catalogue: &Catalogue) -> String {
    let (_, Content { sheet, .. }) = frame.panes.iter().find(|(shown, _)| shown == view).unwrap();
    petitpas_export::plain(&[sheet.body.clone(), sheet.footer.clone()].concat(), catalogue)
}

#[test]
fn the_menu_of_domains_has_the_engines_own_names_and_default() {
    let (usual, others): (Vec<_>, Vec<_>) =
        Domain::ALL.into_iter().partition(|&domain| domain == Domain::default());
    assert_eq!(
        crate::options::DOMAIN.menu(),
        others.into_iter().chain(usual).map(Domain::name).collect::<Vec<_>>()
    );
}

/// A missing message or argument is a failed assertion in the catalogue.
#[test]
fn every_view_of_every_step_has_its_words_in_both_languages() {
    let catalogues = [Locale::En, Locale::Fr].map(catalogue);
    let files = std::fs::read_dir(petitpas_trials::path("static/examples")).unwrap();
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
        ("claim", ""),
        ("claim", "({0}, {0})"),
        ("claim", "(int, nat)"),
        ("claim", "(]"),
        ("assume", "depth > 5"),
        ("iterate", "0"),
    ];
    for source in examples.map(|path| std::fs::read_to_string(path).unwrap()).chain(others.map(String::from))
    {
        let trial = Trial::new(&StackLanguage);
        for (stack, step) in (0..12).chain([u64::MAX]).flat_map(|step| [("2 5 6 7", step), ("-1", step)]) {
            let options = [
                settings[(step % 6) as usize],
                ("working", ["on", ""][(step % 2) as usize]),
                ("ask-the-room", if step == 5 { "on" } else { "" }),
                ("domain", crate::options::DOMAIN.menu()[(step / 3 % 4) as usize]),
            ];
            let mut viewpoint = trial.with(viewpoint(&source, stack, step), &options);
            viewpoint.document.panes.extend(["state", "heap"].map(String::from));
            viewpoint.document.selection.move_cursor("iterate", (step < 4).then_some(step as usize));
            let frame = trial.frame(&viewpoint);
            for catalogue in &catalogues {
                assert!(
                    viewpoint.document.panes.iter().all(|view| !shown(&frame, view, catalogue).is_empty())
                );
                match &frame.ending {
                    Some(ending) => assert!(!text::message(&ending.sentence, catalogue).is_empty()),
                    None => assert!(step == 5 && frame.is_asking, "only Ask the room hides the ending"),
                }
            }
        }
    }
}

#[test]
fn one_cursor_moves_every_view() {
    let (frame, catalogue) = (frame(&viewpoint(SUM_OF_TOP, "2 10 20 7", 17)), catalogue(Locale::En));
    let views = frame.panes.iter().map(|(view, _)| format!("== {view}\n{}", shown(&frame, view, &catalogue)));
    insta::assert_snapshot!(views.collect::<Vec<_>>().join("\n"));
}

#[test]
fn each_loss_of_precision_is_given_its_cause() {
    let causes = [
        ("3 pick", "sets, intervals: the “3” on line 1 is forgotten"),
        ("if [ 1 1 | ]", "intervals, literals: at the “if” on line 1, the set has a hole"),
        ("0 if [ drop drop | ]", "sets, intervals, literals: composing at the “0”"),
        ("1 2 +", "No loss of precision was found"),
    ];
    for (source, cause) in causes {
        let said = shown(&frame(&viewpoint(source, "", 0)), "domains", &catalogue(Locale::En));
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
