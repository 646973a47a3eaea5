//! Building a big-step derivation. States are typed at the axioms, and the rules pass them on.

use super::step::{difference, read_bindings, written};
use crate::form::{Form, Node};
use crate::task::{FUEL, Set, Task};
use petitpas_core::Int;
use petitpas_core::timeline::{Ending, Machine, Timeline};
use petitpas_imp_panes::views::Printer;
use petitpas_imp_panes::views::bindings::braced;
use petitpas_imp_run::big::{BigSteps, Config, Goal, Phrase, Rule};
use petitpas_imp_run::{Halt, Store, operators};
use petitpas_imp_syntax::{Expr, ExprId, Stmt, StmtId, Value};
use petitpas_notation::{Atom, Derivation, Formula, Mark, Message};
use petitpas_protocol::worksheet::Control;

const MAX_STEPS: u64 = 60;
#[rustfmt::skip]
const RULES: [Rule; 14] = {
    use Rule::*;
    [Assign, Skip, Seq, IfTrue, IfFalse, WhileTrue, WhileFalse, ForNext, ForDone, IfGuard, DoGuard, DoDone, Assume, Assert]
};

/// A state as the student has it, and the real one for as long as the two agree.
#[derive(Clone)]
struct State {
    shown: Formula,
    real: Option<Store>,
}

/// A statement, or what is left of a `for`, with its turns if they are known.
#[derive(Clone)]
enum Subject {
    Statement(StmtId),
    Repeat(StmtId, Option<Int>),
}

struct Builder<'a> {
    form: &'a mut Form,
    printer: Printer<'a>,
    machine: &'a BigSteps,
}

pub fn derive(task: &Task, form: &mut Form) -> Set {
    let world = task.world(task.imp(form)?)?;
    let (program, mut run) = (&*world.program, Timeline::new(BigSteps(world.clone()), MAX_STEPS));
    run.explore(|| true);
    let has_any =
        program.expressions().any(|id| matches!(program[id], Expr::Any | Expr::Coin | Expr::AnyBetween(..)));
    let chooses_in_call =
        program.statements().any(|id| program[id].guards().len() > 1 && program.scope(id).is_some());
    if program.uses_heap
        || has_any
        || chooses_in_call
        || run.ending() != Some(&Ending::Halted(Halt::Done.into()))
    {
        return Err(task.unsuitable("sheet-no-big-step"));
    }
    form.ask(Message::new("ask-big-step"));
    let (printer, store) = (Printer::for_page(program, &task.source), Store::initial(&world));
    let start = State { shown: shown(&printer.values(&store, None)), real: Some(store) };
    form.tree = Some(
        Builder { form, printer, machine: run.machine() }
            .node("1", Subject::Statement(program.main), start)
            .0,
    );
    Ok(())
}

fn shown(bindings: &super::step::Bindings) -> Formula {
    braced(bindings.iter().map(|(name, value)| {
        Formula::letter(name)
            .infix("↦", Value::parse(value).map_or(Formula::code(value), |value| value.formula()))
    }))
}

impl State {
    fn unknown() -> Self {
        Self { shown: Formula::glyph("?"), real: None }
    }
}

