//! What can only go wrong in Wasm: the small stack, the trip through JavaScript, and storage.

use super::model::{Command, Model};
use super::page::examples::EXAMPLES;
use super::page::shelf::{Origin, Shelf};
use super::services::to_js;
use super::worker::{Question, Subject, respond, unpack};
use crate::lab::scene::{Go, Scene, Viewpoint};
use crate::lab::{Document, Language, Setting};
use petitpas_notation::{Catalogue, Locale, Message, text};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn answer(viewpoint: Viewpoint) -> Scene {
    let question = Question { client: 0, subject: Subject::View(viewpoint.into()), departed: Vec::new() };
    unpack(&respond(to_js(&question)).unwrap()).unwrap()
}

fn settle(model: &mut Model) {
    while let Some(viewpoint) = model.question() {
        model.receive(Ok(answer(viewpoint)));
    }
}

fn showing(source: &str) -> Model {
    showing_in(Language::Imp, source)
}

fn showing_in(language: Language, source: &str) -> Model {
    let mut model = Model::default();
    model.obey(Command::Switch(language));
    model.document.panes = language.views().into();
    model.obey(Command::Edit(source.into()));
    settle(&mut model);
    model
}

fn outcome(model: &Model) -> &str {
    &model.frame.as_ref().unwrap().ending.as_ref().unwrap().outcome
}

#[wasm_bindgen_test]
fn every_example_opens_where_it_says_with_a_title_and_a_note() {
    for example in &EXAMPLES {
        let mut model = Model::default();
        model.open(example.document());
        assert!(!model.document.setup.source.is_empty(), "{}", example.name);
        settle(&mut model);
        assert_eq!((&model.problem, model.frame.unwrap().step), (&None, example.document().step));
        for locale in [Locale::En, Locale::Fr] {
            let say = |key| text::message(&Message::new(key), &crate::messages::catalogue(locale));
            assert_ne!(
                say(format!("example-{}", example.name)),
                say(format!("example-{}-note", example.name))
            );
        }
    }
}

#[wasm_bindgen_test]
fn the_deepest_runs_and_texts_fit_the_stack() {
    let sources = [
        "func down(n) do if n = 0 then return 0 else return 1 + down(n - 1) fi od r := down(50000)"
            .to_string(),
        format!("x := {}1{}", "(".repeat(200), ")".repeat(200)),
        format!("x := 1{}", " + 1".repeat(1000)),
        format!("{}x := 1{}", "if 1 then ".repeat(200), " fi".repeat(200)),
        "x := x + 1;\n".repeat(10_000),
        format!("new x; x.1 := x; y := x{}", ".1".repeat(1000)),
        (0..10_000).map(|n| format!("new x{}; x{0}.1 := x{n};", n + 1)).collect(),
    ];
    let stack_programs = [
        format!("{}7{}", "1 if [ ".repeat(200), " | ]".repeat(200)),
        format!("{}{}", "1 while [ ".repeat(200), " 0 ]".repeat(200)),
        "1 drop\n".repeat(10_000),
        "999998 dup while [ 1 - dup dup ]".into(),
    ];
    let rules = [
        "down(0, 0). down(N, s(S)) :- N > 0, M is N - 1, down(M, S).\n?- down(50000, S).".into(),
        format!("p({}0{}).\n?- p(X).", "s(".repeat(100_000), ")".repeat(100_000)),
        format!(
            "p :- {}true{}. q --> {}[].\n?- p.",
            "\\+ \\+ (".repeat(240),
            ")".repeat(240),
            "[a], ".repeat(490)
        ),
    ];
    let all = sources
        .map(|text| (Language::Imp, text))
        .into_iter()
        .chain(stack_programs.map(|text| (Language::Rpl, text)))
        .chain(rules.map(|text| (Language::Pl, text)));
    for (language, source) in all {
        let mut model = showing_in(language, &source);
        model.obey(Command::Seek(model.frame.as_ref().unwrap().last_step / 2));
        settle(&mut model);
        assert_eq!(outcome(&model), "done");
    }
}

