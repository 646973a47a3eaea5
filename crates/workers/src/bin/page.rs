//! The page's Wasm module: what `petitpas_page::web` exports, and the allocator.

use {petitpas_page as _, petitpas_workers as _};

fn main() {}
