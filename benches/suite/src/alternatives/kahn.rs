//! The usual way to sort a graph once: Kahn's algorithm, with the ready vertices in a
//! `heapless::BinaryHeap`. A vertex is *ready* once all its predecessors are in the output.

use core::cmp::Ordering;

use heapless::binary_heap::{BinaryHeap, Min};

use super::Adjacency;

/// A vertex with a copy of its key.
struct Ready<K, const BREAKS_TIES: bool>(K, u32);

impl<K: Ord, const BREAKS_TIES: bool> Ord for Ready<K, BREAKS_TIES> {
    fn cmp(&self, other: &Self) -> Ordering {
        match BREAKS_TIES {
            true => (&self.0, self.1).cmp(&(&other.0, other.1)),
            false => self.0.cmp(&other.0),
        }
    }
}

impl<K: Ord, const BREAKS_TIES: bool> PartialOrd for Ready<K, BREAKS_TIES> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord, const BREAKS_TIES: bool> PartialEq for Ready<K, BREAKS_TIES> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Ord, const BREAKS_TIES: bool> Eq for Ready<K, BREAKS_TIES> {}

/// Working memory for up to `N` vertices.
/// With `BREAKS_TIES`, equal keys are ordered by vertex number, so the sort is stable wherever a sort
/// with a plan is. Without it, only the keys are compared, which is faster.
pub struct Kahn<K, const N: usize, const BREAKS_TIES: bool> {
    waiting: [u32; N],
    ready: BinaryHeap<Ready<K, BREAKS_TIES>, Min, N>,
}

impl<K: Ord + Copy, const N: usize, const BREAKS_TIES: bool> Default for Kahn<K, N, BREAKS_TIES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Copy, const N: usize, const BREAKS_TIES: bool> Kahn<K, N, BREAKS_TIES> {
    /// Creates the working memory. This is `const`, so it can be a `static`.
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
