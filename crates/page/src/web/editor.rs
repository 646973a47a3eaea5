//! Keeps CodeMirror in step with the model. The text flows from the editor to the model, and back
//! only when another document is opened.

use super::app::Event;
use super::services::{CodeMirror, to_js};
use crate::state::model::Edits;
use crate::web::prelude::*;
use petitpas_core::{Place, Source};
use petitpas_notation::listing::LineInvariant;
use petitpas_protocol::Marks;
use wasm_bindgen::prelude::Closure;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub services: Services,
    pub opening: u32,
    pub text: String,
    pub language: &'static Description,
    pub is_readonly: bool,
    /// Made once, when they first come.
    pub edits: Rc<Edits>,
    /// Whether what follows is about this text. If not, the old marks follow the edits.
    pub is_answered: bool,
    pub outline: Option<Rc<Outline>>,
    pub marks: Marks,
    /// Whether it holds the program that the first is compared with.
    pub is_second: bool,
}

pub struct Editor {
    node: NodeRef,
    view: Option<CodeMirror>,
    shown: Option<Props>,
    /// As the engines read the text: places count neither carriage returns nor a byte-order mark.
    source: Source,
    on_edit: Closure<dyn Fn(String)>,
    on_caret: Closure<dyn Fn(usize)>,
    on_line_number: Closure<dyn Fn(usize)>,
}

#[derive(Default, Serialize)]
pub struct Settings {
    pub label: String,
    pub hint: String,
    pub completions: String,
    pub readonly: bool,
    pub language: &'static str,
    pub keywords: &'static [&'static str],
    pub second: bool,
}

#[derive(Serialize)]
struct Annotations {
    diagnostics: Vec<Diagnostic>,
    dead: Vec<Place>,
    notes: Vec<Note>,
}

#[derive(Serialize)]
struct Diagnostic {
    from: usize,
    to: usize,
    severity: &'static str,
    message: String,
}

#[derive(Serialize)]
struct Note {
    line: usize,
    brief: String,
    full: String,
    holds: Option<bool>,
}

impl Component for Editor {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let ui = &context.props().ui;
        let (edit, caret, line) = match context.props().is_second {
            true => (ui.on(Command::EditSecond), Callback::noop(), Callback::noop()),
            false => (ui.on(Command::Edit), ui.on(Event::Caret), ui.on(Go::Line)),
        };
        Self {
            node: NodeRef::default(),
            view: None,
            shown: None,
            source: Source::new(""),
            on_edit: Closure::new(move |text| edit.emit(text)),
            on_caret: Closure::new(move |number| caret.emit(number)),
            on_line_number: Closure::new(move |number| line.emit(number)),
        }
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! { <div class="editor" ref={self.node.clone()} /> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let (props, Some(parent)) = (context.props(), self.node.cast()) else { return };
        let view = self.view.get_or_insert_with(|| {
            props.services.create_editor(&parent, &self.on_edit, &self.on_caret, &self.on_line_number)
        });
        let before = self.shown.replace(props.clone()).filter(|shown| shown.opening == props.opening);
        if before.as_ref().is_none_or(|before| before.text != props.text) {
            self.source = Source::new(&props.text);
        }
        let source = &self.source;
        if before.is_none() {
            view.open(source.text(), &format!("{} {}", props.opening, props.is_second));
        }
        if before.as_ref().is_some_and(|before| before.edits != props.edits) {
            view.edit(Source::new(&props.edits.text).text(), to_js(&props.edits.changes));
        }
        let before = before.filter(|before| {
            (&before.ui.catalogue, before.is_readonly, before.language.name)
                == (&props.ui.catalogue, props.is_readonly, props.language.name)
        });
        if before.is_none() {
            view.configure(to_js(&Settings {
                label: props.ui.word(if props.is_second { "view-second" } else { "editor" }),
                hint: props.ui.word(&format!("editor-placeholder-{}", props.language.name)),
                completions: props.ui.word("editor-completions"),
                language: props.language.name,
                keywords: &props.language.keywords,
                readonly: props.is_readonly,
                second: props.is_second,
            }));
        }
        if !props.is_answered {
            return;
        }
        let before = before.filter(|before| before.is_answered);
        if before.as_ref().is_none_or(|before| {
            (&before.outline, &before.marks.error, &before.marks.findings)
                != (&props.outline, &props.marks.error, &props.marks.findings)
        }) {
            view.mark(source.text(), to_js(&annotations(props)));
        }
        if before.is_none_or(|before| {
            (before.ui.layout, before.marks.now, &before.marks.pointed, &before.marks.lights)
                != (props.ui.layout, props.marks.now, &props.marks.pointed, &props.marks.lights)
        }) {
            view.mark_now(
                source.text(),
                to_js(&props.marks.now),
                to_js(&props.marks.pointed),
                to_js(&props.marks.lights),
            );
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.view.take().inspect(CodeMirror::destroy);
    }
}

fn annotations(Props { ui, outline, marks: Marks { error, findings, .. }, .. }: &Props) -> Annotations {
    let empty = Outline::default();
    let outline = outline.as_deref().unwrap_or(&empty);
    let diagnostic = |severity, place: Place, message: &Message| Diagnostic {
        from: place.from,
        to: place.to,
        severity,
        message: ui.say(message),
    };
    let problems = [
        ("error", error.as_slice()),
        ("warning", findings),
        ("warning", &outline.unmet),
        ("warning", &outline.warnings),
        ("hint", &outline.dead_code),
    ];
    let placed = problems.into_iter().flat_map(|(severity, problems)| {
        problems
            .iter()
            .filter_map(move |problem| Some(diagnostic(severity, problem.place?, &problem.message)))
    });
    let related =
        error.iter().flat_map(|error| &error.related).map(|(place, note)| diagnostic("info", *place, note));
    let note = |invariant: &LineInvariant| Note {
        line: invariant.line,
        brief: text::formula(&invariant.brief, &ui.catalogue),
        full: ui.say(&invariant.full),
        holds: invariant.holds,
    };
    Annotations {
        diagnostics: placed.chain(related).collect(),
        dead: outline.dead_code.iter().filter_map(|problem| problem.place).collect(),
        notes: outline.invariants.iter().map(note).collect(),
    }
}
