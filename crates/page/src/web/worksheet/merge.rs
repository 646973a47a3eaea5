//! Gathers a student's answers from the other versions of the sheet and from a file, and asks where they disagree.

use super::Event as SheetEvent;
use crate::web::dialog::Modal;
use crate::web::library::now;
use crate::web::prelude::*;
use petitpas_protocol::worksheet::Work;

pub enum Event {
    /// The works on this sheet, each with its key, and what has become of the file.
    Gathered(Vec<(String, Work)>, Option<Box<Opened>>),
    /// For the first exercise in dispute: whether the file's answer is taken.
    Settle(bool),
    /// For another student's file: whether it is merged, or opened apart.
    Admit(bool),
    Close,
}

pub enum Opened {
    Carried(Work),
    OfAnotherSheet(Work),
    Failed(Failure),
}

pub struct Dispute {
    file: Work,
    /// Empty while the question is whose file it is.
    exercises: Vec<String>,
}

impl From<Event> for crate::web::app::Event {
    fn from(event: Event) -> Self {
        SheetEvent::Merge(event).into()
    }
}

impl Worksheet {
    fn take_in(&mut self, file: Work) {
        self.catch_up();
        let exercises = self.work.take_missing(&file, now());
        self.dispute = (!exercises.is_empty()).then_some(Dispute { file, exercises });
        self.keep();
    }
}

impl App {
    pub fn open_answers(&mut self, file: Work) {
        if self.worksheet.is_some() { self.gather(Some(file)) } else { self.open_sheet_of(file) }
    }

    fn open_sheet_of(&mut self, file: Work) {
        if file.sheet.is_empty() || self.embed.is_some() {
            return self.notice = Some(Message::new("sheet-load-other"));
        }
        self.go_to_sheet(Worksheet::new(&file.sheet, None));
        self.gather(Some(file));
    }

    pub fn gather(&mut self, file: Option<Work>) {
        let Some(sheet) = &mut self.worksheet else { return };
        sheet.catch_up();
        let (keys, mut works): (Vec<String>, Vec<Work>) = sheet.others().into_iter().unzip();
        works.extend(file.clone());
        if works.is_empty() {
            return;
        }
        sheet.errands += 1;
        let (text, student) =
            (sheet.work.sheet.clone(), sheet.is_name_fixed.then(|| sheet.work.student.clone()));
        let is_as_is = file.as_ref().is_some_and(|file| file.sheet == text) && student.is_none();
        let carrying =
            self.ui.client.errand::<Vec<(usize, Work)>>(Errand::Carry { sheet: text, student, works });
        self.later_on_sheet(async move {
            let mut carried = match carrying.await {
                Ok(carried) => carried,
                Err(failure) => {
                    return SheetEvent::Merge(Event::Gathered(
                        Vec::new(),
                        file.map(|_| Opened::Failed(failure).into()),
                    ));
                }
            };
            let opened = file.map(|file| match carried.pop_if(|(position, _)| *position == keys.len()) {
                Some((_, work)) => Opened::Carried(work),
                // A sheet with a mistake is like no other, not even itself.
                None if is_as_is => Opened::Carried(file),
                None => Opened::OfAnotherSheet(file),
            });
            let kept = carried.into_iter().map(|(position, work)| (keys[position].clone(), work)).collect();
            SheetEvent::Merge(Event::Gathered(kept, opened.map(Box::new)))
        });
    }

    pub(super) fn on_merge(&mut self, event: Event) {
        let Some(sheet) = &mut self.worksheet else { return };
        match (event, sheet.dispute.take()) {
            (Event::Gathered(kept, opened), dispute) => {
                (sheet.errands, sheet.dispute) = (sheet.errands - 1, dispute);
                sheet.catch_up();
                let before = sheet.work.clone();
                kept.iter().for_each(|(_, work)| sheet.work.take_newer(work));
                if sheet.work != before {
                    sheet.keep();
                }
                sheet.relabel(kept.into_iter().map(|(key, _)| key).collect());
                match opened.map(|opened| *opened) {
                    Some(Opened::Carried(file))
                        if is_of_another(&file, &sheet.work) && !sheet.is_name_fixed =>
                    {
                        sheet.dispute = Some(Dispute { file, exercises: Vec::new() })
                    }
                    Some(Opened::Carried(file)) => sheet.take_in(file),
                    Some(Opened::OfAnotherSheet(file)) => self.open_sheet_of(file),
                    Some(Opened::Failed(failure)) => self.notice = Some(failure.into()),
                    None => {}
                }
            }
            (Event::Admit(true), Some(Dispute { file, .. })) => sheet.take_in(file),
            (Event::Admit(false), Some(Dispute { file, .. })) => {
                let mut apart = Worksheet::new(&sheet.work.sheet, Some(&file.student));
                apart.take_in(file);
                self.go_to_sheet(apart);
            }
            (Event::Settle(takes_file), Some(Dispute { file, mut exercises })) if !exercises.is_empty() => {
                let name = exercises.remove(0);
                if takes_file {
                    sheet.change(&name, |work| work.take(&name, &file, &name));
                }
                sheet.dispute = (!exercises.is_empty()).then_some(Dispute { file, exercises });
            }
            _ => {}
        }
    }
}

fn is_of_another(file: &Work, own: &Work) -> bool {
    let [theirs, own] = [file, own].map(|work| {
        String::from(js_sys::JsString::from(work.student.trim().to_lowercase()).normalize("NFC"))
    });
    !theirs.is_empty() && !own.is_empty() && theirs != own
}

pub fn listed(work: &Work, exercise: &str) -> Html {
    let filled = work.filled(exercise);
    let line = |(blank, text): &(&str, &str)| {
        if filled.len() == 1 { text.to_string() } else { format!("{blank}: {text}") }
    };
    html! { <pre class="typed" tabindex="0">{filled.iter().map(line).join("\n")}</pre> }
}

pub fn view(ui: &Ui, sheet: &Worksheet, Dispute { file, exercises }: &Dispute) -> Html {
    let content = if let Some(name) = exercises.first() {
        let shown =
            sheet.review.iter().flat_map(|review| &review.exercises).find(|shown| shown.name == *name);
        let title = shown.map_or(Formula::code(name), |shown| shown.title.clone().into());
        let side = |work: &Work, heading, label, takes_file| {
            html! {
                <section><h3>{ui.word(heading)}</h3>{listed(work, name)}{ui.button(label, move || Event::Settle(takes_file))}</section>
            }
        };
        html! {
            <>
                <p role="status">{ui.say(&Message::new("merge-differs").with("title", title).count("count", exercises.len()))}</p>
                <div class="sides">{side(&sheet.work, "merge-here", "merge-keep", false)}{side(file, "merge-file", "merge-take", true)}</div>
            </>
        }
    } else {
        html! {
            <>
                <p>{ui.say(&Message::new("merge-stranger").code("theirs", &file.student).code("own", &sheet.work.student))}</p>
                <p class="buttons">{ui.button("merge-apart", || Event::Admit(false))}{ui.button("merge-admit", || Event::Admit(true))}</p>
            </>
        }
    };
    html! { <Modal ui={ui.clone()} title={ui.word("sheet-load-answers")} onclose={ui.on(|_| Event::Close)}>{content}</Modal> }
}
