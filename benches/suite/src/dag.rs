//! The benchmark's own graph type.

use std::collections::VecDeque;
use std::fmt;

use crate::Rng;
use crate::alternatives::Adjacency;

/// A directed acyclic graph that can be walked both ways.
#[derive(Clone, Debug)]
pub struct Dag {
    edges: Vec<(u32, u32)>,
    successors: Lists,
    predecessors: Lists,
    breadth_first: Vec<u32>,
}

/// The edges have a cycle, or an endpoint out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotADag;

impl fmt::Display for NotADag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the edges have a cycle, or an endpoint out of range")
    }
}

impl std::error::Error for NotADag {}

#[derive(Clone, Debug)]
struct Lists {
    offsets: Vec<u32>,
    targets: Vec<u32>,
}

impl Lists {
    fn new(n: usize, pairs: impl DoubleEndedIterator<Item = (u32, u32)> + Clone) -> Self {
        let mut offsets = vec![0; n + 1];
        for (from, _) in pairs.clone() {
            offsets[from as usize] += 1;
        }
        for v in 0..n {
            offsets[v + 1] += offsets[v];
        }
        let mut targets = vec![0; offsets[n] as usize];
        for (from, to) in pairs.rev() {
            offsets[from as usize] -= 1;
            targets[offsets[from as usize] as usize] = to;
        }
        Self { offsets, targets }
    }

    fn view(&self) -> Adjacency<'_> {
        Adjacency {
            offsets: &self.offsets,
            targets: &self.targets,
        }
    }
}

impl Dag {
    /// The graph on vertices `0..n`. Edges may repeat.
    pub fn new(n: usize, edges: Vec<(u32, u32)>) -> Result<Self, NotADag> {
        if edges.iter().any(|&(a, b)| a.max(b) as usize >= n) {
            return Err(NotADag);
        }
        let mut dag = Self {
            successors: Lists::new(n, edges.iter().copied()),
            predecessors: Lists::new(n, edges.iter().map(|&(a, b)| (b, a))),
            edges,
            breadth_first: Vec::new(),
        };
        dag.breadth_first = dag.kahn(VecDeque::pop_front);
        (dag.breadth_first.len() == n).then_some(dag).ok_or(NotADag)
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.successors.offsets.len() - 1
    }

    /// The edges, as they were given.
    pub fn edges(&self) -> &[(u32, u32)] {
        &self.edges
    }

    /// Where each vertex's edges lead.
    pub fn successors(&self) -> Adjacency<'_> {
        self.successors.view()
    }

    /// Where each vertex's edges come from.
    pub fn predecessors(&self) -> Adjacency<'_> {
        self.predecessors.view()
    }

    /// The topological order that takes the vertex that has been ready longest.
    pub fn breadth_first(&self) -> &[u32] {
        &self.breadth_first
    }

    /// The topological order that takes the vertex that became ready last. It keeps chains
    /// together.
    pub fn depth_first(&self) -> Vec<u32> {
        self.kahn(VecDeque::pop_back)
    }

    /// The number of edges into each vertex.
    pub fn in_degrees(&self) -> Vec<u32> {
        let offsets = &self.predecessors.offsets;
        offsets.windows(2).map(|w| w[1] - w[0]).collect()
    }

    /// The vertices that no edge leads to.
    pub fn sources(&self) -> Vec<u32> {
        (0..self.vertex_count() as u32)
            .filter(|&v| self.predecessors().of(v).is_empty())
            .collect()
    }

    fn kahn(&self, take: fn(&mut VecDeque<u32>) -> Option<u32>) -> Vec<u32> {
        let mut waiting = self.in_degrees();
        let mut ready = VecDeque::from(self.sources());
        let mut order = Vec::with_capacity(waiting.len());
        while let Some(v) = take(&mut ready) {
            order.push(v);
            self.release(v, &mut waiting, |next| ready.push_back(next));
        }
        order
    }

    /// Removes the edges out of `v` from the counts in `waiting`, and reports each vertex that this
    /// makes ready.
    pub(crate) fn release(&self, v: u32, waiting: &mut [u32], mut ready: impl FnMut(u32)) {
        for &next in self.successors().of(v) {
            waiting[next as usize] -= 1;
            if waiting[next as usize] == 0 {
                ready(next);
            }
        }
    }

    /// The number of vertices on a longest path.
    pub fn longest_path_len(&self) -> usize {
        let mut depth = vec![0; self.vertex_count()];
        for &v in &self.breadth_first {
            let before = self.predecessors().of(v).iter().map(|&u| depth[u as usize]);
            depth[v as usize] = 1 + before.max().unwrap_or(0);
        }
        depth.into_iter().max().unwrap_or(0)
    }

    /// The same graph with its vertex numbers and edge order shuffled, so that neither reveals the
    /// sorted order.
    pub fn shuffled(&self, rng: &mut Rng) -> Self {
        let mut name: Vec<u32> = (0..self.vertex_count() as u32).collect();
        rng.shuffle(&mut name);
        let rename = |&(a, b): &(u32, u32)| (name[a as usize], name[b as usize]);
        let mut edges: Vec<_> = self.edges.iter().map(rename).collect();
        rng.shuffle(&mut edges);
        Self::new(name.len(), edges).expect("renaming makes no cycle")
    }

    /// The graph with every edge reversed.
    pub fn reversed(&self) -> Self {
        let edges = self.edges.iter().map(|&(a, b)| (b, a)).collect();
        Self::new(self.vertex_count(), edges).expect("reversing makes no cycle")
    }

    /// The graph with an edge for every pair that this one orders, in a shuffled list.
    pub fn closure(&self) -> Self {
        let mut edges = Vec::new();
        for first in (0..self.vertex_count()).step_by(64) {
            for (from, mask) in (0..).zip(self.reach_masks(first)) {
                let reached = (0..64)
                    .filter(|bit| mask >> bit & 1 == 1)
                    .map(|bit| first as u32 + bit);
                edges.extend(reached.filter(|&to| to != from).map(|to| (from, to)));
            }
        }
        Rng::with_seed(0).shuffle(&mut edges);
        Self::new(self.vertex_count(), edges).expect("implied edges make no cycle")
    }

    /// Whether no edge leads from a larger key to a smaller.
    pub fn allows(&self, keys: &[u32]) -> bool {
        self.edges
            .iter()
            .all(|&(a, b)| keys[a as usize] <= keys[b as usize])
    }

    /// For each vertex, which of the 64 vertices numbered from `first` it reaches. A vertex reaches
    /// itself.
    pub(crate) fn reach_masks(&self, first: usize) -> Vec<u64> {
        let mut masks = vec![0; self.vertex_count()];
        for (bit, mask) in masks[first..].iter_mut().take(64).enumerate() {
            *mask = 1 << bit;
        }
        for &v in self.breadth_first.iter().rev() {
            for &next in self.successors().of(v) {
                masks[v as usize] |= masks[next as usize];
            }
        }
        masks
    }
}
