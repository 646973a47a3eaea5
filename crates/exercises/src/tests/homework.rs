//! A sheet through its life: written, corrected, handed in and marked.

use super::*;
use petitpas_protocol::worksheet::editing::{Change, empty_sheet};
use petitpas_protocol::worksheet::marks::{
    HandMark, HandMarks, Handed, MAX_FILE_BYTES, Row, Status, Summary,
};

const DOUBLE: &str =
    "[[exercise]]\nkind = 'wp'\ntext = 'Find teh precondition.'\nprogram = 'y := 2 * x'\npost = 'y > 4'\n";
const DIVIDE: &str = "[[exercise]]\nkind = 'input'\nprogram = 'y := 1 / (x - 3)'\n";
const SUM: &str = "[[exercise]]\nkind = 'result'\nprogram = 'z := 1 + 2'\n";

fn sheet(exercises: &[&str]) -> String {
    format!("version = 1\ntitle = 'Week 1'\n{}", exercises.concat())
}

fn work(text: &str, student: &str, answers: &[(&str, &str, &str)]) -> Work {
    let mut work = Work { student: student.into(), ..Work::on(text) };
    for &(name, blank, typed) in answers {
        work.answers.entry(name.into()).or_default().insert(blank.into(), typed.into());
    }
    work
}

fn graded(text: &str, work: &Work) -> Row {
    Grader::new(Sheet::read(text).unwrap().into(), Locale::En)
        .grade("a.json", Ok(serde_json::to_string(work).unwrap()))
}

fn answered() -> Work {
    work(&sheet(&[DOUBLE, DIVIDE]), "A", &[("1", "formula", "x > 2"), ("2", "input.x", "3")])
}

fn notes(row: &Row) -> String {
    row.remarks().iter().map(|note| text::message(note, &petitpas_trials::catalogue(Locale::En))).collect()
}

#[test]
fn answers_follow_their_exercises_through_a_correction() {
    let mended = DOUBLE.replace("teh", "the");
    for (exercises, points, note) in [
        (vec![&*mended, DIVIDE], vec![1.0, 1.0], ""),
        (vec![SUM, DOUBLE, DIVIDE], vec![0.0, 1.0, 1.0], "not on the student’s sheet: 1."),
        (vec![DIVIDE, DOUBLE], vec![1.0, 1.0], ""),
        (vec![DIVIDE], vec![1.0], "no longer has: 1."),
        (vec![&*DOUBLE.replace("y > 4", "y > 6"), DIVIDE], vec![0.0, 1.0], "answered: 1 (post)."),
    ] {
        let row = graded(&sheet(&exercises), &answered());
        assert_eq!(row.cells.iter().map(|cell| cell.points()).collect::<Vec<_>>(), points, "{exercises:?}");
        assert!(notes(&row).ends_with(note) && notes(&row).is_empty() == note.is_empty(), "{}", notes(&row));
    }
}

#[test]
fn work_is_carried_to_a_version_of_its_sheet_and_to_no_other() {
    let carried = |text: &str, student| {
        Sheet::read(text).unwrap().carry_all(&[answered()], student).pop().map(|(_, work)| work)
    };
    let own = carried(&sheet(&[&DIVIDE.replace('3', "4")]), None).unwrap();
    assert_eq!(
        (own.filled("1"), &own.changed["1"][..]),
        (vec![("input.x", "3")], &["program".to_string()][..])
    );
    assert_eq!(own.set_aside["1"]["formula"], "x > 2");
    assert_eq!(carried(&sheet(&[SUM]), None), None);
    assert_eq!(
        [Some(" a"), Some("B")].map(|student| carried(&sheet(&[DOUBLE, DIVIDE]), student).is_some()),
        [true, false]
    );
}

#[test]
fn a_name_draws_the_same_numbers_however_its_accents_are_encoded() {
    let sheet = Sheet::read(&sheet(&[&format!("{SUM}vary.n = '1..1000000'")])).unwrap();
    let [composed, decomposed, other] =
        ["Zo\u{e9}", "zoe\u{301}", "Zoe"].map(|name| Task::new(&sheet, &sheet.exercises[0], name).numbers);
    assert!(composed == decomposed && composed != other);
}

