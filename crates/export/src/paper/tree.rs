//! Proof trees for a page. One that is too wide or too tall is cut into parts named T₁, T₂…, as in a textbook.

use super::{Face, Item, Line, Paper, Tone};
use petitpas_notation::{Atom, Derivation, Extent, Formula, Mark, Message};
use std::collections::VecDeque;

/// A tree may be this much wider than the page, since it is then scaled down.
const OVERSIZE: f32 = 1.35;
const MAX_LEVELS: usize = 14;
const MAX_PREMISES: usize = 12;
const PREMISE_GAP: f32 = 1.5;
pub const LABEL_GAP: f32 = 0.4;
pub const LABEL_SCALE: f32 = 0.8;
/// About the width of T₁₀.
const NAME_WIDTH: f32 = 1.6;

#[derive(Default)]
pub struct ProofNode {
    pub conclusion: Line,
    pub has_bar: bool,
    /// Beside the bar: the name of the rule, over its side conditions.
    pub label: Vec<Line>,
    pub premises: Vec<ProofNode>,
    /// It is to be drawn apart, with a name in its place.
    is_apart: bool,
}

/// Where the parts of a node go, from its left edge.
#[derive(Default)]
pub struct Spread {
    pub width: f32,
    pub levels: usize,
    pub premises: Vec<f32>,
    pub conclusion: (f32, f32),
    pub bar: (f32, f32),
}

impl ProofNode {
    fn saying(conclusion: Line) -> Self {
        Self { conclusion, ..Self::default() }
    }

    /// The bar covers the conclusions of the premises, which may overhang it.
    pub fn spread(&self) -> Spread {
        if self.is_apart {
            return Spread {
                width: NAME_WIDTH,
                levels: 1,
                conclusion: (0.0, NAME_WIDTH),
                ..Spread::default()
            };
        }
        let (mut starts, mut next, mut levels, mut covered) = (Vec::new(), 0.0, 0, None);
        for premise in self.premises.iter().map(Self::spread) {
            let from = covered.map_or(premise.conclusion.0, |(from, _)| from);
            covered = Some((from, next + premise.conclusion.1));
            starts.push(next);
            next += premise.width + PREMISE_GAP;
            levels = levels.max(premise.levels);
        }
        let ((from, to), own) = (covered.unwrap_or_default(), self.conclusion.width());
        let half_bar = own.max(to - from) / 2.0;
        let shift = (half_bar - (from + to) / 2.0).max(0.0);
        let middle = shift + (from + to) / 2.0;
        let label = self.label.iter().map(|line| LABEL_GAP + line.width() * LABEL_SCALE).fold(0.0, f32::max);
        Spread {
            width: (shift + next - PREMISE_GAP).max(middle + half_bar + label),
            levels: levels + 1,
            premises: starts.into_iter().map(|start| start + shift).collect(),
            conclusion: (middle - own / 2.0, middle + own / 2.0),
            bar: (middle - half_bar, middle + half_bar),
        }
    }

    /// Sets premises apart, the largest first, until the rest fits.
    fn fit(&mut self, room: f32) {
        if self.premises.len() > MAX_PREMISES {
            self.premises.iter_mut().for_each(|premise| premise.is_apart = true);
            return;
        }
        for premise in &mut self.premises {
            premise.is_apart = premise.has_bar && premise.spread().levels >= MAX_LEVELS;
        }
        while self.spread().width > room {
            let candidates = self.premises.iter_mut().filter(|premise| !premise.is_apart);
            let sized = candidates.map(|premise| (premise.spread().width, premise));
            match sized.max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((width, widest)) if width > room / 4.0 => widest.is_apart = true,
                _ => return,
            }
        }
    }
}

impl Paper<'_> {
    pub(super) fn derivation(&mut self, tree: &Derivation) {
        let mut equations = Vec::new();
        let mut waiting = VecDeque::from([(Line::default(), self.node(tree, &mut equations))]);
        while let Some((name, mut part)) = waiting.pop_front() {
            let is_root = name.is_empty();
            self.detach(&mut part, &mut waiting);
            self.items.push(Item::Tree(name, part));
            if is_root && !waiting.is_empty() {
                self.paragraph(Tone::Aside, &[Message::new("export-tree-parts")]);
            }
        }
        self.define(equations);
    }

    fn node(&mut self, tree: &Derivation, equations: &mut Vec<Formula>) -> ProofNode {
        let conclusion = self.short(tree.conclusion.clone(), equations);
        let conditions = self.short(Formula::list(tree.conditions.iter().cloned()), equations);
        let rule = tree.rule.clone().map(|name| Atom::Rule(name).into()).unwrap_or_default();
        let mut node = ProofNode {
            has_bar: tree.rule.is_some() || !tree.premises.is_empty(),
            label: [rule, conditions]
                .map(|part| self.line(part))
                .into_iter()
                .filter(|l| !l.is_empty())
                .collect(),
            premises: tree.premises.iter().map(|premise| self.node(premise, equations)).collect(),
            ..ProofNode::saying(self.line(conclusion.marked_if(tree.is_current, Mark::Now)))
        };
        let note = |sign: &str, words: Option<&Message>| {
            let words = words.map(|words| Formula::code(" ").then(words.clone()).marked(Mark::Faint));
            ProofNode::saying(self.line(Formula::glyph(sign).then(words.unwrap_or_default())))
        };
        match &tree.extent {
            Extent::Whole | Extent::Opened => {}
            Extent::Folded(summary) => node.premises = vec![note("⋮", summary.as_ref())],
            Extent::Abridged(between) => {
                let mut gap = ProofNode { premises: node.premises, ..note("⋮", Some(between)) };
                gap.fit(self.width * OVERSIZE);
                node.premises = vec![gap];
            }
            Extent::Stuck(reason) => {
                node.label.clear();
                node.premises.push(note("✗", Some(reason)));
            }
        }
        node.has_bar |= !node.premises.is_empty();
        node.fit(self.width * OVERSIZE);
        node
    }

    /// The formula, or a name for it if it takes more than a line.
    fn short(&mut self, formula: Formula, equations: &mut Vec<Formula>) -> Formula {
        if self.line(formula.clone()).width() <= self.width {
            return formula;
        }
        self.named_formulas += 1;
        let name = Formula::indexed("J", self.named_formulas);
        equations.push(name.clone().infix("≡", formula));
        name
    }

    /// Puts a name in place of each premise that was set apart, and the premise in the queue.
    fn detach(&mut self, node: &mut ProofNode, waiting: &mut VecDeque<(Line, ProofNode)>) {
        for premise in &mut node.premises {
            if std::mem::take(&mut premise.is_apart) {
                self.named_parts += 1;
                let name = self.line(Formula::indexed("T", self.named_parts));
                let part = std::mem::replace(premise, ProofNode::saying(name.clone()));
                waiting.push_back((name.then(Face::Infix, "="), part));
            } else {
                self.detach(premise, waiting);
            }
        }
        if node.premises.len() > MAX_PREMISES {
            let ellipsis = ProofNode::saying(self.line(Formula::glyph("⋯")));
            node.premises.splice(1..node.premises.len() - 1, [ellipsis]);
        }
    }
}
