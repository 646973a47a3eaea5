//! Every verb, on every language, in every format: it works, or says why it does not apply.

use std::process::{Command, Stdio};

const FILES: [&str; 5] = [
    "static/examples/sum.imp",
    "static/examples/sum-of-squares.rpl",
    "static/examples/rules-binary.pl",
    "tests/stored/sheet-1.toml",
    "tests/stored/answers-1.json",
];
const FORMATS: [&str; 7] = ["text", "json", "latex", "typst", "svg", "csv", "smtlib"];

fn petitpas(words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    command.args(words).env("LC_ALL", "C").current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// Each verb of the help, with what it cannot go without.
fn commands(file: &'static str) -> Vec<Vec<String>> {
    let help = String::from_utf8(petitpas(&["--help"]).output().unwrap().stdout).unwrap();
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let verbs = listed.filter_map(|line| line.split_whitespace().next()).filter(|verb| *verb != "help");
    let complete = |verb: &str| match verb {
        "export" => ["beamer", "handout", "prolog"].map(|to| format!("export {file} --to {to}")).into(),
        "equiv" => vec![format!("equiv {file} {file}")],
        "grade" => vec![format!("grade {file} {}", FILES[4])],
        "link" => vec![format!("link {file} --base page")],
        "rules" => vec![format!("rules --lang {}", file.rsplit('.').next().unwrap())],
        _ => vec![format!("{verb} {file}")],
    };
    verbs.flat_map(complete).map(|command| command.split(' ').map(String::from).collect()).collect()
}

#[test]
fn each_works_or_says_that_it_does_not_apply() {
    let (mut worked, mut faults) = (0, Vec::new());
    for words in FILES.into_iter().flat_map(commands) {
        for format in FORMATS {
            let output = petitpas(&[]).args(&words).args(["--format", format]).output().unwrap();
            let is_json =
                format != "json" || serde_json::from_slice::<serde_json::Value>(&output.stdout).is_ok();
            let is_answered = match output.status.code() {
                Some(0 | 1) => !output.stdout.is_empty(),
                Some(2) => format == "json" || output.stdout.is_empty() && !output.stderr.is_empty(),
                _ => false,
            };
            worked += usize::from(output.status.code() != Some(2));
            faults.extend(
                (!is_answered || !is_json)
                    .then(|| format!("{words:?} as {format}: {}", String::from_utf8_lossy(&output.stderr))),
            );
        }
    }
    assert!(faults.is_empty() && worked > 130, "{worked} worked\n{}", faults.join("\n"));
}

#[test]
fn a_closed_pipe_is_no_panic() {
    for words in FILES[..4].iter().flat_map(|file| commands(file)).chain([vec!["--help".into()]]) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = petitpas(&[])
            .args(&words)
            .stdout(writer.try_clone().unwrap())
            .stderr(Stdio::from(writer))
            .status()
            .unwrap();
        assert!(matches!(status.code(), Some(0..=2)), "{words:?}");
    }
}