#[test]
fn partial_credit_is_given_only_where_the_sheet_asks_for_it() {
    let exercises = "[[exercise]]\nkind = 'big-step'\npoints = 3\nprogram = 'x := 1; y := 2'\n\
        [[exercise]]\nkind = 'iterate'\npoints = 2\nprogram = 'x := 0; while x < 9 do x := x + 2 od'";
    let answers = [
        ("1", "1.rule", "seq"),
        ("1", "1.1.rule", "assign"),
        ("1", "1.1.state", "x = 1"),
        ("1", "1.2.rule", "assign"),
        ("1", "1.2.state", "x = 1, y = 3"),
        ("2", "bounds.x", "[0, 5]"),
    ];
    let cells = |keys: &str| {
        let row = graded(&format!("version = 1\n{keys}\n{exercises}"), &work("", "", &answers));
        row.cells.iter().map(|cell| (cell.points(), cell.status())).collect::<Vec<_>>()
    };
    assert_eq!(cells(""), [(0.0, Status::Wrong); 2]);
    assert_eq!(cells("partial = true\nimprecise = 25"), [(2.0, Status::Partly), (0.5, Status::Partly)]);
}

#[test]
fn wrong_answers_are_grouped_by_their_first_mistake() {
    let text = sheet(&[DOUBLE]);
    let rows = ["x > 2", "x > 5", "x > 0", "x > 1", ""]
        .map(|formula| graded(&text, &work(&text, formula, &[("1", "formula", formula)])));
    let summary = Summary::of(rows.iter(), 0);
    assert_eq!(
        (summary.rate(), summary.counts, summary.mistakes),
        (20, [1, 0, 3, 0, 1], vec![vec![2, 3], vec![1]])
    );
}

#[test]
fn a_mark_by_hand_survives_a_correction_but_not_another_answer() {
    let (mut marks, first) = (HandMarks::default(), graded(&sheet(&[DOUBLE, DIVIDE]), &answered()));
    marks.set(HandMark { points: Some(0.5), comment: "Why?".into(), ..first.cells[0].by_hand.clone() });
    let mut again = graded(&sheet(&[SUM, DOUBLE, DIVIDE]), &answered());
    marks.apply(&mut again);
    assert_eq!((again.score(), again.cells[1].by_hand.comment.as_str()), (1.5, "Why?"));
    let mut other =
        graded(&sheet(&[DOUBLE, DIVIDE]), &work(&answered().sheet, "A", &[("1", "formula", "x >= 3")]));
    marks.apply(&mut other);
    assert!(other.score() == 1.0 && notes(&other).contains("another answer"));
}

#[test]
fn a_students_text_stays_text_in_the_table_and_in_the_feedback() {
    let (text, catalogue) =
        (sheet(&[DOUBLE, "[[exercise]]\nkind = 'free-text'"]), petitpas_trials::catalogue(Locale::En));
    let hostile = "=</p><script>alert(\"1\")</script>";
    let row = graded(&text, &work(&text, hostile, &[("1", "formula", hostile), ("2", "text", hostile)]));
    let sheet = Sheet::read(&text).unwrap();
    let (name, page) = feedback(&sheet, 0, &row, &catalogue);
    assert!(
        !name.contains(['/', '<'])
            && !page.contains("<script")
            && page.matches("&lt;script&gt;").count() >= 3,
        "{page}"
    );
    assert!(csv(&sheet, &[row], &catalogue).contains("\"'=</p><script>alert(\"\"1\"\")</script>\""));
}

#[test]
fn each_flawed_member_of_an_archive_gets_a_row_and_the_others_are_read() {
    let members = [
        ("a/x.json", "{}".into()),
        ("b/x.json", " ".repeat(MAX_FILE_BYTES + 1)),
        ("c/x.pdf", "".into()),
        ("__MACOSX/a/._x.json", "".into()),
    ];
    let bytes = archive(&members.map(|(name, text)| (name.into(), text)));
    let handed = [
        ("all.zip", bytes.clone()),
        ("cut.zip", bytes[..bytes.len() / 2].into()),
        ("none.zip", archive(&[])),
    ];
    let class = class("", handed.map(|(name, bytes)| (name.into(), Handed::Archive(bytes))).into());
    let rows: Vec<_> = class
        .files
        .iter()
        .map(|(path, content)| {
            (path.as_str(), content.as_ref().map_or_else(|flaw| flaw.key(), String::as_str))
        })
        .collect();
    let wanted = [
        ("all.zip/a/x.json", "{}"),
        ("all.zip/b/x.json", "answers-too-large"),
        ("all.zip/c", "answers-none-here"),
        ("cut.zip", "archive-damaged"),
        ("none.zip", "answers-none-inside"),
    ];
    assert_eq!((rows, &class.unread[..]), (wanted.into(), &["all.zip/c/x.pdf".to_string()][..]));
}

