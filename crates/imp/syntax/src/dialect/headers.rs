//! Declarations, functions and contracts, in the canonical style or in C's.

use super::closers::is_block;
use super::*;
use std::ops::Range;

/// Where names are declared, and how far each would reach in a language with blocks. These are positions among the written tokens.
#[derive(Default)]
pub struct Scopes {
    /// Each sequence of statements.
    pub blocks: Vec<Range<usize>>,
    /// Each function, logic ones included, from its parameters on.
    pub functions: Vec<Range<usize>>,
    pub declared: SortedMap<usize, Declared>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Declared {
    Global,
    Parameter,
    /// By `var` or `variables`.
    InHeader,
    AsInC,
}

impl<'a> Rewriter<'a, '_> {
    pub(super) fn starts_header(&self) -> bool {
        let is_at_top = self.open.iter().all(|opener| self.written[opener.position].is("begin"));
        let is_c_function = self.peek().has(Role::Type) && self.ahead(2).is("(");
        is_at_top && (is_c_function || self.peek().has(Role::StartsHeader))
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
                self.declare_names(Declared::InHeader)?;
                if is_typed || self.peek().is(":") {
                    self.expect(":")?;
                    let kind = self.peek();
                    return if kind.has(Role::Type) { self.expect(kind.text) } else { Err(Stop::Unreadable) };
                }
                self.insert(":");
                self.insert("int");
                Ok(())
            }
            "global" => {
                self.copy();
                self.declare_names(Declared::Global)
            }
            "logic" => {
                let start = self.at + 2;
                self.copy();
                self.signature()?;
                self.expect("=")?;
                self.formula()?;
                self.scopes.functions.push(start..self.at);
                Ok(())
            }
            "requires" | "ensures" => self.clauses(&["requires", "ensures"]),
            _ => self.function(),
        }
    }

    fn declare_names(&mut self, how: Declared) -> Rewritten {
        let start = self.at;
        self.names()?;
        self.scopes.declared.extend((start..self.at).step_by(2).map(|position| (position, how)));
        Ok(())
    }

    /// `f(a, b)`, where each parameter may have a type before it.
    fn signature(&mut self) -> Rewritten {
        self.name()?;
        self.enter(Some(")"))?;
        self.expect("(")?;
        while !self.peek().is(")") {
            self.at += usize::from(self.peek().has(Role::Type));
            self.scopes.declared.insert(self.at, Declared::Parameter);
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
        self.is_in_function = true;
        self.clauses(&["requires", "ensures", "variant"])?;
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
        self.is_in_function = false;
        self.scopes.functions.push(name.position + 1..self.at);
        Ok(())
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
            self.scopes.declared.insert(self.at, Declared::AsInC);
            // Two blocks may each declare the same counter.
            if !self.is_in_function && self.types.insert(name.text, kind.text) != Some(kind.text) {
                declared.push(name);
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
