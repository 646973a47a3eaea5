//! Results that are kept from one step to the next.

use std::any::Any;
use std::cell::RefCell;
use std::panic::Location;
use std::rc::Rc;

/// Each place in the code that calls `get` has a slot of its own, so a pane declares nothing to keep a result.
#[derive(Default)]
pub struct Memo(RefCell<Vec<(&'static Location<'static>, Box<dyn Any>)>>);

impl Memo {
    /// The value made for this key, if it was the last one asked for here, and otherwise a new one.
    #[track_caller]
    pub fn get<K: PartialEq + 'static, V: 'static>(&self, key: K, make: impl FnOnce() -> V) -> Rc<V> {
        let caller = Location::caller();
        // An old value goes first, so that two long runs are never in memory together.
        let kept = self.take(caller).and_then(|slot| slot.downcast::<(K, Rc<V>)>().ok());
        let slot = kept.filter(|slot| slot.0 == key).unwrap_or_else(|| Box::new((key, Rc::new(make()))));
        let value = slot.1.clone();
        self.0.borrow_mut().push((caller, slot));
        value
    }

    /// For what may be refused. The refusal is kept too.
    #[track_caller]
    pub fn try_get<K: PartialEq + 'static, V: 'static, E: Clone + 'static>(
        &self,
        key: K,
        make: impl FnOnce() -> Result<V, E>,
    ) -> Result<Rc<V>, E> {
        Result::clone(&self.get(key, || make().map(Rc::new)))
    }

    fn take(&self, caller: &Location) -> Option<Box<dyn Any>> {
        let mut slots = self.0.borrow_mut();
        let position = slots.iter().position(|(own, _)| *own == caller)?;
        Some(slots.swap_remove(position).1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_caller_keeps_its_last_value_and_no_other() {
        let memo = Memo::default();
        let (one, other) = (|key, made| *memo.get(key, || made), |key, made| *memo.get(key, || made));
        assert_eq!(
            [one('a', 1), other('a', 2), one('a', 3), one('b', 4), one('a', 5), other('a', 6)],
            [1, 2, 1, 4, 5, 2]
        );
    }
}