#[test]
fn every_kind_starts_valid_and_each_of_its_fields_has_its_words() {
    let changes = kinds::Kind::all().map(|kind| Change::Add(kind.name().into())).collect();
    let (text, form) = amend(&empty_sheet("a"), changes, false).unwrap();
    assert_eq!(form.exercises.len(), kinds::Kind::all().count());
    Sheet::read(&text).unwrap().check().unwrap();
    for locale in [Locale::En, Locale::Fr] {
        let catalogue = petitpas_trials::catalogue(locale);
        let work = Work {
            hints: form.exercises.iter().map(|own| (own.name.clone(), 2)).collect(),
            ..Work::on(&text)
        };
        for audience in [Audience::Author, Audience::Solutions] {
            let review =
                Reviewer::default().review(&Submission { work: work.clone(), locale, audience }).unwrap();
            assert_eq!(review.warnings.iter().map(said).collect::<Vec<_>>(), [""; 0]);
            assert!(petitpas_export::plain(&review.blocks(), &catalogue).contains("24. "));
            assert!(
                review
                    .exercises
                    .iter()
                    .flat_map(|shown| &shown.hints)
                    .all(|hint| !text::message(hint, &catalogue).is_empty())
            );
        }
        let mut keys: SortedSet<&str> = form
            .exercises
            .iter()
            .flat_map(|own| &own.fields)
            .chain(&form.fields)
            .map(|field| field.key.as_str())
            .collect();
        keys.retain(|key| {
            !catalogue.has(&format!("field-{key}")) && !catalogue.has(&format!("option-{key}"))
        });
        assert_eq!(keys, SortedSet::new());
    }
}

#[test]
fn the_form_keeps_comments_and_identities_and_students_get_no_solution() {
    let set =
        |key: &str, value: &str| Change::Set { exercise: Some(0), key: key.into(), value: value.into() };
    let solution = Change::Solve(1, [("formula".into(), "x >= 3".into())].into());
    let changes =
        vec![Change::Move { from: 0, to: 1 }, set("title", "\"'''\\"), set("points", "4"), solution];
    let (text, _) = amend(&sheet(&[DOUBLE, "# The hard one.\n", DIVIDE]), changes, false).unwrap();
    let edited = Sheet::read(&text).unwrap();
    assert!(
        text.contains("# The hard one.") && edited.exercises[0].title.get(Locale::Fr) == "\"'''\\",
        "{text}"
    );
    assert_eq!(graded(&text, &answered()).score(), 5.0);
    let review = |text: &str| {
        Reviewer::default()
            .review(&Submission { work: Work::on(text), locale: Locale::En, audience: Audience::Author })
            .unwrap()
    };
    assert!(
        review(&text).exercises[1].is_confirmed && !review(&text).for_students.unwrap().contains("x >= 3")
    );
    assert_eq!(review(&text.replace("x >= 3", "x >= 4")).warnings[0].message.key(), "sheet-solution-wrong");
}

#[test]
fn a_text_is_markdown_from_version_2_and_a_varying_name_is_its_number() {
    let shown = |version: u8, words: &str| {
        let text = format!(
            "version = {version}\n[[exercise]]\nkind = 'free-text'\nvary.n = '7..7'\ntext = '''{words}'''"
        );
        let review = Reviewer::default()
            .review(&Submission { work: Work::on(&text), locale: Locale::En, audience: Audience::Author })
            .unwrap();
        let warnings = review.warnings.iter().map(|warning| warning.message.key()).collect::<String>();
        (
            petitpas_export::plain(&review.exercises[0].question, &petitpas_trials::catalogue(Locale::En))
                .trim()
                .to_string(),
            warnings,
        )
    };
    for (version, words, wanted, warning) in [
        (1, "Pay $n, *or* $m$.", "Pay 7, *or* $m$.", ""),
        (2, "Take $n *turns* while $x \\le 2$.", "Take 7 turns while x ≤ 2.", ""),
        (2, "<b>Go</b>, for \\$5.", "<b>Go</b>, for $5.", ""),
        (2, "So $a~b\\ c$.", "So a\u{a0}b\u{a0}c.", ""),
        (2, "Pay $m.", "Pay $m.", "sheet-lone-dollar"),
        (2, "Take 2*x*y.", "Take 2xy.", "sheet-stars"),
        (2, "So $\\nosuch$.", "So \\nosuch.", "sheet-bad-formula"),
    ] {
        assert_eq!(shown(version, words), (wanted.into(), warning.into()));
    }
}

