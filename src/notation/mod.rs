//! What engines return: formulas, sentences, derivations, tables and pictures. No markup:
//! [`render`] adds that, in any format.

mod alphabet;
pub mod chart;
mod derivation;
mod diagnostic;
pub mod diagram;
mod format;
mod formula;
mod grid_chart;
mod latex;
mod legend;
mod markup;
mod message;
mod paper;
mod table;
pub mod text;
mod text_chart;
mod typst;

pub use alphabet::Alphabet;
pub use chart::{Bar, Ink, Picture, RangeChart, Series};
pub use derivation::{Derivation, Extent, Schema};
pub use diagnostic::{Diagnostic, Fix};
pub use format::{Format, render};
pub use formula::{Action, Atom, Formula, Mark};
pub use grid_chart::GridChart;
pub use latex::beamer::{Slide, slides};
pub use markup::handout::handout;
pub use message::{Message, Part};
pub use table::{Row, Table, Tense};

use serde::{Deserialize, Serialize};

/// One thing in a view. The page and the command line render the same blocks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(Message),
    Paragraph(Vec<Message>),
    /// A paragraph of lesser weight, such as a legend.
    Aside(Vec<Message>),
    /// A paragraph that reports a fault or an alarm.
    Alert(Vec<Message>),
    Table(Table),
    Derivations(Vec<Derivation>),
    Picture(Picture),
    /// Side by side where there is room.
    Diagrams(Vec<diagram::Diagram>),
}

impl From<Message> for Block {
    fn from(sentence: Message) -> Self {
        Self::Paragraph(vec![sentence])
    }
}

/// A view: its content, and under it the sentences that say why.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub body: Vec<Block>,
    pub footer: Vec<Block>,
    /// The rule whose name the user pressed.
    pub general_form: Option<Derivation>,
    /// Its content for another tool, with the name of the format: `smtlib` or `csv`.
    pub attachment: Option<(String, String)>,
}

impl Sheet {
    pub fn new(body: Vec<Block>, footer: Vec<Block>) -> Self {
        Self { body, footer, general_form: None, attachment: None }
    }

    /// As a section of a document.
    pub fn titled(self, title: &str) -> Vec<Block> {
        [vec![Block::Heading(Message::new(title))], self.body, self.footer].concat()
    }

    pub fn saying(sentence: Message) -> Self {
        Self::new(vec![sentence.into()], Vec::new())
    }
}
