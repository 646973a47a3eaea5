//! What a search found: its answers, how it ended, and the traps that it met.

use super::steps::next_goal;
use crate::prelude::*;
use crate::search::MAX_OUTPUT;

/// Each fork that is looked into costs a replay.
const FORKS_EXAMINED: usize = 2;
const MAX_CAVEATS: usize = 5;
const ROOM_OF_EXCEPTION: usize = 200;

pub struct Findings {
    pub answers: Vec<Rc<Answer>>,
    pub output: Output,
    pub halt: Halt,
    pub ending: Message,
    pub place: Option<Span>,
    /// The deepest goal that no rule could prove, after the step that leads to it.
    pub blame: Option<(u64, Formula)>,
    /// The rules that match that goal, but for a side condition.
    near_misses: Vec<Message>,
    /// Each with its name and its step.
    pub traps: Vec<(&'static str, u64, Message)>,
}

impl Halt {
    pub fn name(self) -> &'static str {
        match self {
            Self::Exhausted | Self::Enough | Self::Stopped => "done",
            Self::OutOfFuel | Self::OutOfMemory | Self::OutputFull => "out-of-fuel",
            Self::Fault(_) => "fault",
        }
    }
}

impl Fault {
    pub fn kind(self) -> &'static str {
        match self {
            Self::Unknown => "unknown-predicate",
            Self::Absent | Self::Unsupported => "unsupported",
            Self::UnboundInArithmetic => "unbound-arithmetic",
            Self::Unbound => "unbound",
            Self::NotANumber => "not-a-number",
            Self::BadArgument => "bad-argument",
            Self::DivisionByZero => "division-by-zero",
            Self::Inexact => "inexact-division",
            Self::TooLarge => "too-large",
            Self::Cyclic => "cyclic",
            Self::Occurs => "occurs-check",
            Self::Format => "format",
            Self::Uncaught => "uncaught",
        }
    }
}

/// How a search ended, given its last configuration.
pub fn ending(search: &Search, last: &Config, halt: Halt, look: Look) -> Message {
    let program = &*search.program;
    let signature = Program::signature(&last.store, last.goal(last.at));
    let sentence = match (halt, signature) {
        (Halt::Fault(Fault::Unknown | Fault::Absent), Some(signature)) => return program.unknown(signature),
        (Halt::Fault(Fault::Uncaught), _) => {
            let printer = Printer::of_search(program, last, look.with_room(ROOM_OF_EXCEPTION));
            let ball =
                last.store.functor(last.goal(last.at)).map(|(_, arguments)| printer.term(arguments.at(0)));
            Message::new("pl-fault-uncaught").with("ball", ball.unwrap_or_default())
        }
        (Halt::Fault(fault), _) => {
            // A fault inside the library is that of the goal which the user wrote.
            let own = last.callers(last.at).find(|place| !search.is_library(last.frame(place.frame).by));
            let goal = Printer::of_search(program, last, look).judgement(last.goal(own.unwrap_or(last.at)));
            Message::new(format!("pl-fault-{}", fault.kind())).with("goal", goal)
        }
        (Halt::Stopped, _) => Message::new("pl-end-halt"),
        (Halt::OutputFull, _) => output_full(),
        (Halt::Exhausted, _) if last.answers.is_empty() => Message::new("pl-end-none"),
        (Halt::Exhausted, _) => Message::new("pl-end-all"),
        (Halt::Enough, _) => Message::new("pl-end-enough"),
        (Halt::OutOfFuel | Halt::OutOfMemory, _) => {
            let cause = Message::new(if halt == Halt::OutOfFuel { "pl-end-fuel" } else { "pl-end-memory" });
            let advice = Message::new(if search.is_fair { "pl-maybe-endless" } else { "pl-try-fair" });
            cause.count("steps", last.steps).then(advice)
        }
    };
    sentence.count("count", last.answers.len())
}

pub fn output_full() -> Message {
    Message::new("pl-end-output").count("limit", MAX_OUTPUT)
}

impl Ignored {
    pub fn sentence(&self) -> Message {
        Message::new(self.key).code("text", &self.text).count("line", self.line)
    }
}

/// What stands beside every answer of a file that the lab does not run as SWI-Prolog does.
pub fn caveats(program: &Program) -> Option<Block> {
    let more = program.ignored.len().saturating_sub(MAX_CAVEATS);
    let more = (more > 0).then(|| Message::new("pl-ignored-more").count("count", more));
    let sentences = program.ignored.iter().take(MAX_CAVEATS).map(Ignored::sentence).chain(more);
    (!program.ignored.is_empty()).then(|| Block::Alert(sentences.collect()))
}