#[test]
fn a_sheet_in_format_2_and_marks_in_format_1_open_whole() {
    let text = read("tests/stored/sheet-2.toml");
    assert_eq!(Sheet::read(&text).unwrap().check(), Ok(vec![]));
    let mut row = graded(
        &text,
        &work(
            &text,
            "Student É",
            &[("why", "text", "Each bound moves once."), ("square", "choice.1", "true")],
        ),
    );
    HandMarks::read(&read("tests/stored/marks-1.json")).unwrap().apply(&mut row);
    assert_eq!((row.score(), row.cells[2].by_hand.comment.as_str()), (2.5, "Say where it moves to."));
}

#[test]
fn a_name_for_an_initial_value_is_refused_where_case_is_ignored() {
    for keys in [
        "kind = 'program'\nrequires = 'x = X and y = Y'\nensures = 'x = Y and y = X'\nwrites = 'x, y'",
        "kind = 'hoare'\nprogram = '{x = X} x := x + 1 {x > X}'",
    ] {
        let sheet = Sheet::read(&format!("version = 2\n[[exercise]]\nignore-case = true\n{keys}")).unwrap();
        assert_eq!(sheet.check().unwrap_err().message.key(), "sheet-merged-names");
    }
}

#[test]
fn what_holds_of_any_program_earns_no_partial_credit() {
    let hoare = "kind = 'hoare'\npartial = true\nprogram = '{x = 0} x := x + 1; y := x {y = 1}'";
    let clauses = "kind = 'clauses'\npartial = true\nqueries = \"?- p(a).\\ntrue.\\n?- p(b).\\nfalse.\"";
    let from = |pre, post| {
        [("1.rule", "conseq"), ("1.pre", pre), ("1.post", post), ("1.1.rule", "seq"), ("1.1.middle", pre)]
            .into_iter()
            .chain([("1.1.1.rule", "assign"), ("1.1.2.rule", "assign")])
            .collect::<Vec<_>>()
    };
    let copy = [("1.rule", "conseq"), ("1.pre", "x = 0"), ("1.post", "y = 1"), ("1.1.rule", "assign")];
    for (keys, answers) in [
        (hoare, &from("false", "false")[..]),
        (hoare, &from("true", "true")),
        (hoare, &copy),
        (clauses, &[("program", "p(c).")]),
    ] {
        assert_eq!(form_of(keys, answers).credit, 0.0, "{answers:?}");
    }
}

#[test]
fn numbers_that_have_no_answer_or_that_a_correction_has_changed_are_left_undecided() {
    let verdict = |answered: &str, marked: &str| {
        let text = |range| {
            sheet(&[&format!(
                "[[exercise]]\nkind = 'input'\nvary.k = '{range}'\nprogram = 'y := 1 / (x * x + 1 - $k)'"
            )])
        };
        graded(&text(marked), &work(&text(answered), "A", &[("1", "input.x", "0")])).cells[0].verdict
    };
    assert_eq!([verdict("1..1", "1..1"), verdict("2..2", "2..2")], [Verdict::Right, Verdict::Wrong]);
    assert_eq!([verdict("0..0", "0..0"), verdict("1..1", "2..2")], [Verdict::Undecided; 2]);
}

#[test]
fn a_mark_by_hand_keeps_its_share_when_the_points_change() {
    let mut cell = graded(&sheet(&[&format!("{DOUBLE}points = 3\n"), DIVIDE]), &answered()).cells.remove(0);
    (cell.by_hand.points, cell.by_hand.out_of) = (Some(1.0), Some(2.0));
    assert_eq!(cell.points(), 1.5);
}
