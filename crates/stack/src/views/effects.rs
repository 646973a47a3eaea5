//! (D, E) for each instruction and for the code from each point on, in one domain.

use super::{Printer, relational};
use crate::abstraction::Analysis;
use crate::abstraction::relational::Relational;
use crate::prelude::*;
use petitpas_core::Sorting;

pub struct Effects<'a> {
    pub printer: Printer<'a>,
    pub study: &'a Study,
    pub domain: Domain,
    pub assumed: Option<&'a Assumed>,
}

/// What follows from an assumption on the initial stack.
pub struct Assumed {
    pub sizes: Set,
    /// In that domain, if it gives a result.
    pub relational: Option<Relational>,
}

/// `first ; rest`, as a row of the table.
struct Line {
    /// Where it stands in the text.
    offset: (u32, u8),
    /// The instructions that `first` stands for. None, for the pop of a condition.
    ids: Vec<Id>,
    indent: Formula,
    label: Formula,
    parts: Option<(Effect, Effect)>,
    whole: Option<Effect>,
}

pub fn unknown() -> Formula {
    Formula::from(Message::new("unknown")).marked(Mark::Faint)
}

impl Effects<'_> {
    fn analysis(&self) -> &Analysis {
        self.study.analysis(self.domain)
    }

    /// From the stacks that are assumed, if that is the domain.
    pub fn relational(&self) -> Option<&Relational> {
        (self.domain == Domain::Relational).then_some(())?;
        self.assumed.map_or_else(|| self.study.relational(), |assumed| assumed.relational.as_ref())
    }

    fn lines(&self, page: Range<Id>) -> Vec<Line> {
        let (printer, is_composed) = (&self.printer, self.domain != Domain::Best);
        let mut lines: Vec<Line> = Vec::new();
        for id in page {
            if lines.last().is_some_and(|line| line.ids.contains(&id)) {
                continue;
            }
            let instruction = &printer.program[id];
            let reach = self.analysis().literal_index(id).filter(|_| is_composed).map(|(_, reach)| reach);
            lines.push(Line {
                offset: (instruction.span.start, 1),
                ids: [id].into_iter().chain(reach).collect(),
                indent: printer.indent(instruction.parent),
                label: reach
                    .into_iter()
                    .fold(printer.word(id), |n, reach| n.then(Formula::code(" ")).then(printer.word(reach))),
                parts: self.analysis().composition(id).filter(|_| is_composed),
                whole: self.study.effect(self.domain, Some(id)),
            });
            let branches = instruction
                .op
                .parts()
                .into_iter()
                .zip([("> 0", instruction.span.start + 1), ("≤ 0", instruction.span.end - 1)]);
            lines.extend(branches.filter(|_| is_composed).map(|(f, (sign, edge))| Line {
                offset: (f.map_or(edge, |first| printer.program[first].span.start), 0),
                ids: Vec::new(),
                indent: printer.indent(Some(id)),
                label:
                    Formula::letter("test").then(
                        Formula::code(format!("\u{a0}{sign}").replace(' ', "\u{a0}")).marked(Mark::Faint),
                    ),
                parts: self.analysis().code(f).map(|rest| (self.analysis().test(), rest)),
                whole: self.analysis().branch(f),
            }));
        }
        lines.order_by_key(|line| line.offset);
        lines
    }

    /// With `shows_working`, every composition is worked out. Otherwise only the one at the cursor is.
    pub fn sheet(&self, page: Range<Id>, cursor: Code, shows_working: bool) -> Sheet {
        if let Some(found) = self.relational() {
            return relational::table(self.printer, found, page, cursor);
        }
        let note = self.printer.page_note(&page);
        let lines = self.lines(page);
        let is_now = |line: &Line| cursor.is_some_and(|id| line.ids.contains(&id));
        let is_composed = self.domain != Domain::Best;
        let row = |line: &Line| {
            let mut cells = vec![line.indent.clone().then(line.label.clone())];
            let own = line.parts.as_ref().map_or_else(unknown, |(first, _)| first.formula());
            let own = self
                .inside(line)
                .filter(|_| shows_working)
                .map_or(own.clone(), |inside| inside.infix("=", own));
            cells.extend(is_composed.then_some(own));
            match (&line.parts, &line.whole, line.ids.first()) {
                (Some((first, rest)), Some(whole), _) if shows_working => {
                    cells.extend(working(first, rest, whole))
                }
                (.., Some(&id)) => cells.push(self.onward(Some(id))),
                (_, whole, _) => cells.push(
                    whole.as_ref().map_or_else(unknown, |whole| whole.formula().marked(Mark::Abstract)),
                ),
            }
            Row::new(cells, Tense::now_if(is_now(line)))
        };
        let keys: &[&str] = match (is_composed, shows_working) {
            (false, _) => &["effects-instruction", "effects-from-here"],
            (true, false) => &["effects-instruction", "effects-own", "effects-from-here"],
            (true, true) => &["effects-instruction", "effects-own", "effects-change", "effects-errors"],
        };
        let mut rows: Vec<Row> = lines.iter().map(row).collect();
        rows.iter_mut().for_each(|row| row.cells.resize(keys.len(), Formula::new()));
        let table = Table::new(keys.iter().map(|&key| Message::new(key).into()).collect(), rows);
        let why = lines
            .iter()
            .find(|line| is_now(line))
            .and_then(|line| self.why(line))
            .unwrap_or_else(|| self.result());
        let legend = ["effect-letters", "effects-legend"].map(Message::new).into_iter().chain(note).collect();
        Sheet::of_table(table, why.into_iter().map(Block::from).chain([Block::Aside(legend)]).collect())
    }

    /// The code from here to the end of its sequence. For `best`, ⊑ marks what is only a bound.
    pub fn onward(&self, code: Code) -> Formula {
        let Some(effect) = self.study.effect(self.domain, code) else { return unknown() };
        let is_bound = self.domain == Domain::Best && !self.study.best(code).is_exact();
        if is_bound { Formula::glyph("⊑\u{a0}").then(effect.formula()) } else { effect.formula() }
            .marked(Mark::Abstract)
    }

    /// How an `if` or a `while` gets its own effect, in numbers.
    fn inside(&self, line: &Line) -> Option<Formula> {
        let (analysis, &id) = (self.analysis(), line.ids.first()?);
        line.parts.as_ref()?;
        match self.printer.program[id].op {
            Op::If(f, g) => Some(analysis.branch(f)?.formula().infix("⊔", analysis.branch(g)?.formula())),
            Op::While(_) => {
                Some(analysis.loops.get(&id)?.last().formula().infix(";", analysis.test().formula()))
            }
            _ => None,
        }
    }

    fn why(&self, line: &Line) -> Option<Vec<Message>> {
        let ((first, rest), whole) = line.parts.as_ref().zip(line.whole.as_ref())?;
        let inside = self.inside(line).map(|inside| {
            let key = format!("effects-why-{}", self.printer.program[line.ids[0]].op.word());
            Message::new(key).with("working", inside.infix("=", first.formula()))
        });
        let [change, errors] = working(first, rest, whole);
        let sentence = Message::new("effects-why")
            .with("word", line.label.clone())
            .with("change", Formula::letter("D").infix("=", change))
            .with("errors", Formula::letter("E").infix("=", errors));
        Some(inside.into_iter().chain([sentence]).collect())
    }

    /// The whole program's (D, E), and what it means.
    pub fn result(&self) -> Vec<Message> {
        let start = self.printer.program.start();
        let Some(effect) = self.study.effect(self.domain, start) else { return vec![self.doubt()] };
        let key = match (effect.change.is_empty(), effect.errors.is_empty()) {
            (false, false) if Set::from(Interval::NATURALS).is_below(&effect.errors) => {
                "effects-result-risky"
            }
            (false, false) => "effects-result",
            (false, true) => "effects-result-safe",
            (true, false) => "effects-result-hopeless",
            (true, true) => "effects-result-endless",
        };
        let sentence = Message::new(key)
            .with("change", effect.part(&effect.change).marked(Mark::Abstract))
            .with("errors", effect.part(&effect.errors).marked(Mark::Abstract));
        let standing = (self.domain == Domain::Best).then(|| {
            Message::new(if self.study.best(start).is_exact() { "effects-exact" } else { "effects-bound" })
        });
        let has_failed = self.domain == Domain::Relational && self.relational().is_none();
        let standing = standing.or(has_failed.then(|| Message::new("relational-in-place")));
        [sentence].into_iter().chain(standing).collect()
    }

    /// Why the program has no (D, E).
    pub fn doubt(&self) -> Message {
        match self.analysis().loops.iter().find(|(_, history)| !history.converged) {
            Some((&id, history)) => Message::new("effects-unconverged")
                .count("line", self.printer.line(id))
                .count("count", history.iterates.len()),
            None => Message::new("effects-out-of-work"),
        }
    }

    /// Whether no stack that is assumed can reach Ω, and a sentence that says so.
    pub fn safety(&self) -> Option<(bool, Message)> {
        let sizes = &self.assumed?.sizes;
        let Some(effect) = self.study.effect(self.domain, self.printer.program.start()) else {
            return Some((false, self.doubt()));
        };
        let at_risk = sizes.meet(&effect.errors);
        let at_risk = self.relational().map_or(at_risk.clone(), |found| at_risk.meet(&found.effect().errors));
        let key = match () {
            () if sizes.is_empty() => "assumption-empty",
            () if at_risk.is_empty() && self.relational().is_some() => "relational-safe",
            () if at_risk.is_empty() => "assumption-safe",
            () => "assumption-unproved",
        };
        Some((
            at_risk.is_empty(),
            Message::new(key).with("sizes", sizes.formula()).with("risk", at_risk.formula()),
        ))
    }
}

/// D₀ + D₁ = D, and E₀ ∪ ((E₁ − D₀) ∩ ℕ) = E, in numbers.
fn working(first: &Effect, rest: &Effect, whole: &Effect) -> [Formula; 2] {
    let part = |set| whole.part(set).marked(Mark::Group);
    let later =
        part(&rest.errors).infix("−", part(&first.change)).fenced("(", ")").infix("∩", Formula::glyph("ℕ"));
    let errors = part(&first.errors).infix(if whole.is_convex { "⊔" } else { "∪" }, later.fenced("(", ")"));
    let change = part(&first.change).infix("+", part(&rest.change));
    [(change, &whole.change), (errors, &whole.errors)]
        .map(|(sum, result)| sum.infix("=", part(result).marked(Mark::Abstract)))
}
