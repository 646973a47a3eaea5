//! The steps that an instructor has marked, and the caption of the current one.

use super::ui::typed_lines;
use crate::web::prelude::*;
use petitpas_protocol::Bookmark;

pub fn view(app: &App) -> Html {
    let (ui, document) = (&app.ui, &app.model.document);
    let removed = app.model.removed_bookmarks.last();
    if document.bookmarks.is_empty() && removed.is_none() {
        return Html::default();
    }
    let chip = |Bookmark { step, caption }: &Bookmark| {
        let (step, label) = (*step, ui.say(&Message::new("bookmark-at").count("step", *step)));
        html! {
            <button aria-label={label} title={caption.clone()} aria-pressed={(step == document.step).to_string()}
                onclick={ui.on(move |_| Command::Seek(step))}>{"⚑ "}{step}</button>
        }
    };
    // A later bookmark would tell the room that the run gets that far.
    let is_told =
        |bookmark: &&Bookmark| bookmark.step <= document.step || !document.options.is_on(ASK_THE_ROOM);
    let caption = app.model.bookmark_here().map(|bookmark| bookmark.caption.clone());
    html! {
        <div class="bookmarks">
            <div class="chips">{for document.bookmarks.iter().filter(is_told).map(chip)}</div>
            if app.page.is_none() {
                <p class="caption" aria-live="polite">{caption}</p>
            } else if let Some(value) = caption {
                // The box has an unseen copy of the text, which gives the field its height.
                <div class="caption wraps" data-text={value.clone()}>
                    <textarea rows="1" ref={app.caption_field.clone()} {value} onkeydown={leave_on_enter}
                        aria-label={ui.word("caption")} placeholder={ui.word("caption-hint")}
                        oninput={ui.on(|event| Command::Caption(typed_lines(&event).replace('\n', " ")))} />
                </div>
            } else {
                <p class="caption" />
            }
            if let Some(removed) = removed {
                <button onclick={ui.on(|_| Command::RestoreBookmark)}>{ui.say(&Message::new("bookmark-restore").count("step", removed.step))}</button>
            }
            {ui.checkbox("clicker-jumps", document.layout.clicker_jumps, Command::ClickerJumps)}
        </div>
    }
}

/// So that the arrow keys step again.
fn leave_on_enter(key: KeyboardEvent) {
    if key.key() == "Enter" {
        key.prevent_default();
        _ = key.target_unchecked_into::<web_sys::HtmlElement>().blur();
    }
}
