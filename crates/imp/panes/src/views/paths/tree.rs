//! The tree of paths, drawn as an outline so that each node has a line for its condition and its state.

use super::{changes, ending, input, load, standing};
use crate::prelude::*;
use crate::views::bindings::braced;
use petitpas_imp_syntax::contracts::old;
use petitpas_solver::Evaluator;

/// In em.
const ROW: f32 = 1.85;
const INDENT: f32 = 1.35;
const KNOT: f32 = 0.6;
const CHARACTER: f32 = 0.5;

pub struct Outline<'a> {
    pub printer: Printer<'a>,
    pub tree: &'a Tree,
    /// The node that the tree has grown to. Without one, it is all there.
    pub grown: Option<usize>,
    /// The node that the run is in.
    pub run: Option<usize>,
    pub most: usize,
}

/// x₀ is the input, so that it can stand beside the variable x.
fn as_initial(name: &Name) -> Option<Term> {
    (!name.contains('#')).then(|| Term::Var(old(name)))
}

/// The node of a run that has these `values` for its inputs and choices, after so many steps.
pub fn locate(printer: &Printer, tree: &Tree, values: &Values, steps: u64) -> Option<usize> {
    let holds = |&number: &usize| {
        let fact = &tree.nodes[number].fact;
        let own = fact
            .names()
            .into_iter()
            .filter_map(|name| Some((name.clone(), values.get(&name)?.clone())))
            .collect();
        Evaluator::new(&printer.program.contracts.logic, own, &mut Budget::new(10_000)).truth(fact)
            == Some(true)
    };
    let next = |&number: &usize| {
        tree.nodes[number]
            .children
            .iter()
            .copied()
            .filter(|&child| tree.nodes[child].steps < steps)
            .find(holds)
    };
    std::iter::successors(Some(0).filter(holds), next).last()
}

