//! A button that has a file made, says so while it waits, and saves it.

use super::transfer;
use crate::web::prelude::*;
use std::pin::Pin;

/// Its name, its media type and its bytes.
pub type Made = Result<(&'static str, &'static str, Vec<u8>), Message>;

pub fn button<F: Future<Output = Made> + 'static>(
    ui: &Ui,
    label: &'static str,
    make: impl Fn(Ui) -> F + 'static,
) -> Html {
    let make = Callback::from(move |ui| Box::pin(make(ui)) as Pin<Box<dyn Future<Output = Made>>>);
    html! { <Download ui={ui.clone()} {label} {make} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    ui: Ui,
    label: &'static str,
    make: Callback<Ui, Pin<Box<dyn Future<Output = Made>>>>,
}

#[function_component]
fn Download(Props { ui, label, make }: &Props) -> Html {
    let status = use_state(|| None);
    let (own, make, told) = (ui.clone(), make.clone(), status.setter());
    let onclick = move |_| {
        let (making, told) = (make.emit(own.clone()), told.clone());
        told.set(Some(Message::new("export-writing")));
        yew::platform::spawn_local(async move {
            told.set(
                making.await.map(|(name, media_type, bytes)| transfer::save(name, media_type, bytes)).err(),
            )
        });
    };
    html! { <span class="download"><button {onclick}>{ui.word(label)}</button><span role="status">{status.as_ref().map(|own| ui.say(own))}</span></span> }
}
