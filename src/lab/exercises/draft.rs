//! "Make this an exercise": a first sheet for what is on the page.

use super::kinds::Kind;
use crate::lab::scene::Outline;
use crate::lab::{Document, Language, Setting, Unset};

pub const EMPTY_SHEET: &str = "version = 1\ntitle = \"\"\n";

#[derive(PartialEq)]
pub struct Draft {
    pub kind: &'static str,
    /// One exercise, to add at the end of a sheet.
    pub text: String,
    /// The catalogue key of what the program lacks for this kind.
    pub lack: Option<&'static str>,
}

/// Each kind for the document's language. `line` is that of the caret.
pub fn drafts(document: &Document, outline: &Outline, line: usize, is_at_end: bool) -> Vec<Draft> {
    use Kind::*;
    let (setup, setting) = (&document.setup, |setting| document.setting(setting).to_string());
    let kinds: &[Kind] = match setup.language {
        Language::Imp => {
            &[Step, Gc, BigStep, Typing, Hoare, Iterate, Wp, Invariant, Variant, Input, Cover, Program]
        }
        Language::Rpl => &[Step, Effect, Relation],
        Language::Pl => &[Step, Rules],
    };
    let input =
        setup.run.given().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ");
    let draft = |&kind: &Kind| {
        let value = |key: &str| match (key, setup.language) {
            ("program", _) => quoted(&format!("{}\n", setup.source.trim_end())),
            ("step", _) if kind == Step => document.step.to_string(),
            ("line", _) if kind == Input => line.to_string(),
            ("iterate", _) => document.lens.iterate.unwrap_or(1).max(1).to_string(),
            ("liberal", _) if !setting(Setting::Liberal).is_empty() => "true".into(),
            ("language", Language::Rpl | Language::Pl) => quoted(setup.language.name()),
            ("input", Language::Imp) => quoted(&input),
            ("choices", Language::Imp) => {
                quoted(&setup.run.picks.iter().map(|(_, pick)| pick.as_str()).collect::<Vec<_>>().join(", "))
            }
            ("semantics", Language::Imp) => quoted(&setting(Setting::Semantics)),
            ("stack", Language::Rpl) => quoted(&setup.run.stack),
            ("query", Language::Pl) => quoted(&setup.run.query),
            ("search", Language::Pl) => quoted(&setting(Setting::Search)),
            ("post", _) => quoted(&setting(Setting::Post)),
            ("method", _) => quoted("kleene"),
            ("goal", _) => quoted("branches"),
            ("requires", _) => quoted("true"),
            ("ensures", _) => quoted("y >= x and y >= -x"),
            ("writes", _) => quoted("y"),
            _ => String::new(),
        };
        let keys = kind.keys().split(' ').map(|key| (key, value(key))).filter(|(_, value)| !value.is_empty());
        let keys: String = keys.map(|(key, value)| format!("{key} = {value}\n")).collect();
        Draft {
            kind: kind.name(),
            text: format!("\n[[exercise]]\nkind = \"{}\"\ntext = \"\"\n{keys}", kind.name()),
            lack: lack(kind, document, outline, is_at_end),
        }
    };
    kinds.iter().map(draft).collect()
}

fn lack(kind: Kind, document: &Document, outline: &Outline, is_at_end: bool) -> Option<&'static str> {
    use Kind::*;
    let (setup, has_contract) = (&document.setup, outline.verdict.is_some());
    let is_of_imp_text = setup.language == Language::Imp && kind != Program;
    // A sheet has no key for these, and its answers would differ from the page's.
    let has_other_options = setup.ignore_case
        || setup.run.unset != Unset::Zero
        || outline.uses_heap && setup.run.gc != Default::default();
    Some(match kind {
        _ if is_of_imp_text && !setup.int_bits.trim().is_empty() => "make-exercise-needs-unbounded",
        _ if is_of_imp_text && has_other_options => "make-exercise-needs-defaults",
        Step if is_at_end => "make-exercise-needs-step",
        Gc if !outline.uses_heap => "make-exercise-needs-gc",
        Iterate | Invariant | Variant if outline.loop_lines.is_empty() => "make-exercise-needs-loop",
        Invariant | Hoare if !has_contract => "make-exercise-needs-contract",
        Wp if !has_contract && document.setting(Setting::Post).is_empty() => "make-exercise-needs-contract",
        Input if outline.inputs.is_empty() && !outline.has_choices => "make-exercise-needs-input",
        Cover if outline.inputs.is_empty() => "make-exercise-needs-input",
        Cover if outline.has_choices => "make-exercise-needs-no-choice",
        _ => return None,
    })
}

/// As a TOML string, and as it is where that is possible. Nothing for an empty text.
fn quoted(text: &str) -> String {
    let is_plain = !text.contains("'''")
        && !text.contains(|letter: char| letter.is_control() && !matches!(letter, '\n' | '\t'));
    match () {
        () if text.is_empty() => String::new(),
        () if is_plain && text.ends_with('\n') => format!("'''\n{text}'''"),
        () => serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f"),
    }
}
