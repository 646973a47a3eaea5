//! The theorems of the course, each tested on seeded random programs and stacks.
//! `PROPTEST_CASES=100000 cargo test --release theorems` tries more of them.

use super::abstraction::{Domain, Effect, Study, Verdict};
use super::compare::{Comparison, compare};
use super::relation::{End, Relation};
use super::semantics::{Config, Halt, Rule};
use super::syntax::{self, Program};
use super::views::relation::horizon;
use petitpas_core::fixpoint::{Lattice, Strategy as Iteration};
use petitpas_core::{Int, SortedSet, Source};
use petitpas_domains::{Interval, Set};
use petitpas_trials::check_all;
use proptest::prelude::*;
use std::cell::RefCell;
use std::rc::Rc;

const WORDS: [&str; 10] = ["neg", "+", "-", "*", "depth", "dup", "dup", "drop", "swap", "pick"];

fn code() -> impl Strategy<Value = String> {
    let word = prop_oneof![
        10 => prop::sample::select(&WORDS[..]).prop_map(String::from),
        5 => (-2..4i64).prop_map(|n| n.to_string()),
        3 => (0..5, prop::sample::select(&["pick", "roll"][..])).prop_map(|(n, reach)| format!("{n} {reach}")),
        1 => Just("roll".to_string()),
    ];
    let sequence = |item: BoxedStrategy<String>, most| {
        prop::collection::vec(item, 0..most).prop_map(|items| items.join(" "))
    };
    let instruction = word.prop_recursive(3, 14, 4, move |inner| {
        let part = || sequence(inner.clone(), 4);
        prop_oneof![
            3 => (part(), part()).prop_map(|(f, g)| format!("if [ {f} | {g} ]")),
            1 => part().prop_map(|f| format!("while [ {f} ]")),
            1 => part().prop_map(|f| format!("dup while [ {f} 1 - dup ]")),
        ]
    });
    sequence(instruction.boxed(), 6)
}

/// A run's last stack, or `None` for Ω.
type State = Option<Vec<Int>>;

struct Subject {
    program: Rc<Program>,
    /// The runs that end soon, each with its initial stack.
    runs: Vec<(Vec<Int>, State)>,
}

fn run_from(program: &Program, code: Option<usize>, initial: &[Int]) -> Option<State> {
    let mut config = Config::new(code, initial.into());
    for _ in 0..400 {
        if config.code == program.exit_of(code) {
            return Some(Some(config.stack));
        }
        match config.step(program) {
            Err(Halt::Omega(_)) => return Some(None),
            _ if config.has_long_integers(2_000) => break,
            _ => {}
        }
    }
    None
}

fn run(program: &Program, initial: &[Int]) -> Option<State> {
    run_from(program, program.start(), initial)
}

fn for_all_programs(check: impl Fn(&Subject)) {
    for_programs(500, check);
}

fn for_programs(count: u32, check: impl Fn(&Subject)) {
    let stacks = prop::collection::vec(prop::collection::vec((-2..6i64).prop_map(Int::from), 0..9), 30);
    check_all(count, (code(), stacks), |(text, stacks)| {
        let program = Rc::new(syntax::parse(&Source::new(&text)).unwrap());
        let runs =
            stacks.into_iter().filter_map(|stack| Some((stack.clone(), run(&program, &stack)?))).collect();
        check(&Subject { program, runs });
    });
}

fn study(program: &Rc<Program>, widening: bool, delay: usize) -> Study {
    let thresholds = if delay > 0 { vec![(-3).into(), 2.into(), 5.into()] } else { Vec::new() };
    Study::new(program.clone(), Iteration { widening, delay, thresholds, narrowing: true, max_iterates: 12 })
}

#[test]
fn the_random_runs_use_every_rule() {
    let seen = RefCell::new(SortedSet::new());
    for_all_programs(|Subject { program, runs }| {
        for (initial, _) in runs {
            let mut config = Config::new(program.start(), initial.clone());
            seen.borrow_mut().extend(std::iter::from_fn(|| config.step(program).ok()).map(Rule::name));
        }
    });
    assert_eq!(seen.into_inner(), Rule::ALL.map(Rule::name).into());
}

#[test]
fn every_run_lies_in_gamma_of_every_domain_s_result_from_every_point() {
    for_programs(200, |Subject { program, runs }| {
        let studies = [study(program, true, 0), study(program, true, 2), study(program, false, 0)];
        for code in program.ids().map(Some).chain([None]) {
            let ends: Vec<_> = runs
                .iter()
                .filter_map(|(stack, _)| Some((stack.len(), run_from(program, code, stack)?)))
                .collect();
            for (study, domain) in studies.iter().flat_map(|study| Domain::ALL.map(|domain| (study, domain)))
            {
                let Some(effect) = study.effect(domain, code) else { continue };
                assert!(
                    ends.iter().all(|(size, last)| effect.allows(*size, last.as_ref().map(Vec::len))),
                    "{domain:?} from {code:?}"
                );
                assert!(
                    study.best(code).at_least.is_below(&effect),
                    "{domain:?} from {code:?} is below the best"
                );
            }
        }
        assert!(studies[0].effect(Domain::Intervals, program.start()).is_some(), "widening always converges");
    });
}

