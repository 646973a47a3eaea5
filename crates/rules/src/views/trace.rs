//! The trace of a transition relation.

use super::answers;
use crate::prelude::*;
use petitpas_core::timeline::Ending;

pub fn configuration(machine: &Transitions, state: &State, look: Look) -> Formula {
    configuration_by_part(machine, state, look).into_iter().fold(Formula::new(), Formula::then)
}

/// Cut after each comma between its parts.
pub fn configuration_by_part(machine: &Transitions, state: &State, look: Look) -> Vec<Formula> {
    let printer = Printer::of_copy(&machine.program, &state.store, look);
    let parts = &state.parts[usize::from(machine.has_context)..];
    if let [only] = parts {
        return vec![printer.constrained(printer.term(*only), &state.constraints)];
    }
    let written = |(position, &part)| {
        let opening = if position == 0 { Formula::glyph("⟨") } else { Formula::new() };
        let closing = if position + 1 == parts.len() {
            printer.constrained(Formula::glyph("⟩"), &state.constraints)
        } else {
            Atom::Comma.into()
        };
        opening.then(printer.term(part)).then(closing)
    };
    parts.iter().enumerate().map(written).collect()
}

pub fn rule(machine: &Transitions, id: ClauseId) -> Formula {
    Atom::Rule(machine.program[id].name.clone()).into()
}

/// The configurations after each of these steps.
pub fn rows(
    timeline: &Timeline<Transitions>,
    steps: std::ops::RangeInclusive<u64>,
    cursor: Option<u64>,
    look: Look,
) -> Vec<Row> {
    let (machine, mut config) = (timeline.machine(), timeline.at(steps.start().saturating_sub(1)).config);
    let row = |step: u64| {
        let taken = if step == 0 { None } else { Some(machine.advance(&mut config).ok()?) };
        let arrow = Formula::glyph(if step == 0 { "" } else { "→" });
        let label = taken.map(|taken| rule(machine, taken.rule)).unwrap_or_default();
        let cells = vec![Formula::count(step), arrow, configuration(machine, &config.state, look), label];
        Some(Row::new(cells, Tense::against(step, cursor)).on_press(Action::Seek(step)))
    };
    steps.take_while(|&step| step <= timeline.last_step()).map_while(row).collect()
}

/// The name of the outcome, and a sentence.
pub fn ending(timeline: &Timeline<Transitions>, look: Look) -> Option<(&'static str, Message)> {
    let (machine, last) = (timeline.machine(), timeline.at(u64::MAX));
    let sentence = |key| Message::new(key).count("count", last.step);
    Some(match (timeline.ending()?, machine.successors(&last.config.state)) {
        (&Ending::Cycle { start }, _) => ("diverges", sentence("pl-trace-cycle").count("start", start)),
        (Ending::Halted(Halt::Exhausted), _) => ("done", sentence("pl-trace-end")),
        (Ending::Halted(Halt::OutputFull), _) => ("limit", answers::output_full()),
        (_, Ok(_)) => ("out-of-fuel", sentence("pl-trace-fuel")),
        (_, Err(_)) => {
            let search = machine.search(&last.config.state);
            let (config, halt) = search.finish(|_, _| ());
            (
                if halt.name() == "out-of-fuel" { "limit" } else { halt.name() },
                answers::ending(&search, &config, halt, look),
            )
        }
    })
}
