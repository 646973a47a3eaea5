//! The list of domains.

use super::State;
use super::concrete::Concrete;
use super::octagons::Octagon;
use super::polyhedra::Polyhedron;
use super::values::{Congruence, Constant, Intervals, Parity, Pointwise, Reduced, Sign};

#[derive(Clone, Copy, Debug, Default, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Kind {
    Concrete,
    Signs,
    Constants,
    Parity,
    Congruences,
    #[default]
    Intervals,
    #[strum(serialize = "intervals+congruences")]
    IntervalsAndCongruences,
    Octagons,
    Polyhedra,
}

impl Kind {
    #[rustfmt::skip]
    pub const ALL: [Self; 9] = {
        use Kind::*;
        [Concrete, Signs, Constants, Parity, Congruences, Intervals, IntervalsAndCongruences, Octagons, Polyhedra]
    };

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// ⊤
    pub fn top(self) -> State {
        match self {
            Self::Concrete => State::top::<Concrete>(),
            Self::Signs => State::top::<Pointwise<Sign>>(),
            Self::Constants => State::top::<Pointwise<Constant>>(),
            Self::Parity => State::top::<Pointwise<Parity>>(),
            Self::Congruences => State::top::<Pointwise<Congruence>>(),
            Self::Intervals => State::top::<Intervals>(),
            Self::IntervalsAndCongruences => State::top::<Pointwise<Reduced>>(),
            Self::Octagons => State::top::<Octagon>(),
            Self::Polyhedra => State::top::<Polyhedron>(),
        }
    }

    /// Whether it can tie the values of two variables together.
    pub fn is_relational(self) -> bool {
        matches!(self, Self::Concrete | Self::Octagons | Self::Polyhedra)
    }

    /// Whether one variable has finitely many abstract values.
    pub fn is_finite(self) -> bool {
        matches!(self, Self::Signs | Self::Parity)
    }
}

/// The domains that a program can start from. A Wasm module holds the code of no other.
#[derive(Clone, Copy, Debug)]
pub struct Linked(fn(Kind) -> State);

impl Linked {
    pub const ALL: Self = Self(Kind::top);
    pub const INTERVALS: Self = Self(|kind| {
        assert!(kind == Kind::Intervals, "only intervals are linked");
        State::top::<Intervals>()
    });

    pub fn top(self, kind: Kind) -> State {
        self.0(kind)
    }
}

impl Default for Linked {
    fn default() -> Self {
        Self::ALL
    }
}