#[test]
fn the_symbolic_relation_agrees_with_the_runs() {
    let followed = RefCell::new(0);
    for_all_programs(|Subject { program, runs }| {
        for iterate in [None, Some(0), Some(2)] {
            let relation = Relation::of(program, program.start(), horizon(iterate));
            for (initial, last) in runs {
                let cases: Vec<_> =
                    relation.cases.iter().filter(|(path, _)| path.guards.hold_for(initial)).collect();
                match cases[..] {
                    _ if cases.iter().any(|(path, _)| path.guards.is_blurred) => {}
                    [(_, End::Open)] => {}
                    [(_, End::Omega)] => assert_eq!(*last, None),
                    [(path, End::Done)] => {
                        assert_eq!(
                            last.as_ref().map(|last| last.len() as i64 - initial.len() as i64),
                            Some(path.stack.change())
                        );
                        let image = path.applied_to(initial);
                        assert!(image.is_none() || image == *last, "on {initial:?}");
                        *followed.borrow_mut() += usize::from(image.is_some());
                    }
                    _ => panic!("{initial:?} is in {} cases", cases.len()),
                }
            }
        }
    });
    assert!(followed.into_inner() > 5_000);
}

#[test]
fn the_iterates_of_a_loop_hold_the_stacks_at_its_test() {
    for_all_programs(|Subject { program, runs }| {
        for &id in &program.loops {
            let added = Relation::iterates(program, id, 3, horizon(None));
            for (initial, _) in runs {
                let mut config = Config::new(Some(id), initial.clone());
                for cases in added.iter().skip(1) {
                    let mut turn = std::iter::from_fn(|| {
                        let rule = config.step(program).ok().filter(|_| !config.has_long_integers(2_000));
                        rule.map(|_| (config.is_omega, config.code))
                    });
                    let end = turn.by_ref().take(200).find(|&(is_omega, code)| {
                        is_omega || code == Some(id) || !program.is_within(code, id)
                    });
                    let case = cases.iter().find(|(path, _)| path.guards.hold_for(initial));
                    match (end, case) {
                        (None, _) | (_, Some((_, End::Open))) => {}
                        (_, Some((path, _))) if path.guards.is_blurred => {}
                        (Some((true, _)), _) => assert!(matches!(case, Some((_, End::Omega)))),
                        (Some((_, code)), _) if code == Some(id) => {
                            assert!(
                                case.unwrap().0.applied_to(initial).is_none_or(|image| image == config.stack)
                            );
                            continue;
                        }
                        _ => assert!(case.is_none()),
                    }
                    break;
                }
            }
        }
    });
}

fn alpha(relation: impl IntoIterator<Item = (usize, Option<usize>)>) -> Effect {
    let pair = |(initial, last): (usize, Option<usize>)| match last {
        Some(last) => Effect::of_sets(Interval::point(last as i64 - initial as i64), Set::EMPTY),
        None => Effect::of_sets(Set::EMPTY, Interval::point(initial as i64)),
    };
    relation.into_iter().map(pair).fold(Effect::bottom(), |all, one| all.join(&one))
}

fn set(elements: std::ops::Range<i64>) -> impl Strategy<Value = Set> {
    prop::collection::vec(elements, 0..8)
        .prop_map(|elements| Set::union_of(elements.into_iter().map(Interval::point)))
}

#[test]
fn alpha_is_below_a_pair_exactly_when_the_relation_is_in_its_gamma() {
    let relation = prop::collection::vec((0..4usize, prop::option::of(0..4usize)), 0..4);
    let outcomes = RefCell::new(SortedSet::new());
    check_all(3_000, (relation, set(-3..4), set(0..4)), |(relation, change, errors)| {
        let (best, pair) = (alpha(relation.clone()), Effect::of_sets(change, errors));
        for (best, pair) in [(best.hull(), pair.hull()), (best, pair)] {
            let is_inside = relation.iter().all(|&(initial, last)| pair.allows(initial, last));
            assert_eq!(best.is_below(&pair), is_inside);
            outcomes.borrow_mut().insert((is_inside, relation.len()));
        }
    });
    assert!(outcomes.borrow().is_superset(&[(true, 3), (false, 3)].into()));
}

#[test]
fn operations_on_sets_are_those_on_their_elements() {
    check_all(500, (set(-5..6), set(-5..6)), |(a, b)| {
        for n in -12..13 {
            let is_sum = |sign: i64| (-5..6).any(|m| b.contains(m) && a.contains(n - sign * m));
            let got =
                [a.join(&b), a.meet(&b), a.without(&b), a.plus(&b), a.minus(&b)].map(|set| set.contains(n));
            let (in_a, in_b) = (a.contains(n), b.contains(n));
            assert_eq!(got, [in_a || in_b, in_a && in_b, in_a && !in_b, is_sum(1), is_sum(-1)]);
        }
    });
}

