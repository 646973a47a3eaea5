//! Tracks which constructs are open, without recursion.

use super::tokens::Token;
use crate::base::limits;
use crate::notation::{Diagnostic, Message};

#[derive(Clone, Copy)]
pub struct Opener<'a> {
    pub token: Token<'a>,
    /// What it waits for. A quantifier and a formula's `if` wait for nothing.
    pub closer: Option<&'static str>,
    is_in_expression: bool,
}

/// The constructs still open after these tokens, outermost first. Refuses deep nesting.
pub fn open_after<'a>(tokens: &[Token<'a>]) -> Result<Vec<Opener<'a>>, Diagnostic> {
    let mut open: Vec<Opener> = Vec::new();
    let mut previous = ";";
    for &token in tokens {
        let is_in_expression = match previous {
            "(" | "then" | "else" => open.last().is_some_and(|opener| opener.is_in_expression),
            _ => expects_operand(previous) || (previous == "do" && token.text != "if"),
        };
        let opener = |closer| Opener { token, closer, is_in_expression };
        if ends_formulas(token.text) {
            while open.pop_if(|opener| opener.closer.is_none()).is_some() {}
        }
        match token.text {
            // After a name, `(` may also start a group on the next line; it is closed all the same.
            "(" => open
                .push(Opener { is_in_expression: is_in_expression && previous != "do", ..opener(Some(")")) }),
            "{" => open.push(opener(Some("}"))),
            "if" => open.push(opener((!is_in_expression).then_some("fi"))),
            "forall" | "exists" => open.push(Opener { is_in_expression: true, ..opener(None) }),
            "while" | "for" | "func" => open.push(opener(Some("do"))),
            "do" => match open.last_mut() {
                Some(header) if header.closer == Some("do") => header.closer = Some("od"),
                _ => open.push(opener(Some("od"))),
            },
            closer => drop(open.pop_if(|opener| opener.closer == Some(closer))),
        }
        if open.len() > limits::NESTING {
            return Err(Diagnostic::at(
                token.span,
                Message::new("limit-nesting").count("limit", limits::NESTING),
            ));
        }
        previous = token.text;
    }
    Ok(open)
}

fn expects_operand(token: &str) -> bool {
    const SYMBOLS: [&str; 18] =
        [":=", "{", ",", ".", "=>", "=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "[]", "not"];
    const WORDS: [&str; 12] = [
        "and",
        "or",
        "if",
        "while",
        "for",
        "assume",
        "assert",
        "return",
        "requires",
        "ensures",
        "invariant",
        "variant",
    ];
    SYMBOLS.contains(&token) || WORDS.contains(&token)
}

/// A formula with no closer reaches as far right as it can: up to one of these.
fn ends_formulas(token: &str) -> bool {
    const TOKENS: [&str; 16] = [
        ")",
        "}",
        "{",
        ";",
        ":=",
        "->",
        "do",
        "od",
        "fi",
        "while",
        "func",
        "logic",
        "requires",
        "ensures",
        "invariant",
        "variant",
    ];
    TOKENS.contains(&token)
}
