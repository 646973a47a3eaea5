use super::LANGUAGES;
use super::arrangement::Change;
use super::examples::{Example, blank};
use super::model::{Command, Model};
use super::parts;
use petitpas_notation::{Action, Block, Derivation, Extent, Locale, Message, text};
use petitpas_protocol::lecture::Lecture;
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
fn a_pane_can_tell_a_new_document_from_the_last_one() {
    let mut model = showing("x := 1");
    let before = model.outlines;
    model.open(Document { source: "y := 2".into(), ..model.document.clone() });
    settle(&mut model);
    assert!(model.outlines > before);
}

#[test]
fn a_topic_that_is_chosen_before_the_first_answer_gets_the_same_panes() {
    let document = showing("new p").document;
    for topic in LANGUAGES.get().unwrap().of(&document).topics.iter().filter(|own| !own.panes.is_empty()) {
        let [early, late] = [true, false].map(|is_early| {
            let mut model = opened(|_| document.clone());
            if !is_early {
                settle(&mut model);
            }
            model.obey(Command::Arrange(Change::Topic(topic)));
            settle(&mut model);
            model.document.panes
        });
        assert_eq!(early, late, "{}", topic.name);
    }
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

fn type_in(model: &mut Model, source: &str) {
    model.obey(Command::Edit(source.into()));
    settle(model);
}

fn first_visit() -> Model {
    let mut model = opened(|_| Example::starter("imp").unwrap().document());
    settle(&mut model);
    model
}

#[test]
fn the_panes_follow_the_text_until_the_user_arranges_them() {
    let mut model = first_visit();
    for (source, panes) in [
        ("{x=1} z := x; x := y; y := z {y=1}", "program conditions proof"),
        ("new x", "program state heap steps"),
        ("x := 1", "program state steps"),
        ("while x > 0 do x := x - 1 od", "program state steps iterates"),
    ] {
        type_in(&mut model, source);
        assert_eq!(model.panes().join(" "), panes, "{source}");
    }
    model.obey(Command::Arrange(Change::Close("state".into())));
    type_in(&mut model, "ensures x = 1 x := 1");
    assert_eq!(model.panes().join(" "), "program steps iterates");
    assert_eq!(model.outline.unwrap().topic.as_deref(), Some("prove"));
}

#[test]
fn an_example_keeps_its_panes_through_a_small_edit_and_a_released_link_through_any() {
    let mut model = opened(|_| Example::named("octagons").unwrap().document());
    settle(&mut model);
    let (source, panes) = (model.document.source.clone(), model.document.panes.clone());
    type_in(&mut model, &format!("{source}; skip"));
    assert_eq!(model.document.panes, panes);
    let link = petitpas_trials::read("tests/stored/link-1.txt");
    let mut model = opened(|languages| languages.open_link(link.trim().rsplit('#').next().unwrap()).unwrap());
    settle(&mut model);
    let panes = model.document.panes.clone();
    type_in(&mut model, "ensures x = 1 x := 1");
    assert_eq!(model.document.panes, panes);
}

#[test]
fn a_link_keeps_the_layout() {
    let mut model = first_visit();
    for change in [
        Change::Widths(vec![30, 70]),
        Change::Split { column: 1, share: 35 },
        Change::Maximise(Some("steps".into())),
    ] {
        model.obey(Command::Arrange(change));
    }
    model.obey(Command::ZoomTrees(2));
    assert_eq!(Document::from_fragment(&model.document.to_fragment()).as_ref(), Ok(&model.document));
    assert_eq!(model.panes(), ["steps"]);
}

#[test]
fn inputs_start_with_values_that_meet_the_precondition_but_typed_ones_are_never_replaced() {
    let mut model = first_visit();
    let input = |model: &Model| model.document.input["n"].parse::<i64>().unwrap();
    for least in [3, 30] {
        type_in(&mut model, &format!("requires n > {least} ensures m > 0 m := n"));
        assert!(input(&model) > least && model.outline.as_ref().unwrap().unfit_input.is_none());
    }
    model.obey(Command::Input("n".into(), "-1".into()));
    type_in(&mut model, "requires n > 4 ensures m > 0 m := n");
    assert!(input(&model) == -1 && model.outline.unwrap().unfit_input.is_some());
}

#[test]
fn each_example_of_syntax_is_explained_and_can_be_inserted_in_the_starter_program() {
    let catalogue = catalogue(Locale::En);
    for language in &LANGUAGES.get_or_init(petitpas_lab::registry).0 {
        for (&phrase, starter) in language.phrases.iter().flat_map(|phrase| [(phrase, false), (phrase, true)])
        {
            assert!(catalogue.has(&format!("syntax-{}-{}", language.name, phrase.name)), "{}", phrase.name);
            let mut model = opened(|_| {
                if starter { Example::starter(language.name).unwrap().document() } else { blank(language) }
            });
            model.obey(Command::Insert(phrase, 1));
            let ((place, inserted), mut text) =
                (&model.edits.changes[0], model.document.source.encode_utf16().collect::<Vec<_>>());
            text.splice(place.from..place.to, inserted.encode_utf16());
            type_in(&mut model, &String::from_utf16(&text).unwrap());
            assert_eq!(model.problem, None, "{}", model.document.source);
        }
    }
}

fn tree_of(model: &Model, pane: &str) -> Derivation {
    let Block::Derivations(trees) = &model.content(pane).sheet.body[0] else { panic!("{pane} has no tree") };
    trees[0].clone()
}

fn nodes(tree: &Derivation) -> Vec<&Derivation> {
    [tree].into_iter().chain(tree.premises.iter().flat_map(nodes)).collect()
}

#[test]
fn a_press_on_what_a_tree_leaves_out_shows_more_of_it_around_the_same_cursor() {
    let recursion = "func f(n) do if n = 0 then return 0 fi; return f(n - 1) od x := f(50)";
    for (source, pane, step) in [
        ("while i < 100 do i := i + 1 od", "tree", 31),
        (recursion, "tree", 90),
        ("x := 1; if x = 1 then x := 2; x := 3 fi", "typing", 3),
    ] {
        let mut model = showing(source);
        model.document.panes = vec![pane.into()];
        model.obey(Command::Seek(step));
        settle(&mut model);
        let before = tree_of(&model, pane);
        let gap = nodes(&before).into_iter().find(|node| matches!(node.extent, Extent::Abridged(_))).unwrap();
        model.obey(Command::Act(Action::Unfold(gap.id.unwrap())));
        settle(&mut model);
        let after = tree_of(&model, pane);
        let current = |tree| nodes(tree).into_iter().find(|node| node.is_current).unwrap().conclusion.clone();
        assert!(
            nodes(&after).len() > nodes(&before).len() && current(&after) == current(&before),
            "{source}"
        );
    }
}

#[test]
fn a_narrower_pane_cuts_a_tree_into_more_parts_and_each_once() {
    let mut model = opened(|_| Example::named("three-turns").unwrap().document());
    settle(&mut model);
    let (tree, catalogue) = (tree_of(&model, "tree"), catalogue(Locale::En));
    assert!(nodes(&tree).iter().all(|node| node.extent == Extent::Whole));
    let [whole, wide, narrow] = [500.0, 60.0, 36.0].map(|room| parts::cut(&tree, room, &catalogue));
    assert!(whole.len() == 1 && wide.len() > 1 && narrow.len() > wide.len());
    let ids: std::collections::BTreeSet<_> = narrow.iter().map(|part| part.root.id).collect();
    assert!(ids.len() == narrow.len() && narrow.iter().all(|part| !part.is_too_wide));
}

/// Each program computes a number that is not in its text, some steps after the cursor.
#[test]
fn no_pane_tells_the_room_what_comes_next() {
    let (secret, english) = ("7919", catalogue(Locale::En));
    for (language, source, query) in [
        (
            "imp",
            "requires true ensures y = 1 x := 1; while x < 3 do x := x + 1 od; x := 7900 + 19; y := 1 / (x - x)",
            "",
        ),
        ("imp", "func f(n) do return n + 19 od new p; p.1 := 5; x := f(7900); p.1 := x; gc", ""),
        ("rpl", "1 dup while [ 1 - dup ] 7900 19 +", ""),
        ("pl", "p(X) :- q, X is 7900 + 19, write(X). q.", "p(X)"),
    ] {
        let mut told = Vec::new();
        for pane in &LANGUAGES.get_or_init(petitpas_lab::registry).named(language).unwrap().panes {
            let [asking, telling] = ["on", ""].map(|value| {
                let mut model = opened(|all| Document {
                    source: source.into(),
                    panes: vec![pane.name.into()],
                    step: 1,
                    ..Document::new(all.named(language).unwrap())
                });
                model.document.options.put("query", query);
                settle(&mut model);
                model.obey(Command::Set("ask-the-room", value.into()));
                settle(&mut model);
                model
            });
            let said = |model: &Model| {
                let (sheet, outline) = (&model.content(pane.name).sheet, model.outline.as_ref().unwrap());
                let margin: String =
                    outline.invariants.iter().map(|line| text::message(&line.full, &english)).collect();
                petitpas_export::plain(&[&sheet.body[..], &sheet.footer].concat(), &english) + &margin
            };
            let (frame, outline) = (asking.frame.as_ref().unwrap(), asking.outline.as_ref().unwrap());
            assert!(
                frame.last_step == 1 && frame.ending.is_none() && frame.marks.findings.is_empty(),
                "{}",
                pane.name
            );
            assert!(
                outline.invariants.is_empty() && outline.verdict.is_none() && outline.dead_code.is_empty()
            );
            assert!(!said(&asking).contains(secret), "{language} {}: {}", pane.name, said(&asking));
            told.extend(said(&telling).contains(secret).then_some(pane.name));
        }
        assert!(!told.is_empty(), "no pane has the secret of {source}");
    }
}

#[test]
fn the_room_is_told_of_a_fault_at_the_next_press_and_of_nothing_at_a_choice() {
    let english = catalogue(Locale::En);
    for pane in &LANGUAGES.get_or_init(petitpas_lab::registry).named("imp").unwrap().panes {
        let asked = |source: &str| {
            let mut model = opened(|all| Document {
                source: source.into(),
                panes: vec![pane.name.into()],
                ..Document::new(all.named("imp").unwrap())
            });
            for command in [Command::Set("ask-the-room", "on".into()), Command::Go(Go::End)] {
                model.obey(command);
                settle(&mut model);
            }
            model
        };
        let said = |model: &Model| {
            let sheet = &model.content(pane.name).sheet;
            petitpas_export::plain(&[&sheet.body[..], &sheet.footer].concat(), &english)
        };
        let waiting = said(&asked("x := 1; y := any(1, 2); x := 7900 + 19; while y > 0 do y := y - 1 od"));
        assert!(!waiting.contains("7919"), "{}: {waiting}", pane.name);
        let mut model = asked("func f(n) do return 1 / n od x := f(0)");
        let (last, stuck) = (model.document.step, said(&model));
        assert!(["by zero", "stopped"].iter().all(|word| !stuck.contains(word)), "{}: {stuck}", pane.name);
        for (go, is_told) in [(Go::Forward, true), (Go::Back, false), (Go::Forward, false)] {
            model.obey(Command::Go(go));
            settle(&mut model);
            assert_eq!(model.is_at_end(), is_told);
        }
        assert_eq!(model.document.step, last);
    }
}

#[test]
fn a_removed_bookmark_comes_back_with_its_caption() {
    let mut model = showing("x := 1");
    for command in [
        Command::ToggleBookmark,
        Command::Caption("Why?".into()),
        Command::ToggleBookmark,
        Command::Seek(1),
        Command::RestoreBookmark,
    ] {
        model.obey(command);
    }
    assert_eq!(model.document.bookmarks, [petitpas_protocol::Bookmark { step: 0, caption: "Why?".into() }]);
}

#[test]
fn the_ready_lecture_and_a_lecture_in_format_1_open_whole() {
    let registry = LANGUAGES.get_or_init(petitpas_lab::registry);
    for catalogue in [Locale::En, Locale::Fr].map(catalogue) {
        let lecture = super::examples::lecture(&catalogue);
        assert_eq!(Lecture::read(&lecture.text(), registry), Ok(lecture.clone()));
        let slides = petitpas_lab::lecture(&lecture.text(), true, &catalogue).unwrap();
        assert_eq!(
            slides.matches("\\begin{frame}").count(),
            lecture.views.iter().map(|view| view.stops().len()).sum::<usize>()
        );
    }
    let Lecture { title, views, .. } =
        Lecture::read(&petitpas_trials::read("tests/stored/lecture-1.json"), registry).unwrap();
    assert_eq!((title.as_str(), views.len(), views[0].stops()), ("What a loop means", 5, vec![0, 1, 3]));
    assert!(
        views[3].document.layout.clicker_jumps && views[3].document.presented == ["program", "conditions"]
    );
}
