//! The theorems of the course, each tested on the same seeded random programs.
//! `PROPTEST_CASES=100000 cargo test --release theorems` tries more of them.

mod analysis;
mod contracts;
mod heap;
mod inference;
mod logic;
mod margin;
mod meanings;
mod paths;
mod prolog;
mod proofs;
mod types;
mod words;

use super::views::steps::Transition;
use super::views::tree::{self, Expressions, Unfolding};
use super::views::{Printer, outcome};
use petitpas_core::timeline::{Ending, Machine, Timeline};
use petitpas_core::{SortedSet, Source};
use petitpas_imp_run::big::BigSteps;
use petitpas_imp_run::heap::Collector;
use petitpas_imp_run::small::{Config, Rule, SmallSteps};
use petitpas_imp_run::{Choices, Fault, Halt, Store, World};
use petitpas_imp_syntax::{Program, Stmt, Value};
use petitpas_imp_trials::{Case, for_all_cases};
use petitpas_notation::{Derivation, Locale, text};
use std::cell::RefCell;
use std::rc::Rc;

/// Squaring at every turn outgrows any memory, so runs stay short, and integers with them.
const FUEL: u64 = 600;
const MAX_BITS: usize = 2_000;

struct Subject {
    case: Case,
    source: Source,
    world: Rc<World>,
    /// Every configuration of the run, found by plain stepping.
    configs: Vec<Config>,
    /// Less than `FUEL` where integers grew large.
    fuel: u64,
}

impl Subject {
    fn new(case: Case) -> Self {
        let source = Source::new(&case.source);
        let program = Rc::new(case.program());
        let input =
            |&(name, n): &(&str, i64)| Some((program.variable_named(None, name)?, Value::Int(n.into())));
        let inputs = case.inputs.iter().filter_map(input).collect();
        let choices = Choices { seed: Some(case.seed), ..Choices::default() };
        let world = Rc::new(World {
            program,
            inputs,
            choices,
            unset_faults: case.unset_faults,
            collector: Collector::Max,
            is_command_list: false,
        });
        let machine = SmallSteps::new(world.clone());
        let (mut configs, mut fuel) = (vec![machine.initial()], FUEL);
        while configs.len() as u64 <= fuel {
            let mut next = configs.last().unwrap().clone();
            if machine.step(&mut next).is_err() {
                break;
            }
            let is_huge = |var| matches!(next.store.get(var), Some(Value::Int(n)) if n.bits() > MAX_BITS);
            if world.program.variables(next.scope()).any(is_huge) {
                fuel = configs.len() as u64;
            }
            configs.push(next);
        }
        Self { case, source, world, configs, fuel }
    }

    fn program(&self) -> &Program {
        &self.world.program
    }

    fn explored<M: Machine>(&self, machine: fn(Rc<World>) -> M) -> Timeline<M> {
        let mut timeline = Timeline::new(machine(self.world.clone()), self.fuel);
        timeline.explore(|| true);
        timeline
    }
}

fn for_all_programs(check: impl Fn(&Subject)) {
    for_all_cases(600, |case| check(&Subject::new(case)));
}

#[test]
fn the_random_programs_use_every_rule_and_meet_every_outcome() {
    let seen = RefCell::new(SortedSet::new());
    for_all_programs(|subject| {
        let timeline = subject.explored(SmallSteps::new);
        let transitions =
            subject.configs.iter().filter_map(|config| Transition::from(timeline.machine(), config.clone()));
        seen.borrow_mut().extend(
            transitions.flat_map(|transition| transition.rules(&subject.world.program)).map(Rule::name),
        );
        seen.borrow_mut().insert(outcome::name(timeline.ending().unwrap()));
        if let Some(Ending::Halted(halt)) = timeline.ending()
            && let Halt::Fault(fault, _) = &**halt
        {
            seen.borrow_mut().insert(fault.kind());
        }
    });
    let outcomes = ["done", "blocked", "diverges", "out-of-fuel"];
    let faults =
        ["division-by-zero", "assertion", "unset", "type", "no-guard", "no-return", "wrong", "overflow"];
    for name in
        Rule::PLAIN.map(Rule::name).iter().chain(&Rule::HEAP.map(Rule::name)).chain(&outcomes).chain(&faults)
    {
        assert!(seen.borrow().contains(name), "no program met {name}");
    }
}

#[test]
fn small_and_big_steps_agree() {
    for_all_programs(|subject| {
        let (small, big) = (subject.explored(SmallSteps::new), subject.explored(BigSteps));
        let (outcome, steps) = tree::in_small_steps(&big, big.ending().unwrap().clone(), subject.fuel);
        match (small.ending().unwrap(), &outcome) {
            // The two machines may notice the repetition a step apart, since they cut the run differently.
            (Ending::Cycle { start }, Ending::Cycle { start: other }) => {
                assert_eq!(small.last_step() - start, steps - other)
            }
            (Ending::Cycle { .. }, Ending::OutOfFuel) => assert!(small.last_step() + 3 > subject.fuel),
            (Ending::OutOfFuel, Ending::Cycle { .. }) => assert!(steps + 3 > subject.fuel),
            (Ending::OutOfFuel, _) => assert_eq!(outcome, Ending::OutOfFuel),
            (ending, _) => {
                assert_eq!((ending, small.last_step()), (&outcome, steps));
                assert_eq!(small.at(u64::MAX).config.store, big.at(u64::MAX).config.store);
            }
        }
    });
}

