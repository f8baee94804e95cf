//! What an engineer would write to sort a graph once: Kahn's algorithm, with the ready vertices in a
//! `heapless::BinaryHeap`.

use core::cmp::Ordering;

use heapless::binary_heap::{BinaryHeap, Min};

use super::Adjacency;

/// A vertex with a copy of its key, by which alone it is compared.
struct Ready<K>(K, u32);

impl<K: Ord> Ord for Ready<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<K: Ord> PartialOrd for Ready<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord> PartialEq for Ready<K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Ord> Eq for Ready<K> {}

/// Working memory for up to `N` vertices.
pub struct Kahn<K, const N: usize> {
    waiting: [u32; N],
    ready: BinaryHeap<Ready<K>, Min, N>,
}

impl<K: Ord + Copy, const N: usize> Default for Kahn<K, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Copy, const N: usize> Kahn<K, N> {
    /// It can lie in a `static`.
    pub const fn new() -> Self {
        Self {
            waiting: [0; N],
            ready: BinaryHeap::new(),
        }
    }

    /// Writes the vertices to `order` by rising key, and returns whether the graph has no cycle.
    pub fn sort(&mut self, graph: Adjacency<'_>, keys: &[K], order: &mut [usize]) -> bool {
        let waiting = &mut self.waiting[..keys.len()];
        waiting.fill(0);
        for &target in graph.targets {
            waiting[target as usize] += 1;
        }
        for ((vertex, &count), &key) in (0..).zip(&*waiting).zip(keys) {
            if count == 0 {
                _ = self.ready.push(Ready(key, vertex));
            }
        }
        for place in order {
            let Some(Ready(_, vertex)) = self.ready.pop() else {
                return false;
            };
            *place = vertex as usize;
            for &next in graph.of(vertex) {
                waiting[next as usize] -= 1;
                if waiting[next as usize] == 0 {
                    _ = self.ready.push(Ready(keys[next as usize], next));
                }
            }
        }
        true
    }
}
