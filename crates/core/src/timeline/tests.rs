use super::*;

/// Counts up from 0, and goes back to `start` on reaching `start + period`.
struct Lasso {
    start: u64,
    period: u64,
}

impl Machine for Lasso {
    type Config = u64;
    type Halt = ();

    fn initial(&self) -> u64 {
        0
    }

    fn step(&self, n: &mut u64) -> Result<(), ()> {
        *n = if *n + 1 == self.start + self.period { self.start } else { *n + 1 };
        Ok(())
    }

    fn weight(_: &u64) -> usize {
        1 << 20
    }
}

fn explored(start: u64, period: u64, fuel: u64) -> Timeline<Lasso> {
    let mut timeline = Timeline::new(Lasso { start, period }, fuel);
    timeline.explore(|| true);
    timeline
}

#[test]
fn a_cycle_is_found_exactly_when_the_fuel_reaches_its_first_repetition() {
    for start in [0, 1, 5, 255, 256, 257, 3000] {
        for period in [1, 2, 7, 256, 1000] {
            for spare in [0, 1, 20, 100_000] {
                let timeline = explored(start, period, start + period + spare);
                assert_eq!(timeline.ending(), Some(&Ending::Cycle { start }), "{start} {period} {spare}");
                assert_eq!(timeline.last_step(), start + period);
            }
            let short = explored(start, period, start + period - 1);
            assert_eq!((short.ending(), short.last_step()), (Some(&Ending::OutOfFuel), start + period - 1));
        }
    }
}

#[test]
fn a_cycle_too_long_for_the_first_comparisons_is_still_found() {
    for (start, period) in [(3, 300_001), (600_000, 262_145), (2_000_000, 3)] {
        for fuel in [start + period, u64::MAX] {
            let timeline = explored(start, period, fuel);
            assert_eq!(
                (timeline.ending(), timeline.last_step()),
                (Some(&Ending::Cycle { start }), start + period)
            );
        }
    }
}

#[test]
fn heavy_checkpoints_are_thinned_and_seeking_stays_exact() {
    let timeline = explored(1_000_000, 1, 500_000);
    assert!((20..=50).contains(&timeline.checkpoints.len()));
    for step in [0, 1, 16_383, 16_384, 16_385, 499_999, 500_000] {
        assert_eq!(timeline.at(step).config, step);
    }
}

#[test]
fn searches_find_the_nearest_step_on_each_side() {
    let timeline = explored(1_000_000, 1, 100_000);
    let find =
        |from, direction| timeline.find(from, direction, |n| n / 4096, |before, after| before != after);
    assert_eq!(find(4096, Direction::Forward), Some(8192));
    assert_eq!(find(8192, Direction::Backward), Some(4096));
    assert_eq!(find(8193, Direction::Backward), Some(8192));
    assert_eq!(find(4096, Direction::Backward), None);
    assert_eq!(find(99_000, Direction::Forward), None);
    for step in 4200..5000 {
        assert_eq!(timeline.find(5000, Direction::Backward, |n| *n, |_, after| *after == step), Some(step));
    }

    let mut moment = timeline.at(10);
    assert!(timeline.advance_until(&mut moment, |n| *n >= 77_777));
    assert_eq!(moment.step, 77_777);
    assert!(!timeline.advance_until(&mut moment, |n| *n > 100_000));
    assert_eq!(moment.step, 100_000);
}

/// Counts for ever, and counts the steps that it is made to take.
struct Metered(std::cell::Cell<u64>);

impl Machine for Metered {
    type Config = u64;
    type Halt = ();

    fn initial(&self) -> u64 {
        0
    }

    fn step(&self, config: &mut u64) -> Result<(), ()> {
        self.0.set(self.0.get() + 1);
        *config += 1;
        Ok(())
    }

    fn weight(_: &u64) -> usize {
        8
    }
}

#[test]
fn a_second_look_near_the_same_step_replays_little() {
    let mut timeline = Timeline::new(Metered(0.into()), 20_000_000);
    timeline.explore(|| true);
    let far = 1000 * timeline.interval - 5;
    assert_eq!(timeline.at(far).config, far);
    timeline.machine().0.set(0);
    let mut moment = timeline.at(0);
    assert!(timeline.advance_until(&mut moment, |n| *n >= far - 1));
    assert_eq!((moment.config, timeline.at(far - 300).config), (far - 1, far - 300));
    assert!(timeline.machine().0.get() < timeline.interval / 8);
}
