//! A topological order by Kahn's algorithm, or a cycle. It is `const`, hence the `while` loops, and cannot panic.
//!
//! The algorithm counts the edges into each vertex, and queues the vertices that have none. It then takes the vertices
//! from the queue in turn and removes their edges, which queues more of them.
//!
//! It is `unsafe` only to skip bounds checks, which saves a third of its cycles on a Cortex-M3. No comparator is involved. Soundness rests on this
//! file, and on `Csr`, whose constructors check its offsets and targets.

#![allow(unsafe_code)]

use core::hint::{assert_unchecked, black_box};

use crate::graph::{Adjacency, Csr, Graph, Shape};
use crate::storage::{clear, reverse};

/// The parent of a vertex that has no predecessor.
pub(super) const NO_PARENT: u32 = u32::MAX;

/// The graph has a cycle, which is listed in the first `len` entries of the order, from its lowest vertex on.
pub(super) struct Cycle {
    pub(super) len: usize,
}

/// Writes the vertices to `order` by rising depth, which is the length of the longest path that ends in a vertex.
/// Writes each vertex's deepest predecessor, its *parent*, to `parents`. Both have one word per vertex, and both describe
/// the edges as they were before any reversal. O(n + m).
#[allow(dead_code)]
pub(super) const fn sort(
    graph: &Graph<'_>,
    adjacency: &Adjacency<'_>,
    order: &mut [u32],
    parents: &mut [u32],
) -> Result<(), Cycle> {
    if let Shape::Csr(csr) = graph.shape() {
        return sort_csr(&csr, graph.is_reversed(), order, parents);
    }
    let Some(mut kahn) = Kahn::new(graph.vertex_count(), order, parents) else {
        return Ok(());
    };
    let mut vertex = 0;
    while vertex < graph.vertex_count() {
        let mut successors = adjacency.successors(vertex);
        while let Some(successor) = successors.next() {
            kahn.waiting[successor] += 1;
        }
        vertex += 1;
    }
    kahn.queue_sources();
    let mut done = 0;
    while done < kahn.queued {
        vertex = kahn.order[done] as usize;
        let mut successors = adjacency.successors(vertex);
        while let Some(successor) = successors.next() {
            // SAFETY: These are the successors that were counted above, and each vertex leaves the queue once.
            unsafe { kahn.remove_edge(vertex, successor) };
        }
        done += 1;
    }
    // No shape has a cycle.
    Ok(())
}

/// [`sort`] for a list of edges.
#[inline(always)]
pub(super) const fn sort_csr(
    csr: &Csr<'_>,
    reversed: bool,
    order: &mut [u32],
    parents: &mut [u32],
) -> Result<(), Cycle> {
    match queue_all(csr, order, parents) {
        queued if queued == order.len() => Ok(()),
        queued => Err(list_cycle(csr, reversed, order, queued, parents)),
    }
}

/// Returns how many vertices could be queued, which is all unless there is a cycle.
#[inline(never)]
const fn queue_all(csr: &Csr<'_>, order: &mut [u32], waiting: &mut [u32]) -> usize {
    let (vertices, offsets, targets) = (csr.vertex_count(), csr.offsets(), csr.targets());
    let Some(mut kahn) = Kahn::new(vertices, order, waiting) else {
        return order.len();
    };
    let mut edge = 0;
    while edge < targets.len() {
        let to = targets[edge] as usize;
        // SAFETY: `Csr` checked that every target is a vertex.
        unsafe { assert_unchecked(to < vertices) };
        kahn.waiting[to] += 1;
        edge += 1;
    }
    kahn.queue_sources();
    let mut done = 0;
    while done < kahn.queued {
        // SAFETY: The queue holds only vertices, each at most once. `Csr` checked that it has an offset for
        // each vertex and one more, and that they rise up to the number of targets.
        let (from, mut row) = unsafe {
            let from = *kahn.order.as_ptr().add(done) as usize;
            let [start, end] = *offsets.as_ptr().add(from).cast::<[u32; 2]>();
            let first = targets.as_ptr().add(start as usize);
            (
                from,
                core::slice::from_raw_parts(first, (end - start) as usize),
            )
        };
        while let [to, rest @ ..] = row {
            // SAFETY: The rows are the targets that were counted above. They do not overlap, and each is read once.
            unsafe { kahn.remove_edge(from, *to as usize) };
            // Rows are too short for an unrolled loop to pay.
            black_box(());
            row = rest;
        }
        done += 1;
    }
    kahn.queued
}

