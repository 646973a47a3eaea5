//! The gallery. Titles and what to notice are in the catalogues, under `example-NAME`.

use crate::lab::scene::View::{self, *};
use crate::lab::{Document, Language, RunOptions, Setting, Setup, read_input};

pub struct Example {
    pub name: &'static str,
    ending: &'static str,
    source: &'static str,
    /// The inputs, or the initial stack.
    input: &'static str,
    /// The program that it is compared with.
    second: &'static str,
    /// Column by column, top to bottom.
    panes: &'static [View],
    /// Where it opens.
    step: u64,
}

macro_rules! example {
    ($name:literal . $ending:ident, $input:expr, $panes:expr, $step:expr) => {
        Example {
            name: $name,
            source: include_str!(concat!("../../../static/examples/", $name, ".", stringify!($ending))),
            ending: stringify!($ending),
            input: $input,
            second: "",
            panes: &$panes,
            step: $step,
        }
    };
}

macro_rules! pair {
    ($name:literal, $input:expr) => {
        Example {
            second: include_str!(concat!("../../../static/examples/", $name, ".second.imp")),
            ..example!($name.imp, $input, [Program, Second, Equivalence, Denotation], 0)
        }
    };
}

pub static EXAMPLES: [Example; 85] = [
    example!("sum".imp, "", [Program, State, Steps, Tree, Iterates, Table], 12),
    example!("factorial".imp, "x=3", [Program, State, Steps, Derivation, Tree, Rules], 0),
    example!("gcd".imp, "a=48, b=18", [Program, State, Steps, Tree], 0),
    example!("square-root".imp, "n=10", [Program, State, Steps, Tree, Calls, Derivation], 0),
    example!("recursion".imp, "n=4", [Program, State, Steps, Calls, Tree], 0),
    example!("collatz".imp, "n=27", [Program, State, Steps, Tree], 0),
    example!("guarded".imp, "a=3, b=2, c=1", [Program, State, Steps, Derivation], 0),
    example!("dice".imp, "", [Program, State, Steps, Iterates], 0),
    example!("diverge".imp, "x=3", [Program, State, Steps, Tree], 0),
    example!("division".imp, "n=3", [Program, State, Steps, Calls], 0),
    example!("narrowing".imp, "", [Program, State, Iterates, Table], 0),
    example!("threshold".imp, "", [Program, State, Iterates, Table], 0),
    example!("long-loop".imp, "n=10000", [Program, State, Steps, Tree], 20_004),
    example!("collecting".imp, "", [Program, Versus], 0),
    example!("signs".imp, "", [Program, Versus, Lattice], 0),
    example!("constants".imp, "", [Program, Versus, Lattice], 0),
    example!("parity".imp, "", [Program, Versus, Lattice], 0),
    example!("congruences".imp, "", [Program, Versus, Lattice], 0),
    example!("intervals".imp, "", [Program, Versus, Lattice], 0),
    example!("reduced-product".imp, "", [Program, Versus, Table], 0),
    example!("octagons".imp, "n=4", [Program, Versus, Plot], 0),
    example!("polyhedra".imp, "", [Program, Versus, Plot], 0),
    example!("partition".imp, "x=-3", [Program, State, Versus], 0),
    example!("control-flow".imp, "", [Program, System, Graph], 0),
    example!("backward".imp, "high=5, low=2", [Program, State, Backward], 0),
    example!("rate-limiter".imp, "", [Program, Versus], 0),
    example!("nested-bounds".imp, "n=4", [Program, Versus, Plot], 4),
    example!("mccarthy".imp, "x=98", [Program, Calls, Versus], 0),
    example!("list".imp, "n=3", [Program, Heap, State], 31),
    example!("aliasing".imp, "", [Program, Heap, Steps], 10),
    example!("cycle".imp, "", [Program, Heap, Table], 13),
    example!("churn".imp, "", [Program, Cells, Collectors], 13),
    example!("list-of-lists".imp, "", [Program, Heap, Equations, Typing], 11),
    example!("long-list".imp, "n=100000", [Program, State, Heap, Table], 820_006),
    example!("untypable".imp, "", [Program, Heap, Equations, Steps], 2),
    example!("null-selection".imp, "", [Program, Steps, Equations, Typing], 0),
    example!("null-arithmetic".imp, "", [Program, Heap, Steps, Typing], 0),
    example!("swap".imp, "x=1, y=2", [Program, Wp, Proof, Conditions], 0),
    example!("add-five".imp, "x=3", [Program, Wp, Conditions], 0),
    example!("endless".imp, "x=2", [Program, Wp, Table, Conditions], 0),
    example!("countdown".imp, "x=3", [Program, Conditions, Iterates, Table], 0),
    example!("coin".imp, "x=0", [Program, Wp, Laws], 0),
    example!("gauss".imp, "n=4", [Program, Conditions, Proof], 0),
    example!("euclid".imp, "a=17, b=5", [Program, Conditions, Proof], 0),
    example!("floyd".imp, "n=10", [Program, Conditions, Proof], 0),
    example!("factorial-proof".imp, "x=4", [Program, Conditions, Proof], 0),
    example!("fast-power".imp, "x=2, n=10", [Program, Conditions, Proof], 0),
    example!("guarded-gcd".imp, "x=84, y=36", [Program, Conditions, Proof], 0),
    example!("twice".imp, "a=2", [Program, Conditions, Proof], 0),
    example!("weak-invariant".imp, "n=3", [Program, Conditions, Proof], 0),
    example!("real-bug".imp, "a=17, b=5", [Program, State, Conditions], 0),
    example!("infer-phases".imp, "", [Program, Conditions], 0),
    example!("infer-squares".imp, "n=4", [Program, Conditions, Proof], 0),
    example!("loop-meaning".imp, "x=3", [Program, Denotation, Iterates, Cases, Table], 1),
    example!("recursive-meaning".imp, "x=4", [Program, Denotation, Iterates, Cases, Table], 1),
    example!("three-semantics".imp, "n=4", [Program, Denotation, Agreement, Steps], 0),
    pair!("for-zero", "x=3"),
    pair!("unfolding", "x=3"),
    pair!("regrouping", "x=1, y=2"),
    pair!("hoisting", "n=2, a=3"),
    example!("paths".imp, "x=6", [Program, Paths], 0),
    example!("coverage".imp, "year=2024", [Program, Coverage, Paths], 0),
    example!("root-domain".imp, "x=7", [Program, Function], 1),
    example!("three-tools".imp, "x=5, y=3", [Program, Coverage, Findings, Paths], 0),
    example!("midpoint".imp, "low=0, high=10, key=7", [Program, State, Findings, Conditions], 0),
    example!("midpoint-repaired".imp, "low=0, high=10, key=7", [Program, Conditions, State], 0),
    example!("add-eight".rpl, "4 9", [Program, Steps, Stack, Relation, Galois], 0),
    example!("scale".rpl, "1 4 8", [Program, Stack, Symbolic, Frame], 0),
    example!("difference-of-squares".rpl, "5 3 9", [Program, Stack, Domains], 3),
    example!("absolute-value".rpl, "-7 2", [Program, Stack, Effects, Relation], 0),
    example!("holes".rpl, "1 5 5", [Program, Domains, Galois], 0),
    example!("known-condition".rpl, "1 2 3", [Program, Stack, Domains, Relation], 0),
    example!("sum-of-squares".rpl, "3", [Program, Stack, Effects, Table], 0),
    example!("sum-of-top".rpl, "3 10 20 30 7", [Program, Stack, Relation, Steps, Iterates, Table], 0),
    example!("safe-sum".rpl, "3 10 20 30 7", [Program, Stack, Effects], 0),
    example!("bottom".rpl, "1 4 8", [Program, Stack, Frame, Relation], 0),
    example!("rules-peano".pl, "", [Program, Answers, Rules, Deduction, Steps, Goals], 4),
    example!("rules-big-steps".pl, "", [Program, Answers, Rules, Deduction], 4),
    example!("rules-globals".pl, "", [Program, Answers, Queries, Deduction], 5),
    example!("rules-small-steps".pl, "", [Program, Queries, Steps, Deduction, Reachable], 1),
    example!("rules-unknowns".pl, "", [Program, Answers, Queries, Deduction], 5),
    example!("rules-binary".pl, "", [Program, Answers, Rules, Deduction], 4),
    example!("rules-bits".pl, "", [Program, Answers, Rules, Deduction], 4),
    example!("rules-lambda".pl, "", [Program, Queries, Rules, Deduction], 3),
    example!("rules-inference".pl, "", [Program, Answers, Output, Steps, Queries], 22),
];

