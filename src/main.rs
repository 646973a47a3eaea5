#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    petitpas::cli::main()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
