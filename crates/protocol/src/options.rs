//! The options that mean the same in every language. Each language's table adds its own.

use crate::Kind::*;
use crate::Options;
use crate::Scope::{self, Analysis, Pane, Run, Verb};
use petitpas_core::{Int, Sorting, fixpoint, limits};
use petitpas_notation::Message;

pub const RUNNING: &str = "run trace tree denote export";
pub const ANALYSING: &str = "analyze export";
/// Caps the options that count iterates or turns, since each one is kept in memory.
const MAX_COUNT: usize = 100_000;

crate::options! {
    // These five are parts of a document, where `Document::set` puts them.
    INPUT = Run.option("input", List("x=3,y=4")).verbs(RUNNING),
    CHOICES = Run.option("choices", List("1,0")).verbs(RUNNING),
    SECOND = Run.option("second", File),
    PANES = Pane.option("panes", List("program,steps")).verbs("export"),
    STEP = Pane.option("step", Number(Some(0))),

    FUEL = Run.option("fuel", Number(Some(limits::DEFAULT_FUEL))).verbs("run trace tree denote export query"),
    SEED = Run.option("seed", Number(None)).verbs(RUNNING),
    IGNORE_CASE = Scope::Text.option("ignore-case", Switch(false))
        .verbs("run trace tree denote analyze types wp verify paths equiv query fmt rules export"),

    WIDENING = Analysis.option("widening", Switch(true)).verbs(ANALYSING).exercises("analysis").group("analysis"),
    DELAY = Analysis.option("delay", Number(Some(0))).verbs(ANALYSING).exercises("analysis").group("analysis"),
    THRESHOLDS = Analysis.option("thresholds", List("10,100|auto")).verbs(ANALYSING).exercises("analysis").group("analysis"),
    MAX_ITERATES = Analysis.option("max-iterates", Number(Some(1_000))).verbs(ANALYSING).group("analysis"),
    ITERATE = Pane.option("iterate", Text("4")).verbs("denote export"),

    ASK_THE_ROOM = Pane.option("ask-the-room", Switch(false)),
    WHOLE_TREE = Pane.option("whole-tree", Switch(false)).beside_title(),

    FROM = Verb.option("from", Number(Some(0))).verbs("trace export"),
    COUNT = Verb.option("count", Number(None)).verbs("trace export"),
    DERIVATIONS = Verb.option("derivations", Switch(false)).verbs("trace query"),
    TO = Verb.option("to", Menu("beamer prolog handout")).verbs("export"),
    BASE = Verb.option("base", Text("URL")).verbs("link"),
    CHECK = Verb.option("check", Switch(false)).verbs("fmt"),

    // The command line sets these four from its own `--format`. `text` asks for a document in place of the longer fields.
    TEXT = Verb.option("text", Switch(false)),
    FORMAT = Verb.option("format", Menu("latex typst svg text")),
    SMTLIB = Verb.option("smtlib", Switch(false)),
    CSV = Verb.option("csv", Switch(false)),
}

impl Options {
    pub fn fuel(&self) -> u64 {
        self.number(FUEL).unwrap_or_default().min(limits::MAX_FUEL)
    }

    /// `automatic` gives the thresholds that `auto` stands for. `unroll` is capped with the other counts.
    pub fn iteration(
        &self,
        automatic: impl FnOnce() -> Vec<Int>,
        unroll: usize,
    ) -> Result<fixpoint::Strategy, Message> {
        let mut thresholds = match self.text(THRESHOLDS).trim() {
            "auto" => automatic(),
            "off" => Vec::new(),
            list => {
                let words = list.split([',', ';', ' ']).filter(|word| !word.is_empty());
                let read = |word| Int::parse(word).ok_or_else(|| unreadable("thresholds-bad-value", word));
                words.map(read).collect::<Result<_, _>>()?
            }
        };
        thresholds.order();
        thresholds.dedup();
        let (delay, max_iterates) = (self.size(DELAY), self.size(MAX_ITERATES));
        if delay.max(unroll).max(max_iterates) > MAX_COUNT {
            return Err(Message::new("analysis-option-too-large").count("limit", MAX_COUNT));
        }
        Ok(fixpoint::Strategy {
            widening: self.is_on(WIDENING),
            delay,
            thresholds,
            narrowing: true,
            max_iterates,
        })
    }
}

/// A refusal that quotes the start of what was typed.
pub fn unreadable(key: &str, text: &str) -> Message {
    Message::new(key).code("text", &text.chars().take(40).collect::<String>())
}
