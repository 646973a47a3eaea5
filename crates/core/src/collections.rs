//! `BTreeMap` and `BTreeSet`, collected one item at a time: their own `collect` has a copy of the standard sort for each call.

use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::{BitAnd, BitOr, Deref, DerefMut, Sub};

macro_rules! collection {
    ($name:ident<$key:ident $(, $value:ident)?>, $tree:ident, $item:ty) => {
        #[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name<$key: Ord $(, $value)?>($tree<$key $(, $value)?>);

        impl<$key: Ord $(, $value)?> $name<$key $(, $value)?> {
            pub fn new() -> Self {
                Self($tree::new())
            }
        }

        impl<$key: Ord $(, $value)?> Default for $name<$key $(, $value)?> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<$key: Ord + fmt::Debug $(, $value: fmt::Debug)?> fmt::Debug for $name<$key $(, $value)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl<$key: Ord $(, $value)?> Deref for $name<$key $(, $value)?> {
            type Target = $tree<$key $(, $value)?>;
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<$key: Ord $(, $value)?> DerefMut for $name<$key $(, $value)?> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<$key: Ord $(, $value)?> FromIterator<$item> for $name<$key $(, $value)?> {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                let mut all = Self::new();
                all.0.extend(items);
                all
            }
        }

        impl<$key: Ord $(, $value)?, const N: usize> From<[$item; N]> for $name<$key $(, $value)?> {
            fn from(items: [$item; N]) -> Self {
                items.into_iter().collect()
            }
        }

        impl<$key: Ord $(, $value)?> IntoIterator for $name<$key $(, $value)?> {
            type Item = $item;
            type IntoIter = <$tree<$key $(, $value)?> as IntoIterator>::IntoIter;
            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }

        impl<'a, $key: Ord $(, $value)?> IntoIterator for &'a $name<$key $(, $value)?> {
            type Item = <&'a $tree<$key $(, $value)?> as IntoIterator>::Item;
            type IntoIter = <&'a $tree<$key $(, $value)?> as IntoIterator>::IntoIter;
            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

collection!(SortedMap<K, V>, BTreeMap, (K, V));
collection!(SortedSet<K>, BTreeSet, K);

impl<K: Ord, V> SortedMap<K, V> {
    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.0.into_values()
    }
}

macro_rules! set_operator {
    ($operator:ident, $method:ident, $operation:ident) => {
        impl<K: Ord + Clone> $operator for &SortedSet<K> {
            type Output = SortedSet<K>;
            fn $method(self, other: Self) -> SortedSet<K> {
                self.$operation(other).cloned().collect()
            }
        }
    };
}

set_operator!(BitOr, bitor, union);
set_operator!(BitAnd, bitand, intersection);
set_operator!(Sub, sub, difference);
