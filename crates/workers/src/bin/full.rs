//! The worker with every language, the exercises, the exports and the JavaScript API.

use petitpas_exercises::{Reviewer, drafts};
use petitpas_export::Format;
use petitpas_notation::{Attachment, Block, Catalogue, Locale};
use petitpas_protocol::conversation::{File, Subject};
use petitpas_protocol::{Memo, Scope};
use petitpas_workers::pack;
use std::cell::OnceCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

const PLAIN_TEXT: &str = "text/plain;charset=utf-8";

thread_local! {
    static CATALOGUES: [OnceCell<Rc<Catalogue>>; 2] = Default::default();
}

#[wasm_bindgen]
pub fn respond(letter: &[u8]) -> Option<Vec<u8>> {
    petitpas_workers::respond(letter, petitpas_lab::LANGUAGES, answer)
}

fn answer(subject: Subject, memo: &Memo) -> Option<Vec<u8>> {
    Some(match subject {
        Subject::View(_) => return None,
        Subject::Sheet(submission) => pack(memo.get((), Reviewer::default).review(&submission)),
        Subject::Drafts { document, outline, line, is_at_end } => pack(drafts(
            &document,
            &petitpas_lab::registry().of(&document).options,
            &outline,
            line,
            is_at_end,
        )),
        Subject::Export { blocks, attachment, locale, messages, english } => pack(files(
            &blocks,
            &Catalogue::new(locale, messages),
            attachment,
            &Catalogue::new(Locale::En, english),
        )),
    })
}

fn files(
    blocks: &[Block],
    catalogue: &Catalogue,
    attachment: Option<Attachment>,
    english: &Catalogue,
) -> Vec<File> {
    let file = |format: &str, text| {
        let (ending, media_type) = match format {
            "latex" => ("tex", "application/x-tex"),
            "typst" => ("typ", "text/vnd.typst"),
            "svg" => ("svg", "image/svg+xml"),
            "csv" => ("csv", "text/csv"),
            "smtlib" => ("smt2", PLAIN_TEXT),
            _ => ("txt", PLAIN_TEXT),
        };
        File { format: format.into(), ending: ending.into(), media_type: media_type.into(), text }
    };
    let rendered =
        Format::ALL.map(|format| file(format.name(), petitpas_export::render(blocks, format, catalogue)));
    rendered.into_iter().chain(attachment.map(|own| file(own.format(), own.text(english)))).collect()
}

/// `ask` needs English, and the locale of its request.
#[wasm_bindgen]
pub fn learn(tag: &str, messages: String) {
    let locale = Locale::from_tag(tag);
    CATALOGUES.with(|all| _ = all[locale as usize].set(Catalogue::new(locale, messages).into()));
}

/// The JavaScript API: the command line's requests and answers, as JSON.
#[wasm_bindgen]
pub fn ask(request: &str) -> Result<String, JsError> {
    let catalogue =
        |locale: Locale| CATALOGUES.with(|all| all[locale as usize].get().cloned()).expect("it was learnt");
    let mut json = Vec::new();
    petitpas_lab::answer(&serde_json::from_str(request)?, catalogue).write_json(&mut json)?;
    Ok(String::from_utf8(json)?)
}

/// For the build, which hands them to the page.
#[wasm_bindgen]
pub fn descriptions() -> Vec<u8> {
    pack(petitpas_lab::registry())
}

/// For the build too: the options that the element takes as attributes.
#[wasm_bindgen]
pub fn attributes() -> Vec<String> {
    let options = petitpas_lab::registry().options("");
    options.iter().filter(|row| row.scope != Scope::Verb).map(|row| row.name.into()).collect()
}

fn main() {
    petitpas_workers::report_panics();
}
