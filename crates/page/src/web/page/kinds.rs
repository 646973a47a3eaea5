//! "Make this an exercise": the kinds that suit what is on screen, and the sheet that gets it.

use super::Event;
use crate::web::library::SHEETS;
use crate::web::prelude::*;
use petitpas_protocol::worksheet::editing::{Change, Draft};

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub document: Document,
    /// That of the caret.
    pub line: usize,
}

#[function_component]
pub fn Kinds(Props { ui, document, line }: &Props) -> Html {
    let (drafts, sheets, target) = (use_state(|| None), use_memo((), |()| SHEETS.items()), use_state(|| 0));
    use_effect_with((document.clone(), *line), {
        let (ui, drafts) = (ui.clone(), drafts.setter());
        move |(document, line): &(Document, usize)| {
            let drafting = ui
                .client
                .errand::<Vec<Draft>>(Errand::Drafts { document: document.clone().into(), line: *line });
            yew::platform::spawn_local(async move { drafts.set(Some(drafting.await)) });
        }
    });
    let (offered, others): (Vec<&Draft>, Vec<&Draft>) =
        drafts.iter().flatten().flatten().partition(|draft| draft.lack.is_none());
    let name = |draft: &Draft| ui.word(&format!("exercise-kind-{}", draft.kind));
    let button = |draft: &Draft| {
        let (sheet, change) =
            (sheets.get(*target).map(|item| item.text.clone()), Change::Append(draft.text.clone()));
        html! { <button onclick={ui.on(move |_| Event::Compose(sheet.clone(), vec![change.clone()]))}>{name(draft)}</button> }
    };
    let reason = |draft: &Draft| html! { <li><b>{name(draft)}{"."}</b>{" "}{draft.lack.as_ref().map(|lack| Pen::new(ui, None).message(lack))}</li> };
    let titles = sheets.iter().map(|item| {
        Some(item.title.clone()).filter(|title| !title.is_empty()).unwrap_or(ui.word("sheet-untitled"))
    });
    let option = |(at, title): (usize, String)| html! { <option selected={at == *target}>{title}</option> };
    let chosen = target.setter();
    html! {
        <section>
            <p class="aside">{ui.word("make-exercise-note")}</p>
            if !sheets.is_empty() {
                <label>
                    {ui.word("make-exercise-target")}
                    <select onchange={move |event: yew::Event| chosen.set(event.target_unchecked_into::<web_sys::HtmlSelectElement>().selected_index() as usize)}>
                        {for titles.chain([ui.word("sheet-new")]).enumerate().map(option)}
                    </select>
                </label>
            }
            <div class="kinds">{for offered.into_iter().map(button)}</div>
            {match &*drafts {
                None => html! { <p role="status">{ui.word("make-exercise-trying")}</p> },
                Some(Err(failure)) => html! { <p role="alert" class="alert">{ui.word(failure.key())}</p> },
                Some(Ok(_)) if others.is_empty() => Html::default(),
                Some(Ok(_)) => html! { <><h3>{ui.word("make-exercise-others")}</h3><ul class="lacks">{for others.into_iter().map(reason)}</ul></> },
            }}
        </section>
    }
}
