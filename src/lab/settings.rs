//! What a user types or chooses for a view. The page's controls, the element's attributes and the
//! command line's options all go by these names.

use super::scene::View;
use super::{Document, Language, Overflow, Semantics, Strategy};
use petitpas_domains::views::hasse::OPERATIONS;
use petitpas_imp_panes::views::logic::proof::Form;
use petitpas_imp_run::heap::Collector;
use petitpas_stack::views::frame::USUAL_ELEMENTS;
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Setting {
    Domain,
    Semantics,
    Gc,
    Assume,
    Claim,
    Below,
    Iterate,
    Working,
    HideGarbage,
    Only,
    Typing,
    Post,
    Liberal,
    Other,
    Total,
    Form,
    IteratesOf,
    IntBits,
    Overflow,
    MaxPaths,
    Tests,
    Of,
    Partition,
    Against,
    Reach,
    Axes,
    Operation,
    Infer,
    Query,
    Search,
    Answers,
    Numerals,
}

pub enum Control {
    /// With what it shows while it is empty.
    Field(&'static str),
    /// A field with room for one, which says its default in words.
    Formula,
    /// The default comes last.
    Menu(Vec<&'static str>),
    /// On when its value is `on`.
    Switch,
}

impl Setting {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Those at the top of a view's pane.
    pub fn of(view: View) -> &'static [Self] {
        match view {
            View::Steps => &[Self::Semantics, Self::Gc],
            View::Heap => &[Self::HideGarbage, Self::Typing, Self::Only],
            View::Symbolic | View::Relation => &[Self::Iterate],
            View::Frame => &[Self::Below],
            View::Effects => &[Self::Domain, Self::Working, Self::Assume],
            View::Galois => &[Self::Domain, Self::Claim],
            View::Wp => &[Self::Post, Self::Liberal],
            View::Laws => &[Self::Post, Self::Other],
            View::Conditions => &[Self::Total],
            View::Proof => &[Self::Form, Self::Total],
            View::Iterates | View::Table => &[Self::IteratesOf],
            View::Program => &[Self::IntBits, Self::Overflow],
            View::Paths => &[Self::MaxPaths],
            View::Coverage | View::Findings => &[Self::Tests],
            View::Function => &[Self::Of],
            View::Versus => &[Self::Domain, Self::Partition, Self::Against],
            View::Lattice => &[Self::Domain, Self::Operation],
            View::Plot => &[Self::Axes],
            View::Backward => &[Self::Domain, Self::Partition, Self::Reach],
            View::Answers => &[Self::Search, Self::Answers, Self::Numerals],
            _ => &[],
        }
    }

    pub fn control(self, language: Language) -> Control {
        match self {
            Self::Domain | Self::Against => Control::Menu(language.domains()),
            Self::Operation => Control::Menu(OPERATIONS.map(|(name, _)| name).into()),
            Self::Semantics => Control::Menu(vec!["machine", "sos"]),
            Self::Gc => Control::Menu(Collector::ALL.map(Collector::name).into()),
            Self::Assume => Control::Field("depth >= 2"),
            Self::Claim => Control::Field("({0}, {0, 1})"),
            Self::Below => Control::Field(USUAL_ELEMENTS),
            Self::Iterate => Control::Field("4"),
            Self::Only => Control::Field("x, y"),
            Self::Post | Self::Other | Self::IntBits | Self::Tests | Self::Of | Self::Reach | Self::Axes => {
                Control::Formula
            }
            Self::Overflow => Control::Menu(vec!["wrap", "fault"]),
            Self::Query => Control::Field(""),
            Self::Answers => Control::Field("10"),
            Self::Search => Control::Menu(Strategy::ALL.map(Strategy::name).into()),
            Self::MaxPaths => Control::Field("32"),
            Self::Form => Control::Menu(Form::ALL.map(Form::name).into()),
            Self::IteratesOf => Control::Menu(vec!["denotation", "wp", "analysis"]),
            Self::Working
            | Self::HideGarbage
            | Self::Typing
            | Self::Liberal
            | Self::Total
            | Self::Partition
            | Self::Numerals
            | Self::Infer => Control::Switch,
        }
    }
}

impl Document {
    /// Empty for the default.
    pub fn setting(&self, setting: Setting) -> &str {
        match setting {
            Setting::Domain => &self.setup.analysis.domain,
            Setting::Semantics if self.setup.run.semantics == Some(Semantics::Machine) => "machine",
            Setting::Gc if self.setup.run.gc == Collector::Min => "min",
            Setting::Total if self.setup.analysis.total => "on",
            Setting::Partition if self.setup.analysis.partition => "on",
            Setting::IntBits => &self.setup.int_bits,
            Setting::Overflow if self.setup.overflow == Overflow::Wrap => "wrap",
            Setting::Query => &self.setup.run.query,
            Setting::Answers => &self.setup.run.answers,
            Setting::Search if self.setup.run.search != Strategy::Depth => self.setup.run.search.name(),
            Setting::Search
            | Setting::Semantics
            | Setting::Gc
            | Setting::Total
            | Setting::Partition
            | Setting::Overflow => "",
            _ => self.lens.setting(setting),
        }
    }

    pub fn set(&mut self, setting: Setting, value: String) {
        match setting {
            Setting::Domain => self.setup.analysis.domain = value,
            Setting::Semantics => {
                self.setup.run.semantics = (value == "machine").then_some(Semantics::Machine)
            }
            Setting::Gc => self.setup.run.gc = if value == "min" { Collector::Min } else { Collector::Max },
            Setting::Total => self.setup.analysis.total = value == "on",
            Setting::Partition => self.setup.analysis.partition = value == "on",
            Setting::Query => self.setup.run.query = value,
            Setting::Answers => self.setup.run.answers = value,
            Setting::Search => self.setup.run.search = Strategy::named(&value),
            Setting::IntBits => self.setup.int_bits = value,
            Setting::Overflow => {
                self.setup.overflow = if value == "wrap" { Overflow::Wrap } else { Overflow::Fault }
            }
            _ if value.is_empty() => drop(self.lens.settings.remove(setting.name())),
            _ => drop(self.lens.settings.insert(setting.name().into(), value)),
        }
    }
}
