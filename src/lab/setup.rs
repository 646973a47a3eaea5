//! A program and its options, as users give them.

use super::{Language, Semantics};
use petitpas_core::{Int, SortedMap, Sorting, fixpoint, limits};
use petitpas_domains::Kind;
use petitpas_imp_analysis::{Settings, automatic_thresholds};
use petitpas_imp_run::heap::Collector;
use petitpas_imp_run::{Choices, World};
use petitpas_imp_syntax::{MachineIntegers, Program, Value};
use petitpas_notation::{Diagnostic, Formula, Message};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Caps the options that count iterates or turns, since each one is kept in memory.
const MAX_COUNT: usize = 100_000;
const MAX_BITS: usize = 256;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Setup {
    pub source: String,
    pub language: Language,
    /// Reads names that differ only by case as one.
    pub ignore_case: bool,
    /// The program that the first is compared with.
    pub second: String,
    /// As typed. Empty for unbounded integers.
    pub int_bits: String,
    pub overflow: Overflow,
    #[serde(flatten)]
    pub run: RunOptions,
    #[serde(flatten)]
    pub analysis: AnalysisOptions,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RunOptions {
    /// A blank value is no value.
    pub input: SortedMap<String, String>,
    /// The initial stack of the stack machine, as typed.
    pub stack: String,
    /// Each pick, with its position among the run's choices.
    pub picks: Vec<(u64, String)>,
    pub seed: Option<u64>,
    pub fuel: u64,
    pub unset: Unset,
    /// `None` is small steps. The page shows big steps beside either kind of small ones.
    pub semantics: Option<Semantics>,
    pub gc: Collector,
    /// For the rule lab, as typed. A blank query is the first that the file lists.
    pub query: String,
    pub answers: String,
    pub search: Strategy,
}

/// What the rule lab's steps are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Strategy {
    #[default]
    Depth,
    Fair,
    /// Those of a transition relation, if the query is one.
    Trace,
}

impl Strategy {
    pub const ALL: [Self; 3] = [Self::Fair, Self::Trace, Self::Depth];

    pub fn name(self) -> &'static str {
        ["depth", "fair", "trace"][self as usize]
    }

    pub fn named(name: &str) -> Self {
        Self::ALL.into_iter().find(|strategy| strategy.name() == name).unwrap_or_default()
    }
}

/// What a result does that the machine's integers cannot hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Overflow {
    #[default]
    Fault,
    Wrap,
}

/// What reading a variable with no value does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unset {
    #[default]
    Zero,
    Error,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct AnalysisOptions {
    /// Empty for the language's default.
    pub domain: String,
    pub widening: bool,
    pub delay: usize,
    pub unroll: usize,
    /// A list of integers, `auto`, or nothing.
    pub thresholds: String,
    pub narrowing: bool,
    pub max_iterates: usize,
    pub partition: bool,
    /// Whether a proof must also show that every run ends.
    pub total: bool,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            input: SortedMap::new(),
            stack: String::new(),
            picks: Vec::new(),
            seed: None,
            fuel: limits::DEFAULT_FUEL,
            unset: Unset::Zero,
            semantics: None,
            gc: Collector::Max,
            query: String::new(),
            answers: String::new(),
            search: Strategy::Depth,
        }
    }
}

impl Default for AnalysisOptions {
    fn default() -> Self {
        Self {
            domain: String::new(),
            widening: true,
            delay: 0,
            unroll: 0,
            thresholds: String::new(),
            narrowing: true,
            max_iterates: 1_000,
            partition: false,
            total: false,
        }
    }
}

impl Setup {
    pub fn integers(&self) -> Result<Option<MachineIntegers>, Message> {
        let read = |text: &str| {
            let bits = text.parse().ok().filter(|bits| (2..=MAX_BITS).contains(bits));
            let bits = bits.ok_or_else(|| bad("int-bits-bad", text).count("limit", MAX_BITS))?;
            Ok(MachineIntegers::new(bits, self.overflow == Overflow::Wrap))
        };
        Some(self.int_bits.trim()).filter(|text| !text.is_empty()).map(read).transpose()
    }
}

impl RunOptions {
    pub fn given(&self) -> impl Iterator<Item = (&str, &str)> {
        self.input
            .iter()
            .map(|(name, value)| (name.as_str(), value.trim()))
            .filter(|(_, value)| !value.is_empty())
    }

