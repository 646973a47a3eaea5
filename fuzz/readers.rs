//! The fuzzer's entry point. `PETITPAS_READER` names what it feeds.

#![no_main]

mod feed;

use std::sync::LazyLock;

static READER: LazyLock<String> =
    LazyLock::new(|| std::env::var("PETITPAS_READER").expect("scripts/fuzz names a reader"));

libfuzzer_sys::fuzz_target!(|text: &str| feed::feed(&READER, text));
