//! Why a query has no answer: the deepest goal that no rule could prove.
//!
//! A failure under a goal that was proved in the end is not to blame, nor is one under a negation or in a condition.

use crate::prelude::*;

/// A goal's depth, and the step before its first try. Of two as deep, the earlier is greater.
type Suspect = Option<(u32, std::cmp::Reverse<u64>)>;

/// A goal that is being tried or has been proved. Its position is that of its frame.
struct Trial {
    parent: usize,
    is_proved: bool,
    suspect: Suspect,
}

impl Search {
    /// The step just before that goal was first tried.
    pub fn blame(&self) -> Option<u64> {
        let (mut config, mut trials) =
            (self.initial(), vec![Trial { parent: 0, is_proved: false, suspect: None }]);
        loop {
            let (at, choice, bound) = (config.at, config.choices.last().copied(), config.bound);
            if trials.len() == config.frames.len()
                && matches!(config.op(at), Op::Prove(_) | Op::Negate | Op::Gather)
            {
                let caller = config.frame(at.frame);
                let is_suspect = config.is_premise(at) && !self.is_library(caller.by);
                let suspect = is_suspect.then_some((caller.depth, std::cmp::Reverse(config.steps)));
                trials.push(Trial { parent: at.frame as usize, is_proved: false, suspect });
            }
            let is_condition = choice
                .is_some_and(|choice| matches!(config.op(choice.at), Op::Either { is_condition: true, .. }));
            let event = self.advance(&mut config).ok()?;
            if !event.is_failure() {
                mark_proved(&mut trials, &config);
                continue;
            }
            if config.bound > bound {
                // Only the last round of a fair search sees every goal to its end.
                trials.truncate(1);
                trials[0].suspect = None;
            }
            let kept =
                if config.is_exhausted { 1 } else { config.frames.len() + usize::from(config.attempt > 0) };
            while trials.len() > kept {
                let trial = trials.pop()?;
                let is_under_condition =
                    (is_condition || matches!(event, Event::Refute | Event::Throw)) && trial.parent < kept;
                if !trial.is_proved && !is_under_condition {
                    trials[trial.parent].suspect = trials[trial.parent].suspect.max(trial.suspect);
                }
            }
            if config.is_exhausted {
                return trials[0].suspect.map(|(_, step)| step.0);
            }
        }
    }
}

/// Every goal from the newest up to the current clause has been proved.
fn mark_proved(trials: &mut [Trial], config: &Config) {
    let mut number = config.frames.len() as u32 - 1;
    while number > config.at.frame {
        let frame = config.frame(number);
        // What an earlier proof of it concluded has been marked already.
        let was_proved =
            std::mem::replace(&mut trials[number as usize].is_proved, true) && frame.by != By::Builtin;
        number = if was_proved { frame.next.frame } else { frame.caller.frame };
    }
}
