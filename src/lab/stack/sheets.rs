//! Every view of a stack program at one cursor.

use super::options;
use super::session::Analysed;
use crate::lab::scene::{IterateRange, Lens, View};
use crate::lab::session::Cached;
use crate::lab::{Setting, iterates};
use petitpas_core::Int;
use petitpas_core::timeline::{Direction, Ending, Timeline};
use petitpas_notation::{Block, Message, Sheet};
use petitpas_stack::relation::Relation;
use petitpas_stack::semantics::{Config, Halt, Rule, StackMachine};
use petitpas_stack::syntax::Id;
use petitpas_stack::views::effects::Effects;
use petitpas_stack::views::frame::Neighbours;
use petitpas_stack::views::steps::{self, Transition};
use petitpas_stack::views::{self, Printer, domains, drawing, galois, relation, relational};

/// How many earlier steps the sequence of configurations lists.
const EARLIER_STEPS: u64 = 24;
const INSTRUCTIONS_LISTED: usize = 60;
/// Finding where the run entered a loop replays all its turns, at every move of the cursor.
const MAX_STEPS_TO_ENTRY: u64 = 200_000;

pub struct Stage<'a> {
    pub printer: Printer<'a>,
    pub timeline: &'a Timeline<StackMachine>,
    pub neighbours: Option<&'a Result<Neighbours, Message>>,
    pub lens: &'a Lens,
    pub step: u64,
    pub config: Config,
    /// The step that led here.
    pub last: Option<Transition>,
}