#[wasm_bindgen_test]
fn an_answer_about_older_text_is_never_shown() {
    let mut model = showing("x := 1");
    model.obey(Command::Edit("x := 1 / 0".into()));
    let outdated = answer(model.question().unwrap());
    model.obey(Command::Edit("assume false".into()));
    model.receive(Ok(outdated));
    assert!(!model.is_current() && outcome(&model) == "done");
    settle(&mut model);
    assert!(model.is_current() && outcome(&model) == "blocked");
}

#[wasm_bindgen_test]
fn presses_made_while_the_worker_is_busy_all_count() {
    let mut model = showing("for 10 do skip od");
    model.obey(Command::Go(Go::Forward));
    let first = answer(model.question().unwrap());
    [Go::Forward, Go::Forward, Go::Back].into_iter().for_each(|go| model.obey(Command::Go(go)));
    model.receive(Ok(first));
    settle(&mut model);
    assert_eq!(model.document.step, 2);
}

fn with_text(text: &str) -> Document {
    let mut document = Document::default();
    document.setup.source = text.into();
    document
}

#[wasm_bindgen_test]
fn two_tabs_never_overwrite_each_other() {
    gloo::utils::window().local_storage().unwrap().unwrap().clear().unwrap();
    let mut first = Shelf::new();
    first.save(&with_text("x := 1"));
    let mut second = Shelf::new();
    assert_eq!(second.reopen(), with_text("x := 1"));
    first.save(&with_text("x := 2"));
    second.save(&with_text("x := 3"));
    let texts: Vec<String> =
        Shelf::new().drafts().iter().map(|draft| draft.document.setup.source.clone()).collect();
    assert_eq!(texts, ["x := 3", "x := 2"]);
}

#[wasm_bindgen_test]
fn a_shelf_in_format_1_opens_whole() {
    let stored = include_str!("../../tests/stored/shelf-1.json");
    gloo::utils::window().local_storage().unwrap().unwrap().set_item("petitpas.shelf.1", stored).unwrap();
    let mut shelf = Shelf::new();
    let reopened = serde_json::to_value(shelf.reopen()).unwrap();
    assert_eq!(shelf.origin, Some(Origin::Draft(1_800_000_000_000)));
    let stored: serde_json::Value = serde_json::from_str(stored).unwrap();
    for part in ["setup", "lens"] {
        for (field, value) in stored["drafts"][0]["document"][part].as_object().unwrap() {
            assert_eq!(&reopened[part][field], value, "{field}");
        }
    }
    for field in ["step", "panes", "presented", "bookmarks"] {
        assert_eq!(reopened[field], stored["drafts"][0]["document"][field], "{field}");
    }
}

#[wasm_bindgen_test]
fn texts_rescued_in_format_1_become_drafts_once() {
    let storage = gloo::utils::window().local_storage().unwrap().unwrap();
    storage.remove_item("petitpas.shelf.1").unwrap();
    for _ in 0..2 {
        storage.set_item("petitpas.rescued.1", include_str!("../../tests/stored/rescued-1.json")).unwrap();
        Shelf::new().take_in_rescued();
    }
    let mut shelf = Shelf::new();
    let setups: Vec<_> = shelf.drafts().iter().map(|draft| draft.document.setup.clone()).collect();
    assert_eq!(
        setups.iter().map(|setup| (&*setup.source, &*setup.second, setup.language)).collect::<Vec<_>>(),
        [("1 dup +", "", Language::Rpl), ("x := 1; // déjà\ny := 2", "y := 2; x := 1", Language::Imp)]
    );
    assert_eq!(shelf.reopen().setup, setups[0]);
    assert_eq!(storage.get_item("petitpas.rescued.1"), Ok(None));
}

#[wasm_bindgen_test]
fn writing_a_variant_turns_total_on_but_opening_a_link_does_not() {
    let endless = "while x >= 0 invariant true variant x do skip od";
    let mut model = showing(endless);
    assert!(model.document.setup.analysis.total);
    assert_ne!(model.outline.as_ref().unwrap().verdict.as_deref(), Some("valid"));
    model.obey(Command::Set(Setting::Total, String::new()));
    model.obey(Command::Edit(format!("{endless}; skip")));
    settle(&mut model);
    assert!(!model.document.setup.analysis.total);
    model.open(model.document.clone());
    settle(&mut model);
    assert!(!model.document.setup.analysis.total);
}
