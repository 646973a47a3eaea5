//! The views of symbolic execution, at one cursor.

use super::sheets::{Pointers, Stage};
use super::symbolic::{Explored, Subject, Tests};
use crate::lab::scene::View;
use crate::lab::session::Cached;
use crate::lab::{Setting, Setup};
use petitpas_core::Int;
use petitpas_core::timeline::Machine;
use petitpas_imp_analysis::{Analysis, never_ends};
use petitpas_imp_logic::symbolic::{Leaf, choice_name};
use petitpas_imp_logic::watch::{number, number_in};
use petitpas_imp_panes::views::Printer;
use petitpas_imp_panes::views::meanings::graph::{Entry, window};
use petitpas_imp_panes::views::paths::cases;
use petitpas_imp_panes::views::paths::findings::{self, Tools};
use petitpas_imp_panes::views::paths::tree::{Outline, locate};
use petitpas_imp_panes::views::steps::Heard;
use petitpas_imp_run::denotational::Denotation;
use petitpas_imp_run::{Choices, Store, World};
use petitpas_imp_syntax::Value;
use petitpas_notation::{Block, Diagnostic, Formula, Mark, Message, Sheet, Table};
use petitpas_solver::Values;
use std::rc::Rc;

pub const USUAL_PATHS: usize = 32;
const NODES_DRAWN: usize = 81;
/// A run's choices are looked for in so many of its first steps.
const STEPS_REPLAYED: u64 = 20_000;
const ARGUMENTS: usize = 12;
const FUEL: u64 = 20_000;

/// What the worker keeps of the paths.
#[derive(Default)]
pub struct Paths {
    explored: Cached<String, Result<Explored, Diagnostic>>,
    tests: Cached<String, Result<Tests, Diagnostic>>,
    subject: Cached<String, Result<Subject, Diagnostic>>,
}

