//! Reaching a moment again. The views ask for several near the cursor, so a replay leaves waypoints for the next.

use super::{Machine, Moment, Timeline};

const WAYPOINTS_BETWEEN_CHECKPOINTS: u64 = 32;
const MAX_WAYPOINTS: usize = 128;
/// A larger configuration is not worth copying, nor a shorter replay saving.
const MAX_WAYPOINT_BYTES: usize = 32 << 10;
const MIN_STRIDE: u64 = 256;

impl<M: Machine> Timeline<M> {
    /// The moment after `step` steps, or the last one known.
    pub fn at(&self, step: u64) -> Moment<M::Config> {
        let (step, checkpoint) = (step.min(self.last_step), self.checkpoint_before(step));
        let mut moment =
            self.waypoint(checkpoint.step, |known| known.step <= step).unwrap_or_else(|| checkpoint.clone());
        self.replay(step, &mut moment);
        moment
    }

    /// Takes one step, unless the run is not known to have one more.
    pub fn advance(&self, moment: &mut Moment<M::Config>) -> bool {
        let has_next = moment.step < self.last_step;
        if has_next {
            let taken = self.machine.take_steps(moment, moment.step + 1, None);
            assert!(taken.is_ok(), "a machine must take the same steps when replayed");
        }
        has_next
    }

    pub(super) fn checkpoint_before(&self, step: u64) -> &Moment<M::Config> {
        &self.checkpoints[self.checkpoints.partition_point(|checkpoint| checkpoint.step <= step) - 1]
    }

    /// The latest one `after` that step that is early enough.
    pub(super) fn waypoint(
        &self,
        after: u64,
        is_early: impl Fn(&Moment<M::Config>) -> bool,
    ) -> Option<Moment<M::Config>> {
        let waypoints = self.waypoints.borrow();
        let usable = waypoints
            .iter()
            .filter(|known| after < known.step && known.step <= self.last_step && is_early(known));
        usable.max_by_key(|known| known.step).cloned()
    }

    /// Takes again steps that the run is known to have.
    fn replay(&self, until: u64, moment: &mut Moment<M::Config>) {
        while moment.step < until {
            let next = until.min((moment.step | (self.stride() - 1)) + 1);
            self.run_until(next, moment, None);
            assert_eq!(moment.step, next, "a machine must take the same steps when replayed");
            self.pass(moment);
        }
    }

    /// The steps between two waypoints: a power of two, as the interval is.
    fn stride(&self) -> u64 {
        (self.interval / WAYPOINTS_BETWEEN_CHECKPOINTS).max(MIN_STRIDE)
    }

    /// Keeps the moment, if it is the place for a waypoint.
    pub(super) fn pass(&self, moment: &Moment<M::Config>) {
        // Weighing a large configuration takes time too.
        if moment.step & (self.stride() - 1) != 0
            || moment.step.is_multiple_of(self.interval)
            || self.checkpoint_bytes > MAX_WAYPOINT_BYTES * self.checkpoints.len()
        {
            return;
        }
        let mut waypoints = self.waypoints.borrow_mut();
        let is_light =
            M::weight(&moment.config) + M::shared_weight(&moment.config, None) <= MAX_WAYPOINT_BYTES;
        if is_light && waypoints.iter().all(|known| known.step != moment.step) {
            waypoints.truncate(MAX_WAYPOINTS - 1);
            waypoints.push_front(moment.clone());
        }
    }
}
