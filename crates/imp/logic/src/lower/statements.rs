//! Statements, with their annotations and the clauses of their loops.

use super::*;
use crate::{Added, Cut, Descent};
use petitpas_imp_syntax::Guard;
use petitpas_imp_syntax::contracts::Annotation;

/// A simple `for` with a literal count up to this is written out.
const MAX_UNROLLED: i64 = 10;

fn is_simple(program: &Program, id: StmtId, body: StmtId) -> bool {
    program.statements_in(body).all(|part| !program[part].is_loop() && !program.stmt_calls(part))
        && !program.contracts.of_loops.contains_key(&id)
}

/// Whether the loop needs no invariant.
pub fn is_written_out(program: &Program, id: StmtId) -> bool {
    let Stmt::For(e, body) = program[id] else { return false };
    matches!(&program[e], Expr::Literal(Value::Int(n)) if *n <= MAX_UNROLLED.into())
        && is_simple(program, id, body)
}

impl Lowering<'_> {
    fn is_modular(&self) -> bool {
        matches!(self.calls, Calls::Modular { .. })
    }

    pub(super) fn statements(&mut self, mut id: StmtId) -> Lowered<()> {
        let (program, outer) = (self.program, self.origin);
        // A group that has annotations is one statement.
        while let (&Stmt::Seq(first, rest), []) = (&program[id], program.contracts.around(id)) {
            self.statements(first)?;
            id = rest;
        }
        self.origin = id;
        match program.contracts.around(id) {
            around @ [_, ..] if self.is_modular() => self.annotated(id, around)?,
            around => {
                let side = |is_after| around.iter().filter(move |own| own.is_after == is_after);
                side(false).for_each(|own| self.assert_if_asked(&own.clause));
                self.statement(id)?;
                side(true).for_each(|own| self.assert_if_asked(&own.clause));
            }
        }
        self.origin = outer;
        Ok(())
    }

    fn assert_if_asked(&mut self, clause: &Clause) {
        if matches!(self.calls, Calls::Inlined { asserted: Claims::Annotations, .. }) {
            let claim = self.formula(&clause.formula);
            self.demand(Duty::Annotation, claim, clause.span);
        }
    }

    fn annotated(&mut self, id: StmtId, around: &[Annotation]) -> Lowered<()> {
        let (commands, ()) = self.apart(|own| own.statement(id))?;
        if self.depth + around.len() > super::MAX_DEPTH {
            return Err(super::too_large());
        }
        let (after, before): (Vec<_>, Vec<_>) = around.iter().partition(|annotation| annotation.is_after);
        let mut whole = self.joined(commands);
        for annotation in before.into_iter().rev().chain(after) {
            let Annotation { clause: Clause { formula, span }, label, is_after } = annotation.clone();
            let formula = self.formula(&formula).and(&self.declarations(|name| Some(name.clone())));
            let in_sight =
                self.program.visible_variables(self.frame.scope).map(|var| self.name(var)).collect();
            let own = Cut { clause: Clause { formula, span }, label, is_after, in_sight };
            whole = self.add(Command::Annotated(own.into(), whole), self.program.span(id));
        }
        self.out.push(whole);
        Ok(())
    }

    fn statement(&mut self, id: StmtId) -> Lowered<()> {
        let span = self.program.span(id);
        let command = match self.program[id] {
            Stmt::Skip => Command::Skip,
            Stmt::Assign(x, e) => return self.assignment(x, e, span),
            Stmt::Seq(first, rest) => return self.statements(first).and_then(|()| self.statements(rest)),
            Stmt::If(b, yes, no) => Command::If(self.condition(b)?, self.block(yes)?, self.block(no)?),
            Stmt::While(b, body) => {
                return self.repeat(id, |own| Ok((own.condition(b)?, own.block(body)?)), None);
            }
            Stmt::For(e, body) => return self.count(id, e, body),
            Stmt::GuardedIf(ref guards) => {
                let (some, arms) = self.guards(guards)?;
                self.emit(Command::Assert(Duty::NoGuard, some), span);
                Command::Guarded(arms)
            }
            Stmt::GuardedDo(ref guards) => {
                let turn = |own: &mut Self| {
                    let (some, arms) = own.guards(guards)?;
                    Ok((
                        some,
                        if let [(_, only)] = arms[..] { only } else { own.add(Command::Guarded(arms), span) },
                    ))
                };
                return self.repeat(id, turn, None);
            }
            Stmt::Assume(b) => Command::Assume(self.condition(b)?),
            Stmt::Assert(b) => Command::Assert(Duty::Assertion, self.condition(b)?),
            Stmt::Return(e) => {
                let (value, (label, result)) = (self.number(e)?, self.frame.exit.clone());
                self.emit(Command::Assign(result, value), span);
                Command::Leave(label)
            }
            Stmt::New(_) | Stmt::Update(..) | Stmt::Gc => unreachable!("the heap is refused first"),
        };
        self.emit(command, span);
        Ok(())
    }

    fn assignment(&mut self, x: Var, e: ExprId, span: Span) -> Lowered<()> {
        let (known, value, target) = (self.out.len(), self.number(e)?, self.name(x));
        match self.out[known..].last().map(|id| &mut self.code.nodes[id.0].command) {
            // `x := any` and `x := f(e)` need no variable in between.
            Some(Command::Choose(choice))
                if value == Term::var(&choice.changes[0].1)
                    && choice.changes.iter().all(|(other, _)| *other != target) =>
            {
                choice.changes[0].0 = target.clone();
            }
            _ => self.emit(Command::Assign(target.clone(), value), span),
        }
        if x.declared == Some(Type::Nat) {
            self.emit(Command::Assert(Duty::Type, Term::Var(target).is(Relation::Ge, Term::int(0))), span);
        }
        Ok(())
    }

    /// That some guard is true, and each guard with its body.
    fn guards(&mut self, guards: &[Guard]) -> Lowered<(Prop, Vec<(Prop, Id)>)> {
        let conditions = self.operands(&guards.iter().map(|guard| guard.condition).collect_vec())?;
        let arms = conditions
            .into_iter()
            .zip(guards)
            .map(|(condition, guard)| Ok((condition.truth(), self.block(guard.body)?)));
        let arms: Vec<(Prop, Id)> = arms.collect::<Lowered<_>>()?;
        Ok((Prop::any(arms.iter().map(|(condition, _)| condition.clone())), arms))
    }

    /// `for e do S od` is `k := max(e, 0); while k > 0 do k := k − 1; S od`.
    fn count(&mut self, id: StmtId, e: ExprId, body: StmtId) -> Lowered<()> {
        let (program, span, turns) = (self.program, self.program.span(id), self.number(e)?);
        if let Term::Int(n) = &turns
            && let Some(n) = n.to_i64().filter(|&n| n <= MAX_UNROLLED && is_simple(program, id, body))
        {
            let (commands, ()) = self.apart(|own| (0..n).try_for_each(|_| own.statements(body)))?;
            self.out.extend(commands);
            return Ok(());
        }
        let k = self.made_up('k');
        self.code.added.push((k.clone(), Added::Turns));
        let is_positive = |term: Term| term.is(Relation::Gt, Term::int(0));
        self.emit(
            Command::Assign(k.clone(), Term::choice(is_positive(turns.clone()), turns, Term::int(0))),
            span,
        );
        let (commands, ()) = self.apart(|own| {
            own.emit(Command::Assign(k.clone(), Term::var(&k).arith(Arith::Sub, Term::int(1))), span);
            own.statements(body)
        })?;
        let (body, mut known) = (self.joined(commands), vec![Term::var(&k).is(Relation::Ge, Term::int(0))]);
        // No formula can speak of k, so what a constant increment has left to add is said for the user.
        for (x, by) in self
            .code
            .increments(body)
            .into_iter()
            .flatten()
            .filter(|(x, _)| *x != k && self.is_modular())
            .collect_vec()
        {
            let to_add =
                if by == Int::ONE { Term::var(&k) } else { Term::Int(by).arith(Arith::Mul, Term::var(&k)) };
            let (last, value) = (self.names.numbered(&x), Term::var(&x).arith(Arith::Add, to_add));
            self.emit(Command::Assign(last.clone(), value.clone()), span);
            self.code.added.push((last.clone(), Added::Last(x)));
            known.push(value.is(Relation::Eq, Term::Var(last)));
        }
        self.repeat(id, |_| Ok((is_positive(Term::var(&k)), body)), Some((&k, Prop::all(known))))
    }

    /// `turn` evaluates the condition, and gives it with the body. A `for` has a `counter` and facts about it.
    fn repeat(
        &mut self,
        id: StmtId,
        turn: impl FnOnce(&mut Self) -> Lowered<(Prop, Id)>,
        counter: Option<(&Name, Prop)>,
    ) -> Lowered<()> {
        let (span, label) = (self.program.span(id), self.label());
        let (mut test, (condition, mut body)) = self.apart(turn)?;
        let invariants = self.program.contracts.of_loops.get(&id).map_or(&[][..], |own| &own.invariants);
        let (at_head, ()) = self.apart(|own| {
            invariants.iter().for_each(|clause| own.assert_if_asked(clause));
            Ok(())
        })?;
        if !at_head.is_empty() {
            self.out.extend(&at_head);
            body = self.joined([vec![body], at_head].concat());
        }
        let pure = self.assertions(&test);
        let is_tested_inside = pure.is_none();
        let is_only =
            |duty| test.iter().all(|&id| matches!(self.code[id], Command::Assert(own, _) if own == duty));
        let duty = [Duty::DivisionByZero, Duty::Overflow]
            .into_iter()
            .find(|&duty| is_only(duty))
            .unwrap_or(Duty::Defined);
        let (defined, condition, body) = match pure {
            Some(defined) => (defined, condition, body),
            // A condition that calls or chooses is a command, so it goes into the body.
            None => {
                let leave = self.add(Command::Leave(label), span);
                test.push(self.add(Command::If(condition, body, leave), span));
                (Prop::TRUE, Prop::TRUE, self.joined(test))
            }
        };
        let changed = self.code.changed_by(body);
        let mut repeated = Loop {
            defined,
            duty,
            condition,
            body,
            invariant: Clause { formula: Prop::TRUE, span },
            progress: Progress::Unasked,
            changed,
        };
        if self.is_modular() {
            self.add_clauses(id, &mut repeated, counter, is_tested_inside)?;
        }
        let whole = self.add(Command::Loop(repeated.into()), span);
        let whole = if is_tested_inside { self.add(Command::Block(label, whole), span) } else { whole };
        self.out.push(whole);
        Ok(())
    }

    fn add_clauses(
        &mut self,
        id: StmtId,
        repeated: &mut Loop,
        counter: Option<(&Name, Prop)>,
        is_tested_inside: bool,
    ) -> Lowered<()> {
        let (span, clauses) = (self.program.span(id), self.program.contracts.of_loops.get(&id));
        let invariants = clauses.map_or(&[][..], |clauses| &clauses.invariants);
        let declared = self.declarations(|name| repeated.changed.get(name).cloned());
        let formula = Prop::all(
            [self.formula(&conjunction(invariants)), declared]
                .into_iter()
                .chain(counter.iter().map(|(_, known)| known.clone())),
        );
        repeated.invariant = Clause { formula, span: invariants.first().map_or(span, |first| first.span) };
        let variant = clauses
            .and_then(|clauses| clauses.variant.as_ref())
            .map(|variant| Clause { formula: self.quantities(&variant.formula, false), span: variant.span });
        let variant = variant.or(counter.map(|(k, _)| Clause { formula: vec![Term::var(k)], span }));
        repeated.progress = match (clauses.and_then(|clauses| clauses.counting.as_ref()), variant) {
            (Some((_, clause)), _) if is_tested_inside => {
                return Err(Obstacle::Refused(Diagnostic::at(
                    clause.span,
                    Message::new("logic-counting-effect"),
                )));
            }
            (Some((written, clause)), _) => {
                let (n, mut others) = (self.auxiliary(written), clause.formula.names());
                others.remove(written);
                let mut meanings = self.meanings(others, |_| false);
                meanings.insert(written.clone(), Term::var(&n));
                Progress::Counting(
                    n,
                    Clause {
                        formula: clause.formula.substitute(&|name| meanings.get(name).cloned()),
                        span: clause.span,
                    },
                )
            }
            _ if !self.code.is_total => Progress::Unasked,
            (_, Some(variant)) => {
                let start: Vec<Name> = variant.formula.iter().map(|_| self.made_up('v')).collect();
                self.code.added.extend(start.iter().map(|name| (name.clone(), Added::Variant)));
                Progress::Variant(Descent { variant, start, is_tested_inside })
            }
            (_, None) => Progress::Missing,
        };
        Ok(())
    }
}
