//! The verb `types`.

use crate::lab::Request;
use crate::lab::response::Report;
use petitpas_core::Source;
use petitpas_imp_analysis::types::{Conflict, Inference};
use petitpas_imp_panes::views::types::{Entry, Typing, Unfolding};
use petitpas_imp_panes::views::{Printer, caveats};
use petitpas_imp_syntax::Program;
use petitpas_notation::{Block, Message, text};
use serde_json::{Map, Value, json};

/// How much the text shows.
const EQUATIONS: usize = 300;
const TREE: Unfolding = Unfolding { next: None, opened: &[], depth: 24, max_nodes: 300 };

pub fn report(request: &Request, program: &Program, source: &Source) -> Report {
    let inference = Inference::of(program);
    let typing = Typing { printer: Printer::for_text(program, source), inference: &inference };
    let mut data = json!({ "typed": inference.failure().is_none() });
    if let (Some((_, conflict)), Some(complaint)) = (inference.failure(), typing.complaint()) {
        let places = typing.culprits().into_iter().map(|span| source.place(span));
        data["conflict"] = json!({
            "kind": if matches!(conflict, Conflict::Clash(..)) { "clash" } else { "occurs" },
            "message": text::message(&complaint, &crate::messages::catalogue(request.locale)),
            "places": places.map(|place| json!({ "line": place.line, "column": place.column })).collect::<Value>(),
        });
    } else {
        let letters = typing.letters();
        let (main, others): (Vec<Entry>, _) =
            typing.context(&inference.solver).into_iter().partition(|entry| entry.is_main);
        let listed = |entries: Vec<Entry>| {
            entries
                .iter()
                .map(|entry| (entry.name.clone(), entry.text(&letters).into()))
                .collect::<Map<_, _>>()
        };
        (data["context"], data["functions"]) = (listed(main).into(), listed(others).into());
    }
    let mut blocks = Vec::new();
    if request.text {
        let mut equations = typing.equations(None, None, EQUATIONS);
        // The verdict comes once, at the end.
        let verdict = equations.footer.remove(0);
        blocks = equations.titled("view-equations");
        if inference.failure().is_none() {
            blocks.extend(
                [Block::Heading(Message::new("view-typing"))]
                    .into_iter()
                    .chain(typing.derivation(&TREE).body),
            );
        }
        blocks.extend([Block::Heading(Message::new("analysis-result")), verdict]);
        blocks.extend(caveats::blocks(&typing.printer, &program.warnings));
    }
    Report { is_good: inference.failure().is_none(), data, blocks, warnings: program.warnings.clone() }
}
