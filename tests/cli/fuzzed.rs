//! Replays what the fuzzer has found. Each folder of `tests/fuzzed` is named after its reader.

#[path = "../../fuzz/feed.rs"]
mod feed;

#[test]
fn no_finding_comes_back() {
    let mut count = 0;
    for folder in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzzed")).unwrap().map(Result::unwrap)
    {
        for file in std::fs::read_dir(folder.path()).unwrap().map(Result::unwrap) {
            println!("{}", file.path().display());
            feed::feed(folder.file_name().to_str().unwrap(), &std::fs::read_to_string(file.path()).unwrap());
            count += 1;
        }
    }
    assert!(count > 0);
}
