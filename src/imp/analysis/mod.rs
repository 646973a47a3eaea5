//! Abstract interpretation: an abstract state at every program point, and the iterates that led there.
//!
//! Every value is read as an integer: `true` is 1, `false` is 0, and a pointer or what
//! is read from the heap is anything.

mod calls;
mod expressions;
mod loops;
mod statements;
mod thresholds;

pub use thresholds::automatic_thresholds;

use super::semantics::Store;
use super::syntax::{ExprId, FunctionId, Program, Scope, Stmt, StmtId, Var};
use super::{MachineIntegers, Value};
use crate::base::{Budget, Exhausted, Span};
use crate::domains::{Domain, Interval, Intervals, Term};
use crate::fixpoint::{History, Lattice, Strategy};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// About a second of work. Nested loops and chains of calls cost exponentially.
const WORK: usize = 4_000_000;
/// Enough for a small input to have gone past the exit that it misses.
const TURNS_UNROLLED: usize = 16;

#[derive(Clone, Debug)]
pub struct Settings {
    pub strategy: Strategy,
    /// How many turns of each loop are analysed one by one, before the iteration starts.
    pub unroll: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    Before(StmtId),
    After(StmtId),
    /// Where a loop decides whether to take another turn.
    Head(StmtId),
    /// In the middle of a statement, when this call has returned.
    Returned(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Alarm {
    pub span: Span,
    pub kind: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Complete,
    /// The budget ran out, so loops and calls were taken to change everything that they can. Still sound.
    Coarse,
    /// Plain iteration did not converge, on this loop if one is to blame. Nothing is claimed.
    Unconverged(Option<StmtId>),
}

pub struct Analysis<D> {
    pub program: Rc<Program>,
    pub settings: Settings,
    pub standing: Standing,
    findings: Findings<D>,
}

struct Findings<D> {
    /// A point that is absent is never reached.
    invariants: BTreeMap<Point, D>,
    alarms: BTreeSet<Alarm>,
    /// The last analysis of each loop, with what it takes to redo it.
    loops: BTreeMap<StmtId, (History<D>, Context<D>)>,
}

/// The calls that the code being analysed is inside.
#[derive(Clone)]
struct Context<D> {
    scope: Scope,
    /// The states in which the function has returned so far.
    returned: D,
    summaries: Vec<calls::Summary<D>>,
}

struct Analyser<'a, D> {
    program: &'a Program,
    settings: &'a Settings,
    context: Context<D>,
    findings: Findings<D>,
    /// Off while a fixed point is sought: invariants and alarms come from the final iterates only.
    is_recording: bool,
    budget: Budget,
    depth: usize,
    is_recursive: BTreeMap<FunctionId, bool>,
    /// In a coarse analysis, the functions met so far, which are analysed once each at the end.
    coarse_calls: Option<Vec<FunctionId>>,
}

enum Stop {
    Exhausted,
    Unconverged(StmtId),
}

impl From<Exhausted> for Stop {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

type Analysed<T> = Result<T, Stop>;

impl<D: Domain> Analysis<D> {
    pub fn of(program: Rc<Program>, settings: Settings) -> Self {
        Self::within(WORK, program, settings)
    }

    pub fn within(work: usize, program: Rc<Program>, settings: Settings) -> Self {
        let mut analyser = Analyser::new(&program, &settings, work);
        let standing = match analyser.main() {
            Ok(()) => Standing::Complete,
            Err(Stop::Unconverged(id)) => Standing::Unconverged(Some(id)),
            Err(Stop::Exhausted) if !settings.strategy.widening => Standing::Unconverged(None),
            Err(Stop::Exhausted) => {
                analyser = Analyser {
                    coarse_calls: Some(Vec::new()),
                    ..Analyser::new(&program, &settings, usize::MAX)
                };
                analyser.main().map_or(Standing::Unconverged(None), |()| Standing::Coarse)
            }
        };
        let findings = analyser.findings;
        Self { program, settings, standing, findings }
    }

    pub fn has_converged(&self) -> bool {
        !matches!(self.standing, Standing::Unconverged(_))
    }

    /// `None` when the analysis claims nothing.
    pub fn at(&self, point: Point) -> Option<D> {
        self.has_converged().then(|| self.findings.invariants.get(&point).cloned().unwrap_or_else(D::bottom))
    }

