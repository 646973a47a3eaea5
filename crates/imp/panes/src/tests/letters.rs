//! No view makes up a letter that the program uses as a name.

use super::{said, trial, viewpoint, with};
use petitpas_core::SortedSet;
use petitpas_notation::Locale;
use petitpas_protocol::Content;
use petitpas_trials::catalogue;
use serde_json::Value;

/// Their names are long, so that any single letter in a view is made up.
const PROGRAMS: [&str; 3] = [
    "func down(num) requires num >= 0 ensures result = 0 variant num do
       if num = 0 then return 0 fi; return 0 * down(num - 1) od
     requires one >= 0 ensures one = 0
     two := down(1) + any(0, 1);
     while one > 0 invariant one >= 0 and two + two + two + two >= 0 variant one do
       one := one - 1; two := two + 1; two := two + 1; two := two + 1 od;
     for two do two := two + 1 od;
     do variant two two > 0 -> two := two - 1 od",
    "new one; new two; one.2 := two; two := null; gc; one.1 := one.2.1 + 1",
    "ensures one = 0 while one > 0 do if any then one := one - 1 else one := one - 2 fi od",
];

fn is_letter(word: &str) -> bool {
    matches!(word.chars().collect::<Vec<_>>()[..], [only] if only.is_alphabetic() && only < 'ↀ' && !"ℕℤ".contains(only))
}

/// The letters of its formulas, and those in their indices.
fn collect(value: &Value, found: &mut SortedSet<String>) {
    match value {
        Value::Object(fields) if fields.contains_key("Letter") => {
            let parts = fields["Letter"].as_array().unwrap().iter().flat_map(Value::as_str);
            let words = parts.flat_map(|part| part.split(|own: char| !own.is_alphabetic() && own != '*'));
            found.extend(words.filter(|word| is_letter(word)).map(String::from));
        }
        Value::Object(fields) => fields.values().for_each(|inner| collect(inner, found)),
        Value::Array(items) => items.iter().for_each(|inner| collect(inner, found)),
        _ => {}
    }
}

/// In the formulas and the sentences of every view, over the first steps of each program after this header.
fn letters_shown(header: &str) -> SortedSet<String> {
    let (mut found, catalogue) = (SortedSet::new(), catalogue(Locale::En));
    for program in PROGRAMS {
        let trial = trial();
        for step in 0..12 {
            let settings = [
                ("typing", "on"),
                ("iterates-of", ["", "wp", "denotation"][step as usize % 3]),
                ("form", ["tree", "list"][step as usize % 2]),
                ("total", "on"),
                ("semantics", if step > 8 { "machine" } else { "" }),
                ("node", if step == 0 { "0" } else { "" }),
            ];
            let mut viewpoint = with(viewpoint(&format!("{header}\n{program}"), step, &[]), &settings);
            viewpoint.document.selection.move_cursor("iterate", (step % 2 == 0).then_some(1));
            viewpoint.document.selection.rule = Some(("steps".into(), "assign".into()));
            for (_, Content { sheet, .. }) in trial.frame(&viewpoint).panes {
                collect(&serde_json::to_value(&sheet).unwrap(), &mut found);
                // A sentence may have a letter of its own. “a” is a word, and quoted examples are program text.
                let words = petitpas_export::plain(&sheet.footer, &catalogue);
                let unquoted =
                    words.split(['“', '”']).step_by(2).flat_map(|part| part.split([' ', ',', '.', '\n']));
                found.extend(
                    unquoted.filter(|word| is_letter(word) && !"aA".contains(word)).map(String::from),
                );
            }
        }
    }
    found
}

#[test]
fn no_view_makes_up_a_letter_that_is_a_name() {
    let usual = letters_shown("");
    assert!(usual.len() > 30, "{usual:?}");
    let names: Vec<&str> = usual.iter().map(String::as_str).collect();
    // The parameters of a `logic` function that nothing uses appear in no view.
    let shown = letters_shown(&format!("logic unused({}) = 0", names.join(", ")));
    let clashes: Vec<&String> = shown.intersection(&usual).collect();
    // Addresses are values, a₁, a₂ and so on, which a run's answer gives by these names.
    assert_eq!(clashes, ["a"]);
}

#[test]
fn each_kind_of_name_takes_its_letter() {
    for source in [
        "s := 1",
        "s1 := 1",
        "func s() do return 1 od skip",
        "func f(s) do return 1 od skip",
        "logic s(n) = n skip",
        "requires s > 0 skip",
        "ensures forall s. s * s >= 0 skip",
        "while x > 0 counting s. x = s do x := x - 1 od",
    ] {
        assert!(said(&viewpoint(source, 0, &["rules"])).contains("⟨skip, σ⟩ → σ"), "{source}");
    }
    assert!(said(&viewpoint("sum := 1", 0, &["rules"])).contains("⟨skip, s⟩ → s"));
    let allocation = said(&viewpoint("new a", 0, &["denotation"]));
    assert!(allocation.contains("⟦new a⟧s = s[a ↦ l, l ↦ (null, null)], l ∉ dom s"), "{allocation}");
}
