//! What a user types or chooses for a view. The page's controls, the element's attributes and the
//! command line's options all go by these names.

use super::scene::View;
use super::{Document, Language};
use crate::stack::views::frame::USUAL_ELEMENTS;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Domain,
    Assume,
    Claim,
    Below,
    Iterate,
    Working,
}

pub enum Control {
    /// With what it shows while it is empty.
    Field(&'static str),
    /// The default comes last.
    Menu(Vec<&'static str>),
    /// On when its value is `on`.
    Switch,
}

impl Setting {
    pub const ALL: [Self; 6] =
        [Self::Domain, Self::Assume, Self::Claim, Self::Below, Self::Iterate, Self::Working];

    pub fn name(self) -> &'static str {
        match self {
            Self::Domain => "domain",
            Self::Assume => "assume",
            Self::Claim => "claim",
            Self::Below => "below",
            Self::Iterate => "iterate",
            Self::Working => "working",
        }
    }

    /// Those in the header of a view's pane.
    pub fn of(view: View) -> &'static [Self] {
        match view {
            View::Symbolic | View::Relation => &[Self::Iterate],
            View::Frame => &[Self::Below],
            View::Effects => &[Self::Domain, Self::Working],
            View::Galois => &[Self::Domain, Self::Claim],
            _ => &[],
        }
    }

    pub fn control(self, language: Language) -> Control {
        match self {
            Self::Domain => Control::Menu(language.domains()),
            Self::Assume => Control::Field("depth >= 2"),
            Self::Claim => Control::Field("({0}, {0, 1})"),
            Self::Below => Control::Field(USUAL_ELEMENTS),
            Self::Iterate => Control::Field("4"),
            Self::Working => Control::Switch,
        }
    }
}

impl Document {
    /// Empty for the default.
    pub fn setting(&self, setting: Setting) -> &str {
        match setting {
            Setting::Domain => &self.setup.analysis.domain,
            _ => self.lens.setting(setting),
        }
    }

    pub fn set(&mut self, setting: Setting, value: String) {
        match setting {
            Setting::Domain => self.setup.analysis.domain = value,
            _ if value.is_empty() => drop(self.lens.settings.remove(setting.name())),
            _ => drop(self.lens.settings.insert(setting.name().into(), value)),
        }
    }
}