    pub fn exit(&self) -> Option<D> {
        self.at(Point::After(self.program.main))
    }

    /// In source order.
    pub fn alarms(&self) -> impl Iterator<Item = Alarm> {
        self.findings.alarms.iter().copied().filter(|_| self.has_converged())
    }

    /// The iterates of a loop's last analysis. `None` if the analysis stopped before it.
    pub fn history(&self, id: StmtId) -> Option<History<D>> {
        let unreached =
            || self.has_converged().then(|| History { converged: true, ..History::starting_at(D::bottom()) });
        self.findings.loops.get(&id).map(|(history, _)| history.clone()).or_else(unreached)
    }

    /// The stretches of text that no run reaches, in source order.
    pub fn dead_code(&self) -> Vec<Span> {
        self.program.stretches(|id| self.at(Point::Before(id)).is_some_and(|state| state.is_bottom()))
    }
}

/// Whether intervals show that no run of the statement ends or returns, from the innermost frame of this store.
pub fn never_ends(program: &Program, scope: Scope, id: StmtId, store: &Store) -> bool {
    let strategy =
        Strategy { widening: true, delay: 0, thresholds: Vec::new(), narrowing: true, max_iterates: 100 };
    let settings = Settings { strategy, unroll: TURNS_UNROLLED };
    let mut analyser = Analyser::<Intervals>::new(program, &settings, WORK / 400);
    (analyser.context.scope, analyser.is_recording) = (scope, false);
    let known = |state: Intervals, var: Var| match store.get(var) {
        Some(Value::Int(n)) => state.assign(var.index(), &Term::Range(Interval::point(n.clone()))),
        None => state.assign(var.index(), &Term::Range(Interval::ZERO)),
        Some(_) => state,
    };
    let start = program.variables(scope).fold(Intervals::top(program.variable_count(scope)), known);
    analyser.execute(id, start).is_ok_and(|end| end.is_bottom()) && analyser.context.returned.is_bottom()
}

fn machine_range(program: &Program) -> Interval {
    let range =
        |own: &MachineIntegers| Interval::point(own.min.clone()).join(&Interval::point(own.max.clone()));
    program.integers.as_ref().map_or(Interval::ALL, range)
}

/// The smallest interval that holds a variable's values in an abstract state.
pub fn bounds_of(state: &impl Domain, var: Var) -> Interval {
    state.bounds(&Term::Variable(var.index()))
}

impl<'a, D: Domain> Analyser<'a, D> {
    fn new(program: &'a Program, settings: &'a Settings, work: usize) -> Self {
        Self {
            program,
            settings,
            context: Context { scope: None, returned: D::bottom(), summaries: Vec::new() },
            findings: Findings {
                invariants: BTreeMap::new(),
                alarms: BTreeSet::new(),
                loops: BTreeMap::new(),
            },
            is_recording: true,
            budget: Budget::new(work),
            depth: 0,
            is_recursive: BTreeMap::new(),
            coarse_calls: None,
        }
    }

    fn main(&mut self) -> Analysed<()> {
        let any_inputs = D::top(self.program.variable_count(None));
        let in_range =
            |state: D, var: Var| state.assign(var.index(), &Term::Range(machine_range(self.program)));
        let start = self
            .program
            .variables(None)
            .fold(any_inputs, |state, var| statements::as_declared(in_range(state, var), var));
        self.execute(self.program.main, start)?;
        self.postponed_functions()
    }

    fn record(&mut self, point: Point, state: &D) {
        if self.is_recording && !state.is_bottom() {
            self.findings
                .invariants
                .entry(point)
                .and_modify(|known| *known = known.join(state))
                .or_insert_with(|| state.clone());
        }
    }

    fn alarm_unless_empty(&mut self, faulting: &D, kind: &'static str, span: Span) {
        if self.is_recording && !faulting.is_bottom() {
            self.findings.alarms.insert(Alarm { span, kind });
        }
    }

    /// Pays for a statement. One that branches also joins states, which takes longer with more variables.
    fn spend_on(&mut self, stmt: &Stmt) -> Analysed<()> {
        let joins = if matches!(stmt, Stmt::Assign(..) | Stmt::Skip) {
            0
        } else {
            self.program.variable_count(self.context.scope)
        };
        Ok(self.budget.spend(1 + joins / 4)?)
    }
}
