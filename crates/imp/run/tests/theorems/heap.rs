//! The laws of the heap and of its collectors.

use petitpas_core::SortedSet;
use petitpas_core::fixpoint::{History, Lattice, Strategy};
use petitpas_core::timeline::{Ending, Machine, Timeline};
use petitpas_imp_run::big::{BigSteps, in_small_steps};
use petitpas_imp_run::heap::laws::Marked;
use petitpas_imp_run::heap::{Collector, Marking, Memory};
use petitpas_imp_run::small::{Config, Observer, Rule, SmallSteps, Task, list};
use petitpas_imp_run::{Fault, Halt, World};
use petitpas_imp_syntax::{Address, Field, Value};
use petitpas_imp_trials::{Subject, for_all_heap_programs, for_all_programs};
use std::cell::RefCell;
use std::rc::Rc;

/// A step, with the value of the statement's own expression.
struct Transition {
    before: Config,
    after: Config,
    rule: Rule,
    value: Evaluated,
}

#[derive(Debug, PartialEq)]
struct Evaluated(Option<Value>);

impl Observer for Evaluated {
    fn evaluated(&mut self, value: &Value) {
        self.0 = Some(value.clone());
    }
}

impl Transition {
    fn from(machine: &SmallSteps, before: Config) -> Option<Self> {
        let (mut after, mut value) = (before.clone(), Evaluated(None));
        let rule = machine.step_observed(&mut after, &mut value).ok()?;
        Some(Self { before, after, rule, value })
    }

    fn all(machine: SmallSteps) -> impl Iterator<Item = Self> {
        let first = Self::from(&machine, machine.initial());
        std::iter::successors(first, move |last| Self::from(&machine, last.after.clone()))
    }
}

fn machine(subject: &Subject, is_command_list: bool, collector: Collector) -> SmallSteps {
    SmallSteps::new(Rc::new(World { is_command_list, collector, ..(*subject.world).clone() }))
}

/// Both kinds of small steps, in turn.
fn transitions(subject: &Subject, collector: Collector) -> impl Iterator<Item = Transition> {
    [false, true].into_iter().flat_map(move |is_command_list| {
        Transition::all(machine(subject, is_command_list, collector)).take(subject.fuel as usize / 3)
    })
}

fn mark<'a>(subject: &Subject, config: &'a Config) -> Marked<'a> {
    Marked { config, marking: Marking::of(&config.store.memory, config.roots(subject.program())) }
}

#[test]
fn the_machine_agrees_with_small_and_big_steps_and_uses_every_rule() {
    let seen = RefCell::new(SortedSet::new());
    for_all_programs(|subject| {
        let list_machine = || machine(subject, true, Collector::Max);
        let mut commands = Timeline::new(list_machine(), subject.fuel);
        let mut big = Timeline::new(BigSteps(list_machine().world), subject.fuel);
        commands.explore(|| true);
        big.explore(|| true);
        let steps = Transition::all(list_machine()).take(commands.last_step() as usize);
        seen.borrow_mut().extend(steps.map(|step| step.rule.name()));
        let small = subject.explored(SmallSteps::new);
        let last = commands.at(u64::MAX).config;
        match (small.ending().unwrap(), commands.ending().unwrap()) {
            (Ending::OutOfFuel, _)
            | (_, Ending::OutOfFuel)
            | (Ending::Cycle { .. }, Ending::Cycle { .. }) => {}
            (expected, ending) => {
                assert_eq!((ending, &last.store), (expected, &small.at(u64::MAX).config.store));
                // The tree follows the machine's cursor too. Going WRONG is a step, but has no node.
                let steps = commands.last_step() - u64::from(last.focus == Task::Wrong);
                assert_eq!(
                    in_small_steps(&big, big.ending().unwrap().clone(), subject.fuel),
                    (ending.clone(), steps)
                );
            }
        }
    });
    assert_eq!(seen.into_inner(), list::Rule::ALL.map(|rule| rule.schema().name).into());
}

#[test]
fn every_step_keeps_the_memory_well_formed_and_gc_max_is_idempotent() {
    let freed = RefCell::new(0);
    for_all_heap_programs(|subject| {
        for Transition { before, after, rule, .. } in
            Collector::ALL.into_iter().flat_map(|collector| transitions(subject, collector))
        {
            let (marked, roots) = (mark(subject, &after), after.roots(subject.program()).collect::<Vec<_>>());
            assert!(marked.is_well_formed(&roots) && marked.is_collection_idempotent(&roots));
            assert!(rule.in_sos() == Rule::Gc || after.store.memory.len() >= before.store.memory.len());
            *freed.borrow_mut() += before.store.memory.len().saturating_sub(after.store.memory.len());
        }
    });
    assert!(freed.into_inner() > 300);
}

#[test]
fn a_list_of_commands_that_is_not_empty_always_steps() {
    for_all_heap_programs(|subject| {
        let mut timeline = Timeline::new(machine(subject, true, Collector::Max), subject.fuel);
        timeline.explore(|| true);
        let last = timeline.at(u64::MAX).config;
        match timeline.ending().unwrap() {
            Ending::Halted(halt) if **halt == Halt::Done => {
                assert_eq!(last.focus, Task::Finished)
            }
            Ending::Halted(halt) => assert!(
                last.focus == Task::Wrong && matches!(**halt, Halt::Fault(Fault::Wrong(..), _)),
                "{halt:?}"
            ),
            _ => {}
        }
    });
}

