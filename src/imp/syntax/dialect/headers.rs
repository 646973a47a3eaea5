//! Declarations, functions and contracts, in the canonical style or in C's.

use super::closers::is_block;
use super::words::TYPES;
use super::{Kind, Rewriter, Rewritten, Stop, Token};
use crate::base::{SortedMap, SortedSet};
use crate::notation::{Diagnostic, Message};

/// What declarations in C's style have named.
#[derive(Default)]
pub struct Declarations<'a> {
    /// In the main program, with their types.
    main: SortedMap<&'a str, &'a str>,
    globals: SortedSet<&'a str>,
    /// In the function being read, its parameters included. `None` outside a function.
    locals: Option<SortedSet<&'a str>>,
}

impl<'a> Rewriter<'a, '_> {
    pub(super) fn starts_header(&self) -> bool {
        let is_at_top = self.open.iter().all(|opener| self.written[opener.position].is("begin"));
        let is_c_function = self.peek().is_any(&TYPES) && self.ahead(2).is("(");
        is_at_top
            && (is_c_function
                || self.peek().is_any(&[
                    "var",
                    "variables",
                    "global",
                    "func",
                    "logic",
                    "requires",
                    "ensures",
                ]))
    }

    pub(super) fn header(&mut self) -> Rewritten {
        let statements = std::mem::take(&mut self.out);
        // On failure the statements are left out, so that pest stops in the header too.
        self.any_header()?;
        let header = std::mem::replace(&mut self.out, statements);
        self.headers.extend(header);
        Ok(())
    }

    fn any_header(&mut self) -> Rewritten {
        match self.peek().text {
            "var" | "variables" => {
                let is_typed = self.peek().is("var");
                self.copy_as("var");
                self.names()?;
                if is_typed || self.peek().is(":") {
                    self.expect(":")?;
                    return if TYPES.iter().any(|name| self.copy_if(name)) {
                        Ok(())
                    } else {
                        Err(Stop::Unreadable)
                    };
                }
                self.insert(":");
                self.insert("int");
                Ok(())
            }
            "global" => {
                self.copy();
                self.names()?;
                self.declarations
                    .globals
                    .extend(self.out.iter().filter(|token| token.is_name()).map(|token| token.text));
                Ok(())
            }
            "logic" => {
                self.copy();
                self.signature()?;
                self.expect("=")?;
                self.formula()
            }
            "requires" | "ensures" => self.clauses(&["requires", "ensures"]),
            _ => self.function(),
        }
    }

    /// `f(a, b)`, where each parameter may have a type before it.
    fn signature(&mut self) -> Rewritten {
        self.name()?;
        self.enter(Some(")"))?;
        self.expect("(")?;
        while !self.peek().is(")") {
            self.at += usize::from(self.peek().is_any(&TYPES));
            self.name()?;
            if !self.copy_if(",") {
                break;
            }
        }
        self.expect(")")?;
        self.open.pop();
        Ok(())
    }

    fn function(&mut self) -> Rewritten {
        let (start, name) = (self.peek(), self.ahead(1));
        if !start.is("func") && name.text == "main" {
            return Err(Stop::Refused(Diagnostic::at(
                start.span.to(name.span),
                Message::new("mistake-main"),
            )));
        }
        self.enter(Some("do"))?;
        self.copy_as("func");
        self.signature()?;
        self.declarations.locals =
            Some(self.out.iter().filter(|token| token.is_name()).map(|token| token.text).collect());
        self.clauses(&["requires", "ensures", "variant"])?;
        let body = self.out.len();
        if self.peek().is("{") {
            self.insert("do");
        } else {
            self.expect("do")?;
        }
        if !self.previous().is("do") || is_block(&self.written[self.at..]) {
            self.await_closer(None);
            self.group()?;
            self.close_silently("od");
        } else {
            self.await_closer(Some("od"));
            self.sequence()?;
            self.close("od")?;
        }
        self.warn_of_hidden_variables(body);
        Ok(())
    }

    /// In C, a function sees the variables declared above it. Here it would silently get its own.
    fn warn_of_hidden_variables(&mut self, body: usize) {
        let Declarations { main, globals, locals } = &mut self.declarations;
        let mut locals = locals.take().unwrap_or_default();
        for token in self.out[body..].iter().filter(|token| token.is_name()) {
            if main.contains_key(token.text) && !globals.contains(token.text) && locals.insert(token.text) {
                self.warnings.push(Diagnostic::at(
                    token.span,
                    Message::new("warning-not-global").code("name", token.text),
                ));
            }
        }
    }

    /// `int x, y = 1`: a `var` header, unless it is in a function, and an assignment for each value.
    pub(super) fn declaration(&mut self) -> Rewritten {
        let kind = self.peek();
        self.at += 1;
        let mut declared = Vec::new();
        loop {
            let name = self.peek();
            if !name.is_name() {
                return Err(Stop::Unreadable);
            }
            match &mut self.declarations.locals {
                Some(_) if self.declarations.globals.contains(name.text) => self.warnings.push(
                    Diagnostic::at(name.span, Message::new("warning-not-local").code("name", name.text)),
                ),
                Some(locals) => _ = locals.insert(name.text),
                // Two blocks may each declare the same counter.
                None if self.declarations.main.insert(name.text, kind.text) == Some(kind.text) => {}
                None => declared.push(name),
            }
            if self.ahead(1).is_any(&["=", ":="]) {
                self.copy();
                self.copy_as(":=");
                self.expression()?;
                self.insert(";");
            } else {
                self.at += 1;
            }
            if !self.drop_if(",") {
                break;
            }
        }
        let sign = |text| Token { text, kind: Kind::Symbol, starts_line: false, ..kind };
        for (position, &name) in declared.iter().enumerate() {
            self.headers.extend([sign(if position == 0 { "var" } else { "," }), name]);
        }
        self.headers.extend(declared.first().into_iter().flat_map(|_| [sign(":"), kind]));
        Ok(())
    }
}
