//! The views of denotations, at one cursor.

use super::parse;
use super::sheets::{Pointers, Stage};
use crate::lab::scene::{IterateRange, View};
use crate::lab::session::Cached;
use crate::lab::{RunOptions, Setup};
use petitpas_core::timeline::{Machine, Timeline};
use petitpas_core::{Budget, Int, Source, Span};
use petitpas_imp_logic::equivalence::{self, Image, Verdict};
use petitpas_imp_logic::symbolic::{self, Start, Tree, explore, initial};
use petitpas_imp_logic::watch::number_in;
use petitpas_imp_panes::views::meanings::agreement::{self, Conclusion};
use petitpas_imp_panes::views::meanings::approximants::{self, Approximants, ITERATES};
use petitpas_imp_panes::views::meanings::{self as views, iterate_name};
use petitpas_imp_panes::views::paths::cases;
use petitpas_imp_panes::views::{Change, Printer};
use petitpas_imp_run::Store;
use petitpas_imp_run::denotational::{Denotation, Recursion};
use petitpas_imp_run::small::{Config, SmallSteps};
use petitpas_imp_syntax::{Program, Stmt, StmtId, Value, Var};
use petitpas_notation::{Block, Diagnostic, Formula, Message, Sheet};
use std::cell::OnceCell;
use std::rc::Rc;

/// These runs are made in one go, so they get less fuel than the stepper's.
const FUEL: u64 = 1_000_000;
const FUEL_AT_EACH_STEP: u64 = 20_000;
const USUAL_ITERATE: usize = 4;
const MAX_CASES: usize = 64;

/// What the worker keeps of the denotation.
#[derive(Default)]
pub struct Meanings {
    approximants: Cached<(Recursion, Var, RunOptions), Approximants>,
    cases: Cached<(Recursion, usize), Tree>,
}

/// The program that the first is compared with.
pub struct Second {
    pub source: Source,
    pub program: Result<Rc<Program>, Diagnostic>,
    verdict: OnceCell<Verdict>,
    run: Cached<RunOptions, Result<(Timeline<SmallSteps>, Image), Diagnostic>>,
}

impl Second {
    pub fn new(setup: &Setup) -> Self {
        let source = Source::new(&setup.second);
        Self {
            program: parse(&source, setup).map(Rc::new),
            source,
            verdict: OnceCell::new(),
            run: Cached::default(),
        }
    }
}

pub fn closed_form(
    printer: &Printer,
    recursion: Recursion,
    k: usize,
    tree: &Tree,
    run: Option<&Config>,
) -> Sheet {
    let program = printer.program;
    let argument = match recursion {
        Recursion::Loop(_) => printer.state_letter(),
        Recursion::Function(id) => {
            Formula::list(program.parameters(id).iter().map(|&var| printer.variable(var)))
        }
    };
    let values = run.map(|config| {
        program
            .variables(config.scope())
            .filter_map(|var| Some((initial(program, var), number_in(&config.store, var)?)))
            .collect()
    });
    let name = iterate_name(printer, recursion, k).then(argument.fenced("(", ")"));
    let table = cases::table(printer, tree, name, None, |leaf| {
        values.as_ref().is_some_and(|values| leaf.is_taken_by(values))
    });
    Sheet::new(vec![table], vec![approximants::why(printer, recursion, k).into()])
}

pub fn paths_of(program: &Program, recursion: Recursion, k: usize) -> Tree {
    explore(program, Start::iterate(program, recursion, k), MAX_CASES, &mut Budget::new(symbolic::WORK / 4))
}

fn is_entering(program: &Program, config: &Config, recursion: Recursion) -> bool {
    match recursion {
        Recursion::Loop(id) => config.loop_at_head(program) == Some(id),
        Recursion::Function(id) => config.scope() == Some(id),
    }
}

/// The state in which the run first gets there, or failing that its first state.
pub fn first_state(machine: &SmallSteps, recursion: Recursion) -> Store {
    let (world, mut config) = (&machine.world, machine.initial());
    for _ in 0..FUEL_AT_EACH_STEP {
        if is_entering(&world.program, &config, recursion) {
            return config.store;
        } else if machine.step(&mut config).is_err() {
            break;
        }
    }
    let mut store = Store::initial(world);
    if let Some(function) = recursion.scope(&world.program).map(|id| &world.program[id]) {
        _ = store.enter(
            world,
            function,
            std::iter::repeat_n(Value::Int(Int::ZERO), function.arity),
            0,
            Span::default,
        );
    }
    store
}

