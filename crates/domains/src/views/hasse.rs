//! The lattice of one variable's values: its Hasse diagram, and the tables of its operations.
//! Both come from running the domain, so they show what the analyser computes.

use super::Names;
use crate::Kind;
use crate::prelude::*;
use petitpas_notation::diagram::{Anchor, Diagram, Figure, Point, Shade};
use petitpas_notation::{Alphabet, Atom, Row, Table};

const X: Term = Term::Variable(0);
const BOX_HEIGHT: f32 = 1.5;
const PITCH: f32 = 2.7;
const MAX_ITERATES: usize = 5;

pub const OPERATIONS: [(&str, Arith); 5] =
    [("sub", Arith::Sub), ("mul", Arith::Mul), ("div", Arith::Div), ("rem", Arith::Rem), ("add", Arith::Add)];

pub struct Hasse {
    pub alphabet: Alphabet,
    domain: Kind,
    /// All that joins make of −1, 0 and 1, which is the whole of a finite lattice.
    usual_elements: Vec<State>,
    /// Each with its number.
    iterates: Vec<(usize, State)>,
    /// α of the run's value.
    run: Option<State>,
}

fn add(elements: &mut Vec<State>, new: State) {
    elements
        .extend(elements.iter().all(|known| !(known.is_below(&new) && new.is_below(known))).then_some(new));
}

impl Hasse {
    /// A long sequence of `iterates` keeps its start and its end.
    pub fn new(domain: Kind, variable: usize, iterates: &[&State], run_value: Option<Int>) -> Self {
        let point = |n: Int| domain.top().assign(0, &Term::constant(n));
        let mut usual_elements = vec![State::BOTTOM];
        for n in -1..=1 {
            usual_elements
                .clone()
                .iter()
                .for_each(|known| add(&mut usual_elements, known.join(&point(n.into()))));
        }
        add(&mut usual_elements, domain.top());
        let kept = iterates
            .iter()
            .enumerate()
            .filter(|(number, _)| *number < MAX_ITERATES - 1 || number + 1 == iterates.len());
        let alone = |state: &State| state.renamed(&|x| (x == variable).then_some(0)).merged();
        Self {
            alphabet: Alphabet::default(),
            domain,
            usual_elements,
            iterates: kept.map(|(number, state)| (number, alone(state))).collect(),
            run: run_value.map(point),
        }
    }

    fn label(&self, element: &State) -> Formula {
        let names = Names { domain: self.domain, variables: vec![(0, Formula::new())] };
        let part = |fact| match &names.fact(fact).0[..] {
            [Atom::Infix(sign), rest @ ..] if sign == "=" || sign == "∈" => Formula(rest.into()),
            [Atom::Infix(sign), rest @ ..] => {
                Formula::glyph(&format!("{sign}\u{a0}")).then(Formula(rest.into()))
            }
            whole => Formula(whole.into()),
        };
        match &element.facts(&[0])[..] {
            _ if element.is_bottom() => Formula::glyph("⊥"),
            [] => Formula::glyph("⊤"),
            facts => Formula::joined(facts.iter().map(part), "∩"),
        }
    }

    pub fn last_iterate(&self) -> Option<(Formula, Formula)> {
        self.iterates
            .last()
            .map(|(number, element)| (self.alphabet.indexed('X', number), self.label(element)))
    }

    pub fn run_element(&self) -> Option<Formula> {
        self.run.as_ref().map(|element| self.label(element))
    }

