//! The configurations that a transition relation can reach, level by level.

use super::trace::{configuration, configuration_by_part, rule};
use crate::prelude::*;
use crate::transitions::MAX_SUCCESSORS;
use petitpas_notation::Mark;
use petitpas_notation::diagram::{Anchor, Diagram, Figure, Shade};

const MAX_NODES: usize = 30;
const ROOM: usize = 24;
/// In em.
const LINE: f32 = 1.35;
const PADDING: f32 = 0.35;
const ARROW: f32 = 1.7;
const GAP: f32 = 1.0;

struct StateNode {
    state: Rc<State>,
    level: usize,
    edges: Vec<(usize, ClauseId)>,
    /// Whether all its transitions are there.
    is_whole: bool,
}

pub struct Graph(Vec<StateNode>);

impl Graph {
    pub fn of(machine: &Transitions) -> Self {
        let node = |state, level| StateNode { state, level, edges: Vec::new(), is_whole: false };
        let (mut nodes, mut next) = (vec![node(machine.start.clone(), 0)], 0);
        while let Some(Ok((successors, _))) = nodes.get(next).map(|node| machine.successors(&node.state)) {
            let count = successors.len();
            for successor in successors {
                let target = nodes
                    .iter()
                    .position(|node| node.state.text == successor.state.text)
                    .unwrap_or(nodes.len());
                if target < MAX_NODES {
                    nodes.extend(
                        (target == nodes.len()).then(|| node(successor.state, nodes[next].level + 1)),
                    );
                    nodes[next].edges.push((target, successor.rule));
                }
            }
            nodes[next].is_whole = nodes[next].edges.len() == count && count < MAX_SUCCESSORS;
            next += 1;
        }
        Self(nodes)
    }

    pub fn sheet(&self, machine: &Transitions, now: &State, look: Look) -> Sheet {
        let (nodes, name) = (&self.0, |position: usize| Formula::indexed("C", position));
        // Where configurations stand side by side, each part has a line, so that the graph fits its pane.
        let is_wide = nodes.windows(2).any(|pair| pair[0].level == pair[1].level);
        let label = |node: &StateNode| {
            let look = look.with_room(ROOM);
            let mut lines = match is_wide {
                true => configuration_by_part(machine, &node.state, look),
                false => vec![configuration(machine, &node.state, look)],
            };
            if let Some(last) = lines.last_mut().filter(|_| !node.is_whole) {
                last.0.extend(Formula::glyph("\u{a0}⋯").marked(Mark::Faint).0);
            }
            lines
        };
        let labels: Vec<Vec<Formula>> = nodes.iter().map(label).collect();
        let width_of = |lines: &Vec<Formula>| lines.iter().map(Formula::width).max().unwrap_or(0);
        let widths: Vec<f32> = labels.iter().map(|lines| 0.59 * width_of(lines) as f32 + 1.0).collect();
        let height = LINE * labels[0].len() as f32 + PADDING;
        let extent = |level: usize, until: usize| {
            (0..until)
                .filter(|&other| nodes[other].level == level)
                .map(|other| widths[other] + GAP)
                .sum::<f32>()
        };
        let width = nodes.iter().map(|node| extent(node.level, nodes.len())).fold(0.0, f32::max);
        let centre = |position: usize| {
            let level = nodes[position].level;
            (
                (width - extent(level, nodes.len()) + widths[position] + GAP) / 2.0 + extent(level, position),
                level as f32 * (height + ARROW) + height / 2.0 + 0.8,
            )
        };
        let (mut figures, mut lanes, current) =
            (Vec::new(), 0.0, nodes.iter().position(|node| node.state.text == now.text));
        for (from, node) in nodes.iter().enumerate() {
            let ((x, y), shade) =
                (centre(from), if current == Some(from) { Shade::Now } else { Shade::Plain });
            for &(to, _) in &node.edges {
                let (start, end) = ((x, y + height / 2.0), (centre(to).0, centre(to).1 - height / 2.0));
                let points = if nodes[to].level > node.level {
                    vec![start, end]
                } else {
                    // Back up, through the gaps between the levels and a lane of its own.
                    lanes += 0.5;
                    let (lane, below, above) = (width + lanes, start.1 + 0.4, end.1 - 0.75);
                    vec![
                        (x + 1.0, start.1),
                        (x + 1.0, below),
                        (lane, below),
                        (lane, above),
                        (end.0 + 1.0, above),
                        (end.0 + 1.0, end.1),
                    ]
                };
                figures.push(Figure::Arrow { points, shade });
            }
            let shade = if shade == Shade::Plain && node.is_whole && node.edges.is_empty() {
                Shade::Marked
            } else {
                shade
            };
            figures.push(Figure::Box {
                corner: (x - widths[from] / 2.0, y - height / 2.0),
                size: (widths[from], height),
                shade,
            });
            figures.extend(labels[from].iter().enumerate().map(|(line, text)| Figure::Text {
                at: (x, y + LINE * (line as f32 + 0.5) - (height - PADDING) / 2.0),
                anchor: Anchor::Middle,
                text: text.clone(),
            }));
        }
        let row = |(position, node): (usize, &StateNode)| {
            let edges = node.edges.iter().map(|&(to, id)| {
                name(to).then(Formula::glyph("\u{a0}")).then(rule(machine, id).fenced("(", ")"))
            });
            let cells = vec![
                name(position),
                configuration(machine, &node.state, look),
                Formula::list(edges.chain((!node.is_whole).then(|| Formula::glyph("⋯")))),
            ];
            Row::new(cells, Tense::now_if(current == Some(position)))
        };
        let head =
            vec![Formula::new(), Message::new("pl-configuration").into(), Message::new("pl-leads-to").into()];
        let table = Table::new(head, nodes.iter().enumerate().map(row).collect());
        let size = (width + lanes + 0.2, centre(nodes.len() - 1).1 + height);
        let sentence = Message::new(if nodes.iter().all(|node| node.is_whole) {
            "pl-graph-whole"
        } else {
            "pl-graph-part"
        })
        .count("count", nodes.len())
        .count("forks", nodes.iter().filter(|node| node.edges.len() > 1).count())
        .count("ends", nodes.iter().filter(|node| node.is_whole && node.edges.is_empty()).count());
        Sheet::new(
            vec![Block::Diagrams(vec![Diagram {
                title: Message::new("view-reachable"),
                size,
                figures,
                table,
            }])],
            vec![sentence.into()],
        )
    }
}
