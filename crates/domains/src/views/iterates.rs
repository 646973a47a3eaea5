//! A loop's Kleene and widening iterates side by side, as a chart and as a table, in any language.

use crate::prelude::*;
use petitpas_core::fixpoint::{Comparison, History, Op};
use petitpas_notation::{Action, Alphabet, Bar, Block, Ink, RangeChart, Row, Series, Sheet, Table, Tense};

const MAX_SENTENCES: usize = 3;
/// A longer sequence shows its start, its end and the neighbours of the cursor.
const MAX_BARS: usize = 21;
const FIRST_BARS: usize = 15;
const MAX_ROWS: usize = 12;

/// A quantity that each iterate bounds, such as a variable.
pub struct Measure<L> {
    pub name: String,
    pub bounds: Box<dyn Fn(&L) -> Interval>,
    /// How to write it in a Kleene iterate, if that says more than its bounds.
    pub exactly: Option<fn(&L) -> Formula>,
}

impl<L> Measure<L> {
    fn formula(&self) -> Formula {
        Formula::letter(&self.name)
    }
}

/// How to speak of whole iterates, in a domain where the bounds are not all.
pub struct Wording<L> {
    pub state: Box<dyn Fn(&L) -> Formula>,
    pub lost: Box<Lost<L>>,
}

/// The constraints of the first that do not hold in the second.
type Lost<L> = dyn Fn(&L, &L) -> Formula;

impl<L: Lattice> Wording<L> {
    /// How the iterate with this index and name came from the one before, if there is one.
    pub fn reason(&self, history: &History<L>, index: usize, name: Formula) -> Option<Message> {
        let (earlier, own) = (&history.iterates[index.checked_sub(1)?], &history.iterates[index]);
        let is_join =
            earlier.image.as_ref().is_some_and(|image| own.value.is_below(&earlier.value.join(image)));
        let (key, constraints) = match own.op {
            Op::Narrow => ("iterate-regains", (self.lost)(&own.value, &earlier.value)),
            Op::Widen if !is_join => ("iterate-drops", (self.lost)(&earlier.value, &own.value)),
            _ => ("", Formula::new()),
        };
        let plain = if own.op == Op::Narrow { "iterate-shrinks" } else { "iterate-grows" };
        let sentence = Message::new(if constraints.0.is_empty() { plain } else { key }).with("name", name);
        Some(
            sentence
                .with("constraints", constraints.marked(Mark::Changed))
                .with("state", (self.state)(&own.value).marked(Mark::Abstract)),
        )
    }
}

pub struct Iterates<'a, L> {
    pub wording: Option<Wording<L>>,
    pub alphabet: Alphabet,
    /// Whether nothing is told of the iterates after the cursor, not even how many there are.
    pub is_asking: bool,
    comparison: &'a Comparison<L>,
    /// Those worth showing, the likeliest to matter first.
    pub measures: Vec<Measure<L>>,
    /// The iterate that the user has stepped to. `None` shows them all.
    cursor: Option<usize>,
    /// The message that says what X₀ is.
    start: &'static str,
}

impl<'a, L: Lattice> Iterates<'a, L> {
    pub fn new(
        comparison: &'a Comparison<L>,
        measures: Vec<Measure<L>>,
        start: &'static str,
        cursor: Option<usize>,
    ) -> Self {
        let iterates = Self {
            wording: None,
            alphabet: Alphabet::default(),
            is_asking: false,
            comparison,
            measures,
            start,
            cursor: None,
        };
        Self { cursor: cursor.map(|index| index.min(iterates.count() - 1)), ..iterates }
    }

    fn name(&self, index: usize) -> Formula {
        self.alphabet.indexed('X', index)
    }

    /// How many of so many iterates may be spoken of.
    fn told(&self, count: usize) -> usize {
        self.cursor.filter(|_| self.is_asking).map_or(count, |cursor| count.min(cursor + 1))
    }

    fn is_unreached(&self) -> bool {
        let is_empty = |measure: &Measure<L>| (measure.bounds)(self.comparison.widened.last()).is_empty();
        !self.measures.is_empty() && self.measures.iter().all(is_empty)
    }

    /// The table, the reasons and every chart, for a document.
    pub fn blocks(&self, caveat: Option<Message>) -> Vec<Block> {
        let mut sentences = [self.reasons(&self.measures), self.verdicts()].concat();
        sentences.dedup();
        sentences.extend(caveat);
        let charts = self.measures.iter().flat_map(|measure| self.chart(measure, None).body);
        self.table().body.into_iter().chain([Block::Paragraph(sentences)]).chain(charts).collect()
    }

    /// The one with this name, or else the first.
    pub fn measure(&self, name: Option<&str>) -> Option<&Measure<L>> {
        self.measures.iter().find(|measure| Some(&*measure.name) == name).or(self.measures.first())
    }

