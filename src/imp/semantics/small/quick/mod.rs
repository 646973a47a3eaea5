//! The way through a long run. The rules are applied to each statement once, and what they did is then
//! repeated for as long as machine words are enough. A property test checks it against the full step.

mod calls;
mod plan;
mod words;

pub use plan::Plan;

use super::Config;
use crate::base::Int;
use crate::imp::Value;
use crate::imp::semantics::{Store, World};
use crate::imp::syntax::Var;
use calls::{Call, Reached};
use plan::{Action, HALTS, Planned, Position, position};
use words::Word;

impl Plan {
    /// Takes `count` steps, or stops at the `sought` configuration. An error says that it has given up
    /// before that, and that a full step must come next. Either holds the number of steps taken.
    #[inline(never)]
    pub fn follow(
        &self,
        world: &World,
        config: &mut Config,
        count: u64,
        sought: Option<&Config>,
    ) -> Result<u64, u64> {
        let sought_position = sought.map_or(HALTS, |sought| position(sought.focus));
        let (mut here, mut left) = (position(config.focus), count);
        let has_given_up = loop {
            let Some(next) = self.step(world, config, here) else { break true };
            (here, left) = (next, left - 1);
            if left == 0
                || here == sought_position
                    && sought.is_some_and(|sought| config.is_same_besides_focus(sought))
            {
                break false;
            }
        };
        if left < count {
            config.focus = self.tasks[here as usize];
        }
        if has_given_up { Err(count - left) } else { Ok(count - left) }
    }

    #[inline(always)]
    fn step(&self, world: &World, config: &mut Config, here: Position) -> Option<Position> {
        let Planned { action, next, otherwise } = self.steps.get(here as usize)?;
        let store = &mut config.store;
        match *action {
            Action::Nothing => {}
            Action::Add(x, ref a, ref b) => {
                store.set_integer(x, a.integer(store)?.checked_add(b.integer(store)?)?);
            }
            Action::Compute(x, op, ref a, ref b) => {
                store.set_integer(x, op.on_words(a.integer(store)?, b.integer(store)?)?);
            }
            Action::Compare(ref condition) => {
                if !condition.holds(store)? {
                    return (*otherwise != HALTS).then_some(*otherwise);
                }
            }
            Action::Assign(x, ref term) => assign(store, x, term.word(store)?)?,
            Action::Turn => match config.counters.last_mut()? {
                Int::Small(0) => return config.counters.pop().map(|_| *otherwise),
                Int::Small(turns) => *turns -= 1,
                Int::Big(_) => return None,
            },
            Action::Allocate(x) => {
                let address = store.memory.allocate().ok()?;
                store.set(x.into(), Value::Address(address));
            }
            Action::Update(x, field, ref term) => {
                let (word, cell) = (term.word(store)?, store.memory.position(store.at(x)?)?);
                // A word adds nothing to the bits that cells may hold.
                store.memory.set(cell, field, word.value()).ok()?;
            }
            Action::Return(ref term) => return Some(give_back(term.word(store)?, world, config)),
            Action::Calling(target, first) => return self.calling(world, config, here, target, first),
            Action::Other => return None,
        }
        Some(*next)
    }

    #[inline(always)]
    fn calling(
        &self,
        world: &World,
        config: &mut Config,
        here: Position,
        target: Option<Var>,
        first: calls::Next,
    ) -> Option<Position> {
        Some(match (self.calls.resume(first, config)?, target) {
            (Reached::Call(Call { site, function, start }), _) => {
                config.enter(world, site, function, self.tasks[here as usize]).ok()?;
                start
            }
            (Reached::Word(word), None) => give_back(word, world, config),
            (Reached::Word(word), Some(x)) => {
                assign(&mut config.store, x, word)?;
                config.computed.pop();
                self.steps[here as usize].next
            }
        })
    }
}

#[inline(always)]
fn assign(store: &mut Store, x: Var, word: Word) -> Option<()> {
    x.declared
        .is_none_or(|declared| declared.admits(&word.value()))
        .then(|| store.set(x.into(), word.value()))
}

#[inline(always)]
fn give_back(word: Word, world: &World, config: &mut Config) -> Position {
    let frame = config.leave(world);
    config.computed.push((frame.site, word.value()));
    position(frame.caller)
}
