//! Which panes are open, how they follow the text, and how they share the screen.

use super::model::Model;
use petitpas_protocol::{Document, MAX_PRESENTED, Outline, Sizes, Topic, pane};

const MAX_PANES: usize = 6;
/// Of three columns, none takes more than this from the others.
const WIDEST_OF_THREE: u16 = 15;
const MAX_IN_TOPIC: usize = 4;
/// The least that a divider leaves to a pane, in per cent.
pub const LEAST_SHARE: u8 = 12;

/// A change that the user makes to the panes, each by its name.
pub enum Change {
    Topic(&'static Topic),
    Add(&'static str),
    Replace { old: String, new: &'static str },
    Close(String),
    Maximise(Option<String>),
    Widths(Vec<u16>),
    Split { column: usize, share: u8 },
}

pub struct Column<'a> {
    pub panes: &'a [String],
    /// In proportion to the others.
    pub width: u16,
    /// The percentage of its height that the user has given to its first pane.
    pub split: Option<u8>,
}

/// Those of its panes that apply to the program.
pub fn panes_of(topic: &Topic, outline: Option<&Outline>) -> Vec<String> {
    let applies = |name: &String| outline.is_none_or(|outline| !outline.idle_panes.contains(name));
    topic.panes.split(' ').map(String::from).filter(applies).take(MAX_IN_TOPIC).collect()
}

impl Model {
    /// Even those that a maximised one hides.
    pub fn open_panes(&self) -> &[String] {
        if self.is_presenting { &self.document.presented } else { &self.document.panes }
    }

    fn sizes(&self) -> &Sizes {
        if self.is_presenting { &self.document.layout.presented } else { &self.document.layout.desk }
    }

    pub fn maximised(&self) -> Option<&String> {
        self.sizes().maximised.as_ref().filter(|name| self.open_panes().contains(name))
    }

    /// Those on screen.
    pub fn panes(&self) -> &[String] {
        self.maximised().map_or(self.open_panes(), std::slice::from_ref)
    }

    pub fn has_pane(&self, name: &str) -> bool {
        self.panes().iter().any(|own| own == name)
    }

    pub fn has_room_for_a_pane(&self) -> bool {
        self.open_panes().len() < if self.is_presenting { MAX_PRESENTED } else { MAX_PANES }
    }

    pub fn columns(&self, most_in_a_row: usize) -> Vec<Column<'_>> {
        let (panes, Sizes { widths, splits, .. }) = (self.panes(), self.sizes());
        let columns =
            panes.chunks(if panes.len() > most_in_a_row { panes.len().div_ceil(3).max(2) } else { 1 });
        let widths = Some(widths).filter(|widths| widths.len() == columns.len() && !widths.contains(&0));
        let usual = |name: &String| {
            self.language().panes.iter().find(|pane| pane.name == name).map_or(10, |pane| pane.width)
        };
        let widest = if columns.len() > 2 { WIDEST_OF_THREE } else { u16::MAX };
        let column = |(position, panes): (usize, &'_ [String])| {
            let split = splits
                .get(position)
                .copied()
                .filter(|share| (LEAST_SHARE..=100 - LEAST_SHARE).contains(share));
            (
                widths.map_or_else(
                    || panes.iter().map(usual).max().unwrap_or(10).min(widest),
                    |widths| widths[position],
                ),
                split,
            )
        };
        let sizes = columns.clone().enumerate().map(column);
        columns.zip(sizes).map(|(panes, (width, split))| Column { panes, width, split }).collect()
    }

    pub(super) fn arrange(&mut self, change: Change) {
        let has_room = self.has_room_for_a_pane();
        let Document { panes, presented, layout, .. } = &mut self.document;
        let (panes, sizes) =
            if self.is_presenting { (presented, &mut layout.presented) } else { (panes, &mut layout.desk) };
        layout.follows_text = false;
        match change {
            Change::Topic(topic) => return self.show_topic(topic),
            Change::Maximise(name) => return sizes.maximised = name,
            Change::Widths(widths) => return sizes.widths = widths,
            Change::Split { column, share } => {
                sizes.splits.resize(sizes.splits.len().max(column + 1), 0);
                return sizes.splits[column] = share.clamp(LEAST_SHARE, 100 - LEAST_SHARE);
            }
            Change::Replace { old, new } => {
                // A pane that is open already changes places with it.
                for name in panes.iter_mut().filter(|name| **name == old || *name == new) {
                    *name = if *name == old { new.into() } else { old.clone() };
                }
                sizes.maximised = sizes.maximised.as_ref().map(|_| new.into());
            }
            Change::Add(new) => {
                panes.extend(Some(new.to_string()).filter(|new| has_room && !panes.contains(new)));
                *sizes = Sizes::default();
            }
            Change::Close(name) => {
                panes.retain(|own| *own != name);
                *sizes = Sizes::default();
            }
        }
        if !self.is_presenting {
            layout.topic = None;
        }
    }

    fn show_topic(&mut self, topic: &Topic) {
        let (panes, document) = (panes_of(topic, self.outline.as_deref()), &mut self.document);
        if document.layout.topic.replace(topic.name.into()).as_deref() != Some(topic.name)
            || document.panes != panes
        {
            (document.panes, document.layout.desk) = (panes, Sizes::default());
            if !self.is_presenting {
                (document.presented, document.layout.presented) = Default::default();
            }
        }
    }

    /// After an edit, given the outline of the text `before` it. Answers whether the panes have changed.
    pub(super) fn follow_text(&mut self, before: Option<&Outline>) -> bool {
        let (Some(outline), Document { panes, layout, .. }) = (self.outline.clone(), &self.document) else {
            return false;
        };
        let has_idle_pane = |outline: &Outline| panes.iter().any(|name| outline.idle_panes.contains(name));
        // An example keeps its own panes for as long as they suit the text.
        let is_of_new_kind = before.is_none_or(|before| {
            before.topic != outline.topic || has_idle_pane(&outline) && !has_idle_pane(before)
        });
        let topics = &self.language().topics;
        let name = match layout.follows_text && is_of_new_kind {
            true => outline.topic.as_deref().or(topics.first().map(|first| first.name)),
            false => layout.topic.as_deref(),
        };
        let (topic, panes) = (topics.iter().find(|topic| Some(topic.name) == name), panes.clone());
        // The pane that is being typed in must stay.
        if let Some(topic) = topic.filter(|_| panes.first().is_some_and(|first| first == pane::PROGRAM)) {
            self.show_topic(topic);
        }
        self.document.panes != panes
    }
}
