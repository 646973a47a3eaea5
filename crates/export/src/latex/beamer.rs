//! Slides for Beamer.

use super::{body, document, inline};
use crate::paper::{Face, Item, Line, Paper};
use petitpas_notation::legend::{self, Folded};
use petitpas_notation::{Block, Catalogue, Formula, Message};

/// The width of a slide and of its two columns, in em.
const WIDTHS: (f32, f32, f32) = (42.0, 32.0, 26.0);
/// That of a row of panes, and the most that one takes. They are set smaller to fit.
const BOARD_WIDTHS: (f32, f32) = (56.0, 50.0);
/// A slide has no room for more. The names in sight come first.
const MAX_DEFINITIONS: usize = 6;
/// Those of a pane run on in one sentence.
const MAX_BOARD_DEFINITIONS: usize = 24;
const MAX_ROWS: usize = 18;

/// Two columns, over a part that takes the whole width.
pub struct Slide {
    pub title: Message,
    pub left: Vec<Block>,
    pub right: Vec<Block>,
    pub below: Vec<Block>,
}

pub fn slides(slides: &[Slide], catalogue: &Catalogue) -> String {
    let frames: Vec<String> = slides.iter().map(|slide| frame(slide, catalogue)).collect();
    document(include_str!("beamer.tex"), &frames.join("\n"))
}

/// Panes side by side, over a caption.
pub struct Board {
    pub title: Message,
    pub columns: Vec<Vec<Block>>,
    pub caption: Vec<Block>,
}

pub fn boards(boards: &[Board], catalogue: &Catalogue) -> String {
    let frame = |Board { title, columns, caption }: &Board| {
        let share = 1.0 / columns.len().max(1) as f32;
        let column = |blocks: &Vec<Block>| {
            let width = (BOARD_WIDTHS.0 * share).min(BOARD_WIDTHS.1);
            let content = set(Paper::new(catalogue, width), &with_legend(blocks, catalogue), Vec::new());
            format!("\\pppane{{{:.2}\\linewidth}}{{{width:.0}em}}{{%\n{content}}}", share - 0.02)
        };
        format!(
            "\\begin{{frame}}[t]{{{}}}\n{}\\par\n\\pparea{{\\linewidth}}{{.1\\textheight}}{{%\n{}}}\n\\end{{frame}}\n",
            inline::line(&Line::new(&title.clone().into(), catalogue)),
            columns.iter().map(column).collect::<Vec<_>>().join("\\hfill\n"),
            part(caption, WIDTHS.0, catalogue),
        )
    };
    document(include_str!("beamer.tex"), &boards.iter().map(frame).collect::<Vec<_>>().join("\n"))
}

fn with_legend(blocks: &[Block], catalogue: &Catalogue) -> Vec<Block> {
    let mut definitions = legend::definitions(blocks, Folded::Shown, catalogue);
    let rest = (definitions.len() > MAX_BOARD_DEFINITIONS).then(|| Formula::glyph("…"));
    definitions.truncate(MAX_BOARD_DEFINITIONS);
    legend::in_order(&mut definitions);
    let all = Formula::list(definitions.into_iter().map(|(_, equation)| equation).chain(rest));
    let legend =
        (!all.0.is_empty()).then(|| Block::aside(Message::new("legend-where").with("definitions", all)));
    blocks.iter().cloned().chain(legend).collect()
}

fn part(blocks: &[Block], width: f32, catalogue: &Catalogue) -> String {
    let definitions = legend::definitions(blocks, Folded::Shown, catalogue).into_iter().take(MAX_DEFINITIONS);
    set(Paper::new(catalogue, width), blocks, definitions.map(|(_, equation)| equation).collect())
}

fn set(mut paper: Paper, blocks: &[Block], definitions: Vec<Formula>) -> String {
    paper.add(blocks);
    paper.define(definitions);
    paper.items.iter_mut().for_each(shorten);
    body(&paper.items)
}

fn frame(slide: &Slide, catalogue: &Catalogue) -> String {
    let part = |blocks: &[Block], width| part(blocks, width, catalogue);
    format!(
        "\\begin{{frame}}[t]{{{}}}\n\\ppslide{{%\n{}}}{{%\n{}}}{{%\n{}}}\n\\end{{frame}}\n",
        inline::line(&Line::new(&slide.title.clone().into(), catalogue)),
        part(&slide.left, WIDTHS.1),
        part(&slide.right, WIDTHS.2),
        part(&slide.below, WIDTHS.0),
    )
}

/// Nothing can run over to the next slide.
fn shorten(item: &mut Item) {
    let shown = match item {
        Item::Grid(grid) if grid.rows.len() > MAX_ROWS => {
            grid.is_long = false;
            grid.rows.truncate(MAX_ROWS);
            grid.rows[MAX_ROWS - 1].cells.iter_mut().rfind(|cell| !cell.is_empty())
        }
        Item::Paragraph(_, lines) if lines.len() > MAX_ROWS => {
            lines.truncate(MAX_ROWS);
            lines.last_mut()
        }
        _ => None,
    };
    if let Some(last) = shown {
        *last = std::mem::take(last).then(Face::Words, " …");
    }
}
