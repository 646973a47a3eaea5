//! `petitpas grade`, on files as a class would hand them in.

use serde_json::{Value, json};
use std::process::Command;

const SHEET: &str = "version = 1\n[[exercise]]\nkind = 'wp'\npost = 'y > 0'\nprogram = 'y := x'\npoints = 2\n\
    [[exercise]]\nname = '=2'\nkind = 'input'\nprogram = 'while x > 0 do x := x + 1 od; assert false'";

fn graded(files: &[(&str, Vec<u8>)], options: &[&str]) -> (Option<i32>, String) {
    run("grade", SHEET, files, options)
}

fn run(verb: &str, sheet: &str, files: &[(&str, Vec<u8>)], options: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sheet.toml"), sheet).unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    let output = command
        .args([verb, "sheet.toml"])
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

fn parsed((status, text): (Option<i32>, String)) -> (Option<i32>, Value) {
    (status, serde_json::from_str(&text).unwrap())
}

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn each_subfolder_is_a_student_and_what_is_not_read_is_named() {
    let files = [
        ("class/week 3/A_11_assignsubmission_file/my.answers.json", file("Same", "x > 0", "0")),
        ("class/week 3/A_11_assignsubmission_file/._my.answers.json", vec![0, 5, 22, 7]),
        ("class/week 3/A_11_assignsubmission_file/drafts/notes.txt", vec![]),
        ("class/week 3/B_12_assignsubmission_file/my.answers.JSON", file("Same", "true", "0")),
        ("class/week 3/C_13_assignsubmission_file/answers.pdf", vec![]),
        ("class/__MACOSX/week 3/my.answers.json", vec![]),
        ("class/.DS_Store", vec![]),
    ];
    let (status, marks) = parsed(graded(&files, &["class", "--format", "json"]));
    let rows = [files[0].0, files[3].0, "class/week 3/C_13_assignsubmission_file"];
    assert_eq!((status, column(&marks["students"], "file")), (Some(1), json!(rows)));
    assert_eq!(column(&marks["students"], "score"), json!([3, 1, null]));
    assert_eq!(marks["unread"], json!([files[2].0, files[4].0]));
    let warnings = marks["warnings"].to_string();
    assert!(warnings.contains("answers.pdf") && warnings.contains("Several files give the name Same"));
    assert_eq!(graded(&files[..4], &["class"]).0, Some(0));
}

#[test]
fn a_folder_with_no_answer_file_is_refused() {
    let files = [("class/A/answers.zip", vec![]), ("b.json", file("B", "x > 0", "0"))];
    assert_eq!(graded(&files, &["class"]), (Some(2), String::new()));
    assert_eq!(graded(&files, &["b.json", "class"]), (Some(2), String::new()));
}

#[test]
fn a_sheet_that_may_mean_two_things_fails_its_check_and_marks_nothing() {
    let files = [("a.json", file("A", "x >= 3", "")), ("b.json", file("B", "x >= 8", ""))];
    for (key, status, verdicts) in [
        ("", 1, ["undecided", "undecided"]),
        ("ignore-case = true", 0, ["right", "wrong"]),
        ("ignore-case = false", 0, ["wrong", "right"]),
    ] {
        let sheet =
            format!("version = 1\n[[exercise]]\nkind = 'wp'\nprogram = 'X := X + 5'\npost = 'x >= 8'\n{key}");
        let (checked, report) = parsed(run("sheet", &sheet, &[], &["--format", "json"]));
        assert_eq!((checked, report["warnings"] == json!([])), (Some(status), status == 0), "{key}");
        let marks = parsed(run("grade", &sheet, &files, &[".", "--format", "json"])).1;
        assert_eq!(
            [0, 1].map(|row| &marks["students"][row]["exercises"][0]["verdict"]),
            verdicts.map(Value::from).each_ref()
        );
        assert_eq!(marks["warnings"], report["warnings"]);
    }
}

#[test]
fn a_warning_on_an_answer_is_in_its_row() {
    let marks =
        parsed(graded(&[("a.json", file("A", "x // 2 > 0", "0"))], &["a.json", "--format", "json"])).1;
    let row = &marks["students"][0];
    assert!(row["note"].as_str().unwrap().ends_with("meant: 1."), "{row}");
    assert_eq!(row["exercises"][0]["warnings"].as_array().unwrap().len(), 1);
}
