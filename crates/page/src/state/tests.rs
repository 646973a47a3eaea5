use super::LANGUAGES;
use super::examples::Example;
use super::model::{Command, Model};
use petitpas_notation::{Locale, Message, text};
use petitpas_protocol::{Clock, Document, Go, Registry, Scene, Session, Viewpoint};
use petitpas_trials::catalogue;

fn answer(viewpoint: Viewpoint) -> Scene {
    Session::default().scene(petitpas_lab::LANGUAGES, &viewpoint, Clock::unlimited()).unwrap()
}

fn opened(document: impl FnOnce(&Registry) -> Document) -> Model {
    let mut model = Model::default();
    model.open(document(LANGUAGES.get_or_init(petitpas_lab::registry)));
    model
}

fn settle(model: &mut Model) {
    while let Some(viewpoint) = model.question() {
        model.receive(Ok(answer(viewpoint)));
    }
}

fn showing(source: &str) -> Model {
    let mut model = opened(|languages| Document::new(&languages.0[0]));
    model.obey(Command::Edit(source.into()));
    settle(&mut model);
    model
}

fn outcome(model: &Model) -> &str {
    &model.frame.as_ref().unwrap().ending.as_ref().unwrap().outcome
}

#[test]
fn every_example_opens_where_it_says_with_a_title_and_a_note() {
    let catalogues = [Locale::En, Locale::Fr].map(catalogue);
    for example in Example::all() {
        let mut model = opened(|_| example.document());
        assert!(!model.document.source.is_empty(), "{}", example.name);
        settle(&mut model);
        assert_eq!((&model.problem, model.frame.unwrap().step), (&None, example.document().step));
        for catalogue in &catalogues {
            let say = |key| text::message(&Message::new(key), catalogue);
            assert_ne!(
                say(format!("example-{}", example.name)),
                say(format!("example-{}-note", example.name))
            );
        }
    }
}

#[test]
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

#[test]
fn presses_made_while_the_worker_is_busy_all_count() {
    let mut model = showing("for 10 do skip od");
    model.obey(Command::Go(Go::Forward));
    let first = answer(model.question().unwrap());
    [Go::Forward, Go::Forward, Go::Back].into_iter().for_each(|go| model.obey(Command::Go(go)));
    model.receive(Ok(first));
    settle(&mut model);
    assert_eq!(model.document.step, 2);
}

#[test]
fn writing_a_variant_turns_total_on_but_opening_a_link_does_not() {
    let endless = "while x >= 0 invariant true variant x do skip od";
    let mut model = showing(endless);
    assert!(model.document.options.0.contains_key("total"));
    assert_ne!(model.outline.as_ref().unwrap().verdict.as_deref(), Some("valid"));
    model.obey(Command::Set("total", String::new()));
    model.obey(Command::Edit(format!("{endless}; skip")));
    settle(&mut model);
    assert!(!model.document.options.0.contains_key("total"));
    model.open(model.document.clone());
    settle(&mut model);
    assert!(!model.document.options.0.contains_key("total"));
}
