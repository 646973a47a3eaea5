//! A loop's Kleene and widening iterates side by side, as a chart and as a table.

use super::{Printer, invariants};
use crate::base::Int;
use crate::domains::{Bound, Domain, Interval};
use crate::fixpoint::{History, Lattice, Op};
use crate::imp::analysis::{Analysis, Comparison, Point, bounds_of};
use crate::imp::syntax::{StmtId, Var};
use crate::notation::{
    Action, Bar, Block, Formula, Ink, Mark, Message, RangeChart, Row, Series, Sheet, Table, Tense,
};

const MAX_VARIABLES: usize = 8;
const MAX_SENTENCES: usize = 3;
/// A longer sequence shows its start, its end and the neighbours of the cursor.
const MAX_BARS: usize = 21;
const MAX_ROWS: usize = 12;

pub struct Iterates<'a, D> {
    pub printer: &'a Printer<'a>,
    pub comparison: &'a Comparison<D>,
    /// Those worth showing, the likeliest to matter first.
    pub variables: Vec<Var>,
    /// The iterate that the user has stepped to. `None` shows them all.
    pub cursor: Option<usize>,
}

impl<'a, D: Domain> Iterates<'a, D> {
    pub fn new(
        printer: &'a Printer<'a>,
        id: StmtId,
        comparison: &'a Comparison<D>,
        cursor: Option<usize>,
    ) -> Self {
        let moves_in = |history: &History<D>, var| {
            history.iterates.iter().any(|x| bounds_of(&x.value, var) != bounds_of(history.last(), var))
        };
        let moves = |var| {
            moves_in(&comparison.widened, var)
                || bounds_of(comparison.kleene.last(), var)
                    != bounds_of(&comparison.kleene.iterates[0].value, var)
        };
        let subjects = invariants::subjects(printer, id);
        let mut variables: Vec<Var> = printer
            .program
            .visible_variables(printer.program.scope(id))
            .filter(|&var| moves(var) || subjects.contains(&var))
            .collect();
        variables.sort_by_cached_key(|&var| {
            (!moves(var), subjects.iter().position(|&subject| subject == var).unwrap_or(usize::MAX))
        });
        variables.truncate(variables.iter().take_while(|&&var| moves(var)).count().clamp(1, MAX_VARIABLES));
        let mut iterates = Self { printer, comparison, variables, cursor: None };
        iterates.cursor = cursor.map(|index| index.min(iterates.count() - 1));
        iterates
    }

    /// The length of the longer sequence.
    pub fn count(&self) -> usize {
        self.comparison.kleene.iterates.len().max(self.comparison.widened.iterates.len())
    }

    /// `run_value` is the variable's value when the run last passed the loop's head.
    pub fn chart(&self, var: Var, run_value: Option<Int>) -> Sheet {
        let Comparison { kleene, widened } = self.comparison;
        // A peeled turn, or a call from elsewhere, is not among those that these iterates cover.
        let run_value =
            run_value.filter(|n| self.cursor.is_none() && bounds_of(widened.last(), var).contains(n));
        let series = |history: &History<D>, key: &str, is_widened: bool| {
            let last = history.iterates.len() - 1;
            let in_force = self.cursor.unwrap_or(last).min(last);
            let places = self.excerpt(last + 1, MAX_BARS, MAX_BARS - 6, &[last]);
            let is_roomy = places.len() <= 5;
            let bar = |place: Option<usize>| {
                let Some(index) = place else {
                    return Bar { range: None, label: None, ink: Ink::Pale, is_hidden: false, dot: None };
                };
                let range = bounds_of(&history.iterates[index].value, var);
                Bar {
                    range: (!range.is_empty()).then(|| (range.low().to_f64(), range.high().to_f64())),
                    label: (is_roomy || index == in_force || (index == 0 && in_force > 4))
                        .then(|| name(index)),
                    ink: if index == in_force && (history.converged || self.cursor.is_some()) {
                        Ink::Abstract
                    } else if is_widened {
                        Ink::Pale
                    } else {
                        Ink::Neutral
                    },
                    is_hidden: index > in_force,
                    dot: run_value
                        .as_ref()
                        .filter(|_| is_widened && index == last)
                        .map(|n| Bound::Finite(n.clone()).to_f64()),
                }
            };
            let caption = Message::new(if history.converged { key.into() } else { format!("{key}-endless") })
                .count("count", last + 1);
            Series { caption, bars: places.into_iter().map(bar).collect() }
        };
        let description = Message::new("chart-description").with("variable", self.printer.variable(var));
        let chart = RangeChart {
            description,
            series: vec![series(kleene, "chart-kleene", false), series(widened, "chart-widened", true)],
        };
        let mut sentences = self.reasons(&[var]);
        sentences.extend(run_value.map(|n| {
            Message::new("chart-dot")
                .with("value", self.printer.variable(var).infix("=", Formula::integer(&n)))
        }));
        Sheet::new(vec![Block::Picture(chart.picture())], vec![Block::Paragraph(sentences)])
    }