    pub fn names(&self) -> Vec<String> {
        self.measures.iter().map(|measure| measure.name.clone()).collect()
    }

    /// The length of the longer sequence.
    pub fn count(&self) -> usize {
        self.comparison.kleene.iterates.len().max(self.comparison.widened.iterates.len())
    }

    /// `run_value` is its value when the run last passed the loop's head.
    pub fn chart(&self, measure: &Measure<L>, run_value: Option<Int>) -> Sheet {
        let Comparison { kleene, widened } = self.comparison;
        // A peeled turn, or a call from elsewhere, is not among those that these iterates cover.
        let run_value =
            run_value.filter(|n| self.cursor.is_none() && (measure.bounds)(widened.last()).contains(n));
        let series = |history: &History<L>, key: &str, is_widened: bool| {
            let last = self.told(history.iterates.len()) - 1;
            let in_force = self.cursor.unwrap_or(last).min(last);
            let bounds = |index: usize| (measure.bounds)(&history.iterates[index.min(last)].value);
            // The last of an endless climb would flatten all the bars before it.
            let is_climbing =
                !history.converged && last >= MAX_BARS && bounds(FIRST_BARS - 1) != bounds(last);
            let labelled = if is_climbing && in_force == last { FIRST_BARS - 1 } else { in_force };
            let places = self.excerpt(last + 1, MAX_BARS, FIRST_BARS, &[if is_climbing { 0 } else { last }]);
            let is_roomy = places.len() <= 5;
            let bar = |place: Option<usize>| {
                let Some(index) = place else {
                    return Bar::default();
                };
                let range = bounds(index);
                Bar {
                    range: (!range.is_empty()).then(|| (range.low().to_f64(), range.high().to_f64())),
                    label: (is_roomy || index == labelled || (index == 0 && in_force > 4))
                        .then(|| self.name(index)),
                    ink: if index == in_force && (history.converged || self.cursor.is_some()) {
                        Ink::Abstract
                    } else if is_widened {
                        Ink::Pale
                    } else {
                        Ink::Neutral
                    },
                    part: None,
                    is_hidden: index > in_force,
                    dot: run_value
                        .as_ref()
                        .filter(|_| is_widened && index == last)
                        .map(|n| Bound::Finite(n.clone()).to_f64()),
                }
            };
            let caption = match history.converged {
                _ if self.is_asking => {
                    Message::new(if is_widened { "table-widened" } else { "table-kleene" })
                }
                true => Message::new(key).count("count", last + 1),
                false => Message::new(format!("{key}-endless")).count("count", last + 1),
            };
            Series { caption, bars: places.into_iter().map(bar).collect() }
        };
        let description = Message::new("chart-description").with("variable", measure.formula());
        let chart = RangeChart {
            description,
            series: vec![series(kleene, "chart-kleene", false), series(widened, "chart-widened", true)],
        };
        let mut sentences = self.reasons(std::slice::from_ref(measure));
        sentences.extend(run_value.map(|n| {
            Message::new("chart-dot").with("value", measure.formula().infix("=", Formula::integer(&n)))
        }));
        Sheet::new(vec![Block::Picture(chart.picture())], vec![Block::Paragraph(sentences)])
    }