#[test]
fn no_program_can_tell_the_two_collectors_apart() {
    let differences = RefCell::new(0);
    for_all_heap_programs(|subject| {
        let [min, max] = Collector::ALL.map(|collector| transitions(subject, collector).collect::<Vec<_>>());
        assert_eq!(min.len(), max.len());
        for (min, max) in min.iter().zip(&max) {
            let (a, b) = (mark(subject, &min.after), mark(subject, &max.after));
            assert!(
                min.rule == max.rule
                    && a.has_same_code(&b)
                    && a.has_same_variables(&b)
                    && a.has_same_reachable_memory(&b)
            );
            assert!(max.rule.in_sos() != Rule::Gc || b.marking.live() == b.memory().len());
            *differences.borrow_mut() += usize::from(a.memory() != b.memory());
        }
    });
    assert!(differences.into_inner() > 1_000);
}

/// The checks above are those of the page, so they must be able to fail.
#[test]
fn the_laws_catch_a_collector_that_frees_too_much() {
    let caught = RefCell::new(0);
    for_all_heap_programs(|subject| {
        let config = subject.configs.last().unwrap();
        let (whole, mut broken) = (mark(subject, config), config.clone());
        broken.store.memory.sweep(&Marking::of(&config.store.memory, []));
        let (marked, roots) = (mark(subject, &broken), config.roots(subject.program()).collect::<Vec<_>>());
        let was_harmless = whole.marking.live() == 0;
        assert_eq!(
            [marked.is_well_formed(&roots), marked.has_same_reachable_memory(&whole)],
            [was_harmless; 2]
        );
        *caught.borrow_mut() += usize::from(!was_harmless);
    });
    assert!(caught.into_inner() > 100);
}

#[test]
fn an_expression_with_a_value_in_a_restriction_of_the_memory_has_that_value_in_the_whole() {
    for_all_heap_programs(|subject| {
        let machine = machine(subject, false, Collector::Min);
        for whole in transitions(subject, Collector::Min).filter(|step| !step.before.is_command_list) {
            let (mut restricted, memory) = (whole.before.clone(), &whole.before.store.memory);
            let kept: Vec<Value> =
                memory.cells().step_by(2).map(|cell| Value::Address(cell.address)).collect();
            restricted.store.memory.sweep(&Marking::of(memory, &kept));
            if let Some(step) = Transition::from(&machine, restricted) {
                assert_eq!((step.rule, step.value), (whole.rule, whole.value));
            }
        }
    });
}

/// A set of addresses, where `None` is NULL.
#[derive(Clone, Debug, PartialEq)]
struct Addresses(SortedSet<Option<Address>>);

impl Lattice for Addresses {
    fn is_below(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    fn join(&self, other: &Self) -> Self {
        Self(&self.0 | &other.0)
    }
}

#[test]
fn the_marking_is_the_kleene_iteration_of_reachability() {
    let pointers = |values: Vec<&Value>| {
        let address = |value: &Value| if let Value::Address(address) = value { Some(*address) } else { None };
        Addresses(values.into_iter().filter(|value| value.is_pointer()).map(address).collect())
    };
    for_all_heap_programs(|subject| {
        for config in subject.configs.iter().step_by(5) {
            let (Marked { marking, .. }, memory) = (mark(subject, config), &config.store.memory);
            let mut history = History::starting_at(pointers(Vec::new()));
            let plain = Strategy {
                widening: false,
                delay: 0,
                thresholds: Vec::new(),
                narrowing: false,
                max_iterates: 1_000,
            };
            let image = |marked: &Addresses| {
                let stored = memory
                    .cells()
                    .filter(|cell| marked.0.contains(&Some(cell.address)))
                    .flat_map(|cell| &cell.fields);
                Ok::<_, ()>(pointers(config.roots(subject.program()).chain(stored).collect()))
            };
            history.iterate(&plain, image).unwrap();
            assert_eq!(history.iterates.len(), marking.last() + 1);
            for (rank, iterate) in history.iterates.iter().enumerate() {
                let null = marking.null_rank.filter(|&first| first <= rank).map(|_| None);
                assert_eq!(
                    iterate.value.0,
                    marking
                        .added(0, rank)
                        .map(|position| Some(memory.at(position).address))
                        .chain(null)
                        .collect()
                );
            }
        }
    });
}

/// Random programs stay inside one chunk of the memory.
#[test]
fn a_large_memory_finds_each_cell_after_a_sweep_and_leaves_its_copies_alone() {
    let mut memory = Memory::default();
    let all: Vec<Value> = (0..3_000).map(|_| Value::Address(memory.allocate().unwrap())).collect();
    let copy = memory.clone();
    let is_kept = |index: usize| index < 300 || index % 7 < 3 || index > 2_900;
    memory.sweep(&Marking::of(
        &copy,
        all.iter().enumerate().filter(|(index, _)| is_kept(*index)).map(|(_, value)| value),
    ));
    memory.set(0, Field::First, Value::Bool(true));
    for (index, value) in all.iter().enumerate() {
        assert_eq!(
            memory.get(value).map(|cell| Value::Address(cell.address)),
            is_kept(index).then(|| value.clone())
        );
        assert_eq!(copy.get(value).unwrap().fields, [Value::Null, Value::Null]);
    }
}
