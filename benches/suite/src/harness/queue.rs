//! Drives a priority queue through a workload.

use heapless::binary_heap::{BinaryHeap, Min};

use super::add_to_checksum;

/// A queue that returns its smallest item first.
pub trait Queue<K> {
    /// Adds an item. A full queue drops it, which the checksum then shows.
    fn push(&mut self, key: K);
    /// Takes the smallest item.
    fn pop(&mut self) -> Option<K>;
}

/// Declares `$name<K>`, a [`Queue`] that wraps the heap type `$heap`. It is a macro because this
/// crate does not depend on `unitopsort`, and so cannot name `UnifiedHeap`.
#[macro_export]
macro_rules! queue_adapter {
    ($name:ident<$key:ident>($heap:ty)) => {
        struct $name<$key>($heap);

        impl<$key: Ord> $crate::harness::queue::Queue<$key> for $name<$key> {
            #[inline]
            fn push(&mut self, key: $key) {
                let _ = self.0.push(key);
            }

            #[inline]
            fn pop(&mut self) -> Option<$key> {
                self.0.pop()
            }
        }
    };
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

#[cfg(not(target_os = "none"))]
impl<K: Ord> Queue<K> for std::collections::BinaryHeap<std::cmp::Reverse<K>> {
    fn push(&mut self, key: K) {
        self.push(std::cmp::Reverse(key));
    }

    fn pop(&mut self) -> Option<K> {
        self.pop().map(|reversed| reversed.0)
    }
}

/// Pushes the first `max_len` keys, pops one item before each further push, and then pops the rest.
/// Returns the checksum of what was popped.
#[inline]
pub fn run<K: super::Key, S: Copy + Into<K>>(
    queue: &mut impl Queue<K>,
    keys: &[S],
    max_len: usize,
) -> u32 {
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
