//! Where a search stands: the derivation so far, the next goal, and the choices that it can go back to.

use super::control::Bag;
use crate::compile::Instruction;
use crate::prelude::*;
use crate::term::Mark;

/// An instruction, in one use of its clause.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub frame: u32,
    pub instruction: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum By {
    Clause(ClauseId),
    Builtin,
    /// `call`, `phrase` or `catch`: its premises stand in its place.
    Call,
}

/// A node of the derivation. The query is the first, and the others follow in preorder.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub by: By,
    /// The premise that it proves.
    pub caller: Place,
    /// Where the search goes on when it is proved.
    pub next: Place,
    /// The number of its first variable.
    pub base: u32,
    /// How many choices are older than it, and so are safe from its cut.
    pub(super) choices: u32,
    pub depth: u32,
    pub(super) is_test: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub at: Place,
    attempt: u32,
    pub(super) mark: Mark,
    pub(super) frames: u32,
    code: u32,
    height: u32,
}

/// How many atoms `gensym` has made from each prefix.
pub type Symbols = SortedMap<Name, i64>;

/// The values of the query's variables, in a store of their own.
#[derive(Debug)]
pub struct Answer {
    pub step: u64,
    pub store: Store,
    pub values: Vec<Term>,
    /// The `dif` goals that its variables must still satisfy.
    pub constraints: Vec<Term>,
    /// How many bytes had been written by then.
    pub written: usize,
    pub symbols: Symbols,
    /// Where its derivation parts from the one before: the step that went back there, and the two rules.
    pub fork: Option<(u64, [ClauseId; 2])>,
}

#[derive(Clone, Debug)]
pub struct Config {
    pub steps: u64,
    pub store: Store,
    /// That of the program, then that of each `call`.
    pub(super) code: Vec<Instruction>,
    pub frames: Vec<Frame>,
    pub choices: Vec<Choice>,
    pub at: Place,
    /// Where the next try at this goal starts: a position among its clauses, or a count of solutions.
    pub attempt: u32,
    pub answers: Vec<Rc<Answer>>,
    /// Going back undoes neither the output, nor `gensym`, nor the solutions that a `findall` has kept.
    pub output: Output,
    pub(super) symbols: Symbols,
    pub(super) bags: Vec<Bag>,
    /// Of those solutions, of the answers, and of the atoms that the search has made.
    pub(super) lasting_bytes: usize,
    /// What `throw` was given, for the next step, which is that of its `catch`.
    pub(super) thrown: Option<Rc<(Store, Term)>>,
    pub is_exhausted: bool,
    /// In a fair search: the height allowed, that of the derivation, and whether a goal was given up as too high.
    pub bound: u32,
    pub(super) height: u32,
    pub(super) is_cut_off: bool,
    /// How many frames are still those of the last answer, and the step and the rule that gave up the next one.
    pub(super) shared: u32,
    pub(super) parting: Option<(u64, By)>,
    /// The first step at which a negation failed only by giving a value to a variable.
    pub floundering: Option<u64>,
    /// Where each round of a fair search starts.
    start: Choice,
}

/// A search never comes back to a configuration.
impl PartialEq for Config {
    fn eq(&self, other: &Self) -> bool {
        self.steps == other.steps
    }
}

impl Config {
    /// The store has the query's variables.
    pub(super) fn new(program: &Program, query: ClauseId, store: Store, bound: u32) -> Self {
        let (at, code) = (Place { frame: 0, instruction: program[query].start }, program.code.clone());
        let mut config = Self {
            start: Choice {
                at,
                attempt: 0,
                mark: store.mark(),
                frames: 1,
                code: code.len() as u32,
                height: 1,
            },
            frames: vec![Frame {
                by: By::Clause(query),
                caller: at,
                next: at,
                base: 0,
                choices: 0,
                depth: 0,
                is_test: false,
            }],
            steps: 0,
            store,
            code,
            choices: Vec::new(),
            at,
            attempt: 0,
            answers: Vec::new(),
            output: Output::default(),
            symbols: Symbols::new(),
            bags: Vec::new(),
            lasting_bytes: 0,
            thrown: None,
            is_exhausted: false,
            bound,
            height: 1,
            is_cut_off: false,
            shared: 0,
            parting: None,
            floundering: None,
        };
        config.go_to(at);
        config
    }

    #[inline]
    pub fn frame(&self, number: u32) -> &Frame {
        &self.frames[number as usize]
    }

    #[inline]
    pub fn op(&self, place: Place) -> Op {
        self.code[place.instruction as usize].op
    }

    #[inline]
    pub fn goal(&self, place: Place) -> Term {
        let goal = self.code[place.instruction as usize].goal;
        if place.instruction < self.start.code { goal.renamed(self.frame(place.frame).base) } else { goal }
    }

    /// Whether clauses are to prove the goal there.
    pub fn is_premise(&self, place: Place) -> bool {
        matches!(self.op(place), Op::Prove(Callee::Clauses(_)))
    }

    /// This place, then that of the goal which its clause proves, and so on down to the query.
    pub fn callers(&self, place: Place) -> impl Iterator<Item = Place> {
        std::iter::successors(Some(place), |place| (place.frame > 0).then(|| self.frame(place.frame).caller))
    }