/// The text of the next goal, or of the one in the file that led to it.
pub fn place(program: &Program, config: &Config) -> Option<Span> {
    config
        .callers(config.at)
        .filter(|_| !config.is_exhausted)
        .find_map(|place| program.span(config.goal(place)))
}

impl Findings {
    /// `at` gives the configuration after so many steps.
    pub fn of(search: &Search, last: &Config, halt: Halt, at: impl Fn(u64) -> Config, look: Look) -> Self {
        let program = &*search.program;
        let goal = |step| next_goal(program, &at(step).before_negation(), look);
        let negation = last
            .floundering
            .map(|step| ("negation", step, Message::new("pl-trap-negation").with("goal", goal(step - 1))));
        let overlap = last.answers.iter().filter_map(|answer| answer.fork).take(FORKS_EXAMINED).find_map(
            |(step, rules)| {
                let config = at(step);
                // With unknown inputs, several rules are meant to apply.
                let mut inputs: Vec<_> = config.store.functor(config.goal(config.at))?.1.all().collect();
                inputs.truncate(inputs.len().saturating_sub(1).max(1));
                let mut copy = Store::default();
                copy.import(&config.store, &inputs)?;
                let [first, second] = rules.map(|id| Atom::Rule(program[id].name.clone()));
                let sentence = Message::new("pl-trap-overlap")
                    .with("first", first)
                    .with("second", second)
                    .with("goal", next_goal(program, &config, look));
                (copy.mark().variables == 0 && program.rules.contains(&rules[0]))
                    .then_some(("overlap", step, sentence))
            },
        );
        let has_failed = halt == Halt::Exhausted && last.answers.is_empty();
        let blamed = has_failed.then(|| search.blame()).flatten();
        Self {
            answers: last.answers.clone(),
            output: last.output.clone(),
            halt,
            ending: ending(search, last, halt, look),
            place: place(program, last).filter(|_| matches!(halt, Halt::Fault(_))),
            blame: blamed.map(|step| (step, goal(step))),
            near_misses: blamed
                .map(|step| super::steps::near_misses(search, at(step), look))
                .unwrap_or_default(),
            traps: negation.into_iter().chain(overlap).collect(),
        }
    }

    /// The step before the goal to blame, and why that goal has no proof.
    pub fn blamed(&self) -> Option<(u64, Message)> {
        let (step, goal) = self.blame.clone()?;
        Some((
            step,
            self.near_misses.iter().cloned().fold(Message::new("pl-blame").with("goal", goal), Message::then),
        ))
    }

    /// The ending, the goal to blame and the traps. `can_seek` says whether the steps are those of the cursor.
    pub fn blocks(&self, can_seek: bool) -> Vec<Block> {
        let pointing = |sentence: Message, step: u64| {
            let button = Message::button(Action::Seek(step), Message::new("pl-go-there"));
            Block::Alert([sentence].into_iter().chain(can_seek.then_some(button)).collect())
        };
        let blame = self.blamed().map(|(step, sentence)| pointing(sentence, step));
        let traps = self.traps.iter().map(|(_, step, sentence)| pointing(sentence.clone(), *step));
        let ending = vec![self.ending.clone()];
        [if self.halt.name() == "done" { Block::Paragraph(ending) } else { Block::Alert(ending) }]
            .into_iter()
            .chain(blame)
            .chain(traps)
            .collect()
    }
}

pub fn bindings(search: &Search, answer: &Answer, look: Look) -> Formula {
    let names = search.program[search.query].reported().map(|(_, name)| Formula::letter(name));
    let printer = Printer::of_copy(&search.program, &answer.store, look);
    let all = printer.substitution(names.zip(answer.values.iter().copied()), "=");
    if answer.values.is_empty() {
        Formula::keyword("true")
    } else {
        printer.constrained(all, &answer.constraints)
    }
}

/// At most so many, around the one that the cursor has reached.
pub fn table(search: &Search, answers: &[Rc<Answer>], cursor: Option<u64>, most: usize, look: Look) -> Table {
    let reached = cursor.map(|cursor| answers.partition_point(|answer| answer.step <= cursor));
    let first = reached.unwrap_or(0).saturating_sub(most / 2).min(answers.len().saturating_sub(most));
    let row = |(answer, number): (&Rc<Answer>, usize)| {
        Row::new(
            vec![Formula::count(number), bindings(search, answer, look)],
            Tense::against(number, reached),
        )
        .on_press(Action::Seek(answer.step))
    };
    Table::lines(answers.iter().zip(1..).skip(first).take(most).map(row).collect())
}
