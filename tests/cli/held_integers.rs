//! One budget covers the long integers of a run, wherever it holds them and whatever the semantics.

use serde_json::Value;
use std::process::Command;

/// It gives g 65,537 bits, so the budget has room for 12,206 such integers.
const START: &str = "g := 2; for 16 do g := g * g od;";

/// The JSON of a run, which must be the same under each semantics, but for the machine's count of steps.
fn run(functions: &str, main: &str) -> Value {
    let answers = ["sos", "natural", "denotational", "machine"].map(|own| answer(functions, main, own));
    for (answer, field) in answers.iter().flat_map(|answer| ["outcome", "state"].map(|field| (answer, field)))
    {
        assert!(answer[field] == answers[0][field], "{field} differs for {functions} {main}");
    }
    assert!(answers[..3].iter().all(|answer| answer["steps"] == answers[0]["steps"]), "{functions} {main}");
    answers[0].clone()
}

fn answer(functions: &str, main: &str, semantics: &str) -> Value {
    let file = tempfile::Builder::new().suffix(".imp").tempfile().unwrap();
    std::fs::write(&file, format!("global g {functions} {START} {main}")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    let output = command.arg("run").arg(file.path()).args(["--semantics", semantics, "--format", "json"]);
    serde_json::from_slice(&output.output().unwrap().stdout).unwrap()
}

/// `f` recurses to this depth, and holds one long integer in each frame.
fn holders(depth: usize) -> [(String, String); 4] {
    let function = |parameters: &str, body: &str| {
        format!("func f({parameters}) do if n = {depth} then return 0 else {body} fi od")
    };
    [
        (function("n, a", "return f(n + 1, a + 1)"), "x := f(0, g)".into()),
        (function("n", "a := g + n; return f(n + 1)"), "x := f(0)".into()),
        (function("n", "return (g + n) * f(n + 1)"), "x := f(0)".into()),
        (function("n", "for g do return f(n + 1) od"), "x := f(0)".into()),
    ]
}

#[test]
fn parameters_locals_operands_and_counters_are_counted() {
    for (function, main) in holders(12_300) {
        assert_eq!(run(&function, &main)["outcome"], "limit", "{function}");
    }
}

#[test]
fn each_is_counted_once_and_given_back_on_return() {
    for (function, main) in holders(12_100) {
        assert_eq!(run(&function, &format!("for 2 do {main} od"))["outcome"], "done", "{function}");
    }
}

#[test]
fn cells_and_frames_share_the_budget() {
    let (function, main) = &holders(12_200)[0];
    for (cells, outcome) in [(2, "done"), (8, "limit")] {
        assert_eq!(run(function, &format!("for {cells} do new p; p.1 := g od; {main}"))["outcome"], outcome);
    }
    assert_eq!(run(function, &format!("for 8 do new p; p.1 := g od; gc; {main}"))["outcome"], "done");
}

#[test]
fn so_do_the_arguments_of_one_call() {
    let parameters: Vec<String> = (0..12_300).map(|number| format!("a{number}")).collect();
    let function = format!("func f({}) do return 0 od", parameters.join(", "));
    // The last one would fault, if the run went on to compute them all.
    let main = format!("x := f({}1 / 0)", "g + 1, ".repeat(12_299));
    assert_eq!(run(&function, &main)["outcome"], "limit");
}

/// Their configuration shows each call with its arguments, so they hold one that the function has overwritten.
#[test]
fn small_steps_also_count_the_arguments_that_were_passed() {
    let function = "func f(n, a) do a := 0; if n = 12300 then return 0 else return f(n + 1, g + n) fi od";
    assert_eq!(answer(function, "x := f(0, g)", "sos")["outcome"], "limit");
}