impl Builder<'_> {
    /// The store after a phrase, with its value if it is an expression. `None` if it has no derivation.
    fn run(&self, phrase: Phrase, store: &Store) -> Option<(Store, Option<Value>)> {
        let goals = vec![Goal { phrase, stage: 0, opened: 0, chain_start: 0, links: 0 }];
        let mut config = Config { goals, store: store.clone(), ..self.machine.initial() };
        for _ in 0..FUEL {
            if config.goals.is_empty() {
                return Some((config.store, config.values.pop()));
            }
            self.machine.step(&mut config).ok()?;
        }
        None
    }

    /// A call in it may change the state. `None` if the real state is not known.
    fn value(&mut self, node: &Node, e: ExprId, state: &mut State) -> Option<Value> {
        let Some((store, value)) = self.run(Phrase::Expr(e), &state.real.take()?) else {
            self.form.wrong(
                node,
                Message::new("exercise-no-value").with("expression", self.printer.expression(e)),
            );
            return None;
        };
        *state = State { shown: shown(&self.printer.values(&store, None)), real: Some(store) };
        value
    }

    fn truth(&mut self, node: &Node, b: ExprId, state: &mut State) -> Option<bool> {
        operators::truth(&self.value(node, b, state)?, Default::default).ok()
    }

    /// Works out the statement's own expressions: the rule that applies, the true guards, and the turns of a `for`.
    fn evaluate(
        &mut self,
        node: &Node,
        subject: &Subject,
        state: &mut State,
    ) -> Option<(Rule, Vec<usize>, Option<Int>)> {
        let (Subject::Statement(id) | Subject::Repeat(id, _)) = *subject;
        let (statement, mut guards, mut turns) = (&self.printer.program[id], Vec::new(), None);
        for (position, guard) in statement.guards().iter().enumerate() {
            guards.extend(self.truth(node, guard.condition, state)?.then_some(position));
        }
        let rule = match *statement {
            Stmt::Assign(..) => Rule::Assign,
            Stmt::Seq(..) => Rule::Seq,
            Stmt::Assume(_) => Rule::Assume,
            Stmt::Assert(_) => Rule::Assert,
            Stmt::If(b, ..) => [Rule::IfFalse, Rule::IfTrue][usize::from(self.truth(node, b, state)?)],
            Stmt::While(b, _) => {
                [Rule::WhileFalse, Rule::WhileTrue][usize::from(self.truth(node, b, state)?)]
            }
            Stmt::For(e, _) => {
                turns = match subject {
                    Subject::Repeat(_, left) => left.clone(),
                    Subject::Statement(_) => {
                        operators::integer(&self.value(node, e, state)?, Default::default).ok().cloned()
                    }
                };
                if *turns.as_ref()? > Int::ZERO { Rule::ForNext } else { Rule::ForDone }
            }
            Stmt::GuardedIf(_) => Rule::IfGuard,
            Stmt::GuardedDo(_) if guards.is_empty() => Rule::DoDone,
            Stmt::GuardedDo(_) => Rule::DoGuard,
            _ => Rule::Skip,
        };
        Some((rule, guards, turns))
    }

    /// The premises of the rule on this statement. `None` if its conclusion has another shape.
    fn premises(&mut self, node: &Node, rule: Rule, id: StmtId, turns: Option<Int>) -> Option<Vec<Subject>> {
        use Subject::{Repeat, Statement};
        Some(match (rule, &self.printer.program[id]) {
            (Rule::Assign, Stmt::Assign(..))
            | (Rule::Skip, Stmt::Skip)
            | (Rule::Assume, Stmt::Assume(_))
            | (Rule::Assert, Stmt::Assert(_)) => Vec::new(),
            (Rule::WhileFalse, Stmt::While(..))
            | (Rule::ForDone, Stmt::For(..))
            | (Rule::DoDone, Stmt::GuardedDo(_)) => Vec::new(),
            (Rule::Seq, &Stmt::Seq(s1, s2)) => vec![Statement(s1), Statement(s2)],
            (Rule::IfTrue, &Stmt::If(_, branch, _)) | (Rule::IfFalse, &Stmt::If(_, _, branch)) => {
                vec![Statement(branch)]
            }
            (Rule::WhileTrue, &Stmt::While(_, body)) => vec![Statement(body), Statement(id)],
            (Rule::ForNext, &Stmt::For(_, body)) => {
                vec![Statement(body), Repeat(id, turns.map(|turns| &turns - &Int::ONE))]
            }
            (Rule::IfGuard, Stmt::GuardedIf(guards)) | (Rule::DoGuard, Stmt::GuardedDo(guards)) => {
                let numbers = Control::Menu((1..=guards.len()).map(|number| number.to_string()).collect());
                let chosen = self
                    .form
                    .blank(node, "guard", Message::new("blank-guard"), numbers)
                    .and_then(|number| number.parse::<usize>().ok());
                let body = chosen.map(|number| Statement(guards[number - 1].body));
                body.into_iter()
                    .flat_map(|body| {
                        [body].into_iter().chain((rule == Rule::DoGuard).then_some(Statement(id)))
                    })
                    .collect()
            }
            _ => return None,
        })
    }

    fn node(&mut self, path: &str, subject: Subject, mut state: State) -> (Derivation, State) {
        let (Subject::Statement(id) | Subject::Repeat(id, _)) = subject;
        let statement = match (&subject, &self.printer.program[id]) {
            (Subject::Repeat(_, turns), &Stmt::For(_, body)) => self.printer.looping(
                "for",
                turns.as_ref().map_or(Formula::glyph("?"), Formula::integer),
                body,
            ),
            _ => self.printer.spelled(id, &[]),
        };
        let start =
            Formula::list([statement, state.shown.clone()]).fenced("⟨", "⟩").infix("⇓", Formula::new());
        let mut tree =
            Derivation { conclusion: start.clone().then(Formula::glyph("?")), ..Derivation::default() };
        let Some(node) = self.form.node(path, start.clone()) else { return (tree, State::unknown()) };
        let before = state.shown.clone();
        let real = self.evaluate(&node, &subject, &mut state).filter(|_| state.real.is_some());
        let name = self.form.rule(&node, RULES.map(Rule::name));
        real.iter().for_each(|(rule, ..)| self.form.suggest(node.id("rule"), rule.name()));
        let Some(rule) = RULES.into_iter().find(|rule| Some(rule.name()) == name.as_deref()) else {
            return (tree, State::unknown());
        };
        let (about, turns) = (
            |key| Message::new(key).with("rule", Atom::Rule(rule.name().into())),
            real.as_ref().and_then(|real| real.2.clone()),
        );
        tree.rule = name;
        let Some(premises) = self.premises(&node, rule, id, turns) else {
            self.form.wrong(
                &node,
                about("exercise-other-shape").with("conclusion", rule.schema().derivation().conclusion),
            );
            return (tree, State::unknown());
        };
        if let Some((right, guards, _)) = real {
            let guard = self
                .form
                .typed(&node.id("guard"))
                .parse()
                .ok()
                .filter(|_| !premises.is_empty())
                .and_then(|number: usize| number.checked_sub(1));
            if guard.is_none_or(|guard| !guards.contains(&guard)) {
                guards.first().into_iter().for_each(|first| self.form.suggest(node.id("guard"), first + 1));
            }
            if rule != right
                || !self.printer.program[id].guards().is_empty()
                    && guard.is_some_and(|guard| !guards.contains(&guard))
            {
                let condition = Formula::list(rule.schema().derivation().conditions);
                self.form.wrong(
                    &node,
                    about("exercise-condition-fails").with("condition", condition).with("state", before),
                );
                state.real = None;
            }
        }
        match (premises.is_empty(), rule) {
            (true, Rule::IfGuard | Rule::DoGuard) => state = State::unknown(),
            (true, _) => state = self.conclude(&node, rule, id, state),
            (false, _) => {
                for (position, premise) in premises.into_iter().enumerate() {
                    let (above, next) = self.node(&node.premise(position), premise, state);
                    tree.premises.push(above);
                    state = next;
                }
                self.form.rewrite(&node, start.clone().then(state.shown.clone().marked(Mark::Faint)));
            }
        }
        (Derivation { conclusion: start.then(state.shown.clone()), ..tree }, state)
    }

    /// Asks for the final state of an axiom.
    fn conclude(&mut self, node: &Node, rule: Rule, id: StmtId, state: State) -> State {
        let real = match (&state.real, rule) {
            (Some(store), Rule::Assign | Rule::Assume | Rule::Assert) => {
                self.run(Phrase::Stmt(id), store).map(|(store, _)| store)
            }
            _ => state.real.clone(),
        };
        if state.real.is_some() && real.is_none() {
            self.form.wrong(
                node,
                Message::new("exercise-no-value").with("expression", self.printer.spelled(id, &[])),
            );
        }
        let text = self.form.field(node, "state", Message::new("blank-state"), "x = 1, y = 2");
        self.form.put_last_first(node);
        let (given, right) = (
            text.and_then(|text| self.form.read(node, read_bindings(&text))),
            real.as_ref().map(|store| self.printer.values(store, None)),
        );
        if let Some(right) = right.as_ref().filter(|&right| Some(right) != given.as_ref()) {
            given
                .iter()
                .filter_map(|given| difference(given, right))
                .for_each(|mistake| self.form.wrong(node, mistake));
            self.form.suggest(node.id("state"), written(right));
        }
        given.map_or(State::unknown(), |given| State {
            shown: shown(&given),
            real: real.filter(|_| Some(given) == right),
        })
    }
}
