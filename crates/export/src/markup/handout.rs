//! A page to print: one HTML file, with its trees and charts as inline SVG.

use super::{TEXT_STYLES, class_of, escaped, spans, svg, with_colours};
use crate::paper::{self, Grid, GridRow, Item, Line, PAGE_WIDTH};
use petitpas_notation::{Block, Catalogue, Message, text};

pub fn handout(title: &Message, blocks: &[Block], catalogue: &Catalogue) -> String {
    let (language, title) = (catalogue.locale().tag(), escaped(&text::message(title, catalogue)));
    let styles = with_colours(&[TEXT_STYLES, include_str!("handout.css")].concat());
    let body: String = paper::lay_out(blocks, catalogue).iter().map(|each| item(each) + "\n").collect();
    format!(
        r#"<!doctype html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{styles}</style>
</head>
<body>
<main>
<h1>{title}</h1>
{body}</main>
</body>
</html>
"#
    )
}

fn item(item: &Item) -> String {
    match item {
        Item::Heading(title) => format!("<h2>{}</h2>", spans(title, "span")),
        Item::Paragraph(tone, lines) => {
            let text: String = lines.iter().map(|line| spans(line, "span")).collect();
            format!("<p class=\"{}\">{text}</p>", class_of(*tone))
        }
        Item::Grid(grid) => table(grid),
        Item::Tree(..) | Item::Chart(_) => svg::figure(item),
    }
}

fn table(grid: &Grid) -> String {
    let rows = |rows: &[GridRow], tag: &str| -> String {
        let cell = |cell: &Line| format!("<{tag}>{}</{tag}>", spans(cell, "span"));
        let row = |row: &GridRow| {
            let class = if row.is_now { " class=\"wash\"" } else { "" };
            format!("<tr{class}>{}</tr>\n", row.cells.iter().map(cell).collect::<String>())
        };
        rows.iter().map(row).collect()
    };
    let group = |(title, span): &(Line, usize)| {
        format!("<th class=\"title\" colspan=\"{span}\">{}</th>", spans(title, "span"))
    };
    let groups: String = grid.groups.iter().map(group).collect();
    let groups = if groups.is_empty() { groups } else { format!("<tr>{groups}</tr>\n") };
    let head = rows(&grid.head, "th");
    let head = if head.is_empty() { head } else { format!("<thead>{groups}{head}</thead>\n") };
    // Paper does not scroll, so a wide table is set smaller.
    let scale = (PAGE_WIDTH / grid.widths.iter().map(|width| width + Grid::GAP).sum::<f32>()).min(1.0);
    let body = rows(&grid.rows, "td");
    format!(
        "<div class=\"table\"><table style=\"font-size: {scale:.2}em\">\n{head}<tbody>\n{body}</tbody></table></div>"
    )
}
