//! The sequence of configurations, and the derivation of one step.

use super::Change;
use super::bindings::state_of;
use super::configuration::replacements;
use super::print::{Printer, literal, meaning, pair};
pub use super::why::{Heard, Transition};
use petitpas_core::timeline::{Ending, Timeline};
use petitpas_imp_run::small::{Config, Rule, SmallSteps, Task};
use petitpas_imp_syntax::{Program, Stmt, Value};
use petitpas_notation::{
    Action, Atom, Block, Derivation, Extent, Formula, Message, Row, Sheet, Table, Tense,
};
use std::ops::RangeInclusive;

/// More `seq-` rules than this around an axiom are abridged.
const MAX_TOWER: usize = 6;
const AXIOM_ROOM: usize = 36;

pub struct Listing {
    pub steps: RangeInclusive<u64>,
    pub cursor: Option<u64>,
    pub hide_bookkeeping: bool,
    /// How wide a state may be before it is cut down to what changed.
    pub room: usize,
}

/// One line for each configuration: its number, ⟨S, s⟩, and the rule that led there.
pub fn transitions(printer: &Printer, timeline: &Timeline<SmallSteps>, listing: &Listing) -> Table {
    let program = printer.program;
    let cycle_start = if let Some(&Ending::Cycle { start }) = timeline.ending() { Some(start) } else { None };
    let row = |step: u64, arrow: &str, config: &Config, changed, rule: Option<Rule>| {
        let tense = listing.cursor.map_or(Tense::Plain, |cursor| Tense::of(step, cursor));
        let mut line = printer.configuration(config, changed, tense == Tense::Now, listing.room);
        if let Some(start) = cycle_start.filter(|&start| step == start || step == timeline.last_step()) {
            let twin = if step == start { timeline.last_step() } else { start };
            line = line.infix("↺", Message::new("same-as-step").count("step", twin));
        }
        let rule = rule.map(|rule| Atom::Rule(rule.name().into()).into()).unwrap_or_default();
        Row {
            cells: vec![Formula::count(step), Formula::glyph(arrow), line, rule],
            tense,
            action: Some(Action::Seek(step)),
        }
    };
    let mut moment = timeline.at(listing.steps.start().saturating_sub(1));
    let mut rows = Vec::from_iter(
        (*listing.steps.start() == 0).then(|| row(0, "", &moment.config, Change::default(), None)),
    );
    let mut has_skipped = false;
    for step in moment.step + 1..=timeline.last_step().min(*listing.steps.end()) {
        let is_hidden = listing.hide_bookkeeping && moment.config.is_bookkeeping(program);
        let statement = moment.config.focus.origin().map(|id| &program[id]);
        let Ok(rule) = timeline.machine().step_observed(&mut moment.config, &mut ()) else { break };
        if is_hidden && Some(step) != listing.cursor && step != timeline.last_step() {
            has_skipped = true;
            continue;
        }
        let changed = statement.map(|stmt| Change::by(rule, stmt, &moment.config.store)).unwrap_or_default();
        let arrow = if std::mem::take(&mut has_skipped) { "→*" } else { "→" };
        rows.push(row(step, arrow, &moment.config, changed, Some(rule)));
    }
    // One line of the future is enough of a hint.
    if let Some(next) = rows.iter().position(|row| row.tense == Tense::Future) {
        rows.truncate(next + 1);
    }
    Table { rows, ..Table::default() }
}

/// Says what the names of the loops around the cursor stand for.
pub fn loop_legend(printer: &Printer, config: &Config) -> Option<Block> {
    let program = printer.program;
    let id = config.enclosing_loops(program).first().or(program.loops.first()).copied()?;
    let sentence =
        |key| Message::new(key).with("name", printer.name(id)).count("line", printer.line(program.span(id)));
    Some(Block::Aside(vec![match program[id] {
        Stmt::While(_, body) | Stmt::For(_, body)
            if !program[body].parts().is_empty() && !program[body].is_loop() =>
        {
            sentence("legend-loop-and-body").with("body", printer.name(body))
        }
        _ => sentence("legend-loop"),
    }]))
}

impl Transition {
    /// The steps after `from` and up to `until`, each with its number.
    pub fn along(
        timeline: &Timeline<SmallSteps>,
        from: u64,
        until: u64,
    ) -> impl Iterator<Item = (u64, Self)> {
        let take = |before| Self::from(timeline.machine(), before);
        let first = take(timeline.at(from).config);
        (from + 1..=until).zip(std::iter::successors(first, move |last| take(last.after.clone())))
    }

    /// The rules of its derivation, from the axiom down to the root.
    pub fn rules(&self, program: &Program) -> Vec<Rule> {
        let is_on_frames = matches!(self.rule, Rule::Call | Rule::Return | Rule::Command(_));
        let levels = if is_on_frames { 0 } else { program.pending(self.before.focus).count() };
        let around =
            |level| if level == 0 && self.heard.has_finished { Rule::SeqDone } else { Rule::SeqStep };
        std::iter::once(self.rule).chain((0..levels).map(around)).collect()
    }

