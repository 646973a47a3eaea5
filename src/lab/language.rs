//! The languages, and what the page needs to know of each.

use super::scene::View;
use petitpas_core::Sorting;
use petitpas_domains::Kind;
use petitpas_stack::abstraction::Domain;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    #[default]
    Imp,
    /// The stack machine.
    Rpl,
    /// The rule lab.
    Pl,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::Imp, Self::Rpl, Self::Pl];

    /// Also the ending of its files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Imp => "imp",
            Self::Rpl => "rpl",
            Self::Pl => "pl",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    /// By the ending of a file's name or address.
    pub fn of_file(path: &str) -> Option<Self> {
        Self::named(path.rsplit_once('.')?.1)
    }

    pub fn views(self) -> &'static [View] {
        use View::*;
        match self {
            Self::Imp => &[
                Program,
                Steps,
                Derivation,
                Tree,
                State,
                Calls,
                Heap,
                Collectors,
                Cells,
                Iterates,
                Table,
                Versus,
                Lattice,
                Plot,
                Graph,
                System,
                Backward,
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
                Rules,
            ],
            Self::Rpl => &[
                Program, Steps, Derivation, Stack, Symbolic, Relation, Frame, Effects, Domains, Galois,
                Iterates, Table, Rules,
            ],
            Self::Pl => &[Program, Rules, Answers, Deduction, Steps, Goals, Queries, Reachable, Output],
        }
    }

    pub fn usual_panes(self) -> Vec<View> {
        use View::*;
        match self {
            Self::Imp => vec![Program, State, Steps, Tree, Iterates, Table],
            Self::Rpl => vec![Program, Stack, Steps, Relation, Effects],
            Self::Pl => vec![Program, Answers, Rules, Deduction],
        }
    }

    /// The names of its abstract domains, the default last.
    pub fn domains(self) -> Vec<&'static str> {
        let (mut names, default): (Vec<_>, _) = match self {
            Self::Imp | Self::Pl => (Kind::ALL.map(Kind::name).into(), Kind::default().name()),
            Self::Rpl => (Domain::ALL.map(Domain::name).into(), Domain::default().name()),
        };
        names.order_by_key(|&name| name == default);
        names
    }
}