#[test]
fn seeking_to_step_n_equals_taking_n_steps() {
    for_all_programs(|subject| {
        let timeline = subject.explored(SmallSteps::new);
        for step in (0..=timeline.last_step())
            .rev()
            .step_by(7)
            .chain([0, 255, 256, 257])
            .filter(|&step| step <= timeline.last_step())
        {
            assert_eq!(timeline.at(step).config, subject.configs[step as usize]);
        }
    });
}

#[test]
fn a_run_diverges_exactly_when_a_configuration_comes_back() {
    for_all_programs(|subject| {
        let (timeline, configs) = (subject.explored(SmallSteps::new), &subject.configs);
        let first_repetition = (0..configs.len()).find_map(|step| {
            Some((configs[..step].iter().position(|earlier| *earlier == configs[step])?, step))
        });
        let found = if let Some(&Ending::Cycle { start }) = timeline.ending() {
            Some((start as usize, timeline.last_step() as usize))
        } else {
            None
        };
        assert_eq!(found, first_repetition);
    });
}

#[test]
fn only_an_input_is_read_before_it_is_written() {
    for_all_programs(|subject| {
        let program = subject.world.program.clone();
        let inputs = program.inputs.iter().map(|&var| (var, Store::default_value(var))).collect();
        let world = World { inputs, unset_faults: true, ..(*subject.world).clone() };
        let mut timeline = Timeline::new(SmallSteps::new(Rc::new(world)), 60);
        timeline.explore(|| true);
        if let Some(Ending::Halted(halt)) = timeline.ending()
            && let Halt::Fault(Fault::Unset(var), _) = **halt
        {
            assert!(
                !var.is_global
                    && timeline.at(u64::MAX).config.scope().is_some()
                    && !subject.program().warnings.is_empty()
            );
        }
    });
}

#[test]
fn the_tree_and_the_steps_point_at_the_same_statement_and_state() {
    let catalogue = petitpas_trials::catalogue(Locale::En);
    for_all_programs(|subject| {
        let (small, big) = (subject.explored(SmallSteps::new), subject.explored(BigSteps));
        let (program, printer) = (subject.program(), Printer::for_page(subject.program(), &subject.source));
        let end = if matches!(small.ending(), Some(Ending::Cycle { .. })) {
            small.last_step().saturating_sub(3)
        } else {
            small.last_step()
        };
        for step in (0..end).step_by(1 + end as usize / 8) {
            let unfolding = Unfolding {
                cursor: Some(step),
                expressions: Expressions::Calls,
                opened: &[],
                depth: 0,
                max_nodes: 0,
                failure: None,
            };
            let tree = tree::read(&printer, &big, &unfolding);
            assert_eq!(count(&tree.root, &|node| node.is_current), 1, "at step {step}");
            let (config, (node, states)) = (&subject.configs[step as usize], tree.current.unwrap());
            let id = config.focus.origin().unwrap();
            if !matches!(program[id], Stmt::For(..)) {
                let statement = text::formula(&printer.narrowed(14).statement(id), &catalogue);
                assert!(
                    text::formula(&node.conclusion, &catalogue).starts_with(&format!("⟨{statement}, ")),
                    "at step {step}"
                );
            }
            if !program.stmt_calls(id) {
                let state = text::formula(
                    &printer.state(&config.store, config.scope(), Default::default()),
                    &catalogue,
                );
                assert!(text::formula(&states[0], &catalogue).ends_with(&state), "at step {step}");
            }
        }
    });
}

#[test]
fn the_whole_tree_has_one_node_for_each_step_of_the_same_rule() {
    for_all_programs(|subject| {
        let (small, printer) =
            (subject.explored(SmallSteps::new), Printer::for_page(subject.program(), &subject.source));
        if outcome::failure(small.ending().unwrap()).is_some() || small.last_step() > 150 {
            return;
        }
        let unfolding = Unfolding {
            cursor: None,
            expressions: Expressions::All,
            opened: &[],
            depth: usize::MAX,
            max_nodes: usize::MAX,
            failure: None,
        };
        let root = tree::read(&printer, &subject.explored(BigSteps), &unfolding).root;
        for rule in [Rule::Assign, Rule::Call, Rule::Return, Rule::IfGuard, Rule::Assert] {
            let steps =
                subject.configs.iter().filter_map(|config| Transition::from(small.machine(), config.clone()));
            assert_eq!(
                count(&root, &|node| node.rule.as_deref() == Some(rule.name())),
                steps.filter(|step| step.rule == rule).count()
            );
        }
    });
}

fn count(node: &Derivation, is_counted: &dyn Fn(&Derivation) -> bool) -> usize {
    usize::from(is_counted(node))
        + node.premises.iter().map(|premise| count(premise, is_counted)).sum::<usize>()
}
