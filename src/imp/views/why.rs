//! One small step, watched as it is taken, and the sentence that says why it went that way.

use super::print::{Printer, literal};
use crate::base::Int;
use crate::imp::Value;
use crate::imp::semantics::small::{Config, Observer, Rule, SmallSteps};
use crate::imp::semantics::{Choice, Options};
use crate::imp::syntax::{Expr, ExprId, Program, Stmt, Var};
use crate::notation::{Formula, Message};

const MAX_FACTS: usize = 4;

/// What an observer heard of one step.
#[derive(Default)]
pub struct Heard {
    reads: Vec<(Var, Value)>,
    pub choices: Vec<(Choice, Int)>,
    pub guard: Option<usize>,
    pub value: Option<Value>,
    pub has_finished: bool,
}

impl Observer for Heard {
    fn read(&mut self, var: Var, value: &Value) {
        if self.reads.len() <= MAX_FACTS && self.reads.iter().all(|(known, _)| *known != var) {
            self.reads.push((var, value.clone()));
        }
    }

    fn chose(&mut self, choice: &Choice, picked: &Int) {
        self.choices.push((choice.clone(), picked.clone()));
    }

    fn took(&mut self, guard: usize) {
        self.guard = Some(guard);
    }

    fn evaluated(&mut self, value: &Value) {
        self.value = Some(value.clone());
    }

    fn finished(&mut self) {
        self.has_finished = true;
    }
}

pub struct Transition {
    pub before: Config,
    pub after: Config,
    pub rule: Rule,
    pub heard: Heard,
}

impl Transition {
    /// `None` if there is no step from this configuration.
    pub fn from(machine: &SmallSteps, before: Config) -> Option<Self> {
        let (mut after, mut heard) = (before.clone(), Heard::default());
        let rule = machine.step_observed(&mut after, &mut heard).ok()?;
        Some(Self { before, after, rule, heard })
    }

    pub fn statement<'p>(&self, program: &'p Program) -> &'p Stmt {
        &program[self.before.focus.origin().expect("a step was taken from this statement")]
    }

    /// The variable that this step assigned.
    pub fn written(&self, program: &Program) -> Option<Var> {
        match (self.rule, self.statement(program)) {
            (Rule::Assign, Stmt::Assign(x, _)) => Some(*x),
            _ => None,
        }
    }

    /// The expression that decided the step: the statement's own, or the guard taken.
    pub fn deciding_expression(&self, program: &Program) -> Option<ExprId> {
        self.statement(program).expressions().get(self.heard.guard.unwrap_or(0)).copied()
    }

    pub fn why(&self, printer: &Printer) -> Message {
        let program = printer.program;
        let stmt = self.statement(program);
        let deciding = self.deciding_expression(program);
        let expression =
            deciding.map(|e| printer.expression_with(e, &self.before.replacements())).unwrap_or_default();
        let value = self.heard.value.as_ref().map(Value::formula).unwrap_or_default();
        let sentence = |key: &str| {
            Message::new(key)
                .with("expression", expression.clone())
                .with("value", value.clone())
                .with("since", self.since(printer))
        };
        let is_in_while = matches!(stmt, Stmt::While(..));
        match self.rule {
            Rule::Assign => {
                let is_plain = deciding.is_some_and(|e| matches!(program[e], Expr::Literal(_)))
                    || self.heard.reads.is_empty();
                let variable = self.written(program).map(|x| printer.variable(x)).unwrap_or_default();
                sentence(if is_plain && self.heard.choices.is_empty() {
                    "why-assign-constant"
                } else {
                    "why-assign"
                })
                .with("variable", variable)
            }
            Rule::Skip if is_in_while => Message::new("why-skip-loop"),
            Rule::Skip if self.before.is_bookkeeping(program) => Message::new("why-skip-implicit"),
            Rule::IfTrue if is_in_while => sentence("why-loop-enter"),
            Rule::IfFalse if is_in_while => sentence("why-loop-leave"),
            Rule::IfGuard | Rule::DoGuard if self.chose_a_guard() => sentence("why-guard-chosen"),
            Rule::IfGuard | Rule::DoGuard => sentence("why-guard-only"),
            Rule::Call => {
                Message::new("why-call").with("call", printer.call(&self.after, self.after.frames.len()))
            }
            Rule::Return => {
                sentence("why-return").with("call", printer.call(&self.before, self.before.frames.len()))
            }
            rule => sentence(&format!("why-{}", rule.name())),
        }
    }

    fn chose_a_guard(&self) -> bool {
        self.heard.choices.iter().any(|(choice, _)| matches!(choice.options, Options::Guards(_)))
    }

    /// The variables read and the numbers chosen, as a clause.
    fn since(&self, printer: &Printer) -> Formula {
        let reads =
            self.heard.reads.iter().map(|(var, value)| printer.variable(*var).infix("=", value.formula()));
        let numbers =
            self.heard.choices.iter().filter(|(choice, _)| !matches!(choice.options, Options::Guards(_)));
        let picks =
            numbers.map(|(_, n)| Message::new("why-picked").with("value", Formula::integer(n)).into());
        let mut facts: Vec<Formula> = reads.chain(picks).take(MAX_FACTS + 1).collect();
        if let Some(surplus) = facts.get_mut(MAX_FACTS) {
            *surplus = Formula::glyph("…");
        }
        let Some(last) = facts.pop() else { return Formula::new() };
        let all = if facts.is_empty() {
            last
        } else {
            Message::new("both").with("first", Formula::list(facts)).with("second", last).into()
        };
        Message::new("why-since").with("facts", all).into()
    }
}

impl Printer<'_> {
    /// `f(3, 4)`: the call that the frame at this depth answers, with the arguments that it was given.
    pub fn call(&self, config: &Config, depth: usize) -> Formula {
        let Some(frame) = depth.checked_sub(1).map(|index| config.frames[index]) else {
            return Message::new("main-program").into();
        };
        let operands = &config.computed[..frame.computed as usize];
        let arguments = &operands[operands.len() - self.program[frame.function].arity..];
        self.expression_with(
            frame.site,
            &arguments.iter().map(|(id, value)| (*id, literal(value))).collect::<Vec<_>>(),
        )
    }
}
