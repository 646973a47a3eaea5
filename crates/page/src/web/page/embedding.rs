//! The Embed dialog. It asks where the embed will go, and writes what works there.

use super::dialogs::Snippet;
use crate::state::snippets::{Embedding, Site};
use crate::web::prelude::*;
use strum::VariantArray;

/// For a frame whose content could not be measured.
const USUAL_HEIGHT: u32 = 680;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub theme: Theme,
    pub fragment: String,
    /// `None` for a sheet.
    pub document: Option<Document>,
}

#[function_component]
pub fn EmbedForm(Props { ui, theme, fragment, document }: &Props) -> Html {
    let (site, height, services) = (use_state(|| Site::Same), use_state(|| None), ui.client.services.clone());
    let (home, locale) = (services.home(), ui.locale().tag());
    use_effect_with((fragment.clone(), site.takes_frame()), {
        let height = height.setter();
        move |(fragment, is_needed)| {
            let fragment = Some(fragment.clone()).filter(|_| *is_needed);
            yew::platform::spawn_local(async move {
                let Some(fragment) = fragment else { return };
                let measured =
                    services.measure_embed(&fragment, locale).await.ok().and_then(|pixels| pixels.as_f64());
                height.set(Some(measured.map_or(USUAL_HEIGHT, |pixels| pixels as u32)));
            });
        }
    });
    let failure = ui.say(&Message::new("embed-failure").code("address", &home));
    let embedding = Embedding { home: &home, site: *site, locale, theme: theme.name(), failure: &failure };
    let text = match document {
        _ if site.takes_frame() => height.map(|height| embedding.frame(fragment, height)),
        Some(document) => Some(embedding.element(document)),
        None => Some(embedding.linked_element(fragment)),
    };
    let choice = |&own: &Site| {
        let (name, chosen) = (<&str>::from(own), site.setter());
        html! {
            <label>
                <input type="radio" name="site" value={name} checked={own == *site} onchange={move |_| chosen.set(own)} />
                <span><b>{ui.word(&format!("embed-site-{name}"))}</b>{" "}<span class="aside">{ui.word(&format!("embed-site-{name}-note"))}</span></span>
            </label>
        }
    };
    html! {
        <>
            <fieldset class="sites"><legend>{ui.word("embed-where")}</legend>{for Site::VARIANTS.iter().map(choice)}</fieldset>
            if let Some(text) = text {
                <Snippet key={<&str>::from(*site)} ui={ui.clone()} name="embed-code" {text} />
            } else {
                <p role="status" class="aside">{ui.word("embed-measuring")}</p>
            }
        </>
    }
}
