//! The verb `types`.

use crate::prelude::*;
use crate::views::caveats;
use crate::views::types::{Entry, Unfolding};
use petitpas_imp_analysis::types::Conflict;
use petitpas_protocol::Report;

/// How much the text shows.
const EQUATIONS: usize = 300;
const TREE: Unfolding = Unfolding { next: None, opened: &[], depth: 24, max_nodes: 300 };

#[derive(Default, Serialize, TS)]
#[ts(optional_fields)]
pub struct Types {
    typed: bool,
    /// Each variable's type, such as "list('a)".
    #[serde(skip_serializing_if = "Option::is_none")]
    context: Option<Typings>,
    /// Each function's type under its name, and each of its variables under "f.x".
    #[serde(skip_serializing_if = "Option::is_none")]
    functions: Option<Typings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict: Option<TypeConflict>,
}

#[derive(Serialize, TS)]
struct Typings(#[ts(type = "Record<string, string>")] SortedMap<String, String>);

#[derive(Serialize, TS)]
struct TypeConflict {
    #[ts(type = r#""clash" | "occurs""#)]
    kind: &'static str,
    message: String,
    places: Vec<Position>,
}

#[derive(Serialize, TS)]
struct Position {
    line: usize,
    column: usize,
}

pub fn answer(imp: Imp, question: &Question) -> Result<Report, Refusal> {
    let parsed = imp.parse(&question.document.source, question.options())?;
    let (program, inference) = (&parsed.program, &*parsed.types());
    let typing = Typing { printer: parsed.for_text(), inference };
    let mut answer = Types { typed: inference.failure().is_none(), ..Types::default() };
    if let (Some((_, conflict)), Some(complaint)) = (inference.failure(), typing.complaint()) {
        let places = typing.culprits().into_iter().map(|span| parsed.source.place(span));
        answer.conflict = Some(TypeConflict {
            kind: if matches!(conflict, Conflict::Clash(..)) { "clash" } else { "occurs" },
            message: question.say(&complaint),
            places: places.map(|Place { line, column, .. }| Position { line, column }).collect(),
        });
    } else {
        let (letters, entries) = (typing.letters(), typing.context(&inference.solver));
        let listed = |is_main| {
            let own = entries.iter().filter(|entry| entry.is_main == is_main);
            Some(Typings(own.map(|entry: &Entry| (entry.name.clone(), entry.text(&letters))).collect()))
        };
        (answer.context, answer.functions) = (listed(true), listed(false));
    }
    let mut blocks = Vec::new();
    if question.wants_text() {
        let mut equations = typing.equations(None, None, EQUATIONS);
        // The verdict comes once, at the end.
        let verdict = equations.footer.remove(0);
        blocks = equations.titled("view-equations");
        if inference.failure().is_none() {
            blocks.extend([Block::heading("view-typing")].into_iter().chain(typing.derivation(&TREE).body));
        }
        blocks.extend([Block::heading("analysis-result"), verdict]);
        blocks.extend(caveats::blocks(&typing.printer, &program.warnings));
    }
    Ok(Report::new(answer.typed, answer, blocks).warning(program.warnings.clone()))
}