/// With every condition and index a constant, the values on the stack do not matter.
#[test]
fn best_is_exact_without_loops_when_conditions_and_indices_are_constants() {
    check_all(500, (code().prop_filter("no loop", |text| !text.contains("while")), 0..3), |(text, n)| {
        let text = text
            .replace("if", &format!("{n} 1 - if"))
            .replace("pick", "2 pick")
            .replace("roll", "1 2 + roll");
        let program = Rc::new(syntax::parse(&Source::new(&text)).unwrap());
        let runs =
            (0..120).map(|size| (size, run(&program, &vec![Int::ONE; size]).unwrap().map(|last| last.len())));
        let best = study(&program, true, 0).best(program.start());
        assert!(best.is_exact() && best.at_most.is_equivalent(&alpha(runs)), "{text}");
    });
}

#[test]
fn what_best_is_sure_of_is_done_by_a_run_and_verdicts_agree_with_the_runs() {
    for_all_programs(|Subject { program, runs }| {
        let study = study(program, true, 0);
        let best = study.best(program.start());
        let observed = alpha(runs.iter().map(|(initial, last)| (initial.len(), last.as_ref().map(Vec::len))));
        let some = |set: &Set| {
            (-6..7).filter(|&n| set.contains(n)).map(|n| Set::from(Interval::point(n))).collect::<Vec<_>>()
        };
        let Effect { change, errors, .. } = &best.at_least;
        let without_a_change = some(change)
            .into_iter()
            .map(|one| Effect::of_sets(Set::from(Interval::ALL).without(&one), Interval::NATURALS));
        let without_a_size = some(errors)
            .into_iter()
            .map(|one| Effect::of_sets(Interval::ALL, Set::from(Interval::NATURALS).without(&one)));
        for claim in without_a_change.chain(without_a_size) {
            let Verdict::Unsound(Some(sample)) = study.judge(&claim) else {
                panic!("no run refutes {claim:?}")
            };
            let last = run(program, &sample.initial).map_or(sample.last, |last| last.map(|last| last.len()));
            assert!(!claim.allows(sample.initial.len(), last));
        }
        assert!(matches!(study.judge(&best.at_most), Verdict::Best | Verdict::Sound));
        assert!(study.judge(&observed) != Verdict::Loose, "nothing sound is below what the runs do");
    });
}

#[test]
fn the_frame_property_holds_without_depth() {
    for_all_programs(|Subject { program, runs }| {
        for (initial, last) in runs.iter().filter(|_| !program.uses_depth()) {
            let below = [Int::from(7), Int::from(-1)];
            match last {
                Some(last) => assert_eq!(
                    run(program, &[&below[..], initial].concat()),
                    Some(Some([&below[..], last].concat()))
                ),
                None => assert!((0..=initial.len()).all(|cut| run(program, &initial[cut..]) == Some(None))),
            }
        }
    });
}

#[test]
fn the_canonical_form_is_the_same_program_and_is_stable() {
    check_all(300, code(), |text| {
        let typed = text
            .to_uppercase()
            .replace(" [ ", "[\r\n")
            .replace(" | ", "|")
            .replace(" ]", "(* c *)]")
            .replace("NEG", "⊖")
            .replace('-', "−");
        let formatted = syntax::format(&Source::new(&typed)).unwrap();
        let ops = |text: &str| {
            syntax::parse(&Source::new(text))
                .map(|program| program.ids().map(|id| program[id].op.clone()).collect::<Vec<_>>())
                .unwrap()
        };
        assert_eq!((ops(&typed), ops(&formatted)), (ops(&text), ops(&text)));
        assert_eq!(syntax::format(&Source::new(&formatted)).unwrap(), formatted);
    });
}

/// The second program has a few words more, which may or may not change what it does.
#[test]
fn programs_that_are_said_to_be_the_same_end_alike() {
    let added =
        prop::sample::select(&["0 drop", "dup drop", "swap swap", "swap", "0 +", "1 +", "drop 1"][..]);
    let proved = RefCell::new(0);
    check_all(600, (code(), added, any::<prop::sample::Index>()), |(text, added, index)| {
        let mut words: Vec<&str> = text.split_whitespace().collect();
        words.insert(index.index(words.len() + 1), added);
        let [Ok(first), Ok(second)] = [&text, &words.join(" ")].map(|text| syntax::parse(&Source::new(text)))
        else {
            return;
        };
        if !matches!(compare(&first, &second), Comparison::Same) {
            return;
        }
        *proved.borrow_mut() += usize::from(!first.loops.is_empty());
        for (size, seed) in (0..6).flat_map(|size| (0..8).map(move |seed| (size, seed))) {
            let stack: Vec<Int> =
                (0..size).map(|at: i64| Int::from((seed * (at + 1) + seed / 4) % 4 - 1)).collect();
            if let (Some(one), Some(other)) = (run(&first, &stack), run(&second, &stack)) {
                assert_eq!(one, other, "{text} against {} on {stack:?}", words.join(" "));
            }
        }
    });
    assert!(*proved.borrow() > 20);
}
