//! What the worker keeps of an IMP program.

use super::domains::Analysed;
use super::logic::Logic;
use super::meanings::{Meanings, Second};
use super::paths::Paths;
use super::proofs::Proofs;
use super::sheets::Stage;
use super::{navigate, outline};
use crate::lab::scene::{Frame, Scene, View, Viewpoint};
use crate::lab::session::Cached;
use crate::lab::{AnalysisOptions, Problem, RunOptions, Setup};
use petitpas_core::timeline::Timeline;
use petitpas_core::{SortedSet, Source};
use petitpas_imp_analysis::types::Inference;
use petitpas_imp_logic::equivalence::{self, Image};
use petitpas_imp_panes::views::Printer;
use petitpas_imp_panes::views::heap::collectors::Census;
use petitpas_imp_panes::views::meanings::agreement::Conclusion;
use petitpas_imp_run::World;
use petitpas_imp_run::big::BigSteps;
use petitpas_imp_run::small::SmallSteps;
use petitpas_imp_syntax::Program;
use petitpas_notation::Diagnostic;
use std::cell::OnceCell;
use std::rc::Rc;

pub struct Parsed {
    source: Source,
    program: Result<Rc<Program>, Diagnostic>,
    inference: OnceCell<Inference>,
    studies: Option<Studies>,
    run: Cached<RunOptions, Result<Run, Diagnostic>>,
    analysed: Cached<AnalysisOptions, Result<Analysed, Diagnostic>>,
}

/// What only some views need.
pub(super) struct Studies {
    pub proofs: Proofs,
    pub meanings: Meanings,
    pub paths: Paths,
    pub second: Cached<String, Second>,
}

pub(super) struct Run {
    pub small: Timeline<SmallSteps>,
    /// Explored only while the tree is on screen.
    pub big: Timeline<BigSteps>,
    /// Under the other collector. Explored only while a view compares the two.
    pub other: Timeline<SmallSteps>,
    pub census: OnceCell<Census>,
    /// Of the three semantics.
    pub conclusions: OnceCell<Box<[Conclusion; 3]>>,
    pub image: OnceCell<Image>,
}

impl Parsed {
    pub fn new(setup: &Setup) -> Self {
        let source = Source::new(&setup.source);
        Self {
            program: super::parse(&source, setup).map(Rc::new),
            source,
            inference: OnceCell::new(),
            studies: None,
            run: Cached::default(),
            analysed: Cached::default(),
        }
    }

