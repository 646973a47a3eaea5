//! One stable sort for every type. The standard one is compiled again for each call, at 5 kB of Wasm a time.

use std::cmp::Ordering;

pub trait Sorting<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let partners = exchanges(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        exchange(self, &partners);
    }

    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        exchange(self, &exchanges(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])));
    }
}

fn exchange<T>(items: &mut [T], partners: &[usize]) {
    partners.iter().enumerate().for_each(|(position, &partner)| items.swap(position, partner));
}

/// For each position in turn, the one to exchange it with.
#[inline(never)]
#[expect(clippy::disallowed_methods)]
fn exchanges(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|position| compare(position - 1, position).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for position in 0..count {
        // An item that stood earlier has been exchanged since.
        while sources[position] < position {
            sources[position] = sources[sources[position]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mix;

    #[test]
    #[expect(clippy::disallowed_methods)]
    fn gives_the_order_of_the_standard_stable_sort() {
        for count in 0..200 {
            let items: Vec<(u64, u64)> = (0..count).map(|n| (mix(count * 1000 + n) % 20, n)).collect();
            let (mut expected, mut by_key, mut compared) = (items.clone(), items.clone(), items);
            expected.sort_by_key(|item| item.0);
            by_key.order_by_key(|item| item.0);
            compared.order_by(|a, b| a.0.cmp(&b.0));
            assert_eq!((&by_key, &compared), (&expected, &expected));
        }
    }
}
