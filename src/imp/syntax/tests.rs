use super::*;
use crate::base::{Catalogue, Locale};
use crate::imp::views::Printer;
use crate::notation::text;

fn parsed(text: &str) -> Result<Program, Diagnostic> {
    parse(&Source::new(text))
}

fn refusal(text: &str, locale: Locale) -> String {
    let (source, catalogue) = (Source::new(text), Catalogue::new(locale));
    let Diagnostic { span, message, related } =
        parse(&source).err().unwrap_or_else(|| panic!("{text} was accepted"));
    let place = source.place(span.unwrap());
    let note = related.map(|(_, note)| format!(" {}", text::message(&note, &catalogue))).unwrap_or_default();
    format!("{}:{} {}{note}", place.line, place.column, text::message(&message, &catalogue))
}

/// Printed back with only the parentheses that its tree needs.
fn reprinted(expression: &str) -> String {
    let source = Source::new(&format!("r := {expression}"));
    let program = parse(&source).unwrap();
    let formula = Printer::for_text(&program, &source).expression(program[program.main].expressions()[0]);
    text::formula(&formula, &Catalogue::new(Locale::En))
}

#[test]
fn operators_bind_and_group_as_the_manual_says() {
    for (written, printed) in [
        ("((a - b) - c)", "a - b - c"),
        ("a - (b - c)", "a - (b - c)"),
        ("((-a) * b) + (c % d)", "-a * b + c % d"),
        ("-(a * b)", "-(a * b)"),
        ("not a = b and c or d", "not (a = b) and c or d"),
        ("a and (b or c)", "a and (b or c)"),
        ("(a < b) = c", "(a < b) = c"),
        ("0 <= i <= n", "0 <= i <= n"),
        ("a\n- b /* c */ - any", "a - b - any"),
    ] {
        assert_eq!(reprinted(written), printed);
    }
}

#[test]
fn a_call_opens_on_the_line_of_its_name() {
    let program = parsed("func f(a) do return a od\nx := f\n(y := 1); z := f (2); t := any\n(skip)").unwrap();
    assert_eq!(program.sequence(program.main).filter(|&id| program.stmt_calls(id)).count(), 1);
    assert_eq!(program.sequence(program.main).count(), 5);
}

#[test]
fn inputs_are_the_variables_that_can_be_read_first() {
    let inputs = |text| {
        let program = parsed(text).unwrap();
        program.inputs.iter().map(|&var| program.name(var)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(inputs("x := 1; y := x + y"), "y");
    assert_eq!(inputs("if a then x := 1; y := 1 else x := 2 fi; z := x + y"), "a y");
    assert_eq!(inputs("while a do x := 1 od; z := x"), "a x");
    assert_eq!(inputs("global g, h func f() do h := g; return 0 od x := f() + h"), "g");
    assert_eq!(inputs("global g func f() do g := 1; return 0 od x := false and f(); y := g"), "g");
}

#[test]
fn a_comment_that_looks_like_a_division_gets_a_warning() {
    let warns = |text| !parsed(text).unwrap().warnings.is_empty();
    assert!(warns("m := n // 2") && warns("m := (a + b) // k;\nk := 1") && warns("m := n // 2 + 1"));
    assert!(
        !warns("m := n // half of it")
            && !warns("m := n; // 2")
            && !warns("m := n // 2 is next")
            && !warns("m := n // m = n")
    );
}

#[test]
fn limits_are_exact() {
    let nested = |depth: usize| format!("{}skip{}", "while x do ".repeat(depth), " od".repeat(depth));
    let sum = |operators: usize| format!("x := 1{}", " + 1".repeat(operators));
    let formulas = format!("{}skip", "{ if a then forall k. k else (if b then 1 else 2) }".repeat(500));
    let checks = move || {
        assert!(parsed(&nested(200)).is_ok() && parsed(&sum(1000)).is_ok() && parsed(&formulas).is_ok());
        assert!(parsed(&"if x then y := 1 fi;\n".repeat(10_000)).is_ok());
        assert!(refusal(&nested(201), Locale::En).contains("limit of 200"));
        assert!(refusal(&sum(1001), Locale::En).contains("limit of 1000"));
        assert!(refusal(&format!("x := {}1", "-".repeat(100_000)), Locale::En).contains("limit of 1000"));
        assert!(
            refusal(&format!("{{ {}1 }}", "forall k. if a then 1 else ".repeat(5_000)), Locale::En)
                .contains("limit of 200")
        );
        assert!(refusal(&format!("x := {}", "9".repeat(310_000)), Locale::En).contains("1,000,000 bits"));
        assert!(refusal(&" ".repeat((1 << 20) + 1), Locale::En).contains("1 MB"));
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(checks).unwrap().join().unwrap();
}

#[test]
fn errors_in_a_students_words() {
    let mistakes = [
        "x := 1;\ny := x + ;",
        "x = 3",
        "if x := 3 then skip fi",
        "if x == 3 then skip fi",
        "while x < 3 do\n  x := x + 1",
        "if x then y := 1 od",
        "if x > 0 y := 1 fi",
        "while x skip od",
        "if x -> skip [] y skip fi",
        "x := 1 y := 2",
        "x := 3 4",
        "x := 1 fi",
        "whlie x do skip od",
        "x := (1 + 2",
        "x := 1.5",
        "x := 2x",
        "do := 3",
        "var x : real",
        "x := 1 /* never closed",
        "x := f(1)",
        "func f(a, b) do return a od x := f(1)",
        "func f(a, a) do return a od",
        "logic f(a) = a x := f(1)",
        "return 1",
        "x := a => b",
        "new x; y := x.1.2",
    ];
    let explained =
        |text: &str| format!("{text}\n  {}\n  {}\n", refusal(text, Locale::En), refusal(text, Locale::Fr));
    insta::assert_snapshot!(mistakes.map(explained).join("\n"));
}
