use super::Setup;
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
    pub(crate) locale: Locale,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verb {
    #[default]
    Run,
    Trace,
    Tree,
    Analyze,
    Rules,
    Export,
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
