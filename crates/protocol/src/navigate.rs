//! Makes the page's moves in order, on the run of any machine.

use crate::{Content, Frame, Go, Marks, Viewpoint, pane};
use petitpas_core::timeline::{Direction, Machine, Timeline};
use petitpas_notation::Message;

pub struct Arrival {
    pub step: u64,
    pub moves_made: usize,
    pub notice: Option<Message>,
}

impl Frame {
    /// The editor gets `marks`, and those of the panes.
    pub fn new(
        Arrival { step, moves_made, notice }: Arrival,
        (last_step, why): (u64, Message),
        mut marks: Marks,
        mut panes: Vec<(String, Content)>,
    ) -> Self {
        for (_, content) in panes.iter_mut().filter(|(name, _)| name != pane::SECOND) {
            marks.add(std::mem::take(&mut content.marks));
        }
        Self { step, last_step, moves_made, notice, why, marks, panes, ..Self::default() }
    }
}

/// What to do when no step fits a move.
pub enum Otherwise {
    Start,
    End,
    Stay(Message),
}

/// `target` says where a move goes from a step.
pub fn follow<M: Machine>(
    timeline: &Timeline<M>,
    viewpoint: &Viewpoint,
    target: impl Fn(u64, &Go) -> Result<u64, Otherwise>,
) -> Arrival {
    let is_complete = timeline.ending().is_some();
    let mut arrival =
        Arrival { step: viewpoint.document.step.min(timeline.last_step()), moves_made: 0, notice: None };
    if arrival.step < viewpoint.document.step && !is_complete {
        return arrival;
    }
    for go in &viewpoint.moves {
        (arrival.step, arrival.notice) = match target(arrival.step, go) {
            Ok(step) => (step, None),
            Err(Otherwise::Start) => (0, None),
            Err(_) if !is_complete && !matches!(go, Go::PreviousChange(_)) => break,
            Err(Otherwise::End) => (timeline.last_step(), None),
            Err(Otherwise::Stay(notice)) => (arrival.step, Some(notice)),
        };
        arrival.moves_made += 1;
    }
    arrival
}

/// For a machine that hides no step. `jump` has the moves that are the language's own.
pub fn follow_every_step<M: Machine>(
    timeline: &Timeline<M>,
    viewpoint: &Viewpoint,
    jump: impl Fn(u64, &Go) -> Result<u64, Otherwise>,
) -> Arrival {
    follow(timeline, viewpoint, |from, go| match go {
        Go::Forward => Some(from + 1).filter(|&next| next <= timeline.last_step()).ok_or(Otherwise::End),
        Go::Back => from.checked_sub(1).ok_or(Otherwise::Start),
        Go::End => Err(Otherwise::End),
        _ => jump(from, go),
    })
}

/// The next time that the run comes to this line from another, or else its next step on it.
pub fn to_line<M: Machine>(
    timeline: &Timeline<M>,
    from: u64,
    line: usize,
    line_of: impl Fn(&M::Config) -> Option<usize>,
) -> Result<u64, Otherwise> {
    let find = |wanted: fn(&bool, &bool) -> bool| {
        timeline.find(from, Direction::Forward, |config| line_of(config) == Some(line), wanted)
    };
    find(|was_there, is_there| *is_there && !was_there)
        .or_else(|| find(|_, is_there| *is_there))
        .ok_or(Otherwise::Stay(Message::new("notice-line").count("line", line)))
}
