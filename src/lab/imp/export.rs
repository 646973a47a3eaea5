//! The verb `export`: a run as slides, or as a page to print.

use super::analyze;
use super::run::Runner;
use crate::lab::excerpt::Excerpt;
use crate::lab::response::Report;
use crate::lab::{Semantics, Target, listing};
use petitpas_core::timeline::Timeline;
use petitpas_export::Slide;
use petitpas_imp_analysis::Analysis;
use petitpas_imp_panes::views::steps::Transition;
use petitpas_imp_panes::views::{Change, outcome, state};
use petitpas_imp_run::small::{Config, SmallSteps};
use petitpas_notation::{Atom, Block, Diagnostic, Formula, Mark, Message, Row, Table};

const VARIABLES_ON_A_SLIDE: usize = 8;
/// A wider state shows only what changed: the slide has the rest in a table.
const STATE_ROOM: usize = 48;

struct Exporter<'a> {
    runner: &'a Runner<'a>,
    analysis: Analysis,
    timeline: Timeline<SmallSteps>,
    excerpt: Excerpt,
    closing: Vec<Block>,
}

pub fn report(runner: &Runner) -> Result<Report, Diagnostic> {
    let (request, program) = (runner.request, &runner.world.program);
    if request.to == Target::Prolog {
        let data = serde_json::json!({ "document": petitpas_imp_run::prolog::export(runner.world, true)? });
        return Ok(Report { is_good: true, data, blocks: Vec::new(), warnings: Vec::new() });
    }
    let analysis = Analysis::of(program.clone(), request.setup.analysis.settings(program)?);
    let (timeline, outcome) = runner.finish(SmallSteps::new(runner.world.clone()))?;
    let (last, total) = (timeline.at(u64::MAX).config, timeline.last_step());
    let excerpt = Excerpt::to_export(request, total);
    let closing = vec![excerpt.closing(outcome::sentence(&runner.printer, &outcome, total))];
    let exporter = Exporter { runner, analysis, timeline, excerpt, closing };
    let mut data = runner.summary(&outcome, total, &last.store, last.scope()).data;
    let document = match (request.to, request.setup.run.semantics) {
        (Target::Handout | Target::Prolog, _) => exporter.handout()?,
        (Target::Beamer, Some(Semantics::Natural)) => {
            return Err(Message::new("export-needs-small-steps").into());
        }
        (Target::Beamer, _) => {
            let slides = exporter.slides();
            data["slides"] = slides.len().into();
            petitpas_export::slides(&slides, &crate::messages::catalogue(request.locale))
        }
    };
    Ok(excerpt.exported(request, data, document))
}

impl Exporter<'_> {
    fn handout(&self) -> Result<String, Diagnostic> {
        let Runner { request, printer, .. } = self.runner;
        let mut blocks = vec![
            Block::Heading(Message::new("view-program")),
            analyze::program(printer, &self.analysis, usize::MAX),
            Block::Aside(vec![Message::new("export-invariants")]),
        ];
        if request.setup.run.semantics != Some(Semantics::Natural) {
            blocks.push(Block::Heading(Message::new("view-steps")));
            blocks.extend(self.runner.steps(&self.timeline, self.excerpt));
            blocks.extend(self.closing.clone());
        }
        blocks.push(Block::Heading(Message::new("view-tree")));
        blocks.extend(self.runner.big_steps(true)?.blocks);
        blocks.extend(analyze::findings(printer, &self.analysis));
        Ok(petitpas_export::handout(
            &Message::new("export-title"),
            &blocks,
            &crate::messages::catalogue(request.locale),
        ))
    }

    fn slides(&self) -> Vec<Slide> {
        let steps = Transition::along(&self.timeline, self.excerpt.from, self.excerpt.until);
        let mut slides: Vec<Slide> = steps.map(|(step, transition)| self.slide(step, &transition)).collect();
        match slides.last_mut() {
            Some(last) => last.below.extend(self.closing.clone()),
            // A run may stop before its first step.
            None => {
                let config = self.timeline.at(self.excerpt.from).config;
                slides.push(Slide {
                    title: Message::new("export-title"),
                    left: self.program(&config),
                    right: self.state(&config, None),
                    below: self.closing.clone(),
                });
            }
        }
        slides
    }

    fn slide(&self, step: u64, transition: &Transition) -> Slide {
        let (printer, Transition { before, after, rule, .. }) = (&self.runner.printer, transition);
        let written = transition.change(printer.program);
        let rows = vec![
            vec![Formula::new(), printer.configuration(before, Change::default(), true, STATE_ROOM)].into(),
            vec![Formula::glyph("→"), printer.configuration(after, written, false, STATE_ROOM)].into(),
        ];
        Slide {
            title: self.excerpt.title(step, rule.name()),
            left: self.program(before),
            right: self.state(after, Some(transition)),
            below: vec![Block::Table(Table { rows, ..Table::default() }), transition.why(printer).into()],
        }
    }

    fn program(&self, config: &Config) -> Vec<Block> {
        let printer = &self.runner.printer;
        vec![Block::Table(listing::around(printer.source, config.span(printer.program)))]
    }

    /// The heap if there is one, or else the first few variables and the one that changed.
    fn state(&self, config: &Config, last: Option<&Transition>) -> Vec<Block> {
        if !config.store.memory.is_empty() {
            let change = last.map(|last| last.change(self.runner.printer.program)).unwrap_or_default();
            return self.runner.heap(config, change);
        }
        let mut blocks = state::sheet(&self.runner.printer, config, last, &self.analysis).body;
        if let Some(Block::Table(Table { rows, .. })) = blocks.first_mut()
            && rows.len() > VARIABLES_ON_A_SLIDE + 1
        {
            let has_changed = |row: &Row| {
                row.cells
                    .iter()
                    .flat_map(|cell| &cell.0)
                    .any(|atom| matches!(atom, Atom::Marked(Mark::Changed, _)))
            };
            let others = rows.split_off(VARIABLES_ON_A_SLIDE);
            rows.extend(others.into_iter().filter(has_changed).chain([vec![Formula::glyph("⋮")].into()]));
        }
        blocks
    }
}
