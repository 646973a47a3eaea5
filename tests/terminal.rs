//! What the command line prints for a person to read.

#![cfg(not(target_arch = "wasm32"))]

use std::io::Write;
use std::process::{Command, Stdio};

fn petitpas(command: &str) -> Command {
    let mut process = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    process
        .args(shlex::split(command).unwrap())
        .env("LC_ALL", "C")
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/examples"));
    process.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    process
}

fn session(command: &str, input: &str) -> String {
    let mut child = petitpas(command).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    format!(
        "$ petitpas {command}\n{}{}[exit {}]\n",
        text(output.stderr),
        text(output.stdout),
        output.status.code().unwrap()
    )
}

#[test]
fn each_verb_as_text() {
    let commands = [
        "run factorial.imp --input x=25",
        "run division.imp --input n=3",
        "run gcd.imp",
        "trace factorial.imp --input x=2",
        "trace recursion.imp --input n=2 --from 7 --count 4",
        "trace diverge.imp --input x=1",
        "tree factorial.imp --input x=2",
        "tree long-loop.imp --input n=10000 --at 20004",
        "tree division.imp --input n=3 --expressions",
        "analyze narrowing.imp",
        "analyze threshold.imp --locale fr",
    ];
    insta::assert_snapshot!(commands.map(|command| session(command, "")).join("\n"));
}

#[test]
fn an_error_shows_its_line_and_the_opener() {
    insta::assert_snapshot!(session("run -", "été := 1;\nwhile été < 3 do\n  été := été + 1\nfi"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = petitpas("trace long-loop.imp --input n=10000 --format json").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
