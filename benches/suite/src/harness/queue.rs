//! Drives a priority queue through a workload.

use core::cmp::Reverse;

use heapless::binary_heap::{BinaryHeap, Min};

use super::{Key, add_to_checksum};

/// A queue that returns its smallest item first.
pub trait Queue<K> {
    /// Adds an item. A full queue drops it, which the checksum then shows.
    fn push(&mut self, key: K);
    /// Takes the smallest item.
    fn pop(&mut self) -> Option<K>;
}

/// Declares `Adapter`, which makes a [`Queue`] of each type listed. Each has the items `K`, and a `push` that returns
/// a `Result`. It is a macro because this crate does not depend on `unitopsort`, and so cannot name `UnifiedHeap`.
#[macro_export]
macro_rules! queue_adapter {
    ($(impl[$($generics:tt)*] $queue:ty;)*) => {
        struct Adapter<Q>(Q);

        $(impl<K: Ord, $($generics)*> $crate::harness::queue::Queue<K> for Adapter<$queue> {
            #[inline(always)]
            fn push(&mut self, key: K) {
                let _ = self.0.push(key);
            }

            #[inline(always)]
            fn pop(&mut self) -> Option<K> {
                self.0.pop()
            }
        })*
    };
}

impl<K: Ord, const N: usize> Queue<K> for BinaryHeap<K, Min, N> {
    #[inline(always)]
    fn push(&mut self, key: K) {
        let _ = self.push(key);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<K> {
        self.pop()
    }
}

impl<K: Ord> Queue<K> for alloc::collections::BinaryHeap<Reverse<K>> {
    fn push(&mut self, key: K) {
        self.push(Reverse(key));
    }

    fn pop(&mut self) -> Option<K> {
        self.pop().map(|reversed| reversed.0)
    }
}

/// Pushes the first `max_len` keys, pops one item before each further push, and then pops the rest.
/// Returns the checksum of what was popped.
#[inline]
pub fn run<K: Key>(queue: &mut impl Queue<K>, keys: &[u32], max_len: usize) -> u32 {
    let (first, later) = keys.split_at(max_len);
    let mut checksum = 0;
    for &key in first {
        queue.push(key.into());
    }
    for &key in later {
        checksum = add_to_checksum(checksum, queue.pop().map_or(0, K::into));
        queue.push(key.into());
    }
    while let Some(key) = queue.pop() {
        checksum = add_to_checksum(checksum, key.into());
    }
    checksum
}
