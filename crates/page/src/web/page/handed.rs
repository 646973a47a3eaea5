//! What a class hands in: several files, a folder or an archive.

use crate::web::prelude::*;
use crate::web::worksheet::marking::Event;
use js_sys::{Array, Uint8Array};
use petitpas_protocol::worksheet::marks::{Handed, MAX_ARCHIVE_BYTES, MAX_FILE_BYTES};
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

/// Each by its path. A folder has no file.
pub type Found = Vec<(String, Option<File>)>;

/// `source` is the data of a drop, or the files of a picker. Call it while handling their event.
pub fn found(services: &Services, source: &JsValue) -> impl Future<Output = Found> + use<> {
    let listing = JsFuture::from(services.files_of(source));
    let entry = |pair: JsValue| {
        let pair: Array = pair.unchecked_into();
        (pair.get(0).as_string().unwrap_or_default(), pair.get(1).dyn_into().ok())
    };
    async move {
        listing.await.map(|all| all.unchecked_into::<Array>().iter().map(entry).collect()).unwrap_or_default()
    }
}

pub fn picker(app: &App, label: &str, takes_folder: bool) -> Html {
    let (ui, picker) = (app.ui.clone(), NodeRef::default());
    let onchange = move |event: yew::Event| {
        let (ui, input) = (ui.clone(), event.target_unchecked_into::<HtmlInputElement>());
        let finding = found(&ui.client.services, &input.files().into());
        input.set_value("");
        yew::platform::spawn_local(async move { mark(&ui, finding.await).await });
    };
    let input = picker.clone();
    html! {
        <>
            <input ref={picker} type="file" hidden=true multiple=true webkitdirectory={takes_folder} {onchange} />
            <button onclick={move |_| input.cast::<HtmlInputElement>().iter().for_each(|input| input.click())}>{app.ui.word(label)}</button>
        </>
    }
}

pub async fn mark(ui: &Ui, found: Found) {
    ui.send.emit(Event::Reading.into());
    let mut handed = Vec::new();
    for (path, file) in found {
        let content = match file {
            Some(file) => read(&ui.client.services, &file).await,
            None => Handed::Folder,
        };
        handed.push((path, content));
    }
    ui.send.emit(Event::Read(ui.client.errand(Errand::Class(handed)).await).into());
}

async fn read(services: &Services, file: &File) -> Handed {
    let flawed = |message| Handed::Answers(Err(message));
    match file.name().to_lowercase().rsplit_once('.') {
        Some((_, "json")) if file.size() > MAX_FILE_BYTES as f64 => flawed(Message::new("answers-too-large")),
        Some((_, "json")) => Handed::Answers(
            services
                .read_text(file)
                .await
                .ok()
                .and_then(|text| text.as_string())
                .ok_or(Message::new("answers-damaged")),
        ),
        Some((_, "zip")) if file.size() > MAX_ARCHIVE_BYTES as f64 => {
            flawed(Message::new("archive-too-large").count("limit", MAX_ARCHIVE_BYTES >> 20))
        }
        Some((_, "zip")) => match JsFuture::from(file.array_buffer()).await {
            Ok(bytes) => Handed::Archive(Uint8Array::new(&bytes).to_vec()),
            Err(_) => flawed(Message::new("archive-damaged")),
        },
        _ => Handed::Other,
    }
}
