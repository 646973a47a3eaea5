//! The verbs `run`, `trace` and `tree`, and what `export` shares with them.

use super::export;
use crate::lab::excerpt::{Excerpt, MAX_TRACE_BYTES};
use crate::lab::response::Report;
use crate::lab::{Request, RunOptions, Semantics, Unset, Verb};
use petitpas_core::timeline::{Ending, Machine, Timeline};
use petitpas_core::{Source, Span};
use petitpas_imp_panes::views::heap::{Moment, Picture};
use petitpas_imp_panes::views::outcome::{self, Outcome};
use petitpas_imp_panes::views::steps::{self, Listing, Transition};
use petitpas_imp_panes::views::tree::{self, Expressions, Unfolding};
use petitpas_imp_panes::views::{Change, Printer, bindings, calls};
use petitpas_imp_run::big::BigSteps;
use petitpas_imp_run::denotational::{Denotation, ending};
use petitpas_imp_run::heap::{Cell, Marking};
use petitpas_imp_run::small::{Config, SmallSteps};
use petitpas_imp_run::{Fault, Halt, Limit, Store, World};
use petitpas_imp_syntax::{Program, Scope};
use petitpas_notation::{Block, Derivation, Diagnostic, Extent, Formula, Message, Sheet, Table};
use serde_json::{Map, Value, json};
use std::rc::Rc;

/// How much `tree` gives unless told, as text and as JSON.
const DEPTH: (usize, usize) = (24, 400);
const NODES: (usize, usize) = (500, 200_000);
/// The tree is built, printed and dropped by recursion.
const MAX_DEPTH: usize = 1_000;

pub fn report(request: &Request, mut program: Program, source: &Source) -> Result<Report, Diagnostic> {
    let mut options = request.run_options();
    options.seed.get_or_insert(0);
    let mut warnings = check_inputs(&options, &mut program);
    let world = Rc::new(options.world(Rc::new(program))?);
    let runner = Runner {
        request,
        printer: Printer::for_text(&world.program, source),
        world: &world,
        fuel: options.fuel(),
    };
    let mut report = match (request.verb, request.setup.run.semantics) {
        (Verb::Export, _) => export::report(&runner),
        (Verb::Trace, Some(Semantics::Natural | Semantics::Denotational)) => {
            Err(Message::new("trace-needs-small-steps").into())
        }
        (Verb::Tree, _) | (_, Some(Semantics::Natural)) => runner.big_steps(request.verb == Verb::Tree),
        (_, Some(Semantics::Denotational)) => runner.denotation(),
        _ => runner.small_steps(),
    }?;
    warnings.append(&mut report.warnings);
    Ok(Report { warnings, ..report })
}

/// A value given to an unknown name is still part of the state, so the name becomes a variable.
pub(super) fn check_inputs(options: &RunOptions, program: &mut Program) -> Vec<Diagnostic> {
    let mut warnings = program.warnings.clone();
    for (name, _) in options.given() {
        if program.variable_named(None, name).is_none() {
            program.add_local(None, name, Span::default(), None);
            let is_unknown = !program.contracts.names.contains(name);
            warnings
                .extend(is_unknown.then(|| Message::new("warning-unknown-input").code("name", name).into()));
        }
    }
    let given: Vec<_> = options.given().filter_map(|(name, _)| program.variable_named(None, name)).collect();
    let is_missing = |var: &&_| options.unset == Unset::Zero && !given.contains(*var);
    warnings.extend(program.inputs.iter().filter(is_missing).map(|&var| {
        let message = Message::new("warning-missing-input").code("name", program.name(var));
        Diagnostic::at(program.first_mention(var), message.with("value", Store::default_value(var).formula()))
    }));
    warnings
}

pub struct Runner<'a> {
    pub request: &'a Request,
    pub printer: Printer<'a>,
    pub world: &'a Rc<World>,
    fuel: u64,
}