impl Stage<'_> {
    pub fn sheet(
        &self,
        view: View,
        analysed: &mut Analysed,
        known: &mut Cached<Option<usize>, Relation>,
        range: &mut Option<IterateRange>,
    ) -> Sheet {
        let (printer, last, code) = (self.printer, self.last.as_ref(), self.config.code);
        let why = |body| Sheet::new(body, vec![steps::why(&printer, last).into()]);
        let page = printer.page(code, INSTRUCTIONS_LISTED);
        let sheet = match view {
            View::Program => Ok(Sheet::default()),
            View::Steps => Ok(self.steps()),
            View::Derivation => Ok(last.map_or_else(
                || Sheet::saying(Message::new("derivation-none-yet")),
                |last| why(vec![Block::Derivations(vec![last.derivation(&printer, steps::ON_PAGE)])]),
            )),
            View::Stack | View::State => Ok(why(vec![Block::Table(drawing::table(&self.config, last))])),
            View::Rules => Ok(why(steps::reference(last.map(|last| last.rule)))),
            View::Symbolic | View::Relation => self.relation(view, known),
            View::Frame => self.frame(),
            View::Effects => {
                Ok(self.effects(analysed).sheet(page, code, self.lens.setting(Setting::Working) == "on"))
            }
            View::Domains => Ok(domains::sheet(printer, &analysed.study, page, code)),
            View::Galois => Ok(self.galois(analysed)),
            View::Iterates | View::Table => Ok(self.iterates(view, analysed, range)),
            _ => Err(Message::new("view-of-other-language")),
        };
        let mut sheet = sheet.unwrap_or_else(|error| Sheet::new(vec![Block::Alert(vec![error])], Vec::new()));
        if matches!(view, View::Effects | View::Domains | View::Galois) {
            sheet.footer.splice(..0, self.safety(analysed));
        }
        let opened = self.lens.rule.as_ref().filter(|(owner, _)| *owner == view);
        let opened = opened.and_then(|(_, name)| Rule::ALL.into_iter().find(|rule| rule.name() == name));
        Sheet { general_form: opened.map(|rule| rule.schema().derivation()), ..sheet }
    }

    fn is_asking(&self) -> bool {
        self.lens.ask_the_room
            && !(self.timeline.ending().is_some() && self.step == self.timeline.last_step())
    }

    fn steps(&self) -> Sheet {
        let (printer, program) = (&self.printer, self.printer.program);
        let listed = self.step.saturating_sub(EARLIER_STEPS)..=self.step + 1;
        let mut table = steps::transitions(printer, self.timeline, listed, Some(self.step));
        if self.is_asking() {
            table.conceal_future(2);
        }
        let legend = program.loop_around(self.config.code).or(program.loops.first().copied()).map(|id| {
            Block::Aside(vec![
                Message::new("legend-loop")
                    .with("name", printer.loop_name(id))
                    .count("line", printer.line(id)),
            ])
        });
        Sheet::new(
            vec![Block::Table(table)],
            [steps::why(printer, self.last.as_ref()).into()].into_iter().chain(legend).collect(),
        )
    }

    fn relation(&self, view: View, known: &mut Cached<Option<usize>, Relation>) -> Result<Sheet, Message> {
        let (printer, iterate) = (&self.printer, options::iterate(self.lens.setting(Setting::Iterate))?);
        let known = known.get(&iterate, || {
            Relation::of(printer.program, printer.program.start(), relation::horizon(iterate))
        });
        let cursor = relation::Cursor {
            initial: &self.timeline.machine().initial,
            step: self.step,
            is_omega: self.config.is_omega,
        };
        if view == View::Symbolic {
            return Ok(relation::step_by_step(printer, known, Some(cursor), self.is_asking()));
        }
        let mut sheet = relation::cases(printer, known, Some(cursor).filter(|_| !self.is_asking()));
        sheet.body.extend(
            self.shown_loop().into_iter().flat_map(|(_, id)| relation::loop_iterates(printer, id, iterate)),
        );
        Ok(sheet)
    }

    fn frame(&self) -> Result<Sheet, Message> {
        let Some(neighbours) = self.neighbours else { return Ok(Sheet::default()) };
        Ok(neighbours.as_ref().map_err(Message::clone)?.sheet(self.timeline, self.step, !self.is_asking()))
    }

    /// With why the assumption cannot be read, if it cannot.
    fn assuming<'a>(&'a self, analysed: &'a mut Analysed) -> (Effects<'a>, Option<&'a Message>) {
        let (Analysed { study, domain, assumed, .. }, text) = (analysed, self.lens.setting(Setting::Assume));
        let assumed = &*assumed.get(&text.into(), || options::assumption(text, study, *domain));
        let effects = Effects {
            printer: self.printer,
            study,
            domain: *domain,
            assumed: assumed.iter().flatten().next(),
        };
        (effects, assumed.as_ref().err())
    }

    fn effects<'a>(&'a self, analysed: &'a mut Analysed) -> Effects<'a> {
        self.assuming(analysed).0
    }

    fn safety(&self, analysed: &mut Analysed) -> Option<Block> {
        let (effects, error) = self.assuming(analysed);
        error
            .map(|error| Block::Alert(vec![error.clone()]))
            .or(effects.safety().map(|(_, sentence)| sentence.into()))
    }

    fn galois(&self, analysed: &mut Analysed) -> Sheet {
        let text = self.lens.setting(Setting::Claim);
        let claim = analysed.claim.get(&text.into(), || options::claim(text, &analysed.study)).clone();
        let size = |config: &Config| (!config.is_omega).then_some(config.stack.len());
        let has_end = matches!(self.timeline.ending(), Some(Ending::Halted(Halt::Done | Halt::Omega(_))));
        let last = (has_end && !self.is_asking()).then(|| size(&self.timeline.at(u64::MAX).config));
        let run =
            galois::Run { initial: self.timeline.machine().initial.len(), now: size(&self.config), last };
        // While a claim is half typed, the picture stays.
        let mut sheet =
            galois::sheet(&self.effects(analysed), claim.as_ref().ok().and_then(Option::as_ref), Some(run));
        if let Err(error) = claim {
            sheet.footer.splice(..sheet.footer.len().min(1), [Block::Alert(vec![error])]);
        }
        sheet
    }

    fn iterates(&self, view: View, analysed: &mut Analysed, range: &mut Option<IterateRange>) -> Sheet {
        let Some((position, id)) = self.shown_loop() else {
            return Sheet::saying(Message::new("iterates-no-loop"));
        };
        if let Some(found) = self.effects(analysed).relational()
            && let Some(sheet) = relational::iterates(found, id, self.lens.iterate)
        {
            *range = Some(IterateRange {
                shown_loop: position,
                count: found.loops[&id].0.iterates.len(),
                ..IterateRange::default()
            });
            return sheet;
        }
        let Analysed { study, domain, comparison, .. } = analysed;
        let Some(comparison) = comparison.get(&id, || study.compare(*domain, id)) else {
            return Sheet::saying(self.effects(analysed).doubt());
        };
        let run_value = |name: &str| self.change_at_head(id).filter(|_| name == "D");
        let shown = views::iterates::of(comparison, self.lens.iterate);
        let mut sheet = iterates::sheet(&shown, (view, self.lens), position, run_value, range);
        sheet
            .footer
            .extend((view == View::Iterates).then(|| Block::Aside(vec![Message::new("effect-letters")])));
        sheet
    }

    fn shown_loop(&self) -> Option<(usize, Id)> {
        let (program, code) = (self.printer.program, self.config.code);
        iterates::shown_loop(&program.loops, self.lens, program.loop_around(code), |&id| {
            code.is_none_or(|here| id < here)
        })
    }

    /// How much the turns that are over have changed the size, if the run is in this loop.
    fn change_at_head(&self, id: Id) -> Option<Int> {
        let program = self.printer.program;
        let size_when = |wanted: &dyn Fn(&Option<Id>, &Option<Id>) -> bool| {
            let step = self.timeline.find(self.step + 1, Direction::Backward, |config| config.code, wanted);
            self.timeline.at(step.unwrap_or(0)).config.stack.len() as i64
        };
        (program.is_within(self.config.code, id) && self.step <= MAX_STEPS_TO_ENTRY).then(|| {
            let on_entry = size_when(&|&before, &after| after == Some(id) && !program.is_within(before, id));
            (size_when(&|_, &after| after == Some(id)) - on_entry).into()
        })
    }
}