/// Where an example differs from the defaults.
const SETTINGS: [(&str, Setting, &str); 31] = [
    ("rules-small-steps", Setting::Search, "trace"),
    ("rules-lambda", Setting::Search, "trace"),
    ("rules-unknowns", Setting::Numerals, "on"),
    ("signs", Setting::Operation, "mul"),
    ("backward", Setting::Domain, "octagons"),
    ("partition", Setting::Partition, "on"),
    ("mccarthy", Setting::Partition, "on"),
    ("infer-squares", Setting::Total, "on"),
    ("safe-sum", Setting::Domain, "relational"),
    ("safe-sum", Setting::Assume, "depth > top and depth >= 1"),
    ("loop-meaning", Setting::IteratesOf, "denotation"),
    ("recursive-meaning", Setting::IteratesOf, "denotation"),
    ("coverage", Setting::Tests, "year=2023; year=2024"),
    ("three-tools", Setting::Tests, "x=5, y=3; x=0; x=2000"),
    ("midpoint", Setting::IntBits, "32"),
    ("midpoint-repaired", Setting::IntBits, "32"),
    ("midpoint-repaired", Setting::Total, "on"),
    ("factorial-proof", Setting::Total, "on"),
    ("swap", Setting::Form, "tree"),
    ("endless", Setting::IteratesOf, "wp"),
    ("countdown", Setting::IteratesOf, "wp"),
    ("gauss", Setting::Total, "on"),
    ("euclid", Setting::Total, "on"),
    ("fast-power", Setting::Total, "on"),
    ("guarded-gcd", Setting::Total, "on"),
    ("twice", Setting::Total, "on"),
    ("aliasing", Setting::Semantics, "machine"),
    ("list-of-lists", Setting::Typing, "on"),
    ("null-selection", Setting::Semantics, "machine"),
    ("null-arithmetic", Setting::Semantics, "machine"),
    ("null-arithmetic", Setting::Typing, "on"),
];

