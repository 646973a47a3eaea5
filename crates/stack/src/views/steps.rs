//! The sequence of configurations, why each step is taken, and how the run ends.

use super::print::{Printer, omega, pair, stack_with};
use crate::prelude::*;
use crate::semantics::{Lack, Limit, Rule};
use petitpas_notation::Derivation;
use std::ops::RangeInclusive;

pub type Outcome = Ending<Halt>;

/// How many characters of code, and how many elements, a configuration shows.
pub type Room = (usize, usize);
pub const ON_PAGE: Room = (16, 5);
pub const ON_PAPER: Room = (28, 8);

pub struct Transition {
    pub before: Config,
    pub after: Config,
    pub id: Id,
    pub rule: Rule,
}

/// How many elements a rule pops, and how many it pushes.
pub fn traffic(rule: Rule) -> (usize, usize) {
    match rule {
        Rule::Omega => (0, 0),
        Rule::Push | Rule::Depth | Rule::Dup => (0, 1),
        Rule::Drop | Rule::IfTrue | Rule::IfFalse | Rule::WhileTrue | Rule::WhileFalse => (1, 0),
        Rule::Neg | Rule::Pick | Rule::Roll => (1, 1),
        Rule::Add | Rule::Sub | Rule::Mul => (2, 1),
        Rule::Swap => (2, 2),
    }
}

impl Transition {
    /// The step that leads to this one.
    pub fn to(timeline: &Timeline<StackMachine>, step: u64) -> Option<Self> {
        let before = timeline.at(step.checked_sub(1)?).config;
        let mut after = before.clone();
        let rule = after.step(&timeline.machine().program).ok()?;
        Some(Self { id: before.code?, before, after, rule })
    }

    /// The position, in the stack before, of the element that is copied or moved.
    pub fn reached(&self) -> Option<usize> {
        let top = self.before.stack.len().checked_sub(1)?;
        match self.rule {
            Rule::Dup => Some(top),
            Rule::Pick | Rule::Roll => Some(top - self.before.stack[top].to_i64()? as usize),
            _ => None,
        }
    }

    pub fn why(&self, printer: &Printer) -> Message {
        if self.rule == Rule::Omega {
            return Message::new("stack-why-omega").with("cause", cause(printer, &self.after, self.id));
        }
        let at_depth =
            |stack: &[Int], depth| stack.iter().rev().nth(depth).map(Formula::integer).unwrap_or_default();
        Message::new(format!("stack-why-{}", self.rule.name()))
            .with("word", printer.word(self.id))
            .with("a", at_depth(&self.before.stack, 0))
            .with("b", at_depth(&self.before.stack, 1))
            .with("result", at_depth(&self.after.stack, 0))
    }

    pub fn derivation(&self, printer: &Printer, room: Room) -> Derivation {
        let before = configuration(printer, &self.before, None, false, room);
        let conclusion = before.infix("→", configuration(printer, &self.after, Some(self.rule), false, room));
        let top = |relation| {
            Vec::from_iter(
                self.before.stack.last().map(|n| Formula::integer(n).infix(relation, Formula::count(0))),
            )
        };
        let conditions = match self.rule {
            Rule::IfTrue | Rule::WhileTrue => top(">"),
            Rule::IfFalse | Rule::WhileFalse => top("≤"),
            _ => Vec::new(),
        };
        Derivation { rule: Some(self.rule.name().into()), conclusion, conditions, ..Derivation::default() }
    }
}

pub fn why(printer: &Printer, last: Option<&Transition>) -> Message {
    last.map_or_else(|| Message::new("stack-why-start"), |last| last.why(printer))
}

/// What was missing, in the state Ω.
fn cause(printer: &Printer, config: &Config, id: Id) -> Message {
    let size = config.stack.len();
    let message = match config.lack(&printer.program[id].op) {
        Some(Lack::Depth(n)) if n < Int::ONE => {
            Message::new("stack-lack-positive").with("index", Formula::integer(&n))
        }
        Some(Lack::Depth(n)) => {
            Message::new("stack-lack-depth").with("index", Formula::integer(&n)).count("size", size - 1)
        }
        _ => Message::new("stack-lack-elements")
            .count("needs", printer.program[id].op.operands())
            .count("size", size),
    };
    message.with("word", printer.word(id))
}

