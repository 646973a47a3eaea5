//! `{}` and `[]` as operators. A term in those brackets stands for the operator, and is its first
//! argument: `while(B) {S}` is `{}({S}, while(B))`.

use super::*;

impl Reader<'_> {
    /// Whether the brackets that open here are an operator, which takes the term as its left operand.
    pub(super) fn before_block(&mut self, opener: char, term: Term, priority: u32) -> bool {
        let name = if opener == '{' { Name::CURLY } else { Name::NIL };
        let roles = self.operators.of(name);
        let is_operator =
            [roles.infix, roles.postfix].into_iter().flatten().any(|operator| self.fits(operator, priority));
        if is_operator {
            self.open.push((Open::Block(name, term, priority), self.store.span(term), self.context));
        }
        is_operator
    }

    /// Applies the operator whose brackets have just closed, if any. True if it then waits for its right operand.
    pub(super) fn after_block(&mut self, term: &mut Term, priority: &mut u32) -> Read<bool> {
        let name = match self.text[self.span.range()].chars().next() {
            Some('}') if *priority == 0 => Name::CURLY,
            Some(']') if *priority == 0 => Name::NIL,
            _ => return Ok(false),
        };
        let (roles, mut start) = (self.operators.of(name), self.store.span(*term));
        if !roles.is_operator() {
            return Ok(false);
        }
        let (token, ahead) = self.peek()?;
        let has_right = self.starts_operand(self.tokens.clone())?
            && (ahead.adjacent() == Some('(')
                || self.as_operator(&token).is_none_or(|(_, roles)| roles.infix.is_none()));
        // Empty brackets are the operator alone.
        let mut before =
            Vec::from_iter(self.store.functor(*term).filter(|(_, parts)| parts.arity > 0).map(|_| *term));
        let (operator, is_postfix) =
            match self.open.pop_if(|(open, ..)| matches!(open, Open::Block(own, ..) if *own == name)) {
                Some((Open::Block(_, left, left_priority), left_start, _)) => {
                    before.push(left);
                    start = left_start;
                    let is_postfix = roles.infix.is_none() || roles.postfix.is_some() && !has_right;
                    let operator = if is_postfix { roles.postfix } else { roles.infix };
                    (operator.filter(|&operator| self.fits(operator, left_priority)), is_postfix)
                }
                _ if roles.prefix.is_some() && has_right => {
                    (roles.prefix.filter(|&operator| self.fits(operator, 0)), false)
                }
                _ => return self.warn_if_prefix(name).map(|()| false),
            };
        let operator = operator.ok_or_else(|| self.about_token("pl-priority-clash"))?;
        if is_postfix {
            let applied = self.store.build(name, &before);
            (*term, *priority) = (self.store.placed(applied, start.to(self.span)), operator.priority);
        } else {
            self.wait(Open::Operator { name, before, priority: operator.priority }, start);
            self.context.highest = operator.right;
        }
        Ok(!is_postfix)
    }
}
