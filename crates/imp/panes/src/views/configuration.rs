//! Reading a small-step configuration back as ⟨S, s⟩.

use super::bindings::{braced, cells, changed_cell, state_of};
use super::print::{Printer, Replacements, literal, pair};
use crate::prelude::*;

const MAX_PENDING_SHOWN: usize = 4;

pub fn replacements(config: &Config) -> Vec<(ExprId, Formula)> {
    config.computed[config.callers_operands()..].iter().map(|(id, value)| (*id, literal(value))).collect()
}

impl Printer<'_> {
    /// The innermost frame's statement, without the `outer` statements that are pending last.
    pub fn remaining(&self, config: &Config, outer: usize, mark_focus: bool) -> Formula {
        let mut counters = config.counters.iter().rev();
        let mut turns_left = |task| {
            matches!(task, Task::Repeat(_))
                .then(|| counters.next())
                .flatten()
                .map(|n| literal(&Value::Int(n.clone())))
        };
        let mut formula = self
            .task(config.focus, &replacements(config), turns_left(config.focus))
            .marked_if(mark_focus, Mark::Now);
        let count = (self.program.pending(config.focus).count() - outer).min(MAX_PENDING_SHOWN + 1);
        for (index, task) in self.program.pending(config.focus).take(count).enumerate() {
            let next = match task {
                _ if index == MAX_PENDING_SHOWN => Formula::code("…"),
                Task::Run(id) if config.is_command_list => self.narrowed(12).left_operand(id),
                Task::Run(id) => self.statement(id),
                _ => self.task(task, &[], turns_left(task)),
            };
            formula = match index {
                _ if config.is_command_list => formula.infix("·", next),
                0 => formula.then(Formula::code("; ")).then(next),
                _ => Formula::code("(").then(formula).then(Formula::code("); ")).then(next),
            };
        }
        formula
    }

    fn task(&self, task: Task, replaced: &Replacements, turns_left: Option<Formula>) -> Formula {
        let Some(id) = task.origin() else { return self.statement(self.program.main) };
        let tight = self.narrowed(12);
        match (&self.program[id], task) {
            (_, Task::Leave(_)) => Formula::keyword("skip"),
            (&Stmt::While(b, body), Task::Unfolded(_)) => {
                let again = tight.left_operand(body).then(Formula::code("; ")).then(self.statement(id));
                self.conditional(self.expression_with(b, replaced), again, Formula::keyword("skip"))
            }
            (&Stmt::For(_, body), Task::Repeat(_)) => {
                tight.looping("for ", turns_left.unwrap_or_default(), body)
            }
            (Stmt::While(..) | Stmt::GuardedDo(_), _) if replaced.is_empty() => self.statement(id),
            (&Stmt::Seq(first, second), _) => Formula::code("(")
                .then(tight.left_operand(first))
                .then(Formula::code("; "))
                .then(tight.statement(second))
                .then(Formula::code(")")),
            _ => tight.spelled(id, replaced),
        }
    }

    /// ⟨S[□], s⟩: the innermost caller, waiting for the value of its call.
    pub fn waiting_caller(&self, config: &Config, state: Formula) -> Option<Formula> {
        let (frame, outer) = config.frames.split_last()?;
        let operands = outer.last().map_or(0, |outer| outer.computed);
        let computed = config.computed[operands as usize..frame.computed as usize]
            .iter()
            .map(|(id, value)| (*id, literal(value)));
        let replaced: Vec<_> = computed.chain([(frame.site, Formula::glyph("□"))]).collect();
        let rest =
            Formula::code(if self.program.pending(frame.caller).next().is_some() { "; …" } else { "" });
        Some(pair(self.task(frame.caller, &replaced, None).then(rest), state))
    }

    /// The whole configuration. A state wider than `room` shows only what changed.
    pub fn configuration(&self, config: &Config, change: Change, mark_focus: bool, room: usize) -> Formula {
        let (depth, memory) = (config.frames.len(), &config.store.memory);
        let bindings = self.bindings(&config.store, depth, config.scope(), change.var);
        let changed =
            bindings.iter().find(|(var, _)| change.var == Some(*var)).map(|(_, binding)| binding.clone());
        let fitted = |whole: Formula, kept: Vec<Option<Formula>>| match whole.width() > room {
            true => Formula::list(kept.into_iter().flatten().chain([Formula::glyph("…").naming(whole)]))
                .fenced("{", "}"),
            false => whole,
        };
        let code = || self.remaining(config, 0, mark_focus);
        let state = || {
            fitted(
                self.state(&config.store, config.scope(), change),
                vec![changed.clone(), changed_cell(memory, change)],
            )
        };
        let innermost = match config.focus {
            Task::Wrong => return Formula::keyword("WRONG"),
            focus if config.is_command_list => {
                let named =
                    || self.alphabet.indexed('μ', memory.version).naming(braced(cells(memory, change)));
                let memory = if memory.is_empty() {
                    Formula::glyph("∅")
                } else {
                    named().marked_if(change.cell.is_some(), Mark::Changed)
                };
                let commands = if focus == Task::Finished { self.alphabet.letter('ε') } else { code() };
                Formula::list([commands, fitted(state_of(bindings.clone()), vec![changed.clone()]), memory])
                    .fenced("(", ")")
                    .marked(Mark::Group)
            }
            Task::Finished => state(),
            _ => pair(code(), state()),
        };
        if depth == 0 { innermost } else { innermost.infix("∷", self.callers(depth)) }
    }

    /// Kₙ: so many callers, each waiting for a value.
    pub fn callers(&self, count: usize) -> Formula {
        self.alphabet.indexed('K', count).naming(Message::new("callers-waiting").count("count", count).into())
    }
}