/// Presenter mode shows the first three panes, but for these.
const PRESENTED: [(&[View], &[&str]); 13] = [
    (&[Program, Steps, Calls], &["square-root", "recursion", "division"]),
    (&[Program, Plot], &["octagons", "polyhedra", "nested-bounds"]),
    (&[Program, Heap], &["list", "cycle"]),
    (&[Program, Wp], &["swap", "endless"]),
    (&[Program, Laws], &["coin"]),
    (&[Program, Proof], &["gauss", "euclid", "factorial-proof", "fast-power", "guarded-gcd"]),
    (
        &[Program, Conditions],
        &["floyd", "twice", "weak-invariant", "real-bug", "infer-squares", "midpoint-repaired"],
    ),
    (&[Program, Findings], &["midpoint"]),
    (&[Program, Answers], &["rules-peano", "rules-unknowns"]),
    (&[Program, Answers, Deduction], &["rules-big-steps", "rules-globals", "rules-binary", "rules-bits"]),
    (&[Program, Deduction], &["rules-lambda"]),
    (&[Program, Steps], &["rules-small-steps"]),
    (&[Program, Output], &["rules-inference"]),
];

/// The domain of an example, and the one that it stands against.
const DOMAINS: [(&str, &str, &str); 12] = [
    ("collecting", "concrete", "intervals"),
    ("signs", "signs", "concrete"),
    ("constants", "constants", "signs"),
    ("parity", "parity", "constants"),
    ("congruences", "congruences", "parity"),
    ("intervals", "intervals", "congruences"),
    ("reduced-product", "intervals+congruences", "intervals"),
    ("octagons", "octagons", "intervals+congruences"),
    ("polyhedra", "polyhedra", "octagons"),
    ("rate-limiter", "polyhedra", "octagons"),
    ("nested-bounds", "polyhedra", "octagons"),
    ("mccarthy", "polyhedra", "polyhedra"),
];

impl Example {
    /// The catalogue key of its part of the gallery.
    pub fn section(&self) -> String {
        if self.panes.iter().any(|view| matches!(view, Heap | Collectors | Equations)) {
            "examples-heap".into()
        } else if self.panes.iter().any(|view| matches!(view, Versus | Graph | Backward)) {
            "examples-domains".into()
        } else if self.panes.contains(&Denotation) {
            "examples-meanings".into()
        } else if self.panes.iter().any(|view| matches!(view, Paths | Function))
            || self.name.starts_with("midpoint")
        {
            "examples-paths".into()
        } else if self.panes.iter().any(|view| matches!(view, Wp | Conditions)) {
            "examples-proofs".into()
        } else {
            format!("language-{}", self.ending)
        }
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.name == name)
    }

    pub fn language(&self) -> Language {
        Language::named(self.ending).unwrap_or_default()
    }

    pub fn document(&self) -> Document {
        let language = self.language();
        let run = match language {
            Language::Imp => {
                RunOptions { input: read_input(self.input).unwrap_or_default(), ..RunOptions::default() }
            }
            Language::Rpl => RunOptions { stack: self.input.into(), ..RunOptions::default() },
            Language::Pl => RunOptions::default(),
        };
        let setup = Setup {
            source: self.source.trim_end().into(),
            second: self.second.trim_end().into(),
            language,
            run,
            ..Setup::default()
        };
        let mut document =
            Document { setup, panes: self.panes.into(), step: self.step, ..Document::default() };
        let presented = PRESENTED.iter().filter(|(_, names)| names.contains(&self.name));
        document.presented.extend(presented.flat_map(|(panes, _)| *panes));
        for (_, setting, value) in SETTINGS.iter().filter(|(name, ..)| *name == self.name) {
            document.set(*setting, value.to_string());
        }
        for (_, domain, against) in DOMAINS.iter().filter(|(name, ..)| *name == self.name) {
            document.set(Setting::Domain, domain.to_string());
            document.set(Setting::Against, against.to_string());
        }
        document
    }
}
