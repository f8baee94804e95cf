//! Drives a priority queue through a workload.

use heapless::binary_heap::{BinaryHeap, Min};

use super::absorb;

/// A queue that gives its smallest item first.
pub trait Queue<K> {
    /// Adds an item. A full queue drops it, which the checksum then shows.
    fn push(&mut self, key: K);
    /// Takes the smallest item.
    fn pop(&mut self) -> Option<K>;
}

impl<K: Ord, const N: usize> Queue<K> for BinaryHeap<K, Min, N> {
    #[inline]
    fn push(&mut self, key: K) {
        let _ = self.push(key);
    }

    #[inline]
    fn pop(&mut self) -> Option<K> {
        self.pop()
    }
}

#[cfg(feature = "std")]
impl<K: Ord> Queue<K> for std::collections::BinaryHeap<std::cmp::Reverse<K>> {
    fn push(&mut self, key: K) {
        self.push(std::cmp::Reverse(key));
    }

    fn pop(&mut self) -> Option<K> {
        self.pop().map(|reversed| reversed.0)
    }
}

/// Pushes the first `live` keys, pops one item before each further push, and then pops the rest.
/// Returns the checksum of what was popped.
#[inline]
pub fn run<K: super::Key, S: Copy + Into<K>>(
    queue: &mut impl Queue<K>,
    keys: &[S],
    live: usize,
) -> u32 {
    let (first, later) = keys.split_at(live);
    let mut checksum = 0;
    for &key in first {
        queue.push(key.into());
    }
    for &key in later {
        checksum = absorb(checksum, queue.pop().map_or(0, K::into));
        queue.push(key.into());
    }
    while let Some(key) = queue.pop() {
        checksum = absorb(checksum, key.into());
    }
    checksum
}
