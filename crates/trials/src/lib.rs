//! What the tests of every crate share.

pub mod matching;

mod trial;

pub use trial::Trial;

use petitpas_notation::{Catalogue, Locale};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::path::{Path, PathBuf};

/// A property test that tries the same seeded cases on every run. `PROPTEST_CASES` asks for more.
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

/// A file or a folder, by its path from the top of the project.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(relative)
}

pub fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

/// Read as the test runs, so that editing a sentence compiles no test.
pub fn catalogue(locale: Locale) -> Catalogue {
    let files = std::fs::read_dir(path("static/messages").join(locale.tag())).unwrap();
    Catalogue::new(locale, files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect())
}