    pub fn diagram(&self) -> Diagram {
        let mut elements = self.usual_elements.clone();
        self.iterates
            .iter()
            .map(|(_, element)| element)
            .chain(&self.run)
            .for_each(|element| add(&mut elements, element.clone()));
        elements.order_by_key(|element| element.bounds(&X));
        let all = || 0..elements.len();
        let is_under = |a: usize, b: usize| a != b && elements[a].is_below(&elements[b]);
        let covers =
            |&(a, b): &(usize, usize)| is_under(a, b) && !all().any(|c| is_under(a, c) && is_under(c, b));
        let edges: Vec<(usize, usize)> =
            all().flat_map(|a| all().map(move |b| (a, b))).filter(covers).collect();
        let mut levels = vec![0; elements.len()];
        all().for_each(|_| edges.iter().for_each(|&(a, b)| levels[b] = levels[b].max(levels[a] + 1)));
        let is =
            |at: usize, element: &State| elements[at].is_below(element) && element.is_below(&elements[at]);
        let tags = |at: usize| {
            Formula::list(
                self.iterates
                    .iter()
                    .filter(|(_, own)| is(at, own))
                    .map(|(number, _)| self.alphabet.indexed('X', number)),
            )
        };
        let labels: Vec<Formula> = elements.iter().map(|element| self.label(element)).collect();
        let box_width = |at: usize| {
            1.2 + 0.5
                * labels[at].width().min(if matches!(labels[at].0[0], Atom::Words(_)) { 6 } else { 40 })
                    as f32
        };
        let room = |at: usize| box_width(at) + 0.8 + 0.55 * tags(at).width() as f32;
        // An edge takes a place in each level that it skips: behind a box, it would seem to end there.
        let peers = |level: usize| {
            let boxes = all().filter(|&at| levels[at] == level).map(|at| (at, at));
            let passing = edges.iter().copied().filter(|&(a, b)| levels[a] < level && level < levels[b]);
            let mut row: Vec<(usize, usize)> = boxes.chain(passing).collect();
            row.order();
            row
        };
        let top = levels.iter().copied().max().unwrap_or(0);
        let pitch = all().map(room).fold(4.0, f32::max);
        let width = pitch * (0..=top).map(|level| peers(level).len()).max().unwrap_or(1) as f32 + 1.0;
        let place = |level: usize, peer: (usize, usize)| -> Point {
            let row = peers(level);
            let offset =
                row.iter().position(|&own| own == peer).unwrap_or(0) as f32 - (row.len() - 1) as f32 / 2.0;
            (width / 2.0 - 0.8 + offset * pitch, (top - level) as f32 * PITCH + BOX_HEIGHT / 2.0 + 0.1)
        };
        let middle = |at: usize| place(levels[at], (at, at));
        let ends = |a: usize, b: usize| {
            let rise = if levels[b] > levels[a] { BOX_HEIGHT / 2.0 } else { -BOX_HEIGHT / 2.0 };
            vec![(middle(a).0, middle(a).1 - rise), (middle(b).0, middle(b).1 + rise)]
        };
        let line = |&(a, b): &(usize, usize)| {
            let mut points = ends(a, b);
            let skipped = (levels[a] + 1..levels[b]).map(|level| place(level, (a, b)));
            points.splice(
                1..1,
                skipped.flat_map(|(x, y)| [(x, y + BOX_HEIGHT / 2.0), (x, y - BOX_HEIGHT / 2.0)]),
            );
            Figure::Line { points, shade: Shade::Faint }
        };
        let mut figures: Vec<Figure> = edges.iter().map(line).collect();
        let climb: Vec<usize> =
            self.iterates.iter().filter_map(|(_, own)| all().find(|&at| is(at, own))).collect();
        let moves = climb.windows(2).filter(|pair| pair[0] != pair[1]);
        figures
            .extend(moves.map(|pair| Figure::Arrow { points: ends(pair[0], pair[1]), shade: Shade::Marked }));
        let mut rows = Vec::new();
        for at in all() {
            let shade = match () {
                () if self.run.as_ref().is_some_and(|run| is(at, run)) => Shade::Now,
                () if climb.contains(&at) => Shade::Marked,
                () => Shade::Plain,
            };
            let ((x, y), half) = (middle(at), box_width(at) / 2.0);
            figures.extend([
                Figure::Box {
                    corner: (x - half, y - BOX_HEIGHT / 2.0),
                    size: (2.0 * half, BOX_HEIGHT),
                    shade,
                },
                Figure::Text { at: (x, y), anchor: Anchor::Middle, text: labels[at].clone() },
                Figure::Text {
                    at: (x + half + 0.25, y),
                    anchor: Anchor::Start,
                    text: tags(at).marked(Mark::Abstract),
                },
            ]);
            let above =
                Formula::list(edges.iter().filter(|edge| edge.0 == at).map(|edge| labels[edge.1].clone()));
            rows.push((top - levels[at], Row::from(vec![labels[at].clone(), above, tags(at)])));
        }
        rows.order_by_key(|(depth, _)| *depth);
        let head = ["lattice-element", "lattice-above", "lattice-iterates"]
            .map(|key| Message::new(key).into())
            .into();
        let table = Table::new(head, rows.into_iter().map(|(_, row)| row).collect());
        Diagram {
            title: Message::new("lattice-title"),
            size: (width, top as f32 * PITCH + BOX_HEIGHT + 0.2),
            figures,
            table,
        }
    }

    /// ⊥ is left out: it always gives ⊥.
    pub fn operation(&self, op: Arith) -> Table {
        let mut operands: Vec<&State> = self.usual_elements[1..].iter().collect();
        operands.order_by_key(|own| {
            (self.usual_elements.iter().filter(|other| other.is_below(own)).count(), own.bounds(&X))
        });
        let result = |a: &State, b: &State| {
            let both = a.meet(&b.renamed(&|x| Some(x + 1)));
            self.label(&both.assign(0, &X.arith(op, Term::Variable(1))).forget([1])).marked(Mark::Abstract)
        };
        let row = |a: &&State| {
            Row::from([self.label(a)].into_iter().chain(operands.iter().map(|b| result(a, b))).collect_vec())
        };
        let sign = Formula::glyph(["+", "−", "×", "/", "%"][op as usize]);
        let head = [sign].into_iter().chain(operands.iter().map(|b| self.label(b))).collect();
        Table::new(head, operands.iter().map(row).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_edge_passes_behind_a_box() {
        for domain in [Kind::Intervals, Kind::Congruences] {
            let point = |n: i64| domain.top().assign(0, &Term::constant(n));
            let iterates = [point(0), point(0).join(&point(10)), point(0).join(&point(10)).join(&point(25))];
            let figures = Hasse::new(domain, 0, &iterates.each_ref(), None).diagram().figures;
            let is_hidden = |(x, y): Point| {
                figures.iter().any(|figure| {
                    matches!(*figure, Figure::Box { corner: (left, top), size: (width, height), .. }
                        if left < x && x < left + width && top + 0.01 < y && y < top + height - 0.01)
                })
            };
            let edges = figures.iter().filter_map(|figure| match figure {
                Figure::Line { points, .. } => Some(points),
                _ => None,
            });
            for ends in edges.flat_map(|points| points.windows(2)) {
                let [(x, y), (to_x, to_y)] = [ends[0], ends[1]];
                let along = (0..50).map(|part| part as f32 / 50.0);
                assert!(!along.map(|t| (x + t * (to_x - x), y + t * (to_y - y))).any(is_hidden), "{ends:?}");
            }
        }
    }
}
