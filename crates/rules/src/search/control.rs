//! The predicates that run other goals: `call`, `findall`, `catch` and `throw`.

use super::Place;
use super::terms::{copied, is_unbound, unify_with_list};
use crate::compile::Compiler;
use crate::prelude::*;

/// The solutions that one `findall` has kept so far.
#[derive(Clone, Debug)]
pub struct Bag {
    /// The position of the choice that the `findall` left.
    choice: usize,
    store: Store,
    solutions: Vec<Term>,
}

impl From<Flaw> for Fault {
    fn from(flaw: Flaw) -> Self {
        match flaw {
            Flaw::NotAGoal(_) => Self::BadArgument,
            Flaw::TooDeep(_) => Self::TooLarge,
        }
    }
}

impl Config {
    /// The innermost bag, if its `findall` left this choice or a later one.
    fn take_bag(&mut self, choice: usize) -> Option<Bag> {
        self.bags.pop_if(|bag| bag.choice >= choice).inspect(|bag| self.lasting_bytes -= bag.store.weight())
    }

    /// The position of the choice left by the innermost `catch` that is still proving its goal and takes this ball.
    /// As in SWI-Prolog, its pattern is tried before the bindings are undone.
    fn catcher(&mut self, ball: Term) -> Option<usize> {
        let mut number = self.at.frame;
        while number > 0 {
            let frame = *self.frame(number);
            // The frame of a recovery has the same caller, but its choice is gone.
            let own = (frame.choices as usize).checked_sub(1).filter(|&choice| {
                self.op(frame.caller) == Op::Prove(Callee::Builtin(Builtin::Catch))
                    && self.choices[choice].at == frame.caller
            });
            if let Some((_, arguments)) = own.and_then(|_| self.store.functor(self.goal(frame.caller))) {
                let mark = self.store.mark();
                let takes_it = self.store.unify(arguments.at(1), ball);
                self.store.undo(mark);
                if takes_it {
                    return own;
                }
            }
            (number, self.store.work) = (frame.caller.frame, self.store.work + 1);
        }
        None
    }
}

impl Search {
    /// The goal becomes the body of a clause of its own, which confines its cuts.
    pub(super) fn call(&self, config: &mut Config, goal: Term) -> Result<Event, Fault> {
        if is_unbound(&config.store, goal) {
            return Err(Fault::Unbound);
        }
        let mut compiler =
            Compiler { callees: &self.program.callees, store: &config.store, code: &mut config.code };
        let instruction = compiler.body(Some(goal), (Op::Conclude, goal))?;
        config.store.work += 4 * (config.code.len() as u64 - u64::from(instruction));
        let frame = config.push_frame(By::Call, config.store.mark().variables, config.choices.len());
        config.go_to(Place { frame, instruction });
        Ok(Event::Call)
    }

    pub(super) fn collect(config: &mut Config, findall: Term, either: u32) -> Result<Event, Fault> {
        let [template, _, _] = config.store.parts(findall, Name::FINDALL).ok_or(Fault::BadArgument)?;
        let choice = config.choice_of(either);
        let mut bag = config.take_bag(choice).unwrap_or(Bag {
            choice,
            store: config.store.blank(),
            solutions: Vec::new(),
        });
        let before = bag.store.weight();
        bag.solutions.extend(bag.store.import(&config.store, &[template]).ok_or(Fault::Cyclic)?);
        config.store.work += (bag.store.weight() - before) as u64 / 4;
        config.lasting_bytes += bag.store.weight();
        config.bags.push(bag);
        Ok(Event::Collect)
    }

    pub(super) fn gather(config: &mut Config, findall: Term) -> Result<Event, Fault> {
        let [_, _, list] = config.store.parts(findall, Name::FINDALL).ok_or(Fault::BadArgument)?;
        let solutions = match config.take_bag(config.choices.len()) {
            Some(bag) => config.store.import(&bag.store, &bag.solutions).ok_or(Fault::Cyclic)?,
            None => Vec::new(),
        };
        let holds = unify_with_list(&mut config.store, list, &solutions);
        Self::conclude(config, holds).map(|event| if holds { Event::Gather } else { event })
    }

    /// It leaves a choice. The search comes back to that when the goal has no other proof, or throws.
    pub(super) fn catch(
        &self,
        config: &mut Config,
        [goal, pattern, recovery]: [Term; 3],
    ) -> Result<Event, Fault> {
        if config.attempt == 0 {
            if is_unbound(&config.store, goal) {
                return Err(Fault::Unsupported);
            }
            config.keep_choice(1);
            let frame = config.frames.len();
            let event = self.call(config, goal)?;
            // A throw removes choices as a cut does, so a fair search may not put part of the goal off.
            config.frames[frame].is_test = true;
            return Ok(event);
        }
        let Some(thrown) = config.thrown.take() else { return Ok(Event::Fails) };
        let ball = config.store.import(&thrown.0, &[thrown.1]).ok_or(Fault::Cyclic)?[0];
        config.store.unify(pattern, ball);
        self.call(config, recovery).map(|_| Event::Catch)
    }

    /// Leaves the choice of the `catch` as the latest one, so that the search goes back there.
    pub(super) fn throw(config: &mut Config, ball: Term) -> Result<Event, Fault> {
        if is_unbound(&config.store, ball) {
            return Err(Fault::Unbound);
        }
        let ball = copied(&mut config.store, ball)?;
        let choice = config.catcher(ball).ok_or(Fault::Uncaught)?;
        config.thrown = config.store.export(&[ball]).map(|(store, roots)| Rc::new((store, roots[0])));
        config.store.refusal = None;
        config.choices.truncate(choice + 1);
        while config.take_bag(choice).is_some() {}
        Ok(Event::Throw)
    }

    /// Under a `catch`, throws the faults whose term the standard fixes. Any other ends the search.
    #[cold]
    pub(super) fn raise(&self, config: &mut Config, halt: Halt) -> Result<Event, Halt> {
        let (name, argument) = match halt {
            Halt::Fault(Fault::Unbound | Fault::UnboundInArithmetic) => ("instantiation_error", None),
            Halt::Fault(Fault::DivisionByZero) => ("evaluation_error", Some("zero_divisor")),
            _ => return Err(halt),
        };
        let (names, store) = (&self.program.names, &mut config.store);
        let argument = argument.map(|argument| store.build(names.name(argument), &[]));
        let parts = [store.build(names.name(name), argument.as_slice()), store.variable()];
        let ball = store.build(names.name("error"), &parts);
        Self::throw(config, ball).map_err(|_| halt)
    }
}
