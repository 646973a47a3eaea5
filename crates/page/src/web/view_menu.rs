//! The menu of views, grouped by topic, with a line on what each shows.

use super::app::Event;
use super::dialog::Modal;
use crate::state::arrangement::Change;
use crate::web::prelude::*;
use petitpas_protocol::Topic;
use petitpas_protocol::pane::PaneInfo;

/// What the view is chosen for.
#[derive(Clone, PartialEq)]
pub enum Purpose {
    NewPane,
    InPlaceOf(String),
}

pub fn view(app: &App, purpose: &Purpose) -> Html {
    let (ui, language) = (&app.ui, app.model.language());
    let entry = |&PaneInfo { name, .. }: &PaneInfo| {
        let is_open = app.model.open_panes().iter().any(|own| own == name);
        let (is_current, purpose) = (*purpose == Purpose::InPlaceOf(name.into()), purpose.clone());
        let is_useless = is_open && purpose == Purpose::NewPane;
        let onclick = ui.on(move |_| {
            Command::Arrange(match purpose.clone() {
                Purpose::NewPane => Change::Add(name),
                Purpose::InPlaceOf(old) => Change::Replace { old, new: name },
            })
        });
        html! {
            <button class={classes!("card", "closes", is_open.then_some("is-open"))} data-view={name} autofocus={is_current}
                aria-current={is_current.then_some("true")} disabled={is_useless} {onclick}>
                <b>{ui.word(&format!("view-{name}"))}</b><span>{ui.word(&format!("view-{name}-note"))}</span>
            </button>
        }
    };
    let group = |(position, topic): (usize, &Topic)| {
        let own = language
            .panes
            .iter()
            .filter(|pane| pane.topic == topic.name || position == 0 && pane.topic.is_empty());
        html! { <section><h3>{ui.word(&format!("topic-{}", topic.name))}</h3><div class="cards">{for own.map(entry)}</div></section> }
    };
    let title = ui.word(if *purpose == Purpose::NewPane { "pane-add" } else { "view-choose" });
    html! {
        <Modal ui={ui.clone()} {title} class="view-menu" onclose={ui.on(|_| Event::ChooseView(None))}>
            {for language.topics.iter().enumerate().map(group)}
        </Modal>
    }
}
