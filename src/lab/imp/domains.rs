//! The views of the analysis, at one cursor.

use super::sheets::{Pointers, Stage};
use crate::lab::scene::{IterateRange, View};
use crate::lab::session::Cached;
use crate::lab::{self, AnalysisOptions, Language, Setting};
use petitpas_core::Int;
use petitpas_core::fixpoint::Comparison;
use petitpas_domains::views::hasse::{Hasse, OPERATIONS};
use petitpas_domains::{Kind, State};
use petitpas_imp_analysis::{Analysis, Point, Settings, Walk};
use petitpas_imp_logic::watch::number_in;
use petitpas_imp_panes::views::domains::backward::Backward;
use petitpas_imp_panes::views::domains::graph::Graph;
use petitpas_imp_panes::views::domains::plot::{self, Shapes};
use petitpas_imp_panes::views::domains::versus::Versus;
use petitpas_imp_panes::views::{Printer, invariants, iterates};
use petitpas_imp_syntax::{Program, Scope, StmtId, Var};
use petitpas_notation::{Block, Diagnostic, Formula, Mark, Message, Sheet};
use std::cell::OnceCell;
use std::rc::Rc;

const MAX_VISITS: usize = 1_000;
const VARIABLES_LISTED: usize = 24;

/// What the worker keeps of the analysis.
pub struct Analysed {
    pub analysis: Analysis,
    /// As the user gave them.
    asked: Settings,
    comparison: Cached<StmtId, Option<Comparison<State>>>,
    versus: Cached<String, Result<Versus, Diagnostic>>,
    backward: Cached<String, Result<Backward, Diagnostic>>,
    walk: OnceCell<Walk>,
    shapes: OnceCell<[Analysis; 3]>,
    dots: Cached<(Point, [Var; 2]), Vec<[Int; 2]>>,
}

impl Analysed {
    pub fn new(program: &Rc<Program>, options: &AnalysisOptions) -> Result<Self, Diagnostic> {
        let (asked, (comparison, versus, backward, walk, shapes, dots)) =
            (options.settings(program)?, Default::default());
        let analysis = Analysis::of(program.clone(), asked.clone());
        Ok(Self { analysis, asked, comparison, versus, backward, walk, shapes, dots })
    }

    /// The other domain is never partitioned, so a domain can stand against itself to show what partitioning gains.
    pub fn versus(&mut self, printer: &Printer, other: &str) -> Result<&Versus, Diagnostic> {
        let versus = self.versus.try_get(other, || {
            let name = AnalysisOptions { domain: other.into(), ..AnalysisOptions::default() }
                .domain_in(Language::Imp)?;
            let settings = Settings {
                domain: Kind::named(name).unwrap_or_default(),
                partition: false,
                ..self.asked.clone()
            };
            Ok(Versus::of(printer, [&self.analysis, &Analysis::of(self.analysis.program.clone(), settings)]))
        });
        Ok(versus?)
    }
}

