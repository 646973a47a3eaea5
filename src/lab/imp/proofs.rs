//! The views of preconditions and proofs, at one cursor.

use super::logic::{Logic, Preconditions, Showing};
use super::sheets::{Pointers, Stage};
use crate::lab::scene::{IterateRange, View};
use crate::lab::session::Cached;
use crate::lab::{Setting, Setup};
use petitpas_core::timeline::Machine;
use petitpas_core::{Int, Span};
use petitpas_imp_logic::watch::number;
use petitpas_imp_panes::views::logic::conditions::Report;
use petitpas_imp_panes::views::logic::lights::{Lights, logical_values};
use petitpas_imp_panes::views::logic::suggestions;
use petitpas_imp_panes::views::logic::wp::{Backwards, Focus};
use petitpas_imp_run::small::Task;
use petitpas_imp_syntax::{Stmt, Value};
use petitpas_notation::{Block, Diagnostic, Message, Sheet};

/// How deep a tree is open, and how many rows a listing has.
const ROOM: (usize, usize) = (2, 160);
/// Of the conditions that the page can export as SMT-LIB, since their text travels with every step.
const MAX_EXPORTED: usize = 200;

/// What the worker keeps of the logic.
pub struct Proofs {
    pub logic: Logic,
    pub preconditions: Cached<String, Result<Preconditions, Diagnostic>>,
}

impl Stage<'_> {
    fn lights(&self, setup: &Setup) -> Lights<'_> {
        let program = self.printer.program;
        let given = |name: &str| -> Option<Int> { number(&Value::parse(setup.run.input.get(name)?)?) };
        let logical = logical_values(program, &self.run.small.machine().initial(), given);
        Lights {
            program,
            run: &self.run.small,
            step: self.step,
            config: &self.config,
            before: self.last.as_ref().map(|last| &last.before),
            logical,
        }
    }

    /// The formulas that the run is passing, and whether each holds.
    pub(super) fn lit(&self, setup: &Setup) -> Vec<(Span, bool)> {
        if self.printer.program.contracts.is_empty() { Vec::new() } else { self.lights(setup).all() }
    }

    pub(super) fn say_lit(&self, lit: &[(Span, bool)]) -> Option<Block> {
        let sentence = |&(span, holds): &(Span, bool)| {
            Message::new(format!("light-{holds}"))
                .with("formula", self.printer.quoted(span))
                .count("line", self.printer.line(span))
        };
        (!lit.is_empty()).then(|| Block::Aside(lit.iter().take(3).map(sentence).collect()))
    }

    pub(super) fn logic(
        &self,
        view: View,
        Proofs { logic, preconditions }: &mut Proofs,
        setup: &Setup,
        pointers: &mut Pointers,
    ) -> Result<Sheet, Diagnostic> {
        let (printer, setting) = (self.printer, |setting| self.lens.setting(setting));
        if matches!(view, View::Conditions | View::Proof) {
            let verified = logic.verified(setup.analysis.total)?;
            if view == View::Proof {
                return Ok(verified.proof(
                    printer,
                    &Showing {
                        form: setting(Setting::Form),
                        next: self.config.focus.origin(),
                        opened: &self.lens.opened,
                        room: ROOM,
                    },
                ));
            }
            let lit = self.lit(setup).first().map(|&(span, _)| span);
            let line = lit.or(self.config.span(printer.program)).map(|span| printer.line(span));
            let report = Some(Report { printer, verification: &verified.verification })
                .filter(|report| report.verification.conditions.len() <= MAX_EXPORTED);
            let mut sheet = logic.conditions(printer, verified, line);
            sheet.attachment = report.map(|report| report.smtlib());
            if suggestions::can_help(printer.program, &verified.verification) {
                if setting(Setting::Infer) == "on" {
                    let (inference, edits) = logic.inferred(printer.source, setup)?;
                    suggestions::answer(&mut sheet.footer, printer, inference, edits);
                } else {
                    sheet.footer.insert(1, suggestions::offer());
                }
            }
            return Ok(sheet);
        }
        let post = setting(Setting::Post);
        let of = preconditions.try_get(post, || logic.preconditions(post))?;
        match view {
            View::Laws => logic.laws(of, setting(Setting::Other)),
            View::Wp => {
                let backwards = logic.backwards(printer, of, setting(Setting::Liberal) == "on")?;
                pointers.statements = backwards.result.steps.len() + 1;
                let passed = self.lens.statement.or(self.is_asking().then_some(0));
                let sheet = backwards
                    .sheet(passed.map_or_else(|| self.focus(&backwards, setup), Focus::Passed), ROOM.1);
                Ok(Sheet { attachment: Some(backwards.smtlib()), ..sheet })
            }
            _ => {
                let Some((shown_loop, id)) = self.shown_loop() else {
                    return Ok(Sheet::saying(Message::new("iterates-no-loop")));
                };
                let Some(iterates) = logic.iterates(printer, of, id, self.lens.iterate)? else {
                    return Ok(Sheet::saying(Message::new("wp-no-iterates")));
                };
                pointers.iterates =
                    Some(IterateRange { shown_loop, count: iterates.count(), ..IterateRange::default() });
                let run_value = |name: &str| {
                    self.value_at_head(id, printer.program.variable_named(printer.program.scope(id), name)?)
                };
                Ok(if view == View::Table { iterates.table() } else { iterates.regions(run_value) })
            }
        }
    }

    /// The command that the main program is about to do. The body of a `for` may be there several times.
    fn focus(&self, backwards: &Backwards, setup: &Setup) -> Focus {
        let (program, code) = (self.printer.program, backwards.commands.code);
        let (Task::Run(statement) | Task::Unfolded(statement), []) =
            (self.config.focus, &self.config.frames[..])
        else {
            return Focus::None;
        };
        let Some(id) = backwards.commands.first_of(code.procedures[0].body, statement) else {
            return Focus::None;
        };
        let is_plain = self.config.computed.is_empty()
            && self
                .config
                .enclosing_loops(program)
                .iter()
                .all(|&outer| !matches!(program[outer], Stmt::For(..)));
        let step = backwards.result.steps.get(&id).filter(|_| is_plain && backwards.result.are_steps_exact);
        Focus::Run(id, step.and_then(|step| self.lights(setup).truth(&step.simplified)))
    }
}
