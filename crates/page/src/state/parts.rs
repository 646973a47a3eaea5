//! Cuts a derivation that is too wide into parts named T₁, T₂ and so on, as a textbook does.
//!
//! Widths are estimates, in em. The pane measures what is drawn, and asks again with less room if it overflows.

use petitpas_notation::{Atom, Catalogue, Derivation, Extent, Formula, Message, text};

const CODE: f32 = 0.58;
const WORDS: f32 = 0.5;
/// That of T₁, and of "T₁ =" before a part.
const NAME: f32 = 2.8;
const PADDING: f32 = 0.7;

pub struct Part<'a> {
    pub root: &'a Derivation,
    /// It cannot be cut enough, so its formulas have to wrap.
    pub is_too_wide: bool,
}

struct Cutter<'a> {
    catalogue: &'a Catalogue,
    room: f32,
    apart: Vec<(*const Derivation, bool)>,
}

/// Whether it is one of the trees that can be folded, as against a rule or the derivation of one step.
pub fn is_large(tree: &Derivation) -> bool {
    match tree.extent {
        Extent::Abridged(_) => tree.premises.iter().any(is_large),
        _ => tree.id.is_some(),
    }
}

/// The whole tree first, and then each part in the order of its name.
pub fn cut<'a>(tree: &'a Derivation, room: f32, catalogue: &Catalogue) -> Vec<Part<'a>> {
    let mut cutter = Cutter { catalogue, room: room - NAME, apart: Vec::new() };
    let is_too_wide = cutter.fit(tree) + label_room(tree) > room;
    let (mut parts, mut next) = (vec![Part { root: tree, is_too_wide }], 0);
    while let Some(&Part { root, .. }) = parts.get(next) {
        cutter.collect(root, &mut parts);
        next += 1;
    }
    parts
}

/// The label of a last premise hangs over its parent's, so the widest of them needs the room.
pub fn label_room(node: &Derivation) -> f32 {
    let last_premises = std::iter::successors(Some(node), |node| node.premises.last());
    let label = |node: &Derivation| match (&node.extent, &node.rule) {
        (Extent::Whole, Some(rule)) => 0.4 + WORDS * rule.chars().count() as f32,
        (Extent::Opened, Some(rule)) => 1.8 + WORDS * rule.chars().count() as f32,
        _ => 0.0,
    };
    last_premises.map(label).fold(0.0, f32::max)
}

impl Cutter<'_> {
    /// Sets premises apart, the widest first, until the others fit side by side. Gives the width without the label.
    fn fit(&mut self, node: &Derivation) -> f32 {
        let note = match &node.extent {
            Extent::Folded(None) => return 1.0 + WORDS * node.rule.as_ref().map_or(0, String::len) as f32,
            Extent::Folded(Some(summary)) => return 1.0 + self.words(summary),
            Extent::Abridged(note) | Extent::Stuck(note) => 1.5 + self.words(note),
            Extent::Whole | Extent::Opened => 0.0,
        };
        let mut widths: Vec<f32> = node.premises.iter().map(|premise| self.fit(premise)).collect();
        let is_last = |position| position + 1 == node.premises.len();
        let labels: Vec<f32> = node
            .premises
            .iter()
            .enumerate()
            .map(|(at, own)| if is_last(at) { 0.0 } else { label_room(own) })
            .collect();
        let total = |widths: &[f32]| {
            widths
                .iter()
                .zip(&labels)
                .map(|(&own, label)| if own == NAME { own } else { own + label + 0.5 })
                .sum::<f32>()
        };
        while total(&widths) + label_room(node) > self.room {
            let has_bar =
                |at: &usize| node.premises[*at].rule.is_some() || !node.premises[*at].premises.is_empty();
            let can_go = |at: &usize| {
                widths[*at] > 3.0 * NAME && !matches!(node.premises[*at].extent, Extent::Folded(_))
            };
            let candidates = (0..widths.len()).filter(has_bar).filter(can_go);
            let Some(widest) = candidates.max_by(|&a, &b| widths[a].total_cmp(&widths[b])) else { break };
            let premise = &node.premises[widest];
            self.apart.push((
                premise,
                std::mem::replace(&mut widths[widest], NAME) + label_room(premise) > self.room,
            ));
        }
        let conditions: f32 = node.conditions.iter().map(|condition| 0.9 * self.width(condition) + 2.4).sum();
        total(&widths).max(note).max(self.width(&node.conclusion) + conditions + PADDING)
    }

    fn collect<'a>(&self, node: &'a Derivation, parts: &mut Vec<Part<'a>>) {
        for premise in &node.premises {
            match self.apart.iter().find(|(own, _)| std::ptr::eq(*own, premise)) {
                Some(&(_, is_too_wide)) => parts.push(Part { root: premise, is_too_wide }),
                None => self.collect(premise, parts),
            }
        }
    }

    fn words(&self, message: &Message) -> f32 {
        WORDS * text::message(message, self.catalogue).chars().count() as f32
    }

    fn width(&self, formula: &Formula) -> f32 {
        let count = |text: &str| text.chars().count() as f32;
        let of_atom = |atom: &Atom| match atom {
            Atom::Code(text) | Atom::Keyword(text) => CODE * count(text),
            Atom::Number(text) | Atom::Glyph(text) | Atom::Prose(text) | Atom::Rule(text) => {
                0.56 * count(text)
            }
            Atom::Letter(name, index) => 0.62 * count(name) + 0.42 * count(index),
            Atom::Infix(operator) => 0.6 + 0.8 * count(operator),
            Atom::Comma | Atom::Button(..) => 0.6,
            Atom::Named(name, _) => 0.4 + self.width(name),
            Atom::Marked(_, inner) => self.width(inner),
            Atom::Words(message) => self.words(message),
        };
        formula.0.iter().map(of_atom).sum()
    }
}