impl Stage<'_> {
    pub(super) fn domains(
        &self,
        view: View,
        analysed: &mut Analysed,
        pointers: &mut Pointers,
    ) -> Result<Sheet, Diagnostic> {
        let (printer, program, setting) =
            (&self.printer, self.printer.program, |setting| self.lens.setting(setting));
        Ok(match view {
            View::Versus => {
                let line = self.config.span(program).map(|span| printer.line(span));
                analysed.versus(printer, setting(Setting::Against))?.sheet(printer, line)
            }
            View::Backward => {
                let (Analysed { analysis, backward, .. }, line) = (analysed, setting(Setting::Reach));
                let found = || {
                    Ok(Backward::of(printer, analysis, line)?
                        .ok_or_else(|| Message::new("backward-unknown"))?)
                };
                backward.try_get(line, found)?.sheet(printer, analysis, Some(&self.config))
            }
            View::Graph | View::System => {
                let walk = analysed.walk.get_or_init(|| analysed.analysis.walk(MAX_VISITS));
                pointers.visits = walk.visits.len();
                let run = (self.config.scope(), Point::of(&self.config, program));
                let graph = Graph::new(printer, &analysed.analysis, walk, self.lens.visit, run);
                if view == View::Graph { graph.drawing() } else { graph.equations() }
            }
            View::Plot => self.plot(analysed, &mut pointers.iterates)?,
            _ => self.lattice(&analysed.analysis, &mut pointers.iterates),
        })
    }

    pub(super) fn iterates(
        &self,
        view: View,
        analysed: &mut Analysed,
        range: &mut Option<IterateRange>,
    ) -> Sheet {
        let program = self.printer.program;
        let Some((position, id)) = self.shown_loop() else {
            return Sheet::saying(Message::new(if program.uses_heap {
                "iterates-not-at-gc"
            } else {
                "iterates-no-loop"
            }));
        };
        let Analysed { analysis, comparison, .. } = analysed;
        let Some(comparison) = comparison.get(&id, || analysis.compare(id)) else {
            return Sheet::saying(invariants::standing(&self.printer, analysis));
        };
        let shown = iterates::of(&self.printer, analysis, id, comparison, self.lens.iterate);
        let run_value = |name: &str| self.value_at_head(id, program.variable_named(program.scope(id), name)?);
        let mut sheet = lab::iterates::sheet(&shown, (view, self.lens), position, run_value, range);
        sheet.footer.splice(..0, iterates::caveat(analysis, id).map(|caveat| Block::Aside(vec![caveat])));
        if !analysis.has_converged() {
            sheet.footer.push(Block::Alert(vec![invariants::standing(&self.printer, analysis)]));
        }
        sheet
    }

    /// The head of the loop on show, or else the run's point. With it come its variables, the likeliest to matter first.
    fn focus_of_domains(&self) -> (Option<Point>, Scope, Vec<Var>) {
        let program = self.printer.program;
        let id = self.shown_loop().map(|(_, id)| id);
        let scope = id.map_or(self.config.scope(), |id| program.scope(id));
        let body = id.unwrap_or(scope.map_or(program.main, |function| program[function].body));
        let written = program.statements_in(body).filter_map(|part| program[part].target());
        let mut variables = Vec::new();
        for var in
            written.chain(invariants::subjects(&self.printer, body)).chain(program.visible_variables(scope))
        {
            variables
                .extend((variables.len() < VARIABLES_LISTED && !variables.contains(&var)).then_some(var));
        }
        (id.map(Point::Head).or(Point::of(&self.config, program)), scope, variables)
    }

    fn value_at(&self, point: Option<Point>, var: Var) -> Option<Int> {
        match point {
            Some(Point::Head(id)) if self.shown_loop().is_some() => self.value_at_head(id, var),
            _ => self.config.store.get(var).and(number_in(&self.config.store, var)),
        }
    }

    /// Another pane's range stays if it has more iterates, since they share one cursor.
    fn offer(&self, count: usize, variables: Option<(&[Var], Var)>, range: &mut Option<IterateRange>) {
        let name = |var: &Var| self.printer.program.name(*var).to_string();
        let own = range.get_or_insert_with(IterateRange::default);
        (own.count, own.shown_loop) =
            (own.count.max(count), self.shown_loop().map_or(0, |(position, _)| position));
        if let Some((all, shown)) = variables {
            (own.variables, own.shown_variable) = (all.iter().map(name).collect(), name(&shown));
        }
    }

    fn lattice(&self, analysis: &Analysis, range: &mut Option<IterateRange>) -> Sheet {
        let (program, domain, (point, _, variables)) =
            (self.printer.program, analysis.settings.domain, self.focus_of_domains());
        let chosen = variables.iter().find(|&&var| Some(program.name(var)) == self.lens.variable.as_deref());
        let Some(&var) = chosen.or(variables.first()) else {
            return Sheet::saying(Message::new("lattice-no-variable"));
        };
        let history = self.shown_loop().and_then(|(_, id)| analysis.history(id));
        let all: Vec<&State> =
            history.iter().flat_map(|history| &history.iterates).map(|iterate| &iterate.value).collect();
        self.offer(all.len(), Some((&variables, var)), range);
        let value = self.value_at(point, var);
        let mut hasse = Hasse::new(
            domain,
            var.index(),
            &all[..all.len().min(self.lens.iterate.map_or(usize::MAX, |at| at.saturating_add(1)))],
            value.clone(),
        );
        hasse.alphabet = self.printer.alphabet;
        let chosen = OPERATIONS
            .into_iter()
            .rfind(|(name, _)| ["", name].contains(&self.lens.setting(Setting::Operation)));
        let table = chosen.map(|(_, op)| Block::Table(hasse.operation(op)));
        let name = self.printer.variable(var);
        let of_iterate = hasse.last_iterate().map(|(iterate, element)| {
            Message::new("lattice-iterate")
                .with("name", iterate)
                .with("variable", name.clone())
                .with("element", element.marked(Mark::Abstract))
        });
        let of_run = value.zip(hasse.run_element()).map(|(n, element)| {
            Message::new("lattice-run")
                .with("value", name.clone().infix("=", Formula::integer(&n)))
                .with("element", element.marked(Mark::Changed))
        });
        let legend = Message::new(if domain.is_finite() { "lattice-whole" } else { "lattice-part" });
        Sheet::new(
            [Block::Diagrams(vec![hasse.diagram()])].into_iter().chain(table).collect(),
            vec![
                Block::Paragraph(of_iterate.into_iter().chain(of_run).collect()),
                Block::Aside(vec![legend]),
            ],
        )
    }

    fn plot(&self, analysed: &mut Analysed, range: &mut Option<IterateRange>) -> Result<Sheet, Message> {
        let (program, (point, scope, likely)) = (&analysed.analysis.program, self.focus_of_domains());
        let typed = self.lens.setting(Setting::Axes).split([',', ' ', ';']).filter(|name| !name.is_empty());
        let named = |name| {
            program
                .variable_named(scope, name)
                .ok_or_else(|| Message::new("plot-no-such-variable").code("name", name))
        };
        let mut axes: Vec<Var> = typed.map(named).collect::<Result<_, _>>()?;
        axes.dedup();
        axes.extend(likely.into_iter().filter(|var| axes.first() != Some(var)).collect::<Vec<_>>());
        let (Some(point), &[x, y, ..]) = (point, &axes[..]) else {
            return Err(Message::new("plot-needs-two"));
        };
        let shapes = Shapes {
            printer: &self.printer,
            analyses: analysed.shapes.get_or_init(|| {
                plot::DOMAINS.map(|domain| {
                    Analysis::of(program.clone(), Settings { domain, ..analysed.asked.clone() })
                })
            }),
            point,
            axes: [x, y],
            dots: analysed.dots.get(&(point, [x, y]), || plot::dots(program, point, [x, y])),
            run: self.value_at(Some(point), x).zip(self.value_at(Some(point), y)).map(Into::into),
            cursor: self.lens.iterate,
        };
        self.offer(shapes.count(), None, range);
        Ok(shapes.sheet())
    }
}