    /// The goals of a clause from this one on, as far as they are sure to be met.
    pub fn goals_from(&self, mut place: Place) -> Vec<Term> {
        let mut goals = Vec::new();
        loop {
            match self.op(place) {
                Op::Jump(instruction) => place.instruction = instruction - 1,
                Op::Prove(_) | Op::Cut { .. } | Op::Negate | Op::Gather => goals.push(self.goal(place)),
                Op::Commit { .. } => {}
                Op::Either { otherwise, .. } => {
                    goals.push(self.goal(place));
                    place.instruction = if let Op::Jump(end) = self.code[otherwise as usize - 1].op {
                        end - 1
                    } else {
                        otherwise
                    };
                }
                Op::Refute { .. } | Op::Collect { .. } | Op::Conclude | Op::Answer => return goals,
            }
            place = place.following();
        }
    }

    #[inline]
    pub fn weight(&self) -> usize {
        self.store.weight()
            + size_of_val(&self.frames[..])
            + size_of_val(&self.choices[..])
            + size_of_val(&self.code[..])
            + self.lasting_bytes
            + self.output.weight()
    }

    pub(super) fn is_in_test(&self) -> bool {
        self.code[self.at.instruction as usize].is_test || self.frame(self.at.frame).is_test
    }

    /// Adds a node for the current goal.
    #[inline]
    pub(super) fn push_frame(&mut self, by: By, base: u32, choices: usize) -> u32 {
        let (parent, is_test) = (self.frame(self.at.frame), self.is_in_test());
        let mut next = self.at.following();
        while let Op::Jump(instruction) = self.op(next) {
            next.instruction = instruction;
        }
        // A last premise concludes its parent too, so that leaving a deep recursion takes one move.
        let next = if self.op(next) == Op::Conclude { parent.next } else { next };
        let depth = parent.depth + u32::from(matches!(by, By::Clause(_)));
        self.height = if is_test { self.height } else { self.height.max(depth) };
        self.frames.push(Frame { by, caller: self.at, next, base, choices: choices as u32, depth, is_test });
        self.frames.len() as u32 - 1
    }

    /// Notes that the current goal can be tried again, from this attempt on.
    #[inline]
    pub(super) fn keep_choice(&mut self, attempt: u32) {
        let (frames, code) = (self.frames.len() as u32, self.code.len() as u32);
        self.choices.push(Choice {
            at: self.at,
            attempt,
            mark: self.store.mark(),
            frames,
            code,
            height: self.height,
        });
    }

    /// The solution that this attempt is to give. A choice is kept if there is a later one.
    pub(super) fn next_among<T>(&mut self, mut solutions: impl Iterator<Item = T>) -> Option<T> {
        self.store.work += u64::from(self.attempt);
        let solution = solutions.nth(self.attempt as usize)?;
        if solutions.next().is_some() {
            self.keep_choice(self.attempt + 1);
        }
        Some(solution)
    }

    /// Goes on to the first instruction that is worth a step.
    #[inline]
    pub(super) fn go_to(&mut self, place: Place) {
        (self.at, self.attempt) = (place, 0);
        loop {
            self.at = match self.op(self.at) {
                Op::Conclude => self.frame(self.at.frame).next,
                Op::Jump(instruction) => Place { instruction, ..self.at },
                Op::Either { .. } => {
                    self.keep_choice(0);
                    self.at.following()
                }
                _ => return,
            }
        }
    }

    /// Undoes everything since the latest choice, and takes its next alternative.
    pub(super) fn backtrack(&mut self) {
        let choice = match self.choices.pop() {
            Some(choice) => choice,
            None if self.is_cut_off => {
                (self.bound, self.is_cut_off, self.shared, self.parting) = (self.bound + 1, false, 0, None);
                self.store.undo(self.start.mark);
                self.frames.truncate(1);
                self.code.truncate(self.start.code as usize);
                self.height = 1;
                return self.go_to(self.start.at);
            }
            None => return self.is_exhausted = true,
        };
        if choice.frames < self.shared {
            (self.shared, self.parting) =
                (choice.frames, Some((self.steps + 1, self.frame(choice.frames).by)));
        }
        self.store.undo(choice.mark);
        self.frames.truncate(choice.frames as usize);
        self.code.truncate(choice.code as usize);
        (self.at, self.attempt, self.height) = (choice.at, choice.attempt, choice.height);
        if let Op::Either { otherwise, .. } = self.op(choice.at) {
            self.parting = self.parting.filter(|_| choice.frames > self.shared);
            self.go_to(Place { instruction: otherwise, ..choice.at });
        }
    }

    /// The position among the choices of the one that this `Either` of the current clause left.
    pub(super) fn choice_of(&self, either: u32) -> usize {
        let place = Place { instruction: either, ..self.at };
        self.choices
            .iter()
            .rposition(|choice| choice.at == place)
            .expect("a condition's choice stays until its end")
    }

    /// The nodes that prove the solution which a `findall` is about to keep.
    pub fn about_to_collect(&self) -> &[Frame] {
        match self.op(self.at) {
            Op::Collect { either } if !self.is_exhausted => {
                &self.frames[self.choices[self.choice_of(either)].frames as usize..]
            }
            _ => &[],
        }
    }

    /// Just before a negation fails, undoes the proof inside it, so that it can be shown as it was met.
    pub fn before_negation(mut self) -> Self {
        if let Op::Refute { either } = self.op(self.at) {
            self.store.undo(self.choices[self.choice_of(either)].mark);
        }
        self
    }

    /// The name that a variable has in its clause, and the frame of that use.
    pub fn variable<'a>(&self, program: &'a Program, number: u32) -> Option<(&'a str, u32)> {
        let position = self.frames.partition_point(|frame| frame.base <= number) - 1;
        let Frame { by: By::Clause(id), base, .. } = self.frames[position] else { return None };
        Some((program[id].variables.get((number - base) as usize)?, position as u32))
    }
}

impl Place {
    pub fn following(self) -> Self {
        Self { instruction: self.instruction + 1, ..self }
    }
}