struct Kahn<'a> {
    /// The first `queued` entries are the vertices that have no edge into them any more.
    order: &'a mut [u32],
    queued: usize,
    /// For each vertex, how many edges into it are left. Once it is queued, its parent.
    waiting: &'a mut [u32],
}

impl<'a> Kahn<'a> {
    /// Both of its slices have exactly `vertices` entries.
    #[inline(always)]
    const fn new(vertices: usize, order: &'a mut [u32], waiting: &'a mut [u32]) -> Option<Self> {
        debug_assert!(order.len() == vertices && waiting.len() == vertices);
        if order.len() != vertices || waiting.len() != vertices {
            return None;
        }
        clear(waiting);
        Some(Self {
            order,
            queued: 0,
            waiting,
        })
    }

    #[inline(always)]
    const fn queue_sources(&mut self) {
        let mut vertex = 0;
        while vertex < self.waiting.len() {
            if self.waiting[vertex] == 0 {
                self.waiting[vertex] = NO_PARENT;
                // SAFETY: The queue started empty, and this loop meets each vertex once.
                unsafe { self.queue(vertex) };
            }
            vertex += 1;
        }
    }

    /// First in, first out keeps the depths rising, so the last edge into a vertex is from its deepest predecessor.
    ///
    /// # Safety
    /// The edge was counted in `waiting`, and has not been removed yet.
    #[inline(always)]
    const unsafe fn remove_edge(&mut self, from: usize, to: usize) {
        // SAFETY: The edge was counted at this index.
        let waiting = unsafe { &mut *self.waiting.as_mut_ptr().add(to) };
        let left = *waiting - 1;
        *waiting = if left == 0 { from as u32 } else { left };
        if left == 0 {
            // SAFETY: A vertex is queued when its last edge goes, and this one still had an edge.
            unsafe { self.queue(to) };
        }
    }

    /// # Safety
    /// `vertex` is a vertex that is not queued yet, so the queue has room.
    #[inline(always)]
    const unsafe fn queue(&mut self, vertex: usize) {
        debug_assert!(self.queued < self.order.len());
        // SAFETY: The queue holds fewer than all the vertices, and `new` checked that `order` has room for all.
        unsafe { *self.order.as_mut_ptr().add(self.queued) = vertex as u32 };
        self.queued += 1;
    }
}

/// Every vertex that was never queued has a predecessor that was not either, so walking backwards must end up on a cycle.
#[cold]
#[inline(never)]
const fn list_cycle(
    csr: &Csr<'_>,
    reversed: bool,
    order: &mut [u32],
    mut queued: usize,
    predecessors: &mut [u32],
) -> Cycle {
    // No vertex that was left out has the entry zero: it is a count at first, and then one more than a predecessor.
    while queued > 0 {
        queued -= 1;
        store(predecessors, load(order, queued), 0);
    }
    let (mut vertex, mut start) = (0, 0);
    while vertex < predecessors.len() {
        if predecessors[vertex] != 0 {
            start = vertex;
            let mut row = csr.row(vertex);
            while let [successor, rest @ ..] = row {
                store(predecessors, *successor as usize, vertex as u32 + 1);
                row = rest;
            }
        }
        vertex += 1;
    }
    // The first `n` steps reach the cycle, and the next `n` pass all of it.
    let (mut steps, mut lowest) = (2 * predecessors.len(), 0);
    while steps > 0 {
        start = load(predecessors, start) - 1;
        if steps == predecessors.len() || start < lowest {
            lowest = start;
        }
        steps -= 1;
    }
    let mut len = 0;
    vertex = lowest;
    while len == 0 || vertex != lowest {
        store(order, len, vertex as u32);
        vertex = load(predecessors, vertex) - 1;
        len += 1;
    }
    // That listed it against the edges as they were given.
    if !reversed && let Some(([_, rest @ ..], _)) = order.split_at_mut_checked(len) {
        reverse(rest);
    }
    Cycle { len }
}

/// Indexing that links no panic. Every index here is in range.
#[inline(always)]
const fn load(column: &[u32], index: usize) -> usize {
    debug_assert!(index < column.len());
    if index < column.len() {
        column[index] as usize
    } else {
        0
    }
}

#[inline(always)]
const fn store(column: &mut [u32], index: usize, value: u32) {
    debug_assert!(index < column.len());
    if index < column.len() {
        column[index] = value;
    }
}
