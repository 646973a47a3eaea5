//! In C and Pascal, a declaration hides an outer variable, and a function sees those declared above it. Here neither holds.

use super::*;
use crate::dialect::Declared;
use crate::{Expr, FunctionId, Stmt};
use std::ops::Range;

/// The variables of the main program or of one function, as a language with blocks would see them.
#[derive(Default)]
struct Visible<'a> {
    /// Where the innermost declaration of each name reaches to. A variable with no declaration reaches everywhere.
    until: SortedMap<&'a str, usize>,
}

impl Visible<'_> {
    fn has(&self, name: Token) -> bool {
        self.until.get(name.text).is_some_and(|&end| name.position < end)
    }
}

impl<'a> Reading<'a> {
    pub(super) fn scopes(&self) -> Vec<Diagnostic> {
        let globals: SortedSet<&str> =
            self.program.globals.iter().map(|&var| self.program.name(var)).collect();
        let (mut main, mut local, mut declared_above) =
            (Visible::default(), Visible::default(), SortedSet::new());
        let (mut blocks, mut open) = (self.scopes.blocks.clone(), Vec::<Range<usize>>::new());
        blocks.order_by_key(|block| (std::cmp::Reverse(block.start), block.end));
        let (mut functions, mut warnings) = (self.scopes.functions.iter().peekable(), Vec::new());
        for name in self.variables_in_statements() {
            while functions.next_if(|function| function.end <= name.position).is_some() {
                local = Visible::default();
            }
            while let Some(block) = blocks.pop_if(|block| block.start <= name.position) {
                open.push(block);
            }
            while open.pop_if(|block| block.end <= name.position).is_some() {}
            let is_in_function = functions.peek().is_some_and(|function| function.contains(&name.position));
            let visible = if is_in_function { &mut local } else { &mut main };
            let (how, is_visible) = (self.scopes.declared.get(&name.position).copied(), visible.has(name));
            let block = open.last().cloned().unwrap_or(0..self.written.len());
            let is_declaration = matches!(how, Some(Declared::AsInC | Declared::InHeader));
            if warnings.len() >= MAX_WARNINGS {
                break;
            } else if is_declaration && is_in_function && globals.contains(name.text) && !is_visible {
                warnings.push(self.hiding("warning-not-local", name, block.end));
            } else if is_declaration && is_visible && visible.until[name.text] > block.end && block.start > 0
            {
                warnings.push(self.hiding("warning-not-hidden", name, block.end));
            } else if how.is_none()
                && is_in_function
                && !is_visible
                && declared_above.contains(name.text)
                && !globals.contains(name.text)
            {
                warnings.push(self.not_global("warning-not-global", name));
            }
            if !is_visible {
                visible.until.insert(name.text, if is_declaration { block.end } else { usize::MAX });
            }
            declared_above.extend((how == Some(Declared::AsInC) && !is_in_function).then_some(name.text));
        }
        let warned: SortedSet<_> = warnings.iter().map(|warning| warning.span).collect();
        let lost = self.program.functions().flat_map(|function| self.assigned_in_vain(function));
        warnings.extend(lost.filter(|warning| !warned.contains(&warning.span)).take(MAX_WARNINGS));
        warnings
    }

    /// In the order of the text.
    fn variables_in_statements(&self) -> impl Iterator<Item = Token<'a>> {
        let in_formulas: SortedSet<usize> = self
            .tokens
            .iter()
            .filter(|(_, token)| token.is_in_formula)
            .map(|(_, token)| token.position)
            .collect();
        self.written.iter().copied().filter(move |token| {
            let (before, after) = (self.near(token.position, -1), self.near(token.position, 1));
            let is_other_name =
                (after.is("(") && !after.starts_line) || after.is(":") || before.is("counting");
            self.scopes.declared.contains_key(&token.position)
                || (token.is_name() && !is_other_name && !in_formulas.contains(&token.position))
        })
    }

    /// The fix gives the declared variable a name of its own, as far as its block goes.
    fn hiding(&self, key: &str, name: Token, end: usize) -> Diagnostic {
        let mut candidates = (2..).map(|number| format!("{}_{number}", name.text));
        let fresh = candidates.find(|candidate| !self.is_known(candidate)).unwrap_or_default();
        // Its first value may be computed from the outer variable.
        let rest = &self.written[name.position + 1..end];
        let value = rest.iter().take_while(|token| !token.is_any(&[";", ","]) && !token.starts_line).count();
        let reach = [&[name], &rest[value..]].concat();
        Diagnostic::at(name.span, Message::new(key).code("name", name.text)).fixed_by(Self::renaming(
            &reach,
            name.text,
            "fix-rename",
            &fresh,
        ))
    }

    /// Whether the function that this name is in has declared it by then.
    fn is_declared_before(&self, name: Token) -> bool {
        let functions = &self.scopes.functions;
        let start = functions[functions.partition_point(|function| function.end <= name.position)].start;
        self.scopes
            .declared
            .range(start..=name.position)
            .any(|(&position, _)| self.written[position].text == name.text)
    }

    fn not_global(&self, key: &str, name: Token) -> Diagnostic {
        let declaration = format!("global {}", name.text);
        let edit = insertion(self.written[0].span.start, format!("{declaration}\n"));
        Diagnostic::at(name.span, Message::new(key).code("name", name.text))
            .fixed_by(Fix::edits(Message::new("fix-insert").code("text", &declaration), vec![edit]))
    }

    /// A local that is set and never read, with the name of a variable of the main program, was meant to be that variable.
    fn assigned_in_vain(&self, function: FunctionId) -> impl Iterator<Item = Diagnostic> {
        let (program, body) = (self.program, self.program[function].body);
        let read = program
            .expressions_under(body)
            .filter_map(|id| if let Expr::Var(x) = program[id] { Some(x) } else { None });
        // Keeping a call's value is the only way to make the call.
        let needed = program.statements_in(body).filter_map(|id| match program[id] {
            Stmt::Assign(x, _) if program.stmt_calls(id) => Some(x),
            Stmt::New(x) | Stmt::Update(x, ..) => Some(x),
            _ => None,
        });
        let used: SortedSet<u32> = read.chain(needed).map(|x| x.slot).collect();
        let locals = program[function].locals[program[function].arity..].iter();
        locals
            .filter(move |&&x| {
                !used.contains(&x.slot) && program.variable_named(None, program.name(x)).is_some()
            })
            .map(move |&x| {
                self.written
                    [self.written.partition_point(|token| token.span.end <= program.first_mention(x).start)]
            })
            .filter(move |name| !self.is_declared_before(*name))
            .map(|name| self.not_global("warning-lost-assignment", name))
    }
}