impl Outline<'_> {
    pub fn count(&self) -> usize {
        self.tree.nodes.len().min(self.most)
    }

    /// Each node with its depth. A child that ends comes first, so that a loop's exits are in order.
    fn lines(&self) -> Vec<(usize, usize)> {
        let (mut lines, mut waiting) = (Vec::new(), vec![(0, 0)]);
        while let Some((number, depth)) = waiting.pop() {
            lines.push((number, depth));
            let mut children: Vec<usize> = self.tree.nodes[number]
                .children
                .iter()
                .copied()
                .filter(|&child| child < self.count())
                .collect();
            children.order_by_key(|&child| self.tree.nodes[child].tip.is_none());
            waiting.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
        }
        lines
    }

    fn parts(&self, node: &PathNode) -> [Formula; 3] {
        let printer = &self.printer;
        let bindings = changes(printer, node, |term| term.substitute(&as_initial));
        let state = if bindings.is_empty() { Formula::new() } else { braced(bindings) };
        let word = |key| Formula::from(Message::new(key)).marked(Mark::Faint);
        let tip = match &node.tip {
            None if node.children.iter().any(|&child| child >= self.count()) => Formula::glyph("…"),
            None => Formula::new(),
            Some(Tip::Pruned) => word("path-pruned"),
            Some(Tip::Undecided) => word("path-undecided"),
            Some(Tip::Unexplored) => word("path-unexplored"),
            Some(Tip::Leaf(leaf)) => ending(printer, leaf.end.as_ref()),
        };
        let mark = if matches!(node.tip, Some(Tip::Pruned)) { Mark::Faint } else { Mark::Abstract };
        [node.fact.substitute(&as_initial).formula().marked(mark), state, tip]
    }

    fn current(&self) -> Option<usize> {
        let shown = |number: usize| {
            std::iter::successors(Some(number), |&own| self.tree.nodes[own].parent)
                .find(|&own| own < self.count())
        };
        self.grown.map(|number| number.min(self.count() - 1)).or(self.run.and_then(shown))
    }

    /// A node that is still to come keeps its place.
    fn diagram(&self) -> Diagram {
        let (lines, mut figures, mut rows, mut width) = (self.lines(), Vec::new(), Vec::new(), 0f32);
        let centre = |at: usize| (KNOT + lines[at].1 as f32 * INDENT, (at as f32 + 0.5) * ROW);
        let is_grown = |&at: &usize| self.grown.is_none_or(|last| lines[at].0 <= last);
        for at in (0..lines.len()).filter(is_grown) {
            let ((number, depth), (x, y)) = (lines[at], centre(at));
            let (node, is_now) = (&self.tree.nodes[number], Some(number) == self.current());
            let shade = match &node.tip {
                _ if is_now => Shade::Now,
                Some(Tip::Pruned) => Shade::Gone,
                Some(Tip::Undecided | Tip::Unexplored) => Shade::Faint,
                Some(Tip::Leaf(_)) => Shade::Marked,
                None => Shade::Plain,
            };
            let from = lines.iter().position(|line| Some(line.0) == node.parent).map(centre);
            let edge = if shade == Shade::Marked { Shade::Plain } else { shade };
            figures.extend(from.map(|(left, top)| Figure::Arrow {
                points: vec![(left, top + KNOT / 2.0), (left, y), (x - KNOT / 2.0, y)],
                shade: edge,
            }));
            figures.push(Figure::Box { corner: (x - KNOT / 2.0, y - KNOT / 2.0), size: (KNOT, KNOT), shade });
            let [fact, state, tip] = self.parts(node);
            let leaf = node.leaf();
            let button = leaf.map(|leaf| load(self.printer.program, &leaf.witness, "path-load"));
            let text = [fact.clone().marked_if(is_now, Mark::Now), state.clone(), tip.clone()]
                .into_iter()
                .chain(button)
                .filter(|part| !part.0.is_empty());
            let text = text
                .reduce(|all, part| all.then(Formula::glyph("\u{a0}\u{a0}\u{a0}")).then(part))
                .unwrap_or_default();
            width =
                width.max(x + KNOT + (text.width() + if leaf.is_some() { 12 } else { 0 }) as f32 * CHARACTER);
            figures.push(Figure::Text { at: (x + KNOT, y), anchor: Anchor::Start, text });
            let witness = leaf.map(|leaf| input(self.printer.program, &leaf.witness)).unwrap_or_default();
            let cells = vec![Formula::code("· ".repeat(depth)).then(fact), state, tip, witness];
            rows.push(Row::new(cells, Tense::now_if(is_now)));
        }
        let head = ["condition", "state", "end", "witness"]
            .map(|key| Message::new(format!("paths-{key}")).into())
            .into();
        let table = Table::new(head, rows);
        Diagram { title: Message::new("view-paths"), size: (width, lines.len() as f32 * ROW), figures, table }
    }

    fn why(&self, number: usize) -> Vec<Message> {
        let (program, node) = (self.printer.program, &self.tree.nodes[number]);
        let key = match (&node.tip, node.parent) {
            (Some(Tip::Pruned), _) => "node-pruned",
            (Some(Tip::Undecided), _) => "node-undecided",
            (Some(Tip::Unexplored), _) => "node-unexplored",
            (Some(Tip::Leaf(leaf)), _) => {
                let sentence = Message::new("node-leaf")
                    .with(
                        "condition",
                        leaf.condition().substitute(&as_initial).formula().marked(Mark::Abstract),
                    )
                    .with("end", ending(&self.printer, leaf.end.as_ref()))
                    .with("witness", input(program, &leaf.witness));
                return vec![
                    sentence,
                    Message::new("verdict-button")
                        .with("button", load(program, &leaf.witness, "verdict-load")),
                ];
            }
            (None, None) => "node-root",
            (None, Some(_)) => "node-inner",
        };
        vec![
            Message::new(key)
                .with("fact", node.fact.substitute(&as_initial).formula())
                .with("choices", Formula::list([1, 2].map(|rank| self.printer.alphabet.indexed('c', rank))))
                .count("line", self.printer.line(node.span)),
        ]
    }

    pub fn sheet(&self) -> Sheet {
        let hidden = self.tree.nodes.len() - self.count();
        let cut = (hidden > 0).then(|| Message::new("paths-not-drawn").count("count", hidden));
        let summary = [standing(&self.printer, self.tree)].into_iter().chain(cut).collect();
        let footer = match self.grown.and(self.current()).or(self.run) {
            Some(number) if self.grown.is_some() => vec![Block::Paragraph(self.why(number))],
            Some(number) => vec![Block::Paragraph(self.why(number)), Block::Aside(summary)],
            None => vec![Block::Paragraph(summary)],
        };
        Sheet::new(vec![Block::Diagrams(vec![self.diagram()])], footer)
    }
}