impl Runner<'_> {
    fn usual<T>(&self, (for_text, for_json): (T, T)) -> T {
        if self.request.text || self.request.verb == Verb::Export { for_text } else { for_json }
    }

    pub fn finish<M: Machine<Halt = Box<Halt>>>(
        &self,
        machine: M,
    ) -> Result<(Timeline<M>, Outcome), Diagnostic> {
        let mut timeline = Timeline::new(machine, self.fuel);
        timeline.explore(|| true);
        let outcome = timeline.ending().cloned().unwrap_or(Ending::OutOfFuel);
        self.refuse_bad_choice(&outcome).map(|()| (timeline, outcome))
    }

    fn refuse_bad_choice(&self, outcome: &Outcome) -> Result<(), Diagnostic> {
        if let Ending::Halted(halt) = outcome
            && let Halt::Waiting(choice) = &**halt
        {
            let picked =
                self.world.choices.picked.get(&choice.position).map(Formula::integer).unwrap_or_default();
            let message = Message::new("choice-not-an-option")
                .count("position", choice.position + 1)
                .with("picked", picked);
            return Err(Diagnostic::at(choice.span, message.with("options", outcome::options(choice))));
        }
        Ok(())
    }

    fn denotation(&self) -> Result<Report, Diagnostic> {
        let (state, result) =
            Denotation { program: &self.world.program, iterate: None }.run(self.world, self.fuel);
        let outcome = ending(&result).unwrap_or(Ending::OutOfFuel);
        self.refuse_bad_choice(&outcome)?;
        Ok(self.summary(&outcome, state.steps, &state.store, state.scope()))
    }

    fn small_steps(&self) -> Result<Report, Diagnostic> {
        let (timeline, outcome) = self.finish(SmallSteps::new(self.world.clone()))?;
        let last = timeline.at(u64::MAX);
        let mut report = self.summary(&outcome, last.step, &last.config.store, last.config.scope());
        if !last.config.frames.is_empty() {
            let frame = |depth| {
                let function = last.config.scope_at(depth).map(|function| &self.world.program[function].name);
                json!({ "function": function, "depth": depth, "line": calls::line_reached(&self.printer, &last.config, depth) })
            };
            report.data["frames"] = calls::shown_depths(&last.config).map(frame).collect();
            report.blocks.extend([
                Block::Heading(Message::new("stack-trace")),
                Block::Table(calls::stack(&self.printer, &last.config)),
            ]);
        }
        if !last.config.store.memory.is_empty() && self.request.text {
            report.blocks.extend(self.heap(&last.config, Change::default()));
        }
        if self.request.verb == Verb::Trace {
            self.trace(&timeline, &mut report);
        }
        Ok(report)
    }

    pub fn heap(&self, config: &Config, change: Change) -> Vec<Block> {
        let reachable = &Marking::of(&config.store.memory, config.roots(self.printer.program));
        let picture = Picture {
            printer: &self.printer,
            config,
            reachable,
            moment: Moment::Running,
            change,
            chosen: None,
            types: None,
        };
        let (diagram, left_out) = picture.diagram(Message::new("view-heap"));
        let note = (left_out > 0)
            .then(|| Block::Aside(vec![Message::new("heap-left-out").count("count", left_out)]));
        [Block::Diagrams(vec![diagram])].into_iter().chain(note).collect()
    }

    fn trace(&self, timeline: &Timeline<SmallSteps>, report: &mut Report) {
        let excerpt @ Excerpt { from, until, .. } = Excerpt::to_trace(self.request, timeline.last_step());
        if self.request.text {
            report.blocks = excerpt.traced(
                self.request,
                self.steps(timeline, excerpt),
                std::mem::take(&mut report.blocks),
            );
            return;
        }
        let (mut moment, mut transitions, mut bytes) = (timeline.at(from), Vec::new(), 0);
        while moment.step < until && bytes < MAX_TRACE_BYTES {
            let line = moment.config.span(&self.world.program).map(|span| self.printer.line(span));
            let Ok(rule) = timeline.machine().step_observed(&mut moment.config, &mut ()) else { break };
            moment.step += 1;
            let state = self.printer.values(&moment.config.store, moment.config.scope());
            bytes += state.iter().map(|(name, value)| name.len() + value.len() + 8).sum::<usize>();
            let depth = moment.config.frames.len();
            transitions.push(json!({ "step": moment.step, "rule": rule.name(), "line": line, "depth": depth, "state": state }));
        }
        report.data["transitions"] = transitions.into();
        report.data["truncated"] = (moment.step < timeline.last_step()).into();
    }

    /// One table, or a derivation for each step.
    pub fn steps(&self, timeline: &Timeline<SmallSteps>, excerpt: Excerpt) -> Vec<Block> {
        let Excerpt { from, until, .. } = excerpt;
        if !self.request.derivations {
            let listing =
                Listing { steps: from..=until, cursor: None, hide_bookkeeping: false, room: usize::MAX };
            return vec![Block::Table(steps::transitions(&self.printer, timeline, &listing))];
        }
        let section = |(step, transition): (u64, Transition)| {
            let title = excerpt.title(step, transition.rule.name());
            let Sheet { body, mut footer, .. } = transition.derivation(&self.printer);
            // The page's own sentence speaks of "the last step".
            footer.retain(|block| matches!(block, Block::Aside(_)));
            [vec![Block::Heading(title)], body, vec![transition.why(&self.printer).into()], footer].concat()
        };
        Transition::along(timeline, from, until).flat_map(section).collect()
    }

    pub fn big_steps(&self, with_tree: bool) -> Result<Report, Diagnostic> {
        let (timeline, outcome) = self.finish(BigSteps(self.world.clone()))?;
        let (outcome, steps) = tree::in_small_steps(&timeline, outcome, self.fuel);
        let last = timeline.at(u64::MAX).config;
        let mut report = self.summary(&outcome, steps, &last.store, last.scope(&self.world.program));
        let memory = (!last.store.memory.is_empty())
            .then(|| bindings::braced(bindings::cells(&last.store.memory, Change::default())));
        report.blocks.extend(memory.map(|cells| {
            Message::new("cli-verbatim")
                .with("text", self.printer.alphabet.letter('μ').infix("=", cells))
                .into()
        }));
        if with_tree {
            let unfolding = Unfolding {
                cursor: self.request.at,
                expressions: if self.request.expressions { Expressions::All } else { Expressions::None },
                opened: &[],
                depth: self
                    .request
                    .depth
                    .unwrap_or(if self.request.at.is_some() { 0 } else { self.usual(DEPTH) })
                    .min(MAX_DEPTH),
                max_nodes: self.usual(NODES),
                failure: outcome::failure(&outcome),
            };
            let root = tree::read(&self.printer, &timeline, &unfolding).root;
            report.data["tree"] = tree_data(&root);
            report.blocks.insert(0, Block::Derivations(vec![root]));
        }
        Ok(report)
    }

    pub fn summary(&self, outcome: &Outcome, steps: u64, store: &Store, scope: Scope) -> Report {
        let state = self.printer.values(store, scope);
        let row = |(name, value): (&String, &String)| {
            vec![Formula::letter(name), Formula::glyph("↦"), Formula::count(value)].into()
        };
        let rows = match outcome {
            // In full, its integers could take hundreds of megabytes of text.
            Ending::Halted(halt) if matches!(**halt, Halt::Limit(Limit::HeldBits, _)) => {
                let bindings = self.printer.bindings(store, store.depth(), scope, None);
                bindings.into_iter().map(|(_, binding)| vec![binding].into()).collect()
            }
            _ => state.iter().map(row).collect(),
        };
        let table = Table { rows, ..Table::default() };
        let mut data = json!({ "outcome": outcome::name(outcome), "steps": steps });
        // Not through `json!`, which would copy every digit.
        data["state"] =
            state.into_iter().map(|(name, value)| (name, value.into())).collect::<Map<_, _>>().into();
        if !self.request.text {
            let cell = |cell: &Cell| {
                (
                    format!("a{}", cell.address.0),
                    Value::from_iter(cell.fields.iter().map(ToString::to_string)),
                )
            };
            data["heap"] = store.memory.cells().map(cell).collect::<Map<_, _>>().into();
        }
        match outcome {
            Ending::Cycle { start } => data["cycle"] = json!({ "start": start, "period": steps - start }),
            Ending::Halted(halt) => {
                if let Halt::Fault(fault, span) = &**halt {
                    let place = self.printer.source.place(*span);
                    data["fault"] =
                        json!({ "kind": fault.kind(), "line": place.line, "column": place.column });
                    if let Fault::Wrong(_, value) = fault {
                        data["fault"]["value"] = value.to_string().into();
                    }
                }
            }
            Ending::OutOfFuel => {}
        }
        let blocks = vec![outcome::sentence(&self.printer, outcome, steps).into(), Block::Table(table)];
        Report { is_good: outcome::failure(outcome).is_none(), data, blocks, warnings: Vec::new() }
    }
}

fn tree_data(node: &Derivation) -> Value {
    let mut data = json!({ "rule": node.rule });
    // Not through `json!`, which would copy the subtrees at every level.
    data["premises"] = node.premises.iter().map(tree_data).collect();
    match node.extent {
        Extent::Whole | Extent::Opened => {}
        Extent::Folded(_) => data["folded"] = true.into(),
        Extent::Abridged(_) => data["abridged"] = true.into(),
        Extent::Stuck(_) => data["stuck"] = true.into(),
    }
    data
}
