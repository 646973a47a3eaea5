use super::scene::View;
use super::{Document, RunOptions, Setting, Setup};
use petitpas_core::Source;
use petitpas_export::Format;
use petitpas_notation::{Locale, Message};
use serde::{Deserialize, Serialize};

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
    /// For `view` and `link`: the other settings of the panes, and the equation that unification has reached.
    pub(crate) working: bool,
    pub(crate) hide_garbage: bool,
    pub(crate) typing: bool,
    pub(crate) only: String,
    pub(crate) equation: Option<usize>,
    /// For `wp`: the postcondition, whether wlp is wanted, and a second postcondition for the laws.
    pub(crate) post: String,
    pub(crate) liberal: bool,
    pub(crate) other: String,
    /// How many statements the postcondition has moved up through, and what the iterates panes show.
    pub(crate) statement: Option<usize>,
    pub(crate) iterates_of: String,
    /// The form in which `verify` adds the proof.
    pub(crate) form: String,
    /// `wp` and `verify` give their formulas as a document in SMT-LIB.
    pub(crate) smtlib: bool,
    /// For `paths`: how many at most, the inputs whose coverage is wanted, and whether to give them as CSV.
    pub(crate) max_paths: String,
    pub(crate) tests: String,
    pub(crate) csv: bool,
    /// The node that the tree of paths has grown to, and the expression whose domain is shown.
    pub(crate) node: Option<usize>,
    pub(crate) of: String,
    /// For `analyze`: a second domain, and whether to go backwards, from the alarms or from the line to `reach`.
    pub(crate) against: String,
    pub(crate) backward: bool,
    pub(crate) reach: String,
    /// The two variables of the plot, the operation whose table is shown, and the analyser's visit.
    pub(crate) axes: String,
    pub(crate) operation: String,
    pub(crate) visit: Option<usize>,
    /// `verify` looks for the invariants and variants that are missing.
    pub(crate) infer: bool,
    /// The rule lab writes `s(s(0))` as 2.
    pub(crate) numerals: bool,
    /// `fmt` only says whether the text is in canonical form.
    pub(crate) check: bool,
    pub(crate) locale: Locale,
}

impl Request {
    /// Empty for one that is not given, or that belongs to the setup.
    pub(super) fn setting(&self, setting: Setting) -> &str {
        let switch = |is_on| if is_on { "on" } else { "" };
        match setting {
            Setting::Assume => &self.assume,
            Setting::Claim => &self.claim,
            Setting::Below => &self.below,
            Setting::Iterate => &self.iterate,
            Setting::Only => &self.only,
            Setting::Working => switch(self.working),
            Setting::HideGarbage => switch(self.hide_garbage),
            Setting::Typing => switch(self.typing),
            Setting::Post => &self.post,
            Setting::Other => &self.other,
            Setting::Form => &self.form,
            Setting::IteratesOf => &self.iterates_of,
            Setting::Liberal => switch(self.liberal),
            Setting::MaxPaths => &self.max_paths,
            Setting::Tests => &self.tests,
            Setting::Of => &self.of,
            Setting::Against => &self.against,
            Setting::Reach => &self.reach,
            Setting::Axes => &self.axes,
            Setting::Operation => &self.operation,
            Setting::Infer => switch(self.infer),
            Setting::Numerals => switch(self.numerals),
            Setting::Query
            | Setting::Search
            | Setting::Answers
            | Setting::Domain
            | Setting::Partition
            | Setting::Semantics
            | Setting::Gc
            | Setting::Total
            | Setting::IntBits
            | Setting::Overflow => "",
        }
    }

    /// What the page would hold, given these options.
    pub(super) fn document(&self, source: &Source) -> Result<Document, Message> {
        let setup = Setup { source: source.text().into(), run: self.run_options(), ..self.setup.clone() };
        let panes = Some(View::list(&self.panes)?)
            .filter(|panes| !panes.is_empty())
            .unwrap_or(setup.language.usual_panes());
        let mut document = Document { setup, panes, step: self.step, ..Document::default() };
        for setting in Setting::all().filter(|&setting| !self.setting(setting).is_empty()) {
            document.set(setting, self.setting(setting).into());
        }
        document.lens.iterate = self.iterate.trim().parse().ok();
        document.lens.equation = self.equation.map(|number| number.saturating_sub(1));
        document.lens.visit = self.visit.map(|number| number.saturating_sub(1));
        (document.lens.statement, document.lens.node) = (self.statement, self.node);
        Ok(document)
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
    Types,
    Wp,
    Verify,
    Paths,
    Equiv,
    Query,
    View,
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
    Prolog,
    #[default]
    Handout,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Semantics {
    Sos,
    Natural,
    Machine,
    Denotational,
}
