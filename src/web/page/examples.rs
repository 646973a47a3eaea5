//! The gallery. Titles and what to notice are in the catalogues, under `example-NAME`.

use crate::lab::scene::View::{self, Calls, Derivation, Iterates, Program, Rules, State, Steps, Table, Tree};
use crate::lab::{Document, RunOptions, Setup};

pub struct Example {
    pub name: &'static str,
    source: &'static str,
    input: &'static [(&'static str, &'static str)],
    /// Column by column, top to bottom.
    panes: &'static [View],
    /// Where it opens.
    step: u64,
}

macro_rules! example {
    ($name:literal, $input:expr, $panes:expr, $step:expr) => {
        Example {
            name: $name,
            source: include_str!(concat!("../../../static/examples/", $name, ".imp")),
            input: &$input,
            panes: &$panes,
            step: $step,
        }
    };
}

pub static EXAMPLES: [Example; 13] = [
    example!("sum", [], [Program, State, Steps, Tree, Iterates, Table], 12),
    example!("factorial", [("x", "3")], [Program, State, Steps, Derivation, Tree, Rules], 0),
    example!("gcd", [("a", "48"), ("b", "18")], [Program, State, Steps, Tree], 0),
    example!("square-root", [("n", "10")], [Program, State, Steps, Tree, Calls, Derivation], 0),
    example!("recursion", [("n", "4")], [Program, State, Steps, Calls, Tree], 0),
    example!("collatz", [("n", "27")], [Program, State, Steps, Tree], 0),
    example!("guarded", [("a", "3"), ("b", "2"), ("c", "1")], [Program, State, Steps, Derivation], 0),
    example!("dice", [], [Program, State, Steps, Iterates], 0),
    example!("diverge", [("x", "3")], [Program, State, Steps, Tree], 0),
    example!("division", [("n", "3")], [Program, State, Steps, Calls], 0),
    example!("narrowing", [], [Program, State, Iterates, Table], 0),
    example!("threshold", [], [Program, State, Iterates, Table], 0),
    example!("long-loop", [("n", "10000")], [Program, State, Steps, Tree], 20_004),
];

impl Example {
    pub fn named(name: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.name == name)
    }

    pub fn document(&self) -> Document {
        let input = self.input.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        let setup = Setup {
            source: self.source.trim_end().into(),
            run: RunOptions { input, ..RunOptions::default() },
            ..Setup::default()
        };
        Document { setup, panes: self.panes.into(), step: self.step, ..Document::default() }
    }
}
