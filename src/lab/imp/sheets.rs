//! Every view at one cursor.

use super::session::{Analysed, Run};
use crate::base::Int;
use crate::imp::Value;
use crate::imp::semantics::small::Config;
use crate::imp::semantics::{Choice, Halt, Options};
use crate::imp::syntax::{StmtId, Var};
use crate::imp::views::iterates;
use crate::imp::views::steps::{self, Heard, Listing, Transition};
use crate::imp::views::tree::{self, Expressions, Tree, Unfolding};
use crate::imp::views::{Printer, calls, invariants, outcome, reference, state};
use crate::lab;
use crate::lab::scene::{self, IterateRange, Lens, View};
use crate::notation::{Block, Formula, Message, Sheet};
use crate::timeline::{Direction, Ending};

/// How many earlier steps the sequence of configurations lists.
const EARLIER_STEPS: u64 = 24;
const STATE_ROOM: usize = 36;
/// "Open all" stops at this depth and this many nodes.
const WHOLE_TREE: (usize, usize) = (40, 150);
const MAX_BUTTONS: i64 = 10;

pub struct Stage<'a> {
    printer: Printer<'a>,
    run: &'a Run,
    step: u64,
    lens: &'a Lens,
    pub config: Config,
    /// The step that led here.
    pub last: Option<Transition>,
}

impl<'a> Stage<'a> {
    pub fn new(printer: Printer<'a>, run: &'a Run, step: u64, lens: &'a Lens) -> Self {
        let last = step
            .checked_sub(1)
            .and_then(|before| Transition::from(run.small.machine(), run.small.at(before).config));
        let config = last.as_ref().map_or_else(|| run.small.at(0).config, |last| last.after.clone());
        Self { printer, run, step, lens, config, last }
    }

    pub fn why(&self) -> Message {
        self.last.as_ref().map_or_else(|| Message::new("why-start"), |last| last.why(&self.printer))
    }

    pub fn ending(&self) -> Option<scene::Ending> {
        let ending = self.run.small.ending()?;
        let span = if let Ending::Halted(halt) = ending { halt.span() } else { None };
        Some(scene::Ending {
            outcome: outcome::name(ending).into(),
            sentence: outcome::sentence(&self.printer, ending, self.run.small.last_step()),
            place: span.map(|span| self.printer.source.place(span)),
        })
    }

    fn is_at_end(&self) -> bool {
        self.run.small.ending().is_some() && self.step == self.run.small.last_step()
    }

    fn is_asking(&self) -> bool {
        self.lens.ask_the_room && !self.is_at_end()
    }

    pub fn choices(&self) -> Vec<scene::Choice> {
        let mut heard = Heard::default();
        let halt = self.run.small.machine().step_observed(&mut self.config.clone(), &mut heard).err();
        let awaited =
            if let Some(Halt::Waiting(choice)) = halt.as_deref() { Some((choice, None)) } else { None };
        let made = heard.choices.iter().map(|(choice, picked)| (choice, Some(picked)));
        made.chain(awaited).map(|(choice, picked)| self.choice(choice, picked)).collect()
    }

    fn choice(&self, choice: &Choice, picked: Option<&Int>) -> scene::Choice {
        let guards =
            self.config.focus.origin().map(|id| self.printer.program[id].expressions()).unwrap_or_default();
        let options = match &choice.options {
            Options::Guards(numbers) => {
                numbers.iter().map(|&n| (n.to_string(), self.printer.expression(guards[n]))).collect()
            }
            Options::Between(low, high) => {
                let count = (high - low).to_i64().filter(|&gap| gap < MAX_BUTTONS).map_or(0, |gap| gap + 1);
                (0..count)
                    .map(|offset| low + &offset.into())
                    .map(|n| (n.to_string(), Formula::integer(&n)))
                    .collect()
            }
            Options::AnyInteger => Vec::new(),
        };
        let key = if matches!(choice.options, Options::Guards(_)) { "choose-guard" } else { "choose-number" };
        let prompt = Message::new(key)
            .count("line", self.printer.line(choice.span))
            .with("options", outcome::options(choice));
        scene::Choice { position: choice.position, prompt, options, picked: picked.map(Int::to_string) }
    }

    pub fn sheets(
        &self,
        views: &[View],
        analysed: &mut Analysed,
    ) -> (Vec<(View, Sheet)>, Option<IterateRange>) {
        let tree = views.contains(&View::Tree).then(|| self.tree()).flatten();
        let mut range = None;
        let sheet = |&view: &View| {
            let mut sheet = match view {
                View::Program => Sheet::default(),
                View::Steps => self.steps(),
                View::Derivation => self.derivation(),
                View::Tree => tree.as_ref().map_or_else(
                    || Sheet::saying(Message::new("tree-working")),
                    |tree| tree.sheet(self.is_at_end()),
                ),
                View::State => self.state(analysed, !views.contains(&View::Calls)),
                View::Calls => self.calls(),
                View::Iterates | View::Table => self.iterates(view, analysed, &mut range),
                View::Rules => self.rules(tree.as_ref()),
                _ => Sheet::saying(Message::new("view-of-other-language")),
            };
            if let Some((_, name)) = self.lens.rule.as_ref().filter(|(owner, _)| *owner == view) {
                sheet.general_form = if view == View::Tree {
                    reference::big_step_rule(name)
                } else {
                    reference::small_step_rule(name)
                };
            }
            (view, sheet)
        };
        (views.iter().map(sheet).collect(), range)
    }

