//! The verb `paths`.

use super::symbolic::{Explored, Tests};
use crate::lab::Request;
use crate::lab::response::Report;
use petitpas_core::Source;
use petitpas_imp_logic::symbolic::coverage::KINDS;
use petitpas_imp_logic::symbolic::findings::Finding;
use petitpas_imp_logic::symbolic::{End, Leaf, Node, Symbol, Witness};
use petitpas_imp_logic::watch::as_input;
use petitpas_imp_panes::views::paths::tree::Outline;
use petitpas_imp_panes::views::paths::{coverage, findings};
use petitpas_imp_panes::views::{Printer, caveats};
use petitpas_imp_syntax::Program;
use petitpas_notation::{Block, Diagnostic, Formula, Locale, Message, text};
use serde_json::{Map, Value, json};
use std::rc::Rc;

const USUAL_PATHS: usize = 256;
const NODES_LISTED: usize = 201;

/// Adds the `input` and the `choices` to give `run`.
pub fn describe(program: &Program, witness: &Witness, data: &mut Value) {
    let input = witness
        .input
        .iter()
        .map(|(name, n)| (name.to_string(), as_input(program, name, n).to_string().into()));
    data["input"] = input.collect::<Map<_, _>>().into();
    data["choices"] = witness.choices.iter().map(ToString::to_string).collect();
}

pub fn report(request: &Request, program: Rc<Program>, source: &Source) -> Result<Report, Diagnostic> {
    let (printer, explored) =
        (Printer::for_text(&program, source), Explored::of(&program, &request.max_paths, USUAL_PATHS)?);
    let (tree, given) = (&explored.tree, Tests::of(&program, &request.tests)?);
    let suite = Some(given.suite(printer))
        .filter(|suite| !suite.tests.is_empty())
        .unwrap_or_else(|| explored.suite(printer));
    let (mut data, mut blocks) = (json!({ "complete": tree.is_complete() }), Vec::new());
    let warnings: Vec<Diagnostic> = program.warnings.iter().chain(&explored.doubt).cloned().collect();
    if request.csv {
        data["document"] = coverage::csv(&program, &suite.tests).into();
    } else if request.text {
        blocks.extend(
            Outline { printer, tree, grown: None, run: None, most: NODES_LISTED }
                .sheet()
                .titled("view-paths"),
        );
        let mut covered = suite.sheet(|_| false);
        // The legend is that of the page's paint.
        covered.footer.truncate(1);
        blocks.extend(covered.titled("view-coverage"));
        let found = explored.findings.iter().map(|finding| *findings::diagnostic(&printer, finding).message);
        let found = if explored.findings.is_empty() {
            Message::new("findings-none").into()
        } else {
            Block::Alert(found.collect())
        };
        blocks.extend([Block::Heading(Message::new("view-findings")), found]);
        blocks.extend(caveats::blocks(&printer, &warnings));
    } else {
        let catalogue = crate::messages::catalogue(Locale::En);
        let written = |formula: Formula| text::formula(&formula, &catalogue);
        let with_witness = |mut data: Value, witness: Option<&Witness>| {
            witness.into_iter().for_each(|witness| describe(&program, witness, &mut data));
            data
        };
        let path = |(node, leaf, end): (&Node, &Leaf, &End)| {
            let value = |symbol: &Symbol| match symbol {
                Symbol::Int(term) => written(term.formula()),
                Symbol::Other(value) => value.to_string(),
            };
            let state: Map<String, Value> = node
                .state
                .iter()
                .map(|(var, symbol)| (program.name(*var).into(), value(symbol).into()))
                .collect();
            let mut data = json!({ "condition": written(leaf.condition().formula()), "outcome": end.name(), "state": state });
            if let End::Fault(kind, span) = end {
                data["fault"] = json!({ "kind": kind, "line": printer.line(*span) });
            }
            with_witness(data, Some(&leaf.witness))
        };
        let finding = |finding: &Finding| {
            with_witness(
                json!({ "kind": finding.kind, "line": printer.line(finding.span) }),
                finding.witness.as_ref(),
            )
        };
        let open =
            |node: &Node| json!({ "line": printer.line(node.span), "when": written(node.fact.formula()) });
        data["paths"] = tree.paths().map(path).collect();
        data["findings"] = explored.findings.iter().map(finding).collect();
        data["unexplored"] =
            tree.nodes.iter().filter(|node| node.is_open()).take(NODES_LISTED).map(open).collect();
        data["coverage"] = json!({ "tests": suite.tests.iter().map(|leaf| with_witness(json!({}), Some(&leaf.witness))).collect::<Value>() });
        for (kind, (covered, total)) in KINDS.map(|kind| (kind, suite.coverage.count(kind))) {
            data["coverage"][kind] = json!({ "covered": covered, "total": total });
        }
    }
    let is_good = tree.is_complete() && explored.findings.iter().all(|finding| finding.witness.is_none());
    Ok(Report { is_good, data, blocks, warnings })
}
