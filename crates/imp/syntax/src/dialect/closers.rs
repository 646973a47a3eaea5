//! A file closes its `if`, `while` and `for` with words throughout, or not at all.

use crate::prelude::*;

/// Makes one token of each `end if` and `end while`, and says whether the file uses closers.
pub fn join_and_count(tokens: &mut Vec<Token>) -> bool {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    for (position, &token) in tokens.iter().enumerate() {
        let closer = match token.text {
            "if" => "fi",
            _ => "od",
        };
        match joined.last_mut() {
            Some(end)
                if end.is("end")
                    && token.is_any(&["if", "while", "for"])
                    && !token.starts_line
                    && !has_condition(&tokens[position + 1..]) =>
            {
                (end.text, end.span) = (closer, end.span.to(token.span));
            }
            _ => joined.push(Token { position: joined.len(), ..token }),
        }
    }
    *tokens = joined;
    let count = |texts: &[&str]| tokens.iter().filter(|token| token.is_any(texts)).count();
    // A guarded command has one more arrow than it has bars.
    let guarded_commands = count(&["->"]).saturating_sub(count(&["[]"]));
    let functions = (0..tokens.len())
        .filter(|&position| tokens[position].is("func") && has_worded_body(&tokens[position + 1..]))
        .count();
    tokens.iter().filter(|token| token.has(Role::Closer)).count()
        > count(&["begin"]) + guarded_commands + functions
}

/// Whether these tokens start with an expression that leads to a body.
fn has_condition(tokens: &[Token]) -> bool {
    let mut is_after_operand = false;
    for token in tokens {
        let starts_operand = !token.is(")") && (token.ends_operand() || token.is_any(&["not"]));
        let is_inside = token.is_binary_operator()
            || token.is_any(&["(", ")", ",", "."])
            || (starts_operand && !is_after_operand);
        if !is_inside {
            return is_after_operand
                && (token.has(Role::StartsBody)
                    || token.has(Role::StartsClause)
                    || token.is_any(&["->", "{"]));
        }
        is_after_operand = token.ends_operand();
    }
    false
}

/// Whether the function whose header starts here has `do … od` rather than braces.
fn has_worded_body(tokens: &[Token]) -> bool {
    let body = tokens.iter().position(|token| token.is_any(&["do", "{", "func"]));
    body.is_some_and(|body| tokens[body].is("do") && !is_block(&tokens[body + 1..]))
}

/// Whether these tokens start with braces that hold statements, and so cannot be an annotation.
pub fn is_block(tokens: &[Token]) -> bool {
    let is_of_a_statement = |token: &Token| {
        (token.has(Role::StartsStatement) && !token.has(Role::StartsOperand))
            || token.has(Role::Closer)
            || token.is_any(&["{", ";", ":=", "+=", "-="])
    };
    let [brace, inside @ ..] = tokens else { return false };
    let inside = || inside.iter().take_while(|token| !token.is("}") && token.kind != Kind::End);
    brace.is("{") && (inside().next().is_none() || inside().any(is_of_a_statement))
}
