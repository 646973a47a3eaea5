//! "Make this an exercise": a first sheet for what is on the page.

use crate::prelude::*;
use petitpas_imp_panes::options::{GC, INT_BITS, POST, UNSET};
use petitpas_protocol::options::{IGNORE_CASE, ITERATE};
use petitpas_protocol::worksheet::Draft;
use petitpas_protocol::{Document, Outline};

/// Each kind for the document's language, whose options are `table`. `line` is that of the caret.
pub fn drafts(
    document: &Document,
    table: &[OptionRow],
    outline: &Outline,
    line: usize,
    is_at_end: bool,
) -> Vec<Draft> {
    use Kind::*;
    let (language, options) = (&*document.language, &document.options);
    let kinds: &[Kind] = match language {
        "imp" => &[Step, Gc, BigStep, Typing, Hoare, Iterate, Wp, Invariant, Variant, Input, Cover, Program],
        "rpl" => &[Step, Effect, Relation],
        "pl" => &[Step, Rules],
        _ => &[],
    };
    let input = document.given().map(|(name, value)| format!("{name}={value}")).join(", ");
    let picks = document.picks.iter().map(|(_, pick)| pick.as_str()).join(", ");
    let draft = |&kind: &Kind| {
        let value = |key: &str| match (key, kind.options(table).find(|row| row.name == key)) {
            (_, Some(row)) if options.is_on(row) => "true".into(),
            (_, Some(row)) => quoted(options.text(row)),
            ("program", _) => quoted(&format!("{}\n", document.source.trim_end())),
            ("step", _) if kind == Step => document.step.to_string(),
            ("line", _) if kind == Input => line.to_string(),
            ("iterate", _) => document.cursor(ITERATE).unwrap_or(1).max(1).to_string(),
            ("language", _) if language != "imp" => quoted(language),
            ("input", _) if language == "imp" => quoted(&input),
            ("choices", _) if language == "imp" => quoted(&picks),
            ("method", _) => quoted("kleene"),
            ("goal", _) => quoted("branches"),
            ("requires", _) => quoted("true"),
            ("ensures", _) => quoted("y >= x and y >= -x"),
            ("writes", _) => quoted("y"),
            _ => String::new(),
        };
        let keys =
            kind.keys().into_iter().map(|key| (key, value(key))).filter(|(_, value)| !value.is_empty());
        let keys: String = keys.map(|(key, value)| format!("{key} = {value}\n")).collect();
        Draft {
            kind: kind.name().into(),
            text: format!("\n[[exercise]]\nkind = \"{}\"\ntext = \"\"\n{keys}", kind.name()),
            lack: lack(kind, document, outline, is_at_end).map(String::from),
        }
    };
    kinds.iter().map(draft).collect()
}

fn lack(kind: Kind, document: &Document, outline: &Outline, is_at_end: bool) -> Option<&'static str> {
    use Kind::*;
    let (options, has_contract) = (&document.options, outline.verdict.is_some());
    let is_of_imp_text = document.language == "imp" && kind != Program;
    let uses_heap = !outline.idle_options.iter().any(|name| name == GC.name);
    // A sheet has no key for these, and its answers would differ from the page's.
    let has_other_options = options.is_on(IGNORE_CASE)
        || options.choice(UNSET) != "zero"
        || uses_heap && options.choice(GC) != "max";
    Some(match kind {
        _ if is_of_imp_text && !options.text(INT_BITS).trim().is_empty() => "make-exercise-needs-unbounded",
        _ if is_of_imp_text && has_other_options => "make-exercise-needs-defaults",
        Step if is_at_end => "make-exercise-needs-step",
        Gc if !uses_heap => "make-exercise-needs-gc",
        Iterate | Invariant | Variant if outline.loop_lines.is_empty() => "make-exercise-needs-loop",
        Invariant | Hoare if !has_contract => "make-exercise-needs-contract",
        Wp if !has_contract && !options.has(POST) => "make-exercise-needs-contract",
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
