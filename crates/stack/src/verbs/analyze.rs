//! The verb `analyze`.

use crate::abstraction;
use crate::options;
use crate::prelude::*;
use crate::views::{domains, galois, iterates, relational};
use petitpas_core::fixpoint::Iterate;

const MAX_LOOPS_AS_TEXT: usize = 20;
const MAX_ROWS: usize = 200;

#[derive(Serialize, TS)]
pub struct StackAnalysis {
    domain: &'static str,
    converged: bool,
    /// D and E, such as "{0,1}" or "[0,+inf]". Absent without convergence.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    change: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    errors: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    exact: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    coarse: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    safe: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    claim: Option<Claim>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(as = "Vec<StackLoop>")]
    loops: Option<Vec<StackLoop>>,
}

#[derive(Serialize, TS)]
struct Claim {
    sound: Option<bool>,
    best: Option<bool>,
    stack: Option<Vec<String>>,
}

#[derive(Serialize, TS)]
struct StackLoop {
    line: usize,
    converged: bool,
    iterates: Vec<StackIterate>,
}

#[derive(Serialize, TS)]
struct StackIterate {
    #[ts(type = r#""start" | "join" | "widen""#)]
    op: &'static str,
    change: String,
    errors: String,
}

pub fn answer(parsed: &Parsed, question: &Question, wants_text: bool) -> Result<Report, Diagnostic> {
    let (options, program, analysed) =
        (question.options(), &parsed.program, parsed.analysed(question.options())?);
    let &Analysed { ref study, domain, .. } = &*analysed;
    let assumed = options::assumption(options, study, domain)?;
    let effects = Effects { printer: parsed.printer(), study, domain, assumed: assumed.as_ref() };
    let (safety, claim, result) =
        (effects.safety(), options::claim(options, study)?, study.effect(domain, program.start()));
    let is_good = result.is_some()
        && safety.as_ref().is_none_or(|(is_safe, _)| *is_safe)
        && claim.as_ref().is_none_or(|(_, verdict)| verdict.is_sound() == Some(true));
    let judged = |(_, verdict): &(Effect, Verdict)| {
        let sample = if let Verdict::Unsound(sample) = verdict { sample.as_ref() } else { None };
        Claim {
            sound: verdict.is_sound(),
            best: verdict.is_best(),
            stack: sample.map(|sample| super::values(&sample.initial)),
        }
    };
    let (change, errors) = result.as_ref().map(|effect| effect.texts().into()).unzip();
    let answer = StackAnalysis {
        domain: domain.name(),
        converged: result.is_some(),
        change,
        errors,
        exact: (domain == Domain::Best).then(|| study.best(program.start()).is_exact()),
        coarse: (domain == Domain::Relational).then(|| effects.relational().is_none()),
        safe: safety.as_ref().map(|(is_safe, _)| *is_safe),
        claim: claim.as_ref().map(judged),
        loops: (!wants_text).then(|| program.loops.iter().map(|&id| of_loop(&effects, id)).collect()),
    };
    let blocks = wants_text.then(|| {
        [document(&effects, claim.as_ref()), Vec::from_iter(safety.map(|(_, sentence)| sentence.into()))]
    });
    Ok(Report::new(is_good, answer, blocks.unwrap_or_default().concat()))
}

fn of_loop(effects: &Effects, id: Id) -> StackLoop {
    let line = effects.printer.line(id);
    if let Some((history, errors)) = effects.relational().and_then(|found| found.loops.get(&id)) {
        let iterate = |(own, errors): (&Iterate<State>, &Set)| {
            let change = own.value.bounds(&abstraction::relational::change()).to_string();
            StackIterate { op: own.op.name(), change, errors: errors.hull().to_string() }
        };
        return StackLoop {
            line,
            converged: true,
            iterates: history.iterates.iter().zip(errors).map(iterate).collect(),
        };
    }
    let history = effects.study.analysis(effects.domain).loops.get(&id);
    let iterate = |own: &Iterate<Effect>| {
        let [change, errors] = own.value.texts();
        StackIterate { op: own.op.name(), change, errors }
    };
    let iterates = history.iter().flat_map(|history| &history.iterates).map(iterate).collect();
    StackLoop { line, converged: history.is_some_and(|history| history.converged), iterates }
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
    blocks.extend([Block::heading("analysis-result"), Block::Paragraph(effects.result())]);
    blocks
}
