//! Each rule in general form matches the steps that the machine takes, and every rule is met.

use petitpas_core::{Int, SortedSet, Source};
use petitpas_notation::Formula;
use petitpas_stack::semantics::{Config, Rule};
use petitpas_stack::syntax;
use petitpas_stack::views::{Printer, stack};
use petitpas_trials::check_all;
use petitpas_trials::matching::{Bindings, Conventions};
use proptest::prelude::*;
use proptest::{collection::vec, sample::select};
use std::cell::RefCell;

const STACK: Conventions = Conventions {
    terms: &["(−a)", "(b + a)", "(b − a)", "(b × a)", "|p|", "|q| = n − 1", "n > 0", "n ≤ 0"],
    separators: &[":", "ε"],
    allows,
};

fn allows(metavariable: &str, phrase: &[String], bound: &Bindings) -> bool {
    let number = phrase.concat().parse::<i128>().ok();
    let is_number = number.is_some() && phrase[1..].len() == usize::from(phrase[0] == "-");
    let value = |name| bound.integer(name).unwrap();
    let length = |name| bound.get(name).unwrap().iter().filter(|word| *word != "-").count() as i128;
    let is = |expected| is_number && number == Some(expected);
    match metavariable {
        "a" | "b" | "n" => is_number,
        "(−a)" => is(-value("a")),
        "(b + a)" => is(value("b") + value("a")),
        "(b − a)" => is(value("b") - value("a")),
        "(b × a)" => is(value("b") * value("a")),
        "|p|" => is(length("p")),
        "|q| = n − 1" => length("q") == value("n") - 1,
        "n > 0" => value("n") > 0,
        "n ≤ 0" => value("n") <= 0,
        "Ω" => phrase == ["Ω"],
        // A stack does not end in the sign of a number.
        "p" | "q" => phrase.last().is_none_or(|word| word != "-"),
        _ => true,
    }
}

#[test]
fn each_step_is_an_instance_of_its_rule() {
    #[rustfmt::skip]
    const INSTRUCTIONS: &[&str] = &[
        "-1", "0", "2", "neg", "+", "-", "*", "depth", "dup", "drop", "swap", "pick", "roll",
        "if [ 1 | dup neg ]", "if [ | if [ drop | ] ]", "while [ 1 - dup ]", "while [ ]",
    ];
    let met = RefCell::new(SortedSet::new());
    let stacks = vec((-2..5i64).prop_map(Int::from), 0..9);
    check_all(500, (vec(select(INSTRUCTIONS), 1..6), stacks), |(instructions, initial)| {
        let source = Source::new(&instructions.join(" "));
        let program = syntax::parse(&source).unwrap();
        let printer = Printer { program: &program, source: &source };
        let show = |config: &Config| match config.is_omega {
            true => Formula::glyph("Ω"),
            false => Formula::list([printer.remaining(config.code, false, usize::MAX), stack(&config.stack)])
                .fenced("⟨", "⟩"),
        };
        let (mut config, holds) = (Config::new(program.start(), initial), Formula::new());
        for _ in 0..30 {
            let before = show(&config);
            let Ok(schema) = config.step(&program).map(Rule::schema) else { break };
            let step = before.infix("→", show(&config));
            let mut parts = vec![(schema.conclusion, &step)];
            parts.extend(schema.conditions.iter().map(|&condition| (condition, &holds)));
            assert!(schema.premises.is_empty() && STACK.matches(&parts), "{} does not match", schema.name);
            met.borrow_mut().insert(schema.name);
        }
    });
    assert_eq!(met.into_inner(), Rule::ALL.map(Rule::name).into());
}
