//! An initial stack as people type it: `1 4 8`, `[1, 4, 8]` or `(−12) : 2 : ε`.

use crate::prelude::*;

const PUNCTUATION: &str = ":,;·()[]<>⟨⟩\u{3008}\u{3009}\u{2329}\u{232a}\u{200b}\u{feff}";

/// The text has the top first. The result has it last, as the machine does.
pub fn read_stack(text: &str) -> Result<Vec<Int>, Message> {
    let is_gap = |character: char| character.is_whitespace() || PUNCTUATION.contains(character);
    let mut words: Vec<&str> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    words.pop_if(|last| ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "eps", "epsilon"].contains(last));
    if words.len() > limits::CELLS {
        return Err(Message::new("stack-input-too-long").count("limit", limits::CELLS));
    }
    let integer = |word: &&str| {
        let shown = || word.chars().take(40).collect::<String>();
        Int::parse(word).ok_or_else(|| Message::new("stack-input-bad").code("text", &shown()))
    };
    words.iter().rev().map(integer).collect()
}
