//! The frame property, tried: the same program on a longer stack and on a shorter one.

use super::print::{omega, stack_with};
use super::steps::outcome_name;
use crate::prelude::*;

/// What is added at the bottom unless the user says otherwise.
pub const USUAL_ELEMENTS: &str = "70 80";

pub struct Neighbours {
    below: Vec<Int>,
    pub longer: Timeline<StackMachine>,
    /// Without the bottom element, if there is one.
    pub shorter: Option<Timeline<StackMachine>>,
}

impl Neighbours {
    pub fn new(given: &StackMachine, below: Vec<Int>, fuel: u64) -> Self {
        let run = |initial| Timeline::new(StackMachine { program: given.program.clone(), initial }, fuel);
        let longer = run([&below[..], &given.initial].concat());
        Self { longer, shorter: given.initial.get(1..).map(|rest| run(rest.into())), below }
    }

    pub fn explore(&mut self, mut keep_going: impl FnMut() -> bool) {
        self.shorter.iter_mut().chain([&mut self.longer]).for_each(|run| run.explore(&mut keep_going));
    }

    pub fn is_complete(&self) -> bool {
        self.shorter.iter().chain([&self.longer]).all(|run| run.ending().is_some())
    }

    /// Whether these runs obey the property. `None` if it says nothing of them, or if one has not ended.
    pub fn obey(&self, given: &Timeline<StackMachine>) -> Option<bool> {
        let last = |run: &Timeline<StackMachine>| run.at(u64::MAX).config.stack;
        let other = if *given.ending()? == Ending::Halted(Halt::Done) {
            &self.longer
        } else {
            self.shorter.as_ref()?
        };
        match [given, other].map(|run| run.ending().map(outcome_name)) {
            [Some("done"), Some("done")] => Some(last(other) == [&self.below[..], &last(given)].concat()),
            [Some("fault"), Some("fault")] => Some(true),
            [Some("done" | "fault"), Some("done" | "fault" | "diverges")] => Some(false),
            _ => None,
        }
    }

    /// Each run at the cursor's step and, unless that is a secret, at its end.
    pub fn sheet(&self, given: &Timeline<StackMachine>, step: u64, shows_end: bool) -> Sheet {
        let row = |key: &str, run: &Timeline<StackMachine>, below: &[Int]| -> Row {
            let state = |Config { stack, is_omega, .. }: Config| {
                let untouched = stack.iter().zip(below).take_while(|(a, b)| a == b).count();
                if is_omega { omega() } else { stack_with(&stack, (4, 3), 0..untouched, Mark::Boxed) }
            };
            let end = match run.ending().filter(|_| shows_end).map(outcome_name) {
                Some("done" | "fault") => state(run.at(u64::MAX).config),
                Some(name) => Message::new(format!("outcome-{name}")).into(),
                None => Formula::glyph("?"),
            };
            vec![Message::new(key).into(), state(run.at(step).config), end].into()
        };
        let rows = [row("frame-longer", &self.longer, &self.below), row("frame-given", given, &[])];
        let rows =
            rows.into_iter().chain(self.shorter.iter().map(|run| row("frame-shorter", run, &[]))).collect();
        let head = [
            Message::new("frame-stack"),
            Message::new("frame-at-step").count("step", step),
            Message::new("frame-at-end"),
        ];
        let is_done = given.ending() == Some(&Ending::Halted(Halt::Done));
        let key = match self.obey(given).filter(|_| shows_end) {
            Some(true) if given.machine().program.uses_depth() => "frame-by-chance",
            Some(true) if is_done => "frame-holds-longer",
            Some(true) => "frame-holds-shorter",
            Some(false) if given.machine().program.uses_depth() => "frame-broken",
            _ => "frame-law",
        };
        let table = Table::new(head.map(Formula::from).into(), rows);
        Sheet::of_table(table, vec![Message::new(key).into()])
    }
}
