//! Writes notation as a document: plain text, LaTeX, Typst, SVG, slides or a handout.

mod latex;
mod legend;
mod markup;
mod paper;
mod text;
mod text_chart;
mod typst;

pub use latex::beamer::{Board, Slide, boards, slides};
pub use markup::escaped;
pub use markup::handout::handout;
pub use text::document as plain;

use petitpas_notation::{Block, Catalogue};

/// The forms in which any view can be written out.
#[derive(Clone, Copy, Debug, Default, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Format {
    Latex,
    Typst,
    Svg,
    #[default]
    Text,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Latex, Self::Typst, Self::Svg, Self::Text];

    /// Any other name is plain text.
    pub fn named(name: &str) -> Self {
        Self::ALL.into_iter().find(|format| format.name() == name).unwrap_or_default()
    }

    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// A complete document, which says what each name in it stands for.
pub fn render(blocks: &[Block], format: Format, catalogue: &Catalogue) -> String {
    let items = || paper::lay_out(blocks, catalogue);
    match format {
        Format::Latex => latex::article(&items()),
        Format::Typst => typst::document(&items()),
        Format::Svg => markup::svg::document(&items()),
        Format::Text => text::document(blocks, catalogue),
    }
}
