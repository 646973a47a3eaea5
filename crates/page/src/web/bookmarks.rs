//! The steps that an instructor has marked, and the caption of the current one.

use super::app::Event;
use super::ui::typed;
use crate::web::prelude::*;
use petitpas_protocol::Bookmark;

pub fn view(app: &App) -> Html {
    let (ui, document) = (&app.ui, &app.model.document);
    if document.bookmarks.is_empty() {
        return Html::default();
    }
    let chip = |Bookmark { step, caption }: &Bookmark| {
        let (step, label) = (*step, ui.say(&Message::new("bookmark-at").count("step", *step)));
        html! {
            <button aria-label={label} title={caption.clone()} aria-pressed={(step == document.step).to_string()}
                onclick={ui.on(move |_| Command::Seek(step))}>{"⚑ "}{step}</button>
        }
    };
    let caption = app.model.bookmark_here().map(|bookmark| bookmark.caption.clone());
    html! {
        <div class="bookmarks">
            <div class="chips">{for document.bookmarks.iter().map(chip)}</div>
            if app.page.is_none() {
                <p class="caption" aria-live="polite">{caption}</p>
            } else if let Some(value) = caption {
                <input type="text" class="caption" ref={app.caption_field.clone()} {value} onkeydown={leave_on_enter}
                    aria-label={ui.word("caption")} placeholder={ui.word("caption-hint")}
                    oninput={ui.on(|event| Command::Caption(typed(&event)))} />
            } else {
                <p class="caption" />
            }
            {ui.checkbox("clicker-jumps", app.clicker_jumps, Event::ClickerJumps)}
        </div>
    }
}

/// So that the arrow keys step again.
fn leave_on_enter(key: KeyboardEvent) {
    if key.key() == "Enter" {
        _ = key.target_unchecked_into::<web_sys::HtmlElement>().blur();
    }
}
