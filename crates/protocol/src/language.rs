//! The one door to a language.

use crate::pane::PaneInfo;
use crate::verb::VerbInfo;
use crate::{Clock, Memo, OptionRow, Question, Refusal, Report, Scene, Topic, Viewpoint};
use serde::{Deserialize, Serialize};

pub trait Language {
    /// Also the ending of its files.
    fn name(&self) -> &'static str;

    fn describe(&self) -> Description;

    /// What the page shows. `memo` lasts from one viewpoint to the next. `None` asks for the full worker.
    fn scene(&self, viewpoint: &Viewpoint, memo: &Memo, clock: &Clock) -> Option<Scene>;

    /// The answer to one of its verbs. For `view` and `link`, which are the same in every language, it only
    /// refuses what the page would refuse, and gives the warnings.
    fn answer(&self, question: &Question) -> Result<Report, Refusal>;
}

/// All that the page and the command line know of a language. The build hands it to the page as data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Description {
    pub name: &'static str,
    pub keywords: Vec<&'static str>,
    /// In the order of the menu.
    pub panes: Vec<PaneInfo>,
    /// Those of `view` and `link` when none is named.
    pub usual_panes: &'static str,
    /// The first is where a program starts.
    pub topics: Vec<Topic>,
    /// The syntax, as Help lists it.
    pub phrases: Vec<Phrase>,
    pub verbs: Vec<VerbInfo>,
    /// In the order of the form.
    pub options: Vec<OptionRow>,
    /// Without one, each input has a field.
    pub input: Option<InputField>,
    /// A language that its programs can be written in, and the key of the button that does it.
    pub translation: Option<(&'static str, &'static str)>,
}

/// An example of one construct, which can be inserted in a program.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Phrase {
    /// It is explained by `syntax-LANGUAGE-NAME` in the catalogues.
    pub name: &'static str,
    pub text: &'static str,
    /// Whether it goes at the top of the program, and not at the caret.
    pub is_header: bool,
}

impl Phrase {
    pub const fn new(name: &'static str, text: &'static str) -> Self {
        Self { name, text, is_header: false }
    }

    pub const fn header(name: &'static str, text: &'static str) -> Self {
        Self { name, text, is_header: true }
    }
}

/// The one field under the editor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct InputField {
    pub option: &'static str,
    /// A catalogue key.
    pub label: &'static str,
    /// It stands in place of the label, if there is one.
    pub prompt: &'static str,
}

impl Description {
    pub fn has_verb(&self, name: &str) -> bool {
        self.verbs.iter().any(|verb| verb.name == name)
    }
}
