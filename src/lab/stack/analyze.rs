//! The verb `analyze`.

use super::options;
use crate::lab::response::Report;
use crate::lab::{Request, Setting};
use petitpas_core::fixpoint::Iterate;
use petitpas_domains::{Set, State};
use petitpas_notation::{Block, Diagnostic, Message};
use petitpas_stack::abstraction::{self, Domain, Effect, Verdict};
use petitpas_stack::syntax::{Id, Program};
use petitpas_stack::views::effects::Effects;
use petitpas_stack::views::{Printer, domains, galois, iterates, relational};
use serde_json::{Value, json};
use std::rc::Rc;

const MAX_LOOPS_AS_TEXT: usize = 20;
const MAX_ROWS: usize = 200;

pub fn report(request: &Request, program: &Rc<Program>, printer: Printer) -> Result<Report, Diagnostic> {
    let (study, domain) =
        (options::study(&request.setup.analysis, program)?, options::domain(&request.setup.analysis)?);
    let assumed = options::assumption(request.setting(Setting::Assume), &study, domain)?;
    let effects = Effects { printer, study: &study, domain, assumed: assumed.as_ref() };
    let safety = effects.safety();
    let claim = options::claim(request.setting(Setting::Claim), &study)?;
    let result = study.effect(domain, program.start());
    let is_good = result.is_some()
        && safety.as_ref().is_none_or(|(is_safe, _)| *is_safe)
        && claim.as_ref().is_none_or(|(_, verdict)| verdict.is_sound() == Some(true));
    let mut data = result.as_ref().map_or(json!({}), pair);
    (data["domain"], data["converged"]) = (domain.name().into(), result.is_some().into());
    if domain == Domain::Best {
        data["exact"] = study.best(program.start()).is_exact().into();
    }
    if domain == Domain::Relational {
        data["coarse"] = effects.relational().is_none().into();
    }
    safety.iter().for_each(|(is_safe, _)| data["safe"] = (*is_safe).into());
    if let Some((_, verdict)) = &claim {
        let sample = if let Verdict::Unsound(sample) = verdict { sample.as_ref() } else { None };
        let stack = sample.map(|sample| super::run::values(&sample.initial));
        data["claim"] = json!({ "sound": verdict.is_sound(), "best": verdict.is_best(), "stack": stack });
    }
    let mut blocks = Vec::new();
    if request.text {
        blocks = document(&effects, claim.as_ref());
        blocks.extend(safety.map(|(_, sentence)| sentence.into()));
    } else {
        data["loops"] = program.loops.iter().map(|&id| describe_loop(&effects, id)).collect();
    }
    Ok(Report { is_good, data, blocks, warnings: Vec::new() })
}

fn pair(effect: &Effect) -> Value {
    let [change, errors] = effect.texts();
    json!({ "change": change, "errors": errors })
}

fn describe_loop(effects: &Effects, id: Id) -> Value {
    if let Some((history, errors)) = effects.relational().and_then(|found| found.loops.get(&id)) {
        let iterate = |(own, errors): (&Iterate<State>, &Set)| {
            let change = own.value.bounds(&abstraction::relational::change());
            json!({ "op": own.op.name(), "change": change.to_string(), "errors": errors.hull().to_string() })
        };
        let iterates: Value = history.iterates.iter().zip(errors).map(iterate).collect();
        return json!({ "line": effects.printer.line(id), "converged": true, "iterates": iterates });
    }
    let history = effects.study.analysis(effects.domain).loops.get(&id);
    let iterate = |iterate: &Iterate<Effect>| {
        let mut data = pair(&iterate.value);
        data["op"] = iterate.op.name().into();
        data
    };
    let iterates: Value = history.iter().flat_map(|history| &history.iterates).map(iterate).collect();
    json!({ "line": effects.printer.line(id), "converged": history.is_some_and(|history| history.converged), "iterates": iterates })
}

fn document(effects: &Effects, claim: Option<&(Effect, Verdict)>) -> Vec<Block> {
    let &Effects { printer, study, domain, .. } = effects;
    let page = printer.page(None, MAX_ROWS);
    let mut compositions = effects.sheet(page.clone(), None, true);
    // The result comes once, at the end.
    compositions.footer.retain(|block| effects.relational().is_some() || matches!(block, Block::Aside(_)));
    let mut blocks = compositions.titled("view-effects");
    for &id in printer.program.loops.iter().take(MAX_LOOPS_AS_TEXT) {
        let Some(comparison) = study.compare(domain, id) else { continue };
        blocks.push(Block::Heading(Message::new("loop-on-line").count("line", printer.line(id))));
        match effects.relational().and_then(|found| relational::iterates(found, id, None)) {
            Some(sheet) => blocks.extend(sheet.body),
            None => blocks.extend(iterates::of(&comparison, None).blocks(None)),
        }
    }
    blocks.extend(domains::sheet(printer, study, page, None).titled("view-domains"));
    blocks.extend(galois::sheet(effects, claim, None).titled("view-galois"));
    blocks.extend([Block::Heading(Message::new("analysis-result")), Block::Paragraph(effects.result())]);
    blocks
}
