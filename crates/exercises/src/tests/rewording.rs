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
