//! The iterates of a loop bound two things: D and E.

use crate::abstraction::Effect;
use petitpas_core::fixpoint::Comparison;
use petitpas_domains::views::iterates::{Iterates, Measure};

pub fn of(comparison: &Comparison<Effect>, cursor: Option<usize>) -> Iterates<'_, Effect> {
    let change = Measure::<Effect> {
        name: "D".into(),
        bounds: Box::new(|x| x.change.hull()),
        exactly: Some(|x| x.part(&x.change)),
    };
    let errors = Measure::<Effect> {
        name: "E".into(),
        bounds: Box::new(|x| x.errors.hull()),
        exactly: Some(|x| x.part(&x.errors)),
    };
    Iterates::new(comparison, vec![change, errors], "stack-iterate-start", cursor)
}
