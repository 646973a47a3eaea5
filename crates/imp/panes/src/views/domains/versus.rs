//! Two analyses of one program, line by line.

use crate::prelude::*;
use crate::views::invariants;
use petitpas_solver::Functions;

const MAX_LINES: usize = 200;
const MAX_ALARMS: usize = 4;
const WORK: usize = 2_000_000;

pub struct Line {
    pub number: usize,
    facts: [Formula; 2],
    /// Whether each is known to have fewer states than the other.
    pub is_sharper: [bool; 2],
}

pub struct Versus {
    titles: [Formula; 2],
    pub lines: Vec<Line>,
    /// The alarms that each one removes.
    pub removed: [Vec<Alarm>; 2],
    doubts: Vec<Message>,
}

impl Versus {
    pub fn of(printer: &Printer, both: [&Analysis; 2]) -> Self {
        let mut budget = Budget::new(WORK);
        let line = |line: invariants::Line| {
            let states = [both[0].at(line.point)?, both[1].at(line.point)?];
            let names = both.map(|analysis| line.names(printer, analysis));
            // Two domains have no order in common, but their meanings have.
            let meanings =
                [0, 1].map(|side| names[side].projected(&states[side]).prop(&names[side].numbers()));
            let is_inside = [0, 1].map(|side| {
                let answer = budget.with_share(16, |budget| {
                    meanings[side].implies(&meanings[1 - side]).refute(&Functions::default(), budget)
                });
                (answer != Answer::Unknown).then_some(answer == Answer::Unsat)
            });
            Some(Line {
                number: line.number,
                facts: [0, 1].map(|side| line.qualified(names[side].state(&states[side]))),
                is_sharper: [0, 1]
                    .map(|side| is_inside[side] == Some(true) && is_inside[1 - side] == Some(false)),
            })
        };
        let removed = [0, 1].map(|side| {
            let own: Vec<Alarm> = both[side].alarms().collect();
            both[1 - side]
                .alarms()
                .filter(|alarm| both[side].has_converged() && own.binary_search(alarm).is_err())
                .collect()
        });
        let doubts = both.iter().filter(|analysis| analysis.is_coarse() || !analysis.has_converged());
        Self {
            titles: both.map(invariants::title),
            lines: invariants::lines(printer).into_iter().take(MAX_LINES).filter_map(line).collect(),
            removed,
            doubts: doubts.map(|analysis| invariants::standing(printer, analysis)).collect(),
        }
    }

    pub fn sheet(&self, printer: &Printer, cursor_line: Option<usize>) -> Sheet {
        let row = |line: &Line| {
            let cell = |side: usize| match line.is_sharper[side] {
                true => Formula::glyph("✓\u{a0}")
                    .marked(Mark::Good)
                    .then(line.facts[side].clone().marked(Mark::Abstract)),
                false => line.facts[side].clone(),
            };
            let tense = Tense::now_if(cursor_line == Some(line.number));
            Row::new(vec![Formula::count(line.number), cell(0), cell(1)], tense)
        };
        let head = [Message::new("versus-line").into()].into_iter().chain(self.titles.clone()).collect();
        let mut sentences = Vec::new();
        for side in 0..2 {
            let named = |key: &str| Message::new(key).with("domain", self.titles[side].clone());
            let count = self.lines.iter().filter(|line| line.is_sharper[side]).count();
            sentences.extend((count > 0).then(|| named("versus-sharper").count("count", count)));
            sentences.extend(
                self.removed[side]
                    .iter()
                    .take(MAX_ALARMS)
                    .map(|alarm| named("versus-removes").count("line", printer.line(alarm.span))),
            );
        }
        sentences
            .extend((sentences.is_empty() && !self.lines.is_empty()).then(|| Message::new("versus-level")));
        let table = Table::new(head, self.lines.iter().map(row).collect());
        let doubts = (!self.doubts.is_empty()).then(|| Block::Alert(self.doubts.clone()));
        Sheet::of_table(table, [Block::Paragraph(sentences)].into_iter().chain(doubts).collect())
    }
}