impl Stage<'_> {
    /// The loop that the user chose, or the loop or recursive function that the run is in, or the nearest.
    fn shown_recursion(&self) -> Option<Recursion> {
        let program = self.printer.program;
        let is_fixed_point = |id: &StmtId| !matches!(program[*id], Stmt::For(..));
        let nearest = self.shown_loop().map(|(_, id)| id).filter(is_fixed_point).map(Recursion::Loop);
        let is_in_loop = self.lens.chosen_loop.is_some() || !self.config.enclosing_loops(program).is_empty();
        let recursive = |id: &_| program.is_recursive(*id);
        (nearest.filter(|_| is_in_loop))
            .or(self.config.scope().filter(recursive).map(Recursion::Function))
            .or(nearest)
            .or(program.loops.iter().copied().find(is_fixed_point).map(Recursion::Loop))
            .or_else(|| program.functions().take(MAX_CASES).find(recursive).map(Recursion::Function))
    }

    pub(super) fn approximants(
        &self,
        view: View,
        meanings: &mut Meanings,
        setup: &Setup,
        pointers: &mut Pointers,
    ) -> Sheet {
        let (printer, program) = (&self.printer, self.printer.program);
        let Some(recursion) = self.shown_recursion() else {
            return Sheet::saying(Message::new("approximants-none"));
        };
        let variables = approximants::variables(program, recursion);
        let chosen = variables.iter().find(|&&var| Some(program.name(var)) == self.lens.variable.as_deref());
        let varied = chosen.or(variables.first()).copied();
        pointers.iterates = Some(IterateRange {
            is_marking: false,
            shown_loop: program
                .loops
                .iter()
                .position(|&id| Recursion::Loop(id) == recursion)
                .unwrap_or(usize::MAX),
            variables: variables.iter().map(|&var| program.name(var).into()).collect(),
            shown_variable: varied.map(|var| program.name(var).into()).unwrap_or_default(),
            count: ITERATES + 1,
        });
        let Some(varied) = varied.filter(|_| view != View::Cases) else {
            let k = self.lens.iterate.unwrap_or(USUAL_ITERATE).min(ITERATES - 1);
            let tree = meanings.cases.get(&(recursion, k), || paths_of(program, recursion, k));
            let here = Some(&self.config).filter(|config| is_entering(program, config, recursion));
            return closed_form(printer, recursion, k, tree, here);
        };
        let machine = self.run.small.machine();
        let make = || Approximants::of(&machine.world, recursion, varied, &first_state(machine, recursion));
        let shown = meanings.approximants.get(&(recursion, varied, setup.run.clone()), make);
        let run = match recursion {
            Recursion::Loop(id) => self.value_at_head(id, varied),
            Recursion::Function(id) => {
                number_in(&self.config.store, varied).filter(|_| self.config.scope() == Some(id))
            }
        };
        let cursor = self.lens.iterate.or(self.is_asking().then_some(0));
        if view == View::Table { shown.table(printer, cursor, run) } else { shown.plot(printer, cursor, run) }
    }

    pub(super) fn agreement(&self, setup: &Setup) -> Sheet {
        let (run, world) = (self.run, &self.run.small.machine().world);
        let (Some(small), Some(big)) = (run.small.ending(), run.big.ending()) else {
            return Sheet::saying(Message::new("tree-working"));
        };
        if self.is_asking() {
            return Sheet::saying(Message::new("hidden-until-the-end"));
        }
        let [small, big, denoted] = &**run.conclusions.get_or_init(|| {
            Box::new([
                Conclusion { outcome: small.clone(), store: run.small.at(u64::MAX).config.store },
                Conclusion { outcome: big.clone(), store: run.big.at(u64::MAX).config.store },
                Conclusion::denoted(
                    Denotation { program: &world.program, iterate: None }
                        .run(world, setup.run.fuel().min(FUEL)),
                ),
            ])
        });
        let is_short = run.small.last_step() - self.step < FUEL_AT_EACH_STEP / 4;
        let rest =
            is_short.then(|| Conclusion::of_the_rest(world, &self.config, FUEL_AT_EACH_STEP)).flatten();
        agreement::sheet(
            &self.printer,
            &Store::initial(world),
            [small, big, denoted],
            rest.map(|rest| (&self.config, rest)),
        )
    }

    pub(super) fn equivalence(
        &self,
        second: &mut Second,
        setup: &Setup,
        pointers: &mut Pointers,
    ) -> Result<Sheet, Diagnostic> {
        let first = &self.run.small.machine().world.program;
        let program = second.program.as_ref().map_err(|_| Message::new("second-has-an-error"))?;
        let make = || {
            let mut run = Timeline::new(
                SmallSteps::new(setup.run.world(program.clone())?.into()),
                setup.run.fuel().min(FUEL),
            );
            run.explore(|| true);
            let image = Image::of(program, &run);
            Ok((run, image))
        };
        let (run, image) = second.run.get(&setup.run, make).as_ref().map_err(Clone::clone)?;
        let (config, printer) = (run.at(self.step).config, Printer::for_page(program, &second.source));
        pointers.second = config.span(program).map(|span| second.source.place(span));
        let given = |name: &str| Value::parse(setup.run.input.get(name)?);
        let own = self.run.image.get().cloned().unwrap_or_else(|| Image::of(first, &self.run.small));
        if self.run.small.ending().is_some() {
            self.run.image.get_or_init(|| own.clone());
        }
        let images = if self.is_asking() {
            [Image::Unknown, Image::Unknown]
        } else {
            [own.beside(program, given), image.clone().beside(first, given)]
        };
        let now = [(&self.printer, &self.config), (&printer, &config)]
            .map(|(printer, config)| printer.state(&config.store, config.scope(), Change::default()));
        let verdict = second.verdict.get_or_init(|| equivalence::decide([first, program]));
        let footer = if self.is_asking() {
            vec![Block::from(Message::new("hidden-until-the-end"))]
        } else {
            views::equivalence::verdict(first, verdict)
        };
        Ok(Sheet::new(vec![views::equivalence::table(&images, Some(now))], footer))
    }
}
