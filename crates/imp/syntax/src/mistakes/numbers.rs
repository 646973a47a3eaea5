//! Numbers and products as mathematics or another language writes them.

use crate::prelude::*;

/// A word that starts with a digit and is no number: `2x`, but also `0x10`, `1e6` or `1_000`.
pub(super) fn word_after_digits(word: Token) -> Option<Diagnostic> {
    let (number, rest) = word.text.split_at(word.text.find(|character: char| !character.is_ascii_digit())?);
    let has_digits = |marks: [char; 2], radix| {
        let digits = rest.strip_prefix(marks).unwrap_or_default();
        !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix) || digit == '_')
    };
    let has_radix = number == "0" && (has_digits(['x', 'X'], 16) || has_digits(['b', 'o'], 8));
    let mistake = |key| Diagnostic::at(word.span, Message::new(key));
    Some(if has_digits(['_'; 2], 10) {
        mistake("mistake-numeral").fixed_by(Fix::replace(word.span, &word.text.replace('_', "")))
    } else if has_radix || has_digits(['e', 'E'], 10) {
        mistake("mistake-numeral")
    } else {
        mistake("mistake-product").fixed_by(Fix::replace(word.span, &format!("{number} * {rest}")))
    })
}

/// `2(x + 1)` or `(x + 1)(x - 1)`, if the token at `bracket` opens the second factor.
pub fn product_without_sign(written: &[Token], bracket: usize) -> Option<Diagnostic> {
    let [factor, open, first, second, ..] = written.get(bracket.checked_sub(1)?..)? else { return None };
    let follows_factor = factor.kind == Kind::Number || factor.is(")") && factor.touches(open);
    // Brackets may also hold statements.
    let holds_term = first.kind == Kind::Number
        || first.is("-")
        || first.is_name() && second.is_any(&["+", "-", "*", "/", "%", ")"]);
    (open.is("(") && !open.starts_line && follows_factor && holds_term).then(|| {
        let fix = Fix::insert(open.span.start, if factor.touches(open) { " * " } else { "* " });
        Diagnostic::at(open.span, Message::new("mistake-product-bracket")).fixed_by(fix)
    })
}
