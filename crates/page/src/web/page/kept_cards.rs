//! The gallery's sections of sheets and lectures: those that the user has begun, and those that they have written.

use super::gallery::{date, first_lines, section};
use super::{Event, lectern};
use crate::web::library::{Item, LECTURES, Library, SHEETS, new_id};
use crate::web::prelude::*;
use crate::web::worksheet::kept::{self, Begun};
use petitpas_protocol::lecture::Lecture;
use petitpas_protocol::worksheet::editing::{Amended, Change};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    /// Whether the search finds one of these texts.
    pub is_found: Callback<[String; 2], bool>,
}

#[function_component]
pub fn KeptCards(Props { ui, is_found }: &Props) -> Html {
    let (deleted, redraw) = (use_state(Vec::<(Library, Item)>::new), use_force_update());
    let titled = |title: &str, key| if title.is_empty() { ui.word(key) } else { title.to_string() };
    let begun = |Begun { title, work, is_name_fixed }: Begun| {
        let count = work.answers.keys().filter(|name| !work.filled(name).is_empty()).count();
        let about = [
            work.student.clone(),
            ui.say(&Message::new("sheet-answered").count("count", count)),
            date(ui, work.last_edited()),
        ];
        let (lines, student) =
            (title.is_empty().then(|| first_lines(&work.sheet)), is_name_fixed.then_some(work.student));
        is_found.emit([title.clone(), work.sheet.clone()]).then(|| html! {
            <button class="card closes" onclick={ui.on(move |_| Event::Resume(work.sheet.clone(), student.clone()))}>
                <b>{titled(&title, "sheet-untitled")}</b><span>{about.iter().filter(|part| !part.is_empty()).join(", ")}</span>{lines}
            </button>
        })
    };
    let card = |library: Library, item: Item| {
        let title = titled(&item.title, if library == SHEETS { "sheet-untitled" } else { "lecture" });
        let (opened, removed, copied) = (item.text.clone(), item.clone(), item.text.clone());
        let open = match library {
            SHEETS => ui.on(move |_| Event::Compose(Some(opened.clone()), Vec::new())),
            _ => ui.on(move |_| lectern::Event::Open(opened.clone())),
        };
        let (own, redraw, deleted, name) = (
            ui.clone(),
            redraw.clone(),
            deleted.clone(),
            ui.say(&Message::new("draft-copy").code("name", &title)),
        );
        let copy = move |_| {
            let (copying, redraw) =
                (duplicate(own.clone(), library, copied.clone(), name.clone()), redraw.clone());
            yew::platform::spawn_local(async move {
                copying.await.into_iter().for_each(|()| redraw.force_update())
            });
        };
        let delete = move |_| {
            library.delete(&removed.text);
            deleted.set([&deleted[..], &[(library, removed.clone())]].concat());
        };
        is_found.emit([title.clone(), item.text]).then(|| {
            html! {
                <div class="card draft" role="group" aria-label={title.clone()}>
                    <b>{title}</b><span>{date(ui, item.edited)}</span>
                    <p class="buttons">
                        <button class="primary closes" onclick={open}>{ui.word("draft-open")}</button>
                        <button onclick={copy}>{ui.word("draft-duplicate")}</button>
                        <button onclick={delete}>{ui.word("draft-delete")}</button>
                    </p>
                </div>
            }
        })
    };
    let cards =
        |library: Library| library.items().into_iter().filter_map(|item| card(library, item)).collect();
    let undo = deleted.split_last().map(|((library, item), rest)| {
        let (library, item, rest, deleted) = (*library, item.clone(), rest.to_vec(), deleted.setter());
        let sentence =
            ui.say(&Message::new("draft-deleted").code("name", &titled(&item.title, "sheet-untitled")));
        let onclick = move |_| {
            library.keep(&item.text, &item.text, Some(&item.title));
            deleted.set(rest.clone());
        };
        html! { <p role="status">{sentence}{" "}<button {onclick}>{ui.word("draft-undo")}</button></p> }
    });
    html! {
        <>
            {undo.unwrap_or_default()}
            <>{for section(ui.word("my-homework"), kept::begun().into_iter().filter_map(begun).collect())}</>
            <>{for section(ui.word("my-sheets"), cards(SHEETS))}</>
            <>{for section(ui.word("my-lectures"), cards(LECTURES))}</>
        </>
    }
}

/// A copy of a sheet has an identity of its own, so that answers to one are not taken for answers to the other.
async fn duplicate(ui: Ui, library: Library, text: String, title: String) -> Option<()> {
    let copy = if library == SHEETS {
        let changes = vec![Change::Set { exercise: None, key: "id".into(), value: new_id() }];
        let amended =
            ui.client.errand::<Amended>(Errand::Amend { sheet: text, changes, is_bilingual: false });
        amended.await.ok()?.ok()?.0
    } else {
        Lecture::new(title.clone(), Lecture::read(&text, languages()).ok()?.views).text()
    };
    library.keep(&copy, &copy, Some(&title)).then_some(())
}