impl Stage<'_> {
    pub(super) fn symbolic(
        &self,
        view: View,
        paths: &mut Paths,
        (setup, analysis): (&Setup, &Analysis),
        pointers: &mut Pointers,
    ) -> Result<Sheet, Diagnostic> {
        let (printer, program, setting) =
            (self.printer, &self.run.small.machine().world.program, |setting| self.lens.setting(setting));
        if view == View::Function {
            let text = setting(Setting::Of);
            return Ok(
                self.function(paths.subject.try_get(text, || Subject::of(program, setup, text))?, setup)
            );
        }
        let (most, list) = (setting(Setting::MaxPaths), setting(Setting::Tests));
        let explored = paths.explored.try_get(most, || Explored::of(program, most, USUAL_PATHS))?;
        if !self.lens.ask_the_room {
            let found = explored.findings.iter().map(|finding| findings::diagnostic(&printer, finding));
            pointers.findings = explored.doubt.clone().into_iter().chain(found).collect();
        }
        let values = self.symbols();
        if view == View::Paths {
            let is_whole = self.is_at_end() || self.config.is_command_list;
            let run = locate(&printer, &explored.tree, &values, if is_whole { u64::MAX } else { self.step });
            let grown = self.lens.node.or(self.is_asking().then_some(0));
            let outline = Outline { printer, tree: &explored.tree, grown, run, most: NODES_DRAWN };
            pointers.nodes = outline.count();
            return Ok(outline.sheet());
        }
        let given = paths.tests.try_get(list, || Tests::of(program, list))?.suite(printer);
        if view == View::Findings {
            let alarms = analysis.has_converged().then(|| analysis.alarms().collect());
            let tools = Tools {
                printer,
                tree: &explored.tree,
                findings: &explored.findings,
                alarms,
                tests: given.tests,
            };
            return Ok(tools.sheet(self.config.span(program).map(|span| printer.line(span))));
        }
        let suite = if given.tests.is_empty() { explored.suite(printer) } else { given };
        pointers.paint = suite.paint();
        let has = |name: &str, n: &Int| values.get(name) == Some(n);
        let is_current = |Leaf { witness, choices, .. }: &Leaf| {
            witness.input.iter().chain(choices.iter().zip(&witness.choices)).all(|(name, n)| has(name, n))
        };
        Ok(suite.sheet(is_current))
    }

    /// What the run gives the symbols: its inputs, and its choices.
    fn symbols(&self) -> Values {
        let (machine, program, mut heard) =
            (self.run.small.machine(), self.printer.program, Heard::default());
        let mut config = machine.initial();
        let inputs = program
            .variables(None)
            .filter_map(|var| Some((program.name(var).into(), number_in(&config.store, var)?)));
        let mut values: Values = inputs.collect();
        for _ in 0..if program.has_choices() { STEPS_REPLAYED } else { 0 } {
            if machine.step_observed(&mut config, &mut heard).is_err() {
                break;
            }
        }
        values.extend(
            heard
                .choices
                .into_iter()
                .map(|(choice, picked)| (choice_name(self.printer.alphabet, choice.position), picked)),
        );
        values
    }

    /// In extension, then in intension. The first input varies, and the others are as in the run.
    fn function(&self, Subject { text, source, program, output, tree }: &Subject, setup: &Setup) -> Sheet {
        let printer = Printer::for_page(program, source);
        let own = |name: &str| {
            let var = self
                .printer
                .program
                .variable_named(self.config.scope(), name)
                .filter(|_| !self.config.frames.is_empty());
            var.and_then(|var| self.config.store.get(var).cloned())
                .or_else(|| Value::parse(setup.run.input.get(name)?))
        };
        let inputs: Vec<_> =
            program.inputs.iter().filter_map(|&var| Some((var, own(program.name(var))?))).collect();
        let given = |var| inputs.iter().find(|(own, _)| *own == var).and_then(|(_, value)| number(value));
        let world = World {
            program: program.clone(),
            inputs: inputs.clone(),
            choices: Choices { seed: Some(0), ..Choices::default() },
            unset_faults: false,
            ..(*self.run.small.machine().world).clone()
        };
        let name = Formula::code(text);
        let extension = program.inputs.first().map(|&varied| {
            let column = |n: Int| {
                let mut world = world.clone();
                world.inputs.push((varied, Value::Int(n.clone())));
                (world.check_inputs().is_ok() && world.out_of_range().is_none()).then_some(())?;
                let (world, is_now) = (Rc::new(world), given(varied).as_ref() == Some(&n));
                let (state, result) = Denotation { program, iterate: None }.run(&world, FUEL);
                let entry = match Entry::of(&result, || {
                    state.store.get(*output).cloned().into_iter().collect()
                }) {
                    Entry::Unknown if never_ends(program, None, program.main, &Store::initial(&world)) => {
                        Entry::Undefined
                    }
                    entry => entry,
                };
                Some((
                    Formula::integer(&n).marked_if(is_now, Mark::Now),
                    entry.formula().marked_if(is_now, Mark::Now),
                ))
            };
            let (arguments, results): (Vec<_>, Vec<_>) =
                window(ARGUMENTS, given(varied).as_ref()).filter_map(column).unzip();
            let rows = vec![[vec![name.clone()], results].concat().into()];
            Block::Table(Table {
                head: [vec![printer.variable(varied)], arguments].concat(),
                rows,
                ..Table::default()
            })
        });
        let values: Values = program
            .inputs
            .iter()
            .map(|&var| (program.name(var).into(), given(var).unwrap_or(Int::ZERO)))
            .collect();
        let intension =
            cases::table(&printer, tree, name.clone(), Some(*output), |leaf| leaf.is_taken_by(&values));
        let others = program
            .inputs
            .iter()
            .skip(1)
            .map(|&var| printer.variable(var).infix("=", Formula::integer(&values[program.name(var)])));
        let fixed = (program.inputs.len() > 1).then(|| {
            Block::Aside(vec![Message::new("function-fixed").with("values", Formula::list(others))])
        });
        let heading = |key| Block::Heading(Message::new(key));
        let body = extension
            .into_iter()
            .flat_map(|table| [heading("function-extension"), table])
            .chain([heading("function-intension"), intension]);
        Sheet::new(
            body.collect(),
            [Message::new("function-why").with("name", name).into()].into_iter().chain(fixed).collect(),
        )
    }
}