    fn steps(&self) -> Sheet {
        let listing = Listing {
            steps: self.step.saturating_sub(EARLIER_STEPS)..=self.step + 4,
            cursor: Some(self.step),
            hide_bookkeeping: self.lens.hide_bookkeeping,
            room: STATE_ROOM,
        };
        let mut table = steps::transitions(&self.printer, &self.run.small, &listing);
        if self.is_asking() {
            table.conceal_future(2);
        }
        let (table, hint) = (Block::Table(table), Block::Aside(vec![Message::new("legend-names")]));
        Sheet::new(
            vec![table],
            std::iter::once(self.why().into())
                .chain([steps::loop_legend(&self.printer, &self.config).unwrap_or(hint)])
                .collect(),
        )
    }

    fn derivation(&self) -> Sheet {
        self.last.as_ref().map_or_else(
            || Sheet::saying(Message::new("derivation-none-yet")),
            |last| last.derivation(&self.printer),
        )
    }

    /// `None` until the prover has reached the cursor.
    fn tree(&self) -> Option<Tree> {
        let big = &self.run.big;
        if big.ending().is_none() && big.at(u64::MAX).config.ledger.small_steps <= self.step {
            return None;
        }
        let failure = big.ending().and_then(outcome::failure).filter(|_| !self.is_asking());
        let (depth, max_nodes) = match () {
            () if self.lens.whole_tree => WHOLE_TREE,
            () if self.is_at_end() && failure.is_none() => (2, WHOLE_TREE.1),
            () => (0, 0),
        };
        let expressions = if self.lens.expressions { Expressions::All } else { Expressions::Calls };
        let read = if self.is_asking() { tree::read_so_far } else { tree::read };
        Some(read(
            &self.printer,
            big,
            &Unfolding {
                cursor: Some(self.step),
                expressions,
                opened: &self.lens.opened,
                depth,
                max_nodes,
                failure,
            },
        ))
    }

    fn state(&self, analysed: &Analysed, with_calls: bool) -> Sheet {
        let mut sheet = state::sheet(&self.printer, &self.config, self.last.as_ref(), &analysed.analysis);
        if with_calls && self.printer.program.has_functions() {
            let Sheet { body, .. } = self.calls();
            sheet.body.extend(
                (!self.has_faulted())
                    .then(|| Block::Heading(Message::new("view-calls")))
                    .into_iter()
                    .chain(body),
            );
        }
        sheet
    }

    fn has_faulted(&self) -> bool {
        self.is_at_end() && self.run.small.ending().map(outcome::name) == Some("fault")
    }

    fn calls(&self) -> Sheet {
        let title = self.has_faulted().then(|| Block::Heading(Message::new("stack-trace")));
        let table = Block::Table(calls::stack(&self.printer, &self.config));
        Sheet::new(
            title.into_iter().chain([table]).collect(),
            vec![calls::sentence(&self.printer, &self.config).into()],
        )
    }

    fn rules(&self, tree: Option<&Tree>) -> Sheet {
        let in_tree = tree.and_then(|tree| tree.current.as_ref()?.0.rule.as_deref());
        Sheet::new(
            [reference::small_steps(self.last.as_ref().map(|last| last.rule)), reference::big_steps(in_tree)]
                .concat(),
            vec![self.why().into()],
        )
    }

    fn iterates(&self, view: View, analysed: &mut Analysed, range: &mut Option<IterateRange>) -> Sheet {
        let program = self.printer.program;
        let Some((position, id)) = self.shown_loop() else {
            return Sheet::saying(Message::new("iterates-no-loop"));
        };
        let Analysed { analysis, comparison } = analysed;
        let Some(comparison) = comparison.get(&id, || analysis.compare(id)) else {
            return Sheet::saying(invariants::standing(&self.printer, analysis));
        };
        let shown = iterates::of(&self.printer, id, comparison, self.lens.iterate);
        let run_value = |name: &str| self.value_at_head(id, program.variable_named(program.scope(id), name)?);
        let mut sheet = lab::iterates::sheet(&shown, (view, self.lens), position, run_value, range);
        sheet.footer.splice(..0, iterates::caveat(analysis, id).map(|caveat| Block::Aside(vec![caveat])));
        if !analysis.has_converged() {
            sheet.footer.push(Block::Alert(vec![invariants::standing(&self.printer, analysis)]));
        }
        sheet
    }

    fn shown_loop(&self) -> Option<(usize, StmtId)> {
        let program = self.printer.program;
        let here = self.config.span(program).map_or(u32::MAX, |span| span.start);
        let innermost = self.config.enclosing_loops(program).first().copied();
        lab::iterates::shown_loop(&program.loops, self.lens, innermost, |&id| program.span(id).start < here)
    }

    /// The iterates speak of the loop's head, so the run's value is taken where it last passed there.
    fn value_at_head(&self, id: StmtId, var: Var) -> Option<Int> {
        let program = self.printer.program;
        if !self.config.enclosing_loops(program).contains(&id) {
            return None;
        }
        let is_at_head = |config: &Config| {
            config.frames.len() == self.config.frames.len() && config.loop_at_head(program) == Some(id)
        };
        let step =
            self.run.small.find(self.step + 1, Direction::Backward, is_at_head, |_, is_at_head| *is_at_head);
        match self.run.small.at(step.unwrap_or(0)).config.store.get(var) {
            Some(Value::Int(n)) => Some(n.clone()),
            _ => None,
        }
    }
}
