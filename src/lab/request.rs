use super::{RunOptions, Setting, Setup};
use crate::base::Locale;
use crate::notation::Format;
use serde::Deserialize;

/// A verb of the command line, with a program and options. It is read from JSON, as the
/// manual's page on the command line describes.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Request {
    pub(crate) verb: Verb,
    #[serde(flatten)]
    pub(crate) setup: Setup,
    /// The first choices of the run, in order.
    pub(crate) choices: Vec<String>,
    pub(crate) semantics: Option<Semantics>,
    /// `trace` lists `count` transitions, from the configuration after `from` steps.
    pub(crate) from: u64,
    pub(crate) count: Option<u64>,
    /// `trace` gives the derivation of each step in place of one table.
    pub(crate) derivations: bool,
    /// `tree` is open down to this `depth`, and along the branch to step `at`.
    pub(crate) depth: Option<usize>,
    pub(crate) at: Option<u64>,
    pub(crate) expressions: bool,
    /// Asks for a document to read in place of the longer JSON fields.
    pub(crate) text: bool,
    /// The format of that document.
    pub(crate) format: Format,
    /// What `export` writes.
    pub(crate) to: Target,
    /// `link` opens the page at `base` on this step, with these panes.
    pub(crate) base: String,
    pub(crate) step: u64,
    pub(crate) panes: String,
    /// For the stack machine: a condition on the initial stack, a (D, E) to judge, elements to add at
    /// the bottom, and the iterate that each loop is read as.
    pub(crate) assume: String,
    pub(crate) claim: String,
    pub(crate) below: String,
    pub(crate) iterate: String,
    /// `fmt` only says whether the text is in canonical form.
    pub(crate) check: bool,
    pub(crate) locale: Locale,
}

impl Request {
    /// Empty for one that is not given, or that belongs to the setup or to the page.
    pub(super) fn setting(&self, setting: Setting) -> &str {
        match setting {
            Setting::Assume => &self.assume,
            Setting::Claim => &self.claim,
            Setting::Below => &self.below,
            Setting::Iterate => &self.iterate,
            Setting::Domain | Setting::Working => "",
        }
    }

    /// The options of the run, with `choices` among the picks.
    pub(super) fn run_options(&self) -> RunOptions {
        let mut options = self.setup.run.clone();
        options.picks.extend((0..).zip(self.choices.iter().cloned()));
        options
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verb {
    #[default]
    Run,
    Trace,
    Tree,
    Denote,
    Analyze,
    Rules,
    Export,
    Link,
    Fmt,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Target {
    Beamer,
    #[default]
    Handout,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Semantics {
    Sos,
    Natural,
}
