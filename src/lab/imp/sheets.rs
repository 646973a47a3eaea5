//! Every view at one cursor.

use super::Second;
use super::domains::Analysed;
use super::session::{Run, Studies};
use crate::lab::scene::{self, IterateRange, Lens, View, Viewpoint};
use crate::lab::{self, Setting, Setup};
use petitpas_core::timeline::{Direction, Ending};
use petitpas_core::{Int, Place, Source, Span};
use petitpas_imp_analysis::Analysis;
use petitpas_imp_analysis::types::Inference;
use petitpas_imp_panes::views::meanings::equations;
use petitpas_imp_panes::views::reference::System;
use petitpas_imp_panes::views::steps::{self, Heard, Listing, Transition};
use petitpas_imp_panes::views::tree::{self, Expressions, Tree, Unfolding};
use petitpas_imp_panes::views::{Printer, calls, caveats, outcome, state};
use petitpas_imp_run::heap::Marking;
use petitpas_imp_run::small::Config;
use petitpas_imp_run::{Choice, Halt, Options};
use petitpas_imp_syntax::{StmtId, Value, Var};
use petitpas_notation::{Block, Diagnostic, Formula, Message, Sheet};
use std::cell::OnceCell;

/// How many earlier steps the sequence of configurations lists.
const EARLIER_STEPS: u64 = 24;
const STATE_ROOM: usize = 36;
/// "Open all" stops at this depth and this many nodes.
const WHOLE_TREE: (usize, usize) = (40, 150);
const PHRASES_LISTED: usize = 100;
const MAX_BUTTONS: i64 = 10;

pub struct Stage<'a> {
    pub printer: Printer<'a>,
    pub run: &'a Run,
    pub inference: &'a OnceCell<Inference>,
    pub step: u64,
    pub lens: &'a Lens,
    pub config: Config,
    /// The step that led here.
    pub last: Option<Transition>,
    pub reachable: OnceCell<Marking>,
}

/// What the views tell the page's own controls, and its editor.
#[derive(Default)]
pub struct Pointers {
    pub iterates: Option<IterateRange>,
    pub equations: usize,
    pub statements: usize,
    pub nodes: usize,
    pub visits: usize,
    pub paint: Vec<(Span, &'static str)>,
    pub findings: Vec<Diagnostic>,
    /// In the second program, the text about to run.
    pub second: Option<Place>,
    pub lit: Vec<(Span, bool)>,
    pub spans: Option<Vec<Span>>,
}

impl<'a> Stage<'a> {
    pub fn new(
        printer: Printer<'a>,
        run: &'a Run,
        inference: &'a OnceCell<Inference>,
        step: u64,
        lens: &'a Lens,
    ) -> Self {
        let (config, last) = Transition::reaching(&run.small, step);
        Self { printer, run, inference, step, lens, config, last, reachable: OnceCell::new() }
    }

    pub fn why(&self) -> Message {
        self.last.as_ref().map_or_else(|| Message::new("why-start"), |last| last.why(&self.printer))
    }

    pub fn ending(&self, analysis: &Analysis) -> Option<scene::Ending> {
        let ending = self.run.small.ending()?;
        let span = if let Ending::Halted(halt) = ending { halt.span() } else { None };
        Some(scene::Ending {
            outcome: outcome::name(ending).into(),
            sentence: match ending {
                Ending::OutOfFuel if analysis.exit().is_some_and(|state| state.is_bottom()) => {
                    Message::new("end-out-of-fuel-endless").count("steps", self.run.small.last_step())
                }
                _ => outcome::sentence(&self.printer, ending, self.run.small.last_step()),
            },
            place: span.map(|span| self.printer.source.place(span)),
        })
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.run.small.ending().is_some() && self.step == self.run.small.last_step()
    }

