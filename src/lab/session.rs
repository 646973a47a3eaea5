//! The worker's memory between two requests. Each part is redone only when what it depends on changes.

use super::scene::{Scene, Viewpoint};
use super::{Language, Overflow, imp, pl, stack};
use petitpas_core::Source;
use petitpas_notation::Diagnostic;

#[derive(Default)]
pub struct Session {
    imp: Cached<(String, bool, String, Overflow), imp::Parsed>,
    stack: Cached<String, stack::Parsed>,
    rules: Cached<(String, String), pl::Parsed>,
}

/// A value, and the key that it was made for.
pub(super) struct Cached<K, V>(Option<(K, V)>);

impl<K, V> Default for Cached<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: Clone + PartialEq, V> Cached<K, V> {
    pub fn get(&mut self, key: &K, make: impl FnOnce() -> V) -> &mut V {
        // The old value goes first, so that two long runs are never in memory together.
        self.0.take_if(|(known, _)| known != key);
        &mut self.0.get_or_insert_with(|| (key.clone(), make())).1
    }
}

impl<V> Cached<String, Result<V, Diagnostic>> {
    /// For what depends on a text that the user typed, and may be refused.
    pub fn try_get(
        &mut self,
        text: &str,
        make: impl FnOnce() -> Result<V, Diagnostic>,
    ) -> Result<&mut V, Diagnostic> {
        self.get(&text.into(), make).as_mut().map_err(|refusal| refusal.clone())
    }
}

impl Session {
    /// A run is explored until `slice()` gives false, so that the answer comes soon. Each call of
    /// `start_slice` starts one such period of work.
    pub fn scene<S: FnMut() -> bool>(
        &mut self,
        viewpoint: &Viewpoint,
        mut start_slice: impl FnMut() -> S,
    ) -> Scene {
        let setup = &viewpoint.setup;
        let scene = match setup.language {
            Language::Imp => {
                (self.stack, self.rules) = Default::default();
                let key = (setup.source.clone(), setup.ignore_case, setup.int_bits.clone(), setup.overflow);
                self.imp.get(&key, || imp::Parsed::new(setup)).scene(viewpoint, start_slice)
            }
            Language::Rpl => {
                (self.imp, self.rules) = Default::default();
                self.stack.get(&setup.source, || stack::Parsed::new(setup)).scene(viewpoint, start_slice)
            }
            Language::Pl => {
                (self.imp, self.stack) = Default::default();
                let key = (setup.source.clone(), setup.run.query.clone());
                self.rules.get(&key, || pl::Parsed::new(setup)).scene(viewpoint, start_slice())
            }
        };
        let rules = viewpoint.wants_rules.then(|| imp::as_rules(setup).map_err(|error| *error.message));
        let formatted =
            viewpoint.wants_formatted.then(|| super::fmt::format(setup, &Source::new(&setup.source)).ok());
        Scene { formatted: formatted.flatten(), rules, ..scene }
    }
}