    pub fn table(&self) -> Sheet {
        let Comparison { kleene, widened } = self.comparison;
        let ranges = |history: &History<L>, index: usize, mark: bool| -> Vec<Formula> {
            if let Some(wording) = &self.wording {
                let state = history
                    .iterates
                    .get(index)
                    .map(|own| (wording.state)(&own.value).marked_if(mark, Mark::Abstract));
                return vec![state.unwrap_or_default()];
            }
            let range = |measure: &Measure<L>| {
                let value = &history.iterates.get(index)?.value;
                if let Some(exactly) = measure.exactly.filter(|_| !mark) {
                    return Some(exactly(value));
                }
                let now = (measure.bounds)(value);
                let earlier = if mark {
                    (measure.bounds)(&history.iterates[index.saturating_sub(1)].value)
                } else {
                    now.clone()
                };
                Some(now.formula_since(&earlier).marked_if(mark, Mark::Abstract))
            };
            self.measures.iter().map(|measure| range(measure).unwrap_or_default()).collect()
        };
        let row = |place: Option<usize>| {
            let Some(index) = place else { return Row::from(vec![Formula::glyph("⋮")]) };
            let op = widened
                .iterates
                .get(index)
                .map(|iterate| Message::new(format!("op-{}", iterate.op.name())).into());
            let cells = [
                vec![self.name(index)],
                ranges(kleene, index, false),
                vec![op.unwrap_or_default()],
                ranges(widened, index, true),
            ]
            .concat();
            let tense = Tense::against(index, self.cursor);
            Row::new(cells, tense).on_press(Action::Iterate(index))
        };
        let (kleene_last, widened_last) = (kleene.iterates.len() - 1, widened.iterates.len() - 1);
        let places = self.excerpt(
            self.count().min(self.told(self.count()) + 1),
            MAX_ROWS.min(widened_last + 4).max(6),
            (widened_last + 1).clamp(3, MAX_ROWS),
            &[kleene_last, widened_last],
        );
        let names: Vec<Formula> = match self.wording {
            Some(_) => vec![Message::new("table-state").into()],
            None => self.measures.iter().map(Measure::formula).collect(),
        };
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
        let sentences = if self.cursor.is_some() { self.reasons(&self.measures) } else { self.verdicts() };
        Sheet::of_table(table, vec![Block::Paragraph(sentences)])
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
    fn reasons(&self, measures: &[Measure<L>]) -> Vec<Message> {
        let count = self.comparison.widened.iterates.len();
        let moves = |index| match &self.wording {
            Some(wording) => {
                Vec::from_iter(wording.reason(&self.comparison.widened, index, self.name(index)))
            }
            None => measures.iter().flat_map(|measure| self.moves(index, measure)).collect(),
        };
        let mut sentences: Vec<Message> = match self.cursor {
            _ if self.is_unreached() => {
                return vec![Message::new("iterates-unreached")];
            }
            Some(0) => return vec![Message::new(self.start).with("name", self.name(0))],
            Some(index) if index >= count => return vec![self.kleene_progress(index)],
            Some(index) => moves(index).into_iter().take(MAX_SENTENCES).collect(),
            None => (1..count).flat_map(moves).collect(),
        };
        sentences.drain(..sentences.len().saturating_sub(MAX_SENTENCES));
        if sentences.is_empty() {
            sentences.push(
                Message::new("iterate-still")
                    .with("variable", Formula::list(measures.iter().map(Measure::formula))),
            );
        }
        sentences
    }

    /// One sentence for each bound that this iterate moved.
    fn moves(&self, index: usize, measure: &Measure<L>) -> Vec<Message> {
        let (earlier, iterate) =
            (&self.comparison.widened.iterates[index - 1], &self.comparison.widened.iterates[index]);
        let (old, new) = ((measure.bounds)(&earlier.value), (measure.bounds)(&iterate.value));
        if old.is_empty() && !new.is_empty() {
            let sentence =
                Message::new("iterate-first").with("name", self.name(index)).with("new", new.formula());
            return vec![sentence.with("variable", measure.formula())];
        }
        let image = earlier.image.as_ref().map(&measure.bounds);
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
                .with("name", self.name(index))
                .with("variable", measure.formula())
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
        Message::new(key).with("name", self.name(index)).with("stable", self.name(widened.iterates.len() - 1))
    }

    /// Where each method ended, and how the two compare.
    fn verdicts(&self) -> Vec<Message> {
        let Comparison { kleene, widened } = self.comparison;
        let last = &widened.iterates[widened.iterates.len() - 1];
        if self.is_unreached() {
            return vec![Message::new("iterates-unreached")];
        }
        let own = self.name(widened.iterates.len() - 1);
        let closed = self.alphabet.letter('F').then(own.clone().fenced("(", ")")).infix("⊑", own.clone());
        let with_widening = match &last.image {
            _ if !widened.converged => Message::new("verdict-widened-unfinished"),
            Some(image) if image.is_below(&last.value) => {
                Message::new("verdict-stable").with("inclusion", closed)
            }
            _ => Message::new("verdict-sound").with("name", own),
        };
        let key = match (kleene.converged, widened.converged) {
            (false, _) => "verdict-kleene-endless",
            (true, true)
                if kleene.last().is_below(widened.last()) && widened.last().is_below(kleene.last()) =>
            {
                "verdict-kleene-same"
            }
            (true, true) if kleene.last().is_below(widened.last()) => "verdict-kleene-better",
            (true, _) => "verdict-kleene-converges",
        };
        let final_iterate = &kleene.iterates[kleene.iterates.len() - 1];
        let still_grows = |measure: &&Measure<L>| {
            final_iterate.image.as_ref().is_some_and(|image| {
                !(measure.bounds)(image).is_below(&(measure.bounds)(&final_iterate.value))
            })
        };
        let growing = self
            .measures
            .iter()
            .find(still_grows)
            .map(|measure| Message::new("verdict-growing").with("variable", measure.formula()));
        vec![
            with_widening,
            Message::new(key)
                .count("count", kleene.iterates.len())
                .with("cause", growing.map(Formula::from).unwrap_or_default()),
        ]
    }
}
