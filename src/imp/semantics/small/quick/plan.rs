//! Applies the rules once to each task, ahead of the run, and notes what they do and where they lead.

use super::calls::{Calls, Next};
use super::words::{Condition, Slot, Term};
use crate::base::Arith;
use crate::imp::Type;
use crate::imp::heap::Field;
use crate::imp::semantics::World;
use crate::imp::semantics::small::Task;
use crate::imp::semantics::small::actions::{Actions, Evaluated};
use crate::imp::semantics::small::step::apply_rule;
use crate::imp::syntax::{ExprId, Guard, Stmt, StmtId, Var};

/// The number of a task in the plan.
pub type Position = u32;

/// What the rules do at a task.
#[repr(u8)]
pub enum Action {
    Nothing,
    /// `x := a + b`, which is the commonest.
    Add(Slot, Term, Term),
    Compute(Slot, Arith, Term, Term),
    Compare(Condition),
    Assign(Var, Term),
    /// The turn of a `for` under way.
    Turn,
    Allocate(Var),
    Update(Slot, Field, Term),
    Return(Term),
    /// `x := e`, or else `return e`, where e holds a call.
    Calling(Option<Var>, Next),
    /// It takes more than machine words.
    Other,
}

pub struct Planned {
    pub action: Action,
    pub next: Position,
    /// In place of `next`, when the action is a question and the answer is no.
    pub otherwise: Position,
}

pub struct Plan {
    pub steps: Vec<Planned>,
    pub tasks: Vec<Task>,
    pub calls: Calls,
}

/// Each statement has three positions, after the one for the tasks that have no step.
#[inline(always)]
pub fn position(task: Task) -> Position {
    let (id, offset) = match task {
        Task::Run(id) => (id, 1),
        Task::Unfolded(id) | Task::Repeat(id) => (id, 2),
        Task::Leave(id) => (id, 3),
        Task::Finished | Task::Refused | Task::Wrong => return 0,
    };
    3 * id.index() as Position + offset
}

impl Plan {
    pub fn of(world: &World) -> Self {
        let program = &*world.program;
        let (mut tasks, mut calls) = (vec![Task::Finished], Calls::default());
        for id in program.statements() {
            tasks.extend(match program[id] {
                Stmt::Seq(..) if !world.is_command_list => [Task::Finished; 3],
                Stmt::While(..) => [Task::Run(id), Task::Unfolded(id), Task::Leave(id)],
                Stmt::For(..) => [Task::Run(id), Task::Repeat(id), Task::Finished],
                _ => [Task::Run(id), Task::Finished, Task::Finished],
            });
        }
        let mut plan = |task: Task| {
            let mut apply = |answer| {
                let mut notes = Notes { world, calls: &mut calls, answer, action: Some(Action::Nothing) };
                let (_, next) = apply_rule(world, task, task.origin()?, &mut notes).ok()?;
                Some((notes.action?, position(next)))
            };
            let (action, next) = apply(true)?;
            let is_question = matches!(action, Action::Compare(_) | Action::Turn);
            // A false `assert` leads nowhere.
            let otherwise = if is_question { apply(false).map_or(HALTS, |(_, next)| next) } else { next };
            Some(Planned { action, next, otherwise })
        };
        let other = || Planned { action: Action::Other, next: 0, otherwise: 0 };
        let steps = tasks.iter().map(|&task| plan(task).unwrap_or_else(other)).collect();
        Self { steps, tasks, calls }
    }
}

/// In place of a position, where the rules stop the run.
pub const HALTS: Position = Position::MAX;

/// Stands for any state in which the rule's question has this `answer`.
struct Notes<'a> {
    world: &'a World,
    calls: &'a mut Calls,
    answer: bool,
    action: Option<Action>,
}

impl Notes<'_> {
    fn calling(&mut self, target: Option<Var>, e: ExprId) -> Option<Action> {
        Some(Action::Calling(target, self.calls.add(self.world, e)?))
    }
}

impl Actions for Notes<'_> {
    fn assign(&mut self, x: Var, e: ExprId) -> Evaluated<()> {
        let admits_any_word = matches!(x.declared, None | Some(Type::Int));
        self.action = match Term::of(&self.world.program, e) {
            Some(Term::Arith(parts)) if admits_any_word => Some(match *parts {
                (Arith::Add, a, b) => Action::Add(x.into(), a, b),
                (op, a, b) => Action::Compute(x.into(), op, a, b),
            }),
            Some(term) => Some(Action::Assign(x, term)),
            None => self.calling(Some(x), e),
        };
        Ok(())
    }

    fn holds(&mut self, b: ExprId) -> Evaluated<bool> {
        self.action = Condition::of(&self.world.program, b).map(Action::Compare);
        Ok(self.answer)
    }

    fn takes_turn(&mut self, _: ExprId, focus: Task) -> Evaluated<bool> {
        self.action = matches!(focus, Task::Repeat(_)).then_some(Action::Turn);
        Ok(self.answer)
    }

    fn true_guard(&mut self, _: &[Guard]) -> Evaluated<Option<StmtId>> {
        self.action = None;
        Ok(None)
    }

    /// The caller is known only when the run gets there.
    fn return_to_caller(&mut self, e: ExprId) -> Evaluated<Task> {
        self.action = Term::of(&self.world.program, e).map(Action::Return).or_else(|| self.calling(None, e));
        Ok(Task::Finished)
    }

    fn allocate(&mut self, x: Var) -> Evaluated<()> {
        self.action = x.declared.is_none().then_some(Action::Allocate(x));
        Ok(())
    }

    fn update(&mut self, x: Var, field: Field, e: ExprId) -> Evaluated<()> {
        self.action = Term::of(&self.world.program, e).map(|term| Action::Update(x.into(), field, term));
        Ok(())
    }

    fn collect(&mut self) {
        self.action = None;
    }
}