    /// One axiom under zero or more `seq-` rules.
    pub fn derivation(&self, printer: &Printer) -> Sheet {
        let (before, after) = (&self.before, &self.after);
        if before.is_command_list {
            return self.as_axiom(printer);
        }
        let is_state_kept = !matches!(self.rule, Rule::Assign | Rule::Call | Rule::Return)
            && !Rule::HEAP.contains(&self.rule);
        let old = printer.alphabet.letter('σ');
        let new = printer.alphabet.textbook(if is_state_kept { "σ" } else { "σ′" });
        let rules = self.rules(printer.program);
        let node = |level: usize, premises| {
            let outer = rules.len() - 1 - level;
            let conclusion = match self.rule {
                Rule::Call => frames(printer, before, &old, None)
                    .infix("→", frames(printer, after, &new, Some(old.clone()))),
                Rule::Return => {
                    let depth = after.frames.len();
                    let locals = printer
                        .bindings(&before.store, depth, after.scope(), None)
                        .into_iter()
                        .filter(|(var, _)| !var.is_global);
                    let suspended = printer.alphabet.textbook("σ″").naming(state_of(locals));
                    frames(printer, before, &old, Some(suspended))
                        .infix("→", frames(printer, after, &new, None))
                }
                _ if level == 0 && self.heard.has_finished => {
                    pair(printer.remaining(before, outer, false), old.clone()).infix("→", new.clone())
                }
                _ => pair(printer.remaining(before, outer, false), old.clone())
                    .infix("→", pair(printer.remaining(after, outer, false), new.clone())),
            };
            Derivation {
                rule: Some(rules[level].name().into()),
                conclusion,
                premises,
                ..Derivation::default()
            }
        };
        let axiom = Derivation {
            conditions: self.conditions(printer, &old),
            is_current: true,
            ..node(0, Vec::new())
        };
        let mut tree =
            (1..rules.len().min(MAX_TOWER)).fold(axiom, |premise, level| node(level, vec![premise]));
        if rules.len() > MAX_TOWER {
            let between = Message::new("tree-rules-between").count("count", rules.len() - MAX_TOWER);
            tree = Derivation { extent: Extent::Abridged(between), ..node(rules.len() - 1, vec![tree]) };
        }
        let define = |name: &Formula, config: &Config, change| {
            name.clone().infix("=", printer.state(&config.store, config.scope(), change))
        };
        let states = std::iter::once(define(&old, before, Change::default()))
            .chain((!is_state_kept).then(|| define(&new, after, self.change(printer.program))));
        let shape = Message::new("derivation-shape")
            .with("rule", Atom::Rule(self.rule.name().into()))
            .count("count", rules.len() - 1);
        let legend = Message::new("legend-where").with("definitions", Formula::list(states));
        Sheet::new(vec![Block::Derivations(vec![tree])], vec![shape.into(), Block::Aside(vec![legend])])
    }

    /// No rule of the command-list machine has a premise.
    fn as_axiom(&self, printer: &Printer) -> Sheet {
        let show = |config, change| printer.configuration(config, change, false, AXIOM_ROOM);
        let axiom = Derivation {
            rule: Some(self.rule.name().into()),
            conclusion: show(&self.before, Change::default())
                .infix("→", show(&self.after, self.change(printer.program))),
            conditions: if self.after.wrong.is_some() {
                Vec::new()
            } else {
                self.conditions(printer, &printer.alphabet.textbook("ρμ"))
            },
            is_current: true,
            ..Derivation::default()
        };
        let shape = Message::new("derivation-shape")
            .with("rule", Atom::Rule(self.rule.name().into()))
            .count("count", 0);
        Sheet::new(vec![Block::Derivations(vec![axiom])], vec![shape.into()])
    }

    fn conditions(&self, printer: &Printer, state: &Formula) -> Vec<Formula> {
        let (program, replaced) = (printer.program, replacements(&self.before));
        let is =
            |e, value: &Value| meaning(printer.expression_with(e, &replaced), state.clone(), value.formula());
        match (self.rule.in_sos(), self.deciding_expression(program), &self.heard.value) {
            (Rule::Call, ..) => Vec::new(),
            (Rule::DoDone, ..) => self
                .statement(program)
                .expressions()
                .into_iter()
                .map(|b| is(b, &Value::Bool(false)))
                .collect(),
            (Rule::IfGuard | Rule::DoGuard, Some(b), _) => vec![is(b, &Value::Bool(true))],
            (_, _, Some(turns)) if matches!(self.before.focus, Task::Repeat(_)) => {
                vec![meaning(literal(turns), state.clone(), turns.formula())]
            }
            (_, Some(e), Some(value)) => vec![is(e, value)],
            _ => Vec::new(),
        }
    }
}

/// One side of a `call` or `return`. The side with one more frame spells its caller out, in the state given.
fn frames(printer: &Printer, config: &Config, state: &Formula, callers_state: Option<Formula>) -> Formula {
    let innermost = pair(printer.remaining(config, 0, false), state.clone());
    let caller = callers_state.and_then(|state| printer.waiting_caller(config, state));
    let others = config.frames.len() - usize::from(caller.is_some());
    caller
        .into_iter()
        .chain((others > 0).then(|| printer.callers(others)))
        .fold(innermost, |all, frame| all.infix("∷", frame))
}