    pub fn scene<S: FnMut() -> bool>(
        &mut self,
        viewpoint: &Viewpoint,
        mut start_slice: impl FnMut() -> S,
    ) -> Scene {
        let setup = &viewpoint.setup;
        let Parsed { source, program, inference, studies, run, analysed } = self;
        let refused = |diagnostic: &Diagnostic, outline| Scene::new(outline, Err(diagnostic.clone()), source);
        let program = match program {
            Ok(program) => &*program,
            Err(diagnostic) => return refused(diagnostic, None),
        };
        let printer = Printer::for_page(program, source);
        let analysed = analysed.get(&setup.analysis, || Analysed::new(program, &setup.analysis));
        let studies = studies.get_or_insert_with(|| Studies {
            proofs: Proofs { logic: Logic::new(program.clone()), preconditions: Cached::default() },
            meanings: Meanings::default(),
            paths: Paths::default(),
            second: Cached::default(),
        });
        // The input goes to both programs.
        let second = &studies.second.get(&setup.second, || Second::new(setup)).program;
        let second = second.as_ref().ok().filter(|_| !setup.second.trim().is_empty());
        let shared = second.map(|second| equivalence::inputs([program, second])).unwrap_or_default();
        let outline = viewpoint.wants_outline.then(|| {
            let verified =
                (!program.contracts.is_empty()).then(|| studies.proofs.logic.verified(setup.analysis.total));
            let verification = verified.map(|verified| verified.map(|verified| &verified.verification));
            let mut outline =
                outline::of(&printer, analysed.as_ref().ok().map(|done| &done.analysis), verification);
            let listed: SortedSet<String> = outline.inputs.iter().map(|(name, _)| name.clone()).collect();
            outline.inputs.extend(
                shared
                    .iter()
                    .filter(|name| !listed.contains(&***name))
                    .map(|name| (name.to_string(), "0".into())),
            );
            outline
        });
        // A field that is no longer on the page keeps its text, but gives no value.
        let mut options = setup.run.clone();
        options.input.retain(|name, _| {
            program.inputs.iter().any(|&var| program.name(var) == name)
                || shared.contains(name.as_str())
                || program.contracts.inputs.contains(name.as_str())
        });
        let run = run.get(&options, || {
            let world = Rc::new(options.world(program.clone())?);
            Ok(Run {
                small: Timeline::new(SmallSteps::new(world.clone()), options.fuel()),
                other: Timeline::new(
                    SmallSteps::new(Rc::new(World {
                        collector: world.collector.other(),
                        ..(*world).clone()
                    })),
                    options.fuel(),
                ),
                census: OnceCell::new(),
                conclusions: OnceCell::new(),
                image: OnceCell::new(),
                big: Timeline::new(BigSteps(world), options.fuel()),
            })
        });
        match (run, analysed) {
            (Ok(run), Ok(analysed)) => {
                run.small.explore(start_slice());
                if needs_big_steps(viewpoint) {
                    run.big.explore(start_slice());
                }
                if compares_collectors(program, viewpoint) {
                    run.other.explore(start_slice());
                }
                Scene::new(
                    outline,
                    Ok(frame(printer, run, inference, (analysed, studies), viewpoint)),
                    source,
                )
            }
            (Err(diagnostic), _) | (_, Err(diagnostic)) => refused(diagnostic, outline),
        }
    }
}

fn needs_big_steps(viewpoint: &Viewpoint) -> bool {
    viewpoint.views.iter().any(|view| matches!(view, View::Tree | View::Agreement))
}

fn compares_collectors(program: &Program, viewpoint: &Viewpoint) -> bool {
    program.uses_heap && viewpoint.views.iter().any(|view| matches!(view, View::Collectors | View::Cells))
}

fn frame(
    printer: Printer,
    run: &Run,
    inference: &OnceCell<Inference>,
    (analysed, studies): (&mut Analysed, &mut Studies),
    viewpoint: &Viewpoint,
) -> Frame {
    let arrival = navigate::follow(&printer, &run.small, viewpoint);
    let stage = Stage::new(printer, run, inference, arrival.step, &viewpoint.lens);
    let (sheets, pointers) = stage.sheets(viewpoint, analysed, studies);
    let second = studies.second.get(&viewpoint.setup.second, || Second::new(&viewpoint.setup));
    let lit = pointers.lit.into_iter().map(|(span, holds)| (span, if holds { "holds" } else { "fails" }));
    Frame {
        is_partial: run.small.ending().is_none()
            || (needs_big_steps(viewpoint) && run.big.ending().is_none())
            || (compares_collectors(printer.program, viewpoint) && run.other.ending().is_none()),
        place: stage.config.span(printer.program).map(|span| printer.source.place(span)),
        rule: stage.last.as_ref().map(|last| last.rule.name().into()),
        state: if viewpoint.wants_state {
            printer.values(&stage.config.store, stage.config.scope())
        } else {
            Default::default()
        },
        call_depth: stage.config.frames.len(),
        ending: stage.ending(&analysed.analysis),
        choices: stage.choices(),
        sheets,
        iterates: pointers.iterates,
        equations: pointers.equations,
        statements: pointers.statements,
        nodes: pointers.nodes,
        visits: pointers.visits,
        lights: pointers
            .paint
            .into_iter()
            .chain(lit)
            .map(|(span, paint)| (printer.source.place(span), paint.into()))
            .collect(),
        findings: Problem::list(pointers.findings, printer.source),
        second: (
            second.program.clone().err().map(|error| Problem::new(error, &second.source)),
            pointers.second,
        ),
        pointed: pointers.spans.into_iter().flatten().map(|span| printer.source.place(span)).collect(),
        ..Frame::new(arrival, run.small.last_step(), stage.why())
    }
}