    pub fn table(&self) -> Sheet {
        let Comparison { kleene, widened } = self.comparison;
        let ranges = |history: &History<D>, index: usize, mark: bool| -> Vec<Formula> {
            let range = |&var: &Var| {
                let now = bounds_of(&history.iterates.get(index)?.value, var);
                let earlier = if mark {
                    bounds_of(&history.iterates[index.saturating_sub(1)].value, var)
                } else {
                    now.clone()
                };
                Some(now.formula_since(&earlier).marked_if(mark, Mark::Abstract))
            };
            self.variables.iter().map(|var| range(var).unwrap_or_default()).collect()
        };
        let row = |place: Option<usize>| {
            let Some(index) = place else { return Row::from(vec![Formula::glyph("⋮")]) };
            let op = widened
                .iterates
                .get(index)
                .map(|iterate| Message::new(format!("op-{}", iterate.op.name())).into());
            let cells = [
                vec![name(index)],
                ranges(kleene, index, false),
                vec![op.unwrap_or_default()],
                ranges(widened, index, true),
            ]
            .concat();
            let tense = self.cursor.map_or(Tense::Plain, |cursor| Tense::of(index, cursor));
            Row { cells, tense, action: Some(Action::Iterate(index)) }
        };
        let (kleene_last, widened_last) = (kleene.iterates.len() - 1, widened.iterates.len() - 1);
        let places = self.excerpt(
            self.count(),
            MAX_ROWS.min(widened_last + 4).max(6),
            (widened_last + 1).clamp(3, MAX_ROWS),
            &[kleene_last, widened_last],
        );
        let names: Vec<Formula> = self.variables.iter().map(|&var| self.printer.variable(var)).collect();
        let table = Table {
            groups: vec![
                (Formula::new(), 1),
                (Message::new("table-kleene").into(), names.len()),
                (Message::new("table-widened").into(), names.len() + 1),
            ],
            head: [vec![Formula::new()], names.clone(), vec![Message::new("table-by").into()], names]
                .concat(),
            rows: places.into_iter().map(row).collect(),
        };
        let sentences = if self.cursor.is_some() { self.reasons(&self.variables) } else { self.verdicts() };
        Sheet::new(vec![Block::Table(table)], vec![Block::Paragraph(sentences)])
    }

    /// The indices to show out of `count`, with `None` for each gap.
    fn excerpt(&self, count: usize, most: usize, first: usize, kept: &[usize]) -> Vec<Option<usize>> {
        let is_near_cursor = |index: usize| self.cursor.is_some_and(|cursor| cursor.abs_diff(index) <= 1);
        let is_shown =
            |index: usize| count <= most || index < first || kept.contains(&index) || is_near_cursor(index);
        let mut places: Vec<Option<usize>> =
            (0..count).map(|index| is_shown(index).then_some(index)).collect();
        places.dedup();
        places
    }

    /// Why the bounds moved: at the cursor, or else all along the sequence with widening.
    pub fn reasons(&self, variables: &[Var]) -> Vec<Message> {
        let count = self.comparison.widened.iterates.len();
        let moves = |index| variables.iter().flat_map(move |&var| self.moves(index, var));
        let mut sentences: Vec<Message> = match self.cursor {
            _ if self.comparison.widened.last().is_bottom() => {
                return vec![Message::new("iterates-unreached")];
            }
            Some(0) => return vec![Message::new("iterate-start").with("name", name(0))],
            Some(index) if index >= count => return vec![self.kleene_progress(index)],
            Some(index) => moves(index).take(MAX_SENTENCES).collect(),
            None => (1..count).flat_map(moves).collect(),
        };
        sentences.drain(..sentences.len().saturating_sub(MAX_SENTENCES));
        if sentences.is_empty() {
            sentences.push(
                Message::new("iterate-still")
                    .with("variable", Formula::list(variables.iter().map(|&var| self.printer.variable(var)))),
            );
        }
        sentences
    }