/// With what the `rule` that led there pushed marked.
pub fn configuration(
    printer: &Printer,
    config: &Config,
    rule: Option<Rule>,
    is_now: bool,
    room: Room,
) -> Formula {
    let size = config.stack.len();
    let pushed = size - rule.map_or(0, |rule| traffic(rule).1)..size;
    let stack = stack_with(&config.stack, (room.1, 0), pushed, Mark::Changed);
    match config.code {
        _ if config.is_omega => omega(),
        None => stack,
        code => pair(printer.remaining(code, is_now, room.0), stack.marked(Mark::Group)),
    }
}

/// One line for each configuration: its number, ⟨c, p⟩, and the rule that led there.
pub fn transitions(
    printer: &Printer,
    timeline: &Timeline<StackMachine>,
    steps: RangeInclusive<u64>,
    cursor: Option<u64>,
) -> Table {
    let room = if cursor.is_some() { ON_PAGE } else { ON_PAPER };
    let row = |step: u64, config: &Config, rule: Option<Rule>| {
        let tense = Tense::against(step, cursor);
        let mut line = configuration(printer, config, rule, tense == Tense::Now, room);
        if let Some(&Ending::Cycle { start }) = timeline.ending().filter(|_| step == timeline.last_step()) {
            line = line.infix("↺", Message::new("same-as-step").count("step", start));
        }
        let (arrow, rule) =
            rule.map_or(("", Formula::new()), |rule| ("→", Atom::Rule(rule.name().into()).into()));
        Row::new(vec![Formula::count(step), Formula::glyph(arrow), line, rule], tense)
            .on_press(Action::Seek(step))
    };
    let mut moment = timeline.at(steps.start().saturating_sub(1));
    let mut rows = Vec::from_iter((*steps.start() == 0).then(|| row(0, &moment.config, None)));
    for step in moment.step + 1..=timeline.last_step().min(*steps.end()) {
        let rule = moment.config.step(printer.program).ok();
        rows.push(row(step, &moment.config, rule));
    }
    Table::lines(rows)
}

pub fn outcome_name(outcome: &Outcome) -> &'static str {
    match outcome {
        Ending::Cycle { .. } => "diverges",
        Ending::OutOfFuel => "out-of-fuel",
        Ending::Halted(Halt::Done) => "done",
        Ending::Halted(Halt::Omega(_)) => "fault",
        Ending::Halted(Halt::Limit(..)) => "limit",
    }
}

/// `None` while the run is still being explored.
pub fn outcome_sentence(printer: &Printer, timeline: &Timeline<StackMachine>) -> Option<Message> {
    let steps = timeline.last_step();
    Some(match *timeline.ending()? {
        Ending::Cycle { start } => Message::new("end-diverges")
            .count("start", start)
            .count("steps", steps)
            .count("period", steps - start),
        Ending::OutOfFuel => Message::new("end-out-of-fuel").count("steps", steps),
        Ending::Halted(Halt::Done) => Message::new("end-done").count("steps", steps),
        Ending::Halted(Halt::Omega(id)) => Message::new("stack-end-omega")
            .count("line", printer.line(id))
            .with("cause", cause(printer, &timeline.at(steps).config, id)),
        Ending::Halted(Halt::Limit(limit, id)) => {
            let (key, size) = match limit {
                Limit::IntegerBits => ("end-limit-integer", limits::INTEGER_BITS),
                Limit::Cells => ("stack-end-limit-cells", limits::CELLS),
                Limit::StackBits => ("stack-end-limit-bits", limits::HELD_BITS),
            };
            Message::new(key).count("line", printer.line(id)).count("limit", size)
        }
    })
}

pub fn reference(in_use: Option<Rule>) -> Vec<Block> {
    let rule = |rule: Rule| Derivation { is_current: in_use == Some(rule), ..rule.schema().derivation() };
    vec![Block::Derivations(Rule::ALL.map(rule).into()), Block::aside(Message::new("stack-rules-note"))]
}
