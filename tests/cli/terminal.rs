//! What the command line prints for a person to read.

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
fn fmt_checks_and_rewrites_a_file_but_never_a_broken_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("p.imp");
    let fmt = |option| petitpas(&format!("fmt '{}' {option}", path.display())).output().unwrap();
    std::fs::write(&path, b"\xe9t\xe9 = 1 # un\r\n").unwrap();
    assert_eq!((fmt("").stdout, fmt("--check").status.code()), ("été := 1 // un\n".into(), Some(1)));
    assert_eq!((fmt("--write").status.code(), fmt("--check").status.code()), (Some(0), Some(0)));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "été := 1 // un\n");
    std::fs::write(&path, "x := ").unwrap();
    assert_eq!(fmt("--write").status.code(), Some(2));
    assert_eq!(
        (std::fs::read(&path).unwrap(), folder.path().read_dir().unwrap().count()),
        (b"x := ".into(), 1)
    );
}

#[test]
fn the_examples_give_the_same_results_however_they_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let results = |name: &str, bytes: &[u8]| {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        let verbs = if name.ends_with(".pl") {
            ["query", "query --search fair --fuel 500"]
        } else {
            ["run --fuel 500", "analyze"]
        };
        verbs.map(|verb| {
            petitpas(&format!("{verb} {name} --format json")).current_dir(&folder).output().unwrap().stdout
        })
    };
    for example in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/examples")).unwrap() {
        let (name, path) =
            example.map(|file| (file.file_name().into_string().unwrap(), file.path())).unwrap();
        let comment = if name.ends_with(".pl") { "%" } else { "//" };
        let text = format!("{comment} déjà\n{}", std::fs::read_to_string(path).unwrap());
        let utf16 =
            |order: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(order).collect();
        let french = text.replace(" :=", "\u{a0}:=").replace('\n', "\r\n");
        let saved: [Vec<u8>; 5] = [
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r").into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            encoding_rs::WINDOWS_1252.encode(&french).0.into(),
        ];
        let clean = results(&name, text.as_bytes());
        assert!(clean[0].starts_with(b"{\"") && !clean[0].starts_with(b"{\"error"));
        assert!(saved.iter().all(|bytes| results(&name, bytes) == clean), "{text}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = petitpas("trace long-loop.imp --input n=10000 --format json").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

/// `script` lends the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn a_long_run_shows_its_progress_on_a_terminal_and_can_be_stopped() {
    use std::io::Read;
    let run = r#"echo 'while true do x := x + 1 od' | "$PETITPAS" run - --fuel 1000000000000"#;
    // A job in the background inherits a deafness to Ctrl+C.
    let mut child = Command::new("env")
        .args(["--default-signal=INT", "timeout", "120", "script"])
        .args(["--quiet", "--return", "--command", run, "/dev/null"])
        .envs([("PETITPAS", env!("CARGO_BIN_EXE_petitpas")), ("LC_ALL", "C"), ("SHELL", "/bin/sh")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut screen, mut shown) = (child.stdout.take().unwrap(), Vec::new());
    while !shown.ends_with(b"stops.") {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    child.stdin.as_mut().unwrap().write_all(b"\x03").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    let shown = String::from_utf8(shown).unwrap();
    assert!(shown.contains(" steps in ") && shown.ends_with(" s. Ctrl+C stops."), "{shown}");
}
