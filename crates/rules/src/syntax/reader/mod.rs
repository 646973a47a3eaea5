//! Reads terms by operator precedence. What is left open waits on a stack, so any depth can be read.

mod blocks;
mod mistakes;

use super::operators::{Operator, Operators, Roles};
use super::tokens::{Token, Tokens};
use crate::prelude::*;

const HIGHEST: u32 = 1200;

/// A term up to its full stop.
pub struct Sentence {
    pub term: Term,
    pub span: Span,
    /// In the order of their numbers.
    pub variables: Vec<Variable>,
}

pub struct Variable {
    pub name: String,
    pub first: Span,
    pub is_repeated: bool,
}

/// What `"text"` is read as.
#[derive(Clone, Copy, PartialEq)]
pub enum DoubleQuotes {
    Text,
    Codes,
    Chars,
    Atom,
}

pub struct Reader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    names: &'a Names,
    operators: &'a Operators,
    store: &'a mut Store,
    double_quotes: DoubleQuotes,
    /// Those passed so far.
    pub comments: Vec<Span>,
    /// Of what SWI-Prolog would not read.
    pub warnings: Vec<Diagnostic>,
    variables: Vec<Variable>,
    numbers: SortedMap<String, u32>,
    open: Vec<(Open, Span, Context)>,
    context: Context,
    /// Of the last token.
    span: Span,
}

/// What waits for a term.
enum Open {
    /// With the arguments that it has so far.
    Operator {
        name: Name,
        before: Vec<Term>,
        priority: u32,
    },
    /// `{}` or `[]` as an operator, after its left operand and the priority of that. It waits for the brackets.
    Block(Name, Term, u32),
    Bracket,
    Curly,
    Arguments(Name, Vec<Term>),
    Elements(Vec<Term>),
    Tail(Vec<Term>),
}

#[derive(Clone, Copy)]
struct Context {
    highest: u32,
    /// Which of `,` and `|` separate terms here, and so are no operators.
    separators: &'static str,
}

type Read<T> = Result<T, Diagnostic>;

