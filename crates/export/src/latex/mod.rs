//! LaTeX for pdflatex, with ebproof for trees and TikZ for charts.

pub mod beamer;
mod inline;

use super::paper::{Chart, Grid, GridRow, Item, Line, PALETTE, ProofNode, Stroke, Tone};
use inline::line;

pub fn article(items: &[Item]) -> String {
    let class = "\\documentclass[a4paper]{article}\n\\usepackage[margin=18mm]{geometry}\n\
        \\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1.5ex}\n\\pagestyle{empty}\n\\raggedright\n";
    // With nothing on it, a page is not shipped out and there is no PDF.
    document(class, &if items.is_empty() { "\\null\n".into() } else { body(items) })
}

fn document(class: &str, body: &str) -> String {
    let colours = PALETTE.map(|(name, hex)| format!("\\definecolor{{pp{name}}}{{HTML}}{{{hex}}}\n")).concat();
    let preamble = include_str!("preamble.tex");
    format!("{class}\n{preamble}{colours}\n\\begin{{document}}\n\n{body}\n\\end{{document}}\n")
}

fn body(items: &[Item]) -> String {
    items.iter().map(|each| item(each) + "\n").collect::<Vec<_>>().join("\n")
}

fn item(item: &Item) -> String {
    match item {
        Item::Heading(title) => format!("\\subsection*{{{}}}", line(title)),
        Item::Paragraph(tone, lines) => {
            let text = lines.iter().map(line).collect::<Vec<_>>().join("\n");
            match tone {
                Tone::Plain => text,
                Tone::Aside => format!("{{\\small\\ppfaint{{{text}}}}}"),
                Tone::Alert => format!("\\textcolor{{ppalarm}}{{{text}}}"),
            }
        }
        Item::Grid(grid) if grid.is_long => table(grid, "longtable", "[l]", "\\endhead\n"),
        Item::Grid(grid) => format!("\\ppfit{{%\n{}}}", table(grid, "tabular", "", "")),
        Item::Tree(name, root) => {
            let name = if name.is_empty() { String::new() } else { line(name) + "\\quad\n" };
            centred(&format!(
                "{name}\\begin{{prooftree}}[rule margin=1.2ex]\n{}\\end{{prooftree}}",
                inferences(root, 1)
            ))
        }
        Item::Chart(chart) => centred(&picture(chart)),
    }
}

fn centred(figure: &str) -> String {
    format!("\\begin{{center}}\\ppfit{{%\n{figure}}}\\end{{center}}")
}

fn table(grid: &Grid, environment: &str, placement: &str, after_head: &str) -> String {
    let row = |row: &GridRow| {
        let cells = row.cells.iter().map(line).collect::<Vec<_>>().join(" & ");
        // After the end of a row, LaTeX would read these as its options.
        let guard = if cells.starts_with(['[', '*']) { "{}" } else { "" };
        format!("  {}{guard}{cells} \\\\\n", if row.is_now { "\\rowcolor{ppwash} " } else { "" })
    };
    let group =
        |(title, span): &(Line, usize)| format!("\\multicolumn{{{span}}}{{l}}{{\\bfseries {}}}", line(title));
    let mut text = format!("\\begin{{{environment}}}{placement}{{{}}}\n", "l".repeat(grid.widths.len()));
    if !grid.groups.is_empty() {
        text += &format!("  {} \\\\\n", grid.groups.iter().map(group).collect::<Vec<_>>().join(" & "));
    }
    if !grid.head.is_empty() {
        text.extend(grid.head.iter().map(row));
        text.extend(["  \\hline\n", after_head]);
    }
    text.extend(grid.rows.iter().map(row));
    text + &format!("\\end{{{environment}}}")
}

/// ebproof reads a tree from its leaves: each inference takes so many of the trees before it.
fn inferences(node: &ProofNode, depth: usize) -> String {
    let premises: String = node.premises.iter().map(|premise| inferences(premise, depth + 1)).collect();
    let count = node.premises.len();
    let command = match (node.has_bar, &node.label[..]) {
        (false, _) if count == 0 => "\\hypo".into(),
        (false, _) => format!("\\infer[no rule]{{{count}}}"),
        (true, []) => format!("\\infer{{{count}}}"),
        (true, label) => {
            let label = label.iter().map(line).collect::<Vec<_>>().join("\\\\");
            format!("\\infer{{{count}}}[\\pplabel{{{label}}}]")
        }
    };
    format!("{premises}{}{command}{{{}}}\n", "  ".repeat(depth), inline::mathematics(&node.conclusion.0))
}

fn picture(chart: &Chart) -> String {
    let stroke = |stroke: &Stroke| match stroke {
        Stroke::Box { left, top, width, height, colour: (colour, _) } => {
            format!("  \\fill[pp{colour}] ({left:.2},{top:.2}) rectangle +({width:.2},{height:.2});\n")
        }
        Stroke::Dot { x, y } => {
            format!("  \\filldraw[fill=ppnow, draw=white] ({x:.2},{y:.2}) circle[radius=0.4em];\n")
        }
        Stroke::Polygon { corners, colour: (colour, _) } => {
            format!(
                "  \\fill[pp{colour}] {}cycle;\n",
                corners.iter().map(|(x, y)| format!("({x:.2},{y:.2}) -- ")).collect::<String>()
            )
        }
        Stroke::Text { x, y, anchor, line: text } => {
            format!(
                "  \\node{} at ({x:.2},{y:.2}) {{{}}};\n",
                ["[right]", "", "[left]"][*anchor as usize],
                line(text)
            )
        }
    };
    format!(
        "\\begin{{tikzpicture}}[x=1em, y=-1em, inner sep=0pt]\n{}  \\node[above=1em] at (current bounding box.north) {{{}}};\n\\end{{tikzpicture}}",
        chart.strokes.iter().map(stroke).collect::<String>(),
        line(&chart.title)
    )
}
