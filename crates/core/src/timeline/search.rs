//! Finding a moment by what holds at it.

use super::{Machine, Moment, Timeline};

const FIRST_STRETCH: u64 = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

impl<M: Machine> Timeline<M> {
    /// Moves to the first moment where `reached` holds, or else to the last one and answers false.
    /// Once true, `reached` must stay true: that is what lets it skip checkpoints.
    pub fn advance_until(
        &self,
        moment: &mut Moment<M::Config>,
        reached: impl Fn(&M::Config) -> bool,
    ) -> bool {
        let later = &self.checkpoints
            [self.checkpoints.partition_point(|checkpoint| checkpoint.step <= moment.step)..];
        if let Some(checkpoint) =
            later[..later.partition_point(|checkpoint| !reached(&checkpoint.config))].last()
        {
            *moment = checkpoint.clone();
        }
        if let Some(waypoint) = self.waypoint(moment.step, |known| !reached(&known.config)) {
            *moment = waypoint;
        }
        while !reached(&moment.config) {
            if !self.advance(moment) {
                return false;
            }
            self.pass(moment);
        }
        true
    }

    /// The nearest step other than `from` that is `wanted`, given a `probe` of the configurations
    /// before and after it.
    pub fn find<P>(
        &self,
        from: u64,
        direction: Direction,
        probe: impl Fn(&M::Config) -> P,
        wanted: impl Fn(&P, &P) -> bool,
    ) -> Option<u64> {
        let hits = |mut moment: Moment<M::Config>, until: u64| {
            let (probe, wanted) = (&probe, &wanted);
            let mut before = probe(&moment.config);
            std::iter::from_fn(move || {
                while moment.step < until && self.advance(&mut moment) {
                    let earlier = std::mem::replace(&mut before, probe(&moment.config));
                    if wanted(&earlier, &before) {
                        return Some(moment.step);
                    }
                }
                None
            })
        };
        if direction == Direction::Forward {
            return hits(self.at(from), self.last_step).next();
        }
        // What is wanted is most often near, so the stretch searched starts short.
        let (mut until, mut length) = (from.checked_sub(1)?, FIRST_STRETCH);
        while until > 0 {
            let start = until.saturating_sub(length).max(self.checkpoint_before(until - 1).step);
            if let Some(step) = hits(self.at(start), until).last() {
                return Some(step);
            }
            (until, length) = (start, length.saturating_mul(4));
        }
        None
    }
}
