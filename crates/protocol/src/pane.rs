//! What a pane is, and what it gives the page.

use crate::{OptionRow, Problem};
use petitpas_core::Place;
use petitpas_notation::{Block, Message, Sheet, Tense};
use serde::{Deserialize, Serialize};

/// The two panes that are editors, and the one whose rules are already in general form.
pub const PROGRAM: &str = "program";
pub const SECOND: &str = "second";
pub const RULES: &str = "rules";

/// `Draw` is a function of its language's cursor. Its title is `view-NAME` in the catalogues, and its line in the
/// menu `view-NAME-note`.
#[derive(Clone, Copy)]
pub struct Pane<Draw> {
    pub name: &'static str,
    pub draw: Draw,
    /// Those that have a control at its top.
    pub options: &'static [OptionRow],
    pub shows: Option<Shows>,
    /// Its group in the menu of views. Without one, it is in the first.
    pub topic: &'static str,
    /// How wide its column would be, where 10 is usual.
    pub width: u16,
    /// Whether it tells nothing of what comes next while the room is asked. If not, it is hidden then.
    pub is_discreet: bool,
}

/// What the page leaves out, or adds, while the pane is open.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shows {
    /// The sentence of the last step, which the status line then leaves out.
    Why,
    /// The verdict, its cause and what to do next, which the editor then leaves out.
    Verdict,
    /// An analysis, for which an embed offers the options.
    Analysis,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PaneInfo {
    pub name: &'static str,
    pub options: Vec<&'static str>,
    pub shows: Option<Shows>,
    pub topic: &'static str,
    pub width: u16,
}

impl<Draw: Copy> Pane<Draw> {
    pub const fn new(name: &'static str, draw: Draw) -> Self {
        Self { name, draw, options: &[], shows: None, topic: "", width: 10, is_discreet: false }
    }

    pub const fn discreet(self) -> Self {
        Self { is_discreet: true, ..self }
    }

    pub const fn under(self, topic: &'static str) -> Self {
        Self { topic, ..self }
    }

    pub const fn wide(self, width: u16) -> Self {
        Self { width, ..self }
    }

    pub const fn with(self, options: &'static [OptionRow]) -> Self {
        Self { options, ..self }
    }

    pub const fn showing(self, shows: Shows) -> Self {
        Self { shows: Some(shows), ..self }
    }

    pub fn info(&self) -> PaneInfo {
        PaneInfo {
            name: self.name,
            options: self.options.iter().map(|row| row.name).collect(),
            shows: self.shows,
            topic: self.topic,
            width: self.width,
        }
    }
}

/// Each of the `names`, drawn by its pane in the list. `is_asking` is whether the room is asked what comes next.
pub fn draw_all<Draw>(
    names: &[String],
    panes: &[Pane<Draw>],
    is_asking: bool,
    mut draw: impl FnMut(&Pane<Draw>) -> Content,
) -> Vec<(String, Content)> {
    let content = |name: &String| match panes.iter().find(|pane| pane.name == name) {
        None => Message::new("view-of-other-language").into(),
        Some(pane) if !is_asking => draw(pane),
        Some(pane) if pane.is_discreet => draw(pane).without_future(),
        Some(_) => Content::hidden(),
    };
    names.iter().cloned().zip(names.iter().map(content)).collect()
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Content {
    pub sheet: Sheet,
    /// Beside its title.
    pub controls: Vec<Control>,
    /// For the program's editor, or for the pane's own if it is one.
    pub marks: Marks,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Control {
    /// A menu of the loops, with the position of the one on show.
    Loops(Option<usize>),
    Variables {
        names: Vec<String>,
        shown: String,
    },
    /// Moves one of `Selection::cursors` through so many places. Its buttons' keys start with the cursor's name.
    Stepper {
        cursor: String,
        count: usize,
    },
}

/// What an editor draws over its text at one step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Marks {
    /// The text about to run.
    pub now: Option<Place>,
    /// The phrases that a pane speaks of.
    pub pointed: Vec<Place>,
    /// Phrases to colour, each with the name of its colour.
    pub lights: Vec<(Place, String)>,
    pub findings: Vec<Problem>,
    pub error: Option<Problem>,
}

impl Content {
    /// Why a pane has nothing else to show.
    pub fn refusal(sentences: Vec<Message>) -> Self {
        Sheet::new(vec![Block::Alert(sentences)], Vec::new()).into()
    }

    pub fn hidden() -> Self {
        Message::new("hidden-from-the-room").into()
    }

    /// Of the rows that are to come, a table keeps one: its number, and a question mark.
    fn without_future(mut self) -> Self {
        for block in &mut self.sheet.body {
            let Block::Table(table) = block else { continue };
            let Some(next) = table.rows.iter().position(|row| row.tense == Tense::Future) else { continue };
            table.rows.truncate(next + 1);
            table.conceal_future();
        }
        self
    }

    pub fn with_loops(mut self, shown: Option<usize>) -> Self {
        self.controls.insert(0, Control::Loops(shown));
        self
    }

    pub fn with_variables(mut self, names: Vec<String>, shown: &str) -> Self {
        self.controls.extend((!names.is_empty()).then(|| Control::Variables { names, shown: shown.into() }));
        self
    }

    pub fn with_stepper(mut self, cursor: OptionRow, count: usize) -> Self {
        self.controls.extend((count > 0).then(|| Control::Stepper { cursor: cursor.name.into(), count }));
        self
    }
}

impl From<Sheet> for Content {
    fn from(sheet: Sheet) -> Self {
        Self { sheet, ..Self::default() }
    }
}

impl From<Message> for Content {
    fn from(sentence: Message) -> Self {
        Sheet::saying(sentence).into()
    }
}

impl Marks {
    /// Several panes may have the same findings.
    pub fn add(&mut self, other: Self) {
        self.pointed.extend(other.pointed);
        self.lights.splice(..0, other.lights);
        if self.findings.is_empty() {
            self.findings = other.findings;
        }
    }
}
