// The command line, as `cargo test` has built it. `cargo run` would build it again, with other features.

import { execFileSync } from "node:child_process";

const BINARY = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/petitpas`;

export const petitpas = (...words) => JSON.parse(execFileSync(BINARY, [...words, "--format", "json"], { encoding: "utf8" }));
