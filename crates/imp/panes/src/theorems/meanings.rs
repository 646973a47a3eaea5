//! Denotations agree with the runs and their iterates form a chain; verdicts on equivalence hold on every input tried.

use super::{Subject, contracts, for_all_programs};
use crate::views::meanings::agreement::Conclusion;
use crate::views::outcome;
use petitpas_core::timeline::{Ending, Timeline};
use petitpas_core::{SortedMap, SortedSet};
use petitpas_imp_logic::equivalence::{self, Image, Verdict};
use petitpas_imp_logic::symbolic::Witness;
use petitpas_imp_run::denotational::{Denotation, Undefined};
use petitpas_imp_run::small::SmallSteps;
use petitpas_imp_syntax::Program;
use petitpas_imp_trials::Case;
use petitpas_trials::check_all;
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::RefCell;
use std::rc::Rc;

#[test]
fn the_denotation_agrees_with_the_small_steps_and_no_step_changes_it() {
    for_all_programs(|subject| {
        let (run, denotation) =
            (subject.explored(SmallSteps::new), Denotation { program: subject.program(), iterate: None });
        let small =
            Conclusion { outcome: run.ending().unwrap().clone(), store: run.at(u64::MAX).config.store };
        // A cycle is noticed later than by the small steps.
        let fuel =
            if matches!(small.outcome, Ending::Cycle { .. }) { 100 * subject.fuel } else { subject.fuel };
        let denoted = denotation.run(&subject.world, fuel);
        assert!(!matches!(small.outcome, Ending::Halted(_)) || denoted.0.steps == run.last_step());
        let denoted = Conclusion::denoted(denoted);
        if outcome::name(&small.outcome) == "out-of-fuel" {
            return assert_ne!(outcome::name(&denoted.outcome), "done");
        }
        assert!(denoted.agrees_with(&small), "{:?}, not {:?}", denoted.outcome, small.outcome);
        let rests = subject
            .configs
            .iter()
            .take(30)
            .filter_map(|config| Conclusion::of_the_rest(&subject.world, config, fuel + 1));
        rests.for_each(|rest| assert!(rest.agrees_with(&small), "{:?}", rest.outcome));
    });
}

#[test]
fn with_any_fuel_the_denotation_stops_in_the_state_of_the_small_steps() {
    for_all_programs(|subject| {
        let denotation = Denotation { program: subject.program(), iterate: None };
        for (fuel, config) in (0..40).zip(&subject.configs) {
            let (state, result) = denotation.run(&subject.world, fuel);
            if result == Err(Undefined::OutOfFuel) {
                assert!(subject.configs.len() as u64 > fuel + 1, "the small steps end with fuel {fuel}");
                assert_eq!(
                    (state.scope(), &state.store),
                    (config.scope(), &config.store),
                    "with fuel {fuel}"
                );
            }
        }
    });
}

#[test]
fn the_iterates_form_a_chain_whose_limit_is_the_denotation() {
    let grown = RefCell::new(0);
    for_all_programs(|subject| {
        let at = |iterate| {
            let (state, result) =
                Denotation { program: subject.program(), iterate }.run(&subject.world, subject.fuel);
            (result != Err(Undefined::Bottom)).then(|| result.ok().map(|()| state.store))
        };
        let (limit, chain) = (at(None), [0, 1, 2, 3, 5, 9, subject.fuel as usize + 2].map(|k| at(Some(k))));
        let first = chain.iter().position(Option::is_some).expect("the last iterate outlasts the fuel");
        assert!(chain[first..].iter().all(|iterate| *iterate == limit));
        *grown.borrow_mut() += usize::from(first > 1);
    });
    assert!(grown.into_inner() > 50);
}

/// The final states from this input, over every way to make the first choices.
fn images(programs: [&Rc<Program>; 2], side: usize, input: [i64; 3]) -> Option<SortedSet<String>> {
    let input: SortedMap<_, _> =
        ["x", "y", "g"].into_iter().map(Into::into).zip(input.map(Into::into)).collect();
    let (mut found, mut waiting) = (SortedSet::new(), vec![Vec::new()]);
    while let Some(choices) = waiting.pop() {
        let mut world =
            (*Witness { input: input.clone(), choices: choices.clone() }.world(programs[side])).clone();
        world.choices.seed = None;
        world.check_inputs().ok()?;
        let mut run = Timeline::new(SmallSteps::new(world.into()), 400);
        run.explore(|| true);
        if let Some(Ending::Halted(halt)) = run.ending()
            && let petitpas_imp_run::Halt::Waiting(choice) = &**halt
        {
            let is_next = choice.position == choices.len() as u64;
            (choices.len() < 3).then_some(())?;
            waiting.extend((-12..13).filter(|_| is_next).map(|n| [choices.clone(), vec![n.into()]].concat()));
            continue;
        }
        let given = |name: &str| Some(petitpas_imp_syntax::Value::Int(input.get(name)?.clone()));
        match Image::of(programs[side], &run).beside(programs[1 - side], given) {
            Image::State(state) => drop(found.insert(format!("{state:?}"))),
            Image::Undefined => {}
            Image::Unknown => return None,
        }
    }
    Some(found)
}

#[test]
fn equivalent_programs_agree_on_every_input_and_different_ones_on_their_witness_do_not() {
    let edits = select(
        &[
            ("x + 1", "1 + x"),
            ("y + 2", "y + 1 + 1"),
            ("x + y", "y + x"),
            (" < ", " <= "),
            ("y / 2", "(y + 1) / 2"),
            (";\n", "; skip;\n"),
            ("g := g", "g := y"),
            ("any(0, 2)", "2 - any(0, 2)"),
            ("any(0, 2)", "any(0, 1)"),
            ("x - 1", "x + 0 - 1"),
            ("y := y + ", "y := 1 - 1 + y + "),
        ][..],
    );
    let seen = RefCell::new(SortedMap::new());
    let pairs = (contracts::program(), prop::collection::vec(edits, 1..4)).prop_map(|(source, edits)| {
        let (headers, main) = source.split_at(source.rfind("\nensures").unwrap());
        (
            source.clone(),
            headers.to_string()
                + &edits.iter().fold(main.to_string(), |text, (from, to)| text.replacen(from, to, 1)),
        )
    });
    check_all(100, pairs.prop_filter("edited", |(a, b)| a != b), |pair| {
        let [a, b] =
            <[String; 2]>::from(pair).map(|source| Subject::new(Case::plain(source)).world.program.clone());
        let verdict = equivalence::decide([&a, &b]);
        *seen.borrow_mut().entry(verdict.name()).or_insert(0) += 1;
        let both = |input| images([&a, &b], 0, input).zip(images([&a, &b], 1, input));
        match verdict {
            Verdict::Different(witness, _) => {
                let input =
                    ["x", "y", "g"].map(|name| witness.input.get(name).map_or(0, |n| n.to_i64().unwrap()));
                let is_small = input.iter().all(|n| n.abs() < 5);
                assert!(both(input).filter(|_| is_small).is_none_or(|(a, b)| a != b), "{witness:?}");
            }
            Verdict::Unknown { .. } => {}
            _ => super::logic::inputs().step_by(5).filter_map(both).for_each(|(a, b)| assert_eq!(a, b)),
        }
    });
    let seen = seen.into_inner();
    assert!(seen["equivalent"] > 25 && seen["different"] > 5, "{seen:?}");
}
