//! The Galois connection as a picture: real runs as dots inside the region γ(D, E).

use super::print::{omega, stack_with};
use crate::abstraction::Sample;
use crate::prelude::*;
use petitpas_notation::GridChart;
use petitpas_notation::chart::Spot;

/// How many sizes each axis has.
const SPAN: usize = 8;

/// A run's initial size, and its final size or `None` for Ω.
type Behaviour = (usize, Option<usize>);

#[derive(Clone, Copy)]
pub struct Run {
    pub initial: usize,
    /// Its size at the cursor, and at its end if it has one that may be shown.
    pub now: Option<usize>,
    pub last: Option<Option<usize>>,
}

/// The region is that of the `claim`, or else that of the domain's result.
pub fn sheet(effects: &Effects, claim: Option<&(Effect, Verdict)>, run: Option<Run>) -> Sheet {
    let study = effects.study;
    let Some(effect) =
        claim.map(|(claim, _)| claim.clone()).or_else(|| study.effect(effects.domain, study.program.start()))
    else {
        return Sheet::saying(effects.doubt());
    };
    let behaviour = |sample: &Sample| (sample.initial.len(), sample.last);
    let refuting =
        if let Some((_, Verdict::Unsound(sample))) = claim { sample.as_ref().map(behaviour) } else { None };
    let ended = run.and_then(|run| Some((run.initial, run.last?)));
    let focus = refuting.or(ended).or(run.map(|run| (run.initial, None))).unwrap_or((0, None));
    let first = |size: usize| if size < SPAN { 0 } else { size - SPAN / 2 };
    let sizes = first(focus.0)..first(focus.0) + SPAN;
    let samples: Vec<Behaviour> = sizes
        .clone()
        .flat_map(|size| study.endings(size).into_iter().map(move |last| (size, last)))
        .collect();
    let lowest = first(focus.1.or(samples.iter().filter_map(|(_, last)| *last).min()).unwrap_or(0));
    let lasts: Vec<Option<usize>> = (lowest..lowest + SPAN).map(Some).chain([None]).collect();
    let square = |(initial, last): Behaviour| {
        Some((sizes.clone().position(|size| size == initial)?, lasts.iter().position(|&row| row == last)?))
    };
    let all = sizes.clone().flat_map(|initial| lasts.iter().map(move |&last| (initial, last)));
    let points = samples
        .iter()
        .map(|&sample| (sample, if effect.allows(sample.0, sample.1) { Spot::Point } else { Spot::Cross }));
    let ring = run.map(|run| ((run.initial, run.now), Spot::Ring));
    let spots = points.chain(refuting.map(|sample| (sample, Spot::Cross))).chain(ring);
    let region = Formula::letter("γ").then(effect.formula()).marked(Mark::Abstract);
    let chart = GridChart {
        description: Message::new("galois-description").with("region", region.clone()),
        caption: Message::new("galois-axes"),
        columns: sizes.clone().map(Formula::count).collect(),
        rows: lasts.iter().map(|last| last.map_or_else(omega, Formula::count)).collect(),
        region: all.filter(|&(initial, last)| effect.allows(initial, last)).filter_map(square).collect(),
        spots: spots.filter_map(|(behaviour, spot)| Some((square(behaviour)?, spot))).collect(),
        dot: ended.and_then(square),
    };
    let mut footer = vec![match claim {
        Some((claim, verdict @ Verdict::Unsound(_))) => Block::alert(judgement(effects, claim, verdict)),
        Some((claim, verdict)) => judgement(effects, claim, verdict).into(),
        None => Message::new("galois-why").with("region", region).into(),
    }];
    let key = if ended.is_some() { "galois-run" } else { "galois-run-unended" };
    footer.extend(run.map(|run| Block::aside(Message::new(key).count("size", run.initial))));
    Sheet::new(vec![Block::Picture(chart.picture())], footer)
}

pub fn judgement(effects: &Effects, claim: &Effect, verdict: &Verdict) -> Message {
    let stack = |initial: &[_]| stack_with(initial, (12, 2), 0..0, Mark::Changed);
    let message = match verdict {
        Verdict::Best => Message::new("claim-best"),
        Verdict::BestIntervals => Message::new("claim-best-intervals"),
        Verdict::Loose => Message::new("claim-loose"),
        Verdict::Sound => Message::new("claim-sound"),
        Verdict::Unknown => Message::new("claim-unknown"),
        Verdict::Unsound(None) => Message::new("claim-unsound"),
        Verdict::Unsound(Some(Sample { initial, last: None })) => {
            Message::new("claim-misses-error").with("stack", stack(initial)).count("size", initial.len())
        }
        Verdict::Unsound(Some(Sample { initial, last: Some(last) })) => Message::new("claim-misses-change")
            .with("stack", stack(initial))
            .count("size", initial.len())
            .count("last", *last)
            .with("change", Formula::integer(&(*last as i64 - initial.len() as i64).into())),
    };
    let best = effects.study.best(effects.study.program.start()).at_most;
    message.with("claim", claim.formula().marked(Mark::Abstract)).with("better", best.formula())
}