    pub(super) fn is_asking(&self) -> bool {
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
        Viewpoint { views, setup, .. }: &Viewpoint,
        analysed: &mut Analysed,
        studies: &mut Studies,
    ) -> (Vec<(View, Sheet)>, Pointers) {
        let tree = views.contains(&View::Tree).then(|| self.tree()).flatten();
        let mut pointers = Pointers { lit: self.lit(setup), ..Pointers::default() };
        let sheet = |&view: &View| {
            let mut sheet = match view {
                View::Program => Sheet::default(),
                View::Second => Sheet::new(
                    vec![Block::Table(lab::listing::with_invariants(
                        &Source::new(&setup.second),
                        &[],
                        usize::MAX,
                    ))],
                    Vec::new(),
                ),
                View::Steps => self.steps(),
                View::Derivation => self.derivation(),
                View::Tree => tree.as_ref().map_or_else(
                    || Sheet::saying(Message::new("tree-working")),
                    |tree| tree.sheet(self.is_at_end()),
                ),
                View::State => {
                    let mut sheet = self.state(analysed, views);
                    sheet.footer.extend(self.say_lit(&pointers.lit));
                    sheet
                }
                _ if self.is_of_logic(view) => {
                    let sheet = self.logic(view, &mut studies.proofs, setup, &mut pointers);
                    self.or_refusal(sheet, &mut pointers)
                }
                View::Iterates | View::Table if self.lens.setting(Setting::IteratesOf) == "denotation" => {
                    self.approximants(view, &mut studies.meanings, setup, &mut pointers)
                }
                View::Cases => self.approximants(view, &mut studies.meanings, setup, &mut pointers),
                View::Denotation => {
                    equations::sheet(&self.printer, self.config.focus.origin(), PHRASES_LISTED)
                }
                View::Agreement => self.agreement(setup),
                View::Equivalence => {
                    let second = studies.second.get(&setup.second, || Second::new(setup));
                    let sheet = self.equivalence(second, setup, &mut pointers);
                    self.or_refusal(sheet, &mut pointers)
                }
                View::Paths | View::Coverage | View::Findings | View::Function => {
                    let sheet =
                        self.symbolic(view, &mut studies.paths, (setup, &analysed.analysis), &mut pointers);
                    self.or_refusal(sheet, &mut pointers)
                }
                View::Versus | View::Lattice | View::Plot | View::Graph | View::System | View::Backward => {
                    let sheet = self.domains(view, analysed, &mut pointers);
                    self.or_refusal(sheet, &mut pointers)
                }
                View::Calls => self.calls(),
                View::Iterates | View::Table => match self.marking(&mut pointers) {
                    Some(marking) if view == View::Table => marking.table(),
                    Some(marking) => marking.chart(),
                    None => self.iterates(view, analysed, &mut pointers.iterates),
                },
                View::Heap => self.heap(&mut pointers),
                View::Collectors | View::Cells => self.collectors(view),
                View::Equations | View::Typing => self.types(view, &mut pointers),
                View::Rules => self.rules(tree.as_ref()),
                _ => Sheet::saying(Message::new("view-of-other-language")),
            };
            if let Some((_, name)) = self.lens.rule.as_ref().filter(|(owner, _)| *owner == view) {
                let system = match view {
                    View::Tree => System::BigSteps,
                    View::Typing => System::Typing,
                    View::Proof => System::Hoare,
                    _ => self.system(),
                };
                sheet.general_form = system.general_form(name, self.printer.alphabet);
            }
            (view, caveats::beside(sheet, &self.printer, &self.caveats(view, studies, setup)))
        };
        (views.iter().map(sheet).collect(), pointers)
    }

    /// Empty for a view that gives no verdict.
    fn caveats(&self, view: View, studies: &mut Studies, setup: &Setup) -> Vec<Diagnostic> {
        let program = self.printer.program;
        let own = match view {
            View::Conditions | View::Proof => (studies.proofs.logic.verified(setup.analysis.total).ok())
                .map(|verified| caveats::of_verification(program, &verified.verification)),
            View::Wp => Some(caveats::of_wp(program, self.lens.setting(Setting::Post))),
            View::Laws => Some(caveats::of_formulas(
                program,
                &[Setting::Post, Setting::Other].map(|own| self.lens.setting(own)),
            )),
            View::Equivalence => {
                let Second { source, program: second, .. } =
                    studies.second.get(&setup.second, || Second::new(setup));
                second
                    .as_ref()
                    .ok()
                    .map(|second| caveats::of_pair(program, &Printer::for_page(second, source)))
            }
            View::Paths | View::Findings | View::Versus | View::Backward => None,
            View::Equations | View::Typing => None,
            _ => return Vec::new(),
        };
        own.unwrap_or_else(|| program.warnings.clone())
    }

