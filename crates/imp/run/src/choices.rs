//! Non-determinism. The n-th choice of a run depends on n alone, so going back and replaying is exact.

use super::halt::Halt;
use crate::prelude::*;
use petitpas_core::{SortedMap, mix};

#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// What the user picked, by position in the run.
    pub picked: SortedMap<u64, Int>,
    /// Makes every other choice. Without it, the run waits for the user.
    pub seed: Option<u64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub position: u64,
    pub options: Options,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Options {
    AnyInteger,
    Between(Int, Int),
    /// The numbers of the true guards, from 0.
    Guards(Vec<usize>),
}

/// The generator reads a bare `any` as `any(-100, 100)`.
const RANDOM_MAGNITUDE: i64 = 100;

impl Choices {
    pub fn make(&self, choice: &Choice) -> Stepped<Int> {
        match (&choice.options, self.picked.get(&choice.position), self.seed) {
            (Options::Between(low, high), ..) if low > high => Err(Box::new(Halt::Blocked(choice.span))),
            (options, Some(picked), _) if options.admit(picked) => Ok(picked.clone()),
            (options, None, Some(seed)) => Ok(options.random(mix(mix(seed) ^ choice.position))),
            _ => Err(Box::new(Halt::Waiting(choice.clone()))),
        }
    }
}

impl Options {
    pub fn any(program: &Program) -> Self {
        program
            .integers
            .as_ref()
            .map_or(Self::AnyInteger, |own| Self::Between(own.min.clone(), own.max.clone()))
    }

    pub fn coin() -> Self {
        Self::Between(Int::ZERO, Int::ONE)
    }

    /// Whether they are too many for a run to try a fair share of them.
    pub fn is_wide(&self) -> bool {
        match self {
            Self::AnyInteger => true,
            Self::Between(low, high) => high - low > RANDOM_MAGNITUDE.into(),
            Self::Guards(_) => false,
        }
    }

    pub fn admit(&self, n: &Int) -> bool {
        match self {
            Self::AnyInteger => true,
            Self::Between(low, high) => low <= n && n <= high,
            Self::Guards(guards) => guards.iter().any(|&guard| *n == Int::from(guard as i64)),
        }
    }

    pub fn random(&self, bits: u64) -> Int {
        match self {
            Self::AnyInteger => {
                Self::Between((-RANDOM_MAGNITUDE).into(), RANDOM_MAGNITUDE.into()).random(bits)
            }
            Self::Between(low, high) => {
                let count = &(high - low) + &Int::ONE;
                low + &Int::from((bits >> 1) as i64).apply(Arith::Rem, &count).unwrap_or(Int::ZERO)
            }
            Self::Guards(guards) => Int::from(guards[(bits % guards.len() as u64) as usize] as i64),
        }
    }
}