    /// One sentence for each bound of the variable that this iterate moved.
    fn moves(&self, index: usize, var: Var) -> Vec<Message> {
        let (earlier, iterate) =
            (&self.comparison.widened.iterates[index - 1], &self.comparison.widened.iterates[index]);
        let (old, new) = (bounds_of(&earlier.value, var), bounds_of(&iterate.value, var));
        let image = earlier.image.as_ref().map(|image| bounds_of(image, var));
        let moved = |side: &str, end: fn(&Interval) -> &Bound| {
            let reached = image.as_ref().map(end);
            let how = match iterate.op {
                Op::Widen if reached.is_none() => "give-up",
                // The bound was there already: widening had nothing to add.
                Op::Widen if reached == Some(end(&new)) && end(&new).finite().is_none() => "join",
                Op::Widen if end(&new).finite().is_some() => "threshold",
                op => op.name(),
            };
            let sentence = Message::new(format!("iterate-{how}-{side}"))
                .with("name", name(index))
                .with("variable", self.printer.variable(var))
                .with("old", end(&old).formula())
                .with("reached", reached.map(Bound::formula).unwrap_or_default())
                .with("new", end(&new).formula());
            (end(&old) != end(&new)).then_some(sentence)
        };
        moved("low", Interval::low).into_iter().chain(moved("high", Interval::high)).collect()
    }

    fn kleene_progress(&self, index: usize) -> Message {
        let Comparison { kleene, widened } = self.comparison;
        let key = if kleene.converged && index + 1 == kleene.iterates.len() {
            "iterate-kleene-done"
        } else {
            "iterate-kleene-going"
        };
        Message::new(key).with("name", name(index)).with("stable", name(widened.iterates.len() - 1))
    }

    /// Where each method ended, and how the two compare.
    pub fn verdicts(&self) -> Vec<Message> {
        let Comparison { kleene, widened } = self.comparison;
        let last = &widened.iterates[widened.iterates.len() - 1];
        if last.value.is_bottom() {
            return vec![Message::new("iterates-unreached")];
        }
        let own = name(widened.iterates.len() - 1);
        let closed = Formula::letter("F").then(own.clone().fenced("(", ")")).infix("⊑", own.clone());
        let with_widening = match &last.image {
            _ if !widened.converged => Message::new("verdict-widened-unfinished"),
            Some(image) if image.is_below(&last.value) => {
                Message::new("verdict-stable").with("inclusion", closed)
            }
            _ => Message::new("verdict-sound").with("name", own),
        };
        let key = match (kleene.converged, widened.converged) {
            (false, _) => "verdict-kleene-endless",
            (true, true) if kleene.last() == widened.last() => "verdict-kleene-same",
            (true, true) if kleene.last().is_below(widened.last()) => "verdict-kleene-better",
            (true, _) => "verdict-kleene-converges",
        };
        let final_iterate = &kleene.iterates[kleene.iterates.len() - 1];
        let still_grows = |&&var: &&Var| {
            final_iterate
                .image
                .as_ref()
                .is_some_and(|image| !bounds_of(image, var).is_below(&bounds_of(&final_iterate.value, var)))
        };
        let growing = self
            .variables
            .iter()
            .find(still_grows)
            .map(|&var| Message::new("verdict-growing").with("variable", self.printer.variable(var)));
        vec![
            with_widening,
            Message::new(key)
                .count("count", kleene.iterates.len())
                .with("cause", growing.map(Formula::from).unwrap_or_default()),
        ]
    }
}

/// Warns when some runs pass the loop's head with values that its last analysis does not cover.
pub fn caveat<D: Domain>(analysis: &Analysis<D>, id: StmtId) -> Option<Message> {
    let (head, history) = (analysis.at(Point::Head(id))?, analysis.history(id)?);
    let key = if analysis.settings.unroll > 0 { "iterates-after-unrolling" } else { "iterates-of-last-call" };
    (!head.is_below(history.last())).then(|| Message::new(key))
}

fn name(index: usize) -> Formula {
    Formula::indexed("X", index)
}
