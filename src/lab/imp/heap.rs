//! The views of the heap and of types, at one cursor.

use super::sheets::{Pointers, Stage};
use crate::lab::Setting;
use crate::lab::scene::{IterateRange, View};
use petitpas_imp_analysis::types::{self, Equations, MemoryTyping, Misfit};
use petitpas_imp_panes::views::heap::collectors::{self, Census, Runs};
use petitpas_imp_panes::views::heap::{Moment, Picture, marking};
use petitpas_imp_panes::views::types::{Typing, Unfolding};
use petitpas_imp_run::heap::{Collector, Marking};
use petitpas_imp_run::small::{Config, Rule};
use petitpas_imp_syntax::Stmt;
use petitpas_notation::{Block, Formula, Message, Sheet};

const EQUATIONS_LISTED: usize = 60;
const TYPING_NODES: usize = 40;

impl Stage<'_> {
    fn collector(&self) -> Collector {
        self.run.small.machine().world.collector
    }

    /// The configuration that the last step has collected, or else the present one.
    fn pictured(&self) -> &Config {
        self.last
            .as_ref()
            .filter(|last| last.rule.in_sos() == Rule::Gc)
            .map_or(&self.config, |last| &last.before)
    }

    fn reachable(&self) -> &Marking {
        let config = self.pictured();
        self.reachable.get_or_init(|| Marking::of(&config.store.memory, config.roots(self.printer.program)))
    }

    fn has_collected(&self) -> bool {
        !std::ptr::eq(self.pictured(), &self.config)
    }

    /// The iterates of the collection that has just been made, or that comes next.
    pub(super) fn marking(&self, pointers: &mut Pointers) -> Option<marking::Iterates<'_>> {
        let is_next =
            self.config.focus.origin().is_some_and(|id| matches!(self.printer.program[id], Stmt::Gc));
        let marking = (is_next || self.has_collected()).then(|| self.reachable())?;
        let range = IterateRange { count: marking.last() + 1, is_marking: true, ..IterateRange::default() };
        // Once the sweep is made, there is nothing left to step through.
        pointers.iterates = (!self.has_collected()).then_some(range);
        let cursor = self.lens.iterate.or(self.is_asking().then_some(0)).filter(|_| !self.has_collected());
        Some(marking::Iterates {
            memory: &self.pictured().store.memory,
            marking,
            collector: self.collector(),
            alphabet: self.printer.alphabet,
            cursor,
        })
    }

    pub(super) fn heap(&self, pointers: &mut Pointers) -> Sheet {
        let (program, config, reachable) = (self.printer.program, self.pictured(), self.reachable());
        if !program.uses_heap {
            return Sheet::saying(Message::new("heap-unused"));
        }
        let (memory, marking) = (&config.store.memory, self.marking(&mut Pointers::default()));
        let (moment, why) = match (&marking, &self.last) {
            _ if self.has_collected() => (Moment::Swept(&self.config.store.memory), vec![self.why()]),
            (Some(iterates), _) => (
                Moment::Marking(iterates.rank()),
                self.marking(pointers).iter().flat_map(marking::Iterates::why).collect(),
            ),
            _ => (
                Moment::Running,
                vec![
                    Message::new("heap-why")
                        .count("count", memory.len())
                        .count("garbage", memory.len() - reachable.live()),
                ],
            ),
        };
        let (only, complaint) =
            self.chosen_cells().map_or_else(|complaint| (None, Some(complaint)), |only| (only, None));
        let hides_garbage = self.lens.setting(Setting::HideGarbage) == "on";
        let (typed, judgement) =
            if self.lens.setting(Setting::Typing) == "on" { self.memory_typing() } else { (None, None) };
        let letters = typed.as_ref().map(|_| self.typing().letters());
        let type_of = |position| {
            typed
                .as_ref()
                .zip(letters.as_ref())
                .map(|(typed, letters)| letters.formula(typed.cell(position)))
                .unwrap_or_default()
        };
        let picture = Picture {
            printer: &self.printer,
            config,
            reachable,
            moment,
            change: self
                .last
                .as_ref()
                .filter(|_| marking.is_none())
                .map(|last| last.change(program))
                .unwrap_or_default(),
            chosen: only.as_ref().or(hides_garbage.then_some(reachable)),
            types: typed.is_some().then_some(&type_of),
        };
        let (diagram, left_out) = picture.diagram(Message::new("view-heap"));
        let has_operands = config.operands(program).any(|value| memory.get(value).is_some());
        let notes = [
            (left_out > 0).then(|| Message::new("heap-left-out").count("count", left_out)),
            only.as_ref().filter(|only| only.live() == 0).map(|_| Message::new("heap-none-chosen")),
            has_operands.then(|| Message::new("heap-operand")),
        ];
        let notes: Vec<Message> = notes.into_iter().flatten().collect();
        let footer = [
            Some(Block::Paragraph(why)),
            judgement,
            complaint.map(|complaint| Block::Alert(vec![complaint])),
            (!notes.is_empty()).then_some(Block::Aside(notes)),
        ];
        Sheet::new(vec![Block::Diagrams(vec![diagram])], footer.into_iter().flatten().collect())
    }

    /// What the variables that the user has listed reach, in any frame.
    fn chosen_cells(&self) -> Result<Option<Marking>, Message> {
        let (program, config) = (self.printer.program, self.pictured());
        let names: Vec<&str> = self
            .lens
            .setting(Setting::Only)
            .split([',', ';', ' '])
            .filter(|name| !name.is_empty())
            .take(100)
            .collect();
        let scopes = || program.functions().map(Some).chain([None]);
        if let Some(name) =
            names.iter().find(|name| scopes().all(|scope| program.variable_named(scope, name).is_none()))
        {
            return Err(Message::new("heap-unknown-variable").code("name", name));
        }
        let held = |depth| {
            names.iter().filter_map(move |name| {
                config.store.get_at(depth, program.variable_named(config.scope_at(depth), name)?)
            })
        };
        Ok((!names.is_empty())
            .then(|| Marking::of(&config.store.memory, (0..=config.frames.len()).flat_map(held))))
    }

    /// Δ if there is one, and whether Δ, Γ ⊨ ρ, μ.
    fn memory_typing(&self) -> (Option<MemoryTyping>, Option<Block>) {
        let (program, config, inference) = (self.printer.program, self.pictured(), self.typing().inference);
        let alert = |message| (None, Some(Block::Alert(vec![message])));
        let alphabet = self.printer.alphabet;
        let judgement = |key| {
            Message::new(key)
                .with("judgement", alphabet.textbook("Δ, Γ ⊨ ρ, μ"))
                .with("cells", alphabet.letter('Δ'))
                .with("context", alphabet.letter('Γ'))
        };
        if inference.failure().is_some() {
            return alert(judgement("heap-untyped"));
        }
        match types::type_memory(inference, &config.store.memory, config.variables(program)) {
            Err(Misfit::Variable(var)) => {
                alert(judgement("heap-misfit-variable").with("variable", self.printer.variable(var)))
            }
            Err(Misfit::Field(address, field)) => alert(
                judgement("heap-misfit-field")
                    .with("field", address.formula().then(Formula::code(field.selector()))),
            ),
            Ok(typed) => {
                let is_kept = |(var, _)| {
                    let general = inference.solver.apply(Equations::variable(var));
                    typed.solver.apply(general) == general
                };
                let key =
                    if config.variables(program).all(is_kept) { "heap-typed" } else { "heap-typed-instance" };
                (Some(typed), Some(judgement(key).into()))
            }
        }
    }

    pub(super) fn collectors(&self, view: View) -> Sheet {
        let mut runs: Runs = [&self.run.small, &self.run.other];
        runs.rotate_left(usize::from(self.collector() == Collector::Max));
        match view {
            _ if !self.printer.program.uses_heap => Sheet::saying(Message::new("heap-unused")),
            View::Collectors => collectors::side_by_side(&self.printer, runs, self.step),
            _ if runs.iter().any(|run| run.ending().is_none()) => Sheet::saying(Message::new("exploring")),
            _ => {
                let census = self
                    .run
                    .census
                    .get_or_init(|| Census::of(&self.printer, runs, self.run.small.last_step()));
                census.sheet(&self.printer, runs, self.step, self.is_asking())
            }
        }
    }

    fn typing(&self) -> Typing<'_> {
        Typing {
            printer: self.printer,
            inference: self.inference.get_or_init(|| types::Inference::of(self.printer.program)),
        }
    }

    pub(super) fn types(&self, view: View, pointers: &mut Pointers) -> Sheet {
        let (typing, next) = (self.typing(), self.config.focus.origin());
        if view == View::Typing {
            pointers.spans.get_or_insert_with(|| typing.culprits());
            return typing.derivation(&Unfolding {
                next,
                opened: &self.lens.opened,
                depth: usize::from(next.is_none()),
                max_nodes: TYPING_NODES,
            });
        }
        (pointers.equations, pointers.spans) =
            (typing.inference.steps.len(), Some(typing.pointed(self.lens.equation)));
        typing.equations(self.lens.equation, next, EQUATIONS_LISTED)
    }
}
