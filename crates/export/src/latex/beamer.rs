//! Slides for Beamer.

use super::{body, document, inline};
use crate::paper::{Face, Item, Line, Paper};
use petitpas_notation::legend::{self, Folded};
use petitpas_notation::{Block, Catalogue, Message};

/// The width of a slide and of its two columns, in em.
const WIDTHS: (f32, f32, f32) = (42.0, 32.0, 26.0);
/// That of a row of panes, which are set smaller to fit.
const BOARD_WIDTH: f32 = 72.0;
/// A slide has no room for more. The names in sight come first.
const MAX_DEFINITIONS: usize = 6;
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
            let content = part(blocks, (BOARD_WIDTH * share).min(WIDTHS.0), catalogue);
            format!("\\pparea{{{:.2}\\linewidth}}{{.72\\textheight}}{{%\n{content}}}", share - 0.02)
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

fn part(blocks: &[Block], width: f32, catalogue: &Catalogue) -> String {
    let mut paper = Paper::new(catalogue, width);
    paper.add(blocks);
    let definitions = legend::definitions(blocks, Folded::Shown, catalogue).into_iter().take(MAX_DEFINITIONS);
    paper.define(definitions.map(|(_, equation)| equation).collect());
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
