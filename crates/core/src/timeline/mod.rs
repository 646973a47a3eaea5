//! Random access to the run of any machine, through checkpoints and replay.

mod explore;
mod replay;
mod search;

pub use explore::steps_explored;
pub use search::Direction;

use std::cell::RefCell;
use std::collections::VecDeque;

/// A configuration and a deterministic step. Choices are part of the machine, so replay is exact.
pub trait Machine {
    /// Two equal configurations must have the same future: that is how cycles are found.
    type Config: Clone + PartialEq;
    /// Why there is no next step, the normal end included.
    type Halt;

    /// A seek replays the steps since a checkpoint, so a machine with slow steps wants more of them.
    const MAX_CHECKPOINTS: usize = 4096;

    fn initial(&self) -> Self::Config;

    /// After an error the configuration may be half changed. The timeline discards it.
    fn step(&self, config: &mut Self::Config) -> Result<(), Self::Halt>;

    /// Takes a step, or several if that is faster: none past `until`, nor past a configuration equal to `sought`.
    fn take_steps(
        &self,
        moment: &mut Moment<Self::Config>,
        _until: u64,
        _sought: Option<&Self::Config>,
    ) -> Result<(), Self::Halt> {
        self.step(&mut moment.config).map(|()| moment.step += 1)
    }

    /// Roughly the bytes that a copy keeps alive.
    fn weight(config: &Self::Config) -> usize;

    /// The bytes, not counted in `weight`, of what copies share: all of it, or the part that a `later` copy has let go.
    fn shared_weight(_config: &Self::Config, _later: Option<&Self::Config>) -> usize {
        0
    }

    /// Whether a cycle may be shown as starting here. Every cycle should pass such a place.
    fn can_start_cycle(_config: &Self::Config) -> bool {
        true
    }

    /// The fuel that it takes to reach this configuration, after `steps` steps.
    fn fuel_spent(_config: &Self::Config, steps: u64) -> u64 {
        steps
    }
}

/// A configuration, and how many steps lead to it.
#[derive(Clone, Debug)]
pub struct Moment<C> {
    pub step: u64,
    pub config: C,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending<H> {
    Halted(H),
    /// The last configuration is the first one met twice: it was also that of step `start`.
    Cycle {
        start: u64,
    },
    OutOfFuel,
}

pub struct Timeline<M: Machine> {
    machine: M,
    fuel: u64,
    /// One every `interval` steps, from step 0.
    checkpoints: Vec<Moment<M::Config>>,
    interval: u64,
    checkpoint_bytes: usize,
    /// Moments that recent replays went through, the newest first.
    waypoints: RefCell<VecDeque<Moment<M::Config>>>,
    last_step: u64,
    progress: explore::Progress<M>,
}

impl<M: Machine> Timeline<M> {
    pub fn machine(&self) -> &M {
        &self.machine
    }

    /// The last step known so far.
    pub fn last_step(&self) -> u64 {
        self.last_step
    }
}

#[cfg(test)]
mod tests;
