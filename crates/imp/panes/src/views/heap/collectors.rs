//! The runs under gc-min and gc-max on one cursor: their heaps, the laws that relate them, and their sizes.

use super::{Moment, Picture};
use crate::prelude::*;
use petitpas_imp_run::heap::laws::Marked;
use petitpas_notation::{Bar, RangeChart, Series};

/// Under `min`, then under `max`.
pub type Runs<'a> = [&'a Timeline<SmallSteps>; 2];

/// Each sample marks the whole heap, so a large one gets fewer.
const SAMPLES: (u64, u64) = (60, 16);
const LARGE_HEAP: usize = 20_000;

fn caption(collector: Collector) -> Message {
    Message::new(format!("option-gc-{}", collector.name()))
}

pub fn side_by_side(printer: &Printer, runs: Runs, step: u64) -> Sheet {
    let program = printer.program;
    if let Some(short) = runs.iter().position(|run| run.last_step() < step) {
        let key = if runs[short].ending().is_some() { "collectors-ended" } else { "collectors-working" };
        return Sheet::saying(
            Message::new(key)
                .code("collector", Collector::ALL[short].name())
                .count("step", runs[short].last_step()),
        );
    }
    let [(min, last_min), (max, last_max)] = runs.map(|run| Transition::reaching(run, step));
    let [roots_min, roots_max]: [Vec<&Value>; 2] = [&min, &max].map(|config| config.roots(program).collect());
    let [min, max] = [(&min, &roots_min), (&max, &roots_max)].map(|(config, roots)| Marked {
        config,
        marking: Marking::of(&config.store.memory, roots.iter().copied()),
    });
    let laws = [
        ("law-rule", last_min.as_ref().map(|last| last.rule) == last_max.as_ref().map(|last| last.rule)),
        ("law-code", min.has_same_code(&max)),
        ("law-variables", min.has_same_variables(&max)),
        ("law-reachable", min.has_same_reachable_memory(&max)),
        ("law-well-formed", min.is_well_formed(&roots_min) && max.is_well_formed(&roots_max)),
        ("law-idempotent", min.is_collection_idempotent(&roots_min)),
    ];
    let checked = |(key, holds): (&str, bool)| {
        Formula::glyph(if holds { "✓\u{a0}" } else { "✗\u{a0}" }).then(Message::new(key))
    };
    let change = last_min.map(|last| last.change(program)).unwrap_or_default();
    let diagram = |(Marked { config, marking }, collector): (&Marked, Collector)| {
        let picture = Picture {
            printer,
            config,
            reachable: marking,
            moment: Moment::Running,
            change,
            chosen: None,
            types: None,
        };
        picture.diagram(caption(collector)).0
    };
    let why = Message::new("collectors-why")
        .count("min", min.memory().len())
        .count("max", max.memory().len())
        .count("live", max.marking.live());
    Sheet::new(
        vec![Block::Diagrams([&min, &max].into_iter().zip(Collector::ALL).map(diagram).collect())],
        vec![
            why.into(),
            Message::new("collectors-laws").with("laws", Formula::list(laws.map(checked))).into(),
        ],
    )
}

/// How many cells there are at some steps, evenly spread over the run.
pub struct Census(Vec<Count>);

struct Count {
    step: u64,
    live: usize,
    /// Under each collector, if its run gets that far.
    totals: [Option<usize>; 2],
}

fn count(printer: &Printer, runs: Runs, step: u64) -> Count {
    let configs = runs.map(|run| (step <= run.last_step()).then(|| run.at(step).config));
    let live = configs
        .iter()
        .flatten()
        .next_back()
        .map_or(0, |config| Marking::of(&config.store.memory, config.roots(printer.program)).live());
    Count { step, live, totals: configs.map(|config| Some(config?.store.memory.len())) }
}

impl Census {
    pub fn of(printer: &Printer, runs: Runs, last_step: u64) -> Self {
        let is_large = runs[0].at(last_step).config.store.memory.len() > LARGE_HEAP;
        let gaps = last_step.min(if is_large { SAMPLES.1 } else { SAMPLES.0 });
        Self((0..=gaps).map(|sample| count(printer, runs, last_step * sample / gaps.max(1))).collect())
    }

    /// With `hides_future`, no bar comes after the cursor.
    pub fn sheet(&self, printer: &Printer, runs: Runs, step: u64, hides_future: bool) -> Sheet {
        let (now, current) = (
            count(printer, runs, step),
            self.0.partition_point(|count| count.step <= step).saturating_sub(1),
        );
        let series = |(side, collector): (usize, Collector)| {
            let bar = |(index, sample): (usize, &Count)| {
                let count = if index == current { &now } else { sample };
                let total = count.totals[side].map(|total| total as f64);
                Bar {
                    range: total.filter(|&total| total > 0.0).map(|total| (0.0, total)),
                    part: total.map(|_| (0.0, count.live as f64)).filter(|_| count.live > 0),
                    label: (index == 0 || index + 1 == self.0.len()).then(|| Formula::count(sample.step)),
                    ink: Ink::Neutral,
                    is_hidden: hides_future && index > current,
                    dot: total.filter(|_| index == current),
                }
            };
            Series {
                caption: Message::new("census-caption").code("collector", collector.name()),
                bars: self.0.iter().enumerate().map(bar).collect(),
            }
        };
        let series = Collector::ALL.into_iter().enumerate().map(series).collect();
        let why = match now.totals {
            [Some(min), Some(max)] => {
                Message::new("collectors-why").count("min", min).count("max", max).count("live", now.live)
            }
            _ => Message::new("census-alone").count("live", now.live),
        };
        let is_sampled = self.0.last().is_some_and(|last| last.step >= self.0.len() as u64);
        let legend = [Message::new("census-legend")]
            .into_iter()
            .chain(is_sampled.then(|| Message::new("census-sampled").count("count", self.0.len())));
        let chart = RangeChart { description: Message::new("census-description"), series };
        Sheet::new(vec![Block::Picture(chart.picture())], vec![why.into(), Block::Aside(legend.collect())])
    }
}
