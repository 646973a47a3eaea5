//! A right answer stays right when it is worded in another way.

use super::*;
use itertools::Itertools;
use kinds::Kind;

/// Each says the same as the text of the blank.
fn rewordings(task: &Task, blank: &str, text: &str) -> Vec<String> {
    let (kind, is_of_stack) = (task.exercise.kind, task.get("language") == "rpl");
    let reversed =
        |text: &str, separator: &str| text.split(separator).collect_vec().into_iter().rev().join(separator);
    let named = blank.split('.').find(|part| part.starts_with(char::is_alphabetic)).unwrap_or_default();
    match (named, kind) {
        ("rule", _) => vec![text.to_uppercase()],
        ("formula" | "invariant" | "middle" | "pre" | "post", _) => {
            vec![
                format!("({text})"),
                format!("true and ({text})"),
                format!("not (not ({text}))"),
                format!("({text}) or 1 < 0"),
            ]
        }
        ("variant", _) => vec![format!("({text}) + 0"), format!("2 * ({text})")]
            .into_iter()
            .filter(|_| kind == Kind::Variant)
            .collect(),
        ("program", Kind::Relation) => {
            vec![
                format!("1 drop {text}"),
                format!("{text} 0 drop"),
                text.replace(" +", " swap +"),
                text.replace("1 -", "-1 +"),
                text.replace(' ', "\n"),
            ]
        }
        ("program", Kind::Program) => vec![
            format!("skip; {text}"),
            format!("spare := 0; {text}; skip"),
            format!("if true then {text} fi"),
        ],
        ("program", _) => {
            vec![format!("% Mine.\n{text}"), text.replace('M', "Other"), format!("{text}\nunused.")]
        }
        ("cases" | "tests", _) => {
            vec![reversed(text, "\n"), format!("{text}\n{text}"), text.replace(" if ", " si ")]
        }
        ("state" | "result", _) if text.contains('=') && !text.contains('(') && !is_of_stack => {
            vec![
                reversed(text, ", "),
                text.replace(" = ", " ↦ "),
                format!("{{{text}}}"),
                text.replace(' ', ""),
            ]
        }
        ("bounds" | "effect" | "cells" | "type", _) => vec![text.replace(", ", ","), format!(" {text} ")],
        _ => Vec::new(),
    }
}

/// `cargo test rewording -- --nocapture` prints the count.
#[test]
fn every_rewording_of_a_solution_is_accepted() {
    let (mut tried, mut refused, mut solutions) = (0, Vec::new(), 0);
    let texts = course_sheets().chain(SHEETS.map(|(sheet, _)| read(sheet)));
    for sheet in texts.map(|text| Sheet::read(&text).unwrap()) {
        for exercise in &sheet.exercises {
            let task = Task::new(&sheet, exercise, "");
            let Some(answers) = solution_of(&task) else { continue };
            solutions += 1;
            for (blank, text) in &answers {
                for other in rewordings(&task, blank, text).into_iter().filter(|other| other != text) {
                    let mut reworded = answers.clone();
                    reworded.insert(blank.clone(), other.clone());
                    let verdict = attempt(&task, &reworded, Effort::Verdict).unwrap().verdict;
                    tried += 1;
                    refused.extend(
                        (verdict != Verdict::Right)
                            .then(|| format!("{} {blank}: {other} is {verdict:?}", exercise.name)),
                    );
                }
            }
        }
    }
    println!("{} of {tried} rewordings of {solutions} solutions are accepted.", tried - refused.len());
    assert!(tried > 200 && refused.is_empty(), "{}", refused.join("\n"));
}

#[test]
fn the_notations_of_a_blackboard_mean_what_they_say() {
    use Verdict::{Right, Wrong};
    let [drop, depth, branch] = ["drop", "depth", "if [ 1 + | drop ]"]
        .map(|program| format!("kind = 'cases'\nprogram = '{program}'"));
    let countdown = "kind = 'denotation'\niterate = 2\nprogram = 'while n > 0 do n := n - 1 od'";
    let state = "kind = 'result'\nprogram = 'a1 := 2; ok := false'";
    let list = "kind = 'typability'\nprogram = 'new x; x.1 := 1'";
    for (keys, blank, text, verdict) in [
        (&*drop, "cases", "a : ε -> ε", Wrong),
        (&drop, "cases", "a : nil -> nil", Wrong),
        (&drop, "cases", "a : p -> p\nε -> Ω\nΩ -> Ω", Right),
        (&drop, "cases", "a : [] -> ε\na : b : p -> b : p", Right),
        (&depth, "cases", "p -> |p| : p", Right),
        (&depth, "cases", "ε -> 0 : ε\na : p -> |p| : a : p", Wrong),
        (&branch, "cases", "c : a : p -> a + 1 : p if c > 0\nc : a : p -> p otherwise", Right),
        (countdown, "cases", "s si n <= 0,\ns[n -> s(n) - 1] si s(n) = 1,\n⊥ sinon.", Right),
        (countdown, "cases", "⊥ if n > 1\ns[n -> 0] if n = 1\ns otherwise", Right),
        (countdown, "cases", "s[n -> 0] if n = 1\ns otherwise", Wrong),
        (state, "state", "a1 = 2 and ok = faux.", Right),
        (state, "state", "a1: 2, ok: vrai", Wrong),
        (list, "type.x", "int list", Right),
        (list, "type.x", "(int list) list", Wrong),
    ] {
        assert_eq!(form_of(keys, &[("answer", "yes"), (blank, text)]).verdict, verdict, "{text}");
    }
}

#[test]
fn a_hoare_proof_is_found_from_the_invariants_and_variants_of_the_program() {
    let division = "requires a >= 0 and b > 0 ensures a = q * b + r and r < b q := 0; r := a; \
        while r >= b invariant a = q * b + r and r >= 0 and b > 0 variant r do r := r - b; q := q + 1 od";
    let maximum = "ensures m >= old(x) if x > y then m := x else m := y fi; assert m >= y";
    for (program, is_total) in [(division, false), (division, true), (maximum, false)] {
        let text =
            format!("version = 2\n[[exercise]]\nkind = 'hoare'\ntotal = {is_total}\nprogram = '{program}'");
        assert_eq!(Sheet::read(&text).unwrap().check().unwrap(), [""; 0], "{text}");
    }
}