impl<'a> Reader<'a> {
    /// Starts at the byte `at` of the text.
    pub fn new(
        (text, at): (&'a str, usize),
        names: &'a Names,
        operators: &'a Operators,
        store: &'a mut Store,
        double_quotes: DoubleQuotes,
    ) -> Self {
        let (comments, warnings, variables, numbers, open) = Default::default();
        let (tokens, context, span) =
            (Tokens::new(text, at), Context { highest: HIGHEST, separators: "" }, Span::new(at, at));
        Self {
            text,
            tokens,
            names,
            operators,
            store,
            double_quotes,
            comments,
            warnings,
            variables,
            numbers,
            open,
            context,
            span,
        }
    }

    /// `None` at the end of the text. A query may end there with no full stop.
    pub fn sentence(&mut self, is_query: bool) -> Read<Option<Sentence>> {
        self.store.end_clause();
        if self.peek()?.0 == Token::End {
            return self.next().map(|_| None);
        }
        let term = self.term()?;
        let (before, last) = (self.span, self.next()?);
        if last != Token::FullStop && !(is_query && last == Token::End) {
            return Err(self.unexpected_after(before, &last));
        }
        let span = self.store.span(term).to(self.span);
        Ok(Some(Sentence { term, span, variables: std::mem::take(&mut self.variables) }))
    }

    fn next(&mut self) -> Read<Token> {
        let token;
        (token, self.span) = self.tokens.next(&mut self.comments)?;
        Ok(token)
    }

    /// The next token, and what follows it.
    fn peek(&self) -> Read<(Token, Tokens<'a>)> {
        let mut ahead = self.tokens.clone();
        Ok((ahead.next(&mut Vec::new())?.0, ahead))
    }

    fn term(&mut self) -> Read<Term> {
        loop {
            let Some(mut term) = self.operand()? else { continue };
            let mut priority = 0;
            while !(self.after_block(&mut term, &mut priority)? || self.infix(&mut term, &mut priority)?) {
                let Some(open) = self.open.pop() else { return Ok(term) };
                let Some(closed) = self.close(open, term)? else { break };
                (term, priority) = closed;
            }
        }
    }

    fn wait(&mut self, open: Open, start: Span) -> Option<Term> {
        let separators = match open {
            Open::Operator { .. } | Open::Block(..) => self.context.separators,
            Open::Bracket | Open::Curly => "",
            Open::Arguments(..) => ",",
            Open::Elements(_) | Open::Tail(_) => ",|",
        };
        self.open.push((open, start, self.context));
        self.context = Context { highest: HIGHEST, separators };
        None
    }

    /// `None` if the next token only opens a term.
    fn operand(&mut self) -> Read<Option<Term>> {
        let before = self.span;
        let (token, start) = (self.next()?, self.span);
        self.warn_of_name(&token);
        let term = match token {
            Token::Int(n) => self.store.add(TermNode::Int(n)),
            Token::Variable(name) if self.tokens.adjacent() == Some('(') => {
                return Err(Diagnostic::at(start, Message::new("pl-variable-as-name").code("name", &name)));
            }
            Token::Variable(name) => self.variable(name),
            Token::Name(sign)
                if sign == "-" && self.tokens.adjacent().is_some_and(|next| next.is_ascii_digit()) =>
            {
                let Token::Int(n) = self.next()? else { unreachable!("a digit starts a number") };
                self.store.add(TermNode::Int(-&n))
            }
            Token::Name(text) | Token::Quoted('\'', text) => {
                let name = self.names.name(&text);
                return self.after_name(name, start);
            }
            Token::Quoted(quote, text) => {
                self.text(if quote == '"' { self.double_quotes } else { DoubleQuotes::Codes }, &text)
            }
            Token::Mark(opener @ ('[' | '{'))
                if self.peek()?.0 == Token::Mark(if opener == '[' { ']' } else { '}' }) =>
            {
                self.next()?;
                return self.after_name(if opener == '[' { Name::NIL } else { Name::CURLY }, start);
            }
            Token::Mark('(') => return Ok(self.wait(Open::Bracket, start)),
            Token::Mark('[') => return Ok(self.wait(Open::Elements(Vec::new()), start)),
            Token::Mark('{') => return Ok(self.wait(Open::Curly, start)),
            Token::End => return Err(Diagnostic::at(before, Message::new("pl-ends-early"))),
            Token::Mark(_) | Token::FullStop => return Err(self.about_token("pl-expected-term")),
        };
        Ok(Some(self.store.placed(term, start.to(self.span))))
    }

    fn variable(&mut self, name: String) -> Term {
        let number = match self.numbers.get(&name).filter(|_| name != "_") {
            Some(&number) => {
                self.variables[number as usize].is_repeated = true;
                number
            }
            None => {
                let number = self.store.fresh(1);
                self.numbers.insert(name.clone(), number);
                self.variables.push(Variable { name, first: self.span, is_repeated: false });
                number
            }
        };
        self.store.add(TermNode::Var(number))
    }

    fn text(&mut self, meaning: DoubleQuotes, text: &str) -> Term {
        let element = |character: char| match meaning {
            DoubleQuotes::Chars => self.store.add(TermNode::Atom(self.names.name(&character.to_string()))),
            _ => self.store.add(TermNode::Int(i64::from(u32::from(character)).into())),
        };
        match meaning {
            DoubleQuotes::Codes | DoubleQuotes::Chars => {
                let elements: Vec<Term> = text.chars().map(element).collect();
                self.store.list(&elements, None)
            }
            DoubleQuotes::Text => self.store.add(TermNode::Text(self.names.name(text))),
            DoubleQuotes::Atom => self.store.add(TermNode::Atom(self.names.name(text))),
        }
    }

    /// A name starts a compound term, or is a prefix operator, or is an atom.
    fn after_name(&mut self, name: Name, start: Span) -> Read<Option<Term>> {
        if self.tokens.adjacent() == Some('(') {
            self.next()?;
            if self.peek()?.0 == Token::Mark(')') {
                self.next()?;
                let empty = self.store.add(TermNode::Compound { name, arity: 0, first: 0 });
                return Ok(Some(self.store.placed(empty, start.to(self.span))));
            }
            return Ok(self.wait(Open::Arguments(name, Vec::new()), start));
        }
        if let Some(operator) = self.operators.of(name).prefix
            && self.starts_operand(self.tokens.clone())?
        {
            if operator.priority > self.context.highest {
                return Err(self.about_token("pl-priority-clash"));
            }
            self.warn_if_quoted(name);
            self.wait(Open::Operator { name, before: Vec::new(), priority: operator.priority }, start);
            self.context.highest = operator.right;
            return Ok(None);
        }
        self.warn_if_prefix(name)?;
        let atom = self.store.add(TermNode::Atom(name));
        Ok(Some(self.store.placed(atom, start.to(self.span))))
    }

    fn starts_operand(&mut self, mut ahead: Tokens) -> Read<bool> {
        let token = ahead.next(&mut Vec::new())?.0;
        Ok(match token {
            Token::Mark(mark) => "([{".contains(mark),
            Token::FullStop | Token::End => false,
            _ => self.as_operator(&token).is_none_or(|(_, roles)| {
                roles.infix.is_none() || roles.prefix.is_some() || ahead.adjacent() == Some('(')
            }),
        })
    }

    fn as_operator(&mut self, token: &Token) -> Option<(Name, Roles)> {
        let name = match token {
            Token::Name(text) | Token::Quoted('\'', text) => self.names.name(text),
            Token::Mark(mark) if self.context.separators.contains(*mark) => return None,
            Token::Mark(',') => Name::COMMA,
            Token::Mark('|') => Name::BAR,
            _ => return None,
        };
        Some((name, self.operators.of(name)))
    }

    /// Whether it can stand here, after a term of this priority.
    fn fits(&self, operator: Operator, left: u32) -> bool {
        operator.priority <= self.context.highest && left <= operator.left
    }

    /// Applies postfix operators to the term. True if an infix one then takes it as its left operand.
    fn infix(&mut self, term: &mut Term, priority: &mut u32) -> Read<bool> {
        loop {
            let (token, ahead) = self.peek()?;
            if let Token::Mark(opener @ ('{' | '[')) = token {
                return Ok(self.before_block(opener, *term, *priority));
            }
            let Some((name, roles)) = self.as_operator(&token) else { return Ok(false) };
            let is_infix = roles.postfix.is_none() || roles.infix.is_some() && self.starts_operand(ahead)?;
            let operator = if is_infix { roles.infix } else { roles.postfix };
            let Some(operator) = operator.filter(|&operator| self.fits(operator, *priority)) else {
                return Ok(false);
            };
            self.next()?;
            self.warn_if_quoted(name);
            let start = self.store.span(*term);
            if is_infix {
                self.wait(Open::Operator { name, before: vec![*term], priority: operator.priority }, start);
                self.context.highest = operator.right;
                return Ok(true);
            }
            let applied = self.store.build(name, &[*term]);
            (*term, *priority) = (self.store.placed(applied, start.to(self.span)), operator.priority);
        }
    }

    /// Gives a term to what waited for it. The result comes with its priority; `None` if more must be read first.
    fn close(
        &mut self,
        (open, start, outer): (Open, Span, Context),
        term: Term,
    ) -> Read<Option<(Term, u32)>> {
        let before = self.span;
        if let Open::Operator { name, before: operands, priority } = open {
            self.context = outer;
            let applied = self.store.build(name, &[operands, vec![term]].concat());
            return Ok(Some((self.store.placed(applied, start.to(before)), priority)));
        }
        let token = self.next()?;
        let and_last = |mut terms: Vec<Term>| {
            terms.push(term);
            terms
        };
        let inner = std::mem::replace(&mut self.context, outer);
        let mut go_on = |open| Ok(self.wait(open, start).map(|term| (term, 0)));
        let whole = match (open, &token) {
            (Open::Arguments(name, terms), Token::Mark(',')) => {
                return go_on(Open::Arguments(name, and_last(terms)));
            }
            (Open::Elements(terms), Token::Mark(',')) => return go_on(Open::Elements(and_last(terms))),
            (Open::Elements(terms), Token::Mark('|')) => return go_on(Open::Tail(and_last(terms))),
            (Open::Bracket, Token::Mark(')')) => term,
            (Open::Curly, Token::Mark('}')) => self.store.build(Name::CURLY, &[term]),
            (Open::Arguments(name, terms), Token::Mark(')')) => self.store.build(name, &and_last(terms)),
            (Open::Elements(terms), Token::Mark(']')) => self.store.list(&and_last(terms), None),
            (Open::Tail(terms), Token::Mark(']')) => self.store.list(&terms, Some(term)),
            (open, Token::Mark(')' | ']' | '}') | Token::FullStop | Token::End) => {
                let closer = match open {
                    Open::Curly => "}",
                    Open::Elements(_) | Open::Tail(_) => "]",
                    _ => ")",
                };
                let error =
                    Diagnostic::at(self.span, Message::new("pl-expected-closer").code("closer", closer));
                return Err(error
                    .see(start, Message::new("pl-opened-here"))
                    .fixed_by(Fix::insert(before.end, closer)));
            }
            _ => {
                self.context = inner;
                return Err(self.unexpected_after(before, &token).see(start, Message::new("pl-opened-here")));
            }
        };
        Ok(Some((self.store.placed(whole, start.to(self.span)), 0)))
    }
}
