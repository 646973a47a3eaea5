//! Whether an alarm is a true one: a run that confirms it, or an analysis that removes it.

use crate::options::{DOMAIN, PARTITION, UNROLL};
use crate::prelude::*;
use crate::views::invariants;
use crate::views::paths::{input, loading};
use petitpas_imp_analysis::automatic_thresholds;
use petitpas_protocol::OptionRow;
use petitpas_protocol::options::THRESHOLDS;

/// Nobody has asked for these analyses, and they are made at each keystroke.
const WORK: usize = 60_000;
const MAX_EXAMINED: usize = 8;
const TURNS_UNROLLED: usize = 3;

/// Each alarm, with what is known of it.
pub fn examined(parsed: &Parsed, Analysed { analysis, asked, memo }: &Analysed) -> Vec<Diagnostic> {
    let (printer, program) = (&parsed.for_page(), &parsed.program);
    let others = memo.get((), || remedies(program, asked));
    let verdict = |alarm: Alarm| {
        let explored = parsed.explored("").ok();
        let mut findings = explored.iter().flat_map(|explored| &explored.findings);
        let run = findings.find(|finding| (finding.kind, finding.span) == (alarm.kind, alarm.span));
        if let Some(witness) = run.and_then(|finding| finding.witness.as_ref()) {
            let load = Message::button(loading(program, witness, u64::MAX), Message::new("verdict-load"));
            let key = if witness.input.is_empty() && witness.choices.is_empty() {
                "alarm-confirmed-no-input"
            } else {
                "alarm-confirmed"
            };
            return Message::new(key).with("input", input(program, witness)).then(load);
        }
        let Some(Remedy { option, value, words, .. }) =
            others.iter().find(|other| other.removes(program, alarm))
        else {
            return Message::new("alarm-unsettled");
        };
        let apply =
            Message::button(Action::Set(option.name.into(), value.clone()), Message::new("alarm-apply"));
        Message::new("alarm-false").with("remedy", words.clone()).then(apply)
    };
    let sentence = |(position, alarm): (usize, Alarm)| {
        let said = invariants::alarm(printer, alarm);
        Diagnostic::at(alarm.span, if position < MAX_EXAMINED { said.then(verdict(alarm)) } else { said })
    };
    analysis.alarms().enumerate().map(sentence).collect()
}

/// One change of one option.
struct Remedy {
    option: OptionRow,
    value: String,
    words: Message,
    settings: Settings,
    /// `None` inside, if the analysis is too long.
    result: OnceCell<Option<Analysis>>,
}

impl Remedy {
    fn removes(&self, program: &Rc<Program>, alarm: Alarm) -> bool {
        let result =
            self.result.get_or_init(|| Analysis::attempt(WORK, program.clone(), self.settings.clone()));
        result.as_ref().is_some_and(|analysis| analysis.alarms().all(|left| left != alarm))
    }
}

/// Other domains first, from the cheapest.
fn remedies(program: &Program, asked: &Settings) -> Vec<Remedy> {
    let remedy = |option, value: &str, words, settings| Remedy {
        option,
        value: value.into(),
        words,
        settings,
        result: OnceCell::new(),
    };
    let domains =
        [Kind::Intervals, Kind::Congruences, Kind::IntervalsAndCongruences, Kind::Octagons, Kind::Polyhedra];
    let in_domain = |domain: Kind| {
        let words = Message::new("remedy-domain").with("domain", Message::domain(domain.name()));
        remedy(DOMAIN, domain.name(), words, Settings { domain, ..asked.clone() })
    };
    let (unroll, mut with_thresholds) = (asked.unroll + TURNS_UNROLLED, asked.clone());
    with_thresholds.strategy.thresholds =
        SortedSet::from_iter(automatic_thresholds(program)).into_iter().collect();
    let options = [
        remedy(THRESHOLDS, "auto", Message::new("remedy-thresholds"), with_thresholds),
        remedy(
            PARTITION,
            "on",
            Message::new("remedy-partition"),
            Settings { partition: true, ..asked.clone() },
        ),
        remedy(
            UNROLL,
            &unroll.to_string(),
            Message::new("remedy-unroll").count("count", unroll),
            Settings { unroll, ..asked.clone() },
        ),
    ];
    domains.into_iter().filter(|&domain| domain != asked.domain).map(in_domain).chain(options).collect()
}
