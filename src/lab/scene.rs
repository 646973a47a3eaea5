//! What the page asks of its worker, and what it gets back: only what is on screen.

use super::{Problem, Setting, Setup};
use petitpas_core::{Place, SortedMap, Source};
pub use petitpas_notation::listing::LineInvariant;
use petitpas_notation::{Diagnostic, Formula, Message, Sheet};
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum View {
    Program,
    Steps,
    Derivation,
    Tree,
    State,
    Calls,
    Iterates,
    Table,
    Rules,
    Stack,
    Symbolic,
    Relation,
    Frame,
    Effects,
    Domains,
    Galois,
    Heap,
    Collectors,
    Cells,
    Equations,
    Typing,
    Wp,
    Laws,
    Conditions,
    Proof,
    Denotation,
    Cases,
    Agreement,
    Second,
    Equivalence,
    Paths,
    Coverage,
    Findings,
    Function,
    Versus,
    Lattice,
    Plot,
    Graph,
    System,
    Backward,
    Answers,
    Deduction,
    Goals,
    Queries,
    Reachable,
    Output,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Viewpoint {
    pub setup: Setup,
    pub step: u64,
    /// To be made in order, from `step`.
    pub moves: Vec<Go>,
    pub views: Vec<View>,
    pub lens: Lens,
    /// The outline depends on the setup alone, so the page asks for it only when that has changed.
    pub wants_outline: bool,
    /// An embed hands the state to its host page.
    pub wants_state: bool,
    pub wants_formatted: bool,
    pub wants_rules: bool,
}

/// A move of the cursor that only the engines can work out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Go {
    Forward,
    Back,
    End,
    NextTurn,
    Over,
    Out,
    Line(usize),
    NextChange(String),
    PreviousChange(String),
}

/// How the views are adjusted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Lens {
    pub hide_bookkeeping: bool,
    /// Shows nothing that comes after the cursor.
    pub ask_the_room: bool,
    pub expressions: bool,
    pub whole_tree: bool,
    /// The nodes of the tree that the user opened.
    pub opened: Vec<u64>,
    /// A position among the loops. `None` follows the cursor.
    pub chosen_loop: Option<usize>,
    pub variable: Option<String>,
    pub iterate: Option<usize>,
    /// The equation that unification has reached. `None` solves them all.
    pub equation: Option<usize>,
    /// How many statements the postcondition has moved up through. `None` is all of them.
    pub statement: Option<usize>,
    /// The node that the tree of paths has grown to. `None` is the whole tree.
    pub node: Option<usize>,
    /// The visit that the analyser has reached in the control-flow graph. `None` is its result.
    pub visit: Option<usize>,
    /// The rule whose general form is open, and in which view.
    pub rule: Option<(View, String)>,
    /// By the names of `Setting`, as typed.
    pub settings: SortedMap<String, String>,
}

impl Lens {
    pub fn setting(&self, setting: Setting) -> &str {
        self.settings.get(setting.name()).map_or("", String::as_str)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// Why there is no frame.
    pub problem: Option<Problem>,
    pub outline: Option<Outline>,
    pub frame: Option<Frame>,
    /// The text in canonical form, if it was asked for and can be read.
    pub formatted: Option<String>,
    /// The program as a file for the rule lab, if that was asked for.
    pub rules: Option<Result<String, Message>>,
}

impl Scene {
    pub(super) fn new(outline: Option<Outline>, frame: Result<Frame, Diagnostic>, source: &Source) -> Self {
        match frame {
            Ok(frame) => Self { outline, frame: Some(frame), ..Self::default() },
            Err(error) => Self { outline, problem: Some(Problem::new(error, source)), ..Self::default() },
        }
    }
}

/// What is known of the program, whatever the step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    /// Each input, and what it reads as when it has no value.
    pub inputs: Vec<(String, String)>,
    pub loop_lines: Vec<usize>,
    pub has_functions: bool,
    pub has_choices: bool,
    pub uses_heap: bool,
    /// The verdict on its contract, if it has one. The margin then has the conditions.
    pub verdict: Option<String>,
    /// The text of each variant, which only total correctness checks.
    pub variants: Vec<String>,
    /// The run that breaks the contract, and a button that loads it.
    pub breach: Vec<Message>,
    /// The conditions of the contract that are not proved.
    pub unmet: Vec<Problem>,
    pub invariants: Vec<LineInvariant>,
    /// Warnings and alarms.
    pub warnings: Vec<Problem>,
    pub dead_code: Vec<Problem>,
    /// The query that runs while none is typed.
    pub first_query: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub step: u64,
    pub last_step: u64,
    /// Whether asking again would give more: the run's end is not known yet.
    pub is_partial: bool,
    /// How many of the moves were made. The others wait until more of the run is known.
    pub moves_made: usize,
    /// Why the last move went nowhere.
    pub notice: Option<Message>,
    /// The text about to run.
    pub place: Option<Place>,
    /// The rule of the step that led here.
    pub rule: Option<String>,
    pub why: Message,
    pub state: SortedMap<String, String>,
    /// Top first. `None` in IMP, and for Ω.
    pub stack: Option<Vec<String>>,
    pub call_depth: usize,
    /// Whether the steps are those of a search for answers.
    pub is_search: bool,
    pub ending: Option<Ending>,
    /// The choices that the next step makes.
    pub choices: Vec<Choice>,
    pub sheets: Vec<(View, Sheet)>,
    pub iterates: Option<IterateRange>,
    /// How many equations can be stepped through.
    pub equations: usize,
    /// Likewise for the places of the postcondition on its way up.
    pub statements: usize,
    /// Likewise for the nodes of the tree of paths.
    pub nodes: usize,
    /// Likewise for the analyser's visits.
    pub visits: usize,
    /// Phrases to colour: whether a formula that the run is passing `holds` or `fails`, and what tests cover.
    pub lights: Vec<(Place, String)>,
    /// Those of symbolic execution, while one of its views is open.
    pub findings: Vec<Problem>,
    /// Why the second program cannot be read, and its text that is about to run.
    pub second: (Option<Problem>, Option<Place>),
    /// The phrases that a view speaks of.
    pub pointed: Vec<Place>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ending {
    /// As `outcome` in the command line's JSON, or `waiting`.
    pub outcome: String,
    pub sentence: Message,
    pub place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub position: u64,
    pub prompt: Message,
    /// Each value with its label, when they are few.
    pub options: Vec<(String, Formula)>,
    pub picked: Option<String>,
}

/// What the iterates' own controls can choose from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct IterateRange {
    /// Whether they are those of a collection, and of no loop.
    pub is_marking: bool,
    pub shown_loop: usize,
    pub variables: Vec<String>,
    pub shown_variable: String,
    pub count: usize,
}

impl View {
    /// Those of every language.
    pub fn all() -> &'static [Self] {
        Self::VARIANTS
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().iter().copied().find(|view| view.name() == name)
    }
}
