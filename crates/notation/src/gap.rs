//! A stretch that a view leaves out, such as "12 more frames". Each press on it shows more.

/// Apart from the numbers of the nodes of trees.
const FIRST_NUMBER: u64 = 1 << 49;
/// Trees are built and drawn by recursion, so their depth has to stop somewhere.
const MAX_PRESSES: u64 = 6;

#[derive(Clone, Copy)]
pub enum Gap {
    EnclosingCalls,
    EnclosingStatements,
    Frames,
    SequenceRules,
    Ancestors,
}

impl Gap {
    fn numbers(self) -> impl Iterator<Item = u64> {
        (0..MAX_PRESSES).map(move |press| FIRST_NUMBER + self as u64 * MAX_PRESSES + press)
    }

    /// Given the nodes that the user has opened.
    pub fn presses(self, opened: &[u64]) -> usize {
        self.numbers().take_while(|number| opened.contains(number)).count()
    }

    /// What the next press opens, unless it is as open as it gets.
    pub fn next(self, opened: &[u64]) -> Option<u64> {
        self.numbers().nth(self.presses(opened))
    }
}