    pub fn fuel(&self) -> u64 {
        self.fuel.min(limits::MAX_FUEL)
    }

    /// A value for a name that the program lacks is left out.
    pub fn world(&self, program: Rc<Program>) -> Result<World, Diagnostic> {
        let mut inputs = Vec::new();
        for (name, text) in self.given() {
            let Some(var) = program.variable_named(None, name) else { continue };
            let value = Value::parse(text).ok_or_else(|| bad("input-bad-value", text).code("name", name))?;
            inputs.push((var, value));
        }
        let pick = |(position, text): &(u64, String)| {
            Ok((*position, Int::parse(text).ok_or_else(|| bad("choice-not-an-integer", text))?))
        };
        let picked = self.picks.iter().map(pick).collect::<Result<_, Message>>()?;
        let world = World {
            program,
            inputs,
            choices: Choices { picked, seed: self.seed },
            unset_faults: self.unset == Unset::Error,
            collector: self.gc,
            is_command_list: self.semantics == Some(Semantics::Machine),
        };
        match world.out_of_range().zip(world.program.integers.as_ref()) {
            Some((var, integers)) => Err(Message::new("input-out-of-range")
                .code("name", world.program.name(var))
                .with("low", Formula::integer(&integers.min))
                .with("high", Formula::integer(&integers.max))
                .into()),
            None => Ok(world),
        }
    }
}

impl AnalysisOptions {
    pub fn settings(&self, program: &Program) -> Result<Settings, Diagnostic> {
        let domain = Kind::named(self.domain_in(Language::Imp)?).unwrap_or_default();
        let strategy = self.strategy(|| automatic_thresholds(program))?;
        Ok(Settings { domain, strategy, unroll: self.unroll, partition: self.partition })
    }

    pub fn domain_in(&self, language: Language) -> Result<&'static str, Message> {
        let known = language.domains();
        let found = known.iter().rfind(|&&name| self.domain.is_empty() || self.domain == name);
        found.copied().ok_or_else(|| bad("unknown-domain", &self.domain).code("known", &known.join(", ")))
    }

    /// `automatic` gives the thresholds that `auto` stands for.
    pub fn strategy(&self, automatic: impl FnOnce() -> Vec<Int>) -> Result<fixpoint::Strategy, Message> {
        let mut thresholds = match self.thresholds.trim() {
            "auto" => automatic(),
            "off" => Vec::new(),
            list => {
                let words = list.split([',', ';', ' ']).filter(|word| !word.is_empty());
                words
                    .map(|word| Int::parse(word).ok_or_else(|| bad("thresholds-bad-value", word)))
                    .collect::<Result<_, _>>()?
            }
        };
        thresholds.order();
        thresholds.dedup();
        if self.delay.max(self.unroll).max(self.max_iterates) > MAX_COUNT {
            return Err(Message::new("analysis-option-too-large").count("limit", MAX_COUNT));
        }
        let Self { widening, delay, narrowing, max_iterates, .. } = *self;
        Ok(fixpoint::Strategy { widening, delay, thresholds, narrowing, max_iterates })
    }
}

/// Reads `x=3, y=4`.
pub fn read_input(text: &str) -> Result<SortedMap<String, String>, Message> {
    let mut input = SortedMap::new();
    let is_padding = |character: char| character.is_whitespace() || "{}[]".contains(character);
    for binding in text
        .split([',', ';'])
        .map(|binding| binding.trim_matches(is_padding))
        .filter(|binding| !binding.is_empty())
    {
        let parts = binding
            .split_once(":=")
            .or(binding.split_once(['=', '↦', '←', '≔']))
            .map(|(name, value)| (name.trim(), value.trim()));
        let is_name = |name: &str| {
            name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && !name.contains(char::is_whitespace)
        };
        let (name, value) = parts
            .filter(|(name, value)| is_name(name) && !value.is_empty())
            .ok_or_else(|| Message::new("input-bad-binding").code("text", binding))?;
        if input.insert(name.to_string(), value.to_string()).is_some() {
            return Err(Message::new("input-given-twice").code("name", name));
        }
    }
    Ok(input)
}

fn bad(key: &str, text: &str) -> Message {
    Message::new(key).code("text", &text.chars().take(40).collect::<String>())
}
