//! The verbs `denote` and `equiv`.

use super::meanings::{closed_form, first_state, paths_of};
use super::run::check_inputs;
use super::{Second, explore};
use crate::lab::Request;
use crate::lab::response::Report;
use petitpas_core::Source;
use petitpas_core::timeline::Timeline;
use petitpas_imp_analysis::never_ends;
use petitpas_imp_logic::equivalence::{self, Image, Verdict};
use petitpas_imp_logic::watch::as_input;
use petitpas_imp_panes::views::meanings::approximants::{self, Approximants, ITERATES};
use petitpas_imp_panes::views::meanings::graph::Entry;
use petitpas_imp_panes::views::meanings::{self as views, equations};
use petitpas_imp_panes::views::{Change, Printer, caveats, outcome};
use petitpas_imp_run::Store;
use petitpas_imp_run::denotational::{Denotation, Recursion, ending};
use petitpas_imp_run::small::SmallSteps;
use petitpas_imp_syntax::{Program, Stmt, Value};
use petitpas_notation::{Block, Diagnostic, Formula, Message};
use serde_json::json;
use std::rc::Rc;

const MAX_PHRASES: usize = 400;
/// So many loops and functions have their iterates shown.
const MAX_RECURSIONS: usize = 10;

pub fn denote(request: &Request, mut program: Program, source: &Source) -> Result<Report, Diagnostic> {
    let mut options = request.run_options();
    options.seed.get_or_insert(0);
    let text = Some(request.iterate.trim()).filter(|text| !text.is_empty());
    let iterate = text
        .map(|text| text.parse().map_err(|_| Message::new("denote-bad-iterate").code("text", text)))
        .transpose()?;
    let warnings = check_inputs(&options, &mut program);
    let world = Rc::new(options.world(Rc::new(program))?);
    let (program, first) = (&*world.program, Store::initial(&world));
    let (printer, (state, result)) =
        (Printer::for_text(program, source), Denotation { program, iterate }.run(&world, options.fuel()));
    let is_defined = match Entry::of(&result, Vec::new) {
        Entry::Unknown => never_ends(program, None, program.main, &first).then_some(false),
        entry => Some(entry != Entry::Undefined),
    };
    let values = result.is_ok().then(|| printer.values(&state.store, None));
    let data = json!({ "defined": is_defined, "state": values, "outcome": ending(&result).as_ref().map(outcome::name) });
    let mut blocks = Vec::new();
    if request.text {
        blocks.extend(equations::sheet(&printer, None, MAX_PHRASES).titled("view-denotation"));
        let loops = program
            .loops
            .iter()
            .filter(|&&id| !matches!(program[id], Stmt::For(..)))
            .map(|&id| Recursion::Loop(id));
        let functions = program
            .functions()
            .take(10 * MAX_RECURSIONS)
            .filter(|&id| program.is_recursive(id))
            .map(Recursion::Function);
        for recursion in loops.chain(functions).take(MAX_RECURSIONS) {
            blocks.push(Block::Heading(match recursion {
                Recursion::Loop(id) => {
                    Message::new("loop-on-line").count("line", printer.line(program.span(id)))
                }
                Recursion::Function(id) => Message::new("proof-of-function").code("name", &program[id].name),
            }));
            let base = first_state(&SmallSteps::new(world.clone()), recursion);
            let varied = approximants::variables(program, recursion).first().copied();
            let table = varied
                .map(|varied| Approximants::of(&world, recursion, varied, &base).table(&printer, None, None));
            let k = iterate.unwrap_or(ITERATES).min(ITERATES - 1);
            let cases = closed_form(&printer, recursion, k, &paths_of(program, recursion, k), None);
            blocks.extend(
                table.into_iter().chain([cases]).flat_map(|sheet| [sheet.body, sheet.footer].concat()),
            );
        }
        let value = match is_defined {
            Some(true) => printer.state(&state.store, None, Change::default()),
            Some(false) => Formula::glyph("⊥"),
            None => Formula::glyph("?"),
        };
        let judgement = printer
            .statement(program.main)
            .fenced("⟦", "⟧")
            .then(printer.state(&first, None, Change::default()))
            .infix("=", value);
        let key = if iterate.is_some() { "denote-iterate" } else { "denote-limit" };
        let cause = match ending(&result).filter(|_| result.is_err()) {
            Some(_) if is_defined == Some(false) && Entry::of(&result, Vec::new) == Entry::Unknown => {
                Some(Message::new("denote-never-ends"))
            }
            Some(ending) => Some(outcome::sentence(&printer, &ending, state.steps)),
            None => (state.choices_made > 0).then(|| Message::new("approximants-choices")),
        };
        let sentence = Message::new(key).count("k", iterate.unwrap_or(0)).with("judgement", judgement);
        blocks.extend([
            Block::Heading(Message::new("analysis-result")),
            Block::Paragraph([sentence].into_iter().chain(cause).collect()),
        ]);
    }
    Ok(Report { is_good: result.is_ok(), data, blocks, warnings })
}

/// The caller has refused a second program that cannot be read.
pub fn equiv(request: &Request, first: Rc<Program>, source: &Source) -> Result<Report, Diagnostic> {
    let Second { source: text, program: second, .. } = Second::new(&request.setup);
    let programs = [&first, &second?];
    let warnings = caveats::of_pair(&first, &Printer::for_text(programs[1], &text));
    let verdict = equivalence::decide(programs);
    let (mut data, mut blocks) =
        (json!({ "verdict": verdict.name() }), views::equivalence::verdict(&first, &verdict));
    blocks.extend(caveats::blocks(&Printer::for_text(&first, source), &warnings));
    match &verdict {
        Verdict::ByLaws(laws) => data["laws"] = laws.iter().map(|law| law.name()).collect(),
        Verdict::ByPaths | Verdict::Outside(_) => {}
        Verdict::Unknown { paths, inputs } => data["explored"] = json!({ "paths": paths, "inputs": inputs }),
        Verdict::Different(witness, side) => {
            explore::describe(&first, witness, &mut data);
            let given =
                |name: &str| -> Option<Value> { Some(as_input(&first, name, witness.input.get(name)?)) };
            let image = |side: usize| {
                let mut run =
                    Timeline::new(SmallSteps::new(witness.world(programs[side])), request.setup.run.fuel());
                run.explore(|| true);
                Image::of(programs[side], &run).beside(programs[1 - side], given)
            };
            blocks.extend(
                (request.text && side.is_none()).then(|| views::equivalence::table(&[0, 1].map(image), None)),
            );
        }
    }
    Ok(Report { is_good: verdict.name() == "equivalent", data, blocks, warnings })
}
