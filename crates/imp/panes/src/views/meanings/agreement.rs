//! The equivalence theorem on one input: small steps, big steps and the denotation give the same result.

use super::meaning;
use crate::views::outcome::{self, Outcome};
use crate::views::{Change, Printer};
use petitpas_core::timeline::Ending;
use petitpas_imp_run::denotational::{Denotation, Meaning, State, Undefined, compose, ending};
use petitpas_imp_run::small::{Config, Task};
use petitpas_imp_run::{Halt, Store, World};
use petitpas_notation::{Block, Formula, Mark, Message, Row, Sheet, Table, Tense};
use std::rc::Rc;

/// How one semantics ends.
pub struct Conclusion {
    pub outcome: Outcome,
    pub store: Store,
}

impl Conclusion {
    pub fn denoted((state, result): (State, Result<(), Undefined>)) -> Self {
        Self { outcome: ending(&result).unwrap_or(Ending::OutOfFuel), store: state.store }
    }

    /// What is left of the main program in this configuration, on its state. `None` inside a call.
    pub fn of_the_rest(world: &Rc<World>, config: &Config, fuel: u64) -> Option<Self> {
        let (denotation, mut counters) =
            (Denotation { program: &world.program, iterate: None }, config.counters.iter().rev());
        (config.frames.is_empty() && config.computed.is_empty() && config.focus.origin().is_some())
            .then_some(())?;
        let part = |task: Task| -> Option<Meaning> {
            match task {
                Task::Run(id) | Task::Unfolded(id) => Some(denotation.statement(id)),
                Task::Repeat(id) => Some(denotation.repeated(id, counters.next()?.clone())),
                _ => None,
            }
        };
        let rest =
            compose([config.focus].into_iter().chain(world.program.pending(config.focus)).filter_map(part));
        let mut state = denotation.state(world, config.store.clone(), fuel);
        state.choices_made = config.choices_made;
        let result = state.apply(rest);
        Some(Self::denoted((state, result)))
    }

    fn is_known(&self) -> bool {
        ["done", "fault", "blocked", "diverges"].contains(&outcome::name(&self.outcome))
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        match (&self.outcome, &other.outcome) {
            (Ending::Halted(a), Ending::Halted(b)) => {
                a == b && (**a != Halt::Done || self.store == other.store)
            }
            (a, b) => outcome::name(a) == outcome::name(b),
        }
    }

    /// The final state, or why there is none.
    fn formula(&self, printer: &Printer, none: Formula) -> Formula {
        let Some(cause) = outcome::failure(&self.outcome) else {
            return printer.state(&self.store, None, Change::default());
        };
        let is_cycle = matches!(self.outcome, Ending::Cycle { .. });
        let cause = if is_cycle { Message::new("agreement-diverges") } else { cause };
        let sign = if self.is_known() { none } else { Formula::glyph("?") };
        sign.then(Formula::glyph("\u{a0}")).then(Formula::from(cause).fenced("(", ")").marked(Mark::Faint))
    }
}

/// `results` are those of the small steps, the big steps and the denotation. `rest` is that of the `config`.
pub fn sheet(
    printer: &Printer,
    first: &Store,
    results: [&Conclusion; 3],
    rest: Option<(&Config, Conclusion)>,
) -> Sheet {
    let (whole, s) = (printer.statement(printer.program.main), || printer.state_letter());
    let start = || Formula::list([whole.clone(), s()]).fenced("⟨", "⟩");
    let result = |side: usize, none| results[side].formula(printer, Formula::glyph(none));
    let judgements = [
        ("view-steps", start().infix("→*", result(0, "✗"))),
        ("view-tree", start().infix("⇓", result(1, "✗"))),
        ("agreement-denotation", meaning(whole.clone()).then(s()).infix("=", result(2, "⊥"))),
    ];
    let row = |(key, judgement): (&str, Formula)| Row::from(vec![Message::new(key).into(), judgement]);
    let mut rows: Vec<Row> = judgements.map(row).into();
    rows.extend(rest.iter().map(|(config, conclusion)| {
        let applied = meaning(printer.remaining(config, 0, true)).then(printer.state(
            &config.store,
            None,
            Change::default(),
        ));
        Row {
            tense: Tense::Now,
            ..row(("agreement-rest", applied.infix("=", conclusion.formula(printer, Formula::glyph("⊥")))))
        }
    }));
    let all: Vec<&Conclusion> =
        results.into_iter().chain(rest.iter().map(|(_, conclusion)| conclusion)).collect();
    let key = match () {
        () if !all.iter().all(|conclusion| conclusion.is_known()) => "agreement-unknown",
        () if !all.iter().all(|conclusion| conclusion.agrees_with(all[0])) => "agreement-broken",
        () if outcome::failure(&all[0].outcome).is_some() => "agreement-undefined",
        () => "agreement-done",
    };
    let given = Message::new("agreement-start")
        .with("state", s().infix("=", printer.state(first, None, Change::default())));
    let is_cut_short = results[0].is_known() && results[2].outcome == Ending::OutOfFuel;
    let notes = [given]
        .into_iter()
        .chain(is_cut_short.then(|| Message::new("agreement-less-fuel")))
        .chain(rest.is_some().then(|| Message::new("agreement-preserved")));
    Sheet::new(
        vec![Block::Table(Table { rows, ..Table::default() })],
        vec![Message::new(key).into(), Block::Aside(notes.collect())],
    )
}
