use super::*;
use petitpas_notation::{Locale, text};

fn refusal(text: &str) -> Diagnostic {
    parse(&Source::new(text)).expect_err(text)
}

#[test]
fn mistakes_are_explained_at_their_place() {
    let mistakes = [
        "1 dupp +",
        "1 2 swp",
        "DRP",
        "3pick",
        "frobnicate",
        "1 2 add",
        "pop",
        "over",
        "2.5 +",
        "5-3",
        "1 +2",
        "–3",
        "1; 2",
        "6 2 /",
        "⟨12 +",
        "if 1 | 2 ]",
        "if { 1 | 2 }",
        "if [ 1 ]",
        "if [ 1 else 2 ]",
        "if [ 1 | 2 | 3 ]",
        "while [ 1 | 2 ]",
        "[ 1 ]",
        "1 ]",
        "dup\nwhile [ 1 -\n  dup // again",
        "if [ while [ 1 ]",
        "while",
        "1 (* open",
        "x := 1",
        "é",
        "🙂",
    ];
    let catalogues = [Locale::En, Locale::Fr].map(petitpas_trials::catalogue);
    let explain = |text: &str| {
        let error = refusal(text);
        let place = Source::new(text).place(error.span.unwrap());
        let mut lines = vec![text.replace('\n', "⏎"), format!("at {}:{}", place.line, place.column)];
        lines.extend(catalogues.iter().map(|catalogue| text::message(&error.message, catalogue)));
        for (span, replacement) in error.fixes.iter().flat_map(|fix| &fix.edits) {
            let mut fixed = text.to_string();
            fixed.replace_range(span.range(), replacement);
            lines.push(format!("→ {}", fixed.replace('\n', "⏎")));
        }
        lines.join("\n  ")
    };
    insta::assert_snapshot!(mistakes.map(explain).join("\n\n"));
}

#[test]
fn every_spelling_is_read() {
    let typed = "\u{feff}⟨12⟩\u{3008}−1\u{3009}\u{2329} 007 \u{232a}<-3>(−4) ⊖⊞⊕⊟⊠⊗× 2+ Dup*\u{a0}- 3 -3 # c\r\nIF[∣]While[/* ] */]";
    let canonical = "12 -1 7 -3 -4 neg + + - * * * 2 + dup * - 3 -3 # c\nif [ | ] while [ /* ] */ ]\n";
    assert_eq!(format(&Source::new(typed)).unwrap(), canonical);
    assert_eq!(parse(&Source::new(" // nothing")).unwrap().start(), None);
}

#[test]
fn a_stack_is_read_as_people_type_it() {
    for text in ["-12 2", "(−12) : 2 : ε", "[-12, 2]", " -12;+2 ", "⟨-12⟩:⟨2⟩:epsilon"] {
        assert_eq!(read_stack(text), Ok(vec![2.into(), (-12).into()]), "{text}");
    }
    assert_eq!([read_stack(""), read_stack("ε")], [Ok(Vec::new()), Ok(Vec::new())]);
    for text in ["1 - 2", "1.5", "ε : 1", "x=1"] {
        assert!(read_stack(text).is_err(), "{text}");
    }
}

#[test]
fn each_limit_is_met_exactly() {
    let nested = |depth| "while [ ".repeat(depth) + &"]".repeat(depth);
    assert!(parse(&Source::new(&nested(limits::NESTING))).is_ok());
    assert_eq!(
        *refusal(&nested(limits::NESTING + 1)).message,
        Message::new("limit-nesting").count("limit", 200)
    );
    assert!(parse(&Source::new(&" ".repeat(limits::SOURCE_BYTES))).is_ok());
    assert_eq!(*refusal(&" ".repeat(limits::SOURCE_BYTES + 1)).message, Message::new("limit-source"));
    assert_eq!(
        *refusal(&"9".repeat(301_030)).message,
        Message::new("limit-integer").count("limit", 1_000_000)
    );
}
