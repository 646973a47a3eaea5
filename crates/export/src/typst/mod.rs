//! Typst, with no package to download: `prelude.typ` draws the trees and the charts.

mod inline;

use super::paper::{Chart, Grid, GridRow, Item, Line, PALETTE, ProofNode, Stroke, Tone};
use inline::line;

pub fn document(items: &[Item]) -> String {
    let colours = PALETTE.map(|(name, hex)| format!("{name}: rgb(\"#{hex}\")")).join(", ");
    let body: String = items.iter().map(|each| format!("\n{}\n", item(each))).collect();
    format!(
        "#set page(paper: \"a4\", margin: 18mm)\n#set text(size: 10pt, font: \"New Computer Modern\")\n\n\
        // To paste into another document, take the definitions once.\n#let ink = ({colours})\n{}{body}",
        include_str!("prelude.typ")
    )
}

fn item(item: &Item) -> String {
    match item {
        Item::Heading(title) => format!("== {}", line(title)),
        Item::Paragraph(tone, lines) => {
            let text = lines.iter().map(line).collect::<Vec<_>>().join("\n");
            match tone {
                Tone::Plain => text,
                Tone::Aside => format!("#text(0.9em, ink.faint)[{text}]"),
                Tone::Alert => format!("#text(ink.alarm)[{text}]"),
            }
        }
        Item::Grid(grid) if grid.is_long => format!("#{}", table(grid)),
        Item::Grid(grid) => format!("#fit({})", table(grid)),
        Item::Tree(name, root) => {
            let name = if name.is_empty() { String::new() } else { format!("name: {},", content(name)) };
            format!("#prooftree({name}\n{})", inference(root, 1))
        }
        Item::Chart(chart) => picture(chart),
    }
}

fn content(text: &Line) -> String {
    format!("[{}]", line(text))
}

fn table(grid: &Grid) -> String {
    let row = |row: &GridRow| {
        let cells = row.cells.iter().map(content).collect::<Vec<_>>().join(", ");
        if row.is_now { format!("  ..current({cells}),\n") } else { format!("  {cells},\n") }
    };
    let group =
        |(title, span): &(Line, usize)| format!("  table.cell(colspan: {span}, strong{}),\n", content(title));
    let mut text = format!("rows({},\n", grid.widths.len());
    if !grid.head.is_empty() {
        let titles: String = grid.groups.iter().map(group).chain(grid.head.iter().map(row)).collect();
        text += &format!("  table.header(\n{titles}  table.hline(stroke: 0.4pt)),\n");
    }
    text.extend(grid.rows.iter().map(row));
    text + ")"
}

fn inference(node: &ProofNode, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let mut text = format!("{indent}infer({}", content(&node.conclusion));
    if !node.has_bar {
        text += ", bar: false";
    }
    if !node.label.is_empty() {
        text += &format!(", label: [{}]", node.label.iter().map(line).collect::<Vec<_>>().join(" \\ "));
    }
    if !node.premises.is_empty() {
        text += ",\n";
        text.extend(node.premises.iter().map(|premise| inference(premise, depth + 1)));
        text += &indent;
    }
    text + "),\n"
}

fn picture(chart: &Chart) -> String {
    let stroke = |stroke: &Stroke| match stroke {
        Stroke::Box { left, top, width, height, colour: (colour, _) } => {
            format!("  chart-box({left:.2}, {top:.2}, {width:.2}, {height:.2}, ink.{colour}),\n")
        }
        Stroke::Dot { x, y } => format!("  chart-dot({x:.2}, {y:.2}),\n"),
        Stroke::Polygon { corners, colour: (colour, _) } => {
            format!(
                "  place(top + left, polygon(fill: ink.{colour}{})),\n",
                corners.iter().map(|(x, y)| format!(", ({x:.2}em, {y:.2}em)")).collect::<String>()
            )
        }
        Stroke::Text { x, y, anchor, line } => {
            format!(
                "  chart-at({x:.2}, {y:.2}, {}, {}),\n",
                ["left", "center", "right"][*anchor as usize],
                content(line)
            )
        }
    };
    let (strokes, (width, height)) = (chart.strokes.iter().map(stroke).collect::<String>(), chart.size);
    format!("#chart({width}, {height}, {},\n{strokes})", content(&chart.title))
}
