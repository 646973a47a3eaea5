//! A relation that is marked as a transition, run as a machine.
//!
//! The first half of its arguments is a configuration, and the second half is the next one.
//! With an odd number, the very first is a context, which stays the same.

use super::search::Symbols;
use crate::prelude::*;

/// Of one configuration. Past that, the search for more is given up.
pub const MAX_SUCCESSORS: usize = 16;
const FUEL_PER_TRANSITION: u64 = 500_000;

/// A configuration, after the context if there is one.
#[derive(Debug)]
pub struct State {
    pub store: Store,
    pub parts: Vec<Term>,
    pub constraints: Vec<Term>,
    /// So that `gensym` gives new atoms in later transitions too.
    pub symbols: Symbols,
    /// Equal for equal configurations.
    pub text: String,
}

pub struct Successor {
    pub state: Rc<State>,
    /// The innermost rule of the relation in its derivation.
    pub rule: ClauseId,
    /// The step of the search that found it.
    pub found: u64,
    /// What the search had written by then.
    pub written: String,
}

#[derive(Clone)]
pub struct Transitions {
    pub program: Rc<Program>,
    query: ClauseId,
    pub start: Rc<State>,
    pub has_context: bool,
    pub fuel: u64,
    /// The successor to take at each choice, by its position. Without one, it is the first.
    pub picks: SortedMap<u64, usize>,
}

#[derive(Clone, Debug)]
pub struct Config {
    pub state: Rc<State>,
    pub choices_made: u64,
    pub output: Output,
    steps: u64,
    /// The same, up to the last pick: after it, the future depends on the state alone.
    picks_passed: u64,
    spent: u64,
}

impl PartialEq for Config {
    fn eq(&self, other: &Self) -> bool {
        self.picks_passed == other.picks_passed && self.state.text == other.state.text
    }
}

impl State {
    fn new(program: &Program, from: &Store, parts: &[Term], symbols: Symbols) -> Option<Rc<Self>> {
        let mut store = from.blank();
        let parts = store.import(from, parts)?;
        let constraints = store.constraints_on(&parts);
        let terms = parts
            .iter()
            .chain(&constraints)
            .map(|&term| program.writer(&store, Style::WRITEQ).text(term) + "\n");
        let text =
            terms.chain(symbols.iter().map(|(prefix, count)| format!("{} {count}\n", prefix.0))).collect();
        Some(Rc::new(Self { store, parts, constraints, symbols, text }))
    }
}

impl Transitions {
    /// `None` unless the query is one goal of a transition relation.
    pub fn of(
        program: &Rc<Program>,
        query: ClauseId,
        fuel: u64,
        picks: SortedMap<u64, usize>,
    ) -> Option<Self> {
        let (name, arguments) = program.store.functor(program[query].head)?;
        let query = *program.transitions.get(&(name, arguments.arity))?;
        let start = State::new(
            program,
            &program.store,
            &arguments.all().take(arguments.arity.div_ceil(2) as usize).collect_vec(),
            Symbols::new(),
        )?;
        Some(Self {
            program: program.clone(),
            query,
            start,
            has_context: arguments.arity % 2 == 1,
            fuel,
            picks,
        })
    }

    /// The search for the transitions from a configuration.
    pub fn search(&self, from: &Rc<State>) -> Search {
        let (program, given) = (self.program.clone(), Some(from.clone()));
        Search {
            program,
            query: self.query,
            given,
            is_fair: false,
            wanted: MAX_SUCCESSORS,
            fuel: FUEL_PER_TRANSITION,
        }
    }

    /// Each once, with the fuel that it took to find them.
    pub fn successors(&self, from: &Rc<State>) -> Result<(Vec<Successor>, u64), Halt> {
        let (program, mut rules) = (&self.program, Vec::new());
        let signature = |id: ClauseId| Program::signature(&program.store, program[id].head);
        let (last, halt) = self.search(from).finish(|event, config| {
            let own = |by| {
                if let By::Clause(id) = by {
                    Some(id).filter(|&id| signature(id) == signature(self.query))
                } else {
                    None
                }
            };
            rules.extend(
                (event == Event::Answer)
                    .then(|| config.frames.iter().rev().find_map(|frame| own(frame.by)))
                    .flatten(),
            );
        });
        if !matches!(halt, Halt::Exhausted | Halt::Enough) {
            return Err(halt);
        }
        let (mut all, mut spent) =
            (Vec::<Successor>::new(), Search::spent(&last) + program.store.weight() as u64 / 256);
        for (answer, rule) in last.answers.iter().zip(rules) {
            let Answer { store, values, symbols, .. } = &**answer;
            let parts = [&values[..usize::from(self.has_context)], &values[from.parts.len()..]].concat();
            let state = State::new(program, store, &parts, symbols.clone()).expect("an answer is not cyclic");
            spent += state.text.len() as u64;
            if all.iter().all(|other| other.state.text != state.text) {
                let written = last.output.text()[..answer.written].into();
                all.push(Successor { state, rule, found: answer.step, written });
            }
        }
        Ok((all, spent))
    }

    /// The position of the successor that the run takes, among so many.
    pub fn pick(&self, config: &Config, count: usize) -> usize {
        self.picks.get(&config.choices_made).copied().filter(|&pick| pick < count).unwrap_or(0)
    }

    /// Takes one step, and says which.
    pub fn advance(&self, config: &mut Config) -> Result<Successor, Halt> {
        let (mut all, spent) = self.successors(&config.state)?;
        if all.is_empty() {
            return Err(Halt::Exhausted);
        } else if config.spent >= self.fuel {
            return Err(Halt::OutOfFuel);
        }
        let count = all.len();
        let taken = all.swap_remove(self.pick(config, count));
        config.output.write(config.steps + 1, &taken.written)?;
        config.steps += 1;
        config.choices_made += u64::from(count > 1);
        config.picks_passed =
            config.choices_made.min(self.picks.keys().next_back().map_or(0, |last| last + 1));
        (config.state, config.spent) = (taken.state.clone(), config.spent + spent);
        Ok(taken)
    }
}

impl Machine for Transitions {
    type Config = Config;
    /// `Exhausted` is a configuration with no transition.
    type Halt = Halt;

    fn initial(&self) -> Config {
        let (state, output) = (self.start.clone(), Output::default());
        Config { state, choices_made: 0, output, steps: 0, picks_passed: 0, spent: 0 }
    }

    fn step(&self, config: &mut Config) -> Result<(), Halt> {
        self.advance(config).map(drop)
    }

    fn weight(config: &Config) -> usize {
        config.state.store.weight() + config.state.text.len() + config.output.weight()
    }
}
