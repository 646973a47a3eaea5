//! From text to a checked syntax tree.

mod ast;
mod errors;
mod expressions;
mod headers;
mod inputs;
mod nesting;
mod statements;
mod tokens;

pub use ast::{Expr, ExprId, Function, FunctionId, Guard, Program, Scope, Stmt, StmtId, Var};

use crate::base::{Source, Span, limits};
use crate::notation::{Diagnostic, Message};
use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "imp/syntax/imp.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

fn span_of(pair: &Pair) -> Span {
    Span::new(pair.as_span().start(), pair.as_span().end())
}

pub fn parse(source: &Source) -> Result<Program, Diagnostic> {
    if source.text().len() > limits::SOURCE_BYTES {
        return Err(Diagnostic::at(Span::default(), Message::new("limit-source")));
    }
    let scan = tokens::scan(source.text())?;
    // Pest recurses on nesting, and a stack overflow cannot be caught.
    nesting::open_after(&scan.tokens)?;
    let pairs = Grammar::parse(Rule::program, source.text())
        .map_err(|error| errors::explain(&error, &scan.tokens, source))?;
    let mut program = headers::Builder::build(pairs.flat_map(Pair::into_inner).collect(), source)?;
    inputs::find(&mut program);
    program.warnings.extend(scan.floor_divisions(&program));
    Ok(program)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
