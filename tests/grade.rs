//! `petitpas grade`, on files as a class would hand them in.

#![cfg(not(target_arch = "wasm32"))]

use serde_json::json;
use std::process::Command;

const SHEET: &str = "version = 1\n[[exercise]]\nkind = 'wp'\npost = 'y > 0'\nprogram = 'y := x'\npoints = 2\n\
    [[exercise]]\nname = '=2'\nkind = 'input'\nprogram = 'while x > 0 do x := x + 1 od; assert false'";

fn graded(files: &[(&str, Vec<u8>)], options: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sheet.toml"), SHEET).unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    let output = command
        .args(["grade", "sheet.toml"])
        .args(options)
        .env("LC_ALL", "C")
        .current_dir(&folder)
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

fn file(student: &str, formula: &str, x: &str) -> Vec<u8> {
    let answers = json!({ "1": { "formula": formula }, "=2": { "input.x": x } });
    json!({ "version": 1, "student": student, "score": 99, "answers": answers }).to_string().into()
}

#[test]
fn a_damaged_file_stops_no_other_and_names_stay_text() {
    let files = [
        ("a.json", file("=1+1", "x >= 1", "0")),
        ("b.json", file("Élève \"B\", 2", "x >= 0", "1")),
        ("c.json", file("C", "", "")[..20].into()),
        ("d.json", vec![0, 159, 146, 150]),
        ("e.json", br#"{"version": 2}"#.into()),
    ];
    let (status, table) = graded(&files, &["a.json", "b.json", "c.json", "d.json", "e.json", "missing.json"]);
    let rows: Vec<&str> = table.split_terminator("\r\n").collect();
    assert_eq!((status, rows.len()), (Some(1), 7));
    assert_eq!(
        rows[0],
        "\u{feff}\"file\",\"student\",\"score\",\"total\",\"undecided\",\"hints\",\"note\",\"1\",\"'=2\""
    );
    assert_eq!(rows[1], r#""a.json","'=1+1",3,3,0,0,"",2,1"#);
    assert_eq!(rows[2], r#""b.json","Élève ""B"", 2",0,3,1,0,"",0,"undecided""#);
    assert!(
        rows[3].starts_with(r#""c.json",,,3,,,"This file is damaged"#) && rows[5].contains("later release")
    );
}

#[test]
fn a_folder_stands_for_its_answer_files_which_are_never_overwritten() {
    let files = [
        ("b.json", file("B", "x > 0", "0")),
        ("a.json", [b"\xef\xbb\xbf", &file("A", "true", "0")[..]].concat()),
    ];
    let (status, table) = graded(&files, &[".", "--locale", "fr"]);
    assert!(
        status == Some(0)
            && table.ends_with("\"A\";1;3;0;0;\"\";0;1\r\n\"./b.json\";\"B\";3;3;0;0;\"\";2;1\r\n"),
        "{table}"
    );
    assert_eq!(graded(&files, &[".", "-o", "a.json"]).0, Some(2));
}
