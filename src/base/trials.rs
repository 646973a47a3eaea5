//! Property tests that try the same seeded cases on every run. `PROPTEST_CASES` asks for more.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

pub fn check_all<S: Strategy>(usual_count: u32, cases: S, check: impl Fn(S::Value)) {
    let count = std::env::var("PROPTEST_CASES").map_or(usual_count, |count| count.parse().unwrap());
    let config =
        Config { cases: count, failure_persistence: None, max_shrink_iters: 2_000, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let verdict = runner.run(&cases, |case| {
        check(case);
        Ok(())
    });
    if let Err(error) = verdict {
        panic!("{}", error.to_string().replace("\\n", "\n"));
    }
}
