//! A sheet as a form for its author, and the changes that the form asks for.

use super::{Answers, Mistake};
use petitpas_notation::Message;
use serde::{Deserialize, Serialize};

/// The new text of a sheet, and its form.
pub type Amended = Result<(String, SheetForm), Mistake>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SheetForm {
    /// Whether each text has a field for English and one for French.
    pub is_bilingual: bool,
    pub fields: Vec<Field>,
    pub exercises: Vec<ExerciseForm>,
    /// Those that can be added.
    pub kinds: Vec<String>,
    /// In the order of the text.
    pub places: Vec<Place>,
}

/// Where an exercise or one of its keys starts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    pub line: usize,
    /// `None` for the sheet's own keys.
    pub exercise: Option<usize>,
    pub key: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExerciseForm {
    pub kind: String,
    pub name: String,
    pub fields: Vec<Field>,
    pub has_solution: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Field {
    /// As in the sheet, such as `points` or `text.fr`.
    pub key: String,
    /// Empty if it is not given.
    pub value: String,
    pub shape: Shape,
    /// The others are folded away.
    pub is_usual: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// With an example.
    Line(String),
    Prose,
    Code,
    /// With its default.
    Switch(bool),
    /// The default comes first.
    Menu(Vec<String>),
}

/// An exercise is given by its position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    Set {
        exercise: Option<usize>,
        key: String,
        value: String,
    },
    /// A first exercise of this kind.
    Add(String),
    /// The text of a `Draft`.
    Append(String),
    Move {
        from: usize,
        to: usize,
    },
    Duplicate(usize),
    Remove(usize),
    /// No answer removes the reference solution.
    Solve(usize, Answers),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub kind: String,
    /// One exercise, to add at the end of a sheet.
    pub text: String,
    /// Why the program does not suit this kind.
    pub lack: Option<Message>,
}

pub fn empty_sheet(id: &str) -> String {
    format!("version = 2\nid = \"{id}\"\ntitle = \"\"\n")
}