    fn is_of_logic(&self, view: View) -> bool {
        let has_iterates =
            matches!(view, View::Iterates | View::Table) && self.lens.setting(Setting::IteratesOf) == "wp";
        has_iterates || matches!(view, View::Wp | View::Laws | View::Conditions | View::Proof)
    }

    fn or_refusal(&self, sheet: Result<Sheet, Diagnostic>, pointers: &mut Pointers) -> Sheet {
        sheet.unwrap_or_else(|Diagnostic { span, message, .. }| {
            pointers.spans.get_or_insert_with(|| Vec::from_iter(span));
            let place = span.map(|span| Message::new("logic-at").count("line", self.printer.line(span)));
            Sheet::new(vec![Block::Alert(place.into_iter().chain([*message]).collect())], Vec::new())
        })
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
        let has_names = table.rows.iter().flat_map(|row| &row.cells).any(Formula::has_short_name);
        let hint = has_names.then(|| Block::Aside(vec![Message::new("legend-names")]));
        let legend = steps::loop_legend(&self.printer, &self.config).or(hint);
        Sheet::new(vec![Block::Table(table)], std::iter::once(self.why().into()).chain(legend).collect())
    }

    fn derivation(&self) -> Sheet {
        let small = &self.run.small;
        match (&self.last, small.ending().filter(|_| small.last_step() == 0)) {
            (Some(last), _) => last.derivation(&self.printer),
            (None, Some(ending)) => Sheet::saying(outcome::sentence(&self.printer, ending, 0)),
            (None, None) => Sheet::saying(Message::new("derivation-none-yet")),
        }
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

    /// With the heap and the calls, if the program has them and no other pane shows them.
    fn state(&self, analysed: &Analysed, views: &[View]) -> Sheet {
        let mut sheet = state::sheet(&self.printer, &self.config, self.last.as_ref(), &analysed.analysis);
        if self.printer.program.uses_heap
            && !views.iter().any(|view| matches!(view, View::Heap | View::Collectors))
        {
            sheet.body.extend(
                [Block::Heading(Message::new("view-heap"))]
                    .into_iter()
                    .chain(self.heap(&mut Pointers::default()).body),
            );
        }
        if !views.contains(&View::Calls) && self.printer.program.has_functions() {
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
        let has_stopped = self.is_at_end()
            && matches!(self.run.small.ending(), Some(Ending::Halted(halt)) if !matches!(**halt, Halt::Waiting(_)));
        let table = Block::Table(calls::stack(&self.printer, &self.config));
        Sheet::new(
            title.into_iter().chain([table]).collect(),
            vec![calls::sentence(&self.printer, &self.config, has_stopped).into()],
        )
    }

    fn rules(&self, tree: Option<&Tree>) -> Sheet {
        let in_tree = tree.and_then(|tree| tree.current.as_ref()?.0.rule.as_deref());
        let (with_heap, last) =
            (self.printer.program.uses_heap, self.last.as_ref().map(|last| last.rule.name()));
        let blocks = |system: System, in_use| system.blocks(in_use, with_heap, self.printer.alphabet);
        let mut body = [blocks(self.system(), last), blocks(System::BigSteps, in_tree)].concat();
        body.extend(if with_heap { blocks(System::Typing, None) } else { Vec::new() });
        body.extend(if self.printer.program.contracts.is_empty() {
            Vec::new()
        } else {
            blocks(System::Hoare, None)
        });
        Sheet::new(body, vec![self.why().into()])
    }

    /// That of the steps.
    fn system(&self) -> System {
        if self.config.is_command_list { System::CommandList } else { System::SmallSteps }
    }

    pub(super) fn shown_loop(&self) -> Option<(usize, StmtId)> {
        let program = self.printer.program;
        let here = self.config.span(program).map_or(u32::MAX, |span| span.start);
        let innermost = self.config.enclosing_loops(program).first().copied();
        lab::iterates::shown_loop(&program.loops, self.lens, innermost, |&id| program.span(id).start < here)
    }

    /// The iterates speak of the loop's head, so the run's value is taken where it last passed there.
    pub(super) fn value_at_head(&self, id: StmtId, var: Var) -> Option<Int> {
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
