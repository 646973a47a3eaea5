//! What needs a browser: its storage.

use super::page::shelf::{Origin, Shelf};
use petitpas_protocol::{Description, Document, Registry};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn storage() -> web_sys::Storage {
    let language = |name| {
        let (keywords, panes, topics, phrases, verbs, options, input, translation) = Default::default();
        Description {
            name,
            usual_panes: "program",
            keywords,
            panes,
            topics,
            phrases,
            verbs,
            options,
            input,
            translation,
        }
    };
    crate::state::LANGUAGES.get_or_init(|| Registry(["imp", "rpl"].map(language).into()));
    gloo::utils::window().session_storage().unwrap().unwrap().clear().unwrap();
    gloo::utils::window().local_storage().unwrap().unwrap()
}

fn with_text(text: &str) -> Document {
    Document { language: "imp".into(), source: text.into(), ..Document::default() }
}

#[wasm_bindgen_test]
fn two_tabs_never_overwrite_each_other() {
    storage().clear().unwrap();
    let mut first = Shelf::new();
    first.save(&with_text("x := 1"));
    let mut second = Shelf::new();
    assert_eq!(second.reopen(), with_text("x := 1"));
    first.save(&with_text("x := 2"));
    second.save(&with_text("x := 3"));
    let texts: Vec<String> =
        Shelf::new().drafts().iter().map(|draft| draft.document.source.clone()).collect();
    assert_eq!(texts, ["x := 3", "x := 2"]);
}

#[wasm_bindgen_test]
fn a_shelf_in_format_1_opens_whole() {
    let stored = include_str!("../../../../tests/stored/shelf-1.json");
    storage().set_item("petitpas.shelf.1", stored).unwrap();
    let mut shelf = Shelf::new();
    let reopened =
        petitpas_protocol::stored::serialize(&shelf.reopen(), serde_json::value::Serializer).unwrap();
    assert_eq!(shelf.origin, Some(Origin::Draft(1_800_000_000_000)));
    assert!(reopened.get("layout").is_none());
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
    let storage = storage();
    storage.remove_item("petitpas.shelf.1").unwrap();
    for _ in 0..2 {
        storage
            .set_item("petitpas.rescued.1", include_str!("../../../../tests/stored/rescued-1.json"))
            .unwrap();
        Shelf::new().take_in_rescued();
    }
    let mut shelf = Shelf::new();
    let documents: Vec<_> = shelf.drafts().iter().map(|draft| draft.document.clone()).collect();
    assert_eq!(
        documents
            .iter()
            .map(|document| (&*document.source, &*document.second, &*document.language))
            .collect::<Vec<_>>(),
        [("1 dup +", "", "rpl"), ("x := 1; // déjà\ny := 2", "y := 2; x := 1", "imp")]
    );
    assert_eq!(shelf.reopen(), documents[0]);
    assert_eq!(storage.get_item("petitpas.rescued.1"), Ok(None));
}
