//! Stand-alone SVG, in which text stays text.

use super::{TEXT_STYLES, class_of, spans, with_colours};
use crate::paper::{Chart, Grid, Item, LABEL_GAP, LABEL_SCALE, Line, ProofNode, Stroke};

const PIXELS_PER_EM: f32 = 16.0;
const MARGIN: f32 = 0.8;
const LINE_HEIGHT: f32 = 1.45;
const LEVEL_HEIGHT: f32 = 2.3;
/// From the middle of a line of text to its baseline.
const BASELINE: f32 = 0.3;
/// The reader's font may be this much wider than our estimate.
const SLACK: f32 = 1.12;
/// Room beside a chart for the figures of its axis.
const AXIS_WIDTH: f32 = 5.0;

pub fn document(items: &[Item]) -> String {
    let mut drawing = Drawing::default();
    for item in items {
        drawing.bottom += if drawing.bottom > 0.0 { 1.0 } else { 0.0 };
        drawing.item(item);
    }
    let styles = with_colours(TEXT_STYLES);
    let corner = pixels(-MARGIN);
    let ground =
        format!("<rect x=\"{corner}\" y=\"{corner}\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
    drawing.finish(&format!(" xmlns=\"http://www.w3.org/2000/svg\">\n<style>\n{styles}</style>\n{ground}"))
        + "\n"
}

/// An element for an HTML page that has the styles.
pub fn figure(item: &Item) -> String {
    let mut drawing = Drawing::default();
    drawing.item(item);
    drawing.finish(">")
}

/// Items are drawn one under the other. Lengths are in em.
#[derive(Default)]
struct Drawing {
    elements: String,
    right: f32,
    bottom: f32,
}

fn pixels(length: f32) -> f32 {
    (length * PIXELS_PER_EM * 10.0).round() / 10.0
}

impl Drawing {
    /// `opening` ends the root's tag, and may add to its content.
    fn finish(self, opening: &str) -> String {
        let [corner, width, height] =
            [-MARGIN, self.right + 2.0 * MARGIN, self.bottom + 2.0 * MARGIN].map(pixels);
        format!(
            "<svg width=\"{width}\" height=\"{height}\" viewBox=\"{corner} {corner} {width} {height}\" \
            font-size=\"{PIXELS_PER_EM}\" xml:space=\"preserve\"{opening}\n{}</svg>",
            self.elements
        )
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Heading(title) => self.next_line(title, "title"),
            Item::Paragraph(tone, lines) => {
                lines.iter().for_each(|line| self.next_line(line, class_of(*tone)))
            }
            Item::Grid(grid) => self.grid(grid),
            Item::Tree(name, root) => {
                let height = root.spread().levels as f32 * LEVEL_HEIGHT + 0.8;
                self.text(0.0, self.bottom + height / 2.0, "", name);
                self.bottom += height;
                self.tree(root, if name.is_empty() { 0.0 } else { name.width() + 0.6 }, self.bottom);
            }
            Item::Chart(chart) => self.chart(chart),
        }
    }

    fn text(&mut self, x: f32, middle: f32, attributes: &str, line: &Line) {
        if !line.is_empty() {
            let [x, y] = [x, middle + BASELINE].map(pixels);
            self.elements +=
                &format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{}</text>\n", spans(line, "tspan"));
        }
    }

    fn rectangle(&mut self, frame: [f32; 4], attributes: &str) {
        let [x, y, width, height] = frame.map(pixels);
        self.elements +=
            &format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"{attributes}/>\n");
    }

    fn bar(&mut self, from: f32, to: f32, y: f32) {
        let [from, to, y] = [from, to, y].map(pixels);
        self.elements +=
            &format!("<line x1=\"{from}\" x2=\"{to}\" y1=\"{y}\" y2=\"{y}\" stroke=\"#000\"/>\n");
    }

    fn next_line(&mut self, line: &Line, class: &str) {
        self.right = self.right.max(line.width() * SLACK);
        self.row([(0.0, line)], &format!(" class=\"{class}\""));
    }

    fn row<'a>(&mut self, cells: impl IntoIterator<Item = (f32, &'a Line)>, attributes: &str) {
        for (x, cell) in cells {
            self.text(x, self.bottom + LINE_HEIGHT / 2.0, attributes, cell);
        }
        self.bottom += LINE_HEIGHT;
    }

    fn grid(&mut self, grid: &Grid) {
        let (mut widths, mut titles, mut first) = (grid.widths.clone(), Vec::new(), 0);
        let start = |widths: &[f32]| widths.iter().map(|width| width * SLACK + Grid::GAP).sum::<f32>();
        for (title, span) in &grid.groups {
            titles.push((start(&widths[..first]), title));
            let missing = title.width() * SLACK + Grid::GAP - start(&widths[first..first + span]);
            first += span;
            widths[first - 1] += missing.max(0.0);
        }
        let starts: Vec<f32> = (0..widths.len()).map(|column| start(&widths[..column])).collect();
        let width = start(&widths) - Grid::GAP;
        self.right = self.right.max(width);
        if !titles.is_empty() {
            self.row(titles, " class=\"title\"");
        }
        for (index, row) in grid.head.iter().chain(&grid.rows).enumerate() {
            if row.is_now {
                self.rectangle([-0.3, self.bottom, width + 0.6, LINE_HEIGHT], " class=\"wash\"");
            }
            self.row(starts.iter().copied().zip(&row.cells), "");
            if index + 1 == grid.head.len() {
                self.bar(0.0, width, self.bottom);
            }
        }
    }

    fn tree(&mut self, node: &ProofNode, left: f32, bottom: f32) {
        let (spread, top) = (node.spread(), bottom - LEVEL_HEIGHT);
        let (from, to) = (left + spread.bar.0, left + spread.bar.1);
        self.right = self.right.max(left + spread.width);
        for (premise, start) in node.premises.iter().zip(spread.premises) {
            self.tree(premise, left + start, top);
        }
        if node.has_bar {
            self.bar(from, to, top);
        }
        let small = format!(" font-size=\"{}\"", pixels(LABEL_SCALE));
        for (index, line) in node.label.iter().enumerate() {
            self.text(to + LABEL_GAP, top + index as f32 - (node.label.len() - 1) as f32 / 2.0, &small, line);
        }
        self.text((from + to) / 2.0, top + 1.0, " text-anchor=\"middle\"", &node.conclusion);
    }

    fn chart(&mut self, chart: &Chart) {
        self.next_line(&chart.title, "plain");
        let origin = self.bottom + 1.0;
        for stroke in &chart.strokes {
            match stroke {
                Stroke::Box { left, top, width, height, colour: (_, hex) } => {
                    self.rectangle(
                        [AXIS_WIDTH + left, origin + top, *width, *height],
                        &format!(" fill=\"#{hex}\""),
                    );
                }
                Stroke::Dot { x, y } => {
                    let [x, y] = [AXIS_WIDTH + x, origin + y].map(pixels);
                    self.elements +=
                        &format!("<circle class=\"dot\" cx=\"{x}\" cy=\"{y}\" r=\"6\" stroke=\"#fff\"/>\n");
                }
                Stroke::Polygon { corners, colour: (_, hex) } => {
                    let corner =
                        |(x, y): &(f32, f32)| format!("{},{} ", pixels(AXIS_WIDTH + x), pixels(origin + y));
                    self.elements += &format!(
                        "<polygon points=\"{}\" fill=\"#{hex}\"/>\n",
                        corners.iter().map(corner).collect::<String>()
                    );
                }
                Stroke::Text { x, y, anchor, line } => {
                    let anchor = format!(" text-anchor=\"{}\"", ["start", "middle", "end"][*anchor as usize]);
                    self.text(AXIS_WIDTH + x, origin + y, &anchor, line);
                }
            }
        }
        self.right = self.right.max(AXIS_WIDTH + chart.size.0);
        self.bottom = origin + chart.size.1 + 3.0;
    }
}
